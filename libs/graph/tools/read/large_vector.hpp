// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_READ_LARGE_VECTOR_HPP
#define KHCORE_READ_LARGE_VECTOR_HPP

#include <cstdint>
#include <vector>

#include <sys/mman.h>

namespace khcore
{

// Like reserve(), but asks for huge pages. In a virtual machine, faulting in
// small pages can take as long as all the parsing.
template < typename T >
void reserve_large(std::vector< T >& values, std::size_t capacity)
{
    if (capacity <= values.capacity())
        return;
    std::vector< T > larger;
    larger.reserve(capacity);
#ifdef MADV_HUGEPAGE
    constexpr std::size_t huge_page = std::size_t(2) << 20;
    char* const begin = reinterpret_cast< char* >(larger.data());
    const std::size_t lead
        = -reinterpret_cast< std::uintptr_t >(begin) % huge_page;
    const std::size_t bytes = capacity * sizeof(T);
    if (bytes >= lead + huge_page)
        ::madvise(begin + lead, (bytes - lead) / huge_page * huge_page,
            MADV_HUGEPAGE);
#endif
    larger.insert(larger.end(), values.begin(), values.end());
    values.swap(larger);
}

template < typename T >
void resize_large(
    std::vector< T >& values, std::size_t size, const T& fill = T())
{
    reserve_large(values, size);
    values.resize(size, fill);
}

// Capacity that is never touched costs nothing, so this grows in long strides.
template < typename T >
void append_large(std::vector< T >& values, const T& value)
{
    if (values.size() == values.capacity())
        reserve_large(
            values, values.size() * (values.size() < (1U << 24) ? 4 : 2));
    values.push_back(value);
}

} // namespace khcore

#endif
