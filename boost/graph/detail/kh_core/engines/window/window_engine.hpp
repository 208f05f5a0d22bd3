// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WINDOW_ENGINE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WINDOW_ENGINE_HPP

// The engine for large neighbourhoods when the matrix does not fit. Exact, in
// memory that is linear in n.
//
// Counting by blocks is cheap, but a round seldom fills a block. Which vertices
// go up to some later level does not depend on their order, so a scout finds
// them in a few large rounds. They are the window: only they can be due before
// that level, and only their degrees are followed from round to round. A level
// with more vertices than a window holds has large rounds, which the scout runs
// as they are.

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/engines/living_graph.hpp>
#include <boost/graph/detail/kh_core/engines/window/scout.hpp>
#include <boost/graph/detail/kh_core/engines/window/watched_block.hpp>
#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

class window_engine final : public planned_engine
{
public:
    /// For one process, apart from the graph, and a window of that many blocks.
    static std::uint64_t bytes(std::uint64_t n, std::size_t hops,
        std::uint64_t blocks, std::uint64_t workers, std::uint64_t processes)
    {
        return scout::bytes(n, workers, processes)
            + workers * wave_room::bytes(n) + living_graph::bytes(n)
            + times((blocks + processes - 1) / processes,
                watched_block::bytes(n, hops));
    }

    /// Past this, clearing their memory costs what the blocks save.
    static std::uint64_t useful_blocks(std::uint64_t n)
    {
        return blocks_for(n) / 128 + 4;
    }

    /// The time to count every class once.
    static ticks cost_of_counts(graph_counts left, std::size_t hops)
    {
        return times(blocks_for(left.classes), cost_of_block(left, hops));
    }

    /// The usual time to peel what is left.
    static ticks cost(graph_counts left, std::size_t hops, std::uint64_t blocks)
    {
        const std::uint64_t all = blocks_for(left.classes);
        return times(counts_per_class * all + rounds_per_window * all / blocks
                + rounds_of_cascades,
            cost_of_block(left, hops));
    }

    /// The engine prunes the lists of g, which must outlive it. A window holds
    /// `room` classes.
    window_engine(floored_graph& g, std::size_t hops, std::size_t room,
        const executor& on)
    : m_graph(g, on),
      m_on(on),
      m_room(room),
      m_scout(g, hops, on),
      m_blocks(blocks_for(room))
    {
        on.for_own(m_blocks.size(),
            [&](std::size_t block)
            {
                m_blocks[block] = std::make_unique< watched_block >(
                    g, m_graph.alive(), hops, on.caller().simd());
            });
        for (std::size_t i = 0; i < on.workers(); ++i)
            m_rooms.emplace_back(g.size());
        m_round.reserve(room);
    }

    void delete_up_to(
        degree_type limit, std::vector< deletion >& deleted) override
    {
        if (m_is_open && limit >= m_end_level)
            close();
        if (!m_is_open && m_levels != 0)
            open(limit);
        if (m_is_open)
            return delete_watched(limit, deleted);

        prune_when_worthwhile();
        const vertex_range round = m_scout.remove_up_to(limit);
        for (vertex_id v : round)
            remove(v, m_scout.degree(v), deleted);
        m_least = 0;
        if (round.empty() && m_room != 0)
            m_levels = m_last_levels / 2 + 1;
    }

    degree_type least_degree_bound() override { return m_least; }

    /// The cost of opening a window is spread over its deletions.
    engine_counts counts() override
    {
        engine_counts now = m_graph.counts();
        now.spent -= m_opening_work_each * m_still_watched;
        return now;
    }

private:
    // Each is a round figure from runs on the benchmark's graphs.

    static constexpr std::uint64_t counts_per_class = 3;
    static constexpr std::uint64_t rounds_per_window = 4;
    static constexpr std::uint64_t rounds_of_cascades = 400;

    /// A window is meant to be this full, since one that overflows is wasted.
    static constexpr std::uint64_t aimed_percent = 80;

    /// Over a whole peel, early exits and the shrinking graph leave half of the
    /// arcs, or one tick for each.
    static ticks cost_of_block(graph_counts left, std::size_t hops)
    {
        return times(hops, left.arcs + arcs_per_vertex_visit * left.classes);
    }

