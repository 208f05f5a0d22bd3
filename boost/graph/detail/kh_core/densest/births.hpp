// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_BIRTHS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_BIRTHS_HPP

// Counts the pairs within h edges for all prefixes of a graph at once. A prefix
// is the set of the vertices 0 to v.
//
// Let the vertices arrive one at a time, by rising number. A pair is "born" at
// the vertex whose arrival first gives it a path of at most h edges. The pairs
// of a prefix are then those that are born in it.
//
// Example, at h = 2 on the path 0-2-1. No pair is born at 0 or 1, and all three
// are born at 2: the pair (0, 1) too, whose only path needs it.
//
// The lists of the graph must be in rising order.

#include <boost/graph/detail/kh_core/densest/source_blocks.hpp>
#include <boost/graph/detail/kh_core/graph/fold.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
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

/// For small balls: one search from each source. It keeps for each vertex the
/// earliest birth of a path to it, where a path is born at its highest vertex.
class exact_birth_counter
{
public:
    /// The forecast work for that many sources, whose balls have that size.
    static ticks cost(const compact_graph& g, std::uint64_t sources,
        std::uint64_t ball, std::size_t hops)
    {
        // With more hops, a larger part of the ball has its list read, and
        // often more than once.
        const std::uint64_t inner_arcs
            = hops > 3 ? 2 * g.arcs() / (g.size() + 1) : 0;
        return times(sources * ball,
            ticks_per_reached * (std::min)(hops - 1, std::size_t(3))
                + inner_arcs);
    }

    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_states), decltype(m_reached),
            decltype(m_improved), decltype(m_frontier) >(n);
    }

    exact_birth_counter(worker& own, const clustered_graph& g, std::size_t hops)
    : m_worker(own),
      m_graph(g.graph),
      m_hops(hops),
      m_states(g.graph.size()),
      m_is_queued(g.graph.size()),
      m_reached(m_states.size() + 1),
      m_improved(m_states.size() + 1)
    {
        for (vertex_id v = 0; v < m_graph.size(); ++v)
            m_states[v] = { g.id[v], no_vertex };
        m_frontier.reserve(m_graph.size());
    }

    void add(const source_block& block, std::uint64_t* born)
    {
        for (vertex_id source : block.vertices())
        {
            const vertex_id id = m_states[source].birth = m_states[source].id;
            m_reached[0] = source;
            m_reached_count = 1;
            m_frontier.assign(1, { source, id });
            for (std::size_t hop = 1; hop < m_hops && !m_frontier.empty();
                 ++hop)
                advance();
            // A pair is counted from its later end.
            follow_arcs(id, [](vertex_id, bool) {});

            // Many are born at the source, and a sum in memory would be slow.
            std::uint64_t own = 0;
            for (std::size_t i = 0; i < m_reached_count; ++i)
            {
                state& end = m_states[m_reached[i]];
                const bool is_earlier = end.id < id;
                own += is_earlier & (end.birth == id);
                if (is_earlier & (end.birth != id))
                    ++born[end.birth];
                end.birth = no_vertex;
            }
            born[id] += own;
            m_worker.charge(ticks_per_reached * m_reached_count
                + 2 * std::exchange(m_arcs, 0));
        }
    }

private:
    static constexpr ticks ticks_per_reached = 16;

    struct state
    {
        vertex_id id;
        vertex_id birth;
    };

    struct path_end
    {
        vertex_id vertex;
        vertex_id birth;
    };

    /// Extends the frontier's paths by one edge, to the ids under `end`. Calls
    /// met(w, whether its birth has fallen).
    template < class Met > void follow_arcs(vertex_id end, const Met& met)
    {
        state* const states = m_states.data();
        vertex_id* const reached = m_reached.data();
        std::size_t count = m_reached_count;
        for (const path_end from : m_frontier)
            m_arcs += m_graph.degree(from.vertex);
        for (const path_end from : m_frontier)
            for (vertex_id w : m_graph.neighbours(from.vertex))
            {
                const state old = states[w];
                if (old.id >= end)
                    break;
                const vertex_id birth = (std::max)(from.birth, old.id);
                states[w].birth = (std::min)(birth, old.birth);
                reached[count] = w;
                count += old.birth == no_vertex;
                met(w, birth < old.birth);
            }
        m_reached_count = count;
    }

    /// The paths that this hop improves are the next frontier.
    void advance()
    {
        vertex_id* const improved = m_improved.data();
        std::uint8_t* const is_queued = m_is_queued.data();
        std::size_t count = 0;
        follow_arcs(no_vertex,
            [&](vertex_id w, bool has_fallen)
            {
                improved[count] = w;
                count += has_fallen & !is_queued[w];
                is_queued[w] |= has_fallen;
            });
        m_frontier.resize(count);
        for (std::size_t i = 0; i < count; ++i)
        {
            m_frontier[i] = { improved[i], m_states[improved[i]].birth };
            is_queued[improved[i]] = 0;
        }
    }

    worker& m_worker;
    const compact_graph& m_graph;
    std::size_t m_hops;
    big_vector< state > m_states;
    vertex_flags m_is_queued;
    big_vector< vertex_id > m_reached;
    std::size_t m_reached_count = 0;
    big_vector< vertex_id > m_improved;
    std::vector< path_end > m_frontier;
    /// The arcs that the running search has read.
    std::uint64_t m_arcs = 0;
};

