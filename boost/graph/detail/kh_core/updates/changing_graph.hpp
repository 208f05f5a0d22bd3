// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_CHANGING_GRAPH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_CHANGING_GRAPH_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <algorithm>
#include <cstddef>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// A simple undirected graph whose lists share one array. A list that outgrows
/// its room moves to the end.
class changing_graph
{
public:
    explicit changing_graph(compact_graph g)
    : m_lists(g.size()),
      m_arcs(g.arcs())
    {
        for (vertex_id v = 0; v < g.size(); ++v)
            m_lists[v] = { g.offsets[v], g.degree(v), g.degree(v) };
        m_targets = std::move(g.targets);
    }

    vertex_id size() const { return static_cast< vertex_id >(m_lists.size()); }
    std::size_t arcs() const { return m_arcs; }

    vertex_range neighbours(vertex_id v) const
    {
        const vertex_id* const first = m_targets.data() + m_lists[v].first;
        return { first, first + m_lists[v].size };
    }

    bool has_edge(vertex_id u, vertex_id v) const
    {
        if (m_lists[u].size > m_lists[v].size)
            std::swap(u, v);
        const vertex_range shorter = neighbours(u);
        return std::find(shorter.begin(), shorter.end(), v) != shorter.end();
    }

    void grow_to(vertex_id n) { m_lists.resize(n); }

    /// For one more neighbour. Room stays until tidy(), so that changes can be
    /// undone and redone without a chance to throw.
    void make_room(vertex_id v)
    {
        list& own = m_lists[v];
        if (own.size < own.room)
            return;
        const std::size_t first = m_targets.size();
        const degree_type room = own.size + own.size / 2 + 2;
        m_targets.resize(first + room);
        std::copy_n(m_targets.data() + own.first, own.size, &m_targets[first]);
        own = { first, own.size, room };
    }

    /// The edge is absent, and both ends have room.
    void link(vertex_id u, vertex_id v) noexcept
    {
        m_targets[m_lists[u].first + m_lists[u].size++] = v;
        m_targets[m_lists[v].first + m_lists[v].size++] = u;
        m_arcs += 2;
    }

    /// The edge is there.
    void unlink(vertex_id u, vertex_id v) noexcept
    {
        drop(u, v);
        drop(v, u);
        m_arcs -= 2;
    }

    compact_graph compact() const
    {
        compact_graph g;
        g.offsets.resize(m_lists.size() + 1);
        g.targets.resize(m_arcs);
        vertex_id* next = g.targets.data();
        for (vertex_id v = 0; v < size(); ++v)
        {
            for (vertex_id w : neighbours(v))
                *next++ = w;
            g.offsets[v + 1] = std::size_t(next - g.targets.data());
        }
        return g;
    }

    /// Gives back the room that lists have left behind, once that is most.
    void tidy()
    {
        if (m_targets.size() > most_slack * (m_arcs + size()))
            *this = changing_graph(compact());
    }

    std::uint64_t bytes() const
    {
        return in_pages(m_lists.capacity() * sizeof(list)
                + m_targets.capacity() * sizeof(vertex_id),
            2);
    }

private:
    static constexpr std::size_t most_slack = 3;

    struct list
    {
        std::size_t first;
        degree_type size;
        degree_type room;
    };

    /// From the end, where the newest are.
    void drop(vertex_id v, vertex_id neighbour)
    {
        vertex_id* const last
            = &m_targets[m_lists[v].first + --m_lists[v].size];
        vertex_id* found = last;
        while (*found != neighbour)
            --found;
        *found = *last;
    }

    big_vector< list > m_lists;
    big_vector< vertex_id > m_targets;
    std::size_t m_arcs;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
