// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_PLANNER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_PLANNER_HPP

// Chooses the engine for each round of the automatic method, for h >= 2.
//
// The local engine starts, because it costs nothing up front. Any engine is
// left for one that is forecast to finish much sooner. An engine that has run
// past its own forecast is judged by its recent pace, now and from then on.

#include <boost/graph/detail/kh_core/engines/one_hop_engine.hpp>
#include <boost/graph/detail/kh_core/peel/cost_model.hpp>
#include <boost/graph/detail/kh_core/peel/peel.hpp>
#include <boost/graph/detail/kh_core/peel/work_record.hpp>
#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

class planner
{
public:
    planner(const compact_graph& g, const request& asked,
        const error_budget& budget, engine_kind first = engine_kind::local)
    : m_graph(g),
      m_asked(asked),
      m_budget(budget),
      m_costs(g, asked, budget),
      m_kind(first)
    {
    }

    engine& next_engine(const peel_state& state)
    {
        const degree_type limit = m_budget.steps.limit(state.level);
        if (!m_engine)
            start(m_kind, state);
        record(m_kind).note(m_engine->counts(limit));
        // What suits one huge round may not suit the many that follow.
        if (m_kind == engine_kind::window && m_started_in_leap
            && !m_budget.steps.is_leap(limit))
            start(bit_parallel_kind(limit), state);
        else if (record(m_kind).spent() >= m_next_review)
            review(state);
        return *m_engine;
    }

    engine_kind kind() const { return m_kind; }
    bool has_better_floors() const { return m_has_better_floors; }

private:
    /// How many times sooner a rival must finish. The matrix needs more, since
    /// waiting shrinks it by the square. Any gain will do for one that would
    /// finish before the next round alone.
    static constexpr ticks least_gain = 2;
    static constexpr ticks least_gain_of_matrix = 4;
    /// The matrix's forecast is high on large graphs, by about this factor.
    static constexpr ticks window_handicap = 2;
    /// A peel may end at any round, so a rival also waits until the engine has
    /// spent one part in this many of its forecast.
    static constexpr ticks patience_divisor = 32;
    /// The same for the matrix, where it looks cheaper to wait for sketches.
    static constexpr ticks patience_divisor_before_sketches = 4;
    /// And for any rival of the window engine, whose pace says little: its work
    /// comes in bursts.
    static constexpr ticks patience_divisor_of_window = 1;
    /// A review takes about a microsecond, which is more than many a round.
    static constexpr ticks ticks_between_reviews = 50000;

    /// Better floors are tried after one part in this many of their forecast,
    /// and given up after as many times it.
    static constexpr ticks floors_gain = 3;

    void review(const peel_state& state)
    {
        const work_record& now = record(m_kind);
        m_next_review = now.done() + ticks_between_reviews;
        const engine_kind best = choose(state.level);
        if (m_asked.reader)
            m_asked.reader->expect(outlook_with(best, state.level));
        if (best != m_kind)
            start(best, state);
        else if (wants_better_floors(state.level))
            start_on_better_floors(state);
    }

    outlook outlook_with(engine_kind next, degree_type level)
    {
        const degree_type limit = m_budget.steps.limit(level);
        const work_record& now = record(m_kind);
        const ticks left = next != m_kind
            ? forecast(next, limit)
            : (std::min)({ now.surely_still_to_spend(),
                forecast(bit_parallel_kind(limit), limit),
                until_sampling(level) + forecast(sketch_kind(), limit) });
        const bool is_forecast = next != m_kind || now.is_on_forecast();
        const std::uint64_t helpful = m_costs.limit_to_beat(now.left(),
            times(left, is_forecast ? 1 : work_record::most_slowing)
                / least_gain);
        const ticks spent = next != m_kind ? now.done() : now.spent();
        return { m_spent_by_others + spent, left, is_forecast,
            helpful > m_asked.options.memory_limit ? helpful : 0 };
    }

