// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_FOLD_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_FOLD_HPP

// Makes a folded graph.

#include <boost/graph/detail/kh_core/graph/folded_graph.hpp>
#include <boost/graph/detail/kh_core/graph/twins.hpp>
#include <boost/graph/detail/kh_core/graph/vertex_order.hpp>
#include <boost/graph/detail/kh_core/machine/worker_pool.hpp>
#include <algorithm>
#include <numeric>
#include <utility>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Neighbours of the end of a random edge. Road networks have about 3. Swept.
constexpr double least_mean_end_degree = 6;

/// Whether the end of a random edge has many neighbours. Where it has not, as
/// on road networks, twins are rare and floors are low.
inline bool has_hubs(const compact_graph& g)
{
    double squares = 0;
    for (vertex_id v = 0; v < g.size(); ++v)
        squares += double(g.degree(v)) * g.degree(v);
    return squares > least_mean_end_degree * double(g.arcs());
}

/// Two classes are adjacent exactly when their leaders are. `class_of` has
/// no_vertex for every vertex but those.
inline void link_classes(folded_graph& folded, const compact_graph& g,
    const big_vector< vertex_id >& leaders,
    const big_vector< vertex_id >& class_of)
{
    compact_graph& result = folded.graph;
    result.offsets.reserve(leaders.size() + 1);
    for (vertex_id v : leaders)
        result.offsets.push_back(result.arcs() + g.degree(v));
    result.targets.resize(result.arcs() + folded_graph::padding);
    vertex_id* const targets = result.targets.data();

    // Each class joins the lists of its neighbours, so they come out in order.
    big_vector< std::size_t > end(result.offsets);
    for (vertex_id c = 0; c < leaders.size(); ++c)
    {
        prefetch(
            g.neighbours(look_ahead(range_of(leaders), c, prefetch_distance))
                .begin());
        for (vertex_id w : g.neighbours(leaders[c]))
            if (class_of[w] != no_vertex)
                targets[end[class_of[w]]++] = c;
    }
    std::size_t arcs = 0;
    for (vertex_id c = 0; c < leaders.size(); ++c)
    {
        std::size_t first = std::exchange(result.offsets[c], arcs);
        while (first < end[c])
            targets[arcs++] = targets[first++];
    }
    folded.end_lists(arcs);
}

/// One vertex for each class of `leader`, in which a leader leads itself.
inline folded_graph fold(
    const compact_graph& g, const big_vector< vertex_id >& leader)
{
    big_vector< vertex_id > leaders;
    leaders.reserve(g.size());
    for (vertex_id v = 0; v < g.size(); ++v)
        if (leader[v] == v)
            leaders.push_back(v);
    put_in_search_order(g, leaders);
    const auto classes = static_cast< vertex_id >(leaders.size());

    big_vector< vertex_id > class_of(g.size(), no_vertex);
    for (vertex_id c = 0; c < classes; ++c)
        class_of[leaders[c]] = c;

    folded_graph result;
    result.weight.resize(classes);
    for (vertex_id first : leader)
        if (first != no_vertex)
            ++result.weight[class_of[first]];
    result.first_member.resize(classes);
    std::partial_sum(result.weight.begin(), result.weight.end(),
        result.first_member.begin());
    result.members.resize(classes == 0 ? 0 : result.first_member.back());
    for (vertex_id v = g.size(); v-- > 0;)
        if (leader[v] != no_vertex)
            result.members[--result.first_member[class_of[leader[v]]]] = v;

    result.connected.resize(classes);
    for (vertex_id c = 0; c < classes; ++c)
        if (result.weight[c] > 1)
            for (vertex_id w : g.neighbours(leaders[c]))
                result.connected[c] |= leader[w] == leaders[c];

    link_classes(result, g, leaders, class_of);
    return result;
}

/// The subgraph on `kept`, with a class for each vertex and in that order: for
/// searches that are too few to pay for a fold. It lists no members.
inline folded_graph without_folding(
    const compact_graph& g, const std::vector< vertex_id >& kept)
{
    folded_graph result;
    result.graph = induced_subgraph(g, kept, folded_graph::padding);
    result.weight.assign(kept.size(), 1);
    return result;
}

/// The living part of g, folded for h-degrees at `hops` >= 2.
inline folded_graph fold(const compact_graph& g, const vertex_flags& alive,
    std::size_t hops, worker_pool& pool)
{
    const bool hubs = has_hubs(g);
    big_vector< vertex_id > leader = hubs
        ? twin_finder(g, alive, pool).leaders()
        : singleton_classes(alive);
    if (hops >= least_hops_to_join_components)
        join_narrow_components(g, hops, leader);
    return fold(g, leader);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
