// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_PASSES_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_PASSES_HPP

// Passes over the lists of a graph, on all threads.

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/graph/vertex_bits.hpp>
#include <boost/graph/detail/kh_core/machine/config.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <algorithm>
#include <cstddef>
#include <cstring>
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

/// Calls test(i, v) for the i-th vertex v of a list, in order, and writes those
/// for which it gives 1 from `kept` on. Returns their end, and may write there
/// too.
///
/// There is no branch, since the answers cannot be foreseen. And several tests
/// come before their writes: the address of a write depends on the answers so
/// far, and many processors start no read until they know it.
template < class Test >
BOOST_FORCEINLINE vertex_id* keep_if(
    vertex_range list, vertex_id* kept, const Test& test)
{
    constexpr std::size_t group = 4;
    const vertex_id* const first = list.begin();
    const std::size_t size = list.size();
    std::size_t i = 0;
    for (; i + group <= size; i += group)
    {
        const vertex_id a = first[i], b = first[i + 1], c = first[i + 2],
                        d = first[i + 3];
        const std::size_t keeps_a = test(i, a), keeps_b = test(i + 1, b),
                          keeps_c = test(i + 2, c), keeps_d = test(i + 3, d);
        *kept = a;
        *(kept += keeps_a) = b;
        *(kept += keeps_b) = c;
        *(kept += keeps_c) = d;
        kept += keeps_d;
    }
    for (; i < size; ++i)
    {
        const vertex_id v = *kept = first[i];
        kept += test(i, v);
    }
    return kept;
}

/// The cost of a pass over the vertices from `first` to under `last`.
inline ticks pass_cost(
    const compact_graph& g, std::size_t first, std::size_t last)
{
    return g.offsets[last] - g.offsets[first]
        + arcs_per_vertex_visit * (last - first);
}

/// For a loop that reads the list of the i-th vertex now, and of the others in
/// turn.
inline void prefetch_list(
    const compact_graph& g, vertex_range vertices, std::size_t i)
{
    prefetch(&g.offsets[look_ahead(vertices, i, 2 * prefetch_distance)]);
    prefetch(g.neighbours(look_ahead(vertices, i, prefetch_distance)).begin());
}

/// Calls body(first, last, worker) on runs of the vertices, and reports a pass.
template < class Body >
void for_each_vertex_run(
    const compact_graph& g, const executor& on, const Body& body)
{
    const std::uint64_t worth_a_piece = 1
        + arcs_per_vertex_visit * least_steps_per_task * g.size()
            / (pass_cost(g) + 1);
    on.for_each_run(g.size(), std::size_t(worth_a_piece),
        [&](std::size_t first, std::size_t last, worker& own)
        {
            body(vertex_id(first), vertex_id(last), own);
            own.report(pass_cost(g, first, last));
        });
}

/// The same, with body(vertex).
template < class Body >
void for_each_vertex(
    const compact_graph& g, const executor& on, const Body& body)
{
    kh_core::for_each_vertex_run(g, on,
        [&body](vertex_id first, vertex_id last, worker&)
        {
            for (vertex_id v = first; v < last; ++v)
                body(v);
        });
}

/// Shortens every list of g in place. write(v, list, into, worker) writes what
/// stays of a list over it, from `into` on, and returns the end. The targets
/// keep their size.
template < class Write >
void shorten_lists(compact_graph& g, const executor& on, const Write& write)
{
    vertex_id* const targets = g.targets.data();
    vertex_array length(g.size());
    for_each_vertex_run(g, on,
        [&](vertex_id first, vertex_id last, worker& own)
        {
            for (vertex_id v = first; v < last; ++v)
            {
                vertex_id* const list = targets + g.offsets[v];
                length[v]
                    = degree_type(write(v, g.neighbours(v), list, own) - list);
            }
        });
    std::size_t arcs = 0;
    for (vertex_id v = 0; v < g.size(); arcs += length[v++])
        if (g.offsets[v] != arcs)
            std::memmove(targets + arcs,
                targets + std::exchange(g.offsets[v], arcs),
                length[v] * sizeof(vertex_id));
    g.offsets.back() = arcs;
}

/// Leaves in the list of each v the w for which keeps(v, w) is true.
template < class Keeps >
void keep_arcs(compact_graph& g, const executor& on, const Keeps& keeps)
{
    kh_core::shorten_lists(g, on,
        [&keeps](vertex_id v, vertex_range list, vertex_id* into, worker&)
        {
            return keep_if(list, into,
                [&](std::size_t, vertex_id w) { return keeps(v, w); });
        });
}

/// For each vertex of g, its index in `kept`, or no_vertex.
inline vertex_array indices_in(const compact_graph& g, vertex_range kept)
{
    vertex_array index(g.size(), no_vertex);
    for (vertex_id i = 0; i < kept.size(); ++i)
        index[kept.begin()[i]] = i;
    return index;
}

