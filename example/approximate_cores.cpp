// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/approximate_kh_core_decomposition.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <cstdlib>
#include <iostream>
#include <random>
#include <vector>

using namespace boost::graph;

int main()
{
    const std::size_t n = 3000;
    std::mt19937 gen(1);
    boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS > g(n);
    for (std::size_t v = 1; v < n; ++v)
        for (std::size_t edge = 0; edge <= v % 6; ++edge)
            add_edge(v, gen() % v, g);

    const double epsilon = 0.5;
    const double delta = 0.05;
    std::vector< int > estimate(n);
    approximate_kh_core_decomposition(
        g, 4, epsilon, delta, estimate.data(), gen);

    std::vector< int > exact(n);
    const auto top = kh_core_decomposition(g, 4, exact.data());

    const auto m = static_cast< int >(kh_core_sample_size(n, epsilon, delta));
    int too_far = 0;
    for (std::size_t v = 0; v < n; ++v)
    {
        const double allowed = exact[v] < m ? 0 : epsilon * exact[v];
        too_far += std::abs(estimate[v] - exact[v]) > allowed;
    }
    std::cout << "true top core: " << top << "\nexact under: " << m
              << "\nvertices outside the guarantee: " << too_far << '\n';
}
