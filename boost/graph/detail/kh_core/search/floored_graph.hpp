// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_FLOORED_GRAPH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_FLOORED_GRAPH_HPP

#include <boost/graph/detail/kh_core/graph/fold.hpp>
#include <boost/graph/detail/kh_core/search/core_floors.hpp>
#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// A folded graph with a floor for each class: what the engines work on. The
/// floors hold for the whole peel, so they pass from one engine to the next.
struct floored_graph : folded_graph
{
    /// Includes what a fold or refold() holds for a while. The searches for the
    /// first floors need a ball_search for each worker too.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t arcs)
    {
        return folded_graph::bytes(n, arcs) + folding_bytes(n)
            + 2 * bytes_of< decltype(floor) >(n);
    }

    floored_graph(const compact_graph& g, const vertex_flags& alive,
        std::size_t hops, const executor& on)
    : folded_graph(fold(g, alive, hops, on)),
      floor(core_floors(*this, hops, on))
    {
    }

    /// Drops the classes whose members are dead, and numbers the rest anew.
    void shrink(const vertex_flags& member_alive, const executor& on)
    {
        vertex_id kept = 0;
        for (vertex_id v = 0; v < size(); ++v)
            if (member_alive[members_of(v).front()])
                floor[kept++] = floor[v];
        floor.resize(kept);
        if (kept != size())
            drop_dead_classes(member_alive, on);
    }

    /// Slower than shrink(), but finds the twins that deletions have made. `g`
    /// is the graph that was folded at first.
    void refold(const compact_graph& g, const vertex_flags& alive,
        std::size_t hops, const executor& on)
    {
        big_vector< degree_type > member_floor(g.size());
        for (vertex_id v = 0; v < size(); ++v)
            for (vertex_id member : members_of(v))
                member_floor[member] = floor[v];
        folded_graph& folded = *this;
        folded = folded_graph(); // Two need not fit.
        folded = fold(g, alive, hops, on);

        floor.resize(size());
        for (vertex_id v = 0; v < size(); ++v)
        {
            floor[v] = member_degree(v, weight[v]);
            for (vertex_id member : members_of(v))
                floor[v] = (std::max)(floor[v], member_floor[member]);
        }
    }

    /// For each class. It is at least the degree that the members give each
    /// other without any neighbour.
    big_vector< degree_type > floor;
};

/// The vertices whose floor is still above the limit. They cannot be deleted
/// yet, so an engine ignores them until this class "wakes" them.
class dormant_vertices
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_order) >(n);
    }

    explicit dormant_vertices(const floored_graph& g)
    : m_floor(g.floor),
      m_order(g.size())
    {
        std::iota(m_order.rbegin(), m_order.rend(), vertex_id(0));
        sort_by_falling(m_order, [this](vertex_id v) { return m_floor[v]; });
    }

    degree_type least_floor() const
    {
        return m_order.empty() ? (std::numeric_limits< degree_type >::max)()
                               : m_floor[m_order.back()];
    }

    template < class Wake > void wake_up_to(degree_type limit, const Wake& wake)
    {
        for (; least_floor() <= limit; m_order.pop_back())
            wake(m_order.back());
    }

private:
    const big_vector< degree_type >& m_floor;
    big_vector< vertex_id > m_order;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
