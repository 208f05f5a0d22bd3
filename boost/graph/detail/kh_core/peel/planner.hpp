// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_PLANNER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_PLANNER_HPP

// Chooses the engine for each round of the automatic method, for h >= 2.
//
// The local engine starts, because it costs nothing up front. It hands over to
// the matrix when that is cheaper for each remaining vertex, or in an
// approximate run to sampling when that is cheaper for each round. An engine
// that runs far past its prediction is replaced, in the last resort by the
// sample sets, whose time is bounded.

#include <boost/graph/detail/kh_core/engines/local/local_engine.hpp>
#include <boost/graph/detail/kh_core/engines/matrix/matrix_engine.hpp>
#include <boost/graph/detail/kh_core/engines/sample_sets/sample_sets_engine.hpp>
#include <boost/graph/detail/kh_core/engines/sampled/sampled_engine.hpp>
#include <boost/graph/detail/kh_core/graph/memory_needs.hpp>
#include <boost/graph/detail/kh_core/peel/cost_model.hpp>
#include <boost/graph/detail/kh_core/peel/error_budget.hpp>
#include <boost/graph/detail/kh_core/peel/peel.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

enum class engine_kind
{
    local,
    matrix,
    sampled,
    sample_sets
};

class planner
{
public:
    planner(const compact_graph& g, const request& asked,
        const error_budget& budget, engine_kind first = engine_kind::local)
    : m_graph(g),
      m_asked(asked),
      m_budget(budget),
      m_resident(resident_bytes(g.size(), g.arcs())),
      m_kind(first),
      m_left { g.size(), g.arcs(), g.size() }
    {
    }

    engine& next_engine(const peel_state& state)
    {
        if (!m_engine)
            start(m_kind, state);
        m_left.vertices = state.remaining;
        const engine_kind best = m_kind == engine_kind::local
            ? review_local(state)
            : m_kind == engine_kind::sampled ? review_sampled(state)
                                             : m_kind;
        if (best != m_kind)
            start(best, state);
        return *m_engine;
    }

    engine_kind kind() const { return m_kind; }

private:
    engine_kind review_local(const peel_state& state)
    {
        auto& local = static_cast< local_engine& >(*m_engine);
        const std::uint64_t deleted = m_left.classes - local.classes_left();
        m_left.classes = local.classes_left();
        m_left.arcs = local.arcs_left();
        const ticks last_round
            = local_cost(local.searches(), local.arcs_read()) - m_spent;
        m_spent += last_round;
        m_recent_ticks += last_round - m_recent_ticks / memory_in_rounds;
        m_recent_deletions
            += deleted * 256 - m_recent_deletions / memory_in_rounds;

        const bool matrix_fits = fits(engine_kind::matrix, 1);
        const bool sampling_fits
            = !m_sampled_before && fits(engine_kind::sampled, 1);
        if (!matrix_fits && !may_sample(state))
            return engine_kind::local;

        const degree_type limit = m_budget.steps.limit(state.level);
        const local_engine::forecast next = local.prepare(limit);
        const ticks next_round
            = local_cost(next.searches, times(next.searches, next.arcs_each));
        const ticks recent = m_recent_ticks + next_round;

        const ticks matrix = matrix_fits
            ? refold_cost(m_graph) + matrix_engine_cost(m_left, m_asked.hops)
            : forever;
        if (sampling_fits && may_sample(state)
            && recent / memory_in_rounds
                > sampled_round_cost(m_left, m_asked.hops, limit, m_budget))
            return matrix
                    < sampled_engine_cost(m_left, m_asked.hops, limit, m_budget)
                ? engine_kind::matrix
                : engine_kind::sampled;

        // The peel may end at any round, so the matrix also waits until the
        // local engine has spent a fair part of its price.
        const ticks each = times(recent, 256)
            / (m_recent_deletions + 256 * next.searches + 1);
        if (matrix_fits && times(each, m_left.classes) > matrix / 8 * 32
            && m_spent + next_round > matrix / 32)
        {
            const bool sampling_is_cheaper = sampling_fits
                && local_then_sampled_cost(m_left, m_asked.hops, state.level,
                       m_spent + next_round, m_budget)
                    < matrix;
            if (!sampling_is_cheaper)
                return engine_kind::matrix;
        }
        if (may_sample(state) && past_the_papers_bound(m_spent + next_round))
            return engine_kind::sample_sets;
        return engine_kind::local;
    }

