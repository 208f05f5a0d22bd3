// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_REQUEST_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_REQUEST_HPP

#include <boost/graph/detail/kh_core/engines/sampling.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/peel/engine_kind.hpp>
#include <boost/graph/kh_core_options.hpp>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// The checked arguments of one call.
struct request
{
    std::size_t hops = 1;
    /// The k of a call for one core.
    std::size_t core = 0;
    kh_core_options options;
    /// 0 means exact, and then `delta` and `draw_keys` are not used.
    double epsilon = 0;
    double delta = 0.5;
    /// Gives every process of the call the same keys.
    key_source draw_keys;
    /// Bytes of the memory limit that the caller holds during a peel.
    std::uint64_t held_bytes = 0;
    /// With the threads and the monitor of `options`.
    executor on = executor();
    /// For tests and benchmarks: the engine that starts, and whether it stays.
    engine_kind first_engine = engine_kind::local;
    bool keeps_engine = false;
    /// For tests: gets each engine that the planner starts.
    std::vector< engine_kind >* started_engines = nullptr;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
