// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The decompositions as a caller sees them, on one graph type.

#define BOOST_TEST_MODULE interface
#include "fixtures/graphs.hpp"
#include <boost/core/noncopyable.hpp>
#include <boost/graph/approximate_kh_core_decomposition.hpp>
#include <boost/graph/core_numbers.hpp>
#include <boost/test/unit_test.hpp>
#include <algorithm>
#include <cstdint>
#include <functional>
#include <future>
#include <limits>
#include <thread>
#include <tuple>

using namespace boost::graph;
using namespace fixtures;
using boost::test_tools::per_element;

namespace
{

// The three entry points behind one signature: (g, h, core, visitor).

struct exact
{
    template < class Hops, class CoreMap,
        class Visitor = default_kh_core_visitor >
    static std::size_t run(
        const plain_graph& g, Hops h, CoreMap core, Visitor vis = {})
    {
        return kh_core_decomposition(g, h, core, {}, vis);
    }
};

/// Exact too, on graphs as small as these.
struct approximate
{
    template < class Hops, class CoreMap,
        class Visitor = default_kh_core_visitor >
    static std::size_t run(
        const plain_graph& g, Hops h, CoreMap core, Visitor vis = {})
    {
        std::mt19937 gen(1);
        return approximate_kh_core_decomposition(
            g, h, 0.5, 0.05, core, gen, {}, vis);
    }
};

struct reference
{
    template < class Hops, class CoreMap,
        class Visitor = default_kh_core_visitor >
    static std::size_t run(
        const plain_graph& g, Hops h, CoreMap core, Visitor vis = {})
    {
        return reference_kh_core_decomposition(g, h, core, vis);
    }
};

using entry_points = std::tuple< exact, approximate, reference >;

template < class Entry, class Hops >
void check_cores(const plain_graph& g, Hops h, const numbers& expected)
{
    numbers core(num_vertices(g), unwritten);
    const std::size_t top = Entry::run(g, h, core.data());
    BOOST_TEST(core == expected, per_element());
    BOOST_TEST(top
        == (core.empty() ? 0 : *std::max_element(core.begin(), core.end())));
}

/// Writes "[k" at a start, " u:k" at a deletion and " k]" at a finish. It
/// cannot be copied, so it also shows that std::ref makes no copy.
struct event_log : boost::noncopyable
{
    std::string text;
    std::size_t events_before_cancel = unwritten;
    std::thread::id caller = std::this_thread::get_id();

    struct cancelled
    {
    };

    void start_core(std::size_t k, const plain_graph&)
    {
        add("[" + std::to_string(k));
    }

    void delete_vertex(std::size_t u, std::size_t k, const plain_graph&)
    {
        add(" " + std::to_string(u) + ":" + std::to_string(k));
    }

    void finish_core(std::size_t k, const plain_graph&)
    {
        add(" " + std::to_string(k) + "]");
    }

    void add(const std::string& event)
    {
        if (events_before_cancel-- == 0)
            throw cancelled();
        text += std::this_thread::get_id() == caller ? event : "wrong thread";
    }
};

template < class Entry > std::string events(const plain_graph& g, int h)
{
    numbers core(num_vertices(g));
    event_log log;
    Entry::run(g, h, core.data(), std::ref(log));
    return log.text;
}

} // namespace

BOOST_AUTO_TEST_SUITE(results)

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

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(visitors)

BOOST_AUTO_TEST_CASE_TEMPLATE(event_order, Entry, entry_points)
{
    BOOST_TEST(events< Entry >(kite(), 1)
        == "[0 5:0 0][1 4:1 3:1 1][2 0:2 1:2 2:2 2]");
    BOOST_TEST(events< Entry >(kite(), 2)
        == "[0 5:0 0][2 4:2 2][3 0:3 1:3 2:3 3:3 3]");
    BOOST_TEST(events< Entry >(plain_graph(), 2) == "");
}

