// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_READ_DECLARED_NODES_HPP
#define KHCORE_READ_DECLARED_NODES_HPP

#include "read/formats.hpp"

namespace khcore
{

// The nodes of GML and GraphML: each is declared once, before or after the
// edges that refer to it.
class declared_nodes
{
public:
    explicit declared_nodes(name_table& names) : m_names(names) { }

    vertex_id refer_to(std::string_view id, std::uint64_t line)
    {
        const vertex_id v = m_names.intern(id);
        if (v == m_awaited_since.size())
            m_awaited_since.push_back(line);
        return v;
    }

    vertex_id declare(std::string_view id, std::uint64_t line)
    {
        const vertex_id v = refer_to(id, line);
        if (std::exchange(m_awaited_since[v], 0) == 0)
            throw malformed(
                "the node " + excerpt(id) + " is declared twice", line);
        return v;
    }

    void check_all_declared() const
    {
        for (vertex_id v = 0; v < m_awaited_since.size(); ++v)
            if (m_awaited_since[v] != 0)
                throw malformed("an edge refers to the node "
                        + excerpt(m_names.name(v)) + ", which is not declared",
                    m_awaited_since[v]);
    }

private:
    name_table& m_names;
    // The line of a node's first mention, or 0 once it is declared.
    std::vector< std::uint64_t > m_awaited_since;
};

} // namespace khcore

#endif
