// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The searches that the engines are built from, against plain counts.

#define BOOST_TEST_MODULE search
#include "fixtures/peels.hpp"
#include <boost/graph/detail/kh_core/search/core_floors.hpp>
#include <boost/graph/detail/kh_core/search/source_counter.hpp>

using namespace fixtures;

BOOST_AUTO_TEST_CASE(source_counter_sums_the_weights_in_each_ball)
{
    for_each_case({ 64, 513, 1100 }, 1, 5,
        [](const test_case& c)
        {
            const vertex_id n = c.graph.size();
            std::mt19937 gen(c.seed);
            big_vector< degree_type > weight(n);
            big_vector< vertex_id > wanted;
            for (vertex_id v = 0; v < n; ++v)
            {
                weight[v] = gen() % 8 == 0 ? gen() % 40 : 1;
                if (gen() % 3 == 0)
                    wanted.push_back(v);
            }
            const degree_type enough
                = c.seed % 2 ? n / 2 : degree_type(max_vertices);
            std::vector< degree_type > expected;
            for (vertex_id v : wanted)
            {
                degree_type sum = 0;
                for (vertex_id w : ball(c.graph, vertex_flags(n, 1), v, c.hops))
                    sum += weight[w];
                expected.push_back((std::min)(sum, enough));
            }
            for (simd_level simd : simd_levels())
            {
                worker_pool pool(1 + c.hops % 3);
                source_counter counter(
                    c.graph, { pool, single_process(), simd });
                BOOST_TEST(
                    counter.count(weight, c.hops, wanted, enough) == expected);
            }
        });
}

BOOST_AUTO_TEST_CASE(floors_are_under_the_core_numbers)
{
    for_each_case({ 30, 120 }, 2, 7,
        [](const test_case& c)
        {
            const numbers core
                = reference_cores(make_graph(c.graph.size(), c.edges), c.hops);
            const folded_graph folded
                = fold(c.graph, vertex_flags(c.graph.size(), 1), c.hops);
            worker_pool pool(2);
            const auto floor = core_floors(folded, c.hops, pool);
            for (vertex_id v = 0; v < folded.size(); ++v)
                for (vertex_id member : folded.members_of(v))
                {
                    BOOST_TEST(floor[v] <= core[member]);
                    BOOST_TEST(floor[v] >= c.graph.degree(member));
                }
        });
}
