// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The counts of pairs that the search for a densest subgraph is built on.

#define BOOST_TEST_MODULE pair_counts
#include "fixtures/subsets.hpp"
#include <boost/graph/detail/kh_core/densest/prefix_search.hpp>
#include <cstdint>
#include <numeric>

using namespace boost::graph;
using namespace fixtures;

namespace
{

vertex_flags first_of(vertex_id n, vertex_id size)
{
    vertex_flags member(n);
    std::fill_n(member.begin(), size, 1);
    return member;
}

source_list every(vertex_id n) { return { prefix(n), 1 }; }

/// For each vertex of g that may move, its worth to the first `size`.
pair_counts worth_to_prefix(
    const test_case& c, vertex_id size, vertex_id stride, const executor& on)
{
    set_rater rater(c.graph, c.hops, on);
    rater.rate(prefix(size), stride, c.graph.size());
    pair_counts worth(c.graph.size());
    for (vertex_id i = 0; i < rater.set().vertices.size(); ++i)
        worth[rater.set().vertices[i]] = rater.worth(i);
    return worth;
}

} // namespace

BOOST_AUTO_TEST_CASE(exact_births_count_every_prefix)
{
    const executor on(1);
    for_each_case({ 45 }, 1, 5,
        [&](const test_case& c)
        {
            const pair_counts born
                = exact_births(c.graph, every(c.graph.size()), c.hops, on);
            std::uint64_t pairs = 0;
            for (vertex_id v = 0; v < c.graph.size(); ++v)
            {
                pairs += born[v];
                BOOST_REQUIRE(pairs
                    == plain_pairs(
                        c.graph, first_of(c.graph.size(), v + 1), c.hops));
            }
        });
}

BOOST_AUTO_TEST_CASE(early_births_bound_every_prefix)
{
    const executor on(2);
    for_each_case({ 512, 70, 1100 }, 2, 6,
        [&](const test_case& c)
        {
            pair_counts exact
                = exact_births(c.graph, every(c.graph.size()), c.hops, on);
            std::partial_sum(exact.begin(), exact.end(), exact.begin());
            for (simd_level simd : simd_levels())
            {
                pair_counts early = early_births(c.graph, every(c.graph.size()),
                    c.hops, on_path(simd, on.workers()));
                std::partial_sum(early.begin(), early.end(), early.begin());
                BOOST_TEST(early.back() == exact.back());
                BOOST_TEST(std::equal(early.begin(), early.end(), exact.begin(),
                    std::greater_equal<>()));
                BOOST_TEST((c.hops > 2 || early == exact));
            }
        });
}

BOOST_AUTO_TEST_CASE(folding_twins_changes_no_birth)
{
    const executor on(2);
    const auto check = [&](const test_case& c)
    {
        const vertex_id n = c.graph.size();
        pair_counts by_blocks(n);
        const vertex_array own_class = first_vertices(n);
        early_birth_counter unfolded(
            on.caller(), c.graph, c.graph, own_class, c.hops);
        const source_list sources = every(n);
        for (std::size_t block = 0; block < sources.blocks(); ++block)
            unfolded.add({ sources, block }, by_blocks.data());
        BOOST_TEST(early_births(c.graph, sources, c.hops, on) == by_blocks);
    };
    // These have just enough passes for a fold.
    for_each_case({ 2100 }, 6, 6, check);
    for_each_case({ 300 }, 25, 25, check);
}

BOOST_AUTO_TEST_CASE(worth_is_the_change_in_pairs)
{
    const executor on(2);
    for_each_case({ 40, 700 }, 1, 4,
        [&](const test_case& c)
        {
            const vertex_id n = c.graph.size();
            const vertex_id size = n - n / 5;
            const pair_counts worth = worth_to_prefix(
                c, size, 1, on_path(simd_level::portable, on.workers()));
            for (simd_level simd : simd_levels())
                BOOST_TEST(
                    worth_to_prefix(c, size, 1, on_path(simd, on.workers()))
                    == worth);

            for (vertex_id v = size / 2; v < n; v += 1 + n / 6 * (n > 100))
            {
                vertex_flags member = first_of(n, size);
                member[v] = 1;
                const std::size_t own
                    = ball(c.graph, member, v, c.hops).size() - 1;
                BOOST_TEST(worth[v] >= own);
                if (c.hops > 2 && n > 100)
                    continue;
                const std::uint64_t with = plain_pairs(c.graph, member, c.hops);
                member[v] = 0;
                const std::uint64_t change
                    = with - plain_pairs(c.graph, member, c.hops);
                // Beyond two hops, a bridge may be met from both ends.
                BOOST_TEST(worth[v] <= 2 * change - own);
                BOOST_TEST((c.hops > 3 || worth[v] >= change));
                BOOST_TEST((c.hops > 2 || worth[v] == change));
            }
        });
}

BOOST_AUTO_TEST_CASE(densities_compare_without_overflow)
{
    const std::uint64_t n = max_vertices;
    const pair_ratio complete { n * (n - 1) / 2, n };
    const pair_ratio one_short { complete.pairs - 1, n };
    BOOST_TEST((one_short < complete && !(complete < one_short)));
    BOOST_TEST(!(pair_ratio { 1, 3 } < pair_ratio { 2, 6 }));
}

BOOST_AUTO_TEST_CASE(a_sample_has_one_source_in_each_run)
{
    const std::vector< vertex_id > all = prefix(4096);
    for (vertex_id stride = 2; stride <= 4096; stride *= 2)
    {
        const source_list sparse(all, stride), dense(all, stride / 2);
        BOOST_REQUIRE(sparse.vertices.size() == 4096 / stride);
        for (vertex_id i = 0; i < sparse.vertices.size(); ++i)
        {
            BOOST_TEST(sparse.vertices[i] / stride == i);
            BOOST_TEST(dense.index_of[sparse.vertices[i]] / 2 == i);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_sampled_count_is_that_of_its_sources)
{
    const executor on(2);
    for_each_case({ 1300, 90 }, 2, 3,
        [&](const test_case& c)
        {
            const vertex_id n = c.graph.size();
            const source_list sources(prefix(n), 2);
            std::uint64_t later = 0, earlier = 0;
            pair_counts ends(n);
            for (vertex_id s : sources.vertices)
                for (vertex_id t : ball(c.graph, vertex_flags(n, 1), s, c.hops))
                {
                    later += t > s;
                    earlier += t < s;
                    ends[t] += t != s;
                }
            const auto sum = [](const pair_counts& born) {
                return std::accumulate(
                    born.begin(), born.end(), std::uint64_t(0));
            };
            BOOST_TEST(
                sum(early_births(c.graph, sources, c.hops, on)) == 2 * later);
            BOOST_TEST(
                sum(exact_births(c.graph, sources, c.hops, on)) == 2 * earlier);

            if (densest_component(c.graph, pair_counts(n, 1)).members.size()
                == n)
                BOOST_TEST(
                    set_rater(c.graph, c.hops, on).rate(prefix(n), 2, 0).pairs
                    == (std::min)(2 * later, std::uint64_t(n) * (n - 1) / 2));

            // A vertex with one neighbour bridges nothing.
            const pair_counts worth = worth_to_prefix(c, n, 2, on);
            for (vertex_id v = 0; v < n; ++v)
                BOOST_REQUIRE(c.graph.degree(v) > 1 || c.hops > 2
                        ? worth[v] >= 2 * ends[v]
                        : worth[v] == 2 * ends[v]);
        });
}
