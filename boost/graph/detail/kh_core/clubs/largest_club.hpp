// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LARGEST_CLUB_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LARGEST_CLUB_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/config.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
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

struct bounded_club
{
    std::vector< vertex_id > members;
    /// A size that no club exceeds.
    std::size_t bound = 0;
};

/// What largest_club() holds beside a peel: the candidates, their core numbers
/// and a club; or the sizes of the balls, their order, and two balls.
inline std::uint64_t club_bytes(std::uint64_t n)
{
    return 3 * bytes_of< vertex_array >(n)
        + 4 * bytes_of< decltype(bounded_club::members) >(n);
}

/// The least work of a search: a second or so on a large graph.
constexpr ticks least_club_work = 600000000;

/// The memory limit is at least least_memory() plus club_bytes(). At an effort
/// of 1, the search gets at least `least_work`.
BOOST_GRAPH_KH_CORE_DECL bounded_club largest_club(
    const compact_graph& g, request asked, ticks least_work = least_club_work);

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#ifndef BOOST_GRAPH_KH_CORE_SEPARATE_COMPILATION
#include <boost/graph/detail/kh_core/clubs/largest_club.ipp>
#endif

#endif
