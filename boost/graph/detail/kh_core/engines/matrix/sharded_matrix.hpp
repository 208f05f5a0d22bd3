// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SHARDED_MATRIX_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SHARDED_MATRIX_HPP

// The matrix, with its columns dealt out to one shard for each thread of each
// process. Every process makes the same calls and gets the same answers, so the
// engine above knows of neither.

#include <boost/graph/detail/kh_core/engines/matrix/matrix_shard.hpp>
#include <boost/graph/detail/kh_core/graph/memory_needs.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/search/broken_pairs.hpp>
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

/// What deleting a batch of vertices does to the matrix.
struct batch_damage
{
    /// The two ends of each pair that is no longer within h - 1 edges.
    std::vector< vertex_id > broken;
    /// If not, some pairs are missing, and the matrix must be filled anew.
    bool is_complete = true;
    /// The weight of each deleted vertex's row.
    std::vector< degree_type > row_weight;
};

class sharded_matrix
{
public:
    /// Room for the ends of one batch's broken pairs: a thirty-second of the
    /// matrix's own memory, and some for small graphs.
    static std::uint64_t most_ends(std::uint64_t n, std::uint64_t processes)
    {
        return 8 * n + n * n / 1024 / processes;
    }

    /// For one process.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t arcs,
        std::uint64_t workers, std::uint64_t processes)
    {
        const std::uint64_t width = blocks_for(n / (workers * processes) + 1);
        const std::uint64_t shard = n * width * sizeof(bit_block)
            + block_search::bytes(n) + broken_pairs::bytes(n) + 20 * n;
        return workers * shard + graph_bytes(n, arcs)
            + most_ends(n, processes) * sizeof(vertex_id);
    }

    /// The caller keeps `g`, `alive` and `turn` up to date.
    sharded_matrix(const folded_graph& g, const vertex_flags& alive,
        const big_vector< vertex_id >& turn, std::size_t radius,
        const executor& on)
    : m_graph(g),
      m_alive(alive),
      m_radius(radius),
      m_on(on),
      m_shards(on.pool.size() * on.processes.size()),
      m_place(g.size()),
      m_workers(on.pool.size())
    {
        big_vector< vertex_id > order(g.size());
        std::iota(order.begin(), order.end(), vertex_id(0));
        sort_by_falling(order, [&g](vertex_id v) { return g.weight[v]; });
        const std::size_t first_shard = m_workers.size() * on.processes.rank();
        for (std::size_t i = 0; i < order.size(); ++i)
            m_place[order[i]]
                = { static_cast< vertex_id >(i % m_shards - first_shard),
                      static_cast< vertex_id >(i / m_shards) };

        on.pool.for_each(m_workers.size(),
            [&](std::size_t index, std::size_t)
            {
                big_vector< vertex_id > columns;
                for (std::size_t i = first_shard + index; i < order.size();
                     i += m_shards)
                    columns.push_back(order[i]);
                m_workers[index].reset(new worker {
                    matrix_shard(g, std::move(columns), radius, on.simd),
                    broken_pairs(g.graph, turn, radius) });
                m_workers[index]->found.reserve(
                    most_ends(g.size(), on.processes.size()) / m_shards);
            });
    }

    /// Charges the ball of each vertex in `batch` for losing it, and finds the
    /// damage among the vertices whose turn is `next_turn` or later.
    void assess(const std::vector< vertex_id >& batch, vertex_id next_turn,
        batch_damage& damage)
    {
        const std::size_t own = m_workers.size();
        const std::size_t ranks = m_on.processes.size();
        const std::size_t rank = m_on.processes.rank();
        for (const auto& w : m_workers)
            w->work_before = w->finder.work();
        // A few deletions do not spread evenly, but their sources do.
        const bool by_source = m_radius <= broken_pairs::most_radius_in_parts
            && batch.size() < even_deletions_per_shard * m_shards;
        const std::size_t whole
            = by_source ? 0 : m_on.processes.own_share(batch.size());
        m_on.pool.for_each(own + whole,
            [&](std::size_t task, std::size_t index)
            {
                if (task >= own)
                    return find_broken(*m_workers[index],
                        batch[(task - own) * ranks + rank], next_turn, 0, 1);
                worker& w = *m_workers[task];
                w.counts.clear();
                for (vertex_id v : batch)
                {
                    w.counts.push_back(w.shard.charge_ball(v, m_alive));
                    if (by_source)
                        find_broken(
                            w, v, next_turn, rank * own + task, m_shards);
                }
            });
        for (const auto& w : m_workers)
            w->counts.push_back(std::exchange(w->gave_up, false));
        join_found(damage.broken);
        add_counts(damage.row_weight);
        m_on.processes.gather_and_sum(damage.broken, damage.row_weight);
        damage.is_complete = damage.row_weight.back() == 0;
        damage.row_weight.pop_back();
    }

    /// Takes a batch and its damage out of the matrix, charges the neighbours
    /// of the rows in `lost`, and lists the vertices whose bound is then at
    /// most `limit`. It is one call because each costs a hand-over to the
    /// threads.
    void repair_and_collect(const std::vector< vertex_id >& batch,
        const batch_damage& damage, const loss_tally& lost, degree_type limit,
        std::vector< vertex_id >& due)
    {
        m_on.pool.for_each(m_workers.size(),
            [&](std::size_t index, std::size_t)
            {
                worker& w = *m_workers[index];
                clear_entries(index, damage.broken);
                w.shard.charge_neighbours(lost);
                for (vertex_id v : batch)
                    if (m_place[v].shard == index)
                        w.shard.remove_column(m_place[v].column);
                if (!damage.is_complete)
                    w.shard.refill(m_alive);
                w.shard.collect_due(limit, w.found);
            });
        join_found(due);
        m_on.processes.gather(due);
    }

    /// The weight of each centre's h-ball, or a part of it that is more than
    /// `limit` + 1. Counting may stop past `enough`.
    void weigh_balls(const std::vector< vertex_id >& centres, degree_type limit,
        std::size_t enough, std::vector< degree_type >& weights)
    {
        if (centres.empty())
            return;
        weigh(centres, static_cast< degree_type >(enough / m_shards + 1),
            weights);

        // A shard that stopped early was wrong to if the others have little.
        const auto is_unsure = [&](std::size_t i)
        { return weights[i] - 1 <= limit && weights[centres.size() + i] != 0; };
        std::vector< vertex_id > unsure;
        for (std::size_t i = 0; i < centres.size(); ++i)
            if (is_unsure(i))
                unsure.push_back(centres[i]);
        if (unsure.empty())
            return;
        std::vector< degree_type > full;
        weigh(unsure, max_vertices, full);
        for (std::size_t i = 0, next = 0; i < centres.size(); ++i)
            if (is_unsure(i))
                weights[i] = full[next++];
    }

    /// The time to fill the matrix anew, in arcs read.
    std::uint64_t refill_cost(std::uint64_t arcs) const
    {
        const std::uint64_t n = m_graph.size();
        return blocks_for(n)
            * ((std::min)(m_radius, std::size_t(most_refill_hops)) * arcs
                + refill_arcs_per_block * n);
    }

    /// The vertices that the search for one deletion's broken pairs goes
    /// through, when it is not split.
    std::uint64_t try_search(vertex_id deleted, vertex_id next_turn)
    {
        broken_pairs& finder = m_workers[0]->finder;
        const std::uint64_t before = finder.senders();
        finder.find(deleted, next_turn, [](vertex_id, vertex_id) {});
        return finder.senders() - before;
    }

    void set_bound(vertex_id v, degree_type bound)
    {
        if (m_place[v].shard < m_workers.size())
            m_workers[m_place[v].shard]->shard.set_bound(
                m_place[v].column, static_cast< std::int32_t >(bound));
    }

