// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LEAST_MEMORY_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LEAST_MEMORY_HPP

// What a call allocates whichever engine runs.

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/graph/memory_needs.hpp>
#include <boost/graph/detail/kh_core/machine/config.hpp>
#include <vector>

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
inline std::uint64_t resident_bytes(std::uint64_t n, std::uint64_t arcs)
{
    const std::uint64_t small_objects = 26 << 10;
    return graph_bytes(n, arcs)
        + bytes_of< big_vector< std::size_t >, std::vector< deletion >,
            vertex_array, vertex_flags, vertex_flags, vertex_flags >(n)
        + small_objects;
}

/// Enough for a decomposition by the leanest engine, on one thread.
BOOST_GRAPH_KH_CORE_DECL std::uint64_t least_memory(
    std::uint64_t n, std::uint64_t arcs);

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#ifndef BOOST_GRAPH_KH_CORE_SEPARATE_COMPILATION
#include <boost/graph/detail/kh_core/peel/least_memory.ipp>
#endif

#endif
