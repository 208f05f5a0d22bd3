// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SCOUT_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SCOUT_HPP

#include <boost/graph/detail/kh_core/engines/window/round_worker.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/search/floored_graph.hpp>
#include <algorithm>
#include <cstdint>
#include <functional>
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

/// The window engine's look ahead: a peel that is made for large rounds, and
/// can be taken back to a mark.
///
/// It keeps a lower bound on each h-degree, as the matrix engine does. The
/// vertices whose bound is at most the limit are counted 512 at a time, by
/// passes over the whole graph. So even a small round may cost a few passes.
class scout
{
public:
    static std::uint64_t bytes(
        std::uint64_t n, std::uint64_t workers, std::uint64_t processes)
    {
        return bytes_of< decltype(m_alive), decltype(m_turn),
                   decltype(m_bounds), decltype(m_marked_bounds),
                   decltype(m_balls), decltype(m_due), decltype(m_removed) >(n)
            + workers * round_worker::bytes(n)
            + executor::message_bytes(2 * n, processes);
    }

    scout(const floored_graph& g, std::size_t hops, const executor& on)
    : m_graph(g),
      m_on(on),
      m_alive(g.size(), 1),
      m_turn(g.size(), no_vertex),
      m_bounds(g.size()),
      m_marked_bounds(g.size()),
      m_balls(g.size())
    {
        m_due.reserve(g.size());
        m_removed.reserve(g.size());
        for (std::size_t i = 0; i < on.workers(); ++i)
            m_workers.push_back(
                std::make_unique< round_worker >(g, m_turn, hops, on[i]));
    }

    /// One round. Returns the classes that it removes, by rising degree.
    vertex_range remove_up_to(degree_type limit)
    {
        settle();
        count_due(limit);
        for (vertex_id v : m_due)
            if ((m_bounds[v] = degree(v)) <= limit)
                m_removed.push_back(v);
        sort_outside_in(m_removed.data() + m_settled,
            m_removed.data() + m_removed.size(),
            [this](vertex_id v) { return degree(v); });
        for (std::size_t i = m_settled; i < m_removed.size(); ++i)
            set_turn(m_removed[i], static_cast< vertex_id >(i));
        return removed_from(m_settled);
    }

    /// The h-degree that a removed class had when its round began.
    degree_type degree(vertex_id v) const { return m_balls[v].degree; }

    /// Sets the point to go back to.
    void mark()
    {
        settle();
        m_mark = m_removed.size();
        m_marked_bounds = m_bounds;
    }

    vertex_range removed_since_mark() const { return removed_from(m_mark); }

    /// Takes back all rounds since the mark. The bounds that they found still
    /// hold, since degrees only rise when vertices come back.
    void go_back()
    {
        for (const auto& w : m_workers)
            w->forget_losses();
        for (vertex_id v : removed_since_mark())
            set_turn(v, no_vertex);
        m_removed.resize(m_settled = m_mark);
        for (vertex_id v = 0, n = m_graph.size(); v < n; ++v)
            m_bounds[v] = (std::max)(m_bounds[v], m_marked_bounds[v]);
    }

    /// Takes back those removals since the mark that are still `alive` in the
    /// true peel. The scout's last round must have been empty.
    void restore(const vertex_flags& alive)
    {
        m_settled = m_mark;
        for (vertex_id v : removed_since_mark())
        {
            m_bounds[v] = 0;
            m_removed[m_settled] = v;
            set_turn(v, alive[v] ? no_vertex : vertex_id(m_settled++));
        }
        m_removed.resize(m_settled);
    }

    /// Lowers the bounds by the last round's losses, or to 0 if counting anew
    /// is cheaper than finding those. The lists must not be pruned of that
    /// round yet.
    void settle()
    {
        const std::size_t first = std::exchange(m_settled, m_removed.size());
        if (first == m_settled)
            return;
        std::size_t bounded = 0;
        for (vertex_id v = 0, n = m_graph.size(); v < n; ++v)
            bounded += m_alive[v] & (m_bounds[v] != 0);
        const ticks before = m_on.meter().spent();
        std::size_t done = first;
        while (done < m_settled
            && (m_on.meter().spent() - before) / (done - first + 1)
                    * (m_settled - done)
                < blocks_for(bounded) * m_block_work)
        {
            const std::size_t count
                = (std::min)(m_settled - done, std::size_t(removals_per_look));
            m_on.share(count,
                [&](std::size_t i, worker& own)
                {
                    const vertex_id u = m_removed[done + i];
                    m_workers[own.index()]->lose_paths(u,
                        m_balls[u].inner_weight, vertex_id(first),
                        vertex_id(m_settled));
                });
            done += count;
        }
        if (done == m_settled)
            return lower_bounds();
        for (const auto& w : m_workers)
            w->forget_losses();
        std::fill(m_bounds.begin(), m_bounds.end(), 0);
    }

    /// A worker's search, which others may borrow between rounds.
    block_search& search(const worker& own)
    {
        return m_workers[own.index()]->search();
    }

private:
    /// Removals between two looks at what their losses have cost so far.
    static constexpr std::size_t removals_per_look = 256;

    vertex_range removed_from(std::size_t first) const
    {
        return { m_removed.data() + first,
            m_removed.data() + m_removed.size() };
    }

