// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <iostream>
#include <string>

struct station
{
    std::string name;
    int code = 0;
    int core = 0;
};

int main()
{
    boost::adjacency_list< boost::listS, boost::listS, boost::undirectedS,
        station >
        g;
    const auto centre = add_vertex({ "Centre", 100 }, g);
    const auto market = add_vertex({ "Market", 250 }, g);
    const auto harbour = add_vertex({ "Harbour", 4000 }, g);
    const auto park = add_vertex({ "Park", 17 }, g);
    const auto airport = add_vertex({ "Airport", 90210 }, g);
    add_edge(centre, market, g);
    add_edge(centre, harbour, g);
    add_edge(centre, park, g);
    add_edge(park, airport, g);

    // listS has no index of its own. Any distinct integers will do.
    boost::graph::kh_core_decomposition(g, 2, get(&station::core, g), {},
        boost::graph::default_kh_core_visitor(), get(&station::code, g));

    for (auto v : boost::make_iterator_range(vertices(g)))
        std::cout << g[v].name << ": " << g[v].core << '\n';
}
