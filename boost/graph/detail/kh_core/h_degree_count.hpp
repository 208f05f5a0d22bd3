// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_H_DEGREE_COUNT_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_H_DEGREE_COUNT_HPP

// Exact h-degrees of a graph that does not change.

#include <boost/graph/detail/kh_core/ball_search.hpp>
#include <boost/graph/detail/kh_core/folded_graph.hpp>
#include <boost/graph/detail/kh_core/memory.hpp>
#include <boost/graph/detail/kh_core/request.hpp>
#include <boost/graph/detail/kh_core/source_counter.hpp>
#include <algorithm>
#include <cstdint>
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

/// The weight within `hops` of each vertex, by a search from each.
inline std::vector< degree_type > weigh_balls_singly(
    const folded_graph& g, std::size_t hops, const executor& on)
{
    const std::size_t chunk = 256;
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
    const vertex_id step = g.size() / 64 + 1;
    std::size_t depth = 0;
    for (vertex_id v = step / 2; v < g.size(); v += step)
    {
        search.run(v, hops);
        depth = (std::max)(depth, search.depth());
    }
    const double singly = double(search.work()) * step;
    // The first hop from a block is almost free.
    const double pass = double(g.graph.arcs()) + 4.0 * g.size();
    return double(blocks_for(g.size())) * (double(depth) - 1) * pass
        < 2 * singly;
}

/// The h-degree of every vertex. The memory limit is at least least_memory().
inline std::vector< degree_type > count_h_degrees(
    const compact_graph& g, const request& asked)
{
    std::vector< degree_type > degree(g.size());
    if (asked.hops == 1 || g.arcs() == 0)
    {
        for (vertex_id v = 0; v < g.size(); ++v)
            degree[v] = g.degree(v);
        return degree;
    }

    const folded_graph folded = fold(g, vertex_flags(g.size(), 1), asked.hops);
    const std::uint64_t n = folded.size();
    const std::uint64_t spare
        = asked.options.memory_limit - least_memory(g.size(), g.arcs());
    const std::uint64_t block_workers
        = spare / in_pages(source_counter::bytes(n, 1), 9);
    const bool by_blocks
        = block_workers > 0 && blocks_are_cheaper(folded, asked.hops);
    const std::uint64_t most_workers
        = by_blocks ? block_workers : 1 + spare / in_pages(8 * n, 2);

    worker_pool pool(static_cast< std::size_t >(
        (std::min< std::uint64_t >)(thread_count(asked.options.threads),
            most_workers)));
    const executor on { pool, *asked.processes, best_simd_level() };
    const std::vector< degree_type > weight = by_blocks
        ? weigh_balls_by_blocks(folded, asked.hops, on)
        : weigh_balls_singly(folded, asked.hops, on);
    for (vertex_id v = 0; v < n; ++v)
        for (vertex_id member : folded.members_of(v))
            degree[member] = weight[v] - 1;
    return degree;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
