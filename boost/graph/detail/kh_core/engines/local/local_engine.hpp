// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_ENGINE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_ENGINE_HPP

// The engine for small neighbourhoods. Exact, in O(n + m) memory.
//
// It keeps a lower bound on each h-degree, and counts a vertex by a search only
// when that bound reaches the limit. The search that condemns u also tells what
// others can lose by it: a vertex d edges away loses at most what lies within
// h - d of u, and only u itself if no shortest path needs u.

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/engines/local/degree_bounds.hpp>
#include <boost/graph/detail/kh_core/engines/local/small_balls.hpp>
#include <boost/graph/detail/kh_core/engines/loss_tally.hpp>
#include <boost/graph/detail/kh_core/machine/worker_pool.hpp>
#include <boost/graph/detail/kh_core/search/ball_search.hpp>
#include <boost/graph/detail/kh_core/search/floored_graph.hpp>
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

class local_engine final : public planned_engine
{
public:
    /// For a search, and for each arc that it reads: a fit to timings.
    static constexpr ticks ticks_per_search = 100;
    static constexpr ticks ticks_per_arc = 2;

    /// The engine prunes the lists of g, which must outlive it.
    local_engine(floored_graph& g, std::size_t hops, worker_pool& pool)
    : m_graph(g),
      m_hops(hops),
      m_pool(pool),
      m_dormant(g),
      m_bounds(g.size()),
      m_alive(g.size(), 1),
      m_is_due(g.size())
    {
        const bool is_thin = hops <= small_balls::most_hops
            && !has_hubs(g.graph)
            && std::all_of(g.weight.begin(), g.weight.end(),
                [](degree_type weight) { return weight == 1; });
        m_workers.reserve(pool.size());
        for (std::size_t i = 0; i < pool.size(); ++i)
            m_workers.push_back({ ball_search(g),
                is_thin ? std::make_unique< small_balls >(g) : nullptr,
                loss_tally(i == 0 ? 0 : g.size()) });
        m_counted.reserve(g.size());
        m_removed.reserve(g.size());
    }

    void delete_up_to(
        degree_type limit, std::vector< deletion >& deleted) override
    {
        collect_due(limit);
        const big_vector< vertex_id >& due = m_bounds.due();
        for (vertex_id v : due)
            m_is_due[v] = 1;
        count_due(range_of(due), limit);
        m_searches += due.size();
        for (std::size_t i = 0; i < due.size(); ++i)
        {
            m_graph.prefetch_members(range_of(due), i);
            m_is_due[due[i]] = 0;
            if (m_counted[i] <= limit)
                remove(due[i], m_counted[i], deleted);
        }
        charge_tallies();
        m_bounds.end_round(m_counted);
        prune_when_worthwhile();
    }

    degree_type least_degree_bound() override
    {
        return m_removed.size() != m_removed_at_collection
            ? 0
            : (std::min)(m_bounds.least(), m_dormant.least_floor());
    }

    engine_counts counts(degree_type limit) override
    {
        collect_due(limit);
        const std::uint64_t due = m_bounds.due().size();
        const std::uint64_t arcs_each = due < least_round_to_try
            ? arcs_read() / (m_searches + 1)
            : try_due(limit);
        std::uint64_t cut_short = 0;
        for (const worker& w : m_workers)
            cut_short += w.search.work_cut_short();
        return { { m_graph.size() - m_removed.size(),
                     m_graph.graph.arcs() - m_dead_arcs },
            ticks_per_search * m_searches + ticks_per_arc * arcs_read(), due,
            times(due, ticks_per_search + ticks_per_arc * arcs_each),
            ticks_per_arc * cut_short };
    }

private:
    /// A count goes on to this many times the limit, to spare the next ones.
    /// Swept.
    static constexpr std::size_t counted_limits = 3;
    /// Vertices on top of that, for low limits. Swept.
    static constexpr std::size_t least_count = 16;
    /// Passes' worth of dead arcs that the searches read before a pruning.
    /// Swept.
    static constexpr std::uint64_t passes_per_prune = 4;
    /// Searches that forecast a round, and the round that makes them cheap.
    static constexpr std::size_t trial_searches = 4;
    static constexpr std::size_t least_round_to_try = 64 * trial_searches;
    static_assert(least_round_to_try >= degree_bounds::least_due_to_sort,
        "the trials must not depend on the order of the charges");
    /// Vertices. In a smaller ball, looking for a bypass costs what it saves.
    static constexpr std::size_t least_ball_to_bypass = 64;

