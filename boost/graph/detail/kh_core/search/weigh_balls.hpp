// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_BALLS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_BALLS_HPP

// Two ways to weigh every ball of a graph that does not change.

#include <boost/graph/detail/kh_core/search/ball_search.hpp>
#include <boost/graph/detail/kh_core/search/source_counter.hpp>
#include <algorithm>
#include <memory>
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

/// Searches: enough to outweigh handing a task to a thread.
constexpr std::size_t searches_per_task = 256;
/// Searches that foretell the cost of all: few beside any graph worth a choice.
constexpr vertex_id trial_searches = 64;
/// Arcs that a block's pass reads in the time that a single search reads one;
/// an estimate.
constexpr double block_arcs_per_search_arc = 2;

/// The weight within `hops` of each vertex, by a search from each.
inline std::vector< degree_type > weigh_balls_singly(
    const folded_graph& g, std::size_t hops, const executor& on)
{
    const std::size_t chunk = searches_per_task;
    const std::size_t stride = chunk * on.processes.size();
    std::vector< degree_type > weight(g.size());
    std::vector< std::unique_ptr< ball_search > > searches(on.pool.size());
    on.pool.for_each((g.size() + stride - 1) / stride,
        [&](std::size_t task, std::size_t worker)
        {
            if (!searches[worker])
                searches[worker] = std::make_unique< ball_search >(g);
            const std::size_t first
                = task * stride + chunk * on.processes.rank();
            const std::size_t end = (std::min)(first + chunk, weight.size());
            for (std::size_t v = first; v < end; ++v)
                weight[v] = searches[worker]->run(vertex_id(v), hops);
        });
    on.processes.sum(weight);
    return weight;
}

/// The same, 512 sources at a time.
inline std::vector< degree_type > weigh_balls_by_blocks(
    const folded_graph& g, std::size_t hops, const executor& on)
{
    big_vector< vertex_id > all(g.size());
    std::iota(all.begin(), all.end(), vertex_id(0));
    return source_counter(g.graph, on).count(g.weight, hops, all);
}

/// Judges by searches from a few evenly spaced vertices.
inline bool blocks_are_cheaper(const folded_graph& g, std::size_t hops)
{
    ball_search search(g);
    const vertex_id step = g.size() / trial_searches + 1;
    std::size_t depth = 0;
    for (vertex_id v = step / 2; v < g.size(); v += step)
    {
        search.run(v, hops);
        depth = (std::max)(depth, search.depth());
    }
    const double singly = double(search.work()) * step;
    // The first hop from a block is almost free.
    const auto pass = double(pass_cost(g.graph));
    return double(blocks_for(g.size())) * (double(depth) - 1) * pass
        < block_arcs_per_search_arc * singly;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
