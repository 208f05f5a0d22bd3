// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Each engine, vector path and thread count against the definition.

#define BOOST_TEST_MODULE engines
#include "engine_fixtures.hpp"
#include <cmath>
#include <set>

using namespace fixtures;

namespace
{

numbers reference(const test_case& c)
{
    return reference_cores(make_graph(c.graph.size(), c.edges), c.hops);
}

std::unique_ptr< engine > exact_engine(engine_kind kind, const test_case& c,
    const peel_state& state, const executor& on)
{
    folded_graph folded = fold(c.graph, state.alive, c.hops);
    if (kind == engine_kind::local)
        return std::make_unique< local_engine >(
            std::move(folded), c.hops, on.pool);
    return std::make_unique< row_engine >(std::move(folded), c.hops, on);
}

outcome peel_exactly(engine_kind kind, const test_case& c, simd_level simd,
    std::size_t threads, step_rule steps = {})
{
    worker_pool pool(threads);
    const executor on { pool, single_process(), simd };
    return peel_by(c.graph, steps,
        [&](const peel_state& state)
        { return exact_engine(kind, c, state, on); });
}

outcome peel_naively(const test_case& c, step_rule steps)
{
    return peel_by(c.graph, steps,
        [&](const peel_state& state)
        {
            return std::make_unique< naive_engine >(state.alive,
                [&](const vertex_flags& alive, vertex_id v, degree_type) {
                    return degree_type(
                        ball(c.graph, alive, v, c.hops).size() - 1);
                });
        });
}

void check_exact_engines(const test_case& c)
{
    const outcome local
        = peel_exactly(engine_kind::local, c, simd_level::portable, 1);
    BOOST_TEST(local.core == reference(c));
    BOOST_TEST((
        peel_exactly(engine_kind::local, c, simd_level::portable, 3) == local));
    for (simd_level simd : simd_levels())
        BOOST_TEST((peel_exactly(engine_kind::rows, c, simd, 1) == local));
    BOOST_TEST(
        (peel_exactly(engine_kind::rows, c, best_simd_level(), 3) == local));
}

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

double worst_error(
    const numbers& found, const numbers& exact, std::size_t exact_below)
{
    double worst = 0;
    for (std::size_t v = 0; v < exact.size(); ++v)
        if (found[v] != exact[v])
            worst = (std::max)(worst,
                exact[v] < exact_below
                    ? 1e9
                    : std::abs(double(found[v]) / double(exact[v]) - 1));
    return worst;
}

bool holds(const std::vector< engine_kind >& chosen, engine_kind kind)
{
    return std::count(chosen.begin(), chosen.end(), kind) != 0;
}

} // namespace

BOOST_AUTO_TEST_CASE(exact_engines_equal_the_reference)
{
    for (std::size_t n : { 1, 2, 3, 5, 9, 17, 30, 63, 64, 65, 129 })
        for_each_case({ n }, 2, 7, check_exact_engines);
}

BOOST_AUTO_TEST_CASE(exact_engines_cross_block_boundaries)
{
    for_each_case({ 511, 512, 513, 600 }, 2, 5, check_exact_engines);
}

BOOST_AUTO_TEST_CASE(the_automatic_method_equals_the_reference)
{
    for_each_case({ 20, 70, 200 }, 1, 7,
        [](const test_case& c)
        {
            BOOST_TEST(exact_cores(make_graph(c.graph.size(), c.edges), c.hops)
                == reference(c));
        });
}

BOOST_AUTO_TEST_CASE(engines_may_switch_at_any_round)
{
    for_each_case({ 40, 100, 170 }, 2, 7,
        [](const test_case& c)
        {
            std::mt19937 gen(c.seed);
            worker_pool pool(1);
            const executor on { pool, single_process(), best_simd_level() };
            for (step_rule steps : { step_rule(), step_rule { 5, 3 } })
            {
                const outcome switched = peel_by(
                    c.graph, steps,
                    [&](const peel_state& state)
                    {
                        return exact_engine(
                            gen() % 2 ? engine_kind::local : engine_kind::rows,
                            c, state, on);
                    },
                    [&] { return gen() % 6 == 0; });
                BOOST_TEST((switched == peel_naively(c, steps)));
            }
        });
}

