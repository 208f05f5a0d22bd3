// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_PREFIX_SEARCH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_PREFIX_SEARCH_HPP

// Finds a dense set. The graph is numbered from the last vertex to be peeled,
// so its prefixes are the sets that the peel went through. See
// doc/internals/densest_search.adoc.
//
// The first part, beat_all_prefixes(), keeps the guarantee. One count of a
// prefix gives an upper bound on the pairs of every shorter one (births.hpp).
// So it counts the longest prefix whose bound is above the best density, until
// there is none. The second part, improve(), looks for denser sets within a
// budget (set_search.hpp).

#include <boost/graph/detail/kh_core/densest/births.hpp>
#include <boost/graph/detail/kh_core/densest/set_search.hpp>
#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

class prefix_search
{
public:
    /// The lists of g are in rising order, and `top_core` is about the size of
    /// its balls. If it `estimates`, every count is from a sample, and proves
    /// nothing.
    prefix_search(const compact_graph& g, std::size_t hops,
        degree_type top_core, bool estimates, const executor& on)
    : m_graph(g),
      m_hops(hops),
      m_top_core(top_core),
      m_estimates(estimates),
      m_on(on),
      m_most_pairs(std::size_t(g.size()) + 1,
          (std::numeric_limits< std::uint64_t >::max)()),
      m_counted(m_most_pairs.size())
    {
    }

    /// The densest set counted so far.
    const counted_set& best() const { return m_best; }

    /// Whether its pairs are only an estimate.
    bool is_estimated() const { return m_best_stride > 1; }

    /// The usual work of a whole search.
    ticks forecast() const
    {
        return times(2, cost(m_graph, stride_for(m_graph.size())));
    }

    /// Counts the first `size` vertices. Returns the size of a shorter prefix
    /// that is not counted yet and looks denser than best(), or 0.
    vertex_id count_prefix(vertex_id size)
    {
        const ticks before = m_on.meter().spent();
        const births found = count(prefix(size), stride_for(size));
        m_on_prefixes += m_on.meter().spent() - before;
        pair_counts pairs(size);
        std::partial_sum(found.born.begin(), found.born.end(), pairs.begin());
        for (vertex_id v = 0; v < size; ++v)
            m_most_pairs[v + 1] = (std::min)(m_most_pairs[v + 1], pairs[v]);
        m_counted[size] = true;
        const vertex_id shorter = most_promising_prefix(pairs);
        if (!found.are_exact)
            return shorter;
        // Exact births are those of every shorter prefix too.
        offer(densest_component(
                  induced_subgraph(m_graph, prefix(shorter), m_on), found.born),
            1);
        return 0;
    }

    /// Leaves best() at least as dense as every prefix. With estimates, it only
    /// makes a first guess.
    void beat_all_prefixes()
    {
        const vertex_id guess = count_prefix(m_graph.size());
        const bool samples = !m_estimates && sample_stride(guess) > 1;
        if (guess != 0 && !(samples && climb_by_sample(prefix(guess))))
            count_prefix(guess);
        while (!m_estimates && longest_in_doubt() != 0)
            settle(longest_in_doubt());
    }

    /// Looks for a denser set, with `effort` times the usual budget.
    void improve(std::uint64_t effort)
    {
        if (effort == 0)
            return;
        const ticks all = times(effort, usual_budget());
        // A flow follows, which is the quicker the denser the set is.
        if (m_hops == 1)
            return climb(all);
        const work_budget budget(
            m_on.meter(), all - (std::min)(all, m_on_moves));
        if (!m_estimates && !m_has_sampled
            && sample_stride(m_best.members.size()) > 1)
            climb_by_sample(m_best.members);
        while (m_estimates && longest_in_doubt() != 0)
        {
            if (cost(m_graph, stride_for(m_graph.size())) >= budget.left())
                return;
            settle(longest_in_doubt());
        }
        offer(set_search(m_graph, m_hops, m_best_stride, budget.left(), m_on)
                  .improve(m_best, times(effort, patience)),
            m_best_stride);
    }

private:
    /// The budget of the smallest graphs, which lets their search find the
    /// optimum as a rule.
    static constexpr ticks least_budget = 1000000;

