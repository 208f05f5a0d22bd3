// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_REACH_MATRIX_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_REACH_MATRIX_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <boost/graph/detail/kh_core/machine/work_meter.hpp>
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

/// Some vertices of a small graph, a bit for each.
class vertex_subset
{
public:
    /// Of n vertices, the first `size`.
    vertex_subset(vertex_id n, vertex_id size) : m_bits(blocks_for(n))
    {
        for (vertex_id v = 0; v < size; ++v)
            add(v);
    }

    vertex_id size() const { return m_size; }
    const bit_block* bits() const { return m_bits.data(); }
    bool has(vertex_id v) const { return has_bit(bits(), v); }

    void add(vertex_id v)
    {
        m_size += !has(v);
        set_bit(m_bits.data(), v);
    }

    void drop(vertex_id v)
    {
        m_size -= has(v);
        clear_bit(m_bits.data(), v);
    }

    /// Calls visit(v) for each member, lowest first, that lacks a bit in
    /// `unless`. It may drop v.
    template < class Visit >
    BOOST_GRAPH_KH_CORE_FLAT void for_each(
        const Visit& visit, const bit_block* unless = nullptr) const
    {
        for (std::size_t block = 0; block < m_bits.size(); ++block)
            for (std::size_t i = 0; i < block_words; ++i)
                for_each_bit(m_bits[block].word[i]
                        & ~(unless ? unless[block].word[i] : 0),
                    [&](unsigned bit) BOOST_GRAPH_KH_CORE_FLAT
                    { visit(vertex_id(block * block_bits + i * 64 + bit)); });
    }

private:
    big_vector< bit_block > m_bits;
    vertex_id m_size = 0;
};

/// Who is within h edges of whom, inside one subset after another.
class reach_matrix
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_rows), decltype(m_next) >(
            n * blocks_for(n));
    }

    /// About the ticks to make it and fill it for all of g, if paths are that
    /// long.
    static std::uint64_t fill_cost(const compact_graph& g, std::size_t hops)
    {
        return blocks_for(g.size())
            * (ticks_per_new_block * g.size()
                + ticks_per_block * (hops - 1) * pass_cost(g));
    }

    reach_matrix(const compact_graph& g, std::size_t hops, worker& own)
    : m_graph(g),
      m_hops(hops),
      m_worker(own),
      m_width(blocks_for(g.size())),
      m_rows(g.size() * m_width),
      m_next(hops == 1 ? 0 : m_rows.size())
    {
        own.charge(ticks_per_new_block * (m_rows.size() + m_next.size()));
    }

    /// For a member of the last fill. It has its own bit.
    const bit_block* row(vertex_id v) const { return &m_rows[v * m_width]; }

    void fill(const vertex_subset& set) { fill(set, set); }

    /// By paths whose inner vertices are in `through`, a part of `set`.
    void fill(const vertex_subset& set, const vertex_subset& through)
    {
        std::uint64_t pass = 0;
        set.for_each(
            [&](vertex_id v)
            {
                bit_block* const own = &m_rows[v * m_width];
                std::fill_n(own, m_width, bit_block());
                set_bit(own, v);
                for (vertex_id w : m_graph.neighbours(v))
                    if (set.has(w))
                        set_bit(own, w);
                pass += m_graph.degree(v) + arcs_per_vertex_visit;
            });
        m_worker.charge(pass * ticks_per_block);
        for (std::size_t hop = 1, grew = 1; hop < m_hops && grew; ++hop)
        {
            with_simd(m_worker.simd(),
                [&](auto simd) { grew = this->step(simd, set, through); });
            m_rows.swap(m_next);
        }
    }

    /// For each member of `set`, which is within that of the last fill, the
    /// other members in its row.
    void count(const vertex_subset& set, std::vector< degree_type >& degree)
    {
        degree.resize(m_graph.size());
        with_simd(m_worker.simd(),
            [&](auto simd)
            {
                set.for_each(
                    [&](vertex_id v) BOOST_GRAPH_KH_CORE_FLAT
                    {
                        degree[v] = static_cast< degree_type >(
                            simd.count_common(this->row(v), set.bits(), m_width)
                            - 1);
                    });
            });
        m_worker.charge(
            set.size() * (m_width + arcs_per_vertex_visit) * ticks_per_block);
    }

private:
    /// To read a block and use it; measured on rows in the cache.
    static constexpr std::uint64_t ticks_per_block = 2;
    /// To fault it in and clear it.
    static constexpr std::uint64_t ticks_per_new_block = 16;

    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT bool step(
        Simd simd, const vertex_subset& set, const vertex_subset& through)
    {
        bool grew = false;
        set.for_each(
            [&](vertex_id v) BOOST_GRAPH_KH_CORE_FLAT
            {
                const std::size_t width = m_width;
                const bit_block* const rows = m_rows.data();
                bit_block* const into = &m_next[v * width];
                for (std::size_t i = 0; i < width; ++i)
                    simd.copy(into[i], rows[v * width + i]);
                for (vertex_id w : m_graph.neighbours(v))
                    if (through.has(w))
                        for (std::size_t i = 0; i < width; ++i)
                            simd.merge(into[i], rows[w * width + i]);
                for (std::size_t i = 0; i < width && !grew; ++i)
                    grew = !simd.equal(into[i], rows[v * width + i]);
                m_worker.charge((m_graph.degree(v) + arcs_per_vertex_visit)
                    * width * ticks_per_block);
            });
        return grew;
    }

    const compact_graph& m_graph;
    std::size_t m_hops;
    worker& m_worker;
    std::size_t m_width;
    big_vector< bit_block > m_rows;
    big_vector< bit_block > m_next;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
