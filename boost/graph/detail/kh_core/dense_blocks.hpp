// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DENSE_BLOCKS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DENSE_BLOCKS_HPP

// What the counts behind the densest subgraph share: each takes every vertex
// as a source, in blocks of 512 consecutive ids.

#include <boost/graph/detail/kh_core/block_search.hpp>
#include <boost/graph/detail/kh_core/executor.hpp>
#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

using pair_counts = std::vector< std::uint64_t >;

/// The vertices [first, end), as the bits of one block.
struct source_block
{
    source_block(std::size_t block, vertex_id n)
    : first(static_cast< vertex_id >(block * block_bits)),
      end((std::min)(n, first + vertex_id(block_bits)))
    {
        for (vertex_id bit = 0; bit < block_bits; ++bit)
            sources[bit] = first + bit < end ? first + bit : no_source;
    }

    bool holds(vertex_id v) const { return v - first < end - first; }

    bit_block bit_of(vertex_id source) const
    {
        bit_block bits = {};
        set_bit(&bits, source - first);
        return bits;
    }

    /// The bits of the sources under v.
    bit_block bits_under(vertex_id v) const
    {
        const vertex_id count = (std::min)(v, end) - first;
        bit_block bits = {};
        std::fill_n(bits.word, count / 64, ~std::uint64_t(0));
        if (count % 64 != 0)
            bits.word[count / 64] = (std::uint64_t(1) << count % 64) - 1;
        return bits;
    }

    vertex_id first;
    vertex_id end;
    vertex_id sources[block_bits];
};

/// About the time to search `hops` far from every block, in arcs read.
inline double block_count_cost(const compact_graph& g, std::size_t hops)
{
    const auto passes = double((std::min)(hops, std::size_t(g.size()))) - 1;
    return double(blocks_for(g.size())) * passes
        * (double(g.arcs()) + 4.0 * g.size());
}

/// Has the threads and processes call add(block, sums) on a Counter of their
/// own, for each block of n sources, and returns the total of their sums.
template < class Counter, class... Arguments >
pair_counts sum_over_blocks(vertex_id n, std::size_t length, const executor& on,
    const Arguments&... arguments)
{
    std::vector< std::unique_ptr< Counter > > counters(on.pool.size());
    std::vector< pair_counts > sums(on.pool.size());
    const std::size_t ranks = on.processes.size();
    const std::size_t rank = on.processes.rank();
    on.pool.for_each((blocks_for(n) + ranks - 1 - rank) / ranks,
        [&](std::size_t task, std::size_t worker)
        {
            if (!counters[worker])
                counters[worker] = std::make_unique< Counter >(arguments...);
            sums[worker].resize(length);
            counters[worker]->add(
                source_block(task * ranks + rank, n), sums[worker].data());
        });

    pair_counts total = std::move(sums[0]);
    total.resize(length);
    for (std::size_t worker = 1; worker < sums.size(); ++worker)
        for (std::size_t i = 0; i < sums[worker].size(); ++i)
            total[i] += sums[worker][i];
    on.processes.sum(total);
    return total;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
