// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The guarantee of an approximate run, on graphs where it does sample.

#define BOOST_TEST_MODULE accuracy
#include "fixtures/peels.hpp"
#include <boost/graph/approximate_kh_core_decomposition.hpp>
#include <set>

using namespace boost::graph;
using namespace fixtures;

namespace
{

constexpr std::size_t vertices = 20000;
constexpr std::size_t hops = 5;
constexpr double delta = 0.05;

/// The result of the automatic method, which must have chosen sketches.
numbers sketched_cores(const compact_graph& g, double epsilon, unsigned seed)
{
    std::mt19937 gen(seed);
    std::vector< engine_kind > started;
    request asked = make_request(hops, epsilon, delta, gen, {});
    asked.started_engines = &started;
    // Too little for the matrix, which is the fastest on so small a graph.
    asked.options.memory_limit = 40 << 20;
    outcome found(g.size());
    decompose(g, asked, found.sink());
    BOOST_TEST(std::any_of(started.begin(), started.end(), is_sketch));
    return found.core;
}

} // namespace

BOOST_AUTO_TEST_CASE(every_seed_keeps_epsilon)
{
    const edge_list edges = shaped_edges(shape::hubs, vertices, 1);
    const compact_graph g = compact(vertices, edges);
    const numbers exact = exact_cores(make_graph(vertices, edges), hops);
    for (double epsilon : { 0.5, 0.35 })
    {
        std::set< numbers > results;
        for (unsigned seed = 0; seed < 6; ++seed)
        {
            BOOST_TEST_INFO_SCOPE("epsilon " << epsilon << ", seed " << seed);
            const numbers found = sketched_cores(g, epsilon, seed);
            BOOST_TEST(worst_error(found, exact,
                           kh_core_sample_size(vertices, epsilon, delta))
                <= epsilon);
            BOOST_TEST(has_room_for_its_cores(found));
            results.insert(found);
        }
        BOOST_TEST(results.size() == 6u, "some seeds gave the same result");
    }
}

BOOST_AUTO_TEST_CASE(the_public_call_samples_in_the_same_way)
{
    const edge_list edges = shaped_edges(shape::hubs, vertices, 1);
    numbers core(vertices);
    approximate_kh_core_decomposition(make_graph(vertices, edges), hops, 0.5,
        delta, core.data(), std::mt19937(1), { 1, 40 << 20 });
    BOOST_TEST((core == sketched_cores(compact(vertices, edges), 0.5, 1)));
}
