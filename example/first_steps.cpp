// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <iostream>
#include <utility>
#include <vector>

int main()
{
    // A triangle 0-1-2, a path 2-3-4-5, and a star around 5.
    const std::vector< std::pair< int, int > > edges = { { 0, 1 }, { 1, 2 },
        { 2, 0 }, { 2, 3 }, { 3, 4 }, { 4, 5 }, { 5, 6 }, { 5, 7 }, { 5, 8 } };
    const boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS >
        g(edges.begin(), edges.end(), 9);

    std::vector< int > core(num_vertices(g));
    for (int h = 1; h <= 3; ++h)
    {
        const auto top = boost::graph::kh_core_decomposition(g, h, core.data());
        std::cout << "h = " << h << ": top core " << top << ", core numbers";
        for (int k : core)
            std::cout << ' ' << k;
        std::cout << '\n';
    }
}
