// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_HPP

// A whole decomposition, the memory that it needs, and the refusal of a call to
// start with less.

#include <boost/graph/detail/kh_core/machine/config.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <algorithm>
#include <cstdint>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// The compact copy, the caller's vertices, and the peeling loop: its round, a
/// map of core numbers, and up to three sets of vertices.
BOOST_GRAPH_KH_CORE_DECL std::uint64_t resident_bytes(
    std::uint64_t n, std::uint64_t arcs);

/// Enough for a decomposition by the leanest engine, on one thread.
BOOST_GRAPH_KH_CORE_DECL std::uint64_t least_memory(
    std::uint64_t n, std::uint64_t arcs);

struct memory_need
{
    /// The bytes without which a call cannot start.
    std::uint64_t least = 0;
    /// Those with which it surely finishes, where that may be more.
    std::uint64_t enough = 0;
    /// What it can use beside those, apart from the engines of its peel.
    std::uint64_t helpful = 0;

    std::uint64_t most() const { return (std::max)(least, enough); }
};

/// Throws if the limit is too low for a call that has that need on a graph of
/// that size.
BOOST_GRAPH_KH_CORE_DECL void require_memory(memory_need need, std::uint64_t n,
    std::uint64_t arcs, const request& asked);

/// What decompose() needs for any graph of that size.
BOOST_GRAPH_KH_CORE_DECL memory_need decomposition_memory(
    std::uint64_t n, std::uint64_t arcs, const request& asked);

/// Peels g by the method asked for, and returns its largest core number.
BOOST_GRAPH_KH_CORE_DECL degree_type decompose(
    graph_argument g, const request& asked, const deletion_sink& sink);

/// The round of the exact peel that deletes each vertex, from 1.
BOOST_GRAPH_KH_CORE_DECL big_vector< degree_type > find_onion_layers(
    graph_argument g, const request& asked);

/// Processes with different graphs or arguments would wait for each other for
/// ever, or add up counts that do not belong together. All of them throw.
BOOST_GRAPH_KH_CORE_DECL void require_agreement(
    const compact_graph& g, const request& asked);

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#ifndef BOOST_GRAPH_KH_CORE_SEPARATE_COMPILATION
#include <boost/graph/detail/kh_core/peel/decompose.ipp>
#endif

#endif
