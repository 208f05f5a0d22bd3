// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_HUGE_PAGES_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_HUGE_PAGES_HPP

// Large arrays are read at random, and in a virtual machine the faults on small
// pages can outlast the work itself.

#include <cstddef>
#include <cstdint>
#ifdef __linux__
#include <sys/mman.h>
#endif

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

constexpr std::size_t huge_page_bytes = std::size_t(2) << 20;

/// A smaller array would leave most of its page empty.
constexpr std::size_t least_huge_array_bytes = huge_page_bytes / 2;

inline std::size_t bytes_to_next_huge_page(const void* address)
{
    return (0 - reinterpret_cast< std::uintptr_t >(address)) % huge_page_bytes;
}

/// Asks for the whole huge pages in a range, where the system has them.
inline void advise_huge_pages(void* first, std::size_t bytes)
{
    const std::size_t lead = bytes_to_next_huge_page(first);
    if (bytes < lead + huge_page_bytes)
        return;
#ifdef MADV_HUGEPAGE
    ::madvise(static_cast< char* >(first) + lead,
        (bytes - lead) / huge_page_bytes * huge_page_bytes, MADV_HUGEPAGE);
#endif
}

/// Reserves room in a standard vector, on huge pages if it is large.
template < class Vector > void reserve_huge(Vector& values, std::size_t count)
{
    values.reserve(count);
    advise_huge_pages(values.data(), count * sizeof(*values.data()));
}

/// What an array of that size takes: whole huge pages, if it is large.
inline std::uint64_t in_pages(std::uint64_t bytes)
{
    return bytes < least_huge_array_bytes
        ? bytes
        : bytes + (0 - bytes) % huge_page_bytes;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
