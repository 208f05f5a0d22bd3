// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Must not compile, and the message must name the remedy.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_core_decomposition.hpp>

int main()
{
    const boost::adjacency_list< boost::vecS, boost::vecS, boost::directedS > g(
        1);
    int core[1];
    boost::graph::kh_core_decomposition(g, 2, &core[0]);
}
