// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_BLOCK_SEARCH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_BLOCK_SEARCH_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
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

/// Breadth-first search from 512 sources at once. Each vertex has a block with
/// a bit for every source that has reached it.
///
/// While few vertices are reached, they push their bits to their neighbours.
/// After that every vertex pulls, and stops early once it has all sources.
class block_search
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return n * (2 * sizeof(bit_block) + sizeof(vertex_id) + 1);
    }

    block_search(const compact_graph& g, simd_level simd)
    : m_graph(&g),
      m_simd(simd),
      m_bits(g.size()),
      m_next(g.size()),
      m_all(1),
      m_listed(g.size()),
      m_reached(std::size_t(g.size()) + 1)
    {
    }

    /// Starts anew, and goes `hops` far. sources(add) calls add(vertex, bit)
    /// for each source; several may share a bit.
    template < class Sources >
    void run_from(const Sources& sources, std::size_t hops)
    {
        forget();
        sources([this](vertex_id v, std::size_t bit) { add_source(v, bit); });
        for (std::size_t hop = 0; hop < hops && step(); ++hop)
        {
        }
    }

    /// sources[0 ... 511] get a bit each, apart from any no_vertex.
    template < class Add >
    static void list_sources(const vertex_id* sources, const Add& add)
    {
        for (std::size_t bit = 0; bit < block_bits; ++bit)
            if (sources[bit] != no_vertex)
                add(sources[bit], bit);
    }

    void run(const vertex_id* sources, std::size_t hops)
    {
        run_from(
            [sources](const auto& add) { list_sources(sources, add); }, hops);
    }

    /// The sources within `hops` of v.
    const bit_block& at(vertex_id v) const { return m_bits[v]; }

    /// Calls visit(simd, v, sources within hops + 1 of v) for each v of
    /// `wanted`, though it may skip those that have none.
    template < class Visit >
    void look_one_further(
        vertex_range wanted, std::size_t wanted_arcs, const Visit& visit)
    {
        if (push_is_cheaper_than(wanted_arcs))
        {
            push();
            with_simd(m_simd,
                [&](auto simd)
                {
                    for (vertex_id v : wanted)
                        if (m_listed[v])
                            visit(simd, v, m_bits[v]);
                });
            return;
        }
        with_simd(m_simd,
            [&](auto simd)
            {
                for (vertex_id v : wanted)
                {
                    bit_block bits;
                    this->pull(simd, v, bits);
                    visit(simd, v, bits);
                }
            });
    }

private:
    /// The time to write along an arc, in reads along one.
    static constexpr std::size_t pulls_per_push = 3;

    void forget()
    {
        if (m_everywhere)
            std::fill(m_bits.begin(), m_bits.end(), bit_block());
        for (std::size_t i = 0; i < m_reached_count; ++i)
        {
            m_bits[m_reached[i]] = bit_block();
            m_listed[m_reached[i]] = 0;
        }
        m_everywhere = false;
        m_reached_count = 0;
        m_reached_arcs = 0;
        m_all[0] = bit_block();
    }

    void add_source(vertex_id source, std::size_t bit)
    {
        set_bit(m_all.data(), bit);
        set_bit(&m_bits[source], bit);
        if (m_listed[source])
            return;
        m_listed[source] = 1;
        m_reached[m_reached_count++] = source;
        m_reached_arcs += m_graph->degree(source);
    }

    bool push_is_cheaper_than(std::size_t pulled_arcs) const
    {
        return !m_everywhere && pulls_per_push * m_reached_arcs < pulled_arcs;
    }

    /// One more hop. False once nothing changes.
    bool step()
    {
        if (push_is_cheaper_than(m_graph->arcs()))
            return push();
        bool changed = false;
        with_simd(m_simd,
            [&](auto simd)
            {
                bit_block* const next = m_next.data();
                bool any = false;
                for (vertex_id v = 0, n = m_graph->size(); v < n; ++v)
                {
                    bit_block bits;
                    this->pull(simd, v, bits);
                    any = any || !simd.equal(bits, m_bits[v]);
                    simd.copy(next[v], bits);
                }
                changed = any;
            });
        m_bits.swap(m_next);
        m_everywhere = true;
        return changed;
    }

    template < class Simd >
    void pull(Simd simd, vertex_id v, bit_block& bits) const
    {
        const bit_block* const from = m_bits.data();
        const vertex_id* w = m_graph->neighbours(v).begin();
        const vertex_id* const end = m_graph->neighbours(v).end();
        simd.copy(bits, from[v]);
        for (; end - w >= 8; w += 8)
        {
#pragma GCC unroll 8
            for (int i = 0; i < 8; ++i)
                simd.merge(bits, from[w[i]]);
            if (simd.equal(bits, m_all[0]))
                return;
        }
        for (; w != end; ++w)
            simd.merge(bits, from[*w]);
    }

    bool push()
    {
        const std::size_t senders = m_reached_count;
        bool changed = false;
        with_simd(m_simd,
            [&](auto simd)
            {
                bit_block* const bits = m_bits.data();
                bit_block* const sent = m_next.data();
                std::uint8_t* const listed = m_listed.data();
                vertex_id* const reached = m_reached.data();
                for (std::size_t i = 0; i < senders; ++i)
                    simd.copy(sent[i], bits[reached[i]]);
                std::size_t count = senders;
                for (std::size_t i = 0; i < senders; ++i)
                    for (vertex_id w : m_graph->neighbours(reached[i]))
                    {
                        simd.merge(bits[w], sent[i]);
                        reached[count] = w;
                        count += !listed[w];
                        listed[w] = 1;
                    }
                m_reached_count = count;
                changed = count != senders;
                for (std::size_t i = 0; i < senders && !changed; ++i)
                    changed = !simd.equal(sent[i], bits[reached[i]]);
            });
        for (std::size_t i = senders; i < m_reached_count; ++i)
            m_reached_arcs += m_graph->degree(m_reached[i]);
        return changed;
    }

    const compact_graph* m_graph;
    simd_level m_simd;
    big_vector< bit_block > m_bits;
    big_vector< bit_block > m_next;
    /// One block, with the bit of every source.
    big_vector< bit_block > m_all;

    // Who has any bit, until the first pull.
    bool m_everywhere = false;
    vertex_flags m_listed;
    big_vector< vertex_id > m_reached;
    std::size_t m_reached_count = 0;
    std::size_t m_reached_arcs = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
