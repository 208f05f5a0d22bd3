// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_onion_layers.hpp>
#include <iostream>
#include <vector>

int main()
{
    // A path is one core, and its layers lead to the middle.
    boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS > g;
    for (int v = 1; v < 9; ++v)
        add_edge(v - 1, v, g);

    std::vector< int > layer(num_vertices(g));
    std::cout << boost::graph::kh_onion_layers(g, 2, layer.data())
              << " layers:";
    for (int round : layer)
        std::cout << ' ' << round;
    std::cout << '\n';
}
