// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_BALLS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_BALLS_HPP

// Two ways to weigh every ball of a graph that does not change.

#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/search/ball_search.hpp>
#include <boost/graph/detail/kh_core/search/block_counter.hpp>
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

/// A source gets a bit for each binary digit of its weight, and the bits of one
/// word have the same digit.
struct weighted_sources
{
    explicit weighted_sources(const big_vector< degree_type >& weight)
    {
        degree_type digits = 0;
        for (degree_type w : weight)
            digits |= w;
        for_each_bit(digits,
            [&](unsigned shift)
            {
                std::size_t word = vertices.size() / 64;
                for (vertex_id v = 0; v < weight.size(); ++v)
                    if (weight[v] >> shift & 1)
                        vertices.push_back(v);
                vertices.resize((vertices.size() + 63) / 64 * 64, no_vertex);
                shifts.resize(blocks_for(vertices.size()));
                for (; word < vertices.size() / 64; ++word)
                    shifts[word / block_words].word[word % block_words] = shift;
            });
        vertices.resize(shifts.size() * block_bits, no_vertex);
    }

    big_vector< vertex_id > vertices;
    /// For each block of them.
    big_vector< bit_block > shifts;
};

/// What weigh_balls_by_blocks() needs for each thread.
inline std::uint64_t block_weighing_bytes(std::uint64_t n)
{
    return block_counter::bytes(n, 1) + in_pages(20 * n, 3);
}

/// As weigh_balls_singly(), 512 sources at a time.
inline std::vector< degree_type > weigh_balls_by_blocks(
    const folded_graph& g, std::size_t hops, const executor& on)
{
    const weighted_sources sources(g.weight);
    big_vector< vertex_id > all(g.size());
    std::iota(all.begin(), all.end(), vertex_id(0));
    std::vector< degree_type > weight;
    block_counter(g.graph, on)
        .count(
            sources.shifts.size(),
            [&](std::size_t block, const auto& add)
            {
                block_search::list_sources(
                    block_of(range_of(sources.vertices), block), add);
            },
            [&](std::size_t block) { return sources.shifts[block]; }, hops,
            range_of(all), weight);
    return weight;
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
