// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_ERROR_BUDGET_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_ERROR_BUDGET_HPP

// How the automatic method spends epsilon and delta. doc/engines.adoc has the
// proof that these values keep the guarantee.

#include <boost/graph/detail/kh_core/engines/sampling.hpp>
#include <boost/graph/detail/kh_core/peel/peel.hpp>
#include <algorithm>
#include <cmath>
#include <cstddef>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

struct error_budget
{
    /// An eighth of epsilon pays for rounds that reach past the level.
    step_rule steps;
    /// For the sampled engine, with half of delta.
    degree_type samples_at_limit = max_vertices;
    /// M for the sample sets, should they take over, with the other half.
    degree_type fallback_sample_size = max_vertices;
};

inline error_budget plan_errors(std::size_t n, double epsilon, double delta)
{
    error_budget budget;
    const degree_type exact_below = sample_size(n, epsilon, delta);
    if (exact_below >= n)
        return budget;
    budget.steps.exact_below = exact_below;
    budget.steps.divisor = static_cast< degree_type >(std::ceil(8 / epsilon));

    const double step = 1 + 1.0 / budget.steps.divisor;
    const double left = (1 + epsilon) / (step * (1 + 1.0 / exact_below)) - 1;
    const double confidence = std::log(24.0 * double(n)) - std::log(delta);
    const double samples
        = (1 + epsilon) * (2 + left) * confidence / (left * left);
    budget.samples_at_limit = static_cast< degree_type >(
        (std::min)(std::ceil(samples), double(max_vertices)));
    budget.fallback_sample_size
        = sample_size_at(left, std::log(4.0 * double(n)) - std::log(delta));
    return budget;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
