// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#define BOOST_TEST_MODULE club
#include "fixtures/subsets.hpp"
#include <boost/graph/kh_largest_club.hpp>
#include <numeric>

using namespace boost::graph;
using namespace fixtures;
using test_graph = fixtures::plain_graph;

namespace
{

struct answer : kh_club
{
    vertex_flags member;
};

/// Checks that it is a club.
answer find_club(const test_case& c, const kh_core_options& options = {})
{
    answer found;
    found.member.assign(c.graph.size(), 2);
    static_cast< kh_club& >(found)
        = kh_largest_club(make_graph(c.graph.size(), c.edges), c.hops,
            found.member.data(), options);
    const std::size_t size = found.vertices;
    BOOST_TEST(size
        == std::accumulate(
            found.member.begin(), found.member.end(), std::size_t(0)));
    BOOST_TEST(
        plain_pairs(c.graph, found.member, c.hops) == size * (size - 1) / 2);
    BOOST_TEST(size <= found.bound);
    return found;
}

kh_core_options with_effort(std::uint64_t effort)
{
    kh_core_options options;
    options.search_effort = effort;
    return options;
}

} // namespace

BOOST_AUTO_TEST_CASE(against_exhaustive_search)
{
    unsigned needs_search = 0;
    for (std::size_t hops = 1; hops <= 5; ++hops)
        for_each_tiny_case(hops,
            [&](const test_case& c)
            {
                const std::size_t best = search_all_subsets(c.graph, hops).club;
                const answer found = find_club(c);
                BOOST_TEST((found.vertices == best && found.bound == best));
                const answer hasty = find_club(c, with_effort(0));
                BOOST_TEST(hasty.bound >= best);
                needs_search += hasty.vertices < best;
            });
    BOOST_TEST(needs_search >= 100u);
}

BOOST_AUTO_TEST_CASE(a_search_that_is_cut_short_keeps_a_true_bound)
{
    unsigned narrowed = 0;
    for_each_case({ 200, 300 }, 2, 4,
        [&](const test_case& c)
        {
            const answer usual = find_club(c);
            const answer thorough = find_club(c, with_effort(8));
            BOOST_TEST(thorough.vertices <= usual.bound);
            BOOST_TEST(usual.vertices <= thorough.bound);
            narrowed += thorough.bound - thorough.vertices
                < usual.bound - usual.vertices;
        });
    BOOST_TEST(narrowed > 0u);
}

BOOST_AUTO_TEST_CASE(larger_clubs_beat_every_ball_on_any_threads)
{
    for_each_case({ 700, 1500 }, 1, 5,
        [](const test_case& c)
        {
            const answer found = find_club(c);
            const vertex_flags all(c.graph.size(), 1);
            std::size_t largest = 0;
            for (vertex_id v = 0; v < c.graph.size(); ++v)
                largest = (std::max)(
                    largest, ball(c.graph, all, v, c.hops / 2).size());
            BOOST_TEST(found.vertices >= largest);
            const answer threaded = find_club(c, with_threads(3));
            BOOST_TEST((threaded.member == found.member));
            BOOST_TEST(threaded.bound == found.bound);
        });
}

BOOST_AUTO_TEST_CASE(extreme_arguments)
{
    numbers member(5000, unwritten);
    BOOST_CHECK_EXCEPTION(kh_largest_club(kite(), 0, member.data()),
        std::invalid_argument, mentions("h must be at least 1"));
    BOOST_TEST(kh_largest_club(test_graph(), 2, member.data()).bound == 0u);
    BOOST_TEST(member[0] == unwritten);
    for (std::size_t h : { std::size_t(1), std::size_t(2), SIZE_MAX })
    {
        const kh_club lone = kh_largest_club(test_graph(3), h, member.data());
        BOOST_TEST((lone.vertices == 1 && lone.bound == 1));
    }
    BOOST_TEST(
        kh_largest_club(path(5000), SIZE_MAX, member.data()).vertices == 5000u);
    BOOST_TEST(
        kh_largest_club(cycle(9), 4, member.data(), with_effort(UINT64_MAX))
            .vertices
        == 9u);
}