/// The subgraph on `kept`, in which vertex i stands for kept[i]. The lists keep
/// their order.
inline compact_graph induced_subgraph(const compact_graph& g,
    const std::vector< vertex_id >& vertices, const executor& on)
{
    const vertex_range kept = range_of(vertices);
    const vertex_array new_id = indices_in(g, kept);
    compact_graph result;
    result.offsets.resize(kept.size() + 1);
    for (std::size_t i = 0; i < kept.size(); ++i)
        result.offsets[i + 1] = result.offsets[i] + g.degree(kept.begin()[i]);
    result.targets.resize(result.arcs());

    vertex_id* const targets = result.targets.data();
    for_each_vertex_run(result, on,
        [&](vertex_id first, vertex_id last, worker&)
        {
            vertex_id* end = targets + result.offsets[first];
            for (vertex_id i = first; i < last; ++i)
            {
                prefetch_list(g, kept, i);
                for (vertex_id w : g.neighbours(kept.begin()[i]))
                    *end++ = new_id[w];
            }
        });
    if (kept.size() != g.size())
        keep_arcs(
            result, on, [](vertex_id, vertex_id w) { return w != no_vertex; });
    result.targets.resize(result.arcs());
    return result;
}

// Turns lists inside out: each vertex writes itself into the lists of its
// neighbours. The new lists then come out in rising order, with no sort.

/// For each i under `count` in turn, and each w of list_of(i) that is `wanted`,
/// does targets[next[w]++] = i.
template < class ListOf >
void scatter(vertex_id count, const ListOf& list_of, const vertex_bits& wanted,
    big_vector< std::size_t >& next, vertex_id* targets, const executor& on)
{
    // Each thread reads all the lists, and writes for its own stripes of the
    // vertices. So more than a few would gain nothing.
    constexpr std::size_t stripe = 64, most_pieces = 8;
    std::size_t pieces = 1;
    while (2 * pieces <= (std::min)(on.workers(), most_pieces))
        pieces *= 2;
    on.for_each(pieces,
        [&](std::size_t piece, worker& own)
        {
            // The writes go in batches, so that their cache misses overlap.
            constexpr std::size_t batch = 256;
            vertex_id to[2 * batch + 1], from[2 * batch + 1];
            std::size_t place[2 * batch], waiting = 0;
            const auto write = [&]
            {
                for (std::size_t j = 0; j < waiting; ++j)
                    prefetch(&next[to[j]]);
                for (std::size_t j = 0; j < waiting; ++j)
                    prefetch(targets + (place[j] = next[to[j]]++));
                for (std::size_t j = 0; j < waiting; ++j)
                    targets[place[j]] = from[j];
                own.report(2 * std::exchange(waiting, 0));
            };
            for (vertex_id i = 0; i < count; ++i)
                for (vertex_range list = list_of(i); !list.empty();)
                {
                    const vertex_range part = first_of(list, batch);
                    for (vertex_id w : part)
                    {
                        to[waiting] = w;
                        from[waiting] = i;
                        waiting += wanted.has(w)
                            & ((w / stripe & (pieces - 1)) == piece);
                    }
                    list = { part.end(), list.end() };
                    if (waiting >= batch)
                        write();
                }
            write();
        });
}

/// The subgraph on `kept`, in which vertex i stands for kept[i], with every
/// list in rising order. The lists are followed by `padding` zeros.
inline compact_graph sorted_subgraph(const compact_graph& g, vertex_range kept,
    const executor& on, std::size_t padding = 0)
{
    vertex_bits is_kept(g.size());
    is_kept.add(kept);
    // First the length of each vertex's new list, and then where it goes on.
    big_vector< std::size_t > next(g.size());
    for_each_vertex(g, on,
        [&](vertex_id v)
        {
            if (kept.size() == g.size())
                next[v] = g.degree(v);
            else if (is_kept.has(v))
                next[v] = std::size_t(std::count_if(g.neighbours(v).begin(),
                    g.neighbours(v).end(),
                    [&is_kept](vertex_id w) { return is_kept.has(w); }));
        });

    compact_graph result;
    result.offsets.resize(kept.size() + 1);
    for (std::size_t i = 0; i < kept.size(); ++i)
    {
        prefetch(&next[look_ahead(kept, i, 2 * prefetch_distance)]);
        result.offsets[i + 1] = result.offsets[i]
            + std::exchange(next[kept.begin()[i]], result.offsets[i]);
    }
    result.targets.resize(result.arcs() + padding);
    kh_core::scatter(
        result.size(),
        [&](vertex_id i)
        {
            prefetch_list(g, kept, i);
            return g.neighbours(kept.begin()[i]);
        },
        is_kept, next, result.targets.data(),
        on.at_most(result.arcs() / least_steps_per_task));
    return result;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
