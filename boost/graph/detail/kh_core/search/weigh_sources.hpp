// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_SOURCES_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_SOURCES_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/search/place_sums.hpp>
#include <cstdint>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// For each source of a search by blocks or in a region, the weight that it has
/// reached. A vertex v counts only for the sources in counts_for(v).
template < class Search, class CountsFor >
void weigh_sources(const Search& search,
    const big_vector< degree_type >& weight, const CountsFor& counts_for,
    simd_level level, std::int32_t* sums)
{
    with_simd(level,
        [&](auto simd)
        {
            // Most weights are 1, and those are added eight at a time.
            place_sums total;
            bit_block waiting[8];
            std::size_t count = 0;
            search.for_each_row(
                [&](vertex_id v, const bit_block& reached)
                    BOOST_GRAPH_KH_CORE_FLAT
                {
                    bit_block row = {};
                    simd.merge_common(row, reached, counts_for(v));
                    simd.copy(waiting[count], row);
                    total.add(simd, row, weight[v] - 1);
                    if (++count == 8)
                    {
                        total.add_eight(simd, waiting);
                        count = 0;
                    }
                });
            while (count != 0)
                total.add(simd, waiting[--count], 1);
            total.read(simd, sums);
        });
}

/// Every vertex counts.
template < class Search >
void weigh_sources(const Search& search,
    const big_vector< degree_type >& weight, simd_level level,
    std::int32_t* sums)
{
    const bit_block all = first_bits(block_bits);
    kh_core::weigh_sources(
        search, weight, [&all](vertex_id) -> const bit_block& { return all; },
        level, sums);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
