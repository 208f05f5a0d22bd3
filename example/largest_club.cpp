// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_largest_club.hpp>
#include <iostream>
#include <vector>

int main()
{
    // A ring of five, with the tail 4-5-6. No vertex has over 3 neighbours.
    boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS > g;
    for (int v = 1; v < 7; ++v)
        add_edge(v - 1, v, g);
    add_edge(4, 0, g);

    std::vector< int > member(num_vertices(g));
    const auto club = boost::graph::kh_largest_club(g, 2, member.data());
    std::cout << club.vertices << " of at most " << club.bound << ':';
    for (std::size_t v = 0; v < member.size(); ++v)
        if (member[v])
            std::cout << ' ' << v;
    std::cout << '\n';
}