    /// The search ends after this many new starts in a row without a gain.
    static constexpr std::uint64_t patience = 24;

    /// The least sources of an estimate; up to twice as many fill one block. An
    /// estimate is then off by a percent or two, but the difference of two by
    /// far less.
    static constexpr std::size_t sources_of_estimate = 255;

    /// The least sources that choose the moves of an exact search. It needs
    /// more, since its gains are smaller.
    static constexpr std::size_t sources_of_guide = 3072;

    /// A sample has this many sources in each ball. In a long, thin set that
    /// would make very many in all, and then the least number will do.
    static constexpr degree_type usual_sources_in_ball = 32,
                                 least_sources_in_ball = 8;

    /// A lead under one part in this many is within the noise of estimates.
    static constexpr std::uint64_t least_lead_divisor = 256;

    /// The pairs born at each member of a set.
    struct births
    {
        pair_counts born;
        /// If not, some may be credited early, or be estimates.
        bool are_exact;
    };

    /// One source in this many is enough to compare sets of that size.
    vertex_id sample_stride(std::size_t size) const
    {
        const std::size_t by_size
            = size / (m_estimates ? +sources_of_estimate : +sources_of_guide);
        const std::size_t by_balls
            = (std::max< std::size_t >)(m_top_core / usual_sources_in_ball,
                (std::min< std::size_t >)(m_top_core / least_sources_in_ball,
                    size / sources_of_guide));
        const std::size_t most = (std::min)(by_size, by_balls);
        vertex_id stride = 1;
        while (m_hops > 1 && stride <= most / 2)
            stride *= 2;
        return stride;
    }

    /// The stride of the counts that best() rests on.
    vertex_id stride_for(std::size_t size) const
    {
        return m_estimates ? sample_stride(size) : 1;
    }

    ticks cost_singly(const compact_graph& g, vertex_id stride) const
    {
        return exact_birth_counter::cost(
            g, g.size() / stride, (std::min)(m_top_core, g.size()), m_hops);
    }

    ticks cost(const compact_graph& g, vertex_id stride) const
    {
        return (std::min)(cost_singly(g, stride),
                   early_birth_counter::cost(g, g.size() / stride, m_hops))
            + pass_cost(g);
    }

    /// Three sampled counts of the whole graph. Once that would take a
    /// noticeable time, it is two.
    ticks usual_budget() const
    {
        const ticks each = cost(m_graph, sample_stride(m_graph.size())),
                    noticeable = 300000000;
        return least_budget
            + (std::min)(3 * each, (std::max)(2 * each, noticeable));
    }

    void offer(counted_set found, vertex_id stride)
    {
        if (!m_best.keep_denser(std::move(found)))
            return;
        m_best_stride = stride;
        m_is_stuck = false;
    }

    /// Counts a set, and offers its densest component. Single searches cost
    /// more than blocks as a rule, but settle all shorter prefixes at once. So
    /// they are used as soon as that could have saved the counts so far.
    births count(const std::vector< vertex_id >& members, vertex_id stride)
    {
        const compact_graph g = induced_subgraph(m_graph, members, m_on);
        const source_list sources(members, stride);
        m_on.caller().charge(pass_cost(g));
        const bool goes_singly
            = cost_singly(g, stride) <= (m_estimates ? 0 : m_on_prefixes)
                + early_birth_counter::cost(g, g.size() / stride, m_hops);
        births found { (goes_singly ? exact_births : early_births)(
                           g, sources, m_hops, m_on),
            stride == 1 && (goes_singly || m_hops <= 2) };
        offer(densest_component(g, found.born, &sources).renamed(members),
            stride);
        return found;
    }

