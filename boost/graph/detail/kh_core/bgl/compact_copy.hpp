// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_COMPACT_COPY_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_COMPACT_COPY_HPP

// The only code that reads the caller's graph. Loops and parallel edges end
// here.

#include <boost/graph/detail/kh_core/bgl/checks.hpp>
#include <boost/graph/detail/kh_core/bgl/vertex_numbering.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/big_vector.hpp>
#include <boost/graph/detail/kh_core/peel/decompose.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <boost/graph/kh_ignore_direction.hpp>
#include <boost/range/distance.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <boost/throw_exception.hpp>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <type_traits>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Puts before each list the vertices in whose lists its owner stands.
BOOST_GRAPH_KH_CORE_DECL void add_reverses(
    compact_graph& g, const executor& on);

/// Drops loops and repeats. Returns whether every arc has its reverse, which it
/// checks unless the caller knows that g `is_symmetric`.
BOOST_GRAPH_KH_CORE_DECL bool make_simple(
    compact_graph& g, bool is_symmetric, const executor& on);

template < class Graph > struct compact_copy
{
    compact_graph graph;
    /// The caller's vertex for each id, by rising index.
    big_vector< vertex_of< Graph > > vertices;
};

/// The size of the caller's graph. Loops and parallel edges count too, since
/// they take memory until they are dropped.
struct graph_size
{
    std::uint64_t vertices = 0;
    std::uint64_t arcs = 0;
};

inline void check_vertex_count(std::uint64_t n)
{
    static_assert(max_vertices == 2147418112, "the message names it");
    if (n > max_vertices)
        BOOST_THROW_EXCEPTION(
            std::length_error("the graph has more than 2147418112 vertices"));
}

/// num_vertices() would count what a filtered_graph hides.
template < class Graph > graph_size measure(const Graph& g)
{
    const auto all = make_iterator_range(vertices(g));
    graph_size size;
    size.vertices = static_cast< std::uint64_t >(boost::distance(all));
    check_vertex_count(size.vertices);
    for (const auto& v : all)
        size.arcs += out_degree(v, g);
    return size;
}

/// A view is read through, and then never builds its own lists.
template < class Graph > const Graph& stored_graph(const Graph& g) { return g; }

template < class Graph >
decltype(auto) stored_graph(const kh_undirected_view< Graph >& view)
{
    return kh_core::stored_graph(view.base());
}

/// Whether every arc of the caller's graph has its reverse. Parallel arcs need
/// one each.
template < class Graph, class IndexMap >
bool has_every_reverse(const Graph& g, const IndexMap& index)
{
    const vertex_key< Graph, IndexMap > key(index);
    const auto id = [&key](const vertex_of< Graph >& u)
    { return scramble_fully(static_cast< std::uint64_t >(key(u))); };
    std::uint64_t sum = 0;
    for (const auto& u : make_iterator_range(vertices(g)))
        for (const auto& e : make_iterator_range(out_edges(u, g)))
            if (id(u) != id(target(e, g)))
                sum += signed_hash(id(u), id(target(e, g)));
    return sum == 0;
}

/// Prefetches a list of out-edges whose iterator adapts a container's, as that
/// of an adjacency_list does. Each such list lies somewhere else on the heap.
template < class Graph >
auto prefetch_out_edges(const vertex_of< Graph >& v, const Graph& g, int)
    -> decltype(prefetch(std::addressof(*out_edges(v, g).first.base())))
{
    const auto list = out_edges(v, g);
    if (list.first == list.second)
        return;
    const auto first = reinterpret_cast< std::uintptr_t >(
        std::addressof(*list.first.base()));
    // These are integers, since a pointer may not pass the end of its array.
    for (std::uintptr_t line : { 0, 64, 128, 192 })
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        prefetch(reinterpret_cast< const void* >(first + line));
}

template < class Graph >
void prefetch_out_edges(const vertex_of< Graph >&, const Graph&, long)
{
}

