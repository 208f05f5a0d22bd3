// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_COST_MODEL_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_COST_MODEL_HPP

// Predicted costs of the engines, in ticks of about a nanosecond.
//
// A choice of engine can change an approximate result, so it must be the same
// everywhere. Ticks therefore come from counts of the graph and never from
// clocks, and are integers, which every processor rounds alike.

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <boost/graph/detail/kh_core/peel/error_budget.hpp>
#include <algorithm>
#include <cstdint>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

using ticks = std::uint64_t;

/// More than any run takes; a few of these can still be added.
constexpr ticks forever = ticks(1) << 60;

inline ticks times(std::uint64_t a, std::uint64_t b)
{
    return b != 0 && a > forever / b ? forever : a * b;
}

/// What is left of the folded graph.
struct graph_counts
{
    std::uint64_t classes;
    std::uint64_t arcs;
    /// The members of all classes.
    std::uint64_t vertices;
};

inline ticks local_cost(std::uint64_t searches, std::uint64_t arcs_read)
{
    return times(searches, 100) + times(arcs_read, 2);
}

/// Blocks seldom need more hops than this to fill or to stop growing.
inline std::uint64_t effective_hops(std::size_t hops)
{
    return (std::min)(hops, std::size_t(64));
}

/// Building the matrix, and peeling the rest of the graph with it.
inline ticks matrix_engine_cost(graph_counts left, std::size_t hops)
{
    const std::uint64_t per_arc = 8 + 3 * effective_hops(hops);
    return times(
        blocks_for(left.classes), 85 * left.classes + per_arc * left.arcs);
}

/// A new engine starts by folding what is left of the whole graph.
inline ticks refold_cost(const compact_graph& g)
{
    return 8 * std::uint64_t(g.size());
}

/// One round of the sampled engine.
inline ticks sampled_round_cost(graph_counts left, std::size_t hops,
    std::uint64_t limit, const error_budget& budget)
{
    const std::uint64_t sampled = left.vertices * budget.samples_at_limit
        / (std::max)(limit, std::uint64_t(1));
    const std::uint64_t blocks
        = blocks_for((std::min)(sampled, left.classes)) + 1;
    return times(blocks,
        (effective_hops(hops) - 1) * (left.arcs + 4 * left.classes) * 3 / 2);
}

/// All its rounds from `limit` on. They get cheaper as the limit grows, and a
/// step takes two or three of them.
inline ticks sampled_engine_cost(graph_counts left, std::size_t hops,
    std::uint64_t limit, const error_budget& budget)
{
    return times(sampled_round_cost(left, hops, limit, budget),
        3 * std::uint64_t(budget.steps.divisor));
}

/// The cheapest way to go on locally and then to sample. The local engine has
/// `spent` so far, which grows about as the square of the level.
inline ticks local_then_sampled_cost(graph_counts left, std::size_t hops,
    std::uint64_t level, ticks spent, const error_budget& budget)
{
    ticks best = forever;
    for (ticks total = spent; level < left.vertices && total < forever;
         level += level / 4 + 1)
    {
        if (level >= budget.steps.exact_below)
            best = (std::min)(best,
                total - spent + sampled_engine_cost(left, hops, level, budget));
        total += total / 2;
    }
    return best;
}

/// The paper's bound, h m M log(n / M).
inline ticks sample_sets_cost(std::uint64_t n, std::uint64_t arcs,
    std::size_t hops, degree_type sample_size)
{
    std::uint64_t levels = 1;
    while (n >> levels > sample_size)
        ++levels;
    return times(times(arcs, sample_size), 4 * effective_hops(hops) * levels);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
