// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_WORKER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_WORKER_HPP

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/search/ball_search.hpp>
#include <boost/graph/detail/kh_core/search/region_losses.hpp>
#include <boost/graph/detail/kh_core/search/weigh_sources.hpp>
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

/// The searches that one thread runs for the local engine.
class local_worker
{
public:
    static std::uint64_t bytes(std::uint64_t n, region_capacity regions)
    {
        return ball_search::bytes(n) + region_losses::bytes(n, regions);
    }

    local_worker(const folded_graph& g, std::size_t hops,
        region_capacity regions, worker& own)
    : m_graph(g),
      m_hops(hops),
      m_simd(own.simd()),
      m_single(g, own),
      m_many(g, hops, regions, own)
    {
    }

    /// Shows the searches the graph without the first `count` of `removed`.
    void show(vertex_range removed, std::size_t count)
    {
        while (m_shown != count)
        {
            const bool is_removed = m_shown < count;
            const vertex_id v
                = removed.begin()[is_removed ? m_shown++ : --m_shown];
            m_single.set_removed(v, is_removed);
            m_many.set_removed(v, is_removed);
        }
    }

    struct ball_weight
    {
        degree_type weight;
        bool is_whole;
    };

    /// Of the first of `centres`. It may stop after `enough` vertices.
    ball_weight weigh_first(vertex_range centres, std::size_t enough)
    {
        m_single.look_ahead(centres);
        const degree_type weight
            = m_single.run(centres.front(), m_hops, enough);
        return { weight, m_single.size() <= enough };
    }

    /// Writes the weights of the balls of up to 512 living centres. False if
    /// they do not fit one region.
    bool weigh_together(vertex_range centres, std::int32_t* weights)
    {
        if (!m_many.run(centres))
            return false;
        weigh_sources(m_many, m_graph.weight, m_simd, weights);
        return true;
    }

    /// Calls charge(losers, loss, is_exact) for the ball of the vertex that was
    /// removed at that turn: the i-th loses loss(i), or else at most that. A
    /// leaf had at most one neighbour left, so it breaks no pair.
    template < class Charge >
    void find_losses(vertex_range removed, std::size_t turn, bool is_leaf,
        const Charge& charge)
    {

        const vertex_id u = removed.begin()[turn];
        m_single.look_ahead({ removed.begin() + turn, removed.end() });
        if (!is_leaf)
        {
            show(removed, turn + 1);
            if (m_many.find_losses(u))
                return charge(
                    m_many.losers(),
                    [losses = m_many.losses()](std::size_t i)
                    { return losses[i]; },
                    true);
        }

        // A vertex d edges away loses at most what lies within h - d of u.
        show(removed, turn);
        m_single.run(u, m_hops);
        degree_type most = 0;
        for (std::size_t distance = m_single.depth(), summed = 0; distance > 0;
             --distance)
        {
            const std::size_t beyond
                = is_leaf ? 0 : (std::min)(m_hops - distance, m_single.depth());
            for (; summed <= beyond; ++summed)
                most += m_single.layer_weight(summed);
            charge(
                m_single.layer(distance), [most](std::size_t) { return most; },
                beyond == 0);
        }
    }

private:
    const folded_graph& m_graph;
    std::size_t m_hops;
    simd_level m_simd;
    ball_search m_single;
    region_losses m_many;
    std::size_t m_shown = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
