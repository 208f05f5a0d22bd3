// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SMALL_SEARCH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SMALL_SEARCH_HPP

// Where the densest set is small, the order in which ties are peeled decides
// much. So a few hundred vertices are peeled again and again, one vertex at a
// time, and the best set of each peel is improved by single moves.

#include <boost/graph/detail/kh_core/densest/counted_set.hpp>
#include <boost/graph/detail/kh_core/graph/breadth_first.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <boost/graph/detail/kh_core/search/reach_matrix.hpp>
#include <algorithm>
#include <cstdint>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

class small_search
{
public:
    static constexpr vertex_id most_vertices = block_bits;

    small_search(const compact_graph& g, std::size_t hops, work_meter& meter)
    : m_graph(g),
      m_budget(meter, most_ticks),
      m_reach(g, hops, meter.caller()),
      m_best { vertex_subset(g.size(), 0), {} }
    {
    }

    /// A connected set. It is at least as dense as every set met by the peel
    /// that always deletes the lowest-numbered vertex of least degree.
    counted_set run()
    {
        const vertex_subset all(m_graph.size(), m_graph.size());
        for (std::uint64_t attempt = 0, last_gain = 0;
             attempt < last_gain + patience && (attempt == 0 || has_budget());
             ++attempt)
        {
            rated found
                = peel(attempt % 2 == 0 ? all : widened(m_best.set), attempt);
            improve(found);
            if (m_best.density < found.density)
            {
                m_best = std::move(found);
                last_gain = attempt;
            }
        }
        counted_set result;
        m_best.set.for_each([&](vertex_id v) { result.members.push_back(v); });
        result.pairs = m_best.density.pairs;
        return result;
    }

private:
    /// The budget. The first peel is run whatever it costs.
    static constexpr ticks most_ticks = 40000000;
    /// The search ends after this many peels in a row without a gain.
    static constexpr std::uint64_t patience = 24;

    struct rated
    {
        vertex_subset set;
        pair_ratio density;
    };

    bool has_budget() const { return !m_budget.is_used_up(); }

    /// Counts `set`, and keeps its densest component if that beats `best`.
    bool offer(const vertex_subset& set, rated& best)
    {
        m_reach.fill(set);
        m_reach.count(set, m_degree);
        bool gains = false;
        vertex_subset rest = set;
        set.for_each(
            [&](vertex_id root)
            {
                if (!rest.has(root))
                    return;
                rest.drop(root);
                m_queue.assign(1, root);
                search_breadth_first(m_graph, m_queue,
                    [&rest](vertex_id w)
                    {
                        const bool is_new = rest.has(w);
                        if (is_new)
                            rest.drop(w);
                        return is_new;
                    });
                std::uint64_t ends = 0;
                for (vertex_id v : m_queue)
                    ends += m_degree[v];
                const pair_ratio density { ends / 2, m_queue.size() };
                if (!(best.density < density))
                    return;
                best = { vertex_subset(m_graph.size(), 0), density };
                for (vertex_id v : m_queue)
                    best.set.add(v);
                gains = true;
            });
        return gains;
    }

    /// Each attempt breaks ties in its own way.
    rated peel(vertex_subset set, std::uint64_t attempt)
    {
        rated best { vertex_subset(m_graph.size(), 0), {} };
        while (
            set.size() > 1 && best.density < pair_ratio { set.size() - 1, 2 })
        {
            offer(set, best);
            std::pair< std::uint64_t, vertex_id > least { ~std::uint64_t(0),
                0 };
            set.for_each(
                [&](vertex_id v)
                {
                    const std::uint32_t tie
                        = attempt == 0 ? 0 : scramble(attempt << 32 | v);
                    least = (std::min)(
                        least, { std::uint64_t(m_degree[v]) << 32 | tie, v });
                });
            set.drop(least.second);
        }
        return best;
    }

    vertex_subset widened(const vertex_subset& set) const
    {
        vertex_subset wider = set;
        set.for_each(
            [&](vertex_id v)
            {
                for (vertex_id w : m_graph.neighbours(v))
                    wider.add(w);
            });
        return wider;
    }

    void improve(rated& found)
    {
        for (bool gains = true; gains;)
        {
            gains = false;
            widened(found.set).for_each(
                [&](vertex_id v)
                {
                    if (!has_budget())
                        return;
                    vertex_subset trial = found.set;
                    trial.has(v) ? trial.drop(v) : trial.add(v);
                    gains |= offer(trial, found);
                });
        }
    }

    const compact_graph& m_graph;
    work_budget m_budget;
    reach_matrix m_reach;
    rated m_best;
    std::vector< degree_type > m_degree;
    std::vector< vertex_id > m_queue;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
