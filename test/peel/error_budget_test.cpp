// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The widths of sketches, against the exact chances that bits are set.

#define BOOST_TEST_MODULE error_budget
#include <boost/graph/detail/kh_core/peel/error_budget.hpp>
#include <boost/graph/detail/kh_core/questions/sketched_weights.hpp>
#include <boost/test/unit_test.hpp>
#include <cmath>

using namespace boost::graph::detail::kh_core;

namespace
{

/// Chernoff's exponent for one bit, by a search for the best moment.
double exponent(double threshold, double probability)
{
    const auto at = [=](double t)
    { return t * threshold - std::log1p(probability * std::expm1(t)); };
    double low = -8, high = 8;
    while (high - low > 1e-4)
    {
        const double third = (high - low) / 3;
        if (at(low + third) < at(high - third))
            low += third;
        else
            high -= third;
    }
    return at(low);
}

/// The bits that the proof needs, worked out from the engine's own tables and
/// the exact chance that a bit is set, at levels all through the first rates.
double bits_needed(
    const error_budget& budget, double n, double epsilon, double delta)
{
    const auto width = double(budget.sketch_width);
    const degree_type m = budget.steps.exact_below;
    const double too_high
        = (1 + epsilon) / (1 + 1.0 / budget.steps.divisor) / (1 + 1.0 / m);
    double needed = 0;
    for (degree_type level = m; level < 16 * m; level += level / 50)
    {
        const degree_type limit = budget.steps.limit(level);
        const sketch_scale scale(budget.sketch_width, limit);
        const double each = std::ldexp(
            double(sketch_scale::keys_per_bit(budget.sketch_width, limit)),
            -32);
        const auto chance
            = [each](double size) { return 1 - std::pow(1 - each, size); };
        for (degree_type y : { level, limit })
        {
            const double bits = scale.bits_up_to(y);
            needed = (std::max)({ needed,
                std::log(2 * n / (0.9 * delta))
                    / exponent((bits + 1) / width, chance(y / too_high)),
                std::log(22 * n / (0.1 * delta))
                    / exponent(bits / width, chance(y / (1 - epsilon))) });
        }
    }
    return needed;
}

/// The same for the h-degrees, at the first two rates.
double bits_needed_for_degrees(
    std::size_t width, double n, double epsilon, double delta)
{
    const auto bits = double(width);
    double least = HUGE_VAL;
    const std::uint64_t first = (std::uint64_t(1) << 32) / width;
    for (std::uint64_t keys : { first, first / rate_step })
    {
        const sketch_scale scale(width, sketch_scale::rate { keys });
        const double each = std::ldexp(double(keys), -32);
        const auto chance
            = [each](double size) { return 1 - std::pow(1 - each, size); };
        const auto most = degree_type(crowded_load / each);
        for (auto y = degree_type(most / rate_step); y <= most; y += y / 50)
        {
            const double set = scale.bits_up_to(y);
            least = (std::min)({ least,
                exponent((set + 1) / bits, chance(1 + (y - 1) / (1 + epsilon))),
                exponent(set / bits, chance(1 + (y - 1) / (1 - epsilon))) });
        }
    }
    return std::log(2 * most_rates * n / delta) / least;
}

} // namespace

BOOST_AUTO_TEST_CASE(the_width_is_what_the_bound_calls_for)
{
    for (std::size_t n : { 40000, 1000000, 1000000000 })
        for (double epsilon : { 0.5, 0.25, 0.1 })
            for (double delta : { 0.9, 0.05, 1e-9 })
                BOOST_TEST_CONTEXT(n << ' ' << epsilon << ' ' << delta)
                {
                    const error_budget budget = plan_errors(n, epsilon, delta);
                    BOOST_TEST(budget.steps.exact_below
                        == sample_size(n, epsilon, delta));
                    BOOST_TEST(budget.steps.divisor * epsilon >= 4);
                    const double needed
                        = bits_needed(budget, double(n), epsilon, delta);
                    BOOST_TEST(double(budget.sketch_width) >= needed);
                    BOOST_TEST(double(budget.sketch_width)
                        < 1.15 * needed + slice_bits);
                }
    BOOST_TEST(plan_errors(10000000, 0.5, 0.05).sketch_width == slice_bits);
    // The manual's figures.
    BOOST_TEST(plan_errors(1000000, 0.25, 0.05).sketch_width == 3072u);
    BOOST_TEST(plan_errors(1000000, 0.1, 0.05).sketch_width == 13312u);
    BOOST_TEST(plan_errors(400, 0.5, 0.05).sketch_width == 0u);
}

BOOST_AUTO_TEST_CASE(so_is_the_width_for_degrees)
{
    for (std::size_t n : { 40000, 1000000000 })
        for (double epsilon : { 0.5, 0.25, 0.1 })
            for (double delta : { 0.9, 1e-9 })
            {
                BOOST_TEST_INFO_SCOPE(n << ' ' << epsilon << ' ' << delta);
                const std::size_t width = width_for_degrees(n, epsilon, delta);
                const double needed
                    = bits_needed_for_degrees(width, double(n), epsilon, delta);
                BOOST_TEST(double(width) >= needed);
                BOOST_TEST(double(width) < 1.3 * needed + block_bits);
            }
    // The manual's figure.
    BOOST_TEST(width_for_degrees(1000000, 0.5, 0.05) == 1024u);
    BOOST_TEST(width_for_degrees(1000000, 1e-9, 0.05) == 0u);
}
