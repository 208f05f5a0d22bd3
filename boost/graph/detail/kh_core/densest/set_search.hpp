// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SET_SEARCH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SET_SEARCH_HPP

// The search for a denser set. See doc/internals/densest_search.adoc.
//
// A "move" adds a vertex to the set or drops one. The search makes the moves
// that promise a gain, many at a time, until none does. Then it starts again
// from another set: the best that a peel meets, with ties broken at random.
//
// The budget decides only where the search stops. So a search with a larger
// budget repeats one with a smaller, and never ends with a worse set.

#include <boost/graph/detail/kh_core/densest/set_rater.hpp>
#include <boost/graph/detail/kh_core/graph/sorting.hpp>
#include <boost/graph/detail/kh_core/graph/vertex_bits.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <algorithm>
#include <array>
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

class set_search
{
public:
    /// The lists of g are in rising order, and its first vertices were peeled
    /// last. Every count takes one source in `stride`, so that chance favours
    /// no move.
    set_search(const compact_graph& g, std::size_t hops, vertex_id stride,
        ticks budget, const executor& on)
    : m_graph(g),
      m_hops(hops),
      m_stride(stride),
      m_budget(on.meter(), budget),
      m_rater(g, hops, on)
    {
    }

    /// Makes moves from `start` until none helps. Returns the best set that it
    /// has counted, which is empty if the budget allows no move.
    counted_set climb(const std::vector< vertex_id >& start)
    {
        // One count finds the moves, and a second tries them.
        if (!affords(start, 2))
            return {};
        counted_set best = rate(start, true);
        // The worth is known for the set that was rated, and not for a part of
        // it.
        if (best.members.size() != start.size())
            rate(best.members, true);
        for (bool gains = true; gains && !m_is_over;)
        {
            const std::vector< vertex_id > moves
                = promising_moves(best.density());
            gains = false;
            // A sample cannot tell whether a few moves gain.
            const std::size_t few
                = m_stride == 1 ? 0 : best.members.size() / 256;
            // Moves that each help can hurt together, so after a failure only
            // the clearer half is tried.
            for (std::size_t count = moves.size(); count > few && !gains;
                 count /= 2)
                gains = try_moves(best, { moves.data(), moves.data() + count });
        }
        return best;
    }

    /// Climbs from `best`, and then from other sets, until `patience` of those
    /// in a row have gained nothing.
    counted_set improve(counted_set best, std::uint64_t patience)
    {
        best.keep_denser(climb(best.members));
        for (std::uint64_t attempt = 0, failures = 0;
             failures < patience && !m_is_over; ++attempt)
        {
            counted_set found = peel(start_for(attempt, best), attempt);
            // Most peels of a small graph end at the same few sets.
            if (std::find(m_climbed.begin(), m_climbed.end(), hash_of(found))
                == m_climbed.end())
            {
                m_climbed[attempt % m_climbed.size()] = hash_of(found);
                found.keep_denser(climb(found.members));
                try_single_moves(found);
            }
            failures = best.keep_denser(std::move(found)) ? 0 : failures + 1;
        }
        return best;
    }

    /// Whether it has stopped for the budget.
    bool is_over() const { return m_is_over; }

private:
    /// Of a large set, one member in this many may move: those peeled first.
    static constexpr std::size_t members_per_mover = 4;

    /// A step of a peel drops one member in this many, and at least one.
    static constexpr std::size_t members_per_dropped = 32;

    static std::uint64_t hash_of(const counted_set& set)
    {
        std::uint64_t hash = 0;
        for (vertex_id v : set.members)
            hash = scramble_fully(hash + v);
        return hash;
    }

    /// Whether the budget has room for that many counts of the set. If not, the
    /// search is over.
    bool affords(const std::vector< vertex_id >& set, std::uint64_t counts)
    {
        ticks pass = 0;
        for (vertex_id v : set)
            pass += pass_cost(m_graph, v, v + 1);
        const std::uint64_t passes = m_hops == 1
            ? 1
            : blocks_for(set.size() / m_stride)
                * (std::min)(m_hops, set.size());
        const ticks each = times(passes, block_search::ticks_per_arc * pass);
        m_is_over |= times(counts, each) >= m_budget.left();
        return !m_is_over;
    }

    counted_set rate(const std::vector< vertex_id >& set, bool with_movers)
    {
        if (!affords(set, 1))
            return {};
        return m_rater.rate(set, m_stride,
            with_movers ? (std::max)(set.size() / members_per_mover, block_bits)
                        : 0);
    }