    /// Takes a prefix out of doubt. Moves come first, since a gain settles many
    /// prefixes without a count. They may take as much work as the counts.
    void settle(vertex_id size)
    {
        climb(m_on_prefixes);
        if (const vertex_id guess = is_in_doubt(size) ? count_prefix(size) : 0)
            count_prefix(guess);
    }

    /// Whether the prefix of that size may be denser than best().
    bool is_in_doubt(vertex_id size) const
    {
        const std::uint64_t pairs = m_most_pairs[size];
        return !m_counted[size]
            && m_best.density() < pair_ratio {
                   pairs - (m_estimates ? pairs / least_lead_divisor : 0), size
               };
    }

    /// 0 if there is none. Prefixes that are settled stay so.
    vertex_id longest_in_doubt()
    {
        while (m_longest != 0 && !is_in_doubt(m_longest))
            --m_longest;
        return m_longest;
    }

    /// Makes moves from best(), until all moves so far have taken `most`.
    void climb(ticks most)
    {
        if (m_is_stuck || m_on_moves >= most)
            return;
        const ticks before = m_on.meter().spent();
        set_search search(
            m_graph, m_hops, m_best_stride, most - m_on_moves, m_on);
        offer(search.climb(m_best.members), m_best_stride);
        m_is_stuck = !search.is_over();
        m_on_moves += m_on.meter().spent() - before;
    }

    /// For a large set in an exact search: a sample chooses the moves, and only
    /// the set that comes out is counted. False if it made none.
    bool climb_by_sample(const std::vector< vertex_id >& start)
    {
        const ticks before = m_on.meter().spent();
        // A gain can save whole counts, so it may cost half of those.
        set_search search(m_graph, m_hops, sample_stride(start.size()),
            (std::max)(usual_budget(), m_on_prefixes / 2), m_on);
        const counted_set found = search.climb(start);
        const bool has_moved = !found.members.empty() && found.members != start;
        if (has_moved)
            count(found.members, 1);
        m_on_moves += m_on.meter().spent() - before;
        m_has_sampled = true;
        return has_moved;
    }

    /// The size of the prefix that looks densest by the bounds of one count, or
    /// 0 if none beats best(). A bound is exact for the prefix that was
    /// counted, and too high for shorter ones. How much too high is known at
    /// the next shorter prefix that was counted earlier, and is interpolated in
    /// between.
    vertex_id most_promising_prefix(const pair_counts& bounds) const
    {
        const auto longest = vertex_id(bounds.size());
        vertex_id known = longest - 1;
        while (known > 0 && !m_counted[known])
            --known;
        const std::uint64_t excess_each
            = known == 0 || bounds[known - 1] < m_most_pairs[known]
            ? 0
            : (bounds[known - 1] - m_most_pairs[known]) / (longest - known);
        pair_ratio highest = m_best.density();
        vertex_id chosen = 0;
        for (vertex_id size = known + 1; size < longest; ++size)
        {
            const std::uint64_t bound = bounds[size - 1];
            const pair_ratio guess {
                bound - (std::min)(bound, excess_each * (longest - size)), size
            };
            if (highest < guess)
            {
                highest = guess;
                chosen = size;
            }
        }
        return chosen;
    }

    const compact_graph& m_graph;
    std::size_t m_hops;
    degree_type m_top_core;
    bool m_estimates;
    executor m_on;

    counted_set m_best;
    vertex_id m_best_stride = 1;
    /// For each size, a bound on the pairs of that prefix, and whether it was
    /// counted.
    pair_counts m_most_pairs;
    std::vector< bool > m_counted;
    /// No longer prefix is in doubt.
    vertex_id m_longest = m_graph.size();
    /// The work so far on counting prefixes, and on moves.
    ticks m_on_prefixes = 0, m_on_moves = 0;
    /// Whether no move improves best(), and whether a sample has chosen moves.
    bool m_is_stuck = false, m_has_sampled = false;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
