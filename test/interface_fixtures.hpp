// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KH_CORE_TEST_INTERFACE_FIXTURES_HPP
#define KH_CORE_TEST_INTERFACE_FIXTURES_HPP

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <boost/graph/kh_core_reference.hpp>
#include <cstddef>
#include <exception>
#include <random>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace fixtures
{

using plain_graph
    = boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS >;
using edge_list = std::vector< std::pair< std::size_t, std::size_t > >;
using numbers = std::vector< std::size_t >;

/// m distinct edges on n vertices, each in a random direction.
inline edge_list random_edges(std::size_t n, std::size_t m, unsigned seed)
{
    std::mt19937 gen(seed);
    std::set< edge_list::value_type > seen;
    edge_list edges;
    while (edges.size() < m)
    {
        const std::size_t u = gen() % n;
        const std::size_t v = gen() % n;
        if (u != v && seen.insert(std::minmax(u, v)).second)
            edges.emplace_back(u, v);
    }
    return edges;
}

/// The same simple graph, with loops, repeats and reversed repeats.
inline edge_list with_loops_and_repeats(edge_list edges)
{
    for (std::size_t i = 0, m = edges.size(); i < m; i += 2)
    {
        const auto edge = edges[i];
        edges.push_back(edge);
        edges.emplace_back(edge.second, edge.first);
        edges.emplace_back(edge.first, edge.first);
    }
    return edges;
}

inline plain_graph make_graph(std::size_t n, const edge_list& edges)
{
    return { edges.begin(), edges.end(), n };
}

inline plain_graph path(std::size_t n)
{
    plain_graph g(n);
    for (std::size_t v = 1; v < n; ++v)
        add_edge(v - 1, v, g);
    return g;
}

inline plain_graph cycle(std::size_t n)
{
    plain_graph g = path(n);
    add_edge(n - 1, 0, g);
    return g;
}

inline plain_graph star(std::size_t n)
{
    plain_graph g(n);
    for (std::size_t v = 1; v < n; ++v)
        add_edge(0, v, g);
    return g;
}

inline plain_graph clique(std::size_t n)
{
    return make_graph(n, random_edges(n, n * (n - 1) / 2, 1));
}

/// A triangle 0-1-2 with the tail 2-3-4, and the lone vertex 5.
inline plain_graph kite()
{
    return make_graph(6, { { 0, 1 }, { 1, 2 }, { 2, 0 }, { 2, 3 }, { 3, 4 } });
}

/// What an entry of a core map holds until it is written.
constexpr std::size_t unwritten = 999999;

template < class Hops > numbers exact_cores(const plain_graph& g, Hops h)
{
    numbers core(num_vertices(g), unwritten);
    boost::graph::kh_core_decomposition(g, h, core.data());
    return core;
}

template < class Hops > numbers reference_cores(const plain_graph& g, Hops h)
{
    numbers core(num_vertices(g), unwritten);
    boost::graph::reference_kh_core_decomposition(g, h, core.data());
    return core;
}

inline boost::graph::kh_core_options with_threads(std::size_t threads)
{
    boost::graph::kh_core_options options;
    options.threads = threads;
    return options;
}

/// A predicate for BOOST_CHECK_EXCEPTION.
inline auto mentions(const char* cause)
{
    return [cause](const std::exception& error)
    { return std::string(error.what()).find(cause) != std::string::npos; };
}

} // namespace fixtures

#endif
