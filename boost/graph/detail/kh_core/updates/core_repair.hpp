// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_CORE_REPAIR_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_CORE_REPAIR_HPP

// Keeps core numbers right while single edges come and go, by keeping a proof.
//
// Each vertex has a rank in a peeling order, which includes its core number k.
// The numbers are right if each vertex reaches
//   - at least k others among those of level k or more (so none is too high),
//   and
//   - at most k others among those of a higher rank (so none is too low).
// A deletion can break only the first, and an insertion only the second. Bounds
// on both counts spare most searches, and a vertex that moves passes the doubt
// on to those whose counts it was in.

#include <boost/graph/detail/kh_core/updates/ranked_search.hpp>
#include <algorithm>
#include <cstdint>
#include <functional>
#include <queue>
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

class core_repair
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_rank), decltype(m_bounds) >(n)
            + ranked_search::bytes(n);
    }

    /// What the lists of a repair are allowed. They seldom hold all vertices,
    /// so the three with the largest entries stand for all.
    static std::uint64_t list_bytes(std::uint64_t n)
    {
        return 3 * bytes_of< decltype(m_suspects)::container_type >(n);
    }

    core_repair(changing_graph& g, std::size_t hops)
    : m_graph(g),
      m_hops(hops),
      m_search(g, m_rank)
    {
    }

    degree_type core(vertex_id v) const { return level_of(m_rank[v]); }

    /// Those whose rank has changed, with repeats.
    std::vector< vertex_id > take_moved() { return std::exchange(m_moved, {}); }

    void set_capacity(std::size_t vertices)
    {
        kh_core::set_capacity(m_rank, vertices);
        kh_core::set_capacity(m_bounds, vertices);
        m_search.set_capacity(vertices);
    }

    /// Before a peel, whose vertices then go to append() in order.
    void start_anew()
    {
        m_rank.resize(m_graph.size());
        m_bounds.resize(m_graph.size());
        m_search.reset();
        m_trials = decltype(m_trials)();
        m_doubts = decltype(m_doubts)();
        m_suspects = {};
        m_first_turn = m_last_turn = last_turn / 4;
    }

    void append(vertex_id v, degree_type level)
    {
        m_rank[v] = start_of(level) + ++m_last_turn;
        m_bounds[v] = { level, level, false };
    }

    /// Takes in the vertices that are new, and have no edges yet.
    void add_vertices()
    {
        const auto first = static_cast< vertex_id >(m_rank.size());
        m_rank.resize(m_graph.size());
        m_bounds.resize(m_graph.size());
        m_search.grow();
        for (vertex_id v = first; v < m_graph.size(); ++v)
            append(v, 0);
    }

    /// Each changes the graph and the ranks. If what the worker has spent
    /// passes `most_work`, or the turns run out, it returns false, and
    /// start_anew() must follow.
    bool insert(vertex_id u, vertex_id v, worker& own, ticks most_work)
    {
        allow(own, most_work);
        for_each_user_of_edge(u, v, 0,
            [this](vertex_id w, degree_type gain) { suspect(w, gain); });
        m_graph.link(u, v);
        while (!m_suspects.empty() && can_go_on())
            raise_level(level_of(m_suspects.top().first));
        return can_go_on();
    }

    bool erase(vertex_id u, vertex_id v, worker& own, ticks most_work)
    {
        allow(own, most_work);
        m_graph.unlink(u, v);
        for_each_user_of_edge(u, v, last_turn,
            [this](vertex_id w, degree_type loss) { doubt(w, loss); });
        lower_doubted(false);
        return can_go_on();
    }

