// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_SOURCES_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_SOURCES_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/search/bit_sums.hpp>
#include <cstdint>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Sums, for each source of a search, the weight of the vertices that it has
/// reached.
class source_weights
{
public:
    /// Adds a vertex of that weight, which the sources in `row` have reached.
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT void add(
        Simd simd, const bit_block& row, degree_type weight)
    {
        // Most weights are 1, and those are added eight at a time.
        simd.copy(m_waiting[m_count], row);
        m_total.add(simd, row, weight - 1);
        if (++m_count < 8)
            return;
        m_total.add_eight(simd, m_waiting);
        m_count = 0;
    }

    /// Writes block_bits sums.
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT void read(Simd simd, std::int32_t* sums)
    {
        while (m_count != 0)
            m_total.add(simd, m_waiting[--m_count], 1);
        m_total.read(simd, sums);
    }

private:
    bit_sums m_total;
    bit_block m_waiting[8];
    std::size_t m_count = 0;
};

/// Writes the weight of each source's ball, after a block_search or a
/// region_search.
template < class Search >
void weigh_sources(const Search& search,
    const big_vector< degree_type >& weight, simd_level level,
    std::int32_t* sums)
{
    with_simd(level,
        [&](auto simd)
        {
            source_weights total;
            search.for_each_row(
                [&](vertex_id v, const bit_block& row) BOOST_GRAPH_KH_CORE_FLAT
                { total.add(simd, row, weight[v]); });
            total.read(simd, sums);
        });
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
