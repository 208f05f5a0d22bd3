// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_KH_DENSEST_SUBGRAPH_HPP
#define BOOST_GRAPH_KH_DENSEST_SUBGRAPH_HPP

#include <boost/graph/detail/kh_core/compact_copy.hpp>
#include <boost/graph/detail/kh_core/densest.hpp>
#include <boost/graph/detail/kh_core/make_request.hpp>
#include <boost/graph/detail/kh_core/write_back.hpp>
#include <boost/graph/kh_core_options.hpp>
#include <boost/graph/kh_core_visitor.hpp>
#include <boost/graph/kh_density.hpp>
#include <boost/graph/kh_ignore_direction.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>

namespace boost
{
namespace graph
{

/// Looks for the vertex set with the most pairs within h edges of each other,
/// per vertex. Puts in `member` whether each vertex belongs to the best set
/// found, and returns that set's exact density. The problem is NP-hard for
/// h >= 2: this peels the graph, takes the densest suffix of the order, and
/// improves it by local search. The visitor sees the peeling.
///
/// Takes the time of approximate_kh_core_decomposition(), and of a few exact
/// counts of the inner cores. Throws what that function throws.
template < class Graph, class Hops, class MemberMap, class Generator,
    class Visitor, class IndexMap >
kh_density kh_densest_subgraph(const Graph& g, Hops h, double epsilon,
    double delta, MemberMap member, Generator& gen,
    const kh_core_options& options, Visitor visitor, IndexMap index)
{
    namespace kh = detail::kh_core;
    const kh::request asked = kh::make_request(h, epsilon, delta, gen, options);
    const auto copy = kh::make_compact_copy(g, index, options.memory_limit);
    kh::dense_set best;
    kh::report_peeling(g, copy, dummy_property_map(), visitor,
        [&](const kh::deletion_sink& sink)
        { best = kh::densest(copy.graph, asked, sink); });
    kh::write_map(
        copy, member, [&](kh::vertex_id v) { return best.member[v]; });
    return best.counts;
}

template < class Graph, class Hops, class MemberMap, class Generator,
    class Visitor = default_kh_core_visitor >
kh_density kh_densest_subgraph(const Graph& g, Hops h, double epsilon,
    double delta, MemberMap member, Generator& gen,
    const kh_core_options& options = {}, Visitor visitor = {})
{
    return graph::kh_densest_subgraph(g, h, epsilon, delta, member, gen,
        options, visitor, get(vertex_index, g));
}

} // namespace graph
} // namespace boost

#endif
