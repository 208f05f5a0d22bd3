// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_ENGINE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_ENGINE_HPP

// The engine for small neighbourhoods. Exact, in O(n + m) memory.
//
// It keeps a lower bound on each h-degree, and counts a vertex by a search only
// when that bound reaches the limit. The search that condemns u also tells what
// others can lose by it: a vertex d edges away loses at most what lies within
// h - d of u.

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/engines/loss_tally.hpp>
#include <boost/graph/detail/kh_core/graph/folded_graph.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <boost/graph/detail/kh_core/machine/worker_pool.hpp>
#include <boost/graph/detail/kh_core/search/ball_search.hpp>
#include <boost/graph/detail/kh_core/search/core_floors.hpp>
#include <algorithm>
#include <cstdint>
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

class local_engine final : public engine
{
public:
    local_engine(folded_graph g, std::size_t hops, worker_pool& pool)
    : m_graph(std::move(g)),
      m_hops(hops),
      m_pool(pool),
      m_dormant(m_graph, hops, pool),
      m_alive(m_graph.size(), 1),
      m_bound(m_graph.size(), degree_type(unwatched))
    {
        m_workers.reserve(pool.size());
        for (std::size_t i = 0; i < pool.size(); ++i)
            m_workers.emplace_back(m_graph);
        m_awake.reserve(m_graph.size());
        m_due.reserve(m_graph.size());
        m_counted.reserve(m_graph.size());
        m_removed.reserve(m_graph.size());
    }

    void delete_up_to(
        degree_type limit, std::vector< deletion >& deleted) override
    {
        collect_due(limit);
        count_due(limit);
        m_searches += m_due.size();
        for (std::size_t i = 0; i < m_due.size(); ++i)
        {
            if (m_counted[i] <= limit)
            {
                remove(m_due[i], m_counted[i], deleted);
                continue;
            }
            m_bound[m_due[i]] = m_counted[i];
            m_least = (std::min)(m_least, m_counted[i]);
        }
        m_due.clear();
        apply_losses(limit);
        prune_when_worthwhile();
    }

    degree_type least_degree_bound() override { return m_least; }

    // Counts for the planner. None depends on the number of threads.

    struct forecast
    {
        std::uint64_t searches;
        std::uint64_t arcs_each;
    };

    /// The size of the next round. A large one is tried on a few vertices.
    forecast prepare(degree_type limit)
    {
        collect_due(limit);
        if (m_due.size() < 256)
            return { m_due.size(), arcs_read() / (m_searches + 1) };

        // The least of a shuffled order, as m_due's own depends on timing.
        vertex_id tried[] = { no_vertex, no_vertex, no_vertex, no_vertex };
        for (vertex_id v : m_due)
            tried[v % 4]
                = (std::min)(tried[v % 4], (v + limit) * shuffle_multiplier);
        const std::uint64_t before = arcs_read();
        std::uint64_t tries = 0;
        for (vertex_id shuffled : tried)
            if (shuffled != no_vertex)
            {
                current_search(0).run(shuffled * unshuffle_multiplier - limit,
                    m_hops, enough_for(limit));
                ++tries;
            }
        return { m_due.size(), (arcs_read() - before) / tries };
    }

    std::uint64_t classes_left() const
    {
        return m_graph.size() - m_removed.size();
    }

    /// An upper bound.
    std::uint64_t arcs_left() const
    {
        return m_graph.graph.arcs() - m_dead_arcs;
    }

    std::uint64_t searches() const { return m_searches; }

    std::uint64_t arcs_read() const
    {
        std::uint64_t total = 0;
        for (const worker& w : m_workers)
            total += w.search.work();
        return total;
    }

private:
    /// The bound of a vertex that is dormant, due or deleted.
    static constexpr degree_type unwatched = ~degree_type(0);

    /// A count goes on to this many times the limit, to spare the next ones.
    /// Swept.
    static constexpr std::size_t counted_limits = 3;
    /// Vertices on top of that, for low limits. Swept.
    static constexpr std::size_t least_count = 16;
    /// Passes' worth of dead arcs that the searches read before a pruning.
    /// Swept.
    static constexpr std::uint64_t passes_per_prune = 4;

    struct worker
    {
        explicit worker(const folded_graph& g) : search(g), tally(g.size()) { }

        ball_search search;
        /// How many of m_removed the search has been told of.
        std::size_t removed = 0;
        loss_tally tally;
    };

    ball_search& current_search(std::size_t index)
    {
        worker& w = m_workers[index];
        for (; w.removed < m_removed.size(); ++w.removed)
            w.search.remove(m_removed[w.removed]);
        return w.search;
    }

