// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The guess from which the peel for the top core starts.

#define BOOST_TEST_MODULE top_core
#include "fixtures/peels.hpp"
#include <boost/graph/detail/kh_core/questions/one_core.hpp>
#include <boost/graph/detail/kh_core/questions/upper_levels.hpp>

using namespace fixtures;

BOOST_AUTO_TEST_CASE(a_guess_at_the_top_core_may_be_wrong)
{
    for_each_case({ 200 }, 3, 3,
        [](const test_case& c)
        {
            const vertex_id n = c.graph.size();
            const numbers exact = exact_cores(make_graph(n, c.edges), c.hops);
            const auto top
                = degree_type(*std::max_element(exact.begin(), exact.end()));
            request asked;
            asked.hops = c.hops;
            for (degree_type guess : { top / 2, top, top + 1 })
            {
                const auto core = peel_top(
                    c.graph, asked, vertex_flags(n, 1), 1, { guess, true });
                for (vertex_id v = 0; v < n; ++v)
                    BOOST_REQUIRE((core[v] == top) == (exact[v] == top));
            }
        });
}

BOOST_AUTO_TEST_CASE(a_large_graph_starts_from_a_rough_peel_and_stays_exact)
{
    const std::size_t n = 90000;
    const compact_graph g = compact(n, shaped_edges(shape::hubs, n, 1));
    std::vector< engine_kind > started;
    request asked;
    asked.hops = 4;
    asked.started_engines = &started;
    const one_core top = find_top_core(g, asked);
    // An exact call has no other use for sketches.
    BOOST_TEST(std::any_of(started.begin(), started.end(), is_sketch));

    // These leap to a given level, with no guess.
    BOOST_TEST((find_core(g, asked, top.k).is_member == top.is_member));
    BOOST_TEST((find_core(g, asked, top.k + 1).is_member == vertex_flags(n)));
}

BOOST_AUTO_TEST_CASE(the_rough_peel_tells_whether_the_leap_leaves_few)
{
    // A star is the top core, and a ring beside it has core number 6.
    const auto guess_for = [](std::size_t star, std::size_t ring)
    {
        edge_list edges;
        for (std::size_t v = 1; v < star; ++v)
            edges.emplace_back(0, v);
        for (std::size_t v = 0; v < ring; ++v)
            edges.emplace_back(star + v, star + (v + 1) % ring);
        request asked;
        asked.hops = 3;
        const top_guess guess = guess_top(compact(star + ring, edges), asked,
            vertex_flags(star + ring, 1), degree_type(star - 1));
        BOOST_TEST(guess.level == star - 1);
        return guess;
    };
    BOOST_TEST(guess_for(20000, 50000).leaves_few);
    BOOST_TEST(!guess_for(60000, 10000).leaves_few);
}
