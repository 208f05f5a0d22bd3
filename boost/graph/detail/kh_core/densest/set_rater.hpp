// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SET_RATER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SET_RATER_HPP

// Counts the pairs of a set, and in the same pass what each vertex on its
// fringe is worth to it.
//
// A vertex is "worth" the pairs that it is an end of, and those that it
// bridges: the pairs that have no short path without it. A bridge is noticed
// only where it is next to an end of the pair. That is exact at h = 2. Beyond
// that it is a guide, and the search counts each new set before it keeps it.

#include <boost/graph/detail/kh_core/densest/source_blocks.hpp>
#include <boost/graph/detail/kh_core/graph/passes.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <boost/graph/detail/kh_core/search/block_search.hpp>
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

/// A copy of a set, numbered from 0, with some of its neighbours after it. The
/// "movers" are the vertices that may be added or dropped: those neighbours,
/// and the members from first_mover on.
struct fringe
{
    explicit fringe(const compact_graph& g)
    : m_graph(g),
      m_place(g.size(), no_vertex)
    {
    }

    /// `set` is in rising order. Up to `movers` of its last members may move,
    /// and as many of its first neighbours.
    void assign(const std::vector< vertex_id >& set, std::size_t movers)
    {
        const auto size = vertex_id(set.size());
        first_mover = size - vertex_id((std::min)(set.size(), movers));
        vertices = set;
        for (vertex_id v : set)
            m_place[v] = 0;
        if (movers != 0)
            search_breadth_first(
                m_graph, vertices,
                [this](vertex_id w)
                { return std::exchange(m_place[w], 0) == no_vertex; },
                1);
        std::sort(vertices.begin() + size, vertices.end());
        for (; vertices.size() > size + movers; vertices.pop_back())
            m_place[vertices.back()] = no_vertex;
        for (vertex_id i = 0; i < vertices.size(); ++i)
            m_place[vertices[i]] = i;

        copy_lists(
            members, size, [size](vertex_id, vertex_id w) { return w < size; });
        copy_lists(links, movers == 0 ? 0 : vertices.size(),
            [this, size](vertex_id v, vertex_id w) {
                return v < size ? (w >= first_mover) & (w != no_vertex)
                                : w < size;
            });
        links.offsets.resize(vertices.size() + 1, links.arcs());
        for (vertex_id v : vertices)
            m_place[v] = no_vertex;
    }

    /// What each number stands for in the whole graph.
    std::vector< vertex_id > vertices;
    /// The subgraph on the members.
    compact_graph members;
    /// For a member, its neighbours that may move. For any other vertex, its
    /// neighbours that are members.
    compact_graph links;
    vertex_id first_mover = 0;

private:
    /// The lists of the first `count` vertices, with the arcs that keeps()
    /// accepts.
    template < class Keeps >
    void copy_lists(
        compact_graph& into, std::size_t count, const Keeps& keeps) const
    {
        std::size_t arcs = 0;
        for (vertex_id v = 0; v < count; ++v)
            arcs += m_graph.degree(vertices[v]);
        if (into.targets.size() <= arcs)
        {
            into.targets = vertex_array();
            into.targets.resize(arcs + 1);
        }
        into.offsets.resize(count + 1);
        vertex_id* end = into.targets.data();
        for (vertex_id v = 0; v < count; ++v)
        {
            for (vertex_id w : m_graph.neighbours(vertices[v]))
            {
                *end = m_place[w];
                end += keeps(v, *end);
            }
            into.offsets[v + 1] = std::size_t(end - into.targets.data());
        }
    }

    const compact_graph& m_graph;
    /// The number of each vertex in the copy, while that is being made.
    vertex_array m_place;
};

/// One thread's sums over blocks of sources, for h >= 2.
class worth_counter
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return block_search::bytes(n)
            + bytes_of< decltype(m_outside), pair_counts, pair_counts >(n);
    }

    /// The set may change between blocks, but not grow past its present size.
    worth_counter(const fringe& set, std::size_t hops, worker& own)
    : m_set(set),
      m_hops(hops),
      m_worker(own),
      m_search(set.members, own)
    {
    }

    void add(const source_block& block)
    {
        const vertex_id size = m_set.members.size();
        pairs.resize(size);
        doubled_worth.resize(m_set.vertices.size());
        m_outside.assign(m_set.vertices.size() - size, bit_block());
        m_search.run(block.vertices(), m_hops - 2);
        // The vertices outside the set are reached, but carry no paths.
        with_simd(m_worker.simd(),
            [&](auto simd)
            {
                for (vertex_id u = size; u < m_set.links.size(); ++u)
                    this->unite_links(simd, u, m_outside[u - size]);
            });
        m_search.step();

        const bit_block all = first_bits(block.vertices().size());
        with_simd(m_worker.simd(),
            [&](auto simd)
            {
                bit_block earlier = {};
                for (vertex_id t = 0; t < size; ++t)
                {
                    this->credit_around(simd, t, block, earlier, all);
                    if (block.holds(t))
                        set_bit(&earlier, block.place_of(t));
                }
                for (vertex_id u = size; u < m_set.links.size(); ++u)
                {
                    bit_block ball = {};
                    this->unite_links(simd, u, ball);
                    doubled_worth[u] += 2 * simd.count_common(&ball, &ball, 1);
                }
            });
        m_worker.charge(block_search::ticks_per_arc
            * (pass_cost(m_set.members) + 2 * pass_cost(m_set.links)));
    }

    /// For each member, its pairs with an earlier source. So the movers, which
    /// come last, add little noise by being sources or not.
    pair_counts pairs;
    /// For each mover, twice its worth in pairs with any source.
    pair_counts doubled_worth;

