// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_ROUND_WORKER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_ROUND_WORKER_HPP

#include <boost/graph/detail/kh_core/graph/folded_graph.hpp>
#include <boost/graph/detail/kh_core/search/block_search.hpp>
#include <boost/graph/detail/kh_core/search/broken_pairs.hpp>
#include <boost/graph/detail/kh_core/search/weigh_sources.hpp>
#include <algorithm>
#include <array>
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

/// One thread's work in a round of the scout. It counts balls 512 at a time,
/// and sums what the other balls can lose by the centres that go.
///
/// A ball of radius h is the union of its centre's neighbours' "inner" balls,
/// of radius h - 1. So it loses the deleted vertices in it, and beyond those at
/// most what these inner balls lose.
class round_worker : cache_line_gap
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return block_search::bytes(n) + broken_pairs::bytes(n)
            + bytes_of< decltype(m_loss), decltype(m_inner_loss) >(n);
    }

    /// What a count finds out.
    struct ball
    {
        degree_type degree;
        /// The weight within h - 1 edges.
        degree_type inner_weight;
    };

    round_worker(const folded_graph& g, const big_vector< vertex_id >& turn,
        std::size_t hops, worker& own)
    : m_graph(g),
      m_turn(turn),
      m_hops(hops),
      m_worker(own),
      m_search(g.graph, own),
      m_finder(g.graph, turn, hops - 1),
      m_loss(g.size()),
      m_inner_loss(g.size())
    {
    }

    block_search& search() { return m_search; }

    /// The weights of a block's balls, or a part of them. The first 512 are
    /// within h - 1 edges, and the others within h.
    using weights = std::array< std::uint32_t, 2 * block_bits >;

    /// The centres of a block that are deleted. with_digit[d] has those whose
    /// weight has the binary digit d, and `digits` tells which d occur.
    struct going_centres
    {
        bit_block with_digit[32];
        degree_type digits;
    };

    // A count has four steps: start(), weigh(), judge() and lose(). The second
    // and the last are most of the work, so they come in pieces that any
    // threads may take.

    /// start() goes h - 1 edges from the centres. If it has reached few
    /// vertices by then, it takes the last hop too, and piece 0 does all that
    /// is left.
    void start(vertex_range centres)
    {
        m_search.run(centres, m_hops - 1);
        m_is_sparse = m_search.is_sparse();
        if (!m_is_sparse)
            return;
        weigh_sources(
            m_search, m_graph.weight, m_worker.simd(), m_sparse_inner.data());
        m_search.step();
    }

    /// Adds to `sums` what one of that many pieces of the graph weighs.
    void weigh(
        std::size_t piece, std::size_t pieces, weights& sums, worker& own)
    {
        std::int32_t inner[block_bits], whole[block_bits];
        if (m_is_sparse && piece != 0)
            return;
        if (m_is_sparse)
        {
            std::copy_n(m_sparse_inner.begin(), block_bits, inner);
            weigh_sources(m_search, m_graph.weight, own.simd(), whole);
        }
        else
            with_simd(own.simd(),
                [&](auto simd)
                {
                    source_weights nearer, further;
                    const ticks cost = this->for_each_in_piece(piece, pieces,
                        [&](vertex_id v) BOOST_GRAPH_KH_CORE_FLAT
                        {
                            m_search.step_at(simd, v);
                            if (simd.none(m_search.further_at(v)))
                                return;
                            further.add(simd, m_search.further_at(v),
                                m_graph.weight[v]);
                            if (!simd.none(m_search.at(v)))
                                nearer.add(
                                    simd, m_search.at(v), m_graph.weight[v]);
                        });
                    nearer.read(simd, inner);
                    further.read(simd, whole);
                    own.charge(block_search::ticks_per_arc * cost);
                });
        for (std::size_t i = 0; i < block_bits; ++i)
        {
            sums[i] += degree_type(inner[i]);
            sums[block_bits + i] += degree_type(whole[i]);
        }
    }

    /// Writes the centres' balls to `balls`, and returns those that go: the
    /// centres whose degree is at most the limit.
    going_centres judge(vertex_range centres, const weights& sums,
        degree_type limit, big_vector< ball >& balls) const
    {
        going_centres going = {};
        for (std::size_t i = 0; i < centres.size(); ++i)
        {
            const vertex_id v = centres.begin()[i];
            balls[v]
                = { m_graph.member_degree(v, sums[block_bits + i]), sums[i] };
            if (balls[v].degree > limit)
                continue;
            going.digits |= m_graph.weight[v];
            for_each_bit(m_graph.weight[v],
                [&](unsigned digit) { set_bit(going.with_digit + digit, i); });
        }
        return going;
    }

    /// Notes, for each vertex in one piece of the graph, the weight of the
    /// going centres in its ball. It skips those whose bound is 0 already.
    void lose(std::size_t piece, std::size_t pieces, const going_centres& going,
        const big_vector< degree_type >& bounds)
    {
        if (going.digits == 0 || (m_is_sparse && piece != 0))
            return;
        with_simd(m_worker.simd(),
            [&](auto simd)
            {
                const auto lose_row = [&](vertex_id v, const bit_block& row)
                                          BOOST_GRAPH_KH_CORE_FLAT
                {
                    for_each_bit(bounds[v] == 0 ? 0 : going.digits,
                        [&](unsigned digit)
                        {
                            m_loss[v] += static_cast< degree_type >(
                                simd.count_common(
                                    &row, going.with_digit + digit, 1)
                                << digit);
                        });
                };
                if (m_is_sparse)
                    m_search.for_each_row(lose_row);
                else
                    this->for_each_in_piece(piece, pieces,
                        [&](vertex_id v) BOOST_GRAPH_KH_CORE_FLAT
                        { lose_row(v, m_search.further_at(v)); });
            });
    }

    /// Notes what the inner balls lose by the deletion of u. Its round has the
    /// turns from `first_turn` to under `end_turn`.
    void lose_paths(vertex_id u, degree_type inner_weight, vertex_id first_turn,
        vertex_id end_turn)
    {
        m_finder.find(u, end_turn, m_worker,
            [this](vertex_id s, vertex_id t)
            {
                m_inner_loss[s] += m_graph.weight[t];
                m_inner_loss[t] += m_graph.weight[s];
            });
        // The neighbours lose the whole inner ball of u. But with only one
        // neighbour, all else in that ball is still within h of it.
        const vertex_range around = m_graph.graph.neighbours(u);
        if (std::count_if(around.begin(), around.end(),
                [&](vertex_id w) { return m_turn[w] >= first_turn; })
            > 1)
            m_inner_loss[u] += inner_weight;
    }

    /// Once every deletion is noted: adds what each inner ball loses to the
    /// losses of its centre's neighbours.
    void pass_on_losses()
    {
        for (vertex_id v = 0, n = m_graph.size(); v < n; ++v)
            if (m_inner_loss[v] != 0)
            {
                const degree_type loss
                    = (std::min)(std::exchange(m_inner_loss[v], 0),
                        degree_type(max_vertices));
                for (vertex_id w : m_graph.graph.neighbours(v))
                    m_loss[w] = (std::min)(
                        m_loss[w] + loss, degree_type(max_vertices));
            }
    }

    /// After that, the most that each vertex loses. The caller sets them to 0.
    big_vector< degree_type >& losses() { return m_loss; }

    void forget_losses()
    {
        std::fill(m_loss.begin(), m_loss.end(), 0);
        std::fill(m_inner_loss.begin(), m_inner_loss.end(), 0);
    }

private:
    /// Calls visit(v) for each vertex of one piece, and returns the cost of a
    /// pass over it. Hubs have the lowest numbers, so a piece has runs from all
    /// over the graph.
    template < class Visit >
    BOOST_GRAPH_KH_CORE_FLAT ticks for_each_in_piece(
        std::size_t piece, std::size_t pieces, const Visit& visit) const
    {
        const std::size_t n = m_graph.size(), run = block_bits;
        ticks cost = 0;
        for (std::size_t first = piece * run; first < n; first += pieces * run)
        {
            const auto last = vertex_id((std::min)(first + run, n));
            for (auto v = vertex_id(first); v < last; ++v)
                visit(v);
            cost += pass_cost(m_graph.graph, first, last);
        }
        return cost;
    }

    const folded_graph& m_graph;
    const big_vector< vertex_id >& m_turn;
    std::size_t m_hops;
    worker& m_worker;
    block_search m_search;
    bool m_is_sparse = false;
    std::array< std::int32_t, block_bits > m_sparse_inner = {};
    broken_pairs m_finder;
    big_vector< degree_type > m_loss;
    big_vector< degree_type > m_inner_loss;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
