// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Communities, against their definition.

#define BOOST_TEST_MODULE community
#include "fixtures/peels.hpp"
#include <boost/graph/kh_core_community.hpp>
#include <boost/graph/kh_core_subgraph.hpp>

using namespace boost::graph;
using namespace fixtures;
using test_graph = fixtures::plain_graph;

namespace
{

/// Tries every core, from the top. Returns k + 1, or 0.
std::size_t plain_community(const compact_graph& g, const numbers& core,
    const numbers& around, numbers& member)
{
    for (std::size_t k = core[around[0]] + 1; k-- > 0;)
    {
        vertex_flags in_core(g.size());
        for (vertex_id v = 0; v < g.size(); ++v)
            in_core[v] = core[v] >= k;
        member.assign(g.size(), 0);
        for (vertex_id v : ball(g, in_core, vertex_id(around[0]), g.size()))
            member[v] = 1;
        if (std::all_of(around.begin(), around.end(),
                [&](std::size_t v) { return member[v] == 1; }))
            return k + 1;
    }
    member.assign(g.size(), 0);
    return 0;
}

} // namespace

BOOST_AUTO_TEST_CASE(a_community_is_the_innermost_part_that_holds_them_all)
{
    std::mt19937 gen(1);
    unsigned without = 0;
    for_each_case({ 12, 70 }, 1, 4,
        [&](const test_case& c)
        {
            const std::size_t n = c.graph.size();
            const test_graph g = make_graph(n, c.edges);
            const numbers core = exact_cores(g, c.hops);
            for (numbers around; around.size() < 4;)
            {
                around.push_back(gen() % n);
                numbers member(n, unwritten), expected;
                const auto k
                    = kh_core_community(g, core.data(), around, member.data());
                BOOST_TEST((k ? *k + 1 : 0)
                    == plain_community(c.graph, core, around, expected));
                BOOST_TEST(member == expected);
                without += !k;
            }
        });
    BOOST_TEST(without > 5u);
}

BOOST_AUTO_TEST_CASE(a_community_around_a_pair_of_iterators)
{
    const test_graph g = kite();
    const numbers core = exact_cores(g, 1);
    numbers member(6);
    BOOST_TEST(kh_core_community(
                   g, core.data(), adjacent_vertices(0, g), member.data())
                   .value()
        == 2u);
    BOOST_TEST(member == numbers({ 1, 1, 1, 0, 0, 0 }));
    BOOST_TEST(!kh_core_community(g, core.data(), vertices(g), member.data()));
}

BOOST_AUTO_TEST_CASE(a_community_in_a_view_and_around_nobody)
{
    const test_graph g = kite();
    const numbers core = exact_cores(g, 1), shown = { 1, 0, 1, 1, 1, 1 };
    const auto view = kh_core_subgraph(g, shown.data(), 1);
    numbers member(6, unwritten);
    for (std::size_t absent : { 1, 6 })
        BOOST_CHECK_EXCEPTION(
            kh_core_community(view, core.data(), { absent }, member.data()),
            std::invalid_argument, mentions("not in the graph"));
    BOOST_TEST(member == numbers(6, unwritten));
    BOOST_TEST(
        kh_core_community(view, core.data(), { 2, 2 }, member.data()).value()
        == 2u);
    BOOST_TEST(member == numbers({ 1, unwritten, 1, 0, 0, 0 }));
    BOOST_TEST(!kh_core_community(g, core.data(), numbers(), member.data()));
    BOOST_TEST(member == numbers(6, 0));
}
