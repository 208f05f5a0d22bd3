// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_MATRIX_ENGINE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_MATRIX_ENGINE_HPP

// The bit-parallel engine for large neighbourhoods. Exact, in n^2 / 8 bytes.
//
// It stores one matrix, of the pairs within h - 1 edges. A vertex's h-ball is
// the union of its neighbours' rows, and is counted only when a lower bound on
// it reaches the limit. The last hop, where most pairs are, is thus never
// maintained. A bound falls by each deleted vertex in the ball, and by whatever
// a neighbour's row loses.

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/engines/living_graph.hpp>
#include <boost/graph/detail/kh_core/engines/matrix/sharded_matrix.hpp>
#include <boost/graph/detail/kh_core/search/floored_graph.hpp>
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

class matrix_engine final : public planned_engine
{
public:
    /// Columns. With fewer, a round is too short to share. Swept.
    static constexpr std::size_t columns_worth_a_thread = 8192;

    /// For one process, apart from the graph.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t arcs,
        std::uint64_t workers, std::uint64_t processes)
    {
        // A round's lists of deletions, counts and weights grow by doubling.
        const std::uint64_t lists = 2
            * bytes_of< decltype(m_batch), decltype(m_due), decltype(m_weights),
                decltype(m_weights), decltype(m_weights), decltype(m_weights) >(
                n);
        return sharded_matrix::bytes(n, arcs, workers, processes)
            + living_graph::bytes(n) + dormant_vertices::bytes(n)
            + loss_tally::bytes(n) + bytes_of< decltype(m_turn) >(n) + lists
            + bytes_of< decltype(m_damage.broken) >(
                sharded_matrix::most_ends(n, processes));
    }

    /// The usual time for a part of a graph with that many classes. About half
    /// of it goes into building the matrix.
    static ticks cost(
        std::uint64_t classes, graph_counts part, std::size_t hops)
    {
        const ticks each_arc = ticks_per_arc
            + ticks_per_arc_and_hop
                * (std::min)(hops, std::size_t(most_costly_hops));
        return times(blocks_for(classes),
            ticks_per_vertex * part.classes + each_arc * part.arcs);
    }

    /// The engine prunes the lists of g, which must outlive it.
    matrix_engine(floored_graph& g, std::size_t hops, const executor& on)
    : m_graph(g),
      m_meter(on.meter()),
      m_modelled(m_meter.spent()),
      m_living(g, on),
      m_dormant(g),
      m_turn(m_graph.size(), no_vertex),
      m_row_losses(m_graph.size()),
      m_matrix(m_graph, m_living.alive(), m_turn, hops - 1, on),
      m_hops(hops)
    {
        count_as(cost(g.size(), m_living.left(), hops) / 2);
        m_damage.broken.reserve(
            sharded_matrix::most_ends(m_graph.size(), on.processes()));
    }

    void delete_up_to(
        degree_type limit, std::vector< deletion >& deleted) override
    {
        // Settled only now, because the last round of a peel needs none of it.
        if (!m_batch.empty())
            find_losses();
        collect_due(limit);
        m_matrix.weigh_balls(m_due, limit,
            limit + std::size_t(limit) / margin_divisor, m_weights);

        for (std::size_t i = 0; i < m_due.size(); ++i)
        {
            const vertex_id v = m_due[i];
            const degree_type degree = m_graph.member_degree(v, m_weights[i]);
            if (degree > limit)
            {
                m_matrix.set_bound(v, degree);
                continue;
            }
            m_batch.push_back(v);
            m_turn[v] = degree; // Until the batch is sorted.
            m_living.list_members(v, degree, deleted);
        }
        sort_outside_in(m_batch.data(), m_batch.data() + m_batch.size(),
            [this](vertex_id v) { return m_turn[v]; });
        count_as(0);
    }

    degree_type least_degree_bound() override { return 0; }

    engine_counts counts() override { return m_living.counts(); }

