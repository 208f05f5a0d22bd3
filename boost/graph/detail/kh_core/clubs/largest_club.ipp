// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LARGEST_CLUB_IPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LARGEST_CLUB_IPP

// A ball of half the diameter is a club. A larger one, of s vertices, lies in
// the (s - 1)-core, so only the cores from the ball's size on are peeled. The
// first of its members to be peeled reaches all the others at that time, so
// each vertex gives a small graph to search: its ball in what is then left.

#include <boost/graph/detail/kh_core/clubs/ball_gatherer.hpp>
#include <boost/graph/detail/kh_core/clubs/club_search.hpp>
#include <boost/graph/detail/kh_core/clubs/largest_club.hpp>
#include <boost/graph/detail/kh_core/questions/count_h_degrees.hpp>
#include <boost/graph/detail/kh_core/questions/upper_levels.hpp>
#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

class club_finder
{
public:
    club_finder(const compact_graph& g, const request& asked)
    : m_graph(g),
      m_asked(asked),
      m_balls(g, asked.on.caller()),
      m_place(g.size(), no_vertex),
      m_budget(asked.on.meter(), 0)
    {
    }

    bounded_club run()
    {
        take_largest_ball();
        work_meter& meter = m_asked.on.meter();
        const ticks before = meter.spent();
        peel_from(best_size());
        const ticks share = least_budget + (meter.spent() - before)
            + ticks_per_arc * pass_cost(m_graph);
        m_budget
            = work_budget(meter, times(share, m_asked.options.search_effort));
        meter.begin(kh_core_stage::searching, m_budget.left());

        take_core_that_is_a_club();
        vertex_id size = best_size();
        grow_backbone();
        dive_into_cores();
        while (size < best_size())
        {
            size = best_size();
            grow(m_best);
        }
        std::size_t next = best_size();
        while (may_improve(next) && search_around(next))
            ++next;
        const std::size_t bound
            = may_improve(next) ? m_core[m_order[next]] + 1 : best_size();
        return { std::move(m_best), bound };
    }

private:
    /// Ticks. They settle most graphs of a hundred vertices.
    static constexpr ticks least_budget = 12000000;
    /// Of the graph, for the search and for the edges' balls.
    static constexpr ticks ticks_per_arc = 8;

    /// A dive counts about this many times.
    static constexpr ticks fills_per_dive = 8;
    /// A count ends when its rows stop growing, mostly by this hop.
    static constexpr std::size_t most_costly_hops = 8;
    /// A backbone has one in this many of a ball. Of a twentieth to the whole,
    /// a fifth to a half did best on social graphs.
    static constexpr vertex_id backbone_divisor = 4;

    vertex_id best_size() const
    {
        return static_cast< vertex_id >(m_best.size());
    }

    /// Whether a larger club can start at that place, or a later one.
    bool may_improve(std::size_t place) const
    {
        return place < m_order.size() && m_core[m_order[place]] >= best_size();
    }

    /// Around a vertex or, if h is odd, an edge.
    void take_largest_ball()
    {
        const std::size_t radius = m_asked.hops / 2;
        request inner = m_asked;
        inner.hops = (std::max)(radius, std::size_t(1));
        const std::vector< degree_type > size = count_h_degrees(m_graph, inner);
        vertex_array centres = first_vertices(m_graph.size());
        sort_by_falling(centres, [&size](vertex_id v) { return size[v]; });

        const auto anyone = [](vertex_id) { return true; };
        m_centres = { centres[0] };
        m_best = m_balls.gather(m_centres, radius, anyone);
        if (m_asked.hops % 2 == 0)
            return;
        const work_budget budget(
            m_asked.on.meter(), ticks_per_arc * pass_cost(m_graph));
        for (vertex_id u : centres)
            for (vertex_id v : m_graph.neighbours(u))
            {
                if ((radius == 0 ? 2 : 2 * size[u]) <= best_size()
                    || budget.is_used_up())
                    return;
                m_asked.on.caller().charge(1);
                if (size[v] > size[u] || size[u] + size[v] <= best_size())
                    continue;
                const auto& ball = m_balls.gather({ u, v }, radius, anyone);
                if (ball.size() <= best_size())
                    continue;
                m_best = ball;
                m_centres = { u, v };
            }
    }

    /// Lists the `first` core, the last to be peeled first.
    void peel_from(degree_type first)
    {

        m_core.resize(m_graph.size());
        peel_levels(m_graph, m_asked, vertex_flags(m_graph.size(), 1), first,
            max_vertices,
            [&](vertex_range run, degree_type core)
            {
                for (vertex_id v : run)
                    if ((m_core[v] = core) >= first)
                        m_order.push_back(v);
            });
        std::reverse(m_order.begin(), m_order.end());
        for (vertex_id i = 0; i < m_order.size(); ++i)
            m_place[m_order[i]] = i;
    }