    /// Long cascades of small rounds are what the sampled engine is bad at.
    engine_kind review_sampled(const peel_state& state)
    {
        const degree_type limit = m_budget.steps.limit(state.level);
        m_spent += sampled_round_cost(m_left, m_asked.hops, limit, m_budget);
        if (m_spent / 4 < m_predicted)
            return engine_kind::sampled;
        if (fits(engine_kind::matrix, 1)
            && m_spent > matrix_engine_cost(m_left, m_asked.hops))
            return engine_kind::matrix;
        if (m_spent
            > local_cost(0, times(state.remaining, 8 * std::uint64_t(limit))))
            return engine_kind::local;
        return past_the_papers_bound(m_spent) ? engine_kind::sample_sets
                                              : engine_kind::sampled;
    }

    bool may_sample(const peel_state& state) const
    {
        return state.level >= m_budget.steps.exact_below;
    }

    bool past_the_papers_bound(ticks spent)
    {
        const degree_type size = m_budget.fallback_sample_size;
        if (spent <= sample_sets_cost(
                m_graph.size(), m_graph.arcs(), m_asked.hops, size))
            return false;
        if (m_sample_sets_bytes == 0)
            m_sample_sets_bytes
                = sample_sets_worst_bytes(m_graph, m_asked.hops, size);
        return m_sample_sets_bytes <= m_asked.options.memory_limit - m_resident;
    }

    bool fits(engine_kind kind, std::uint64_t workers) const
    {
        const std::uint64_t n = m_left.classes;
        const std::uint64_t own = kind == engine_kind::local
            ? local_engine_bytes(n, workers)
            : kind == engine_kind::matrix
            ? matrix_engine::bytes(
                n, m_left.arcs, workers, m_asked.processes->size())
            : sampled_engine::bytes(n, m_graph.size(), workers);
        return m_resident + folded_bytes(m_graph.size(), m_left.arcs) + own
            <= m_asked.options.memory_limit;
    }

    /// Engines are chosen as for one thread; more threads use what is spare.
    void hire_workers(engine_kind kind)
    {
        std::size_t workers = thread_count(m_asked.options.threads);
        if (kind == engine_kind::matrix)
            workers = (std::min)(workers,
                1
                    + std::size_t(m_left.classes
                        / matrix_engine::columns_worth_a_thread));
        while (workers > 1 && !fits(kind, workers))
            --workers;
        if (!m_pool || m_pool->size() != workers)
            m_pool = std::make_unique< worker_pool >(workers);
    }

    void start(engine_kind kind, const peel_state& state)
    {
        m_engine.reset();
        m_kind = kind;
        m_spent = m_recent_ticks = m_recent_deletions = 0;
        const std::size_t hops = m_asked.hops;
        if (kind == engine_kind::sample_sets)
        {
            m_engine = std::make_unique< sample_sets_engine >(m_graph,
                state.alive, hops, m_asked.draw_keys(m_graph.size()),
                m_budget.fallback_sample_size, m_resident,
                m_asked.options.memory_limit);
            return;
        }

        folded_graph folded = fold(m_graph, state.alive, hops);
        m_left = { folded.size(), folded.graph.arcs(), state.remaining };
        hire_workers(kind);
        const executor on { *m_pool, *m_asked.processes, best_simd_level() };
        if (kind == engine_kind::local)
            m_engine = std::make_unique< local_engine >(
                std::move(folded), hops, *m_pool);
        else if (kind == engine_kind::matrix)
            m_engine = std::make_unique< matrix_engine >(
                std::move(folded), hops, on);
        else
        {
            m_engine = std::make_unique< sampled_engine >(std::move(folded),
                hops, m_asked.draw_keys(m_graph.size()),
                m_budget.samples_at_limit, on);
            m_predicted
                = sampled_engine_cost(m_left, hops, state.level, m_budget);
            m_sampled_before = true;
        }
    }

    /// Recent figures fade over about this many rounds.
    static constexpr std::uint64_t memory_in_rounds = 8;

    const compact_graph& m_graph;
    const request& m_asked;
    error_budget m_budget;
    std::uint64_t m_resident;
    std::uint64_t m_sample_sets_bytes = 0;

    std::unique_ptr< worker_pool > m_pool;
    std::unique_ptr< engine > m_engine;
    engine_kind m_kind;
    bool m_sampled_before = false;

    // Of the current engine.
    graph_counts m_left;
    ticks m_spent = 0;
    ticks m_predicted = 0;
    ticks m_recent_ticks = 0;
    /// In 256ths.
    std::uint64_t m_recent_deletions = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
