// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <cstdint>
#include <iostream>
#include <map>
#include <random>
#include <utility>
#include <vector>

int main()
{
    // A town of 500 by 500 crossings, with a fifth of its streets missing.
    const std::uint32_t side = 500;
    const std::uint32_t n = side * side;
    std::mt19937 gen(1);
    std::vector< std::pair< std::uint32_t, std::uint32_t > > streets;
    for (std::uint32_t v = 0; v < n; ++v)
    {
        if ((v + 1) % side != 0 && gen() % 5 != 0)
            streets.emplace_back(v, v + 1);
        if (v + side < n && gen() % 5 != 0)
            streets.emplace_back(v, v + side);
    }
    // Each street is stored once, in one direction.
    const boost::compressed_sparse_row_graph<> g(
        boost::edges_are_sorted, streets.begin(), streets.end(), n);

    boost::graph::kh_core_options options;
    options.threads = 0;
    options.memory_limit = 256 << 20;
    std::vector< std::uint16_t > core(n);
    boost::graph::kh_core_decomposition(
        boost::graph::kh_ignore_direction(g), 2, core.data(), options);

    std::map< int, int > shell_size;
    for (int k : core)
        ++shell_size[k];
    for (const auto& shell : shell_size)
        std::cout << "core " << shell.first << ": " << shell.second << '\n';
}
