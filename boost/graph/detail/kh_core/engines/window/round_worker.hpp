// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_ROUND_WORKER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_ROUND_WORKER_HPP

#include <boost/graph/detail/kh_core/graph/folded_graph.hpp>
#include <boost/graph/detail/kh_core/search/block_search.hpp>
#include <boost/graph/detail/kh_core/search/broken_pairs.hpp>
#include <boost/graph/detail/kh_core/search/weigh_sources.hpp>
#include <algorithm>
#include <cstdint>
#include <utility>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// One thread's part in a round: it counts balls 512 at a time, and sums what
/// the others can lose by those that go.
///
/// A ball loses the deleted vertices in it, and at most what the (h - 1)-balls
/// of its centre's neighbours lose.
class round_worker : cache_line_gap
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return arrays_bytes(n, { 64, 64, 1, 4, 4, 4 })
            + in_pages(broken_pairs::bytes(n), 1);
    }

    /// What a count finds out.
    struct ball
    {
        degree_type degree;
        /// Within h - 1 edges.
        degree_type inner_weight;
    };

    round_worker(const folded_graph& g, const big_vector< vertex_id >& turn,
        std::size_t hops, simd_level simd)
    : m_graph(g),
      m_turn(turn),
      m_hops(hops),
      m_simd(simd),
      m_search(g.graph, simd),
      m_finder(g.graph, turn, hops - 1),
      m_loss(g.size()),
      m_inner_loss(g.size())
    {
    }

    block_search& search() { return m_search; }

    /// Counts a block of centres into `balls`. Those at or under the limit are
    /// lost to each vertex in their balls that has a bound to lower.
    void count(vertex_range centres, degree_type limit,
        const big_vector< degree_type >& bounds, big_vector< ball >& balls)
    {
        std::int32_t inner[block_bits];
        std::int32_t whole[block_bits];
        m_search.run(centres, m_hops - 1);
        weigh_sources(m_search, m_graph.weight, m_simd, inner);
        m_search.step();
        weigh_sources(m_search, m_graph.weight, m_simd, whole);

        // For each binary digit, those that go and have it in their weight.
        bit_block going[32] = {};
        degree_type digits = 0;
        for (std::size_t i = 0; i < centres.size(); ++i)
        {
            const vertex_id v = centres.begin()[i];
            balls[v] = { m_graph.member_degree(v, degree_type(whole[i])),
                degree_type(inner[i]) };
            if (balls[v].degree > limit)
                continue;
            digits |= m_graph.weight[v];
            for_each_bit(m_graph.weight[v],
                [&](unsigned digit) { set_bit(going + digit, i); });
        }
        if (digits != 0)
            lose_sources(going, digits, bounds);
    }

    /// Notes what the (h - 1)-balls lose by u, one of a round whose turns run
    /// from `first_turn` to under `end_turn`.
    void lose_paths(vertex_id u, degree_type inner_weight, vertex_id first_turn,
        vertex_id end_turn)
    {
        m_finder.find(u, end_turn,
            [this](vertex_id s, vertex_id t)
            {
                m_inner_loss[s] += m_graph.weight[t];
                m_inner_loss[t] += m_graph.weight[s];
            });
        // A leaf has nothing that its neighbour does not have.
        const vertex_range around = m_graph.graph.neighbours(u);
        if (std::count_if(around.begin(), around.end(),
                [&](vertex_id w) { return m_turn[w] >= first_turn; })
            > 1)
            m_inner_loss[u] += inner_weight;
    }

    /// Takes the round's losses off the bounds.
    void charge(big_vector< degree_type >& bounds)
    {
        const auto lower = [&bounds](vertex_id v, degree_type loss)
        { bounds[v] -= (std::min)(bounds[v], loss); };
        for (vertex_id v = 0, n = m_graph.size(); v < n; ++v)
            lower(v, m_loss[v]);
        for (vertex_id v = 0, n = m_graph.size(); v < n; ++v)
            if (m_inner_loss[v] != 0)
                for (vertex_id w : m_graph.graph.neighbours(v))
                    lower(w, m_inner_loss[v]);
        forget_losses();
    }

    void forget_losses()
    {
        std::fill(m_loss.begin(), m_loss.end(), 0);
        std::fill(m_inner_loss.begin(), m_inner_loss.end(), 0);
    }

    /// Arcs read so far.
    std::uint64_t work() const { return m_search.work() + m_finder.work(); }

private:
    void lose_sources(const bit_block* sources, degree_type digits,
        const big_vector< degree_type >& bounds)
    {
        with_simd(m_simd,
            [&](auto simd)
            {
                m_search.for_each_reached(
                    [&](vertex_id v)
                    {
                        for_each_bit(bounds[v] == 0 ? 0 : digits,
                            [&](unsigned digit)
                            {
                                m_loss[v] += static_cast< degree_type >(
                                    simd.count_common(
                                        &m_search.at(v), sources + digit, 1)
                                    << digit);
                            });
                    });
            });
    }

    const folded_graph& m_graph;
    const big_vector< vertex_id >& m_turn;
    std::size_t m_hops;
    simd_level m_simd;
    block_search m_search;
    broken_pairs m_finder;
    big_vector< degree_type > m_loss;
    big_vector< degree_type > m_inner_loss;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
