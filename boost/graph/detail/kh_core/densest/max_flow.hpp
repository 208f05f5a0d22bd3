// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_MAX_FLOW_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_MAX_FLOW_HPP

// The densest subgraph at h = 1, exactly, after A. V. Goldberg, "Finding a
// maximum density subgraph" (1984).
//
// For a density p / q, a minimum cut gives the set S with the most
// q * edges(S) - p * |S|. If that is positive, S is denser and holds the
// densest set, so the search goes on inside S.

#include <boost/assert.hpp>
#include <boost/graph/detail/kh_core/densest/counted_set.hpp>
#include <boost/graph/detail/kh_core/densest/source_blocks.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/graph/passes.hpp>
#include <boost/graph/detail/kh_core/graph/sorting.hpp>
#include <boost/graph/detail/kh_core/graph/vertex_order.hpp>
#include <boost/graph/detail/kh_core/machine/work_meter.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <algorithm>
#include <cstdint>
#include <iterator>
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

// A maximum flow by the push-relabel method of A. V. Goldberg and R. E. Tarjan,
// "A new approach to the maximum-flow problem" (1988).
//
// Each vertex starts with an excess, or with a deficit, and each edge can carry
// the same amount either way. A vertex's height is at most its distance from a
// deficit, by arcs that are not full. Excess is pushed one step downhill, and a
// vertex that cannot push is lifted. Now and then all heights are measured
// anew, and one sweep from the highest vertex down lets amounts join up on
// their way. In between, vertices are discharged in the order in which they got
// their excess.
//
// Boost.Graph's own flows are not used, because their headers would bring
// boost::queue into the user's file, where it makes std::queue ambiguous.

class excess_flow
{
public:
    /// The memory of a flow, apart from the graph.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t arcs)
    {
        return bytes_of< decltype(m_residual), decltype(m_reverse) >(arcs)
            + bytes_of< decltype(m_excess), decltype(m_height),
                decltype(m_tried), decltype(m_waiting), decltype(m_queue) >(n);
    }

    /// The lists of g are in rising order. A negative excess is a deficit.
    excess_flow(const compact_graph& g, big_vector< std::int64_t > excess,
        std::int64_t capacity, worker& own)
    : m_graph(g),
      m_worker(own),
      m_excess(std::move(excess)),
      m_capacity(capacity),
      m_residual(g.arcs(), capacity),
      m_reverse(g.arcs()),
      m_height(g.size()),
      m_tried(g.size())
    {
        // The arcs into a vertex come in the order of its own list.
        for (std::size_t arc = 0; arc < g.arcs(); ++arc)
            m_reverse[arc] = m_tried[g.targets[arc]]++;
        m_queue.reserve(g.size());
        m_waiting.reserve(g.size());
    }

    /// Moves as much excess to deficits as can get there. Returns the vertices
    /// that the rest can reach, in rising order: one side of a minimum cut.
    std::vector< vertex_id > stranded()
    {
        for (sweep(); !m_waiting.empty();)
        {
            m_queue.swap(m_waiting);
            m_waiting.clear();
            for (vertex_id v : m_queue)
                while (discharge(v))
                    continue;
            // Lifts are slow to find out that a deficit is filled.
            if (m_lifting_work > pass_cost(m_graph) / 2)
                sweep();
        }
        spread_from([](std::int64_t excess) { return excess > 0; }, 0);
        BOOST_ASSERT_MSG(std::none_of(m_queue.begin(), m_queue.end(),
                             [this](vertex_id v) { return m_excess[v] < 0; }),
            "no excess that is left can reach a deficit");
        sort_ids(m_queue);
        return { m_queue.begin(), m_queue.end() };
    }

private:
    vertex_id unreachable() const { return m_graph.size(); }

    std::size_t reverse_of(std::size_t arc) const
    {
        return m_graph.offsets[m_graph.targets[arc]] + m_reverse[arc];
    }

    /// Breadth-first search from the vertices whose excess is_start() accepts.
    /// It follows an arc unless its residual equals `blocked`. Leaves the
    /// distances in m_height, and the vertices that it reached in m_queue.
    template < class IsStart >
    void spread_from(const IsStart& is_start, std::int64_t blocked)
    {
        m_queue.clear();
        for (vertex_id v = 0; v < m_graph.size(); ++v)
        {
            m_height[v] = is_start(m_excess[v]) ? 0 : unreachable();
            if (m_height[v] == 0)
                m_queue.push_back(v);
        }
        for (std::size_t head = 0; head < m_queue.size(); ++head)
        {
            const vertex_id v = m_queue[head];
            const std::size_t soon
                = m_graph.offsets[look_ahead(range_of(m_queue), head, 8)];
            prefetch(m_graph.targets.data() + soon);
            prefetch(m_residual.data() + soon);
            for (std::size_t arc = m_graph.offsets[v];
                 arc < m_graph.offsets[v + 1]; ++arc)
            {
                const vertex_id w = m_graph.targets[arc];
                if (m_height[w] == unreachable() && m_residual[arc] != blocked)
                {
                    m_height[w] = m_height[v] + 1;
                    m_queue.push_back(w);
                }
            }
            m_worker.report(m_graph.degree(v) + arcs_per_vertex_visit);
        }
    }

