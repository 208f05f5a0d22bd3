// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LEAST_MEMORY_IPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LEAST_MEMORY_IPP

#include <boost/graph/detail/kh_core/engines/local/local_engine.hpp>
#include <boost/graph/detail/kh_core/peel/least_memory.hpp>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

BOOST_GRAPH_KH_CORE_DECL std::uint64_t least_memory(
    std::uint64_t n, std::uint64_t arcs)
{
    // The last term gives the local engine a byte a vertex towards its regions.
    return resident_bytes(n, arcs) + floored_graph::bytes(n, arcs)
        + local_engine::bytes(n, {}, 1, 1) + n;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