/// Fills the lists with the ids of the ends of the out-edges, and trusts
/// neither those ends nor their number. By measure() there are `arcs` of them.
template < class Graph, class IndexMap, class Copy >
BOOST_NOINLINE void copy_out_edges(const Graph& g, const IndexMap& index,
    std::size_t arcs, Copy& copy, worker& own)
{
    const vertex_numbering< Graph, IndexMap > id(copy.vertices, index);
    std::size_t* const offsets = copy.graph.offsets.data();
    // The ends are looked up in batches, so that their cache misses overlap.
    constexpr std::size_t batch = 256;
    vertex_of< Graph > ends[batch] = {};
    std::size_t copied = 0, waiting = 0;
    const auto look_up = [&](vertex_id v)
    {
        vertex_id spare[batch];
        const bool fits = waiting <= arcs - copied;
        const std::size_t found = id.find_all(
            ends, waiting, fits ? copy.graph.targets.data() + copied : spare);
        if (found != waiting)
        {
            while (offsets[v] > copied + found)
                --v;
            reject_stray_edge(std::to_string(get(index, copy.vertices[v])));
        }
        if (!fits)
            reject("out_edges() gives more edges than out_degree() counts");
        copied += waiting;
        own.report(std::exchange(waiting, 0));
    };

    const auto n = vertex_id(copy.vertices.size());
    for (vertex_id v = 0; v < n; ++v)
    {
        if (n - v > prefetch_distance)
            kh_core::prefetch_out_edges(
                copy.vertices[v + prefetch_distance], g, 0);
        for (const auto& e :
            make_iterator_range(out_edges(copy.vertices[v], g)))
        {
            ends[waiting] = target(e, g);
            if (BOOST_UNLIKELY(++waiting == batch))
                look_up(v);
        }
        offsets[v + 1] = copied + waiting;
        if (v % vertices_per_report == 0)
            own.report(arcs_per_vertex_visit * vertices_per_report);
    }
    look_up(n - 1);
}

/// need_of(size) is the memory_need of the call on a graph of that size. Throws
/// before it allocates if that is over the limit.
template < class Graph, class IndexMap, class NeedOf >
compact_copy< Graph > copy_within_limit(const Graph& view,
    const IndexMap& given_index, const request& asked, const NeedOf& need_of)
{
    check_graph< Graph >();
    const auto& index = kh_core::checked_index< Graph >(given_index);
    const auto& g = kh_core::stored_graph(view);
    bool both_ways = !is_symmetric< std::decay_t< decltype(g) > >::value;
    const graph_size size = kh_core::measure(g);
    const auto arcs = [&] { return both_ways ? 2 * size.arcs : size.arcs; };
    const auto need = [&] {
        return need_of(graph_size { size.vertices, arcs() });
    };
    // A refusal must name a limit that holds the missing reverses too.
    if (!both_ways && need().least > asked.options.memory_limit)
        both_ways = !kh_core::has_every_reverse(g, index);
    require_memory(need(), size.vertices, arcs(), asked);

    asked.on.meter().begin(kh_core_stage::copying);
    compact_copy< Graph > copy;
    if (size.vertices == 0)
        return copy;
    const auto n = static_cast< std::size_t >(size.vertices);
    copy.vertices = kh_core::vertices_by_index(g, index, n);
    copy.graph.offsets.resize(n + 1);
    copy.graph.targets.resize(static_cast< std::size_t >(arcs()));
    kh_core::copy_out_edges(g, index, static_cast< std::size_t >(size.arcs),
        copy, asked.on.caller());
    if (!both_ways)
    {
        // An edge filter may show an edge from one end only.
        if (make_simple(copy.graph, false, asked.on))
            return copy;
        both_ways = true;
        require_memory(need(), size.vertices, arcs(), asked);
    }
    add_reverses(copy.graph, asked.on);
    make_simple(copy.graph, true, asked.on);
    return copy;
}

/// The same. If one process fails, or they differ, all throw.
template < class Graph, class IndexMap, class NeedOf >
compact_copy< Graph > make_checked_copy(const Graph& g, const IndexMap& index,
    const request& asked, const NeedOf& need_of)
{
    compact_copy< Graph > copy = kh_core::succeed_together(asked.on.group(),
        [&] { return kh_core::copy_within_limit(g, index, asked, need_of); });
    require_agreement(copy.graph, asked);
    return copy;
}

template < class Graph, class IndexMap >
compact_copy< Graph > make_compact_copy(
    const Graph& g, const IndexMap& index, const request& asked)
{
    return kh_core::make_checked_copy(g, index, asked,
        [](graph_size size)
        { return memory_need { least_memory(size.vertices, size.arcs) }; });
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#ifndef BOOST_GRAPH_KH_CORE_SEPARATE_COMPILATION
#include <boost/graph/detail/kh_core/graph/simple_lists.ipp>
#endif

#endif
