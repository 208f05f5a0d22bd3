// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_FOLDED_GRAPH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_FOLDED_GRAPH_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/graph/twins.hpp>
#include <algorithm>
#include <cstdint>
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

/// A graph whose vertices are classes of twins. For h >= 2, a member's h-degree
/// follows from the weight of the classes within h edges of its own.
struct folded_graph
{
    /// Searches copy neighbours this many at a time, past the end of a list.
    static constexpr std::size_t padding = 8;

    /// Where there are hubs, they come first, as vertices and in each list.
    compact_graph graph;
    /// The number of members.
    big_vector< degree_type > weight;
    /// The members of v are members[first_member[v] ...], as unfolded ids.
    big_vector< vertex_id > first_member;
    big_vector< vertex_id > members;

    /// Whether the members reach each other with no help from other classes.
    vertex_flags connected;

    vertex_id size() const { return graph.size(); }

    degree_type member_degree(vertex_id v, degree_type ball_weight) const
    {
        return ball_weight == weight[v] && !connected[v] ? 0 : ball_weight - 1;
    }

    vertex_range members_of(vertex_id v) const
    {
        const vertex_id* const first = members.data() + first_member[v];
        return { first, first + weight[v] };
    }

    /// Shortens the lists in place; vertices keep their numbers.
    void drop_arcs_of_dead(const vertex_flags& alive)
    {
        std::size_t kept = 0;
        for (vertex_id v = 0; v < size(); ++v)
        {
            const vertex_range old = graph.neighbours(v);
            graph.offsets[v] = kept;
            if (!alive[v])
                continue;
            for (vertex_id w : old)
            {
                graph.targets[kept] = w;
                kept += alive[w];
            }
        }
        graph.offsets.back() = kept;
    }
};

/// Sorts vertices by key, largest first, in time linear in the largest key.
/// Equal ones keep their order.
template < class Key >
void sort_by_falling(big_vector< vertex_id >& vertices, const Key& key)
{
    degree_type largest = 0;
    for (vertex_id v : vertices)
        largest = (std::max)(largest, key(v));
    big_vector< vertex_id > start(std::size_t(largest) + 2);
    for (vertex_id v : vertices)
        ++start[largest - key(v) + 1];
    std::partial_sum(start.begin(), start.end(), start.begin());
    big_vector< vertex_id > sorted(vertices.size());
    for (vertex_id v : vertices)
        sorted[start[largest - key(v)]++] = v;
    vertices.swap(sorted);
}

/// Neighbours of the end of a random edge. Road networks have about 3. Swept.
constexpr double least_mean_end_degree = 6;
/// Neighbours, from which a vertex is moved to the front. Swept.
constexpr degree_type least_hub_degree = 24;

/// Whether the end of a random edge has many neighbours. Where it has not, as
/// on road networks, twins are rare and the given order is the best for caches.
inline bool has_hubs(const compact_graph& g)
{
    double squares = 0;
    for (vertex_id v = 0; v < g.size(); ++v)
        squares += double(g.degree(v)) * g.degree(v);
    return squares > least_mean_end_degree * double(g.arcs());
}

/// One vertex for each class of `leader`, in which a leader leads itself.
inline folded_graph fold(const compact_graph& g,
    const big_vector< vertex_id >& leader, bool hubs_first)
{
    big_vector< vertex_id > leaders;
    leaders.reserve(g.size());
    for (vertex_id v = 0; v < g.size(); ++v)
        if (leader[v] == v)
            leaders.push_back(v);
    if (hubs_first)
        sort_by_falling(leaders,
            [&](vertex_id v)
            { return g.degree(v) < least_hub_degree ? 0 : g.degree(v); });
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

    // Two classes are adjacent exactly when their leaders are.
    big_vector< std::size_t >& offsets = result.graph.offsets;
    offsets.resize(std::size_t(classes) + 1);
    std::size_t arcs = 0;
    for (vertex_id c = 0; c < classes; ++c)
    {
        for (vertex_id w : g.neighbours(leaders[c]))
            arcs += class_of[w] != no_vertex;
        offsets[c] = arcs;
    }
    offsets[classes] = arcs;
    result.graph.targets.resize(arcs + folded_graph::padding);
    for (vertex_id c = classes; c-- > 0;)
        for (vertex_id w : g.neighbours(leaders[c]))
            if (class_of[w] != no_vertex)
                result.graph.targets[--offsets[class_of[w]]] = c;
    return result;
}

/// The living part of g, folded for h-degrees at `hops` >= 2.
inline folded_graph fold(
    const compact_graph& g, const vertex_flags& alive, std::size_t hops)
{
    const bool hubs = has_hubs(g);
    big_vector< vertex_id > leader
        = hubs ? twin_finder(g, alive).leaders() : singleton_classes(alive);
    if (hops >= least_hops_to_join_components)
        join_narrow_components(g, hops, leader);
    return fold(g, leader, hubs);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
