// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_VERTEX_REGISTRY_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_VERTEX_REGISTRY_HPP

#include <boost/graph/detail/kh_core/bgl/checks.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <algorithm>
#include <cstdint>
#include <functional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Gives ids to the caller's vertices as they come and go. It knows a vertex by
/// its index, and gives the id of one that is gone to another.
template < class Vertex > class vertex_registry
{
    using id_table = std::unordered_map< std::uint64_t, vertex_id >;

public:
    /// Beside its arrays, for that many vertices whose index is not their id:
    /// a node and buckets of the hash table, and a place in each list.
    static std::uint64_t table_bytes(std::uint64_t hashed)
    {
        const std::uint64_t node
            = sizeof(id_table::value_type) + 2 * sizeof(void*);
        const std::uint64_t places
            = sizeof(id_table::key_type) + sizeof(vertex_id);
        return hashed * (node + 2 * sizeof(void*) + places);
    }

    /// At least as many as hashed() will be for g, which has n vertices.
    template < class Graph, class IndexMap >
    static std::uint64_t most_hashed(
        const Graph& g, std::uint64_t n, const IndexMap& index)
    {
        const auto all = vertices(g);
        return std::all_of(all.first, all.second,
                   [&](const Vertex& u)
                   { return static_cast< std::uint64_t >(get(index, u)) < n; })
            ? 0
            : n;
    }

    /// `vertices` are by rising index.
    template < class IndexMap >
    vertex_registry(big_vector< Vertex > vertices, const IndexMap& index)
    : m_index([index](const Vertex& u)
        { return static_cast< std::uint64_t >(get(index, u)); }),
      m_vertices(std::move(vertices)),
      m_is_present(m_vertices.size(), 1)
    {
        while (m_direct < size() && m_index(m_vertices[m_direct]) == m_direct)
            ++m_direct;
        for (vertex_id v = m_direct; v < size(); ++v)
            m_ids.emplace(m_index(m_vertices[v]), v);
    }

    /// A number above every id.
    vertex_id size() const
    {
        return static_cast< vertex_id >(m_vertices.size());
    }

    /// How many ids differ from their index, and so are in the hash table.
    vertex_id hashed() const { return size() - m_direct; }

    void set_capacity(std::size_t vertices)
    {
        kh_core::set_capacity(m_vertices, vertices);
        kh_core::set_capacity(m_is_present, vertices);
    }

    const Vertex& operator[](vertex_id v) const { return m_vertices[v]; }

    /// The id of u, or no_vertex. A vertex that was removed keeps its id until
    /// recycle().
    vertex_id find(const Vertex& u) const
    {
        const std::uint64_t index = m_index(u);
        if (index < m_direct)
            return static_cast< vertex_id >(index);
        const auto found = m_ids.find(index);
        return found == m_ids.end() ? no_vertex : found->second;
    }

    bool is_present(vertex_id v) const
    {
        return v != no_vertex && m_is_present[v];
    }

    /// Returns the id of u, which is at most the old size().
    vertex_id add(const Vertex& u)
    {
        vertex_id v = find(u);
        if (v == no_vertex)
        {
            if (m_index(u) == size() && hashed() == 0)
            {
                m_is_present.resize(m_vertices.size() + 1);
                m_vertices.push_back(u);
                m_is_present[m_direct] = 1;
                return m_direct++;
            }
            if (m_free.empty())
            {
                m_is_present.resize(m_vertices.size() + 1);
                m_vertices.push_back(u);
                m_free.push_back(size() - 1);
            }
            v = m_free.back();
            m_ids.emplace(m_index(u), v);
            m_free.pop_back();
        }
        m_vertices[v] = u;
        m_is_present[v] = 1;
        return v;
    }

    void remove(vertex_id v)
    {
        if (v >= m_direct)
        {
            m_free.reserve(m_vertices.capacity() - m_direct);
            m_removed.push_back(m_index(m_vertices[v]));
        }
        m_is_present[v] = 0;
    }

    /// Frees the ids of the removed vertices. It cannot throw, since remove()
    /// has reserved the memory.
    void recycle()
    {
        for (; !m_removed.empty(); m_removed.pop_back())
        {
            const auto found = m_ids.find(m_removed.back());
            if (found == m_ids.end() || m_is_present[found->second])
                continue;
            m_free.push_back(found->second);
            m_ids.erase(found);
        }
    }

private:
    std::function< std::uint64_t(const Vertex&) > m_index;
    big_vector< Vertex > m_vertices;
    vertex_flags m_is_present;
    /// Under this, an index is its own id.
    vertex_id m_direct = 0;
    id_table m_ids;
    std::vector< std::uint64_t > m_removed;
    std::vector< vertex_id > m_free;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
