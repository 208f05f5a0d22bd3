// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_BLOCK_COUNTER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_BLOCK_COUNTER_HPP

#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/search/block_search.hpp>
#include <cstdint>
#include <memory>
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

/// For each of some centres, counts the bits that reach it, summed over several
/// blocks of sources. Blocks are independent, so threads and processes share
/// them out.
class block_counter
{
public:
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t workers)
    {
        return workers
            * (block_search::bytes(n) + bytes_of< decltype(counter::sum) >(n));
    }

    /// `g` may lose arcs between counts.
    block_counter(const compact_graph& g, const executor& on)
    : m_graph(g),
      m_on(on),
      m_counters(on.workers())
    {
    }

    /// sources(block, add) calls add(vertex, bit) for each source of a block.
    template < class Sources >
    void count(std::size_t blocks, const Sources& sources, std::size_t hops,
        vertex_range centres, std::vector< degree_type >& sums)
    {
        std::size_t arcs = 0;
        for (vertex_id v : centres)
            arcs += m_graph.degree(v);
        m_on.share(blocks,
            [&](std::size_t block, worker& own)
            {
                std::unique_ptr< counter >& made = m_counters[own.index()];
                if (!made)
                    made.reset(new counter { block_search(m_graph, own),
                        big_vector< degree_type >(m_graph.size()) });
                counter& w = *made;
                w.search.run_from(
                    [&](const auto& add) { sources(block, add); }, hops - 1);

                degree_type* const sum = w.sum.data();
                w.search.look_one_further(centres, arcs,
                    [sum](auto simd, vertex_id v, const bit_block& bits) {
                        sum[v] += static_cast< degree_type >(
                            simd.count_common(&bits, &bits, 1));
                    });
            });

        sums.assign(centres.size(), 0);
        for (const auto& w : m_counters)
            for (std::size_t i = 0; w && i < sums.size(); ++i)
                sums[i] += std::exchange(w->sum[centres.begin()[i]], 0);
        m_on.add_up(sums);
    }

private:
    struct counter
    {
        block_search search;
        big_vector< degree_type > sum;
    };

    const compact_graph& m_graph;
    executor m_on;
    std::vector< std::unique_ptr< counter > > m_counters;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
