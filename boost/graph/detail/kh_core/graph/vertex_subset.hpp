// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_VERTEX_SUBSET_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_VERTEX_SUBSET_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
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
    vertex_subset() = default;

    /// Holds the first `size` of n vertices.
    vertex_subset(vertex_id n, vertex_id size) { assign(n, size); }

    void assign(vertex_id n, vertex_id size)
    {
        m_bits.assign(blocks_for(n), bit_block());
        for (std::size_t first = 0; first < size; first += block_bits)
            m_bits[first / block_bits]
                = first_bits((std::min)(size - first, std::size_t(block_bits)));
        m_size = size;
    }

    vertex_id size() const { return m_size; }
    /// The length of bits(), in blocks.
    std::size_t width() const { return m_bits.size(); }
    /// The same, up to the last block that has a member.
    std::size_t used_width() const
    {
        std::size_t used = width();
        while (used != 0 && portable_simd::none(m_bits[used - 1]))
            --used;
        return used;
    }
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

    /// Drops the members that lack a bit in `row`.
    void keep_only(const bit_block* row, simd_level level)
    {
        with_simd(level,
            [&](auto simd)
            {
                for (std::size_t block = 0; block < m_bits.size(); ++block)
                {
                    bit_block common = {};
                    simd.merge_common(common, m_bits[block], row[block]);
                    simd.copy(m_bits[block], common);
                }
                m_size = vertex_id(
                    simd.count_common(this->bits(), row, this->width()));
            });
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

    /// The lowest member from `first` on that lacks a bit in `unless`, or
    /// no_vertex.
    vertex_id next(vertex_id first, const bit_block* unless = nullptr) const
    {
        std::uint64_t wanted = ~std::uint64_t(0) << first % 64;
        for (std::size_t i = first / 64; i < width() * block_words; ++i)
        {
            wanted &= word_at(bits(), i) & ~(unless ? word_at(unless, i) : 0);
            if (wanted != 0)
                return vertex_id(64 * i + lowest_bit(wanted));
            wanted = ~std::uint64_t(0);
        }
        return no_vertex;
    }

    /// The members, in rising order.
    std::vector< vertex_id > list() const
    {
        std::vector< vertex_id > members;
        members.reserve(m_size);
        for_each([&members](vertex_id v) { members.push_back(v); });
        return members;
    }

private:
    big_vector< bit_block > m_bits;
    vertex_id m_size = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
