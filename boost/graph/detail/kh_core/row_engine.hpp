// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_ROW_ENGINE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_ROW_ENGINE_HPP

// The bit-parallel engine for large neighbourhoods. Exact, in n^2 / 8 bytes.
//
// It stores one matrix, of the pairs within h - 1 edges. A vertex's h-ball is
// the union of its neighbours' rows, and is counted only when a lower bound on
// it reaches the limit. The last hop, where most pairs are, is thus never
// maintained. A bound falls by each deleted vertex in the ball, and by whatever
// a neighbour's row loses.
//
// Columns are dealt out to shards, one for each thread of each process.

#include <boost/graph/detail/kh_core/broken_pairs.hpp>
#include <boost/graph/detail/kh_core/core_floors.hpp>
#include <boost/graph/detail/kh_core/engine.hpp>
#include <boost/graph/detail/kh_core/executor.hpp>
#include <boost/graph/detail/kh_core/memory.hpp>
#include <boost/graph/detail/kh_core/row_shard.hpp>
#include <algorithm>
#include <cstdint>
#include <memory>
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

class row_engine final : public engine
{
public:
    /// With fewer, a round is too short to share.
    static constexpr std::size_t columns_worth_a_thread = 8192;

    /// For one process, apart from the graph.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t arcs,
        std::uint64_t workers, std::uint64_t processes)
    {
        const std::uint64_t width = blocks_for(n / (workers * processes) + 1);
        const std::uint64_t shard = n * width * sizeof(bit_block)
            + block_search::bytes(n) + broken_pairs::bytes(n) + 20 * n;
        const std::uint64_t lists
            = 2 * most_ends(n, processes) * sizeof(vertex_id);
        return in_pages(workers * shard + graph_bytes(n, arcs) + 64 * n + lists,
            8 + 12 * workers);
    }

    row_engine(folded_graph g, std::size_t hops, const executor& on)
    : m_graph(std::move(g)),
      m_on(on),
      m_dormant(m_graph, hops, on.pool),
      m_alive(m_graph.size(), 1),
      m_turn(m_graph.size(), no_vertex),
      m_place(m_graph.size()),
      m_tally(m_graph.size()),
      m_workers(on.pool.size()),
      m_radius(hops - 1)
    {
        m_broken.reserve(most_ends(m_graph.size(), on.processes.size()));
        big_vector< vertex_id > order(m_graph.size());
        std::iota(order.begin(), order.end(), vertex_id(0));
        sort_by_falling(
            order, [this](vertex_id v) { return m_graph.weight[v]; });
        const std::size_t shards = m_workers.size() * on.processes.size();
        const std::size_t first_shard = m_workers.size() * on.processes.rank();
        for (std::size_t i = 0; i < order.size(); ++i)
            m_place[order[i]]
                = { static_cast< vertex_id >(i % shards - first_shard),
                      static_cast< vertex_id >(i / shards) };

        on.pool.for_each(m_workers.size(),
            [&](std::size_t index, std::size_t)
            {
                big_vector< vertex_id > columns;
                for (std::size_t i = first_shard + index; i < order.size();
                     i += shards)
                    columns.push_back(order[i]);
                m_workers[index].reset(new worker {
                    row_shard(m_graph, std::move(columns), hops - 1, on.simd),
                    broken_pairs(m_graph.graph, m_turn, m_radius) });
                m_workers[index]->found.reserve(m_broken.capacity() / shards);
            });
    }

    void delete_up_to(
        degree_type limit, std::vector< deletion >& deleted) override
    {
        // Settled only now, because the last round of a peel needs none of it.
        if (!m_batch.empty())
            find_losses();
        collect_due(limit);
        count_due(limit);

        for (std::size_t i = 0; i < m_due.size(); ++i)
        {
            const vertex_id v = m_due[i];
            const degree_type degree = m_graph.member_degree(v, m_counts[i]);
            if (degree <= limit)
            {
                m_batch.push_back(v);
                for (vertex_id member : m_graph.members_of(v))
                    deleted.push_back({ member, degree });
            }
            else if (m_place[v].shard < m_workers.size())
                m_workers[m_place[v].shard]->shard.set_bound(
                    m_place[v].column, static_cast< std::int32_t >(degree));
        }
    }

    degree_type least_degree_bound() override { return 0; }

