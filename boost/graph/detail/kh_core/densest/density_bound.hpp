// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DENSITY_BOUND_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DENSITY_BOUND_HPP

// A density that no set exceeds.
//
// The pairs of a set are among those that are within h edges in the whole
// graph. Share each of those between its two ends in any way: no set then has
// more pairs than its members have shares. The shares are evened out by the
// method of Frank and Wolfe, after Danisch, Chan and Sozio, "Large scale
// density-friendly graph decomposition via convex programming" (2017).

#include <boost/graph/detail/kh_core/densest/counted_set.hpp>
#include <boost/graph/detail/kh_core/densest/source_blocks.hpp>
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Counts, for each vertex of `order`, those before it that are within h edges.
class earlier_counter
{
public:
    earlier_counter(const compact_graph& g,
        const std::vector< vertex_id >& order,
        const std::vector< vertex_id >& place, std::size_t hops,
        simd_level simd)
    : m_order(order),
      m_place(place),
      m_hops(hops),
      m_simd(simd),
      m_search(g, simd)
    {
    }

    void add(const source_block& block, std::uint64_t* earlier)
    {
        m_search.run(
            { &m_order[block.first], m_order.data() + block.end }, m_hops);
        const bit_block all = block.bits_under(block.end);
        with_simd(m_simd,
            [&](auto simd)
            {
                m_search.for_each_reached(
                    [&](vertex_id v) BOOST_GRAPH_KH_CORE_FLAT
                    {
                        const vertex_id place = m_place[v];
                        if (place == no_vertex || place <= block.first)
                            return;
                        const bit_block before
                            = place < block.end ? block.bits_under(place) : all;
                        earlier[place]
                            += simd.count_common(&m_search.at(v), &before, 1);
                    });
            });
    }

private:
    const std::vector< vertex_id >& m_order;
    const std::vector< vertex_id >& m_place;
    std::size_t m_hops;
    simd_level m_simd;
    block_search m_search;
};

class pair_sharing
{
public:
    /// Each pair starts with a half at each end. `least` is a density that some
    /// set has, and saves the work of proving less.
    pair_sharing(const compact_graph& g, std::size_t hops,
        const std::vector< degree_type >& degree, double least)
    : m_graph(g),
      m_hops(hops),
      m_share(degree.begin(), degree.end()),
      m_place(g.size(), no_vertex),
      m_least(least)
    {
        for (vertex_id v = 0; v < g.size(); ++v)
            if (degree[v] > least)
                m_order.push_back(v);
    }

    double bound(const executor& on)
    {
        double best = sort_and_bound();
        for (std::uint64_t step = 1;
             step <= most_steps && best > m_least * close_enough; ++step)
        {
            give_pairs_to_later_ends(step, on);
            best = (std::min)(best, sort_and_bound());
        }
        return best;
    }

private:
    /// Each costs about as much as counting the h-degrees that are left.
    static constexpr std::uint64_t most_steps = 24;
    /// No sharing proves less than m_least.
    static constexpr double close_enough = 1.01;

    /// A set of s vertices has at most the s largest shares, and a density of
    /// at most (s - 1) / 2.
    double sort_and_bound()
    {
        std::sort(m_order.begin(), m_order.end(),
            [this](vertex_id u, vertex_id v) {
                return m_share[u] != m_share[v] ? m_share[u] > m_share[v]
                                                : u < v;
            });
        double bound = m_least;
        std::uint64_t shares = 0, size = 0;
        for (vertex_id v : m_order)
        {
            shares += m_share[v];
            ++size;
            const std::uint64_t whole_pairs = shares / m_whole;
            bound = (std::max)(bound,
                (std::min)(
                    double(whole_pairs) / double(size), double(size - 1) / 2));
        }
        return bound;
    }

    void give_pairs_to_later_ends(std::uint64_t weight, const executor& on)
    {
        const auto size = static_cast< vertex_id >(m_order.size());
        for (vertex_id i = 0; i < size; ++i)
            m_place[m_order[i]] = i;
        const pair_counts earlier = sum_over_blocks< earlier_counter >(
            size, size, on, m_graph, m_order, m_place, m_hops, on.simd);

        std::uint64_t pairs = 0;
        for (vertex_id i = 0; i < size; ++i)
        {
            m_share[m_order[i]] += weight * earlier[i];
            pairs += earlier[i];
            m_least = (std::max)(m_least, double(pairs) / (i + 1));
        }
        m_whole += weight;

        // The last can keep all their pairs, and raise no density past m_least.
        while (
            !m_order.empty() && double(earlier[m_order.size() - 1]) <= m_least)
        {
            m_place[m_order.back()] = no_vertex;
            m_order.pop_back();
        }
    }

    const compact_graph& m_graph;
    std::size_t m_hops;
    /// A pair is worth m_whole of these.
    pair_counts m_share;
    std::uint64_t m_whole = 2;
    /// The vertices that may still matter, by falling share.
    std::vector< vertex_id > m_order;
    std::vector< vertex_id > m_place;
    double m_least;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
