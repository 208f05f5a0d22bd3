// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Folding a graph.

#define BOOST_TEST_MODULE twins
#include "fixtures/peels.hpp"
#include <boost/graph/detail/kh_core/graph/fold.hpp>

using namespace fixtures;

BOOST_AUTO_TEST_CASE(twins_of_both_kinds_are_folded)
{
    // A hub with 20 leaves and a triangle, and two isolated vertices.
    // Their classes come by falling degree.
    edge_list edges = { { 21, 22 }, { 22, 23 }, { 21, 23 } };
    for (std::size_t v = 1; v < 24; ++v)
        edges.emplace_back(0, v);

    const folded_graph folded
        = fold(compact(26, edges), vertex_flags(26, 1), 2, executor());
    BOOST_TEST(numbers(folded.weight.begin(), folded.weight.end())
        == numbers({ 1, 3, 20, 1, 1 }));
    BOOST_TEST(numbers(folded.connected.begin(), folded.connected.end())
        == numbers({ 0, 1, 0, 0, 0 }));
}
