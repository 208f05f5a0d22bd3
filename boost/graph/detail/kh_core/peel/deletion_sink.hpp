// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DELETION_SINK_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DELETION_SINK_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <functional>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Receives the vertices in peeling order, in runs of one core number. Runs
/// are never empty, and core numbers never decrease.
using deletion_sink = std::function< void(vertex_range, degree_type core) >;

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
