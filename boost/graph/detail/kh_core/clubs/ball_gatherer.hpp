// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_BALL_GATHERER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_BALL_GATHERER_HPP

#include <boost/graph/detail/kh_core/graph/breadth_first.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/work_meter.hpp>
#include <cstdint>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Lists balls, and copies them, in time that follows their size.
class ball_gatherer
{
public:
    ball_gatherer(const compact_graph& g, worker& own)
    : m_graph(g),
      m_worker(own),
      m_place(g.size(), no_vertex)
    {
    }

    /// The admitted vertices within `radius` of the centres, which come first.
    template < class Admits >
    const std::vector< vertex_id >& gather(
        const std::vector< vertex_id >& centres, std::size_t radius,
        const Admits& admits)
    {
        for (vertex_id v : m_ball)
            m_place[v] = no_vertex;
        m_ball = centres;
        vertex_id places = 0;
        for (vertex_id v : centres)
            m_place[v] = places++;
        const search_extent found = search_breadth_first(
            m_graph, m_ball,
            [&](vertex_id w)
            {
                if (m_place[w] != no_vertex || !admits(w))
                    return false;
                m_place[w] = places++;
                return true;
            },
            radius);
        count_work(found.expanded);
        return m_ball;
    }

    /// The subgraph on the last ball, in its order.
    compact_graph copy()
    {
        count_work(m_ball.size());
        compact_graph result;
        for (vertex_id v : m_ball)
        {
            for (vertex_id w : m_graph.neighbours(v))
                if (m_place[w] != no_vertex)
                    result.targets.push_back(m_place[w]);
            result.offsets.push_back(result.targets.size());
        }
        return result;
    }

private:
    /// An arc is read with a branch and a likely cache miss.
    static constexpr std::uint64_t ticks_per_arc = 4;

    /// For reading the first lists of the ball.
    void count_work(std::size_t lists)
    {
        for (std::size_t i = 0; i < lists; ++i)
            m_worker.charge(ticks_per_arc
                * (m_graph.degree(m_ball[i]) + arcs_per_vertex_visit));
    }

    const compact_graph& m_graph;
    worker& m_worker;
    big_vector< vertex_id > m_place;
    std::vector< vertex_id > m_ball;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
