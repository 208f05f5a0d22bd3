// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SORTING_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SORTING_HPP

// Sorts for vertex ids. Boost.Sort is not used: its namespace boost::sort
// clashes with the function of that name in Boost.Range, which Boost.Graph
// includes.

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Sorts by key(value), in place. This is a quicksort whose partition has no
/// branch to mispredict, which makes it twice as fast as std::sort on ids.
/// finish(first, last) sorts the parts of up to 32 values.
template < class T, class Key, class Finish >
BOOST_NOINLINE void sort_by(
    T* first, T* last, const Key& key, const Finish& finish)
{
    const auto before
        = [&key](const T& a, const T& b) { return key(a) < key(b); };
    while (last - first > 32)
    {
        if (std::is_sorted(first, last, before))
            return;
        const std::ptrdiff_t size = last - first;
        const auto a = key(first[size / 4]), b = key(first[size / 2]),
                   c = key(last[-size / 4]);
        const auto pivot
            = (std::max)((std::min)(a, b), (std::min)((std::max)(a, b), c));
        T* middle = first;
        for (T* next = first; next != last; ++next)
        {
            const T value = *next;
            *next = *middle;
            *middle = value;
            middle += key(value) < pivot;
        }
        // A lopsided split leaves the rest to std::sort, which is never
        // quadratic.
        if ((std::min)(middle - first, last - middle) <= size / 64)
            return std::sort(first, last, before);
        kh_core::sort_by(first, middle, key, finish);
        first = middle;
    }
    finish(first, last);
}

template < class T, class Key > void sort_by(T* first, T* last, const Key& key)
{
    kh_core::sort_by(first, last, key,
        [&key](T* from, T* to)
        {
            std::sort(from, to,
                [&key](const T& a, const T& b) { return key(a) < key(b); });
        });
}

struct own_id
{
    vertex_id operator()(vertex_id v) const { return v; }
};

/// Sorts up to Most different ids by counting, for each, the lower ones.
/// That needs no branch, and compilers turn it into vector instructions.
template < std::int32_t Most >
void sort_few_ids(vertex_id* ids, std::int32_t count)
{
    std::int32_t value[Most], place[Most] = {};
    for (std::int32_t i = 0; i < Most; ++i)
        value[i] = i < count ? std::int32_t(ids[i]) : 0;
    for (std::int32_t other = 0; other < count; ++other)
        for (std::int32_t i = 0; i < Most; ++i)
            place[i] += value[other] < value[i];
    for (std::int32_t i = 0; i < count; ++i)
        ids[place[i]] = vertex_id(value[i]);
}

/// The ids are different, and none is no_vertex.
inline void sort_ids(vertex_id* first, vertex_id* last)
{
    kh_core::sort_by(first, last, own_id(),
        [](vertex_id* from, vertex_id* to)
        {
            const auto count = std::int32_t(to - from);
            if (count > 16)
                sort_few_ids< 32 >(from, count);
            else if (count > 8)
                sort_few_ids< 16 >(from, count);
            else if (count > 2)
                sort_few_ids< 8 >(from, count);
            else if (count == 2)
            {
                const vertex_id a = from[0], b = from[1];
                from[0] = (std::min)(a, b);
                from[1] = (std::max)(a, b);
            }
        });
}

template < class Ids > void sort_ids(Ids& ids)
{
    sort_ids(ids.data(), ids.data() + ids.size());
}

/// For ids that may repeat. It keeps one of each.
template < class Ids > void sort_and_unique(Ids& ids)
{
    kh_core::sort_by(ids.data(), ids.data() + ids.size(), own_id());
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
}

/// Collects vertices, and gives each back once, in rising order. It keeps a bit
/// for each, so only the words that have a bit need sorting.
class sorting_set
{
public:
    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_words), decltype(m_used) >(n / 64 + 1);
    }

    explicit sorting_set(vertex_id n)
    : m_words(n / 64 + 1),
      m_used(m_words.size() + 1)
    {
    }

    void insert(vertex_id v)
    {
        std::uint64_t& word = m_words[v / 64];
        m_used[m_used_count] = v / 64;
        m_used_count += word == 0;
        word |= std::uint64_t(1) << v % 64;
    }

    /// Appends them to `list`, and is then empty.
    void move_to(big_vector< vertex_id >& list)
    {
        const vertex_range used(m_used.data(), m_used.data() + m_used_count);
        sort_ids(m_used.data(), m_used.data() + std::exchange(m_used_count, 0));
        for (vertex_id i : used)
            for_each_bit(std::exchange(m_words[i], 0),
                [&](unsigned bit) { list.push_back(64 * i + bit); });
    }

private:
    std::vector< std::uint64_t > m_words;
    std::vector< vertex_id > m_used;
    std::size_t m_used_count = 0;
};

/// Sorts vertices by key, largest first, in time linear in the largest key.
/// Equal ones keep their order.
template < class Key >
void sort_by_falling(big_vector< vertex_id >& vertices, const Key& key)
{
    degree_type largest = 0;
    for (vertex_id v : vertices)
        largest = (std::max)(largest, key(v));
    big_vector< vertex_id > start(std::size_t(largest) + 2);
    for (vertex_id v : vertices)
        ++start[largest - key(v) + 1];
    std::partial_sum(start.begin(), start.end(), start.begin());
    big_vector< vertex_id > sorted(vertices.size());
    for (vertex_id v : vertices)
        sorted[start[largest - key(v)]++] = v;
    vertices.swap(sorted);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