    engine_kind choose(degree_type level)
    {
        const degree_type limit = m_budget.steps.limit(level);
        const work_record& now = record(m_kind);
        engine_kind best = m_kind;
        ticks best_time = now.still_to_spend();
        const auto consider = [&](engine_kind rival, ticks gain, ticks patience)
        {
            const ticks time = forecast(rival, limit);
            if (m_kind == engine_kind::window)
                patience = patience_divisor_of_window;
            if (time < now.next_round())
                gain = 1;
            if (rival == m_kind || times(time, gain) >= best_time
                || time / patience >= now.spent())
                return;
            best = rival;
            best_time = times(time, gain);
        };

        const engine_kind sketches = sketch_kind();
        const engine_kind bits = bit_parallel_kind(limit);
        const bool awaits_sketches
            = until_sampling(level) + forecast(sketches, limit)
            < forecast(bits, limit);
        consider(engine_kind::local, least_gain, patience_divisor);
        if (awaits_sketches && level >= m_budget.steps.exact_below)
            consider(sketches, least_gain, patience_divisor);
        consider(bits,
            bits == engine_kind::matrix ? ticks(least_gain_of_matrix)
                                        : ticks(least_gain),
            awaits_sketches ? ticks(patience_divisor_before_sketches)
                            : ticks(patience_divisor));
        return best;
    }

    engine_kind sketch_kind()
    {
        return fits(engine_kind::kept_sketches, record(m_kind).left(), 1)
            ? engine_kind::kept_sketches
            : engine_kind::streamed_sketches;
    }

    /// Processes share the matrix, but each would run the whole window engine.
    engine_kind bit_parallel_kind(degree_type limit)
    {
        return forecast(engine_kind::window, limit)
                < forecast(engine_kind::matrix, limit) / window_handicap
                    / m_asked.processes->size()
            ? engine_kind::window
            : engine_kind::matrix;
    }

    bool wants_better_floors(degree_type level)
    {
        const work_record& now = record(m_kind);
        return m_budget.sketch_width != 0 && level < m_budget.steps.exact_below
            && !m_has_better_floors && now.is_mostly_needless()
            && now.spent() > m_costs.floors_forecast(now.left()) / floors_gain
            && has_room(m_costs.floors_bytes(now.left(), m_graph.arcs(), 1));
    }

    /// The work so far has grown about as the square of the level.
    ticks until_sampling(degree_type level)
    {
        const std::uint64_t m = (std::max)(m_budget.steps.exact_below, level);
        const std::uint64_t from = level + std::uint64_t(1);
        return times(
            times(record(m_kind).spent() / from, m - level) / from, m + level);
    }

    /// Endless for an engine that cannot run.
    ticks forecast(engine_kind kind, degree_type limit)
    {
        const graph_counts left = record(m_kind).left();
        if ((is_sketch(kind) && m_budget.sketch_width == 0)
            || !fits(kind, left, 1))
            return endless;
        return (std::max)(m_costs.forecast(kind, left, limit),
            kind == engine_kind::window
                ? record(kind).spent()
                : times(record(kind).pace(), left.classes));
    }

    /// Beside the graphs and the keys that are drawn.
    bool has_room(std::uint64_t bytes) const
    {
        return m_costs.graph_bytes() + m_keys.size() * sizeof(sample_key)
            + bytes
            <= m_asked.options.memory_limit;
    }

    bool fits(engine_kind kind, graph_counts left, std::uint64_t workers) const
    {
        const std::uint64_t new_keys
            = is_sketch(kind) ? m_graph.size() - m_keys.size() : 0;
        return has_room(
            new_keys * sizeof(sample_key) + m_costs.bytes(kind, left, workers));
    }

    /// Engines are chosen as for one thread; more threads use what is spare.
    void hire_workers(engine_kind kind, graph_counts left)
    {
        std::size_t workers = thread_count(m_asked.options.threads);
        if (kind == engine_kind::matrix)
            workers = (std::min)(workers,
                1
                    + std::size_t(
                        left.classes / matrix_engine::columns_worth_a_thread));
        while (workers > 1 && !fits(kind, left, workers))
            --workers;
        if (!m_pool || m_pool->size() != workers)
            m_pool = std::make_unique< worker_pool >(workers);
    }

