// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_VERTEX_NUMBERING_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_VERTEX_NUMBERING_HPP

// Compact ids follow the order of the index map, not that of vertices(g),
// which for setS storage is the order of addresses and varies between runs.

#include <boost/graph/detail/kh_core/bgl/checks.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/big_vector.hpp>
#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// The vertices of g by rising index. There are n of them.
template < class Graph, class IndexMap >
big_vector< vertex_of< Graph > > vertices_by_index(
    const Graph& g, const IndexMap& index, std::size_t n)
{
    using vertex = vertex_of< Graph >;
    const auto all = vertices(g);
    big_vector< vertex > result(n);
    std::copy(all.first, all.second, result.begin());

    const auto before = [&index](const vertex& u, const vertex& v)
    { return get(index, u) < get(index, v); };
    const auto first_disorder = [&]
    {
        return std::adjacent_find(result.begin(), result.end(),
            [&](const vertex& u, const vertex& v) { return !before(u, v); });
    };
    if (first_disorder() != result.end())
    {
        std::sort(result.begin(), result.end(), before);
        const auto twin = first_disorder();
        if (twin != result.end())
            reject_shared_index(std::to_string(get(index, *twin)));
    }
    return result;
}

/// Finds a vertex's position in the result of vertices_by_index(), in O(n)
/// memory however sparse the indices are.
template < class Vertex, class IndexMap > class vertex_numbering
{
public:
    /// `sorted` is not empty.
    vertex_numbering(const big_vector< Vertex >& sorted, const IndexMap& index)
    : m_index(index),
      m_first(static_cast< std::uint64_t >(get(index, sorted.front())))
    {
        const std::uint64_t last = offset(sorted.back());
        if (last == sorted.size() - 1)
            return;
        if (last / most_slots_per_vertex < sorted.size())
        {
            m_table.resize(static_cast< std::size_t >(last) + 1);
            for (vertex_id id = 0; id < sorted.size(); ++id)
                m_table[offset(sorted[id])] = id;
            return;
        }
        m_offsets.reserve(sorted.size());
        for (const Vertex& v : sorted)
            m_offsets.push_back(offset(v));
    }

    vertex_id operator()(const Vertex& v) const
    {
        const std::uint64_t key = offset(v);
        if (!m_table.empty())
            return m_table[key];
        if (m_offsets.empty())
            return static_cast< vertex_id >(key);
        return static_cast< vertex_id >(
            std::lower_bound(m_offsets.begin(), m_offsets.end(), key)
            - m_offsets.begin());
    }

private:
    /// Sparser indices would need a table larger than the copy's own arrays.
    static constexpr std::uint64_t most_slots_per_vertex = 8;

    std::uint64_t offset(const Vertex& v) const
    {
        return static_cast< std::uint64_t >(get(m_index, v)) - m_first;
    }

    IndexMap m_index;
    std::uint64_t m_first;
    // Consecutive indices need neither of these.
    std::vector< vertex_id > m_table;
    std::vector< std::uint64_t > m_offsets;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
