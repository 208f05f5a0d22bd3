// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_core_reference.hpp>
#include <iostream>
#include <iterator>

using namespace boost::graph;

int main()
{
    // The path 0-1-2, with the leaves 3 and 4 on vertex 2.
    boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS > g;
    add_edge(0, 1, g);
    add_edge(1, 2, g);
    add_edge(2, 3, g);
    add_edge(2, 4, g);

    const auto print_vertex = write_property(get(boost::vertex_index, g),
        std::ostream_iterator< std::size_t >(std::cout, " "),
        on_delete_vertex());
    std::cout << "deleted: ";
    const auto top = reference_kh_core_decomposition(
        g, 2, boost::dummy_property_map(), make_kh_core_visitor(print_vertex));
    std::cout << "(top core " << top << ")\n";
}