private:
    struct place
    {
        /// Among those of this process; larger for the others'.
        vertex_id shard;
        vertex_id column;
    };

    struct worker
    {
        row_shard shard;
        broken_pairs finder;
        std::vector< vertex_id > found = {};
        std::vector< degree_type > counts = {};
        std::uint64_t work_before = 0;
        bool gave_up = false;
        cache_line_gap gap = {};
    };

    /// Room for the ends of one round's broken pairs.
    static std::uint64_t most_ends(std::uint64_t n, std::uint64_t processes)
    {
        return 8 * n + n * n / 1024 / processes;
    }

    void join_found(std::vector< vertex_id >& into)
    {
        into.clear();
        for (const auto& w : m_workers)
        {
            into.insert(into.end(), w->found.begin(), w->found.end());
            w->found.clear();
        }
    }

    void add_counts(std::vector< degree_type >& into) const
    {
        into = m_workers[0]->counts;
        for (std::size_t index = 1; index < m_workers.size(); ++index)
            for (std::size_t i = 0; i < into.size(); ++i)
                into[i] += m_workers[index]->counts[i];
    }

    void find_losses()
    {
        // Hubs come first in the batch. Going the other way, most vertices are
        // leaves by their turn.
        std::reverse(m_batch.begin(), m_batch.end());
        for (vertex_id v : m_batch)
            m_turn[v] = m_deletions++;

        const std::size_t shards = m_workers.size();
        const std::size_t ranks = m_on.processes.size();
        const std::size_t rank = m_on.processes.rank();
        for (const auto& w : m_workers)
            w->work_before = w->finder.work();
        // A few deletions do not spread evenly, but their sources do.
        const bool by_source
            = m_radius <= 3 && m_batch.size() < 4 * shards * ranks;
        const std::size_t whole
            = by_source ? 0 : (m_batch.size() + ranks - 1 - rank) / ranks;
        m_on.pool.for_each(shards + whole,
            [&](std::size_t task, std::size_t index)
            {
                if (task >= shards)
                    return find_broken(*m_workers[index],
                        m_batch[(task - shards) * ranks + rank], 0, 1);
                worker& owner = *m_workers[task];
                owner.counts.clear();
                for (vertex_id v : m_batch)
                {
                    owner.counts.push_back(owner.shard.charge_ball(v, m_alive));
                    if (by_source)
                        find_broken(
                            owner, v, rank * shards + task, shards * ranks);
                }
            });
        for (const auto& w : m_workers)
            w->counts.push_back(std::exchange(w->gave_up, false));
        join_found(m_broken);
        add_counts(m_counts);
        m_on.processes.gather_and_sum(m_broken, m_counts);
        m_stale = m_counts.back() != 0;

        // Neighbours lose a deleted vertex's whole row, unless it was a leaf.
        for (std::size_t i = 0; i < m_batch.size(); ++i)
        {
            const vertex_range around = m_graph.graph.neighbours(m_batch[i]);
            if (std::count_if(around.begin(), around.end(),
                    [this](vertex_id w) { return m_alive[w]; })
                > 1)
                m_tally.add(m_batch[i], m_counts[i]);
        }
        for (std::size_t i = 0; i < m_broken.size(); ++i)
            m_tally.add(m_broken[i], m_graph.weight[m_broken[i ^ 1]]);
        m_tally.pack();
        for (vertex_id v : m_batch)
        {
            m_alive[v] = 0;
            m_dead_arcs += m_graph.graph.degree(v);
        }
        if (m_stale || 16 * m_dead_arcs > m_graph.graph.arcs())
        {
            m_graph.drop_arcs_of_dead(m_alive);
            m_dead_arcs = 0;
        }
    }

    /// Gives up when filling the matrix anew is cheaper, or the list is full.
    void find_broken(
        worker& w, vertex_id deleted, std::size_t part, std::size_t parts) const
    {
        const std::size_t shards = m_workers.size() * m_on.processes.size();
        const std::uint64_t n = m_graph.size();
        const std::uint64_t refill = blocks_for(n)
            * ((std::min)(m_radius, std::size_t(8)) * m_graph.graph.arcs()
                + 16 * n);
        w.gave_up |= w.finder.work() - w.work_before > refill / shards;
        if (w.gave_up)
            return;
        w.finder.find(
            deleted, m_deletions,
            [&w](vertex_id s, vertex_id t)
            {
                w.gave_up |= w.found.size() + 2 > w.found.capacity();
                if (!w.gave_up)
                {
                    w.found.push_back(s);
                    w.found.push_back(t);
                }
            },
            part, parts);
    }

    void apply_losses(row_shard& shard, std::size_t index) const
    {
        const std::size_t lookahead = 32;
        for (std::size_t i = 0; i < m_broken.size() + lookahead; ++i)
        {
            if (i < m_broken.size() && m_place[m_broken[i ^ 1]].shard == index)
                shard.prefetch_entry(
                    m_broken[i], m_place[m_broken[i ^ 1]].column);
            const std::size_t j = i - lookahead;
            if (j < m_broken.size() && m_place[m_broken[j ^ 1]].shard == index)
                shard.clear_entry(m_broken[j], m_place[m_broken[j ^ 1]].column);
        }
        shard.charge_neighbours(m_tally);
        for (vertex_id v : m_batch)
            if (m_place[v].shard == index)
                shard.remove_column(m_place[v].column);
    }

    void collect_due(degree_type limit)
    {
        m_on.pool.for_each(m_workers.size(),
            [&](std::size_t index, std::size_t)
            {
                worker& w = *m_workers[index];
                apply_losses(w.shard, index);
                if (m_stale)
                    w.shard.refill(m_alive);
                w.shard.collect_due(limit, w.found);
            });
        m_tally.forget_packed();
        m_broken.clear();
        m_stale = false;
        m_batch.clear();

        join_found(m_due);
        m_on.processes.gather(m_due);
        m_dormant.wake_up_to(
            limit, [this](vertex_id v) { m_due.push_back(v); });
        sort_ids(m_due);
        m_due.erase(std::unique(m_due.begin(), m_due.end()), m_due.end());
        m_due.erase(std::remove_if(m_due.begin(), m_due.end(),
                        [this](vertex_id v) { return !m_alive[v]; }),
            m_due.end());
    }

    /// Leaves in m_counts the weight of each due vertex's ball, or a part of it
    /// that is safely over the limit.
    void count_due(degree_type limit)
    {
        if (m_due.empty())
            return;
        const std::size_t shards = m_workers.size() * m_on.processes.size();
        const auto enough = static_cast< degree_type >(
            (limit + std::size_t(limit) / 4) / shards + 1);
        m_on.pool.for_each(m_workers.size(),
            [&](std::size_t index, std::size_t)
            {
                worker& w = *m_workers[index];
                w.counts.clear();
                for (vertex_id v : m_due)
                    w.counts.push_back(w.shard.count(v, m_alive, enough));
                for (std::size_t i = 0; i < m_due.size(); ++i)
                    w.counts.push_back(w.counts[i] > enough);
            });
        add_counts(m_counts);
        m_on.processes.sum(m_counts);

        // A shard that stopped early was wrong to if the others have little.
        std::vector< std::size_t > unsure;
        for (std::size_t i = 0; i < m_due.size(); ++i)
            if (m_counts[i] - 1 <= limit && m_counts[m_due.size() + i] != 0)
                unsure.push_back(i);
        if (unsure.empty())
            return;
        m_on.pool.for_each(m_workers.size(),
            [&](std::size_t index, std::size_t)
            {
                worker& w = *m_workers[index];
                w.counts.clear();
                for (std::size_t i : unsure)
                    w.counts.push_back(
                        w.shard.count(m_due[i], m_alive, max_vertices));
            });
        std::vector< degree_type > full;
        add_counts(full);
        m_on.processes.sum(full);
        for (std::size_t i = 0; i < unsure.size(); ++i)
            m_counts[unsure[i]] = full[i];
    }

    folded_graph m_graph;
    executor m_on;
    dormant_vertices m_dormant;
    vertex_flags m_alive;
    /// When each vertex was deleted.
    big_vector< vertex_id > m_turn;
    vertex_id m_deletions = 0;
    big_vector< place > m_place;
    std::size_t m_dead_arcs = 0;

    // The last round: its vertices, the ends of the pairs that it broke, and
    // the weight that each row lost.
    std::vector< vertex_id > m_batch;
    std::vector< vertex_id > m_broken;
    loss_tally m_tally;
    /// Whether some of the pairs were not found.
    bool m_stale = false;

    std::vector< vertex_id > m_due;
    std::vector< degree_type > m_counts;
    std::vector< std::unique_ptr< worker > > m_workers;
    std::size_t m_radius;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
