// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <boost/graph/kh_core_subgraph.hpp>
#include <fstream>
#include <iostream>
#include <map>
#include <string>

struct character
{
    std::size_t core = 0;
};

using network = boost::adjacency_list< boost::vecS, boost::vecS,
    boost::undirectedS, character >;

int main(int argc, char** argv)
{
    std::ifstream file(argc == 2 ? argv[1] : "");
    if (!file)
    {
        std::cerr << "Name a file that has two names on each line.\n";
        return 1;
    }

    // Each new name gets the next vertex.
    network g;
    std::map< std::string, std::size_t > vertex;
    for (std::string a, b; file >> a >> b;)
    {
        for (const std::string& name : { a, b })
            if (vertex.emplace(name, num_vertices(g)).second)
                add_vertex(g);
        add_edge(vertex[a], vertex[b], g);
    }

    const auto core = get(&character::core, g);
    const std::size_t top = boost::graph::kh_core_decomposition(g, 2, core);
    std::cout << "The top core number is " << top << ".\n";

    // A core is a graph too, so any BGL algorithm can run on it.
    const auto inner = boost::graph::kh_core_subgraph(g, core, top);
    for (const auto& named : vertex)
        if (core[named.second] == top && out_degree(named.second, inner) > 12)
            std::cout << named.first << " has "
                      << out_degree(named.second, inner) << " ties in it.\n";
}
