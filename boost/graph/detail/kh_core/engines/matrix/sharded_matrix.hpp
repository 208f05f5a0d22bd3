// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SHARDED_MATRIX_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SHARDED_MATRIX_HPP

// The matrix, with its columns dealt out to one shard for each thread of each
// process. Every process makes the same calls and gets the same answers, so the
// engine's method is the same for any number of shards.

#include <boost/graph/detail/kh_core/engines/matrix/matrix_shard.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/search/broken_pairs.hpp>
#include <algorithm>
#include <cstdint>
#include <memory>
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

/// What deleting a round of vertices does to the matrix.
struct round_damage
{
    /// The two ends of each pair that is no longer within h - 1 edges.
    std::vector< vertex_id > broken;
    /// False if the search gave up. Some pairs are then missing, and the matrix
    /// must be filled anew.
    bool is_complete = true;
    /// The weight of each deleted vertex's row.
    std::vector< degree_type > row_weight;

    /// The work of the search, and of the new fill if it was too slow.
    ticks work = 0;
};

class sharded_matrix
{
public:
    /// The most ends of broken pairs that one round may list: a thirty-second
    /// of the matrix's own memory, and some more for small graphs.
    static std::uint64_t most_ends(std::uint64_t n, std::uint64_t processes)
    {
        return 8 * n + n * n / 1024 / processes;
    }

    /// The memory of one process.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t arcs,
        std::uint64_t workers, std::uint64_t processes)
    {
        const std::uint64_t ends = most_ends(n, processes);
        return workers
            * (matrix_shard::bytes(n, n / (workers * processes) + 1)
                + broken_pairs::bytes(n))
            + graph_bytes(0, arcs) + bytes_of< decltype(m_address) >(n)
            + bytes_of< decltype(shard_keeper::found) >(ends);
    }

    /// The caller keeps `g`, `alive` and `turn` up to date.
    sharded_matrix(const folded_graph& g, const vertex_flags& alive,
        const big_vector< vertex_id >& turn, std::size_t radius,
        const executor& on)
    : m_graph(g),
      m_alive(alive),
      m_radius(radius),
      m_on(on),
      m_address(g.size()),
      m_keepers(on.all_workers())
    {
        const std::size_t shards = m_keepers.size();
        vertex_array order = first_vertices(g.size());
        sort_by_falling(order, [&g](vertex_id v) { return g.weight[v]; });
        for (std::size_t i = 0; i < order.size(); ++i)
            m_address[order[i]] = { static_cast< vertex_id >(i % shards),
                static_cast< vertex_id >(i / shards) };

        on.share(shards,
            [&](std::size_t shard, worker& own)
            {
                vertex_array columns;
                columns.reserve(
                    block_bits * blocks_for(order.size() / shards + 1));
                for (std::size_t i = shard; i < order.size(); i += shards)
                    columns.push_back(order[i]);
                m_keepers[shard].reset(new shard_keeper {
                    matrix_shard(g, alive, std::move(columns), radius, own),
                    broken_pairs(g.graph, turn, radius) });
                m_keepers[shard]->found.reserve(
                    most_ends(g.size(), on.processes()) / shards);
            });
        on.for_own(shards,
            [this](std::size_t shard)
            { m_own.push_back(m_keepers[shard].get()); });
    }

    /// Lowers the bounds in the ball of each vertex of `round` by its weight.
    /// Also finds the damage to the rows of the vertices that stay, whose turns
    /// are `next_turn` or later.
    void assess(const std::vector< vertex_id >& round, vertex_id next_turn,
        round_damage& damage)
    {
        const ticks before = m_on.meter().spent(), refill = refill_cost();
        const bool is_searched = search_while_cheaper(round.size(), refill,
            m_on,
            [&](std::size_t i, worker& own)
            { find_broken(*m_own[own.index()], round[i], next_turn, own); });
        damage.work
            = m_on.meter().spent() - before + (is_searched ? 0 : refill);

        m_on.share(m_keepers.size(),
            [&](std::size_t shard, worker& own)
            {
                shard_keeper& keeper = *m_keepers[shard];
                keeper.counts.clear();
                for (vertex_id v : round)
                {
                    keeper.counts.push_back(
                        keeper.shard.subtract_from_ball(v, m_alive));
                    own.charge(
                        keeper.shard.cost_of_rows(m_graph.graph.degree(v) + 1));
                }
                // The last count tells the other processes of a full list.
                keeper.counts.push_back(std::exchange(keeper.is_full, false));
            });
        join_found(damage.broken);
        add_counts(damage.row_weight);
        damage.is_complete = is_searched && damage.row_weight.back() == 0;
        damage.row_weight.pop_back();
    }

    /// Takes a round and its damage out of the matrix, lowers the bounds of the
    /// neighbours of the rows in `lost`, and lists the vertices whose bound is
    /// then at most `limit`. The three are one call because each call costs a
    /// hand-over to the threads.
    void repair_and_collect(const std::vector< vertex_id >& round,
        const round_damage& damage, const loss_tally& lost, degree_type limit,
        std::vector< vertex_id >& due)
    {
        m_on.share(m_keepers.size(),
            [&](std::size_t shard, worker& own)
            {
                shard_keeper& keeper = *m_keepers[shard];
                clear_entries(shard, damage.broken);
                keeper.shard.subtract_from_neighbours(lost);
                for (vertex_id v : round)
                    if (m_address[v].shard == shard)
                        keeper.shard.remove_column(m_address[v].column);
                if (!damage.is_complete)
                    keeper.shard.refill(m_alive, own);
                keeper.shard.collect_due(limit, keeper.found);
            });
        join_found(due);
    }

    /// The weight of each centre's h-ball, or a part of it that is more than
    /// `limit` + 1. Counting may stop past `enough`, which gains up to 1.8
    /// times.
    void weigh_balls(const std::vector< vertex_id >& centres, degree_type limit,
        std::size_t enough, std::vector< degree_type >& weights)
    {
        if (centres.empty())
            return;
        weigh(centres,
            static_cast< degree_type >(enough / m_keepers.size() + 1), weights);

        // Each shard stops at its own part of `enough`. If the others have
        // little, the sum may not pass the limit, and the ball is counted again
        // in full.
        const auto is_cut_short = [&](std::size_t i)
        { return weights[i] - 1 <= limit && weights[centres.size() + i] != 0; };
        std::vector< vertex_id > cut_short;
        for (std::size_t i = 0; i < centres.size(); ++i)
            if (is_cut_short(i))
                cut_short.push_back(centres[i]);
        if (cut_short.empty())
            return;
        std::vector< degree_type > full;
        weigh(cut_short, max_vertices, full);
        for (std::size_t i = 0, next = 0; i < centres.size(); ++i)
            if (is_cut_short(i))
                weights[i] = full[next++];
    }

    void set_bound(vertex_id v, degree_type bound)
    {
        if (const auto& keeper = m_keepers[m_address[v].shard])
            keeper->shard.set_bound(
                m_address[v].column, static_cast< std::int32_t >(bound));
    }