/// For large balls: 512 sources at a time. Of a path from s to t > s it looks
/// only at t and at the path's last vertex before t. So a pair may be credited
/// before its true birth, though never at h <= 2. No pair is missed or counted
/// twice.
class early_birth_counter
{
public:
    /// The forecast work for that many sources.
    static ticks cost(
        const compact_graph& g, std::uint64_t sources, std::size_t hops)
    {
        return times(blocks_for(sources)
                * ((std::min)(hops, std::size_t(g.size()) + 1) - 1),
            block_search::ticks_per_arc * pass_cost(g));
    }

    /// The searches run on `classes`, where class_of[v] stands for v.
    early_birth_counter(worker& own, const compact_graph& g,
        const compact_graph& classes, const vertex_array& class_of,
        std::size_t hops)
    : m_graph(g),
      m_class_of(class_of),
      m_hops(hops),
      m_worker(own),
      m_search(classes, own)
    {
    }

    void add(const source_block& block, std::uint64_t* born)
    {
        m_search.run_from(
            [&](const auto& start)
            {
                for (vertex_id v : block.vertices())
                    start(m_class_of[v], block.place_of(v));
            },
            m_hops - 1);
        m_worker.charge(block_search::ticks_per_arc * pass_cost(m_graph));
        with_simd(m_worker.simd(),
            [&](auto simd)
            {
                const vertex_range sources = block.vertices();
                bit_block under_t = {};
                for (std::size_t i = 1; i <= sources.size(); ++i)
                {
                    set_bit(&under_t, i - 1);
                    const vertex_id last = i < sources.size()
                        ? sources.begin()[i]
                        : m_graph.size() - 1;
                    for (vertex_id t = sources.begin()[i - 1] + 1; t <= last;
                         ++t)
                        this->credit(simd, t, under_t, born);
                }
            });
    }

private:
    /// Credits the pairs of t and the sources in `wanted`.
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT void credit(Simd simd, vertex_id t,
        const bit_block& wanted, std::uint64_t* born) const
    {
        const vertex_id* w = m_graph.neighbours(t).begin();
        const vertex_id* end = m_graph.neighbours(t).end();
        const auto sources_at = [this](vertex_id v) -> const bit_block&
        { return m_search.at(m_class_of[v]); };
        // Neighbours with lower numbers do not delay a birth.
        bit_block found = {};
        for (; end - w >= 8 && w[7] < t; w += 8)
        {
            BOOST_GRAPH_KH_CORE_UNROLL(8)
            for (int i = 0; i < 8; ++i)
                simd.merge_common(found, sources_at(w[i]), wanted);
            if (simd.equal(found, wanted))
                end = w + 8;
        }
        for (; w != end && *w < t; ++w)
            simd.merge(found, sources_at(*w));

        bit_block missing;
        simd.copy(missing, wanted);
        simd.drop(missing, found);
        born[t] += simd.count_common(&found, &wanted, 1);
        for (; w != end && !simd.none(missing); ++w)
        {
            bit_block more = {};
            simd.merge_common(more, missing, sources_at(*w));
            if (simd.none(more))
                continue;
            born[*w] += simd.count_common(&more, &more, 1);
            simd.drop(missing, more);
        }
    }

    const compact_graph& m_graph;
    const vertex_array& m_class_of;
    std::size_t m_hops;
    worker& m_worker;
    block_search m_search;
};

/// The number of pairs born at each vertex.
inline pair_counts exact_births(const compact_graph& g,
    const source_list& sources, std::size_t hops, const executor& on)
{
    const clustered_graph clustered(g, on);
    return sum_over_blocks< exact_birth_counter >(
        source_list(sources, clustered.id), g.size(), on, clustered, hops);
}

/// As exact_births(), and with the same sum over each component, but the sum
/// over a prefix may be larger.
inline pair_counts early_births(const compact_graph& g,
    const source_list& sources, std::size_t hops, const executor& on)
{
    // Twins have the same ball from a radius of 2 on. Folding them takes about
    // five passes, and gains up to 1.4 times.
    const std::size_t passes_worth_a_fold = 24;
    const bool folds
        = hops > 2 && sources.blocks() * (hops - 1) >= passes_worth_a_fold;
    const folded_graph folded = folds
        ? fold(g, vertex_flags(g.size(), 1), hops - 1, on)
        : folded_graph();
    vertex_array class_of = first_vertices(g.size());
    for (vertex_id twins = 0; twins < folded.size(); ++twins)
        for (vertex_id v : folded.members_of(twins))
            class_of[v] = twins;
    return sum_over_blocks< early_birth_counter >(
        sources, g.size(), on, g, folds ? folded.graph : g, class_of, hops);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
