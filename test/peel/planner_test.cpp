// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The choice of engines, and what it spends of epsilon.

#define BOOST_TEST_MODULE planner
#include "fixtures/peels.hpp"
#include <boost/graph/detail/kh_core/peel/agreement.hpp>
#include <boost/graph/detail/kh_core/peel/planner.hpp>
#include <cmath>
#include <stdexcept>

using namespace fixtures;

namespace
{

/// Runs the planner, and notes the engines that it chose.
outcome peel_by_plan(const compact_graph& g, request asked,
    const error_budget& budget, std::vector< engine_kind >& chosen,
    engine_kind first = engine_kind::local)
{
    std::mt19937 gen(7);
    asked.draw_keys = make_key_source(gen);
    planner plan(g, asked, budget, first);
    outcome result(g.size());
    chosen.clear();
    peel(
        g.size(),
        [&](const peel_state& state) -> engine&
        {
            engine& next = plan.next_engine(state);
            if (chosen.empty() || chosen.back() != plan.kind())
                chosen.push_back(plan.kind());
            return next;
        },
        budget.steps, result.sink());
    return result;
}

bool holds(const std::vector< engine_kind >& chosen, engine_kind kind)
{
    return std::count(chosen.begin(), chosen.end(), kind) != 0;
}

} // namespace

BOOST_AUTO_TEST_CASE(the_planner_follows_the_memory_limit)
{
    const std::size_t n = 9000;
    const compact_graph g = compact(n, shaped_edges(shape::hubs, n, 1));
    request asked;
    asked.hops = 4;
    std::vector< engine_kind > chosen;
    const outcome exact = peel_by_plan(g, asked, error_budget(), chosen);
    BOOST_TEST((chosen.back() == engine_kind::matrix));

    const error_budget budget = plan_errors(n, 0.5, 0.05);
    asked.options.memory_limit = 8 << 20;
    const outcome sampled = peel_by_plan(g, asked, budget, chosen);
    BOOST_TEST(holds(chosen, engine_kind::sampled));
    BOOST_TEST(
        worst_error(sampled.core, exact.core, budget.steps.exact_below) <= 0.5);
    asked.options.threads = 3;
    BOOST_TEST((peel_by_plan(g, asked, budget, chosen) == sampled));

    asked.options.memory_limit = least_memory(n, g.arcs());
    BOOST_TEST((peel_by_plan(g, asked, error_budget(), chosen) == exact));
}

BOOST_AUTO_TEST_CASE(the_planner_leaves_sampling_in_a_long_cascade)
{
    // A thick path is eaten from its ends, a few vertices a round.
    const std::size_t n = 2000;
    edge_list edges;
    for (std::size_t v = 0; v < n; ++v)
        for (std::size_t w = v + 1; w < (std::min)(v + 3, n); ++w)
            edges.emplace_back(v, w);
    const compact_graph g = compact(n, edges);
    request asked;
    asked.hops = 3;
    std::vector< engine_kind > chosen;
    const outcome exact = peel_by_plan(g, asked, error_budget(), chosen);

    // With this many samples, an estimate is the size of the ball.
    const outcome found = peel_by_plan(g, asked,
        error_budget { { 0, 8 }, 100, 100 }, chosen, engine_kind::sampled);
    BOOST_TEST(chosen.size() > 1u);
    BOOST_TEST(worst_error(found.core, exact.core, 0) <= 0.2);
}

BOOST_AUTO_TEST_CASE(the_planner_turns_to_sample_sets_past_the_papers_bound)
{
    const std::size_t n = 20000;
    const compact_graph g = compact(n, shaped_edges(shape::hubs, n, 1));
    request asked;
    asked.hops = 4;
    std::vector< engine_kind > chosen;
    const outcome exact = peel_by_plan(g, asked, error_budget(), chosen);

    // No matrix fits, and the sampled engine would need every vertex.
    asked.options.memory_limit = 40 << 20;
    const error_budget budget { { 20, 16 }, max_vertices, 2 };
    const outcome found = peel_by_plan(g, asked, budget, chosen);
    BOOST_TEST((chosen.back() == engine_kind::sample_sets));
    for (std::size_t v = 0; v < n; ++v)
        BOOST_TEST((std::min)(found.core[v], std::size_t(20))
            == (std::min)(exact.core[v], std::size_t(20)));
}

BOOST_AUTO_TEST_CASE(the_error_budget_meets_the_proof)
{
    for (double epsilon : { 0.5, 0.2, 0.03 })
        for (double delta : { 0.9, 0.05, 1e-9 })
        {
            const double n = 1e8;
            const error_budget budget
                = plan_errors(std::size_t(n), epsilon, delta);
            const double m = budget.steps.exact_below;
            BOOST_TEST(m == sample_size(std::size_t(n), epsilon, delta));
            const double left = (1 + epsilon)
                    / ((1 + 1.0 / budget.steps.divisor) * (1 + 1 / m))
                - 1;
            const double exponent = left * left / (2 + left)
                * budget.samples_at_limit / (1 + epsilon);
            BOOST_TEST(2 * n * 6 * std::exp(-exponent) <= delta / 2);
            BOOST_TEST(budget.fallback_sample_size
                == sample_size(std::size_t(n), left, delta / 2));
        }
    for (degree_type limit : { 1u, 400u, 457u, 90000u, 2000000000u })
    {
        const double expected
            = double(sampled_keys(limit, 400)) / double(all_keys) * limit;
        BOOST_TEST(expected >= (std::min)(limit, 400u));
        BOOST_TEST(expected < 400 * 8 / 7.0);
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