    void collect_due(degree_type limit)
    {
        if (limit < m_collected_below)
            return;

        degree_type least = unwatched;
        std::size_t kept = 0;
        for (vertex_id v : m_awake)
        {
            const degree_type bound = m_bound[v];
            if (bound <= limit)
                make_due(v);
            else
                least = (std::min)(least, bound);
            m_awake[kept] = v;
            kept += m_alive[v];
        }
        m_awake.resize(kept);
        m_dormant.wake_up_to(limit,
            [this](vertex_id v)
            {
                m_awake.push_back(v);
                m_due.push_back(v);
            });
        m_least = (std::min)(least, m_dormant.least_floor());
        m_collected_below = limit + 1;
    }

    void make_due(vertex_id v)
    {
        m_bound[v] = unwatched;
        m_due.push_back(v);
    }

    static std::size_t enough_for(degree_type limit)
    {
        return counted_limits * limit + least_count;
    }

    void count_due(degree_type limit)
    {
        const std::size_t enough = enough_for(limit);
        m_counted.resize(m_due.size());
        m_pool.for_each_piece(m_due.size(), 1 + least_steps_per_task / enough,
            [this, limit, enough](
                std::size_t first, std::size_t last, std::size_t index)
            {
                ball_search& search = current_search(index);
                for (std::size_t i = first; i < last; ++i)
                {
                    const vertex_id v = m_due[i];
                    search.look_ahead({ &m_due[i], m_due.data() + last });
                    const degree_type degree = m_graph.member_degree(
                        v, search.run(v, m_hops, enough));
                    m_counted[i] = degree;
                    if (degree <= limit)
                        charge_ball(search, m_workers[index].tally);
                }
            });
    }

    /// Charges the ball just searched for the deletion of its centre.
    void charge_ball(const ball_search& ball, loss_tally& tally) const
    {
        const bool carries_paths = ball.depth() > 0 && ball.layer(1).size() > 1;
        degree_type most = 0;
        std::size_t summed = 0;
        for (std::size_t distance = ball.depth(); distance > 0; --distance)
        {
            const std::size_t beyond = carries_paths
                ? (std::min)(m_hops - distance, ball.depth())
                : 0;
            for (; summed <= beyond; ++summed)
                most += ball.layer_weight(summed);
            tally.add(ball.layer(distance), most);
        }
    }

    void remove(
        vertex_id v, degree_type degree, std::vector< deletion >& deleted)
    {
        for (vertex_id member : m_graph.members_of(v))
            deleted.push_back({ member, degree });
        m_removed.push_back(v);
        m_alive[v] = 0;
        m_dead_arcs += m_graph.graph.degree(v);
        m_least = 0;
    }

    void apply_losses(degree_type limit)
    {
        std::size_t busy = m_workers.size();
        while (busy > 0 && m_workers[busy - 1].tally.empty())
            --busy;
        // Each tally is read where it was written, and only a packed list
        // travels.
        m_pool.for_each(busy,
            [this, limit](std::size_t index, std::size_t)
            {
                if (index == 0)
                    apply_losses(m_workers[0].tally, limit);
                else
                    m_workers[index].tally.pack();
            });
        for (std::size_t index = 1; index < busy; ++index)
            apply_losses(m_workers[index].tally, limit);
    }

    void apply_losses(loss_tally& tally, degree_type limit)
    {
        degree_type* const bounds = m_bound.data();
        tally.drain([bounds](vertex_id soon) { prefetch(bounds + soon); },
            [&](vertex_id v, degree_type amount)
            {
                const degree_type bound = bounds[v];
                const degree_type loss = bound == unwatched ? 0 : amount;
                bounds[v] = bound - loss;
                if (bound <= limit + loss)
                    make_due(v);
            });
    }

    void prune_when_worthwhile()
    {
        const std::uint64_t arcs = m_graph.graph.arcs();
        const std::uint64_t passes
            = (arcs_read() - m_read_at_prune) / pass_cost(m_graph.graph);
        if (passes * m_dead_arcs <= passes_per_prune * arcs)
            return;
        m_graph.drop_arcs_of_dead(m_alive);
        m_read_at_prune = arcs_read();
        m_dead_arcs = 0;
    }

    folded_graph m_graph;
    std::size_t m_hops;
    worker_pool& m_pool;
    dormant_vertices m_dormant;
    std::vector< worker > m_workers;

    vertex_flags m_alive;
    big_vector< degree_type > m_bound;
    /// Those past their floor, and some that are deleted.
    big_vector< vertex_id > m_awake;
    /// Those to count in the next round, and then their counts.
    big_vector< vertex_id > m_due;
    big_vector< degree_type > m_counted;
    big_vector< vertex_id > m_removed;
    degree_type m_collected_below = 0;
    degree_type m_least = 0;

    std::uint64_t m_dead_arcs = 0;
    std::uint64_t m_read_at_prune = 0;
    std::uint64_t m_searches = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
