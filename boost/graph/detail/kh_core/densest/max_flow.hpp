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

#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/detail/kh_core/densest/counted_set.hpp>
#include <boost/graph/detail/kh_core/densest/prefix_search.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <cstdint>
#include <numeric>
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

/// Bounds what denser_part() allocates, its subgraph included.
inline std::uint64_t flow_bytes(std::uint64_t n, std::uint64_t arcs)
{
    return in_pages(48 * (arcs + 2 * n) + 128 * n, 16);
}

/// The vertices of the set that exceeds `density` by the most edges; none if no
/// set does. The lists of g are in rising order.
inline std::vector< vertex_id > denser_part(
    const compact_graph& g, pair_ratio density)
{
    using network = compressed_sparse_row_graph< directedS, no_property,
        no_property, no_property, vertex_id, std::size_t >;
    using arc = graph_traits< network >::edge_descriptor;
    const vertex_id n = g.size(), source = n, sink = n + 1;
    const auto p = static_cast< std::int64_t >(density.pairs);
    const auto q = static_cast< std::int64_t >(density.vertices);
    const auto supply = [&](vertex_id v) { return q * g.degree(v) - 2 * p; };

    std::vector< std::pair< vertex_id, vertex_id > > ends;
    ends.reserve(g.arcs() + 2 * std::size_t(n));
    for (vertex_id v = 0; v < n; ++v)
    {
        for (vertex_id w : g.neighbours(v))
            ends.emplace_back(v, w);
        ends.emplace_back(v, supply(v) > 0 ? source : sink);
    }
    for (vertex_id terminal : { source, sink })
        for (vertex_id v = 0; v < n; ++v)
            if ((supply(v) > 0) == (terminal == source))
                ends.emplace_back(terminal, v);
    const network net(edges_are_sorted, ends.begin(), ends.end(), n + 2);

    // All lists rise, so the arcs into a vertex come in the order of its own.
    std::vector< std::size_t > next(n + 2), reverse(ends.size());
    for (std::size_t i = ends.size(); i-- > 0;)
        next[ends[i].first] = i;
    for (std::size_t i = 0; i < ends.size(); ++i)
        reverse[i] = next[ends[i].second]++;

    const auto capacity = [&](arc a) -> std::int64_t
    {
        const vertex_id w = ends[a.idx].second;
        if (a.src == source || w == sink)
            return a.src == source ? supply(w) : -supply(a.src);
        return a.src < n && w < n ? q : 0;
    };
    const auto reverse_of
        = [&](arc a) { return arc(ends[a.idx].second, reverse[a.idx]); };
    std::vector< std::int64_t > residual(ends.size());
    std::vector< default_color_type > side(n + 2);
    boykov_kolmogorov_max_flow(net, make_function_property_map< arc >(capacity),
        make_iterator_property_map(residual.begin(), get(edge_index, net)),
        make_function_property_map< arc >(reverse_of), side.data(),
        get(vertex_index, net), source, sink);

    std::vector< vertex_id > part;
    for (vertex_id v = 0; v < n; ++v)
        if (side[v] == black_color)
            part.push_back(v);
    return part;
}

/// Makes `best` a densest set, given at least the core numbers of g. False if
/// that needs more than `room` bytes.
inline bool make_densest_by_flow(const compact_graph& g,
    const std::vector< degree_type >& core, counted_set& best,
    std::uint64_t room)
{
    std::vector< vertex_id > kept(g.size());
    std::iota(kept.begin(), kept.end(), vertex_id(0));
    while (!kept.empty())
    {
        // In a densest set, no degree is under the density.
        const pair_ratio density = best.density();
        std::uint64_t arcs = 0;
        std::size_t size = 0;
        for (vertex_id v : kept)
            if (density < pair_ratio { core[v], 1 })
                arcs += g.degree(kept[size++] = v);
        kept.resize(size);
        if (flow_bytes(size, arcs) > room)
            return false;

        std::vector< vertex_id > part
            = denser_part(sorted_subgraph(g, kept), density);
        for (vertex_id& v : part)
            v = kept[v];
        kept = std::move(part);
        const compact_graph denser = induced_subgraph(g, kept);
        pair_counts ends(denser.size());
        for (vertex_id v = 0; v < denser.size(); ++v)
            for (vertex_id w : denser.neighbours(v))
                ends[v] += w < v;
        if (kept.empty())
            break;
        best = densest_component(denser, ends).renamed(kept);
    }
    return true;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
