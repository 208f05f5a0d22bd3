// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_SOURCES_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_SOURCES_HPP

#include <boost/graph/detail/kh_core/search/block_search.hpp>
#include <array>
#include <cstddef>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// A sum for each place in a block. The sums are kept as binary digits, and a
/// block waits at its digit for a second one, so adding costs one full adder.
class place_sums
{
public:
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT void add(
        Simd simd, const bit_block& bits, degree_type amount)
    {
        for_each_bit(amount,
            [&](unsigned digit)
            {
                bit_block carry;
                simd.copy(carry, bits);
                const std::uint64_t was_waiting = m_is_waiting;
                m_is_waiting += std::uint64_t(1) << digit;
                for (; was_waiting >> digit & 1; ++digit)
                    simd.add_three(m_sum[digit], carry, m_waiting[digit]);
                simd.copy(m_waiting[digit], carry);
            });
    }

    /// Writes block_bits sums.
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT void read(Simd simd, std::int32_t* sums) const
    {
        std::fill_n(sums, block_bits, 0);
        for (unsigned digit = 0; digit < 31; ++digit)
            for (std::size_t i = 0; i < block_words; ++i)
            {
                const std::int32_t minus = -(std::int32_t(1) << digit);
                simd.subtract_where(sums + 64 * i, m_sum[digit].word[i], minus);
                if (m_is_waiting >> digit & 1)
                    simd.subtract_where(
                        sums + 64 * i, m_waiting[digit].word[i], minus);
            }
    }

private:
    /// All the amounts together are a number of vertices.
    bit_block m_sum[32] = {};
    bit_block m_waiting[32] = {};
    std::uint64_t m_is_waiting = 0;
};

/// For each of the search's sources, the weight that it has reached.
inline void weigh_sources(const block_search& search,
    const big_vector< degree_type >& weight, simd_level level,
    std::int32_t* sums)
{
    with_simd(level,
        [&](auto simd)
        {
            place_sums total;
            search.for_each_reached(
                [&](vertex_id v) { total.add(simd, search.at(v), weight[v]); });
            total.read(simd, sums);
        });
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