    /// Of the set that was rated last, the members that are worth less than its
    /// density and the neighbours that are worth more, the clearest cases
    /// first.
    std::vector< vertex_id > promising_moves(pair_ratio density) const
    {
        const fringe& set = m_rater.set();
        const std::uint64_t whole = density.pairs / density.vertices;
        std::vector< vertex_id > moves;
        for (vertex_id i = set.first_mover; i < set.vertices.size(); ++i)
        {
            const pair_ratio worth { m_rater.worth(i), 1 };
            if (i < set.members.size() ? worth < density : density < worth)
                moves.push_back(i);
        }
        kh_core::sort_by(moves.begin(), moves.end(),
            [&](vertex_id i)
            {
                return (std::min)(m_rater.worth(i), whole)
                    - (std::max)(m_rater.worth(i), whole) - 1;
            });
        for (vertex_id& i : moves)
            i = set.vertices[i];
        return moves;
    }

    /// Makes those moves together, if that gives a denser set.
    bool try_moves(counted_set& best, vertex_range moves)
    {
        std::vector< vertex_id > moved(moves.begin(), moves.end()), trial;
        sort_ids(moved);
        trial.reserve(best.members.size() + moved.size());
        std::set_symmetric_difference(best.members.begin(), best.members.end(),
            moved.begin(), moved.end(), std::back_inserter(trial));
        if (!best.keep_denser(rate(trial, true)))
            return false;
        if (best.members.size() != trial.size())
            rate(best.members, true);
        return true;
    }

    /// Beyond two hops, the worth can miss a move that gains. A count for each
    /// move pays only in a small set, where one vertex matters.
    void try_single_moves(counted_set& best)
    {
        const std::size_t most_members = 64;
        for (bool gains = m_hops > 2 && best.members.size() <= most_members;
             gains && !m_is_over;)
        {
            gains = false;
            for (const vertex_id v : widened(best.members))
                gains |= try_moves(best, { &v, &v + 1 });
        }
    }

    /// The set with its neighbours, in rising order.
    std::vector< vertex_id > widened(const std::vector< vertex_id >& set) const
    {
        std::vector< vertex_id > wider = set;
        vertex_bits is_in(m_graph.size());
        is_in.add(range_of(set));
        search_breadth_first(
            m_graph, wider, [&is_in](vertex_id w) { return is_in.add(w); }, 1);
        std::sort(wider.begin(), wider.end());
        return wider;
    }

    /// In turns, the vertices that were peeled last, and those around the best
    /// set.
    std::vector< vertex_id > start_for(
        std::uint64_t attempt, const counted_set& best) const
    {
        const std::size_t size
            = (std::max)(2 * best.members.size(), block_bits);
        return attempt % 2 == 0
            ? prefix(vertex_id((std::min< std::size_t >)(size, m_graph.size())))
            : widened(best.members);
    }

    /// Drops the members of least h-degree, again and again, and returns the
    /// best set on the way. Each attempt breaks ties in its own way.
    counted_set peel(std::vector< vertex_id > set, std::uint64_t attempt)
    {
        counted_set best;
        std::vector< std::pair< std::uint64_t, vertex_id > > by_degree;
        // A peel that the budget cannot finish is not begun. And no set of s
        // vertices is denser than (s - 1) / 2.
        for (affords(set, (std::min)(set.size(), 2 * members_per_dropped));
             set.size() > 1
             && best.density() < pair_ratio { set.size() - 1, 2 };)
        {
            best.keep_denser(rate(set, false));
            if (m_is_over)
                break;
            by_degree.clear();
            for (vertex_id i = 0; i < set.size(); ++i)
                by_degree.emplace_back(
                    m_rater.worth(i) << 32 | scramble(attempt << 32 | set[i]),
                    i);
            const auto kept = by_degree.begin()
                + std::ptrdiff_t(1 + set.size() / members_per_dropped);
            std::partial_sort(by_degree.begin(), kept, by_degree.end());
            std::for_each(by_degree.begin(), kept,
                [&set](const auto& low) { set[low.second] = no_vertex; });
            set.erase(
                std::remove(set.begin(), set.end(), no_vertex), set.end());
        }
        return best;
    }

    const compact_graph& m_graph;
    std::size_t m_hops;
    vertex_id m_stride;
    work_budget m_budget;
    set_rater m_rater;
    bool m_is_over = false;
    /// Hashes of the last sets that a peel ended at.
    std::array< std::uint64_t, 64 > m_climbed = {};
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
