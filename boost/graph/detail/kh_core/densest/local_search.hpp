// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_SEARCH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_SEARCH_HPP

// Improves a set by "moves": adding a vertex or dropping one, many at a time.
// All its counts come from the same sample of sources, so that chance favours
// no move.

#include <boost/graph/detail/kh_core/densest/moves.hpp>
#include <boost/graph/detail/kh_core/densest/set_counter.hpp>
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

class local_search
{
public:
    /// The lists of g are in rising order, and its first vertices were peeled
    /// last. `start` was counted with that stride.
    local_search(const compact_graph& g, const set_counter& counter,
        counted_set start, vertex_id stride)
    : m_graph(g),
      m_counter(counter),
      m_stride(stride),
      m_best(std::move(start))
    {
    }

    /// Goes on while that helps and the budget lasts. True if it has stopped
    /// only for the budget.
    bool run(ticks amount)
    {
        const work_budget budget(m_counter.on().meter(), amount);
        while (!budget.is_used_up())
        {
            const std::vector< move > moves = promising_moves(amount);
            // The trials of one count may overrun the budget by as much again.
            if (!make_moves(moves,
                    work_budget(
                        m_counter.on().meter(), amount + budget.left())))
                return m_is_too_large;
        }
        return true;
    }

    const counted_set& best() const { return m_best; }

private:
    /// One member in this many may move at a time: those peeled first.
    static constexpr vertex_id members_per_mover = 4;

    struct move
    {
        vertex_id vertex;
        /// How far its worth is from the density.
        std::uint64_t margin;
    };

    /// The members of best(), and then up to `most` neighbours of it: those
    /// that were peeled last.
    std::vector< vertex_id > members_and_outsiders(std::size_t most) const
    {
        std::vector< std::uint8_t > outside_and_near(m_graph.size());
        for (vertex_id v : m_best.members)
            for (vertex_id w : m_graph.neighbours(v))
                outside_and_near[w] = 1;
        for (vertex_id v : m_best.members)
            outside_and_near[v] = 0;
        std::vector< vertex_id > vertices = m_best.members;
        const std::size_t end = vertices.size() + most;
        for (vertex_id v = 0; v < m_graph.size() && vertices.size() < end; ++v)
            if (outside_and_near[v])
                vertices.push_back(v);
        return vertices;
    }

    /// Members worth less than the density and outsiders worth more, the
    /// clearest cases first.
    std::vector< move > promising_moves(ticks most)
    {
        const auto size = static_cast< vertex_id >(m_best.members.size());
        const vertex_id movers
            = (std::max)(size / members_per_mover, vertex_id(block_bits));
        const std::vector< vertex_id > vertices = members_and_outsiders(movers);
        const fringe set(m_graph, vertices, size,
            size - (std::min)(size, movers), m_counter.on());
        // A large set of small balls is not worth a count by blocks.
        m_is_too_large
            = m_counter.cost_by_blocks(set.members, m_stride) > double(most);
        if (m_is_too_large)
            return {};

        const pair_counts worth
            = fringe_worth(set, source_list(m_best.members, m_stride),
                m_counter.hops(), m_counter.on());
        const pair_ratio density = m_best.density();
        const std::uint64_t whole = density.pairs / density.vertices;
        std::vector< move > moves;
        for (vertex_id i = set.first_mover; i < vertices.size(); ++i)
        {
            const pair_ratio own { worth[i], 1 };
            if (i < size && own < density)
                moves.push_back({ vertices[i], whole - worth[i] });
            else if (i >= size && density < own)
                moves.push_back({ vertices[i], worth[i] - whole });
        }
        std::sort(moves.begin(), moves.end(),
            [](move a, move b) {
                return a.margin != b.margin ? a.margin > b.margin
                                            : a.vertex < b.vertex;
            });
        return moves;
    }

    /// Moves that each help can hurt together, so after a failure the clearer
    /// half is tried. True if best() improves.
    bool make_moves(const std::vector< move >& moves, const work_budget& budget)
    {
        for (std::size_t taken = moves.size(); taken > 0; taken /= 2)
        {
            std::vector< vertex_id > moved(taken), trial;
            for (std::size_t i = 0; i < taken; ++i)
                moved[i] = moves[i].vertex;
            sort_ids(moved);
            std::set_symmetric_difference(m_best.members.begin(),
                m_best.members.end(), moved.begin(), moved.end(),
                std::back_inserter(trial));
            const sampled_set set(m_graph, trial, m_stride, m_counter.on());
            const counted_set found = m_counter.densest_component_in(set);
            if (m_best.density() < found.density())
            {
                m_best = found.renamed(trial);
                return true;
            }
            if (budget.is_used_up())
                break;
        }
        return false;
    }

    const compact_graph& m_graph;
    const set_counter& m_counter;
    vertex_id m_stride;
    counted_set m_best;

    bool m_is_too_large = false;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
