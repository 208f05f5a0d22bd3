// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_ROWS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_ROWS_HPP

// The rows of a slice, in two forms with the same operations. Rows of whole
// blocks have the widest vector instructions. Processes that divide a block
// among them keep narrow rows.
//
// Rows are built in `bits`, an array of blocks on the stack.

#include <boost/graph/detail/kh_core/engines/sketch/sketch_scale.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <algorithm>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Narrow rows have a multiple of this many bits. With fewer, a process
/// would spend its memory on the graph, and not on the rows.
constexpr std::size_t narrow_bits = 128;

/// The width of the next slice, when that many bits are left.
inline std::size_t next_slice_bits(std::size_t left)
{
    return left >= slice_bits ? slice_bits : (std::min)(left, block_bits);
}

/// Rows of one block or two. With one, that block is also read as the second,
/// which costs less than a branch.
template < class Simd > struct block_rows
{
    using row = bit_block*;

    std::size_t blocks;

    row at(bit_block* memory, std::size_t index) const
    {
        return memory + index * blocks;
    }

    void fetch(row from) const
    {
        prefetch(from);
        prefetch(from + blocks - 1);
    }

    BOOST_GRAPH_KH_CORE_FLAT void merge(bit_block* bits, row from) const
    {
        Simd::merge(bits[0], from[0]);
        Simd::merge(bits[1], from[blocks - 1]);
    }

    BOOST_GRAPH_KH_CORE_FLAT void store(row into, const bit_block* bits) const
    {
        Simd::copy(into[blocks - 1], bits[1]);
        Simd::copy(into[0], bits[0]);
    }

    /// For bits that come from merge().
    BOOST_GRAPH_KH_CORE_FLAT bool equal(const bit_block* bits, row other) const
    {
        return Simd::equal(bits[0], other[0])
            && Simd::equal(bits[1], other[blocks - 1]);
    }

    BOOST_GRAPH_KH_CORE_FLAT degree_type count(const bit_block* bits) const
    {
        return static_cast< degree_type >(Simd::count_common(bits, bits, 1)
            + (blocks == 1 ? 0 : Simd::count_common(bits + 1, bits + 1, 1)));
    }
};

struct narrow_rows
{
    using row = std::uint64_t*;

    std::size_t words;

    row at(bit_block* memory, std::size_t index) const
    {
        return reinterpret_cast< row >(memory) + index * words;
    }

    void fetch(row from) const
    {
        prefetch(from);
        prefetch(from + words - 1);
    }

    void merge(bit_block* bits, row from) const
    {
        for (std::size_t i = 0; i < words; i += 2)
        {
            const std::uint64_t low = from[i], high = from[i + 1];
            bits->word[i] |= low;
            bits->word[i + 1] |= high;
        }
    }

    void store(row into, const bit_block* bits) const
    {
        std::copy_n(bits->word, words, into);
    }

    bool equal(const bit_block* bits, row other) const
    {
        std::uint64_t differing = 0;
        for (std::size_t i = 0; i < words; ++i)
            differing |= bits->word[i] ^ other[i];
        return differing == 0;
    }

    degree_type count(const bit_block* bits) const { return count(bits->word); }

    degree_type count(const std::uint64_t* from) const
    {
        degree_type total = 0;
        for (std::size_t i = 0; i < words; ++i)
            total += count_bits(from[i]);
        return total;
    }
};

/// Calls body(rows) with the form for a slice of that many bits.
template < class Body >
void with_rows(std::size_t bits, simd_level level, const Body& body)
{
    if (bits < block_bits)
        return body(narrow_rows { bits / 64 });
    with_simd(level,
        [&](auto simd) BOOST_GRAPH_KH_CORE_FLAT
        { body(block_rows< decltype(simd) > { bits / block_bits }); });
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
