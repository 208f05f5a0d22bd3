// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_KH_CORE_MONITOR_HPP
#define BOOST_GRAPH_KH_CORE_MONITOR_HPP

#include <cstddef>
#include <cstdint>

namespace boost
{
namespace graph
{

/// What a call is doing. It may come to a stage more than once.
enum class kh_core_stage
{
    /// Reading the caller's graph.
    copying,
    /// Deleting vertices, level by level.
    peeling,
    /// Counting or estimating h-degrees.
    counting_degrees,
    /// Counting the pairs of dense sets exactly.
    counting_pairs,
    /// Any other search for a dense set, a bound, a club or a colouring.
    searching,
    /// The maximum flow that finds the densest subgraph at h = 1.
    flow,
    /// Repairing core numbers after changes.
    updating
};

/// Work is counted in steps of roughly a nanosecond of one thread, and summed
/// over all threads and processes.
struct kh_core_progress
{
    kh_core_stage stage = kh_core_stage::copying;
    /// The work of the call so far. It never falls.
    std::uint64_t done = 0;
    /// A forecast of the work that is left in this stage, or 0 for none.
    std::uint64_t left = 0;
    /// If not, `left` only follows the recent pace, and tends to be too low.
    bool is_firm = false;
    /// A memory limit that should at least halve the time of this stage, or 0.
    /// A flow that names one had no room, and is left out.
    std::uint64_t helpful_memory_limit = 0;
    /// While peeling: the level that has been reached, and the vertices that
    /// are still there.
    std::size_t core = 0;
    std::size_t vertices_left = 0;
};

/// Follows the calls whose kh_core_options point to it.
struct kh_core_monitor
{
    virtual ~kh_core_monitor() = default;

    /// Is called on the calling thread, at the start of each stage and up to a
    /// few thousand times a second. Throwing cancels the call.
    virtual void report(const kh_core_progress&) = 0;
};

} // namespace graph
} // namespace boost

#endif