    /// Leaves m_levels at 0 if not even one level fits.
    void open(degree_type limit)
    {
        const ticks work_before = m_graph.spent();
        prune_when_worthwhile();
        while (!scout_ahead(limit))
            if (m_levels == 0)
                return;

        const vertex_range window = m_scout.removed_since_mark();
        m_on.share(m_open_blocks = blocks_for(window.size()),
            [&](std::size_t block, worker& own)
            {
                m_blocks[block]->watch(block_of(window, block),
                    m_scout.search(own), own,
                    block_of(window, block).end()
                        <= window.begin() + m_first_round,
                    [this](vertex_id v) { return m_scout.degree(v); });
            });
        m_is_open = true;
        m_still_watched = window.size();
        m_opening_work_each
            = (m_graph.spent() - work_before) / (window.size() + 1);
        m_end_level = limit + m_levels;

        m_last_levels = m_levels;
        const std::uint64_t to_fill
            = m_levels * (aimed_percent * m_room / (window.size() + 1)) / 100;
        m_levels = 1
            + degree_type((std::min< std::uint64_t >)({ to_fill,
                2 * std::uint64_t(m_levels), limit / 2 }));
    }

    /// Removes all that go in the next m_levels. If they overflow the window,
    /// it goes back, lowers m_levels and returns false.
    bool scout_ahead(degree_type limit)
    {
        m_scout.mark();
        const degree_type last = limit + m_levels - 1;
        const vertex_range first_round = m_scout.remove_up_to(last);
        std::size_t size = first_round.size();
        for (std::size_t more = size; more != 0 && size <= m_room; size += more)
            more = m_scout.remove_up_to(last).size();
        if (size <= m_room)
        {
            m_first_round = first_round.size();
            m_first_percent = 100 * (m_first_round + 1) / (size + 1);
            return true;
        }

        // The first round's degrees tell where to stop.
        const std::size_t aim
            = m_room * aimed_percent / 100 * m_first_percent / 100;
        m_levels = first_round.size() <= m_room
            ? m_levels / 2
            : (std::max)(m_scout.degree(first_round.begin()[aim]), limit)
                - limit;
        m_scout.go_back();
        return false;
    }

    void close()
    {
        // Only a wide round leaves any behind.
        if (std::exchange(m_still_watched, 0) != 0)
            m_scout.restore(m_graph.alive());
        m_round.clear();
        m_is_open = false;
    }

    void delete_watched(degree_type limit, std::vector< deletion >& deleted)
    {
        if (!m_round.empty())
            m_on.share(m_open_blocks,
                [&](std::size_t block, worker& own)
                {
                    m_blocks[block]->follow(range_of(m_round),
                        m_rooms[own.index()], m_scout.search(own), own);
                });

        // Pairs of a class and its degree. With no_vertex, it is the least
        // degree of those that stay.
        m_due.clear();
        m_least = m_end_level;
        m_on.for_own(m_open_blocks,
            [&](std::size_t block)
            {
                m_least = m_blocks[block]->take_due(limit, m_least,
                    [this](vertex_id v, degree_type degree) {
                        m_due.insert(m_due.end(), { v, degree });
                    });
            });
        m_due.insert(m_due.end(), { no_vertex, m_least });
        m_on.join(m_due);

        m_round.clear();
        for (std::size_t i = 0; i < m_due.size(); i += 2)
            if (m_due[i] == no_vertex)
                m_least = (std::min)(m_least, m_due[i + 1]);
            else
            {
                remove(m_due[i], m_due[i + 1], deleted);
                m_round.push_back(m_due[i]);
            }
        m_still_watched -= m_round.size();
    }

    void remove(
        vertex_id v, degree_type degree, std::vector< deletion >& deleted)
    {
        m_graph.list_members(v, degree, deleted);
        m_graph.remove(v);
    }

    /// While no window is open.
    void prune_when_worthwhile()
    {
        if (!m_graph.wants_pruning())
            return;
        m_scout.settle();
        m_graph.prune();
    }

    /// Behind the scout while a window is open.
    living_graph m_graph;
    executor m_on;
    std::size_t m_room;
    scout m_scout;
    /// Null for those that other processes keep.
    std::vector< std::unique_ptr< watched_block > > m_blocks;
    std::vector< wave_room > m_rooms;

    bool m_is_open = false;
    std::size_t m_open_blocks = 0;
    std::size_t m_still_watched = 0;
    /// The first level past the window.
    degree_type m_end_level = 0;
    /// The deletions that the blocks have yet to follow.
    std::vector< vertex_id > m_round;
    message m_due;
    degree_type m_least = 0;

    /// How many the next window is to span; 0 while the scout runs the rounds.
    degree_type m_levels = 0;
    degree_type m_last_levels = 64;
    /// Those of the last window that the scout's first round found, whose
    /// degrees it had right, and their share.
    std::size_t m_first_round = 0;
    std::size_t m_first_percent = 50;

    ticks m_opening_work_each = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