    void set_turn(vertex_id v, vertex_id turn)
    {
        m_turn[v] = turn;
        m_alive[v] = turn == no_vertex;
    }

    void lower(vertex_id v, degree_type loss)
    {
        m_bounds[v] -= (std::min)(m_bounds[v], loss);
    }

    /// Lowers the bounds by the losses that the workers of all processes have
    /// noted.
    void lower_bounds()
    {
        m_on.for_each(m_workers.size(),
            [this](std::size_t index, worker&)
            { m_workers[index]->pass_on_losses(); });
        m_on.exchange(
            [this](message& out)
            {
                for (vertex_id v = 0, n = m_graph.size(); v < n; ++v)
                {
                    std::uint64_t loss = 0;
                    for (const auto& w : m_workers)
                        loss += w->losses()[v];
                    if ((loss != 0) & (m_bounds[v] != 0))
                        out.insert(out.end(),
                            { v,
                                degree_type((std::min< std::uint64_t >)(loss,
                                    m_bounds[v])) });
                }
            },
            [this](message_view words)
            {
                for (const vertex_id* word = words.begin(); word != words.end();
                     word += 2)
                    lower(word[0], word[1]);
            });
        for (const auto& w : m_workers)
        {
            degree_type* const losses = w->losses().data();
            for (vertex_id v = 0, n = m_graph.size(); v < n; ++v)
                lower(v, std::exchange(losses[v], 0));
        }
    }

    /// Lists in m_due the vertices whose bound and floor are at most the limit,
    /// and counts their balls.
    void count_due(degree_type limit)
    {
        m_on.caller().charge(block_search::ticks_per_arc * m_graph.size());
        m_due.clear();
        for (vertex_id v = 0, n = m_graph.size(); v < n; ++v)
            if (m_alive[v]
                & ((std::max)(m_bounds[v], m_graph.floor[v]) <= limit))
            {
                m_due.push_back(v);
                m_bounds[v] = limit + 1; // Not 0, so that it gets its losses.
            }

        const ticks before = m_on.meter().spent();
        const std::size_t blocks = blocks_for(m_due.size());
        // A single block left over would keep all other workers waiting, so
        // they count that one together.
        const std::size_t dealt
            = blocks % m_on.all_workers() == 1 ? blocks - 1 : blocks;
        count_blocks(dealt, limit);
        if (dealt != blocks)
            count_together(block_of(range_of(m_due), dealt), limit);
        m_block_work = (std::max)(
            m_block_work, (m_on.meter().spent() - before) / (blocks + 1));
    }

    /// Counts the first `blocks` blocks of m_due, each on one worker.
    void count_blocks(std::size_t blocks, degree_type limit)
    {
        if (blocks == 0)
            return;
        m_on.share(blocks,
            [&](std::size_t block, worker& own)
            {
                round_worker& counter = *m_workers[own.index()];
                const vertex_range centres = block_of(range_of(m_due), block);
                round_worker::weights sums = {};
                counter.search().keep_to(m_alive);
                counter.start(centres);
                counter.weigh(0, 1, sums, own);
                counter.lose(0, 1, counter.judge(centres, sums, limit, m_balls),
                    m_bounds);
            });
        m_on.exchange(
            [&](message& out)
            {
                m_on.for_own(blocks,
                    [&](std::size_t block)
                    {
                        for (vertex_id v : block_of(range_of(m_due), block))
                            out.insert(out.end(),
                                { v, m_balls[v].degree,
                                    m_balls[v].inner_weight });
                    });
            },
            [this](message_view words)
            {
                for (const vertex_id* word = words.begin(); word != words.end();
                     word += 3)
                    m_balls[word[0]] = { word[1], word[2] };
            });
    }

    /// Counts one block, with all workers sharing its last hop.
    void count_together(vertex_range centres, degree_type limit)
    {
        round_worker& counter = *m_workers[m_on.caller().index()];
        counter.search().keep_to(m_alive);
        counter.start(centres);

        const std::size_t pieces = m_on.processes() * m_on.even_pieces();
        std::vector< round_worker::weights > partial(m_on.workers());
        m_on.share(pieces,
            [&](std::size_t piece, worker& own)
            { counter.weigh(piece, pieces, partial[own.index()], own); });
        round_worker::weights sums = {};
        for (const round_worker::weights& more : partial)
            std::transform(sums.begin(), sums.end(), more.begin(), sums.begin(),
                std::plus<>());
        m_on.add_up(sums);

        const auto going = counter.judge(centres, sums, limit, m_balls);
        m_on.share(pieces,
            [&](std::size_t piece, worker&)
            { counter.lose(piece, pieces, going, m_bounds); });
    }

    const floored_graph& m_graph;
    executor m_on;
    vertex_flags m_alive;
    /// The place of each class in m_removed.
    big_vector< vertex_id > m_turn;
    big_vector< degree_type > m_bounds;
    big_vector< degree_type > m_marked_bounds;
    /// What the last count of each class found.
    big_vector< round_worker::ball > m_balls;
    big_vector< vertex_id > m_due;
    big_vector< vertex_id > m_removed;
    /// How many of m_removed have their losses in the bounds, and how many had
    /// at the mark.
    std::size_t m_settled = 0;
    std::size_t m_mark = 0;
    std::vector< std::unique_ptr< round_worker > > m_workers;

    /// The most that a block of counts has cost.
    ticks m_block_work = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
