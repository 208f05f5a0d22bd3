// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <boost/graph/kh_core_subgraph.hpp>
#include <iostream>
#include <utility>
#include <vector>

using namespace boost::graph;

struct not_the_hub
{
    bool operator()(std::size_t v) const { return v != 0; }
};

template < class Graph > void print(const char* name, const Graph& g)
{
    std::cout << name << ':';
    for (auto v : boost::make_iterator_range(vertices(g)))
        std::cout << ' ' << v;
    std::cout << '\n';
}

int main()
{
    // The hub 0 joins two squares and the pair 9-10.
    const std::vector< std::pair< int, int > > edges
        = { { 1, 2 }, { 2, 3 }, { 3, 4 }, { 4, 1 }, { 5, 6 }, { 6, 7 },
              { 7, 8 }, { 8, 5 }, { 9, 10 }, { 0, 1 }, { 0, 5 }, { 0, 9 } };
    const boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS >
        whole(edges.begin(), edges.end(), 11);

    // What holds together if the hub fails?
    const auto g = make_filtered_graph(whole, boost::keep_all(), not_the_hub());
    std::vector< int > core(num_vertices(whole));
    const auto top = kh_core_decomposition(g, 2, core.data());

    const auto top_core = kh_core_subgraph(g, core.data(), top);
    print("top core", top_core);
    print("1-shell", kh_shell_subgraph(g, core.data(), 1));
    print("2-crust", kh_crust_subgraph(g, core.data(), 2));

    std::vector< int > component(num_vertices(whole));
    std::cout << "the top core has "
              << connected_components(top_core, component.data()) << " parts\n";
}
