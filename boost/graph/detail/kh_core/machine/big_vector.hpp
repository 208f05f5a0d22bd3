// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_BIG_VECTOR_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_BIG_VECTOR_HPP

#include <boost/align/aligned_allocator_adaptor.hpp>
#include <boost/config.hpp>
#include <boost/graph/detail/kh_core/machine/huge_pages.hpp>
#include <boost/throw_exception.hpp>
#include <cstddef>
#include <memory>
#include <new>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Aligns to cache lines, and on Linux puts large arrays on huge pages.
class big_memory
{
public:
    // Inlining these into every vector would only cost compile time.
    BOOST_NOINLINE static void* allocate(std::size_t bytes)
    {
#ifdef MADV_HUGEPAGE
        if (const std::size_t mapped = mapped_bytes(bytes))
            return map_huge_pages(mapped);
#endif
        return small_allocator().allocate(bytes);
    }

    BOOST_NOINLINE static void deallocate(
        void* memory, std::size_t bytes) noexcept
    {
#ifdef MADV_HUGEPAGE
        if (const std::size_t mapped = mapped_bytes(bytes))
        {
            ::munmap(memory, mapped);
            return;
        }
#endif
        small_allocator().deallocate(static_cast< char* >(memory), bytes);
    }

private:
    using small_allocator
        = boost::alignment::aligned_allocator_adaptor< std::allocator< char >,
            64 >;

#ifdef MADV_HUGEPAGE
    /// Whole pages, or 0 for a small array.
    static std::size_t mapped_bytes(std::size_t bytes)
    {
        return bytes < least_huge_array_bytes
            ? 0
            : (bytes + huge_page_bytes - 1) / huge_page_bytes * huge_page_bytes;
    }

    static void* map_huge_pages(std::size_t bytes)
    {
        void* const mapped = ::mmap(nullptr, bytes + huge_page_bytes,
            PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (mapped == MAP_FAILED)
            BOOST_THROW_EXCEPTION(std::bad_alloc());
        const std::size_t skipped = bytes_to_next_huge_page(mapped);
        char* const aligned = static_cast< char* >(mapped) + skipped;
        if (skipped != 0)
            ::munmap(mapped, skipped);
        ::munmap(aligned + bytes, huge_page_bytes - skipped);
        advise_huge_pages(aligned, bytes);
        return aligned;
    }
#endif
};

template < class T > struct big_allocator
{
    using value_type = T;

    big_allocator() = default;
    template < class U > big_allocator(const big_allocator< U >&) noexcept { }

    T* allocate(std::size_t count)
    {
        return static_cast< T* >(big_memory::allocate(count * sizeof(T)));
    }

    void deallocate(T* memory, std::size_t count) noexcept
    {
        big_memory::deallocate(memory, count * sizeof(T));
    }

    friend bool operator==(big_allocator, big_allocator) { return true; }
    friend bool operator!=(big_allocator, big_allocator) { return false; }
};

/// For arrays with an entry for each vertex or arc.
template < class T > using big_vector = std::vector< T, big_allocator< T > >;

/// Uninitialised: a page costs nothing until some thread first writes to it.
template < class T > class raw_array
{
public:
    explicit raw_array(std::size_t count)
    : m_first(big_allocator< T >().allocate(count), release { count })
    {
    }

    T* data() const { return m_first.get(); }

private:
    struct release
    {
        std::size_t count;
        void operator()(T* first) const
        {
            big_allocator< T >().deallocate(first, count);
        }
    };

    std::unique_ptr< T, release > m_first;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
