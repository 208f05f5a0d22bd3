// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_COMPACT_COPY_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_COMPACT_COPY_HPP

// The only code that reads the caller's graph. Loops and parallel edges end
// here.

#include <boost/graph/detail/kh_core/bgl/checks.hpp>
#include <boost/graph/detail/kh_core/bgl/vertex_numbering.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/graph/mailboxes.hpp>
#include <boost/graph/detail/kh_core/graph/simple_lists.hpp>
#include <boost/graph/detail/kh_core/machine/big_vector.hpp>
#include <boost/graph/detail/kh_core/peel/agreement.hpp>
#include <boost/graph/detail/kh_core/peel/least_memory.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <boost/graph/kh_ignore_direction.hpp>
#include <boost/range/distance.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <boost/throw_exception.hpp>
#include <algorithm>
#include <cstdint>
#include <numeric>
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
    if (n > max_vertices)
        BOOST_THROW_EXCEPTION(std::length_error("the graph has more than "
            + std::to_string(max_vertices) + " vertices"));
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
    const auto id = [&index](const vertex_of< Graph >& u)
    { return scramble_fully(static_cast< std::uint64_t >(get(index, u))); };
    std::uint64_t sum = 0;
    for (const auto& u : make_iterator_range(vertices(g)))
        for (const auto& e : make_iterator_range(out_edges(u, g)))
            if (id(u) != id(target(e, g)))
                sum += signed_hash(id(u), id(target(e, g)));
    return sum == 0;
}

/// Calls visit(v, w) for each out-edge, and then end_list(v), by rising v.
template < class Graph, class Copy, class Numbering, class Visit,
    class EndList >
void read_out_edges(const Graph& g, const Numbering& id, const Copy& copy,
    worker& own, const Visit& visit, const EndList& end_list)
{
    ticks work = 0;
    for (vertex_id v = 0, n = vertex_id(copy.vertices.size()); v < n; ++v)
    {
        for (const auto& e :
            make_iterator_range(out_edges(copy.vertices[v], g)))
        {
            visit(v, id(target(e, g)));
            ++work;
        }
        end_list(v);
        if (v % vertices_per_charge == 0)
            own.charge(std::exchange(work, 0)
                + arcs_per_vertex_visit * vertices_per_charge);
    }
}

template < class Graph, class Copy, class Numbering >
void copy_out_edges(
    const Graph& g, const Numbering& id, Copy& copy, worker& own)
{
    compact_graph& lists = copy.graph;
    vertex_id* end = lists.targets.data();
    kh_core::read_out_edges(
        g, id, copy, own, [&end](vertex_id, vertex_id w) { *end++ = w; },
        [&](vertex_id v)
        { lists.offsets[v + 1] = std::size_t(end - lists.targets.data()); });
}

/// The list of a vertex has its own out-edges, and then those that end at it.
template < class Graph, class Copy, class Numbering >
void copy_both_ways(
    const Graph& g, const Numbering& id, Copy& copy, const executor& on)
{
    std::size_t* const offsets = copy.graph.offsets.data();
    vertex_id* const targets = copy.graph.targets.data();
    const std::size_t n = copy.vertices.size();

    // First the numbers of out-edges and in-edges, and from them where the next
    // in-edge goes.
    big_vector< std::size_t > next_in(n);
    std::size_t out = 0;
    kh_core::read_out_edges(
        g, id, copy, on.caller(),
        [&](vertex_id, vertex_id w)
        {
            ++out;
            ++next_in[w];
        },
        [&](vertex_id v) { offsets[v + 1] = std::exchange(out, 0); });
    for (std::size_t v = 0; v < n; ++v)
    {
        const std::size_t middle = offsets[v] + offsets[v + 1];
        offsets[v + 1] = middle + std::exchange(next_in[v], middle);
    }

    // Only the in-edges are scattered, so only they need the threads.
    vertex_id* next_out = targets;
    kh_core::send_letters(
        copy.graph.arcs() / 2, on,
        [&](const auto& send)
        {
            kh_core::read_out_edges(
                g, id, copy, on.caller(),
                [&](vertex_id v, vertex_id w)
                {
                    *next_out++ = w;
                    send(w / 64 % mail_owners, letter { w, v });
                },
                [&](vertex_id v) { next_out = targets + offsets[v + 1]; });
        },
        [&](letter_range letters, worker&)
        {
            for (const letter arc : letters)
                targets[next_in[arc.key]++] = arc.vertex;
        });
}

/// need_of(size) is the memory_need of the call on a graph of that size. Throws
/// before it allocates if that is over the limit.
template < class Graph, class IndexMap, class NeedOf >
compact_copy< Graph > copy_within_limit(const Graph& view,
    const IndexMap& given_index, const request& asked, const NeedOf& need_of)
{
    const std::uint64_t memory_limit = asked.options.memory_limit;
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
    if (!both_ways && need().least > memory_limit)
        both_ways = !kh_core::has_every_reverse(g, index);
    require_memory(need(), memory_limit);

    asked.on.meter().begin(kh_core_stage::copying);
    compact_copy< Graph > copy;
    if (size.vertices == 0)
        return copy;
    const auto n = static_cast< std::size_t >(size.vertices);
    copy.vertices = kh_core::vertices_by_index(g, index, n);
    const vertex_numbering< vertex_of< Graph >,
        std::decay_t< decltype(index) > >
        id(copy.vertices, index);
    const auto allocate_lists = [&]
    {
        copy.graph = compact_graph();
        copy.graph.offsets.resize(n + 1);
        copy.graph.targets.resize(static_cast< std::size_t >(arcs()));
    };
    if (!both_ways)
    {
        allocate_lists();
        kh_core::copy_out_edges(g, id, copy, asked.on.caller());
        make_simple(copy.graph, asked.on);
        // An edge filter may show an edge from one end only.
        if (has_every_reverse(copy.graph, asked.on))
            return copy;
        both_ways = true;
        require_memory(need(), memory_limit);
    }
    allocate_lists();
    kh_core::copy_both_ways(g, id, copy, asked.on);
    make_simple(copy.graph, asked.on);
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

#endif
