// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_KH_DENSITY_HPP
#define BOOST_GRAPH_KH_DENSITY_HPP

#include <cstddef>
#include <cstdint>

namespace boost
{
namespace graph
{

/// The h-density of a vertex set, and the exact counts behind it.
struct kh_density
{
    /// pairs / vertices, or 0 for the empty set.
    double density = 0;
    std::size_t vertices = 0;
    /// Unordered pairs joined by a path of at most h edges inside the set.
    std::uint64_t pairs = 0;
};

} // namespace graph
} // namespace boost

#endif
