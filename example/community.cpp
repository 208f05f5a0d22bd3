// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_core_community.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <iostream>
#include <vector>

int main()
{
    // Two stars, around 0 and 9, joined by the path 5-6-7-8.
    boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS > g;
    for (int v = 1; v < 14; ++v)
        add_edge(v <= 5 ? 0 : v <= 9 ? v - 1 : 9, v, g);

    std::vector< int > core(num_vertices(g)), member(num_vertices(g));
    boost::graph::kh_core_decomposition(g, 2, core.data());
    for (const std::vector< int >& around :
        { std::vector< int > { 1 }, { 1, 9 } })
    {
        const auto k = boost::graph::kh_core_community(
            g, core.data(), around, member.data());
        if (k)
            std::cout << "in core " << *k << ':';
        for (std::size_t v = 0; v < member.size(); ++v)
            if (member[v])
                std::cout << ' ' << v;
        std::cout << '\n';
    }
}