    /// Leaves m_folded with the living vertices alone.
    graph_counts prepare_graph(engine_kind kind, const vertex_flags& alive)
    {
        if (!m_folded)
        {
            hire_workers(
                engine_kind::local, { m_graph.size(), m_graph.arcs() });
            m_folded = std::make_unique< floored_graph >(
                m_graph, alive, m_asked.hops, *m_pool);
        }
        else if (kind == engine_kind::matrix || kind == engine_kind::window)
            m_folded->refold(m_graph, alive, m_asked.hops, *m_pool);
        else
            m_folded->shrink(alive);
        return { m_folded->size(), m_folded->graph.arcs() };
    }

    void start(engine_kind kind, const peel_state& state)
    {
        m_engine.reset();
        m_spent_by_others += record(m_kind).done();
        m_next_review = 0;
        m_kind = kind;
        m_started_in_leap = m_budget.steps.is_leap(state.level);
        const graph_counts left = prepare_graph(kind, state.alive);
        // The local engine's cost grows with the level, so only its pace tells.
        record(kind) = work_record(kind == engine_kind::local
                ? 0
                : m_costs.forecast(kind, left, state.level),
            left.classes);

        hire_workers(kind, left);
        const executor on { *m_pool, *m_asked.processes, best_simd_level() };
        const std::size_t hops = m_asked.hops;
        if (kind == engine_kind::local)
            m_engine
                = std::make_unique< local_engine >(*m_folded, hops, *m_pool);
        else if (kind == engine_kind::matrix)
            m_engine = std::make_unique< matrix_engine >(*m_folded, hops, on);
        else if (kind == engine_kind::window)
            m_engine = std::make_unique< window_engine >(
                *m_folded, hops, m_costs.window_blocks(left) * block_bits, on);
        else
        {
            // The proof covers one draw, however often the sketches start.
            if (m_keys.empty())
                m_keys = m_asked.draw_keys(m_graph.size());
            m_engine = std::make_unique< sketch_engine >(
                *m_folded, hops, m_keys, m_costs.shape(kind), on);
        }
    }

    void start_on_better_floors(const peel_state& state)
    {
        m_has_better_floors = true;
        m_engine.reset();
        const graph_counts left = prepare_graph(m_kind, state.alive);
        if (!has_room(
                m_costs.floors_bytes(left, m_graph.arcs(), m_pool->size())))
            m_pool = std::make_unique< worker_pool >(1);
        raise_floors_by_sketches(*m_folded, m_graph.size(), m_asked.hops,
            m_budget.steps.exact_below,
            floors_gain * m_costs.floors_forecast(left),
            { *m_pool, *m_asked.processes, best_simd_level() });
        start(m_kind, state);
    }

    work_record& record(engine_kind kind)
    {
        return m_records[std::size_t(kind)];
    }

    const compact_graph& m_graph;
    const request& m_asked;
    error_budget m_budget;
    cost_model m_costs;
    /// Of the last time that each engine ran.
    std::array< work_record, engine_kinds > m_records;

    std::unique_ptr< floored_graph > m_folded;
    std::vector< sample_key > m_keys;
    std::unique_ptr< worker_pool > m_pool;
    std::unique_ptr< planned_engine > m_engine;
    engine_kind m_kind;
    ticks m_spent_by_others = 0;
    ticks m_next_review = 0;
    bool m_started_in_leap = false;
    bool m_has_better_floors = false;
};

/// The automatic method, on the vertices that are alive.
inline degree_type peel_automatically(const compact_graph& g,
    vertex_flags alive, const request& asked, const error_budget& budget,
    const deletion_sink& sink, const round_listener& round_ended = {})
{
    if (asked.hops == 1)
    {
        one_hop_engine degrees(g, alive);
        return peel(
            std::move(alive), only(degrees), budget.steps, sink, round_ended);
    }
    planner plan(g, asked, budget);
    return peel(
        std::move(alive),
        [&plan](const peel_state& state) -> engine&
        { return plan.next_engine(state); },
        budget.steps, sink, round_ended);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