BOOST_AUTO_TEST_CASE(wide_rounds_stay_within_their_step)
{
    for_each_case({ 90, 250 }, 2, 4,
        [](const test_case& c)
        {
            const step_rule steps { 8, 4 };
            const outcome wide = peel_exactly(
                engine_kind::local, c, simd_level::portable, 1, steps);
            BOOST_TEST((wide
                == peel_exactly(
                    engine_kind::rows, c, best_simd_level(), 2, steps)));
            const numbers exact = reference(c);
            BOOST_TEST(worst_error(wide.core, exact, 8) <= 0.25);
            BOOST_TEST(std::equal(exact.begin(), exact.end(), wide.core.begin(),
                std::less_equal<>()));
        });
}

BOOST_AUTO_TEST_CASE(the_matrix_recovers_when_too_many_pairs_break)
{
    // Vertex 0 goes first, and is the only link between two large cliques, each
    // of whose vertices has a hub of its own.
    const std::size_t half = 60;
    edge_list edges = { { 0, 1 }, { 0, 1 + half } };
    for (std::size_t side : { std::size_t(1), 1 + half })
        for (std::size_t v = side; v < side + half; ++v)
        {
            for (std::size_t w = side; w < v; ++w)
                edges.emplace_back(v, w);
            edges.emplace_back(v, v + 2 * half);
        }
    const test_case c { 0, 5, edges, compact(1 + 4 * half, edges) };
    check_exact_engines(c);
}

BOOST_AUTO_TEST_CASE(sampled_engine_equals_a_naive_peel_of_its_estimator)
{
    for_each_case({ 50, 130, 700 }, 2, 5,
        [](const test_case& c)
        {
            std::mt19937 gen(c.seed);
            const std::vector< sample_key > keys
                = make_key_source(gen)(c.graph.size());
            const degree_type samples = 3 + c.seed % 5;
            const step_rule steps { 2, 3 };

            const folded_graph folded
                = fold(c.graph, vertex_flags(c.graph.size(), 1), c.hops);
            worker_pool alone(1);
            const auto class_floor = core_floors(folded, c.hops, alone);
            numbers floor(c.graph.size());
            for (vertex_id v = 0; v < folded.size(); ++v)
                for (vertex_id member : folded.members_of(v))
                    floor[member] = class_floor[v];

            const auto estimate
                = [&](const vertex_flags& alive, vertex_id v, degree_type limit)
            {
                const std::uint64_t bound = sampled_keys(limit, samples);
                const std::vector< vertex_id > near
                    = ball(c.graph, alive, v, c.hops);
                const auto hits = std::count_if(near.begin(), near.end(),
                    [&](vertex_id w) { return keys[w] < bound; });
                return degree_type((std::max)(std::uint64_t(floor[v]),
                    near.size() == 1 ? 0 : hits * all_keys / bound));
            };
            const outcome naive = peel_by(c.graph, steps,
                [&](const peel_state& state) {
                    return std::make_unique< naive_engine >(
                        state.alive, estimate);
                });

            for (simd_level simd : simd_levels())
                for (std::size_t threads : { 1, 3 })
                {
                    worker_pool pool(threads);
                    const executor on { pool, single_process(), simd };
                    BOOST_TEST((naive
                        == peel_by(c.graph, steps,
                            [&](const peel_state&)
                            {
                                return std::make_unique< sampled_engine >(
                                    folded, c.hops, keys, samples, on);
                            })));
                }
        });
}

BOOST_AUTO_TEST_CASE(the_planner_follows_the_memory_limit)
{
    const std::size_t n = 9000;
    const compact_graph g = compact(n, shaped_edges(shape::hubs, n, 1));
    request asked;
    asked.hops = 4;
    std::vector< engine_kind > chosen;
    const outcome exact = peel_by_plan(g, asked, error_budget(), chosen);
    BOOST_TEST((chosen.back() == engine_kind::rows));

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
