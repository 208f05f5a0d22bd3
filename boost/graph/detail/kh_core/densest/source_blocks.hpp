// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SOURCE_BLOCKS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SOURCE_BLOCKS_HPP

// What the counts behind the densest subgraph share. Each is a sum over
// sources, in blocks of 512. With every vertex as a source it is exact, and
// with a sample of them it is an estimate.

#include <boost/graph/detail/kh_core/graph/fold.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <boost/graph/detail/kh_core/search/block_search.hpp>
#include <algorithm>
#include <cstdint>
#include <memory>
#include <numeric>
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
    : index_of(in_graph.size(), no_vertex),
      stride(one_in)
    {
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
    vertex_id stride;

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

    bit_block bit_of(vertex_id source) const
    {
        bit_block bits = {};
        set_bit(&bits, m_list.index_of[source] - m_first);
        return bits;
    }

private:
    const source_list& m_list;
    std::size_t m_first;
};

/// A graph to search in place of g, with the same balls at every radius from
/// `radius` on. Twins have the same ball from a radius of 2, so it is folded if
/// the sources are enough to pay for that.
class search_graph
{
public:
    search_graph(const compact_graph& g, std::size_t radius,
        const source_list& sources, const executor& on)
    : m_graph(g),
      m_is_folded(sources.blocks() * radius >= passes_worth_a_fold),
      m_id(first_vertices< decltype(m_id) >(g.size()))
    {
        if (!m_is_folded)
            return;
        const vertex_flags all(g.size(), 1);
        folded_graph folded = radius >= 2 ? fold(g, all, radius, on)
                                          : fold(g, singleton_classes(all), on);
        for (vertex_id twins = 0; twins < folded.size(); ++twins)
            for (vertex_id v : folded.members_of(twins))
                m_id[v] = twins;
        m_folded = std::move(folded.graph);
    }

    const compact_graph& graph() const
    {
        return m_is_folded ? m_folded : m_graph;
    }

    /// What stands for a vertex of g.
    vertex_id id(vertex_id v) const { return m_id[v]; }

    void run(block_search& search, source_block block, std::size_t hops) const
    {
        vertex_id sources[block_bits];
        std::size_t count = 0;
        for (vertex_id v : block.vertices())
            sources[count++] = m_id[v];
        search.run({ sources, sources + count }, hops);
    }

private:
    /// A fold takes about as long as five passes, and spares a part of each.
    static constexpr std::size_t passes_worth_a_fold = 24;

    const compact_graph& m_graph;
    bool m_is_folded;
    compact_graph m_folded;
    std::vector< vertex_id > m_id;
};

/// Makes the threads and processes call add(block, sums) on a Counter(worker,
/// arguments...) of their own, for each block of sources. Returns the total of
/// their sums, times the members that a source stands for.
template < class Counter, class... Arguments >
pair_counts sum_over_blocks(const source_list& sources, std::size_t length,
    const executor& on, const Arguments&... arguments)
{
    std::vector< std::unique_ptr< Counter > > counters(on.workers());
    std::vector< pair_counts > sums(on.workers());
    on.share(sources.blocks(),
        [&](std::size_t block, worker& own)
        {
            std::unique_ptr< Counter >& counter = counters[own.index()];
            if (!counter)
                counter = std::make_unique< Counter >(own, arguments...);
            sums[own.index()].resize(length);
            counter->add(
                source_block(sources, block), sums[own.index()].data());
        });

    counters.clear();
    pair_counts total(length);
    for (const pair_counts& part : sums)
        for (std::size_t i = 0; i < part.size(); ++i)
            total[i] += part[i];
    on.add_up(total);
    for (std::uint64_t& sum : total)
        sum *= sources.stride;
    return total;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
