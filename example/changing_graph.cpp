// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dynamic_kh_cores.hpp>
#include <iostream>

struct printer
{
    static void core_changed(
        std::size_t v, std::size_t before, std::size_t after)
    {
        std::cout << "\n  " << v << " goes from " << before << " to " << after;
    }
};

int main()
{
    using graph
        = boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS >;
    graph g;
    for (int v = 1; v < 5; ++v)
        add_edge(v - 1, v, g);
    boost::graph::dynamic_kh_cores< graph > cores(g, 2);

    std::cout << "a new vertex, 5, joins 1:";
    cores.add_edge(1, 5);
    cores.update(printer());

    std::cout << "\nwithout 2:";
    cores.remove_vertex(2);
    cores.update(printer());
    std::cout << "\n1 is in core " << cores.core(1) << '\n';
}
