// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The results of the decompositions as a caller sees them, on one graph type.

#define BOOST_TEST_MODULE interface
#include "fixtures/entry_points.hpp"
#include <boost/graph/core_numbers.hpp>
#include <cstdint>
#include <future>
#include <limits>

using namespace boost::graph;
using namespace fixtures;
using namespace fixtures::entries;

BOOST_AUTO_TEST_CASE_TEMPLATE(closed_forms, Entry, entry_points)
{
    for (std::size_t n : { 3, 4, 9, 70 })
        for (std::size_t h : { 1, 2, 3, 8, 100 })
            BOOST_TEST_CONTEXT("n = " << n << ", h = " << h)
            {
                check_cores< Entry >(
                    path(n), h, numbers(n, std::min(h, n - 1)));
                check_cores< Entry >(
                    cycle(n), h, numbers(n, std::min(2 * h, n - 1)));
                check_cores< Entry >(
                    star(n), h, numbers(n, h == 1 ? 1 : n - 1));
                check_cores< Entry >(clique(n), h, numbers(n, n - 1));
            }
}

BOOST_AUTO_TEST_CASE_TEMPLATE(
    deleted_vertices_carry_no_paths, Entry, entry_points)
{
    // Vertex 4 goes first, and 3 and 5 lose each other with it. In the squared
    // graph they would not, and the other six would be a 5-core.
    const plain_graph g = make_graph(7,
        { { 0, 2 }, { 0, 6 }, { 1, 2 }, { 1, 6 }, { 2, 6 }, { 2, 3 }, { 3, 4 },
            { 4, 5 }, { 5, 6 } });
    check_cores< Entry >(g, 2, numbers(7, 4));
}

BOOST_AUTO_TEST_CASE(one_hop_equals_core_numbers)
{
    for (unsigned seed = 1; seed <= 30; ++seed)
    {
        const std::size_t n = std::size_t(50) * seed;
        plain_graph g
            = make_graph(n, random_edges(n, n * (1 + seed % 9), seed));
        numbers expected(n);
        boost::core_numbers(g,
            boost::make_iterator_property_map(
                expected.begin(), get(boost::vertex_index, g)));
        BOOST_TEST(exact_cores(g, 1) == expected);
    }
}

BOOST_AUTO_TEST_CASE_TEMPLATE(empty_and_edgeless, Entry, entry_points)
{
    for (std::size_t n : { 0, 1, 2, 100 })
        for (std::size_t h : { 1, 2, 5 })
            check_cores< Entry >(plain_graph(n), h, numbers(n, 0));
}

BOOST_AUTO_TEST_CASE_TEMPLATE(loops_and_parallel_edges, Entry, entry_points)
{
    const edge_list simple = random_edges(40, 70, 2);
    plain_graph multi = make_graph(41, with_loops_and_repeats(simple));
    add_edge(40, 40, multi);
    for (std::size_t h : { 1, 2, 3 })
    {
        const numbers expected = reference_cores(make_graph(41, simple), h);
        BOOST_TEST(expected[40] == 0u);
        check_cores< Entry >(multi, h, expected);
    }
}

BOOST_AUTO_TEST_CASE_TEMPLATE(huge_h, Entry, entry_points)
{
    const numbers by_component = { 4, 4, 4, 4, 4, 0 };
    check_cores< Entry >(
        kite(), std::numeric_limits< std::size_t >::max(), by_component);
    check_cores< Entry >(
        kite(), std::numeric_limits< int >::max(), by_component);
}

BOOST_AUTO_TEST_CASE(calls_on_one_graph_may_overlap)
{
    const plain_graph g = make_graph(1500, random_edges(1500, 4000, 3));
    const numbers expected = exact_cores(g, 3);
    // The view is shared too, because it fills its lists on first use.
    const auto view = kh_ignore_direction(g);
    const auto call = [&](std::size_t threads)
    {
        numbers core(num_vertices(g));
        if (out_degree(0, view) == out_degree(0, g))
            kh_core_decomposition(g, 3, core.data(), with_threads(threads));
        return core;
    };
    std::vector< std::future< numbers > > calls;
    for (std::size_t threads : { 1, 2, 0 })
        calls.push_back(std::async(std::launch::async, call, threads));
    for (auto& result : calls)
        BOOST_TEST(result.get() == expected);
}
