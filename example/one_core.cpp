// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_core_members.hpp>
#include <iostream>
#include <vector>

int main()
{
    // A star of four leaves, one of which leads on to 5, 6 and 7.
    boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS > g;
    for (int v = 1; v < 8; ++v)
        add_edge(v <= 4 ? 0 : v - 1, v, g);

    std::vector< int > member(num_vertices(g));
    const auto print_members = [&member]
    {
        for (std::size_t v = 0; v < member.size(); ++v)
            if (member[v])
                std::cout << ' ' << v;
        std::cout << '\n';
    };

    std::cout << "top core " << boost::graph::kh_top_core(g, 2, member.data())
              << ':';
    print_members();
    std::cout << boost::graph::kh_core_members(g, 2, 2, member.data())
              << " in core 2:";
    print_members();
}