private:
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT void unite_links(
        Simd simd, vertex_id u, bit_block& into) const
    {
        for (vertex_id w : m_set.links.neighbours(u))
            simd.merge(into, m_search.at(w));
    }

    /// Credits the member t with its pairs, and its neighbours with those of
    /// them that they bridge. The search has gone h - 1 hops.
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT void credit_around(Simd simd, vertex_id t,
        const source_block& block, const bit_block& earlier,
        const bit_block& all)
    {
        // The sources that reach t through one neighbour, and through two.
        const bit_block own = block.holds(t) ? block.bit_of(t) : bit_block();
        bit_block once, twice;
        simd.copy(once, own);
        simd.copy(twice, own);
        const vertex_range links = m_set.links.neighbours(t),
                           list = m_set.members.neighbours(t);
        for (std::size_t i = 0; i < list.size(); ++i)
        {
            if (i % 8 == 7 && simd.equal(links.empty() ? once : twice, all))
                break;
            simd.merge_common(twice, once, m_search.at(list.begin()[i]));
            simd.merge(once, m_search.at(list.begin()[i]));
        }
        pairs[t] += simd.count_common(&once, &earlier, 1);
        doubled_worth[t] += 2 * simd.count_missing(once, own);
        if (simd.equal(twice, all))
            return;

        // At h = 2 a bridge is next to both ends, and is met from each.
        const std::uint64_t share = m_hops == 2 ? 1 : 2;
        const vertex_id size = m_set.members.size();
        for (vertex_id v : links)
            if (v >= size)
                doubled_worth[v]
                    += share * simd.count_missing(m_outside[v - size], once);
            else
            {
                // As a source, v is an end of the pair (v, t), and no bridge.
                const bool is_end
                    = block.holds(v) && !has_bit(&twice, block.place_of(v));
                doubled_worth[v] += share
                    * (simd.count_missing(m_search.at(v), twice) - is_end);
            }
    }

    const fringe& m_set;
    std::size_t m_hops;
    worker& m_worker;
    block_search m_search;
    /// For each vertex outside the set, the sources within h - 1 edges.
    big_vector< bit_block > m_outside;
};

/// Rates one set of a graph after another. It keeps its arrays in between,
/// since a small set takes only a microsecond or two.
class set_rater
{
public:
    set_rater(const compact_graph& g, std::size_t hops, const executor& on)
    : m_set(g),
      m_sources({}, 1),
      m_hops(hops),
      m_on(on),
      m_alone(on.unshared()),
      m_counters(on)
    {
    }

    /// Counts `set`, which is in rising order, from one source in `stride`.
    /// Returns its densest component.
    counted_set rate(const std::vector< vertex_id >& set, vertex_id stride,
        std::size_t movers)
    {
        // A counter is as large as the set that it was made for. Only for small
        // sets does it pay to keep one, and those stay on the calling thread.
        if (set.size() > m_capacity || m_capacity > block_bits)
        {
            m_counters = per_worker< worth_counter >(m_on);
            m_capacity = set.size();
        }
        m_set.assign(set, movers);
        m_sources.assign(set, stride);
        m_on.caller().charge(ticks_per_set
            + ticks_per_copied_arc
                * (pass_cost(m_set.members) + m_set.links.arcs()));

        m_worth.assign(m_set.vertices.size(), 0);
        if (m_hops == 1)
            count_edges();
        else
            count_by_blocks();
        return densest_component(m_set.members, m_pairs, &m_sources)
            .renamed(set);
    }

    /// The last set, and the worth of its i-th vertex. Without movers, that is
    /// its h-degree.
    const fringe& set() const { return m_set; }
    std::uint64_t worth(vertex_id i) const { return m_worth[i] / 2; }

private:
    static constexpr ticks ticks_per_set = 300, ticks_per_copied_arc = 3;

    /// At one hop a vertex bridges nothing.
    void count_edges()
    {
        const vertex_id size = m_set.members.size();
        m_pairs = earlier_neighbours(m_set.members);
        for (vertex_id v = 0; v < m_worth.size(); ++v)
            m_worth[v] = std::uint64_t(2)
                * (v < size ? m_set.members : m_set.links).degree(v);
    }

    void count_by_blocks()
    {
        m_pairs.assign(m_set.members.size(), 0);
        const executor& on = m_sources.blocks() > 1 ? m_on : m_alone;
        on.share(m_sources.blocks(),
            [this](std::size_t block, worker& own) {
                m_counters.get(own, m_set, m_hops, own)
                    .add({ m_sources, block });
            });
        m_counters.for_each(
            [&](worth_counter& counter)
            {
                take(counter.pairs, m_pairs);
                take(counter.doubled_worth, m_worth);
            });
        on.add_up(m_pairs);
        on.add_up(m_worth);
    }

    void take(pair_counts& part, pair_counts& total) const
    {
        for (std::size_t i = 0; i < part.size(); ++i)
            total[i] += part[i] * m_sources.stride;
        part.clear();
    }

    fringe m_set;
    source_list m_sources;
    std::size_t m_hops;
    executor m_on, m_alone;
    per_worker< worth_counter > m_counters;
    /// The size of the set for which the counters were made.
    std::size_t m_capacity = 0;
    pair_counts m_pairs, m_worth;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
