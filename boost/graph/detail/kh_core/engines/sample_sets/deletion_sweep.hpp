// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DELETION_SWEEP_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DELETION_SWEEP_HPP

#include <boost/graph/detail/kh_core/engines/sample_sets/sample_layer.hpp>
#include <boost/graph/detail/kh_core/machine/work_meter.hpp>
#include <algorithm>
#include <array>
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

/// Takes deleted vertices out of the sizes of the samples that hold them.
/// Their counters are all bound for 0, so no table needs to be read: a search
/// from 64 of them at once, a bit for each, finds those samples.
class deletion_sweep
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_frontier), decltype(m_reached),
            decltype(m_touched) >(n);
    }

    explicit deletion_sweep(const ranked_graph& g)
    : m_graph(g),
      m_reached(g.size()),
      m_touched(std::size_t(g.size()) + 1)
    {
        m_frontier.reserve(g.size());
    }

    /// The graph must still have `vertices`.
    void run(
        vertex_range vertices, std::vector< sample_layer >& layers, worker& own)
    {
        while (!vertices.empty())
        {
            const auto count = (std::min)(vertices.size(), std::size_t(width));
            start({ vertices.begin(), vertices.begin() + count });
            vertices.advance_begin(std::ptrdiff_t(count));
            for (sample_layer& layer : layers)
            {
                own.charge(advance());
                take_out_of(layer);
                if (m_frontier.empty())
                    break;
            }
        }
    }

private:
    using source_bits = std::uint64_t;
    static constexpr std::size_t width = 64;

    struct holder
    {
        vertex_id vertex;
        source_bits sources;
    };

    void start(vertex_range sources)
    {
        m_sources = sources;
        m_frontier.clear();
        source_bits bit = 1;
        for (vertex_id v : sources)
        {
            m_frontier.push_back({ v, bit });
            bit <<= 1;
        }
        m_known_ranks = 0;
    }

    source_bits sources_under(member_id end) const
    {
        source_bits bits = 0;
        for (std::size_t i = 0; i < m_sources.size(); ++i)
            bits |= source_bits(m_graph.member(m_sources.begin()[i]) < end)
                << i;
        return bits;
    }

    source_bits sources_from_rank(unsigned rank)
    {
        for (; m_known_ranks <= rank; ++m_known_ranks)
            m_from_rank[m_known_ranks]
                = sources_under(m_graph.rank_end(m_known_ranks));
        return m_from_rank[rank];
    }

    /// Returns the number of arcs read.
    std::uint64_t advance()
    {
        source_bits* reached = m_reached.data();
        vertex_id* next = m_touched.data();
        const auto reach = [reached, &next](vertex_id v, source_bits sources)
        {
            *next = v;
            next += reached[v] == 0;
            reached[v] |= sources;
        };
        std::uint64_t arcs = 0;
        for (std::size_t i = 0; i < m_frontier.size(); ++i)
        {
            if (i + prefetch_distance < m_frontier.size())
                prefetch(
                    m_graph.neighbours(m_frontier[i + prefetch_distance].vertex)
                        .begin());
            const holder from = m_frontier[i];
            const vertex_range neighbours = m_graph.neighbours(from.vertex);
            reach(from.vertex, from.sources);
            for (vertex_id v : neighbours)
                reach(v, from.sources);
            arcs += neighbours.size();
        }
        m_touched_count = std::size_t(next - m_touched.data());
        return arcs;
    }

    void take_out_of(sample_layer& layer)
    {
        m_frontier.clear();
        for (std::size_t i = 0; i < m_touched_count; ++i)
        {
            if (i + prefetch_distance < m_touched_count)
                prefetch(&layer.samples[m_touched[i + prefetch_distance]]);
            const vertex_id v = m_touched[i];
            const source_bits nearby = m_reached[v];
            m_reached[v] = 0;
            vertex_sample& sample = layer.samples[v];
            if (!sample.computed())
                continue;

            const source_bits sampled
                = nearby & sources_from_rank(sample.threshold);
            const source_bits spare = sample.spare == 0
                ? 0
                : nearby & ~sampled & sources_kept_by(sample);
            if ((sampled | spare) == 0)
                continue;
            sample.sampled -= count_bits(sampled);
            sample.spare -= count_bits(spare);
            layer.note_change(v);
            if (sampled != 0 && sample.state == sample_state::released)
                m_frontier.push_back({ v, sampled });
        }
    }

    source_bits sources_kept_by(const vertex_sample& sample) const
    {
        const unsigned rank = sample.threshold - 1u;
        return sample.table.end() == m_graph.rank_end(rank)
            ? m_from_rank[rank]
            : sources_under(sample.table.end());
    }

    const ranked_graph& m_graph;
    vertex_range m_sources;
    std::array< source_bits, unreached_rank + 1 > m_from_rank {};
    unsigned m_known_ranks = 0;
    /// The released samples of the previous layer that held a source.
    std::vector< holder > m_frontier;
    big_vector< source_bits > m_reached;
    std::vector< vertex_id > m_touched;
    std::size_t m_touched_count = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
