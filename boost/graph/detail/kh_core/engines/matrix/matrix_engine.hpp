// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_MATRIX_ENGINE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_MATRIX_ENGINE_HPP

// The matrix engine: exact, for large balls, in n^2 / 8 bytes. The planner
// changes to it when the local engine is slow and the matrix of the vertices
// that are left fits. That gains 3 times on mid-sized social graphs. See
// doc/internals/matrix_engine.adoc.
//
// It stores a bit for each pair within h - 1 edges, so the row of v is its ball
// of radius h - 1. The ball of radius h is the union of the neighbours' rows.
// That last hop has most of the pairs, and is never stored. Each vertex has
// only a lower bound on its h-degree, and is counted when that is at most the
// limit.
//
// Invariant, when a round starts counting: the rows of living vertices are
// exact on the living columns, and no bound is above its degree.
//
// A deletion keeps it in two ways. The pairs that it breaks are cleared from
// the rows (broken_pairs.hpp). And a bound falls by each deleted vertex in its
// ball, and by whatever a neighbour's row loses: a ball cannot lose more than
// the rows that it is the union of.

#include <boost/graph/detail/kh_core/engines/engine.hpp>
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
    /// With fewer columns for each thread, a round is too short to share.
    /// Half or twice this is about as fast.
    static constexpr std::size_t columns_worth_a_thread = 8192;

    /// The memory of one process, apart from the graph.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t arcs,
        std::uint64_t workers, std::uint64_t processes)
    {
        // A round's lists of deletions, counts and weights grow by doubling.
        const std::uint64_t lists = 2
            * bytes_of< decltype(m_round), decltype(m_due), decltype(m_weights),
                decltype(m_weights), decltype(m_weights), decltype(m_weights) >(
                n);
        return sharded_matrix::bytes(n, arcs, workers, processes)
            + living_graph::bytes(n) + dormant_vertices::bytes(n)
            + loss_tally::bytes(n) + bytes_of< decltype(m_turn) >(n) + lists
            + bytes_of< decltype(m_damage.broken) >(
                sharded_matrix::most_ends(n, processes));
    }

    /// The usual work to peel `part` of a graph whose matrix has `classes`
    /// columns. About half of it goes into building the matrix.
    static ticks cost(
        std::uint64_t classes, graph_counts part, std::size_t hops)
    {
        const ticks each_arc = ticks_per_arc
            + ticks_per_arc_and_hop
                * (std::min)(hops, std::size_t(most_costly_hops));
        return times(blocks_for(classes),
            ticks_per_vertex * part.classes + each_arc * part.arcs);
    }

    /// g must outlive the engine.
    matrix_engine(const floored_graph& g, std::size_t hops, const executor& on)
    : m_graph(g),
      m_living(g, on.meter()),
      m_dormant(g),
      m_turn(m_graph.size(), no_vertex),
      m_row_losses(m_graph.size()),
      m_matrix(m_graph, m_living.alive(), m_turn, hops - 1, on),
      m_hops(hops),
      m_work(cost(g.size(), m_living.left(), hops) / 2)
    {
        m_damage.broken.reserve(
            sharded_matrix::most_ends(m_graph.size(), on.processes()));
    }

    void delete_up_to(degree_type limit, deletion_list& deleted) override
    {
        // The last round's losses are found only now, so that the final round
        // of a peel is spared that work.
        if (!m_round.empty())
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
            m_round.push_back(v);
            // The key of the sort below; find_losses() sets the true turn.
            m_turn[v] = degree;
            m_living.list_members(v, degree, deleted);
        }
        // From the rim inwards, and hubs last. A vertex then has few neighbours
        // left when it goes, and breaks few pairs. Meshes gain 1.5 times.
        kh_core::sort_by(m_round.data(), m_round.data() + m_round.size(),
            [this](vertex_id v) { return std::make_pair(m_turn[v], ~v); });
    }

    degree_type least_degree_bound() override { return 0; }

    /// The work on the rows depends on the number of shards, and the planner's
    /// choices must not. So cost() stands in for it.
    engine_counts counts() override
    {
        engine_counts now = m_living.counts();
        now.spent = m_work;
        return now;
    }

private:
    /// The work for each block of columns: a fit to timings.
    static constexpr ticks ticks_per_vertex = 60;
    static constexpr ticks ticks_per_arc = 6;
    static constexpr ticks ticks_per_arc_and_hop = 2;
    /// Blocks seldom need more hops than this to fill or to stop growing.
    static constexpr std::size_t most_costly_hops = 64;
    /// A count goes on past the limit by one part in this many, to spare the
    /// next ones. Half or twice this is about as fast.
    static constexpr std::size_t margin_divisor = 4;

    /// Finds what the last round does to the rows, and sums in m_row_losses the
    /// weight that each row loses.
    void find_losses()
    {
        for (vertex_id v : m_round)
            m_turn[v] = m_next_turn++;
        m_matrix.assess(m_round, m_next_turn, m_damage);
        // The neighbours lose a deleted vertex's whole row. But with only one
        // neighbour, all else in that row is still within h of it.
        for (std::size_t i = 0; i < m_round.size(); ++i)
            if (m_living.neighbours_left(m_round[i]) > 1)
                m_row_losses.add(m_round[i], m_damage.row_weight[i]);
        const std::vector< vertex_id >& ends = m_damage.broken;
        for (std::size_t i = 0; i < ends.size(); ++i)
            m_row_losses.add(ends[i], m_graph.weight[ends[i ^ 1]]);
        remove_round();
    }

    void remove_round()
    {
        const std::uint64_t arcs = m_living.left().arcs;
        for (vertex_id v : m_round)
            m_living.remove(v);
        const ticks usual = cost(m_graph.size(),
            { m_round.size(), arcs - m_living.left().arcs }, m_hops);
        m_work += (std::max)(usual / 2, m_damage.work);
    }

    /// Repairs the matrix, and lists in m_due the living vertices whose bound
    /// or floor is at most the limit.
    void collect_due(degree_type limit)
    {
        m_matrix.repair_and_collect(
            m_round, m_damage, m_row_losses, limit, m_due);
        m_round.clear();
        m_damage.broken.clear();
        m_damage.is_complete = true;
        m_row_losses.clear();

        m_dormant.wake_up_to(
            limit, [this](vertex_id v) { m_due.push_back(v); });
        sort_and_unique(m_due);
        m_due.erase(std::remove_if(m_due.begin(), m_due.end(),
                        [this](vertex_id v) { return !m_living.alive()[v]; }),
            m_due.end());
    }

    const folded_graph& m_graph;
    living_graph m_living;
    dormant_vertices m_dormant;
    /// The place of each vertex in the order of deletion, or no_vertex.
    big_vector< vertex_id > m_turn;
    vertex_id m_next_turn = 0;

    // The last round's deletions.
    std::vector< vertex_id > m_round;
    round_damage m_damage;
    loss_tally m_row_losses;

    sharded_matrix m_matrix;
    std::vector< vertex_id > m_due;
    std::vector< degree_type > m_weights;
    std::size_t m_hops;
    /// The work so far, as the planner is told it.
    ticks m_work;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
