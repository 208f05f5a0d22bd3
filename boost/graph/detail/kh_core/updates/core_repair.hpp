// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_CORE_REPAIR_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_CORE_REPAIR_HPP

// Keeps core numbers right while single edges come and go, by keeping a proof
// of them. See doc/internals/update_search.adoc.
//
// The proof is a peeling order, in which each vertex has a position and a level
// k. Invariant: within h edges, each vertex reaches
//   (1) at least k others among the vertices of level k or more, and
//   (2) at most k others among the vertices that come after it.
// By (1) no level is above the core number, and by (2) none is under it.
//
// Removing an edge can break only (1), and adding one only (2). Each vertex
// keeps a bound on both counts, so most changes need few searches. A vertex
// whose bound fails is counted. If the count fails too, the vertex moves to
// another level. That changes the counts of the vertices near it, whose bounds
// are adjusted in the same way.
//
// A vertex that fails (2) may still not belong to the next level: that depends
// on who else rises. So it moves up "on trial", and comes back if it fails (1)
// once the whole level has been dealt with.

#include <boost/graph/detail/kh_core/updates/position_search.hpp>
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
        return bytes_of< decltype(m_position), decltype(m_bounds) >(n)
            + position_search::bytes(n);
    }

    /// The memory for the lists of a repair. They seldom hold all vertices, so
    /// three of the largest entries for each vertex stand for all of them.
    static std::uint64_t list_bytes(std::uint64_t n)
    {
        return 3 * bytes_of< decltype(m_may_rise)::container_type >(n);
    }

    core_repair(changing_graph& g, std::size_t hops)
    : m_graph(g),
      m_hops(hops),
      m_search(g, m_position)
    {
    }

    degree_type core(vertex_id v) const { return level_of(m_position[v]); }

    /// Whether the bounds of v prove both parts of the invariant.
    bool is_proved(vertex_id v) const
    {
        return m_bounds[v].least_in_core >= core(v)
            && m_bounds[v].most_later <= core(v);
    }

    /// Returns the vertices that have moved since the last call, with repeats.
    std::vector< vertex_id > take_moved() { return std::exchange(m_moved, {}); }

    void set_capacity(std::size_t vertices)
    {
        kh_core::set_capacity(m_position, vertices);
        kh_core::set_capacity(m_bounds, vertices);
        m_search.set_capacity(vertices);
    }

    /// Call it before a new peel, whose vertices then go to append() in order.
    void start_anew()
    {
        m_position.resize(m_graph.size());
        m_bounds.resize(m_graph.size());
        m_search.reset();
        m_trials = decltype(m_trials)();
        m_may_fall = decltype(m_may_fall)();
        m_may_rise = {};
        m_first_turn = m_last_turn = turn_bits / 4;
    }

    /// Puts v at the end of that level. There it reaches at most `level` later
    /// vertices, and the caller knows that it reaches as many in its core.
    void append(vertex_id v, degree_type level)
    {
        m_position[v] = start_of(level) + ++m_last_turn;
        m_bounds[v] = { level, level, false };
    }

    /// Takes in the vertices that are new, and have no edges yet.
    void add_vertices()
    {
        const auto first = static_cast< vertex_id >(m_position.size());
        m_position.resize(m_graph.size());
        m_bounds.resize(m_graph.size());
        m_search.grow();
        for (vertex_id v = first; v < m_graph.size(); ++v)
            append(v, 0);
    }

    /// insert() and erase() change the graph and repair the order. They give up
    /// and return false if the worker's total passes `most_work`, or if the
    /// turns run out. start_anew() must then follow.
    bool insert(vertex_id u, vertex_id v, worker& own, ticks most_work)
    {
        allow(own, most_work);
        for_each_affected(u, v, 0,
            [this](vertex_id w, degree_type gain) { note_gain(w, gain); });
        m_graph.link(u, v);
        while (!m_may_rise.empty() && can_go_on())
            raise_level(level_of(m_may_rise.top().first));
        return can_go_on();
    }

    bool erase(vertex_id u, vertex_id v, worker& own, ticks most_work)
    {
        allow(own, most_work);
        m_graph.unlink(u, v);
        for_each_affected(u, v, turn_bits,
            [this](vertex_id w, degree_type loss) { note_loss(w, loss); });
        lower_levels(false);
        return can_go_on();
    }

