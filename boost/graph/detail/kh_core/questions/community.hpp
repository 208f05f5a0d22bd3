// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_COMMUNITY_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_COMMUNITY_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/optional/optional.hpp>
#include <queue>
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

/// Grows a part from the first of `around`, always by the neighbour with the
/// highest core number, until it holds the rest. Then it takes all that the
/// lowest number so far admits, and returns that number. If no part holds them
/// all, there are no members.
template < class CoreOf >
optional< std::size_t > find_community(const compact_graph& g,
    const CoreOf& core_of, const std::vector< vertex_id >& around,
    vertex_flags& is_member)
{
    is_member.assign(g.size(), 0);
    vertex_flags is_wanted(g.size()), is_seen(g.size());
    std::size_t missing = 0;
    for (vertex_id v : around)
        missing += !std::exchange(is_wanted[v], 1);
    if (missing == 0)
        return none;

    std::size_t level = core_of(around[0]);
    std::vector< vertex_id > admitted = { around[0] };
    std::priority_queue< std::pair< std::size_t, vertex_id > > lower;
    is_seen[around[0]] = 1;
    while (!admitted.empty() || (missing != 0 && !lower.empty()))
    {
        if (admitted.empty())
            for (level = lower.top().first;
                 !lower.empty() && lower.top().first == level; lower.pop())
                admitted.push_back(lower.top().second);
        const vertex_id v = admitted.back();
        admitted.pop_back();
        is_member[v] = 1;
        missing -= is_wanted[v];
        for (vertex_id w : g.neighbours(v))
        {
            if (std::exchange(is_seen[w], 1))
                continue;
            if (core_of(w) >= level)
                admitted.push_back(w);
            else
                lower.emplace(core_of(w), w);
        }
    }
    if (missing == 0)
        return level;
    is_member.assign(g.size(), 0);
    return none;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