private:
    struct bounds
    {
        /// Of the others that it reaches in its own core.
        degree_type least_in_core;
        /// Of those that it reaches among the higher ranks.
        degree_type most_in_turn;
        /// It was raised by one level on trial.
        bool is_on_trial;
    };

    static constexpr degree_type unknown = max_vertices;

    void allow(worker& own, ticks most_work)
    {
        m_search.charge_to(own);
        m_worker = &own;
        m_most_work = most_work;
    }

    bool can_go_on() const
    {
        return m_worker->spent() <= m_most_work && m_first_turn > 1
            && m_last_turn < last_turn - 1;
    }

    static degree_type ball_size(
        const std::vector< degree_type >& sizes, std::size_t radius)
    {
        return sizes[(std::min)(radius, sizes.size() - 1)];
    }

    /// Calls charge(w, most) for each w whose count the edge, which is absent
    /// now, changes by up to `most`. It matters only while both ends are there.
    template < class Charge >
    void for_each_user_of_edge(
        vertex_id u, vertex_id v, rank_type blur, const Charge& charge)
    {
        const rank_type cap = (std::min)(m_rank[u], m_rank[v]) | blur;
        std::vector< ranked_search::witness > users[2];
        std::vector< degree_type > sizes[2];
        for (int end = 0; end < 2; ++end)
        {
            const vertex_id centre = end == 0 ? u : v;
            m_search.widen(centre, m_hops - 1, 0, cap, blur);
            users[end] = m_search.witnesses();
            sizes[end] = m_search.ball_sizes();
            if ((m_rank[centre] | blur) == cap)
                users[end].push_back({ centre, 0 });
        }
        for (int end = 0; end < 2; ++end)
            for (const auto& user : users[end])
                charge(user.vertex,
                    ball_size(sizes[1 - end], m_hops - 1 - user.hops));
    }

    void doubt(vertex_id v, degree_type loss)
    {
        degree_type& least = m_bounds[v].least_in_core;
        const bool was_sure = least >= core(v);
        least -= (std::min)(least, loss);
        if (was_sure && least < core(v))
            m_doubts.push_back(v);
    }

    void suspect(vertex_id v, degree_type gain)
    {
        degree_type& most = m_bounds[v].most_in_turn;
        const bool was_sure = most <= core(v);
        most = (std::min)(most + gain, degree_type(unknown));
        if (was_sure && most > core(v))
            m_suspects.emplace(m_rank[v], v);
    }

    /// Those on trial were never in the bounds of the others.
    void lower_doubted(bool trials_only)
    {
        for (std::size_t i = 0; i < m_doubts.size() && can_go_on(); ++i)
        {
            const vertex_id v = m_doubts[i];
            const degree_type old = core(v);
            const degree_type reached
                = m_search.count(v, m_hops, start_of(old), old + old / 4 + 4);
            m_bounds[v].least_in_core = reached;
            if (reached >= old)
                continue;

            // It keeps at least the level that it has just shown.
            const degree_type least = trials_only ? old - 1 : reached;
            m_search.widen(v, m_hops, start_of(least + 1),
                start_of(old) | last_turn, last_turn);
            const degree_type level = (std::max)(least, m_search.best_level());
            append(v, level);
            m_moved.push_back(v);
            for (const auto& w : m_search.witnesses())
                if (core(w.vertex) > level
                    && (!trials_only || m_bounds[w.vertex].is_on_trial))
                    doubt(w.vertex,
                        ball_size(m_search.ball_sizes(), m_hops - w.hops));
        }
        m_doubts.clear();
    }

    /// Whoever reaches too many at its turn goes to the start of the next level
    /// on trial, or of a higher one that it has for certain.
    void raise_level(degree_type level)
    {
        while (!m_suspects.empty() && level_of(m_suspects.top().first) == level
            && can_go_on())
        {
            const rank_type old = m_suspects.top().first;
            const vertex_id v = m_suspects.top().second;
            m_suspects.pop();
            if (old != m_rank[v])
                continue;
            m_bounds[v].most_in_turn = m_search.count(v, m_hops, old, level);
            if (m_bounds[v].most_in_turn <= level)
                continue;

            m_search.widen(v, m_hops, old, ~rank_type(0), 0);
            const degree_type next
                = (std::max)(level + 1, m_search.best_level());
            m_rank[v] = start_of(next) + --m_first_turn;
            m_moved.push_back(v);
            m_bounds[v] = { next, next, next == level + 1 };
            suspect(v, unknown);
            if (next == level + 1)
            {
                m_trials.push_back(v);
                doubt(v, unknown);
            }
            for (const auto& w : m_search.witnesses())
                if (m_rank[w.vertex] < m_rank[v])
                    suspect(w.vertex,
                        ball_size(m_search.ball_sizes(), m_hops - w.hops));
        }
        lower_doubted(true);
        for (vertex_id v : m_trials)
            m_bounds[v].is_on_trial = false;
        m_trials.clear();
    }

    changing_graph& m_graph;
    std::size_t m_hops;
    big_vector< rank_type > m_rank;
    big_vector< bounds > m_bounds;
    ranked_search m_search;
    rank_type m_first_turn = 0;
    rank_type m_last_turn = 0;
    worker* m_worker = nullptr;
    ticks m_most_work = 0;

    std::vector< vertex_id > m_doubts;
    std::priority_queue< std::pair< rank_type, vertex_id >,
        std::vector< std::pair< rank_type, vertex_id > >, std::greater<> >
        m_suspects;
    std::vector< vertex_id > m_trials;
    std::vector< vertex_id > m_moved;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
