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
/// its room moves to the end. A change reads only the shorter of two lists, so
/// a hub is cheap to take apart.
class changing_graph
{
public:
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t room)
    {
        return in_pages(n * sizeof(list) + 2 * room * sizeof(vertex_id), 3);
    }

    explicit changing_graph(const compact_graph& g)
    : m_lists(g.size()),
      m_targets(g.arcs()),
      m_reverse(g.arcs())
    {
        for (vertex_id v = 0; v < g.size(); ++v)
            m_lists[v] = { g.offsets[v], 0, g.degree(v) };
        for (vertex_id v = 0; v < g.size(); ++v)
            for (vertex_id w : g.neighbours(v))
                if (v < w)
                    link(v, w);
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
        const degree_type place = find_shorter(u, v);
        return place != m_lists[u].size;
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
        m_reverse.resize(first + room);
        m_targets.resize(first + room);
        copy_list(own, first, m_targets, m_reverse);
        own.room = room;
    }

    /// The edge is absent, and both ends have room.
    void link(vertex_id u, vertex_id v) noexcept
    {
        const degree_type in_u = m_lists[u].size++, in_v = m_lists[v].size++;
        set_arc(u, in_u, v, in_v);
        set_arc(v, in_v, u, in_u);
        m_arcs += 2;
    }

    /// The edge is there.
    void unlink(vertex_id u, vertex_id v) noexcept
    {
        const degree_type in_u = find_shorter(u, v);
        drop_arc(v, m_reverse[m_lists[u].first + in_u]);
        drop_arc(u, in_u);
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
        if (m_targets.size() <= most_slack * (m_arcs + size()))
            return;
        big_vector< vertex_id > targets(m_arcs), reverse(m_arcs);
        std::size_t first = 0;
        for (list& own : m_lists)
        {
            copy_list(own, first, targets, reverse);
            first += own.room = own.size;
        }
        m_targets.swap(targets);
        m_reverse.swap(reverse);
    }

    std::uint64_t bytes() const
    {
        return bytes(m_lists.capacity(), m_reverse.capacity());
    }

private:
    static constexpr std::size_t most_slack = 3;

    struct list
    {
        std::size_t first;
        degree_type size;
        degree_type room;
    };

    /// Makes u the end with the shorter list, and returns the place of v in it,
    /// or else its size.
    degree_type find_shorter(vertex_id& u, vertex_id& v) const
    {
        if (m_lists[u].size > m_lists[v].size)
            std::swap(u, v);
        const vertex_range shorter = neighbours(u);
        return static_cast< degree_type >(
            std::find(shorter.begin(), shorter.end(), v) - shorter.begin());
    }

    void set_arc(vertex_id v, degree_type place, vertex_id w, degree_type in_w)
    {
        m_targets[m_lists[v].first + place] = w;
        m_reverse[m_lists[v].first + place] = in_w;
    }

    void drop_arc(vertex_id v, degree_type place)
    {
        if (--m_lists[v].size == place)
            return;
        const std::size_t last = m_lists[v].first + m_lists[v].size;
        set_arc(v, place, m_targets[last], m_reverse[last]);
        m_reverse[m_lists[m_targets[last]].first + m_reverse[last]] = place;
    }

    void copy_list(list& own, std::size_t first,
        big_vector< vertex_id >& targets, big_vector< degree_type >& reverse)
    {
        std::copy_n(
            m_targets.data() + own.first, own.size, targets.data() + first);
        std::copy_n(
            m_reverse.data() + own.first, own.size, reverse.data() + first);
        own.first = first;
    }

    big_vector< list > m_lists;
    big_vector< vertex_id > m_targets;
    /// For the arc from v to w, the place of v in the list of w.
    big_vector< degree_type > m_reverse;
    std::size_t m_arcs = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