BOOST_AUTO_TEST_CASE(events_equal_the_reference_on_any_threads)
{
    const plain_graph g = make_graph(150, random_edges(150, 330, 4));
    numbers core(150);
    for (int h : { 1, 2, 3 })
    {
        const std::string expected = events< reference >(g, h);
        for (std::size_t threads : { 1, 3 })
        {
            event_log log;
            kh_core_decomposition(
                g, h, core.data(), with_threads(threads), std::ref(log));
            BOOST_TEST(log.text == expected);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_long_round_is_one_core)
{
    const std::string text = events< exact >(star(5000), 2);
    BOOST_TEST(std::count(text.begin(), text.end(), '[') == 1);
    BOOST_TEST(std::count(text.begin(), text.end(), ':') == 5000);
}

struct read_back : default_kh_core_visitor
{
    const numbers* core = nullptr;
    numbers* seen = nullptr;

    void delete_vertex(std::size_t u, std::size_t, const plain_graph&) const
    {
        seen->push_back((*core)[u]);
    }
};

BOOST_AUTO_TEST_CASE_TEMPLATE(
    the_map_is_written_before_the_event, Entry, entry_points)
{
    numbers core(6, unwritten);
    numbers seen;
    read_back visitor;
    visitor.core = &core;
    visitor.seen = &seen;
    Entry::run(kite(), 1, core.data(), visitor);
    BOOST_TEST(seen == numbers({ 0, 1, 1, 2, 2, 2 }), per_element());
}

template < class Event > struct collect
{
    using event_filter = Event;
    numbers* values;

    void operator()(std::size_t value, const plain_graph&) const
    {
        values->push_back(value);
    }
};

BOOST_AUTO_TEST_CASE(event_visitor_lists)
{
    numbers core(6), started, finished, time(6);
    std::size_t clock = 0;
    exact::run(kite(), 2, core.data(),
        make_kh_core_visitor(
            std::make_pair(collect< on_start_core > { &started },
                std::make_pair(
                    boost::stamp_times(time.data(), clock, on_delete_vertex()),
                    collect< on_finish_core > { &finished }))));
    BOOST_TEST(started == numbers({ 0, 2, 3 }), per_element());
    BOOST_TEST(finished == started, per_element());
    BOOST_TEST(time == numbers({ 3, 4, 5, 6, 2, 1 }), per_element());
}

BOOST_AUTO_TEST_CASE(throwing_from_any_event_cancels)
{
    const plain_graph g = make_graph(60, random_edges(60, 100, 5));
    const std::string whole = events< exact >(g, 2);
    const auto total
        = std::size_t(60 + 2 * std::count(whole.begin(), whole.end(), '['));
    for (std::size_t allowed = 0; allowed < total; ++allowed)
    {
        numbers core(60);
        event_log log;
        log.events_before_cancel = allowed;
        BOOST_CHECK_THROW(kh_core_decomposition(g, 2, core.data(),
                              with_threads(2), std::ref(log)),
            event_log::cancelled);
        BOOST_TEST(log.text.size() < whole.size());
        BOOST_TEST(log.text == whole.substr(0, log.text.size()));
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(arguments)

BOOST_AUTO_TEST_CASE_TEMPLATE(h_is_positive, Entry, entry_points)
{
    numbers core(6, unwritten);
    for (int h : { 0, -1, std::numeric_limits< int >::min() })
        BOOST_CHECK_EXCEPTION(Entry::run(kite(), h, core.data()),
            std::invalid_argument, mentions("h must be at least 1"));
    BOOST_CHECK_THROW(Entry::run(plain_graph(), std::size_t(0), core.data()),
        std::invalid_argument);
    BOOST_TEST(core == numbers(6, unwritten));
}

BOOST_AUTO_TEST_CASE(epsilon_and_delta_are_in_range)
{
    const double nan = std::numeric_limits< double >::quiet_NaN();
    const double infinity = std::numeric_limits< double >::infinity();
    numbers core(6, unwritten);
    std::mt19937 gen;
    const auto call = [&](double epsilon, double delta)
    {
        return approximate_kh_core_decomposition(
            kite(), 2, epsilon, delta, core.data(), gen);
    };
    for (double epsilon : { -1e-9, 0.5000001, nan, infinity })
        BOOST_CHECK_EXCEPTION(
            call(epsilon, 0.05), std::invalid_argument, mentions("epsilon"));
    for (double delta : { 0.0, 1.0, -0.5, nan, infinity })
        for (double epsilon : { 0.0, 0.5 })
            BOOST_CHECK_EXCEPTION(
                call(epsilon, delta), std::invalid_argument, mentions("delta"));
    BOOST_TEST(core == numbers(6, unwritten));

    for (double epsilon : { 0.0, 1e-300, 0.5 })
        for (double delta : { 1e-300, 0.999 })
            BOOST_TEST(call(epsilon, delta) == 3u);
}

BOOST_AUTO_TEST_CASE(sample_sizes_are_the_papers)
{
    BOOST_TEST(kh_core_sample_size(12008, 0.5, 0.05) == 607u);
    BOOST_TEST(kh_core_sample_size(18772, 0.5, 0.05) == 625u);
    BOOST_TEST(kh_core_sample_size(154908, 0.5, 0.05) == 709u);
    BOOST_TEST(kh_core_sample_size(334863, 0.5, 0.05) == 740u);
    BOOST_TEST(kh_core_sample_size(1000000000, 0, 0.05) > 1000000000u);
    BOOST_CHECK_THROW(
        kh_core_sample_size(10, 0.6, 0.05), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(the_method_is_a_known_one)
{
    numbers core(6);
    kh_core_options options;
    options.method = static_cast< kh_core_method >(7);
    BOOST_CHECK_EXCEPTION(
        kh_core_decomposition(kite(), 2, core.data(), options),
        std::invalid_argument, mentions("method"));
}

template < class Entry, class Value > void check_largest_value(std::size_t most)
{
    Value core[257] = {};
    BOOST_TEST(Entry::run(star(most + 1), 2, &core[0]) == most);
    BOOST_TEST(core[0] == Value(most));
    BOOST_CHECK_EXCEPTION(Entry::run(star(most + 2), 2, &core[0]),
        std::overflow_error, mentions("cannot hold"));
}

BOOST_AUTO_TEST_CASE_TEMPLATE(a_narrow_core_map_throws, Entry, entry_points)
{
    check_largest_value< Entry, bool >(1);
    check_largest_value< Entry, std::int8_t >(127);
    check_largest_value< Entry, std::uint8_t >(255);
}

BOOST_AUTO_TEST_SUITE_END()
