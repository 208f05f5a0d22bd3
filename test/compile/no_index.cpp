// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Must not compile, with one error that names the remedy.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_core_decomposition.hpp>

int main()
{
    const boost::adjacency_list< boost::listS, boost::listS,
        boost::undirectedS >
        g;
    boost::graph::kh_core_decomposition(g, 2, boost::dummy_property_map());
}