    /// Limits from which balls are not small.
    static constexpr degree_type least_large_limit = 48;

    struct worker
    {
        ball_search search;
        std::unique_ptr< small_balls > grouped;
        /// Worker 0 needs none: it alone may charge the bounds at once.
        loss_tally tally;
        /// How many of m_removed the search has been told of.
        std::size_t removed = 0;
    };

    ball_search& current_search(std::size_t index)
    {
        worker& w = m_workers[index];
        for (; w.removed < m_removed.size(); ++w.removed)
        {
            w.search.remove(m_removed[w.removed]);
            if (w.grouped)
                w.grouped->remove(m_removed[w.removed]);
        }
        return w.search;
    }

    void collect_due(degree_type limit)
    {
        if (limit < m_collected_below)
            return;
        m_bounds.raise_limit(limit, m_alive);
        m_dormant.wake_up_to(limit, [this](vertex_id v) { m_bounds.wake(v); });
        m_collected_below = limit + 1;
        m_removed_at_collection = m_removed.size();
    }

    static std::size_t enough_for(degree_type limit)
    {
        return counted_limits * limit + least_count;
    }

    void count_due(vertex_range due, degree_type limit)
    {
        // The groups must not depend on the order of the charges.
        const std::size_t group = m_workers[0].grouped
                && limit < least_large_limit
                && due.size() >= degree_bounds::least_due_to_sort
            ? small_balls::lanes
            : 1;
        m_counted.resize(due.size());
        m_pool.for_each_piece((due.size() + group - 1) / group,
            1 + least_steps_per_task / enough_for(limit) / group,
            [&](std::size_t first, std::size_t last, std::size_t index)
            {
                current_search(index);
                last = (std::min)(last * group, due.size());
                if (group == 1)
                    return count_singly(due, first, last, limit, index);
                for (std::size_t i = first * group; i < last; i += group)
                    count_group(
                        due, i, (std::min)(i + group, last), limit, index);
            });
    }

    void count_singly(vertex_range due, std::size_t first, std::size_t last,
        degree_type limit, std::size_t index)
    {
        ball_search& search = m_workers[index].search;
        for (std::size_t i = first; i < last; ++i)
        {
            const vertex_range rest(due.begin() + i, due.begin() + last);
            search.look_ahead(rest);
            m_bounds.prefetch_bound(look_ahead(rest, 0, 2));
            const degree_type weight
                = search.run(rest.front(), m_hops, enough_for(limit));
            // The test spares a read from far away.
            m_counted[i] = search.size() > 1
                ? weight - 1
                : m_graph.member_degree(rest.front(), weight);
            if (m_counted[i] <= limit)
                charge_ball(search, index);
        }
    }

    void count_group(vertex_range due, std::size_t first, std::size_t last,
        degree_type limit, std::size_t index)
    {
        const compact_graph& g = m_graph.graph;
        for (std::size_t i = first; i < last; ++i)
        {
            prefetch(&g.offsets[look_ahead(due, i, 2 * small_balls::lanes)]);
            prefetch(
                g.neighbours(look_ahead(due, i, small_balls::lanes)).begin());
            m_bounds.prefetch_bound(due.begin()[i]);
        }
        small_balls& balls = *m_workers[index].grouped;
        if (!balls.run({ due.begin() + first, due.begin() + last }, m_hops))
            return count_singly(due, first, last, limit, index);
        for (std::size_t i = first; i < last; ++i)
            m_counted[i] = balls.degree(i - first);
        balls.list_losses(limit,
            [&](vertex_range losers, const auto& loss)
            { this->charge(losers, loss, index); });
    }

    template < class Loss >
    void charge(vertex_range losers, const Loss& loss, std::size_t index)
    {
        if (index == 0)
            m_bounds.charge(losers, loss);
        else
            m_workers[index].tally.add_each(losers, loss);
    }

