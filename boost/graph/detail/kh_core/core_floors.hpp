// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_CORE_FLOORS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_CORE_FLOORS_HPP

// Lower bounds on core numbers that hold for the whole peel.
//
// Take a centre and radii i >= j with i + j = h. Inside the centre's i-ball,
// every vertex reaches all of its j-ball. So that i-ball lies in the core of
// the j-ball's size, less one, and needs no attention before that level.

#include <boost/graph/detail/kh_core/ball_search.hpp>
#include <boost/graph/detail/kh_core/folded_graph.hpp>
#include <algorithm>
#include <limits>
#include <numeric>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Raises each value to the largest within `radius` edges, or within fewer
/// where that would take many passes.
inline void spread_maximum(const compact_graph& g,
    big_vector< degree_type >& values, std::size_t radius)
{
    const std::size_t most_passes = 8;
    big_vector< degree_type > next(radius == 0 ? 0 : g.size());
    for (std::size_t pass = 0; pass < (std::min)(radius, most_passes); ++pass)
    {
        for (vertex_id v = 0; v < g.size(); ++v)
        {
            degree_type best = values[v];
            for (vertex_id w : g.neighbours(v))
                best = (std::max)(best, values[w]);
            next[v] = best;
        }
        values.swap(next);
    }
}

inline big_vector< degree_type > core_floors(
    const folded_graph& folded, std::size_t hops)
{
    const compact_graph& g = folded.graph;
    big_vector< degree_type > floor(g.size());
    for (vertex_id v = 0; v < g.size(); ++v)
    {
        degree_type star = folded.weight[v];
        for (vertex_id w : g.neighbours(v))
            star += folded.weight[w];
        floor[v] = folded.member_degree(v, star);
    }

    const std::size_t half = hops / 2;
    spread_maximum(g, floor, half - 1);
    if (half > 1)
    {
        // Wider balls need a search each. Hubs come first and have the largest.
        ball_search search(folded);
        const std::uint64_t budget = 32 * std::uint64_t(g.arcs());
        for (vertex_id v = 0; v < g.size() && search.work() < budget; ++v)
            floor[v] = (std::max)(
                floor[v], folded.member_degree(v, search.run(v, half)));
    }
    spread_maximum(g, floor, hops - half);
    return floor;
}

/// Hands out the vertices as the level reaches their floors.
class dormant_vertices
{
public:
    dormant_vertices(const folded_graph& g, std::size_t hops)
    : m_floor(core_floors(g, hops)),
      m_order(g.size())
    {
        std::iota(m_order.rbegin(), m_order.rend(), vertex_id(0));
        sort_by_falling(m_order, [this](vertex_id v) { return m_floor[v]; });
    }

    degree_type floor(vertex_id v) const { return m_floor[v]; }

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
    big_vector< degree_type > m_floor;
    big_vector< vertex_id > m_order;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
