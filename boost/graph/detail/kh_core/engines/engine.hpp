// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_ENGINE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_ENGINE_HPP

#include <boost/assert.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/work_meter.hpp>
#include <boost/graph/detail/kh_core/search/floored_graph.hpp>
#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

struct deletion
{
    vertex_id vertex;
    /// Its h-degree, or the engine's estimate of it, when the round began.
    degree_type degree;
};

using deletion_list = big_vector< deletion >;

/// Keeps track of h-degrees while a graph is peeled.
class engine
{
public:
    engine() = default;
    engine(const engine&) = delete;
    engine& operator=(const engine&) = delete;
    virtual ~engine() = default;

    /// One round: finds every vertex whose h-degree is at most `limit` now,
    /// appends them to `deleted` in any order, and deletes them. Vertices that
    /// fall to the limit through these deletions wait for the next round.
    /// Limits never decrease.
    virtual void delete_up_to(degree_type limit, deletion_list& deleted) = 0;

    /// After a round that deleted nothing: no h-degree is under this value.
    virtual degree_type least_degree_bound() = 0;
};

/// The size of what is left of a folded graph.
struct graph_counts
{
    std::uint64_t classes;
    std::uint64_t arcs;
};

/// What the planner judges an engine by. None of it depends on the number of
/// threads.
struct engine_counts
{
    graph_counts left;
    ticks spent;
    /// The classes that this work has dealt with: as a rule, those deleted.
    std::uint64_t progress;
    /// The engine's own forecast of the work that is left, or 0 for none.
    ticks forecast = 0;
};

/// The mean work of one kind of step, over the last few hundred.
class recent_cost
{
public:
    void note(ticks spent, std::uint64_t steps)
    {
        if (steps == 0)
            return;
        if (m_steps > remembered_steps)
        {
            m_spent = m_each * (remembered_steps / 2);
            m_steps = remembered_steps / 2;
        }
        m_spent += spent;
        m_steps += steps;
        m_all_steps += steps;
        m_each = m_spent / m_steps;
    }

    /// The mean, or 0 before the first step.
    ticks each() const { return m_each; }

    /// How many steps to take in about that time. A few steps say little about
    /// many, so it is at most four times the steps so far, and four more.
    std::size_t steps_within(ticks time) const
    {
        return std::size_t(
            1 + (std::min)(time / (m_each + 1), 4 * m_all_steps + 3));
    }

private:
    static constexpr std::uint64_t remembered_steps = 256;

    ticks m_spent = 0;
    ticks m_each = 0;
    std::uint64_t m_steps = 0;
    std::uint64_t m_all_steps = 0;
};

/// An engine that the planner may start, and leave between any two calls.
class planned_engine : public engine
{
public:
    /// Does some of the work of the next round, which has that limit, and
    /// returns false while more is left. In between, the planner can change to
    /// another engine. delete_up_to() does whatever is still to do.
    virtual bool prepare(degree_type) { return true; }

    virtual engine_counts counts() = 0;
};

/// The graph that an engine peels: which of its classes are left, and their
/// lists. Removed classes stay in the lists, unless the planner prunes those.
class living_graph
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_alive) >(n);
    }

    /// g must outlive it.
    living_graph(const floored_graph& g, const work_meter& meter)
    : m_folded(g),
      m_meter(meter),
      m_start(meter.spent()),
      m_alive(g.size(), 1),
      m_left { g.size(), g.graph.arcs() }
    {
    }

    const floored_graph& folded() const { return m_folded; }
    const compact_graph& lists() const { return m_folded.graph; }
    const vertex_flags& alive() const { return m_alive; }
    graph_counts left() const { return m_left; }

    /// The work since the engine started.
    ticks spent() const { return m_meter.spent() - m_start; }

    /// The counts for an engine that measures its progress in deletions.
    engine_counts counts() const
    {
        return { m_left, spent(), m_folded.size() - m_left.classes };
    }

    /// Appends each vertex of the class v to the deletions of a round.
    void list_members(
        vertex_id v, degree_type degree, deletion_list& deleted) const
    {
        for (vertex_id member : m_folded.members_of(v))
            deleted.push_back({ member, degree });
    }

    degree_type neighbours_left(vertex_id v) const
    {
        degree_type count = 0;
        for (vertex_id w : lists().neighbours(v))
            count += m_alive[w];
        return count;
    }

    /// Marks v as removed, and returns how many neighbours it had left.
    degree_type remove(vertex_id v)
    {
        BOOST_ASSERT_MSG(m_alive[v], "a class is removed once");
        const degree_type neighbours = neighbours_left(v);
        m_alive[v] = 0;
        --m_left.classes;
        m_left.arcs -= 2 * std::uint64_t(neighbours);
        return neighbours;
    }

private:
    const floored_graph& m_folded;
    const work_meter& m_meter;
    ticks m_start;
    vertex_flags m_alive;
    graph_counts m_left;
};

/// The engines that the planner chooses from.
enum class engine_kind
{
    local,
    two_hop,
    matrix,
    window,
    kept_sketches,
    streamed_sketches
};

constexpr std::size_t engine_kinds = 6;

/// Whether the engine is for that many hops.
inline bool serves(engine_kind kind, std::size_t hops)
{
    if (kind == engine_kind::matrix || kind == engine_kind::window)
        return hops > 2;
    return kind != engine_kind::two_hop || hops == 2;
}

inline bool is_sketch(engine_kind kind)
{
    return kind >= engine_kind::kept_sketches;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