    /// Charges the ball just searched for the deletion of its centre.
    void charge_ball(ball_search& ball, std::size_t index)
    {
        const bool carries_paths = ball.depth() > 0 && ball.layer(1).size() > 1
            && (ball.size() < least_ball_to_bypass
                || !has_bypass(ball.layer(1)));
        degree_type most = 0;
        std::size_t summed = 0;
        for (std::size_t distance = ball.depth(); distance > 0; --distance)
        {
            const std::size_t beyond = carries_paths
                ? (std::min)(m_hops - distance, ball.depth())
                : 0;
            for (; summed <= beyond; ++summed)
                most += ball.layer_weight(summed);
            charge(
                ball.layer(distance), [most](std::size_t) { return most; },
                index);
        }
    }

    /// Whether one of a vertex's neighbours outlives the round and is next to
    /// all the others, so that it can take the vertex's place on any path.
    bool has_bypass(vertex_range neighbours) const
    {
        for (vertex_id bypass : neighbours)
        {
            const vertex_range list = m_graph.graph.neighbours(bypass);
            if (!m_is_due[bypass]
                && std::all_of(neighbours.begin(), neighbours.end(),
                    [&](vertex_id w) {
                        return w == bypass
                            || std::binary_search(list.begin(), list.end(), w);
                    }))
                return true;
        }
        return false;
    }

    void remove(
        vertex_id v, degree_type degree, std::vector< deletion >& deleted)
    {
        for (vertex_id member : m_graph.members_of(v))
            deleted.push_back({ member, degree });
        m_removed.push_back(v);
        m_alive[v] = 0;
        m_dead_arcs += m_graph.graph.degree(v);
    }

    void charge_tallies()
    {
        std::size_t busy = m_workers.size();
        while (busy > 1 && m_workers[busy - 1].tally.empty())
            --busy;
        // Each tally is read where it was written, and only a packed list
        // travels.
        m_pool.for_each(busy,
            [this](std::size_t index, std::size_t)
            { m_workers[index].tally.pack(); });
        for (std::size_t index = 1; index < busy; ++index)
        {
            loss_tally& tally = m_workers[index].tally;
            m_bounds.charge(tally.losers(),
                [&tally](std::size_t i) { return tally.packed_amount(i); });
            tally.forget_packed();
        }
    }

    void prune_when_worthwhile()
    {
        const std::uint64_t passes
            = (arcs_read() - m_read_at_prune) / pass_cost(m_graph.graph);
        if (passes * m_dead_arcs <= passes_per_prune * m_graph.graph.arcs())
            return;
        m_graph.drop_arcs_of_dead(m_alive);
        m_read_at_prune = arcs_read();
        m_dead_arcs = 0;
    }

    /// The mean arcs that a few of the due vertices' searches read.
    std::uint64_t try_due(degree_type limit)
    {
        const big_vector< vertex_id >& due = m_bounds.due();
        const std::uint64_t before = arcs_read();
        for (std::size_t i = 0; i < trial_searches; ++i)
            current_search(0).run(
                due[(2 * i + 1) * due.size() / (2 * trial_searches)], m_hops,
                enough_for(limit));
        return (arcs_read() - before) / trial_searches;
    }

    std::uint64_t arcs_read() const
    {
        std::uint64_t total = 0;
        for (const worker& w : m_workers)
            total += w.search.work() + (w.grouped ? w.grouped->work() : 0);
        return total;
    }

    folded_graph& m_graph;
    std::size_t m_hops;
    worker_pool& m_pool;
    dormant_vertices m_dormant;
    degree_bounds m_bounds;
    std::vector< worker > m_workers;

    vertex_flags m_alive;
    vertex_flags m_is_due;
    /// The counts of those that are due.
    big_vector< degree_type > m_counted;
    big_vector< vertex_id > m_removed;
    degree_type m_collected_below = 0;
    std::size_t m_removed_at_collection = 0;

    std::uint64_t m_dead_arcs = 0;
    std::uint64_t m_read_at_prune = 0;
    std::uint64_t m_searches = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
