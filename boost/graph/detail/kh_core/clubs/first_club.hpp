// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_FIRST_CLUB_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_FIRST_CLUB_HPP

// Clubs that need no search.

#include <boost/graph/detail/kh_core/clubs/ball_gatherer.hpp>
#include <boost/graph/detail/kh_core/graph/breadth_first.hpp>
#include <boost/graph/detail/kh_core/graph/sorting.hpp>
#include <boost/graph/detail/kh_core/questions/count_h_degrees.hpp>
#include <algorithm>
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

/// The largest ball of radius h / 2 around a vertex or, if h is odd, the
/// largest around an edge that a short search finds.
inline std::vector< vertex_id > largest_ball(
    const compact_graph& g, const request& asked)
{
    const std::size_t radius = asked.hops / 2;
    request inner = asked;
    inner.hops = (std::max)(radius, std::size_t(1));
    const std::vector< degree_type > size = count_h_degrees(g, inner);
    vertex_array centres = first_vertices(g.size());
    sort_by_falling(centres, [&size](vertex_id v) { return size[v]; });

    ball_gatherer balls(g, asked.on.caller());
    const auto anyone = [](vertex_id) { return true; };
    std::vector< vertex_id > best
        = balls.gather({ centres[0] }, radius, anyone);
    if (asked.hops % 2 == 0)
        return best;
    const work_budget budget(
        asked.on.meter(), 2 * ball_gatherer::ticks_per_arc * pass_cost(g));
    for (vertex_id u : centres)
        for (vertex_id v : g.neighbours(u))
        {
            if ((radius == 0 ? 2 : 2 * size[u]) <= best.size()
                || budget.is_used_up())
                return best;
            asked.on.caller().charge(1);
            if (size[v] <= size[u] && size[u] + size[v] > best.size()
                && balls.gather({ u, v }, radius, anyone).size() > best.size())
                best = balls.ball();
        }
    return best;
}

/// A connected part of the top core with just one vertex more than its core
/// number, which is a largest club, or else nothing.
inline std::vector< vertex_id > top_core_that_is_a_club(const compact_graph& g,
    const std::vector< vertex_id >& order,
    const std::vector< degree_type >& core, worker& own)
{
    vertex_flags is_unseen(g.size());
    std::size_t size = 0;
    for (; size < order.size() && core[size] == core[0]; ++size)
        is_unseen[order[size]] = 1;
    std::vector< vertex_id > part;
    part.reserve(size);
    for (std::size_t i = 0; i < size; ++i)
    {
        if (!std::exchange(is_unseen[order[i]], 0))
            continue;
        part.assign(1, order[i]);
        search_breadth_first(g, part,
            [&](vertex_id v)
            {
                own.charge(1);
                return std::exchange(is_unseen[v], 0);
            });
        if (part.size() == core[0] + 1)
            return part;
    }
    return {};
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