private:
    struct bounds
    {
        /// A lower bound on count (1): the others that it reaches in its own
        /// core.
        degree_type least_in_core;
        /// An upper bound on count (2): those that it reaches among the later
        /// positions.
        degree_type most_later;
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
            && m_last_turn < turn_bits - 1;
    }

    static degree_type ball_size(
        const std::vector< degree_type >& sizes, std::size_t radius)
    {
        return sizes[(std::min)(radius, sizes.size() - 1)];
    }

    /// Calls affect(w, most) for each w whose count the edge (u, v) changes, by
    /// at most `most`. The edge must be absent now. It matters to w only if
    /// both its ends are in the set that w counts in. `turn_mask` is 0 for
    /// count (2), which goes by positions, and turn_bits for count (1), which
    /// goes by levels.
    template < class Affect >
    void for_each_affected(
        vertex_id u, vertex_id v, position_type turn_mask, const Affect& affect)
    {
        const position_type cap
            = (std::min)(m_position[u], m_position[v]) | turn_mask;
        std::vector< position_search::witness > affected[2];
        std::vector< degree_type > sizes[2];
        for (int end = 0; end < 2; ++end)
        {
            const vertex_id centre = end == 0 ? u : v;
            m_search.find_last_reach(centre, m_hops - 1, 0, cap, turn_mask);
            affected[end] = m_search.witnesses();
            sizes[end] = m_search.ball_sizes();
            if ((m_position[centre] | turn_mask) == cap)
                affected[end].push_back({ centre, 0 });
        }
        for (int end = 0; end < 2; ++end)
            for (const auto& one : affected[end])
                affect(one.vertex,
                    ball_size(sizes[1 - end], m_hops - 1 - one.hops));
    }

    /// Count (1) of v may have fallen by `loss`. Lists v if its bound no longer
    /// proves it.
    void note_loss(vertex_id v, degree_type loss)
    {
        degree_type& least = m_bounds[v].least_in_core;
        const bool was_sure = least >= core(v);
        least -= (std::min)(least, loss);
        if (was_sure && least < core(v))
            m_may_fall.push_back(v);
    }

    /// Count (2) of v may have risen by `gain`. Lists v if its bound no longer
    /// proves it.
    void note_gain(vertex_id v, degree_type gain)
    {
        degree_type& most = m_bounds[v].most_later;
        const bool was_sure = most <= core(v);
        most = (std::min)(most + gain, degree_type(unknown));
        if (was_sure && most > core(v))
            m_may_rise.emplace(m_position[v], v);
    }

    /// Recounts the vertices that may fail (1), and moves down those that do.
    /// With `trials_only`, only vertices on trial move, and only they are
    /// affected: no other vertex has counted on one that is on trial.
    void lower_levels(bool trials_only)
    {
        for (std::size_t i = 0; i < m_may_fall.size() && can_go_on(); ++i)
        {
            const vertex_id v = m_may_fall[i];
            const degree_type old = core(v);
            const degree_type reached
                = m_search.count(v, m_hops, start_of(old), old + old / 4 + 4);
            m_bounds[v].least_in_core = reached;
            if (reached >= old)
                continue;

            // It falls no lower than the count that it has just shown, or from
            // a trial back to its old level.
            const degree_type least = trials_only ? old - 1 : reached;
            m_search.find_last_reach(v, m_hops, start_of(least + 1),
                start_of(old) | turn_bits, turn_bits);
            const degree_type level = (std::max)(least, m_search.best_level());
            append(v, level);
            m_moved.push_back(v);
            for (const auto& w : m_search.witnesses())
                if (core(w.vertex) > level
                    && (!trials_only || m_bounds[w.vertex].is_on_trial))
                    note_loss(w.vertex,
                        ball_size(m_search.ball_sizes(), m_hops - w.hops));
        }
        m_may_fall.clear();
    }

    /// Recounts, in order, the vertices of one level that may fail (2). One
    /// that does moves to the start of the next level, on trial, or of a higher
    /// level that it has for certain. Then the trials are judged.
    void raise_level(degree_type level)
    {
        while (!m_may_rise.empty() && level_of(m_may_rise.top().first) == level
            && can_go_on())
        {
            const position_type old = m_may_rise.top().first;
            const vertex_id v = m_may_rise.top().second;
            m_may_rise.pop();
            if (old != m_position[v])
                continue;
            m_bounds[v].most_later = m_search.count(v, m_hops, old, level);
            if (m_bounds[v].most_later <= level)
                continue;

            m_search.find_last_reach(v, m_hops, old, ~position_type(0), 0);
            const degree_type next
                = (std::max)(level + 1, m_search.best_level());
            m_position[v] = start_of(next) + --m_first_turn;
            m_moved.push_back(v);
            m_bounds[v] = { next, next, next == level + 1 };
            note_gain(v, unknown);
            if (next == level + 1)
            {
                m_trials.push_back(v);
                note_loss(v, unknown);
            }
            for (const auto& w : m_search.witnesses())
                if (m_position[w.vertex] < m_position[v])
                    note_gain(w.vertex,
                        ball_size(m_search.ball_sizes(), m_hops - w.hops));
        }
        lower_levels(true);
        for (vertex_id v : m_trials)
            m_bounds[v].is_on_trial = false;
        m_trials.clear();
    }

    changing_graph& m_graph;
    std::size_t m_hops;
    big_vector< position_type > m_position;
    big_vector< bounds > m_bounds;
    position_search m_search;
    position_type m_first_turn = 0;
    position_type m_last_turn = 0;
    worker* m_worker = nullptr;
    ticks m_most_work = 0;

    std::vector< vertex_id > m_may_fall;
    std::priority_queue< std::pair< position_type, vertex_id >,
        std::vector< std::pair< position_type, vertex_id > >, std::greater<> >
        m_may_rise;
    std::vector< vertex_id > m_trials;
    std::vector< vertex_id > m_moved;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