    /// A connected part of the k-core with k + 1 vertices.
    void take_core_that_is_a_club()
    {
        vertex_flags is_seen(m_graph.size());
        for (std::size_t i = 0; may_improve(i); ++i)
        {
            const degree_type top = m_core[m_order[0]];
            if (m_core[m_order[i]] < top)
                return;
            if (is_seen[m_order[i]])
                continue;
            const auto& part = m_balls.gather({ m_order[i] }, max_vertices,
                [&](vertex_id v) { return m_core[v] == top; });
            for (vertex_id v : part)
                is_seen[v] = 1;
            if (part.size() == top + 1)
                m_best = part;
        }
    }

    /// Around the last vertex, in ever longer ends of the order.
    void dive_into_cores()
    {
        const ticks reserve = m_budget.left() / 4;
        for (std::size_t end = best_size() + best_size() / 4 + 1;
             may_improve(0) && m_budget.left() > reserve; end += end / 2)
        {
            const bool searched = search(ball_of(0, end), fills_per_dive,
                [](club_search& inside)
                {
                    inside.dive();
                    return true;
                });
            if (!searched || !may_improve(end))
                return;
        }
    }

    /// The best-connected part of the ball is a club too. It carries most of
    /// the paths, and far more vertices reach all of it.
    void grow_backbone()
    {
        if (m_asked.hops == 1 || !may_improve(0))
            return;
        std::vector< degree_type > degree;
        degree.reserve(m_best.size());
        for (vertex_id v : m_best)
            degree.push_back(m_graph.degree(v));
        const auto least = degree.begin() + best_size() / backbone_divisor;
        std::nth_element(degree.begin(), least, degree.end(), std::greater<>());
        const std::vector< vertex_id > backbone
            = m_balls.gather(m_centres, m_asked.hops / 2,
                [&](vertex_id v) { return m_graph.degree(v) >= *least; });
        grow(backbone);
    }

    void grow(const std::vector< vertex_id >& club)
    {
        const auto size = static_cast< vertex_id >(club.size());
        if (may_improve(0))
            search(m_balls.gather(club, 1,
                       [&](vertex_id v) { return m_core[v] >= best_size(); }),
                1,
                [size](club_search& inside)
                {
                    inside.grow(size);
                    return true;
                });
    }

    bool search_around(std::size_t place)
    {
        return m_budget.left() != 0
            && search(ball_of(place, place), fills_per_dive,
                [](club_search& inside) { return inside.branch(); });
    }

    /// Of the vertex at `place`, among the first `end` of the order.
    const std::vector< vertex_id >& ball_of(std::size_t place, std::size_t end)
    {
        return m_balls.gather({ m_order[place] }, m_asked.hops,
            [&](vertex_id v)
            { return m_place[v] < end && m_core[v] >= best_size(); });
    }

    /// Calls method(search) on the last ball. False if that fails, or there is
    /// no memory, or no time for that many counts.
    template < class Method >
    bool search(
        const std::vector< vertex_id >& ball, ticks fills, const Method& method)
    {
        if (ball.size() <= best_size())
            return true;
        if (resident_bytes(m_graph.size(), m_graph.arcs())
                + 3
                    * graph_bytes(ball.size(),
                        (std::min< std::uint64_t >)(m_graph.arcs(),
                            ball.size() * ball.size()))
                + club_search::bytes(ball.size())
            > m_asked.options.memory_limit)
            return false;
        const compact_graph g = m_balls.copy();
        if (reach_matrix::fill_cost(
                g, (std::min)(m_asked.hops, std::size_t(most_costly_hops)))
            > m_budget.left() / fills)
            return false;

        club_search inside(
            g, m_asked.hops, best_size(), m_budget, m_asked.on.caller());
        const bool finished = method(inside);

        if (!inside.best().empty())
        {
            m_best = inside.best();
            for (vertex_id& v : m_best)
                v = ball[v];
        }
        return finished;
    }

    const compact_graph& m_graph;
    const request& m_asked;
    ball_gatherer m_balls;
    std::vector< vertex_id > m_best;
    /// Of the largest ball.
    std::vector< vertex_id > m_centres;
    std::vector< vertex_id > m_order;
    big_vector< vertex_id > m_place;
    big_vector< degree_type > m_core;
    work_budget m_budget;
};

BOOST_GRAPH_KH_CORE_DECL bounded_club largest_club(
    const compact_graph& g, request asked)
{
    if (g.size() == 0)
        return {};
    asked.options.memory_limit -= club_bytes(g.size());
    return club_finder(g, asked).run();
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
