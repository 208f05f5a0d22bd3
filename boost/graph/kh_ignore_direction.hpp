// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_KH_IGNORE_DIRECTION_HPP
#define BOOST_GRAPH_KH_IGNORE_DIRECTION_HPP

#include <boost/graph/adjacency_iterator.hpp>
#include <boost/graph/detail/kh_core/bgl/incidence_lists.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <memory>
#include <utility>

namespace boost
{
namespace graph
{

/// An undirected VertexListGraph, IncidenceGraph and AdjacencyGraph with the
/// vertices of Graph, their index map, and one edge for each edge of Graph.
///
/// The (k,h)-core algorithms read straight through it. For any other use, the
/// first look at an edge builds lists of O(n + m) size, which copies share.
///
/// The base class supplies the vertex types, and lets argument-dependent
/// lookup find the functions below, which are in boost like BGL's own.
template < class Graph > class kh_undirected_view : public graph_traits< Graph >
{
    using lists = detail::kh_core::incidence_lists< Graph >;

public:
    using vertex_descriptor = typename lists::vertex;
    using edge_descriptor = typename lists::list::value_type;
    using out_edge_iterator = typename lists::list::const_iterator;
    using adjacency_iterator =
        typename adjacency_iterator_generator< kh_undirected_view,
            vertex_descriptor, out_edge_iterator >::type;
    using in_edge_iterator = void;
    using edge_iterator = void;
    using degree_size_type = typename lists::list::size_type;
    using directed_category = undirected_tag;
    using edge_parallel_category = allow_parallel_edge_tag;
    struct traversal_category : virtual vertex_list_graph_tag,
                                virtual incidence_graph_tag,
                                virtual adjacency_graph_tag
    {
    };

    explicit kh_undirected_view(const Graph& g)
    : m_base(&g),
      m_lists(std::make_shared< lists >())
    {
    }

    const Graph& base() const { return *m_base; }

    /// The bundled properties of a vertex.
    template < class Vertex > decltype(auto) operator[](const Vertex& v) const
    {
        return base()[v];
    }

    /// The range that out_edges() returns.
    std::pair< out_edge_iterator, out_edge_iterator > edges_at(
        const vertex_descriptor& v) const
    {
        const auto& list = m_lists->at(v, base());
        return { list.begin(), list.end() };
    }

private:
    const Graph* m_base;
    std::shared_ptr< lists > m_lists;
};

/// Reads every edge of g both ways. g must outlive the view, unchanged.
template < class Graph >
kh_undirected_view< Graph > kh_ignore_direction(const Graph& g)
{
    return kh_undirected_view< Graph >(g);
}

} // namespace graph

template < class Graph >
auto vertices(const graph::kh_undirected_view< Graph >& g)
{
    return vertices(g.base());
}

template < class Graph >
auto num_vertices(const graph::kh_undirected_view< Graph >& g)
{
    return num_vertices(g.base());
}

template < class Graph >
auto out_edges(typename graph_traits< Graph >::vertex_descriptor v,
    const graph::kh_undirected_view< Graph >& g)
{
    return g.edges_at(v);
}

template < class Graph >
auto out_degree(typename graph_traits< Graph >::vertex_descriptor v,
    const graph::kh_undirected_view< Graph >& g)
{
    const auto range = g.edges_at(v);
    return static_cast< std::size_t >(range.second - range.first);
}

template < class Graph >
auto adjacent_vertices(typename graph_traits< Graph >::vertex_descriptor v,
    const graph::kh_undirected_view< Graph >& g)
{
    using iterator =
        typename graph::kh_undirected_view< Graph >::adjacency_iterator;
    const auto range = g.edges_at(v);
    return std::make_pair(
        iterator(range.first, &g), iterator(range.second, &g));
}

template < class Graph >
auto source(const graph::detail::kh_core::oriented_edge< Graph >& e,
    const graph::kh_undirected_view< Graph >&)
{
    return e.from;
}

template < class Graph >
auto target(const graph::detail::kh_core::oriented_edge< Graph >& e,
    const graph::kh_undirected_view< Graph >&)
{
    return e.to;
}

template < class Graph >
struct property_map< graph::kh_undirected_view< Graph >, vertex_index_t >
{
    using type = typename property_map< Graph, vertex_index_t >::const_type;
    using const_type = type;
};

template < class Graph >
auto get(vertex_index_t tag, const graph::kh_undirected_view< Graph >& g)
{
    return get(tag, g.base());
}

template < class Graph >
auto get(vertex_index_t tag, const graph::kh_undirected_view< Graph >& g,
    typename graph_traits< Graph >::vertex_descriptor v)
{
    return get(get(tag, g), v);
}

} // namespace boost

#endif
