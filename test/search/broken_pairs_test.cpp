// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The matrix engine's search for broken pairs, against a plain count.

#define BOOST_TEST_MODULE broken_pairs
#include "fixtures/peels.hpp"
#include <boost/graph/detail/kh_core/search/broken_pairs.hpp>
#include <numeric>

using namespace fixtures;

namespace
{

using pair_list = std::vector< std::pair< vertex_id, vertex_id > >;

pair_list pairs_within(const compact_graph& g, const vertex_flags& alive,
    const vertex_flags& counted, std::size_t hops)
{
    pair_list pairs;
    for (vertex_id v = 0; v < g.size(); ++v)
        if (counted[v])
            for (vertex_id w : ball(g, alive, v, hops))
                if (v < w && counted[w])
                    pairs.emplace_back(v, w);
    std::sort(pairs.begin(), pairs.end());
    return pairs;
}

} // namespace

BOOST_AUTO_TEST_CASE(broken_pairs_are_found_exactly_once)
{
    for_each_case({ 25, 150 }, 1, 8,
        [](const test_case& c)
        {
            // Low numbers are the hubs, which have more than 64 sources near
            // them.
            const vertex_id n = c.graph.size();
            big_vector< vertex_id > turn(n);
            std::iota(turn.begin(), turn.end(), 0u);
            work_meter meter;
            broken_pairs finder(c.graph, turn, c.hops);
            vertex_flags alive(n, 1);
            for (vertex_id u = 0; u < 8; ++u)
            {
                const vertex_id first_turn = u + 1 + u % 3;
                vertex_flags counted(n, 1);
                std::fill_n(counted.begin(), first_turn, 0);
                const pair_list before
                    = pairs_within(c.graph, alive, counted, c.hops);
                alive[u] = 0;
                const pair_list after
                    = pairs_within(c.graph, alive, counted, c.hops);
                pair_list expected;
                std::set_difference(before.begin(), before.end(), after.begin(),
                    after.end(), std::back_inserter(expected));

                pair_list found;
                finder.find(u, first_turn, meter.caller(),
                    [&](vertex_id s, vertex_id t)
                    { found.emplace_back(std::minmax(s, t)); });
                std::sort(found.begin(), found.end());
                BOOST_TEST((found == expected));
            }
        });
}
