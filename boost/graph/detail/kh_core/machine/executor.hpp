// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_EXECUTOR_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_EXECUTOR_HPP

#include <boost/graph/detail/kh_core/machine/cluster.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <boost/graph/detail/kh_core/machine/worker_pool.hpp>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// What an engine runs on. None of it changes a result.
struct executor
{
    worker_pool& pool;
    const cluster& processes;
    simd_level simd;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
