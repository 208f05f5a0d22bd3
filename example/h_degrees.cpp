// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/grid_graph.hpp>
#include <boost/graph/h_degree.hpp>
#include <iostream>
#include <vector>

int main()
{
    const boost::array< std::size_t, 2 > sides = { { 5, 3 } };
    const boost::grid_graph< 2 > grid(sides);
    std::vector< int > degree(num_vertices(grid));
    boost::graph::h_degrees(grid, 2,
        boost::make_iterator_property_map(
            degree.begin(), get(boost::vertex_index, grid)));

    for (std::size_t v = 0; v < degree.size(); ++v)
        std::cout << degree[v] << (v % 5 == 4 ? '\n' : '\t');
    std::cout << "density " << boost::graph::h_density(grid, 2) << '\n';
}
