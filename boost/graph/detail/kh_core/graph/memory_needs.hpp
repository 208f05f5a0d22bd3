// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_MEMORY_NEEDS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_MEMORY_NEEDS_HPP

// How much memory a call needs, and its refusal to start with less.

#include <boost/graph/kh_core_options.hpp>
#include <boost/throw_exception.hpp>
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

struct memory_need
{
    /// The bytes without which a call cannot start.
    std::uint64_t least = 0;
    /// Those with which it surely finishes, where that may be more.
    std::uint64_t enough = 0;

    std::uint64_t most() const { return (std::max)(least, enough); }
};

inline void require_memory(memory_need need, std::uint64_t limit)
{
    if (need.least > limit)
        BOOST_THROW_EXCEPTION(kh_core_memory_error(need.most(), limit));
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
