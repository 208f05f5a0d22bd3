// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SOURCE_BLOCKS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SOURCE_BLOCKS_HPP

// What the counts behind the densest subgraph share. Each is a sum over
// sources, in blocks of 512. With every vertex as a source it is exact, and
// with a sample of them it is an estimate.

#include <boost/graph/detail/kh_core/densest/counted_set.hpp>
#include <boost/graph/detail/kh_core/graph/breadth_first.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <boost/graph/detail/kh_core/search/block_search.hpp>
#include <algorithm>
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

using pair_counts = std::vector< std::uint64_t >;

/// The sources among the members of a set, which are numbered from 0.
struct source_list
{
    /// Takes one vertex from each run of `one_in`, which is a power of two. The
    /// runs are those of the whole graph, where the members have the rising
    /// numbers `in_graph`. So sets that overlap have the same sources there,
    /// and the difference of their estimates is surer than either.
    source_list(const std::vector< vertex_id >& in_graph, vertex_id one_in)
    {
        assign(in_graph, one_in);
    }

    void assign(const std::vector< vertex_id >& in_graph, vertex_id one_in)
    {
        stride = one_in;
        vertices.clear();
        index_of.assign(in_graph.size(), no_vertex);
        for (vertex_id v = 0; v < in_graph.size(); ++v)
            if (is_chosen(in_graph[v]))
                add(v);
    }

    /// The same sources, renumbered so that old[v] becomes v.
    source_list(const source_list& other, const std::vector< vertex_id >& old)
    : index_of(old.size(), no_vertex),
      stride(other.stride)
    {
        for (vertex_id v = 0; v < old.size(); ++v)
            if (other.index_of[old[v]] != no_vertex)
                add(v);
    }

    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(vertices), decltype(index_of) >(n);
    }

    std::size_t blocks() const { return blocks_for(vertices.size()); }

    /// In rising order.
    std::vector< vertex_id > vertices;
    /// For each member, its index in `vertices`, or no_vertex.
    std::vector< vertex_id > index_of;
    /// How many members a source stands for.
    vertex_id stride = 1;

private:
    void add(vertex_id v)
    {
        index_of[v] = static_cast< vertex_id >(vertices.size());
        vertices.push_back(v);
    }

    /// Whether v is the source of its run. A hash picks one of each two
    /// vertices, then one of each two winners, and so on. So a sample holds all
    /// the sparser ones.
    bool is_chosen(vertex_id v) const
    {
        for (std::uint64_t run = 1; run < stride; run *= 2, v /= 2)
            if (scramble(run << 32 | v / 2) >> 31 != v % 2)
                return false;
        return true;
    }
};

/// Up to 512 sources of a list, as the bits of one block.
class source_block
{
public:
    source_block(const source_list& list, std::size_t block)
    : m_list(list),
      m_first(block * block_bits)
    {
    }

    vertex_range vertices() const
    {
        return block_of(range_of(m_list.vertices), m_first / block_bits);
    }

    bool holds(vertex_id v) const
    {
        return m_list.index_of[v] - m_first < block_bits;
    }

    std::size_t place_of(vertex_id source) const
    {
        return m_list.index_of[source] - m_first;
    }

    bit_block bit_of(vertex_id source) const
    {
        bit_block bits = {};
        set_bit(&bits, place_of(source));
        return bits;
    }

private:
    const source_list& m_list;
    std::size_t m_first;
};

/// Makes the threads and processes call add(block, sums) on a Counter(worker,
/// arguments...) of their own, for each block of sources. Returns the total of
/// their sums, times the members that a source stands for.
template < class Counter, class... Arguments >
pair_counts sum_over_blocks(const source_list& sources, std::size_t length,
    const executor& on, const Arguments&... arguments)
{
    per_worker< Counter > counters(on);
    per_worker< pair_counts > sums(on);
    on.share(sources.blocks(),
        [&](std::size_t block, worker& own)
        {
            counters.get(own, own, arguments...)
                .add(
                    source_block(sources, block), sums.get(own, length).data());
        });
    counters = per_worker< Counter >(on);
    pair_counts total(length);
    sums.for_each(
        [&total](const pair_counts& part)
        {
            for (std::size_t i = 0; i < part.size(); ++i)
                total[i] += part[i];
        });
    on.add_up(total);
    for (std::uint64_t& sum : total)
        sum *= sources.stride;
    return total;
}

inline std::vector< vertex_id > prefix(vertex_id size)
{
    return first_vertices< std::vector< vertex_id > >(size);
}

/// The pairs born at each vertex at h = 1: its neighbours with lower numbers.
inline pair_counts earlier_neighbours(const compact_graph& g)
{
    pair_counts count(g.size());
    for (vertex_id v = 0; v < g.size(); ++v)
        for (vertex_id w : g.neighbours(v))
            count[v] += w < v;
    return count;
}

/// The densest component of g, its members in rising order: the first of
/// equals, and empty if none has a pair. No union of components is denser.
/// Summed over a component, `counts` gives its pairs, or an estimate from a
/// `sample`.
inline counted_set densest_component(const compact_graph& g,
    const pair_counts& counts, const source_list* sample = nullptr)
{
    counted_set best;
    for_each_component(g, vertex_flags(g.size(), 1),
        [&](const std::vector< vertex_id >& members, search_extent)
        {
            const std::uint64_t size = members.size();
            std::uint64_t sum = 0, stood_for = 0;
            for (vertex_id v : members)
            {
                sum += counts[v];
                if (sample && sample->index_of[v] != no_vertex)
                    stood_for += sample->stride;
            }
            // A small component must not win by having more than its share of
            // sources.
            if (stood_for > size + size / 16)
                sum = sum / stood_for * (size + size / 16);
            const std::uint64_t pairs = (std::min)(sum, size * (size - 1) / 2);
            if (best.density() < pair_ratio { pairs, size })
                best = { members, pairs };
        });
    // A component is often most of g, so this is quicker than a sort.
    const vertex_flags is_in = flags_of(range_of(best.members), g.size());
    for (vertex_id v = 0, i = 0; i < best.members.size(); i += is_in[v++])
        best.members[i] = v;
    return best;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
