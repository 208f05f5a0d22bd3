// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_COUNT_H_DEGREES_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_COUNT_H_DEGREES_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/config.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// The h-degree of every vertex, within asked.epsilon. The memory limit is at
/// least least_memory().
BOOST_GRAPH_KH_CORE_DECL std::vector< degree_type > count_h_degrees(
    const compact_graph& g, const request& asked);

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#ifndef BOOST_GRAPH_KH_CORE_SEPARATE_COMPILATION
#include <boost/graph/detail/kh_core/questions/count_h_degrees.ipp>
#endif

#endif
