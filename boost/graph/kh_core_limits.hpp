// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_KH_CORE_LIMITS_HPP
#define BOOST_GRAPH_KH_CORE_LIMITS_HPP

// What the system lets this process use, as a guide to kh_core_options.

#include <boost/graph/detail/kh_core/machine/process_limits.hpp>
#include <cstddef>
#include <cstdint>

namespace boost
{
namespace graph
{

/// The cores that `threads = 0` stands for: on Linux, by the affinity mask and
/// the container's quota. At least 1.
inline std::size_t kh_core_usable_cores()
{
    return detail::kh_core::usable_cores();
}

/// The bytes that a container on Linux can still hand out before it throttles
/// or kills the process. Without such a quota, it is the largest value there
/// is.
inline std::uint64_t kh_core_memory_left_in_quota()
{
    return detail::kh_core::memory_left_in_quota();
}

} // namespace graph
} // namespace boost

#endif
