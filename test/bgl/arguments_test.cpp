// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// What the decompositions demand of their arguments.

#define BOOST_TEST_MODULE arguments
#include "fixtures/entry_points.hpp"
#include <cstdint>
#include <limits>

using namespace boost::graph;
using namespace fixtures;
using namespace fixtures::entries;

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
