// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The pieces that the engines are built from, each against a plain count.

#define BOOST_TEST_MODULE engine_parts
#include "engine_fixtures.hpp"
#include <atomic>
#include <numeric>
#include <set>
#include <stdexcept>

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
                finder.find(u, first_turn,
                    [&](vertex_id s, vertex_id t)
                    { found.emplace_back(std::minmax(s, t)); });
                std::sort(found.begin(), found.end());
                BOOST_TEST((found == expected));
            }
        });
}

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

BOOST_AUTO_TEST_CASE(twins_of_both_kinds_are_folded)
{
    // A hub with 20 leaves and a triangle, and two isolated vertices.
    edge_list edges = { { 21, 22 }, { 22, 23 }, { 21, 23 } };
    for (std::size_t v = 1; v < 24; ++v)
        edges.emplace_back(0, v);
    const folded_graph folded
        = fold(compact(26, edges), vertex_flags(26, 1), 2);
    BOOST_TEST(numbers(folded.weight.begin(), folded.weight.end())
        == numbers({ 1, 20, 3, 1, 1 }));
    BOOST_TEST(numbers(folded.connected.begin(), folded.connected.end())
        == numbers({ 0, 0, 1, 0, 0 }));
}

BOOST_AUTO_TEST_CASE(keys_are_uniform_from_a_generator_of_any_range)
{
    // Five values: keeping the fifth would favour zero bits.
    std::linear_congruential_engine< std::uint32_t, 48271, 0, 2147483647 > base;
    struct five_values
    {
        decltype(base)& source;
        static constexpr unsigned(min)() { return 3; }
        static constexpr unsigned(max)() { return 7; }
        unsigned operator()() { return 3 + source() / 7 % 5; }
    } narrow { base };
    std::mt19937_64 wide;
    for (const key_source& draw : { make_key_source(narrow),
             make_key_source(base), make_key_source(wide) })
    {
        numbers at_rank(33);
        for (sample_key key : draw(16000))
            ++at_rank[rank_of(key)];
        for (unsigned rank = 0; rank < 4; ++rank)
            BOOST_TEST(double(at_rank[rank]) == double(8000 >> rank),
                boost::test_tools::tolerance(0.1));
    }
}

BOOST_AUTO_TEST_CASE(the_pool_runs_each_task_once_and_passes_errors_on)
{
    worker_pool pool(4);
    for (std::size_t tasks = 0; tasks < 200; ++tasks)
    {
        numbers runs(tasks);
        pool.for_each(
            tasks, [&](std::size_t task, std::size_t) { ++runs[task]; });
        BOOST_TEST(runs == numbers(tasks, 1));
        BOOST_CHECK_THROW(pool.for_each(tasks + 1,
                              [&](std::size_t task, std::size_t)
                              {
                                  if (task == tasks / 2)
                                      throw std::range_error("task");
                              }),
            std::range_error);
    }
}

BOOST_AUTO_TEST_CASE(big_vectors_are_aligned_at_every_size)
{
    for (std::size_t count : { 1, 1000, 20000, 40000 })
    {
        big_vector< bit_block > blocks(count);
        set_bit(blocks.data(), count * block_bits - 1);
        BOOST_TEST(
            reinterpret_cast< std::uintptr_t >(blocks.data()) % 64 == 0u);
        BOOST_TEST(blocks.back().word[7] == std::uint64_t(1) << 63);
    }
}

BOOST_AUTO_TEST_CASE(a_process_with_another_graph_is_noticed)
{
    // The second process sends whatever the first sent the first time.
    struct echo : cluster
    {
        mutable std::vector< std::uint32_t > first;

        std::size_t size() const override { return 2; }

        void gather(std::vector< std::uint32_t >& values) const override
        {
            if (first.empty())
                first = values;
            values.insert(values.end(), first.begin(), first.end());
        }
    } pair;
    request asked;
    asked.processes = &pair;
    require_agreement(compact(3, { { 0, 1 } }), asked);
    BOOST_CHECK_NO_THROW(require_agreement(compact(3, { { 1, 0 } }), asked));
    BOOST_CHECK_THROW(require_agreement(compact(3, { { 0, 2 } }), asked),
        std::invalid_argument);
    asked.epsilon = 0.25;
    BOOST_CHECK_THROW(require_agreement(compact(3, { { 0, 1 } }), asked),
        std::invalid_argument);
}