    /// Measures the heights, and discharges each vertex with an excess once,
    /// from the highest down.
    void sweep()
    {
        m_waiting.clear();
        // The search goes against the arcs, whose reverses must not be full.
        spread_from(
            [](std::int64_t excess) { return excess < 0; }, 2 * m_capacity);
        std::fill(m_tried.begin(), m_tried.end(), 0);
        std::reverse(m_queue.begin(), m_queue.end());
        const auto is_active = [this](vertex_id v)
        { return m_excess[v] > 0 && m_height[v] != unreachable(); };
        for (vertex_id v : m_queue)
        {
            if (is_active(v))
                discharge(v);
            m_waiting.clear();
        }
        std::copy_if(m_queue.begin(), m_queue.end(),
            std::back_inserter(m_waiting), is_active);
        m_lifting_work = 0;
    }

    /// Pushes the excess of v downhill, and lifts v if some is left. Returns
    /// whether it should try again.
    bool discharge(vertex_id v)
    {
        const std::size_t first = m_graph.offsets[v],
                          end = m_graph.offsets[v + 1];
        m_worker.report(end - first + arcs_per_vertex_visit);
        for (std::size_t arc = first + m_tried[v]; arc < end; ++arc)
        {
            const vertex_id w = m_graph.targets[arc];
            if (m_height[w] + 1 != m_height[v] || m_residual[arc] == 0)
                continue;
            const std::int64_t amount
                = (std::min)(m_excess[v], m_residual[arc]);
            m_residual[arc] -= amount;
            m_residual[reverse_of(arc)] += amount;
            if (m_excess[w] <= 0 && m_excess[w] + amount > 0)
                m_waiting.push_back(w);
            m_excess[w] += amount;
            if ((m_excess[v] -= amount) == 0)
            {
                m_tried[v] = static_cast< degree_type >(arc - first);
                return false;
            }
        }

        m_height[v] = unreachable();
        for (std::size_t arc = first; arc < end; ++arc)
            if (m_residual[arc] > 0)
                m_height[v] = (std::min)(
                    m_height[v], m_height[m_graph.targets[arc]] + 1);
        m_tried[v] = 0;
        m_lifting_work += end - first + arcs_per_vertex_visit;
        return m_height[v] != unreachable();
    }

    const compact_graph& m_graph;
    worker& m_worker;
    big_vector< std::int64_t > m_excess;
    std::int64_t m_capacity;
    /// What each arc can still carry. With its reverse, that is twice the
    /// capacity.
    big_vector< std::int64_t > m_residual;
    /// For the arc from v to w, the place of v in the list of w.
    big_vector< degree_type > m_reverse;
    big_vector< vertex_id > m_height;
    /// How many arcs of each list are known not to lead downhill.
    big_vector< degree_type > m_tried;
    /// The vertices to discharge after those of m_queue.
    big_vector< vertex_id > m_waiting;
    big_vector< vertex_id > m_queue;
    std::uint64_t m_lifting_work = 0;
};

/// Bounds what denser_part() allocates, its subgraph included.
inline std::uint64_t flow_bytes(std::uint64_t n, std::uint64_t arcs)
{
    return excess_flow::bytes(n, arcs) + 2 * graph_bytes(n, arcs)
        + bytes_of< vertex_array, vertex_array, std::vector< vertex_id >,
            std::vector< vertex_id >, std::vector< vertex_id >, pair_counts >(
            n);
}

/// The vertices of the set that exceeds `density` by the most edges; none if no
/// set does. The lists of g are in rising order.
inline std::vector< vertex_id > denser_part(
    const compact_graph& g, pair_ratio density, worker& own)
{
    const auto p = static_cast< std::int64_t >(density.pairs);
    const auto q = static_cast< std::int64_t >(density.vertices);
    big_vector< std::int64_t > excess(g.size());
    for (vertex_id v = 0; v < g.size(); ++v)
        excess[v] = q * g.degree(v) - 2 * p;
    return excess_flow(g, std::move(excess), q, own).stranded();
}

/// Makes `best` a densest set. `core` holds the core numbers of g, or anything
/// higher. Returns false if the flow does not fit in memory beside
/// `held_bytes`.
inline bool make_densest_by_flow(const compact_graph& g,
    const std::vector< degree_type >& core, counted_set& best,
    std::uint64_t held_bytes, const request& asked)
{
    const executor& on = asked.on;
    // In a densest set, no degree is under the density.

    big_vector< vertex_id > order;
    std::uint64_t arcs = 0;
    for (vertex_id v = 0; v < g.size(); ++v)
        if (best.density() < pair_ratio { core[v], 1 })
        {
            order.push_back(v);
            arcs += g.degree(v);
        }
    const std::uint64_t needed = held_bytes + flow_bytes(order.size(), arcs);
    const bool fits = needed <= asked.options.memory_limit;
    on.meter().begin(kh_core_stage::flow, 0, fits ? 0 : needed);
    if (!fits)
        return false;
    order_by_clusters(g, order, 0, on.caller());

    std::vector< vertex_id > kept(order.begin(), order.end());
    compact_graph left = sorted_subgraph(g, range_of(kept), on);
    for (;;)
    {
        const std::vector< vertex_id > part
            = denser_part(left, best.density(), on.caller());
        if (part.empty())
            return true;
        left = induced_subgraph(left, part, on);
        for (std::size_t i = 0; i < part.size(); ++i)
            kept[i] = kept[part[i]];

        BOOST_ASSERT_MSG(
            (best.density() < pair_ratio { left.arcs() / 2, left.size() }),
            "each cut gives a denser set");
        best = densest_component(left, earlier_neighbours(left)).renamed(kept);
    }
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