private:
    /// The time to clear and store a block of a row, in arcs read. Half or
    /// twice this is about as fast.
    static constexpr std::uint64_t refill_arcs_per_block = 16;
    /// Hops after which a block's search has usually reached everyone.
    static constexpr std::size_t most_refill_hops = 8;

    /// Where the column of a vertex is.
    struct address
    {
        vertex_id shard;
        vertex_id column;
    };

    /// A shard, with the search and the lists of the worker that keeps it.
    struct shard_keeper
    {
        matrix_shard shard;
        broken_pairs finder;
        std::vector< vertex_id > found = {};
        std::vector< degree_type > counts = {};
        /// Whether `found` has had no room for a broken pair.
        bool is_full = false;
        cache_line_gap gap = {};
    };

    void join_found(std::vector< vertex_id >& into)
    {
        into.clear();
        for (shard_keeper* keeper : m_own)
        {
            into.insert(into.end(), keeper->found.begin(), keeper->found.end());
            keeper->found.clear();
        }
        m_on.join(into);
    }

    void add_counts(std::vector< degree_type >& into) const
    {
        into.assign(m_own.front()->counts.size(), 0);
        for (const shard_keeper* keeper : m_own)
            for (std::size_t i = 0; i < into.size(); ++i)
                into[i] += keeper->counts[i];
        m_on.add_up(into);
    }

    /// The time to fill the matrix anew.
    ticks refill_cost() const
    {
        return block_search::ticks_per_arc * blocks_for(m_graph.size())
            * ((std::min)(m_radius, +most_refill_hops) * m_graph.graph.arcs()
                + refill_arcs_per_block * m_graph.size());
    }

    /// Lists the pairs that one deletion breaks, as far as there is room.
    static void find_broken(shard_keeper& keeper, vertex_id deleted,
        vertex_id next_turn, worker& own)
    {
        keeper.finder.find(deleted, next_turn, own,
            [&keeper](vertex_id s, vertex_id t)
            {
                keeper.is_full
                    |= keeper.found.size() + 2 > keeper.found.capacity();
                if (!keeper.is_full)
                    keeper.found.insert(keeper.found.end(), { s, t });
            });
    }

    void clear_entries(std::size_t index, const std::vector< vertex_id >& ends)
    {
        for (std::size_t i = 0; i < ends.size(); ++i)
            if (m_address[ends[i ^ 1]].shard == index)
                m_keepers[index]->shard.clear_entry(
                    ends[i], m_address[ends[i ^ 1]].column);
    }

    /// Writes the weight of each centre's ball to `sums`. After those it
    /// writes, for each centre, how many shards stopped early because they were
    /// past `enough_each`.
    void weigh(const std::vector< vertex_id >& centres, degree_type enough_each,
        std::vector< degree_type >& sums)
    {
        m_on.share(m_keepers.size(),
            [&](std::size_t shard, worker& own)
            {
                shard_keeper& keeper = *m_keepers[shard];
                keeper.counts.clear();
                for (vertex_id v : centres)
                {
                    keeper.counts.push_back(
                        keeper.shard.count(v, m_alive, enough_each));
                    own.charge(
                        keeper.shard.cost_of_rows(m_graph.graph.degree(v) + 1));
                }
                for (std::size_t i = 0; i < centres.size(); ++i)
                    keeper.counts.push_back(keeper.counts[i] > enough_each);
            });
        add_counts(sums);
    }

    const folded_graph& m_graph;
    const vertex_flags& m_alive;
    std::size_t m_radius;
    executor m_on;
    big_vector< address > m_address;
    /// One for each worker of each process; null for those of the others.
    std::vector< std::unique_ptr< shard_keeper > > m_keepers;
    std::vector< shard_keeper* > m_own;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
