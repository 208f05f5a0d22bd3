// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_densest_subgraph.hpp>
#include <iostream>
#include <random>
#include <utility>
#include <vector>

int main()
{
    // A clique 0-1-2-3, a path 3-4-5-6-7, and a star around 7.
    const std::vector< std::pair< int, int > > edges
        = { { 0, 1 }, { 0, 2 }, { 0, 3 }, { 1, 2 }, { 1, 3 }, { 2, 3 },
              { 3, 4 }, { 4, 5 }, { 5, 6 }, { 6, 7 }, { 7, 8 }, { 7, 9 },
              { 7, 10 }, { 7, 11 }, { 7, 12 }, { 7, 13 } };
    const boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS >
        g(edges.begin(), edges.end(), 14);

    std::mt19937 gen(1);
    std::vector< char > member(num_vertices(g));
    for (int h = 1; h <= 2; ++h)
    {
        const auto found = boost::graph::kh_densest_subgraph(
            g, h, 0.0, 0.05, member.data(), gen);
        std::cout << "h = " << h << ": " << found.pairs << " pairs among "
                  << found.vertices << " vertices, density " << found.density
                  << " of at most " << boost::graph::kh_density_bound(g, h)
                  << ':';
        for (std::size_t v = 0; v < member.size(); ++v)
            if (member[v])
                std::cout << ' ' << v;
        std::cout << '\n';
    }
}
