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
#include <boost/graph/detail/kh_core/engines/matrix/sharded_matrix.hpp>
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

class matrix_engine final : public engine
{
public:
    /// Columns. With fewer, a round is too short to share. Swept.
    static constexpr std::size_t columns_worth_a_thread = 8192;

    /// For one process, apart from the graph.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t arcs,
        std::uint64_t workers, std::uint64_t processes)
    {
        return in_pages(sharded_matrix::bytes(n, arcs, workers, processes)
                + 64 * n
                + sharded_matrix::most_ends(n, processes) * sizeof(vertex_id),
            8 + 12 * workers);
    }

    matrix_engine(folded_graph g, std::size_t hops, const executor& on)
    : m_graph(std::move(g)),
      m_dormant(m_graph, hops, on.pool),
      m_alive(m_graph.size(), 1),
      m_turn(m_graph.size(), no_vertex),
      m_row_losses(m_graph.size()),
      m_matrix(m_graph, m_alive, m_turn, hops - 1, on)
    {
        m_damage.broken.reserve(
            sharded_matrix::most_ends(m_graph.size(), on.processes.size()));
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
            for (vertex_id member : m_graph.members_of(v))
                deleted.push_back({ member, degree });
        }
    }

    degree_type least_degree_bound() override { return 0; }

private:
    /// A count goes on past the limit by one part in this many, to spare the
    /// next ones. Swept.
    static constexpr std::size_t margin_divisor = 4;
    /// Lists are pruned when one arc in this many is dead. Swept.
    static constexpr std::size_t arcs_per_dead_arc = 16;

    void find_losses()
    {
        // Hubs come first in the batch. Going the other way, most vertices are
        // leaves by their turn.
        std::reverse(m_batch.begin(), m_batch.end());
        for (vertex_id v : m_batch)
            m_turn[v] = m_next_turn++;
        m_matrix.assess(m_batch, m_next_turn, m_damage);

        // Neighbours lose a deleted vertex's whole row, unless it was a leaf.
        for (std::size_t i = 0; i < m_batch.size(); ++i)
            if (!is_leaf(m_batch[i]))
                m_row_losses.add(m_batch[i], m_damage.row_weight[i]);
        const std::vector< vertex_id >& ends = m_damage.broken;
        for (std::size_t i = 0; i < ends.size(); ++i)
            m_row_losses.add(ends[i], m_graph.weight[ends[i ^ 1]]);
        m_row_losses.pack();
        retire_batch();
    }

    bool is_leaf(vertex_id v) const
    {
        const vertex_range around = m_graph.graph.neighbours(v);
        return std::count_if(around.begin(), around.end(),
                   [this](vertex_id w) { return m_alive[w]; })
            <= 1;
    }

    void retire_batch()
    {
        for (vertex_id v : m_batch)
        {
            m_alive[v] = 0;
            m_dead_arcs += m_graph.graph.degree(v);
        }
        if (!m_damage.is_complete
            || arcs_per_dead_arc * m_dead_arcs > m_graph.graph.arcs())
        {
            m_graph.drop_arcs_of_dead(m_alive);
            m_dead_arcs = 0;
        }
    }

    void collect_due(degree_type limit)
    {
        m_matrix.repair_and_collect(
            m_batch, m_damage, m_row_losses, limit, m_due);
        m_batch.clear();
        m_damage.broken.clear();
        m_damage.is_complete = true;
        m_row_losses.forget_packed();

        m_dormant.wake_up_to(
            limit, [this](vertex_id v) { m_due.push_back(v); });
        sort_ids(m_due);
        m_due.erase(std::unique(m_due.begin(), m_due.end()), m_due.end());
        m_due.erase(std::remove_if(m_due.begin(), m_due.end(),
                        [this](vertex_id v) { return !m_alive[v]; }),
            m_due.end());
    }

    folded_graph m_graph;
    dormant_vertices m_dormant;
    vertex_flags m_alive;
    /// When each vertex was deleted.
    big_vector< vertex_id > m_turn;
    vertex_id m_next_turn = 0;
    std::size_t m_dead_arcs = 0;

    // The last round's deletions.
    std::vector< vertex_id > m_batch;
    batch_damage m_damage;
    loss_tally m_row_losses;

    sharded_matrix m_matrix;
    std::vector< vertex_id > m_due;
    std::vector< degree_type > m_weights;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