private:
    /// For each block of columns: a fit to timings.
    static constexpr ticks ticks_per_vertex = 60;
    static constexpr ticks ticks_per_arc = 6;
    static constexpr ticks ticks_per_arc_and_hop = 2;
    /// Blocks seldom need more hops than this to fill or to stop growing.
    static constexpr std::size_t most_costly_hops = 64;
    /// One round in this many has a deletion searched twice, to be counted.
    static constexpr std::size_t rounds_per_trial = 32;
    /// A count goes on past the limit by one part in this many, to spare the
    /// next ones. Swept.
    static constexpr std::size_t margin_divisor = 4;

    void find_losses()
    {
        for (vertex_id v : m_batch)
            m_turn[v] = m_next_turn++;
        m_matrix.assess(m_batch, m_next_turn, m_damage);
        count_work();

        // Neighbours lose a deleted vertex's whole row, unless it was a leaf.
        for (std::size_t i = 0; i < m_batch.size(); ++i)
            if (m_living.neighbours_left(m_batch[i]) > 1)
                m_row_losses.add(m_batch[i], m_damage.row_weight[i]);
        const std::vector< vertex_id >& ends = m_damage.broken;
        for (std::size_t i = 0; i < ends.size(); ++i)
            m_row_losses.add(ends[i], m_graph.weight[ends[i ^ 1]]);
        m_row_losses.pack();
        retire_batch();
    }

    /// From the graph alone, since the real work depends on the shards.
    void count_work()
    {
        const graph_counts left = m_living.left();
        std::uint64_t arcs = 0;
        for (vertex_id v : m_batch)
            for (vertex_id w : m_graph.graph.neighbours(v))
                arcs += m_turn[w] > m_turn[v] ? 2 : 0;
        if (m_rounds++ % rounds_per_trial == 0)
            m_search_each
                = m_matrix.try_search(m_batch[m_batch.size() / 2], m_next_turn)
                * (left.arcs / left.classes + arcs_per_vertex_visit);
        const ticks usual
            = cost(m_graph.size(), { m_batch.size(), arcs }, m_hops);
        const ticks searches = (std::min)(times(m_search_each, m_batch.size()),
            m_matrix.refill_cost(left.arcs));
        count_as((std::max)(usual / 2, searches));
    }

    /// What the shards charge depends on their number, so it serves only the
    /// monitor. This much takes the place of all that since the last call.
    void count_as(ticks work) { m_meter.set_spent(m_modelled += work); }

    void retire_batch()
    {
        for (vertex_id v : m_batch)
            m_living.remove(v);
        if (!m_damage.is_complete || m_living.wants_pruning())
            m_living.prune();
    }

    void collect_due(degree_type limit)
    {
        m_matrix.repair_and_collect(
            m_batch, m_damage, m_row_losses, limit, m_due);
        m_batch.clear();
        m_damage.broken.clear();
        m_damage.is_complete = true;
        m_row_losses.pack(); // Leaves it empty.

        m_dormant.wake_up_to(
            limit, [this](vertex_id v) { m_due.push_back(v); });
        sort_and_unique(m_due);
        m_due.erase(std::remove_if(m_due.begin(), m_due.end(),
                        [this](vertex_id v) { return !m_living.alive()[v]; }),
            m_due.end());
    }

    const folded_graph& m_graph;
    work_meter& m_meter;
    ticks m_modelled;
    living_graph m_living;
    dormant_vertices m_dormant;
    /// When each vertex was deleted.
    big_vector< vertex_id > m_turn;
    vertex_id m_next_turn = 0;

    // The last round's deletions.
    std::vector< vertex_id > m_batch;
    batch_damage m_damage;
    loss_tally m_row_losses;

    sharded_matrix m_matrix;
    std::vector< vertex_id > m_due;
    std::vector< degree_type > m_weights;

    std::size_t m_hops;

    /// The search for a deletion's broken pairs, at the last trial.
    ticks m_search_each = 0;
    std::size_t m_rounds = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
