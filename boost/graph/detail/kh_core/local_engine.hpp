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

#include <boost/graph/detail/kh_core/ball_search.hpp>
#include <boost/graph/detail/kh_core/core_floors.hpp>
#include <boost/graph/detail/kh_core/engine.hpp>
#include <boost/graph/detail/kh_core/folded_graph.hpp>
#include <boost/graph/detail/kh_core/worker_pool.hpp>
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
      m_dormant(m_graph, hops),
      m_alive(m_graph.size(), 1),
      m_bound(m_graph.size(), degree_type(unwatched))
    {
        m_workers.reserve(pool.size());
        for (std::size_t i = 0; i < pool.size(); ++i)
            m_workers.emplace_back(m_graph);
        m_awake.reserve(m_graph.size());
        m_due.reserve(m_graph.size());
    }

    void delete_up_to(
        degree_type limit, std::vector< deletion >& deleted) override
    {
        collect_due(limit);
        count_due(limit);
        m_searches += m_due.size();
        for (vertex_id v : m_due)
        {
            if (m_bound[v] > limit)
                m_least = (std::min)(m_least, m_bound[v]);
            else
                remove(v, deleted);
        }
        m_due.clear();
        for (worker& w : m_workers)
            apply_losses(w, limit);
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
        const vertex_id shuffle = 0x9e3779b1;
        const vertex_id unshuffle = 0x0e8b2f51;
        for (vertex_id v : m_due)
            tried[v % 4] = (std::min)(tried[v % 4], (v + limit) * shuffle);
        const std::uint64_t before = arcs_read();
        std::uint64_t tries = 0;
        for (vertex_id shuffled : tried)
            if (shuffled != no_vertex)
            {
                m_workers[0].search.run(
                    shuffled * unshuffle - limit, m_hops, enough_for(limit));
                ++tries;
            }
        return { m_due.size(), (arcs_read() - before) / tries };
    }

    std::uint64_t classes_left() const { return m_classes_left; }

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

    struct worker
    {
        explicit worker(const folded_graph& g)
        : search(g),
          loss(g.size()),
          losers(std::size_t(g.size()) + 1)
        {
        }

        ball_search search;
        /// The most that each vertex loses in this round; `losers` lists those
        /// that lose anything.
        big_vector< degree_type > loss;
        big_vector< vertex_id > losers;
        std::size_t loser_count = 0;
        char keeps_cache_lines_apart[128] = {};
    };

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

    /// A count well past the limit spares the next ones.
    static std::size_t enough_for(degree_type limit)
    {
        return 3 * std::size_t(limit) + 16;
    }

    void count_due(degree_type limit)
    {
        const std::size_t enough = enough_for(limit);
        const std::size_t chunk = 1
            + (std::max)(2048 / enough, m_due.size() / (16 * m_pool.size()));
        m_pool.for_each((m_due.size() + chunk - 1) / chunk,
            [&](std::size_t task, std::size_t index)
            {
                worker& w = m_workers[index];
                const std::size_t end
                    = (std::min)(m_due.size(), (task + 1) * chunk);
                for (std::size_t i = task * chunk; i < end; ++i)
                {
                    const vertex_id v = m_due[i];
                    w.search.look_ahead({ &m_due[i], m_due.data() + end });
                    const degree_type degree = m_graph.member_degree(
                        v, w.search.run(v, m_hops, enough));
                    m_bound[v] = degree;
                    if (degree <= limit)
                        charge_ball(w);
                }
            });
    }

    /// Charges the ball just searched for the deletion of its centre.
    void charge_ball(worker& w) const
    {
        const ball_search& ball = w.search;
        degree_type* const loss = w.loss.data();
        vertex_id* const losers = w.losers.data();
        std::size_t count = w.loser_count;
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
            for (vertex_id v : ball.layer(distance))
            {
                losers[count] = v;
                count += loss[v] == 0;
                loss[v] = (std::min)(loss[v] + most, degree_type(max_vertices));
            }
        }
        w.loser_count = count;
    }

    void remove(vertex_id v, std::vector< deletion >& deleted)
    {
        for (vertex_id member : m_graph.members_of(v))
            deleted.push_back({ member, m_bound[v] });
        for (worker& w : m_workers)
            w.search.remove(v);
        m_alive[v] = 0;
        --m_classes_left;
        m_bound[v] = unwatched;
        m_dead_arcs += m_graph.graph.degree(v);
        m_least = 0;
    }

    void apply_losses(worker& w, degree_type limit)
    {
        for (std::size_t i = 0; i < w.loser_count; ++i)
        {
            const vertex_id v = w.losers[i];
            const vertex_id later
                = w.losers[(std::min)(i + 16, w.loser_count - 1)];
            prefetch(&m_bound[later]);
            prefetch(&w.loss[later]);
            const degree_type bound = m_bound[v];
            const degree_type loss = bound == unwatched ? 0 : w.loss[v];
            w.loss[v] = 0;
            m_bound[v] = bound - loss;
            if (bound <= limit + loss)
                make_due(v);
        }
        w.loser_count = 0;
    }

    /// Prunes once the searches have spent about a pass's time on dead arcs.
    void prune_when_worthwhile()
    {
        const std::uint64_t arcs = m_graph.graph.arcs();
        const std::uint64_t passes = (arcs_read() - m_read_at_prune)
            / (arcs + 4 * std::uint64_t(m_graph.size()));
        if (passes * m_dead_arcs <= 4 * arcs)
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
    /// Those to count in the next round.
    big_vector< vertex_id > m_due;
    degree_type m_collected_below = 0;
    degree_type m_least = 0;

    std::uint64_t m_dead_arcs = 0;
    std::uint64_t m_read_at_prune = 0;
    std::uint64_t m_searches = 0;
    std::uint64_t m_classes_left = m_graph.size();
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
