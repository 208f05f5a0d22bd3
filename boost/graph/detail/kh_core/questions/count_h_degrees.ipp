// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_COUNT_H_DEGREES_IPP
#define BOOST_GRAPH_DETAIL_KH_CORE_COUNT_H_DEGREES_IPP

#include <boost/graph/detail/kh_core/graph/fold.hpp>
#include <boost/graph/detail/kh_core/graph/memory_needs.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <boost/graph/detail/kh_core/questions/count_h_degrees.hpp>
#include <boost/graph/detail/kh_core/questions/sketched_weights.hpp>
#include <boost/graph/detail/kh_core/search/weigh_balls.hpp>
#include <algorithm>
#include <cstdint>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Estimates for the balls that are large, if that is allowed, fits in `room`
/// bytes and is faster than a count. The other classes get 0.
inline std::vector< degree_type > estimate_large_balls(const weighing_job& all,
    vertex_id n, const request& asked, std::uint64_t room)
{
    const folded_graph& g = all.graph;
    const std::size_t width = asked.epsilon == 0
        ? 0
        : width_for_degrees(n, asked.epsilon, asked.delta);
    const std::uint64_t scale_bytes
        = in_pages(sizeof(degree_type) * (width + 1), 1);
    const std::uint64_t fitting = (room - (std::min)(room, scale_bytes))
        / block_counter::bytes(g.size(), 1);
    if (width == 0 || fitting == 0
        || plan_weighing(all, room).time
            <= sketching_time(g, n, all.hops, width))
        return std::vector< degree_type >(g.size());
    worker_pool pool(static_cast< std::size_t >(
        (std::min< std::uint64_t >)(thread_count(asked.options.threads),
            fitting)));
    return sketch_weights(g, all.hops, asked.draw_keys(n), width,
        { pool, *asked.processes, best_simd_level() });
}

BOOST_GRAPH_KH_CORE_DECL std::vector< degree_type > count_h_degrees(
    const compact_graph& g, const request& asked)
{
    std::vector< degree_type > degree(g.size());
    if (asked.hops == 1 || g.arcs() == 0)
    {
        for (vertex_id v = 0; v < g.size(); ++v)
            degree[v] = g.degree(v);
        return degree;
    }

    worker_pool alone(1);
    const folded_graph folded
        = fold(g, vertex_flags(g.size(), 1), asked.hops, alone);
    const std::uint64_t room
        = asked.options.memory_limit - least_memory(g.size(), g.arcs());
    big_vector< vertex_id > centres = all_classes(folded);
    std::vector< degree_type > weight = estimate_large_balls(
        { folded, asked.hops, range_of(centres) }, g.size(), asked, room);

    centres.erase(std::remove_if(centres.begin(), centres.end(),
                      [&weight](vertex_id v) { return weight[v] != 0; }),
        centres.end());
    const std::vector< degree_type > counted
        = weigh_balls({ folded, asked.hops, range_of(centres) },
            { room, asked.options.threads, *asked.processes });
    for (std::size_t i = 0; i < centres.size(); ++i)
        weight[centres[i]] = counted[i];

    for (vertex_id v = 0; v < folded.size(); ++v)
        for (vertex_id member : folded.members_of(v))
            degree[member] = weight[v] - 1;
    return degree;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
