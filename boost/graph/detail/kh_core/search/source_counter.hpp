// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SOURCE_COUNTER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SOURCE_COUNTER_HPP

#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/search/block_search.hpp>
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

/// Sums the weights of the sources near each vertex, a block of sources at a
/// time. Blocks are independent, so threads and processes share them out.
class source_counter
{
public:
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t workers)
    {
        return workers * (block_search::bytes(n) + 8 * n) + 16 * n;
    }

    /// `g` may lose arcs between counts.
    source_counter(const compact_graph& g, const executor& on)
    : m_graph(g),
      m_on(on),
      m_workers(on.pool.size())
    {
    }

    /// For each of `wanted`, the sum of weight[s] over all s within `hops` of
    /// it, itself included. A sum of `enough` or more is given as `enough`.
    std::vector< degree_type > count(const big_vector< degree_type >& weight,
        std::size_t hops, const big_vector< vertex_id >& wanted,
        degree_type enough = max_vertices)
    {
        lay_out_sources(weight);
        for (auto& w : m_workers)
            if (w)
                w->started = false;

        const std::size_t ranks = m_on.processes.size();
        const std::size_t rank = m_on.processes.rank();
        const std::size_t own_blocks
            = (m_shifts.size() + ranks - 1 - rank) / ranks;
        m_on.pool.for_each(own_blocks,
            [&](std::size_t task, std::size_t index)
            {
                if (!m_workers[index])
                    m_workers[index].reset(new worker(m_graph, m_on.simd));
                m_workers[index]->add_block(
                    *this, task * ranks + rank, hops, wanted, enough);
            });

        std::vector< degree_type > sums(wanted.size());
        for (const auto& w : m_workers)
            for (std::size_t i = 0; w && w->started && i < wanted.size(); ++i)
                sums[i] += w->sum[wanted[i]];
        m_on.processes.sum(sums);
        for (degree_type& sum : sums)
            sum = (std::min)(sum, enough);
        return sums;
    }

private:
    struct worker
    {
        worker(const compact_graph& g, simd_level simd)
        : search(g, simd),
          sum(g.size())
        {
        }

        void add_block(const source_counter& counter, std::size_t block,
            std::size_t hops, const big_vector< vertex_id >& wanted,
            degree_type enough)
        {
            if (!started)
            {
                open = wanted;
                for (vertex_id v : open)
                    sum[v] = 0;
                started = true;
            }
            std::size_t kept = 0;
            std::size_t open_arcs = 0;
            for (vertex_id v : open)
            {
                const bool stays = sum[v] < enough;
                open[kept] = v;
                kept += stays;
                open_arcs += stays ? counter.m_graph.degree(v) : 0;
            }
            open.resize(kept);
            if (open.empty())
                return;

            search.run(&counter.m_sources[block * block_bits], hops - 1);
            const bit_block& shifts = counter.m_shifts[block];
            degree_type* const sums = sum.data();
            search.look_one_further({ open.data(), open.data() + kept },
                open_arcs,
                [&shifts, sums](auto simd, vertex_id v, const bit_block& bits) {
                    sums[v] += static_cast< degree_type >(
                        simd.count_shifted(bits, shifts));
                });
        }

        block_search search;
        big_vector< degree_type > sum;
        /// The wanted vertices whose sum here is still under `enough`.
        big_vector< vertex_id > open;
        bool started = false;
    };

    /// A source gets a bit for each binary digit of its weight, and the bits of
    /// one word have the same digit. The heaviest come first.
    void lay_out_sources(const big_vector< degree_type >& weight)
    {
        degree_type digits = 0;
        for (degree_type w : weight)
            digits |= w;
        m_sources.clear();
        m_shifts.clear();
        for (unsigned shift = 32; shift-- > 0;)
        {
            if ((digits >> shift & 1) == 0)
                continue;
            std::size_t word = m_sources.size() / 64;
            for (vertex_id v = 0; v < weight.size(); ++v)
                if (weight[v] >> shift & 1)
                    m_sources.push_back(v);
            m_sources.resize((m_sources.size() + 63) / 64 * 64, no_vertex);
            m_shifts.resize(blocks_for(m_sources.size()));
            for (; word < m_sources.size() / 64; ++word)
                m_shifts[word / block_words].word[word % block_words] = shift;
        }
        m_sources.resize(m_shifts.size() * block_bits, no_vertex);
    }

    const compact_graph& m_graph;
    executor m_on;
    std::vector< std::unique_ptr< worker > > m_workers;
    big_vector< vertex_id > m_sources;
    big_vector< bit_block > m_shifts;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