private:
    /// Deletions in a batch, from which whole ones keep the shards equally
    /// busy. Swept.
    static constexpr std::size_t even_deletions_per_shard = 4;
    /// The time to clear and store a block of a row, in arcs read. Swept.
    static constexpr std::uint64_t refill_arcs_per_block = 16;
    /// Hops after which a block's search has usually reached everyone.
    static constexpr std::size_t most_refill_hops = 8;

    struct place
    {
        /// Among those of this process; larger for the others'.
        vertex_id shard;
        vertex_id column;
    };

    struct worker
    {
        matrix_shard shard;
        broken_pairs finder;
        std::vector< vertex_id > found = {};
        std::vector< degree_type > counts = {};
        std::uint64_t work_before = 0;
        bool gave_up = false;
        cache_line_gap gap = {};
    };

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

    /// Gives up when filling the matrix anew is cheaper, or the list is full.
    void find_broken(worker& w, vertex_id deleted, vertex_id next_turn,
        std::size_t part, std::size_t parts) const
    {
        const std::uint64_t refill = refill_cost(m_graph.graph.arcs());
        w.gave_up |= w.finder.work() - w.work_before > refill / m_shards;
        if (w.gave_up)
            return;
        w.finder.find(
            deleted, next_turn,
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

    void clear_entries(std::size_t index, const std::vector< vertex_id >& ends)
    {
        matrix_shard& shard = m_workers[index]->shard;
        const std::size_t ahead = 2 * prefetch_distance;
        for (std::size_t i = 0; i < ends.size() + ahead; ++i)
        {
            if (i < ends.size() && m_place[ends[i ^ 1]].shard == index)
                shard.prefetch_entry(ends[i], m_place[ends[i ^ 1]].column);
            const std::size_t j = i - ahead;
            if (j < ends.size() && m_place[ends[j ^ 1]].shard == index)
                shard.clear_entry(ends[j], m_place[ends[j ^ 1]].column);
        }
    }

    /// The weights, then for each the shards that stopped past `enough_each`.
    void weigh(const std::vector< vertex_id >& centres, degree_type enough_each,
        std::vector< degree_type >& sums)
    {
        m_on.pool.for_each(m_workers.size(),
            [&](std::size_t index, std::size_t)
            {
                worker& w = *m_workers[index];
                w.counts.clear();
                for (vertex_id v : centres)
                    w.counts.push_back(w.shard.count(v, m_alive, enough_each));
                for (std::size_t i = 0; i < centres.size(); ++i)
                    w.counts.push_back(w.counts[i] > enough_each);
            });
        add_counts(sums);
        m_on.processes.sum(sums);
    }

    const folded_graph& m_graph;
    const vertex_flags& m_alive;
    std::size_t m_radius;
    executor m_on;
    /// Of all processes.
    std::size_t m_shards;
    big_vector< place > m_place;
    std::vector< std::unique_ptr< worker > > m_workers;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
