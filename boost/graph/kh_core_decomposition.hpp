// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_KH_CORE_DECOMPOSITION_HPP
#define BOOST_GRAPH_KH_CORE_DECOMPOSITION_HPP

#include <boost/graph/detail/kh_core/bgl/checks.hpp>
#include <boost/graph/detail/kh_core/bgl/compact_copy.hpp>
#include <boost/graph/detail/kh_core/bgl/default_index.hpp>
#include <boost/graph/detail/kh_core/bgl/write_back.hpp>
#include <boost/graph/detail/kh_core/peel/decompose.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <boost/graph/kh_core_options.hpp>
#include <boost/graph/kh_core_visitor.hpp>
#include <boost/graph/kh_ignore_direction.hpp>
#include <boost/graph/properties.hpp>
#include <cstddef>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// A whole decomposition, exact or sampled: copy, peel, write back.
template < class Graph, class CoreMap, class Visitor, class IndexMap >
std::size_t decompose_graph(const Graph& g, const request& wanted, CoreMap core,
    Visitor& visitor, const IndexMap& index)
{
    auto copy = kh_core::make_checked_copy(g, index, wanted,
        [&wanted](graph_size size)
        { return decomposition_memory(size.vertices, size.arcs, wanted); });
    std::size_t top_core = 0;
    kh_core::report_peeling(g, copy, core, visitor,
        [&](const deletion_sink& sink)
        { top_core = decompose(std::move(copy.graph), wanted, sink); });
    return top_core;
}

} // namespace kh_core
} // namespace detail

/// Puts in `core`, for each vertex, the largest k whose (k,h)-core holds it,
/// and returns the largest of them. The (k,h)-core is the largest vertex set
/// in which each vertex reaches k others by paths of at most h edges that stay
/// inside the set.
///
/// Time is O(n + m) at h = 1, apart from sorting each round of deletions.
/// Beyond that it is, as a rule, a few searches of each vertex's ball of radius
/// h, or O(h (n + m) n / 512) where that is less. Memory is O(n + m), or up to
/// options.memory_limit where that saves time.
///
/// Throws std::invalid_argument if h < 1, two vertices share an index or an
/// edge leads out of vertices(g), std::overflow_error if `core` cannot hold a
/// result, kh_core_memory_error if the memory limit is too low, and whatever
/// the visitor throws.
template < class Graph, class Hops, class CoreMap, class Visitor,
    class IndexMap >
std::size_t kh_core_decomposition(const Graph& g, Hops h, CoreMap core,
    const kh_core_options& options, Visitor visitor, IndexMap index)
{
    return detail::kh_core::decompose_graph(
        g, detail::kh_core::make_request(h, options), core, visitor, index);
}

template < class Graph, class Hops, class CoreMap,
    class Visitor = default_kh_core_visitor >
std::size_t kh_core_decomposition(const Graph& g, Hops h, CoreMap core,
    const kh_core_options& options = {}, Visitor visitor = {})
{
    return graph::kh_core_decomposition(
        g, h, core, options, visitor, detail::kh_core::default_index(g));
}

} // namespace graph
} // namespace boost

#endif
