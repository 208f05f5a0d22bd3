// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The searches that the engines are built from, against plain counts.

#define BOOST_TEST_MODULE search
#include "fixtures/peels.hpp"
#include <boost/graph/detail/kh_core/search/core_floors.hpp>
#include <boost/graph/detail/kh_core/search/weigh_balls.hpp>

using namespace fixtures;

BOOST_AUTO_TEST_CASE(both_ways_sum_the_weights_in_each_ball)
{
    for_each_case({ 64, 513, 1100 }, 1, 5,
        [](const test_case& c)
        {
            const vertex_id n = c.graph.size();
            const vertex_flags all(n, 1);
            worker_pool pool(1 + c.hops % 3);
            folded_graph g = fold(c.graph, singleton_classes(all), false);
            std::mt19937 gen(c.seed);
            for (degree_type& weight : g.weight)
                weight += gen() % 8 == 0 ? gen() % 300 : 0;
            std::vector< degree_type > expected(n);
            for (vertex_id v = 0; v < n; ++v)
                for (vertex_id w : ball(c.graph, all, v, c.hops))
                    expected[v] += g.weight[w];

            BOOST_TEST(weigh_balls_singly(g, c.hops,
                           { pool, single_process(), best_simd_level() })
                == expected);
            for (simd_level simd : simd_levels())
                BOOST_TEST(weigh_balls_by_blocks(
                               g, c.hops, { pool, single_process(), simd })
                    == expected);
        });
}

BOOST_AUTO_TEST_CASE(floors_are_under_the_core_numbers)
{
    for_each_case({ 30, 120 }, 2, 7,
        [](const test_case& c)
        {
            const numbers core
                = reference_cores(make_graph(c.graph.size(), c.edges), c.hops);
            worker_pool pool(2);
            const folded_graph folded
                = fold(c.graph, vertex_flags(c.graph.size(), 1), c.hops, pool);
            const auto floor = core_floors(folded, c.hops, pool);
            for (vertex_id v = 0; v < folded.size(); ++v)
                for (vertex_id member : folded.members_of(v))
                {
                    BOOST_TEST(floor[v] <= core[member]);
                    BOOST_TEST(floor[v] >= c.graph.degree(member));
                }
        });
}
