// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_PLANNER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_PLANNER_HPP

// Chooses the engine for each round of the automatic method, for h >= 2.
// doc/internals/engines.adoc has a picture.
//
// At h = 2 the two-hop engine starts if the graph has large stars. Otherwise
// the local engine does, because it costs nothing up front. Now and then the
// planner reviews that choice:
//   1. It takes a time for the rest of the peel from each engine that fits the
//      memory. That is the forecast of cost_model.hpp, or the engine's own
//      recent pace once it has run past its forecast.
//   2. It changes to the fastest, if that is at least twice as fast as the
//      running one.
//   3. But a pace can mislead. So it changes only when the running engine has
//      already spent as long as the new one would take. The two that
//      start work evenly, so for them 1/32 of that is enough.
//
// Under the sample size M an approximate run must be exact, so sketches may
// start only from that level on. Every engine starts from the set of living
// vertices alone, so a change cannot make a result wrong.

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/engines/one_hop_engine.hpp>
#include <boost/graph/detail/kh_core/peel/cost_model.hpp>
#include <boost/graph/detail/kh_core/peel/peel.hpp>
#include <boost/graph/detail/kh_core/peel/sketched_floors.hpp>
#include <algorithm>
#include <array>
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

/// The work of one engine so far.
class work_record
{
public:
    explicit work_record(ticks forecast = 0) : m_forecast(forecast) { }

    void note(const engine_counts& now)
    {
        if (now.spent > m_later.spent + m_later.spent / 2)
            m_earlier = std::exchange(m_later, now);
        m_now = now;
        if (now.forecast != 0)
            m_forecast = now.spent + now.forecast;
    }

    graph_counts left() const { return m_now.left; }
    ticks spent() const { return m_now.spent; }
    bool is_on_forecast() const { return spent() <= m_forecast; }

    ticks left_of_forecast() const
    {
        return is_on_forecast() ? m_forecast - spent() : 0;
    }

    /// The time for that many classes, at the pace of about the later half of
    /// the work so far. It is 0 while the forecast holds, since an engine may
    /// have to build much before it makes progress.
    ticks time_at_pace(std::uint64_t classes) const
    {
        return is_on_forecast()
            ? 0
            : times((spent() - m_earlier.spent)
                    / (m_now.progress - m_earlier.progress + 1),
                classes);
    }

    /// The time left, to tell a user. It is 0 while too few classes are done to
    /// go by.
    ticks time_left() const
    {
        if (is_on_forecast())
            return left_of_forecast();
        return m_now.progress * classes_per_telling_one < left().classes
            ? 0
            : time_at_pace(left().classes);
    }

private:
    static constexpr std::uint64_t classes_per_telling_one = 64;

    ticks m_forecast;
    engine_counts m_earlier = {}, m_later = {}, m_now = {};
};

class planner
{
public:
    planner(graph_argument g, const request& asked, const error_budget& budget)
    : m_graph(g),
      m_vertices(g.get().size()),
      m_asked(asked),
      m_budget(budget),
      m_costs(m_vertices, g.get().arcs(), asked, budget)
    {
    }

    engine& next_engine(const peel_state& state)
    {
        m_asked.on.meter().note_peel(state.level, state.remaining);
        const degree_type limit = m_budget.steps.limit(state.level);
        if (!m_engine)
        {
            fold_graph(state.alive);
            start(
                m_suits_two_hop && can_run(engine_kind::two_hop, folded_size())
                    ? engine_kind::two_hop
                    : engine_kind::local,
                state);
        }
        // Empty rounds cost nothing, and could pass M without a review.
        if (state.level == m_budget.steps.exact_below)
            m_next_review = 0;
        for (;;)
        {
            const bool is_ready = m_engine->prepare(limit);
            record(m_kind).note(m_engine->counts());
            const engine_kind next = record(m_kind).spent() < m_next_review
                ? m_kind
                : review(state);
            if (next != m_kind)
                start(next, state);
            else if (is_ready)
                break;
        }
        if (m_kind == engine_kind::local || is_sketch(m_kind))
            prune_if_worthwhile(state.alive);
        return *m_engine;
    }

    engine_kind running() const { return m_kind; }

    /// Whether the engine fits the memory: shared among the processes, or else
    /// run by each alone.
    bool can_run(engine_kind kind, graph_counts left) const
    {
        return fits(kind, left, m_asked.on.processes()) || fits(kind, left, 1);
    }

    /// Replaces the running engine, if there is one. The new one must fit.
    engine& start(engine_kind kind, const peel_state& state)
    {
        m_engine.reset();
        if (m_folded)
            m_folded->shrink(state.alive, m_asked.on);
        else
            fold_graph(state.alive);

        m_next_review = m_pruned_at = 0;
        m_kind = kind;
        const graph_counts left = folded_size();
        // The local engine builds nothing, so its pace tells from the start.
        record(kind) = work_record(kind == engine_kind::local
                ? 0
                : m_costs.forecast(kind, left, state.level));

        const executor on = executor_for(kind, left);
        const std::size_t hops = m_asked.hops;
        if (kind == engine_kind::local)
            m_engine = std::make_unique< local_engine >(
                *m_folded, hops, m_costs.regions(left), on);
        else if (kind == engine_kind::two_hop)
            m_engine = std::make_unique< two_hop_engine >(*m_folded, on);
        else if (kind == engine_kind::matrix)
            m_engine = std::make_unique< matrix_engine >(*m_folded, hops, on);
        else if (kind == engine_kind::window)
            m_engine = std::make_unique< window_engine >(
                *m_folded, hops, m_costs.window_blocks(left) * block_bits, on);
        else
        {
            // The proof covers one draw, however often the sketches start.
            if (m_keys.empty())
                m_keys = m_asked.draw_keys(m_vertices);
            m_engine = std::make_unique< sketch_engine >(
                *m_folded, hops, m_keys, m_costs.shape(kind), on);
        }
        return *m_engine;
    }

private:
    /// Another engine must promise to finish this many times sooner.
    static constexpr ticks least_gain = 2;
    /// The local or two-hop engine runs for the other engine's time divided by
    /// this, before that one may start.
    static constexpr ticks trial_divisor = 32;
    /// A review takes about a microsecond, which is more than many a round.
    static constexpr ticks ticks_between_reviews = 50000;
    /// How many times slower a pace may well become as the level rises.
    static constexpr ticks most_slowing = 8;
    /// More than pruning costs, since searches meet fewer deleted classes than
    /// their share of the arcs.
    static constexpr ticks ticks_per_pruned_arc = 8;

    bool may_change_to(engine_kind kind) const
    {
        if (is_sketch(kind))
            return m_budget.sketch_width != 0;
        // The choice between these two is made once, by the graph.
        return serves(kind, m_asked.hops) && kind != engine_kind::two_hop
            && m_kind != engine_kind::two_hop;
    }

    /// Names the engine to go on with.
    engine_kind review(const peel_state& state)
    {
        const work_record& now = record(m_kind);
        m_next_review = now.spent() + ticks_between_reviews;
        engine_kind best = m_kind;
        ticks least = time_with(m_kind, state);
        const ticks to_beat = least / least_gain;
        for (std::size_t i = 0; i < engine_kinds; ++i)
        {
            const ticks time = time_with(engine_kind(i), state);
            if (time < least)
            {
                least = time;
                best = engine_kind(i);
            }
        }
        const bool changes = least < to_beat
            && least / (m_kind <= engine_kind::two_hop ? +trial_divisor : 1)
                < now.spent()
            && !(is_sketch(best) && state.level < m_budget.steps.exact_below);
        if (changes)
            expect(least, true);
        else
            expect((std::min)(now.time_left(), least), now.is_on_forecast());
        return changes ? best : m_kind;
    }

    /// The time that an engine would take for the rest of the peel; endless if
    /// it cannot run.
    ticks time_with(engine_kind kind, const peel_state& state)
    {
        const graph_counts left = record(m_kind).left();
        const degree_type limit = m_budget.steps.limit(state.level);
        // The peel ends with limit + 1 vertices left, if not sooner.
        const std::uint64_t to_delete
            = (std::min< std::uint64_t >)(left.classes,
                state.remaining - limit);
        const ticks at_pace = record(kind).time_at_pace(to_delete);
        // At first the local engine only counts, and its pace says nothing of
        // the deletions at the levels to come.
        if (kind == m_kind && kind == engine_kind::local
            && limit == m_budget.steps.first_level
            && !m_budget.steps.is_one_level())
            return (std::max)(at_pace,
                m_costs.forecast(kind, { to_delete, left.arcs }, limit));
        if (kind == m_kind)
            return at_pace + record(kind).left_of_forecast();
        if (!may_change_to(kind) || !can_run(kind, left))
            return endless;
        return (is_sketch(kind) ? until_sampling(state.level) : 0)
            + (std::max)(m_costs.forecast(kind, left, limit), at_pace);
    }

    /// The time until the level is M, from which sketches may run. It assumes
    /// that the work grows as the square of the level.
    ticks until_sampling(degree_type level)
    {
        const std::uint64_t m = (std::max)(m_budget.steps.exact_below, level);
        const std::uint64_t from = level + std::uint64_t(1);
        return times(
            times(record(m_kind).spent() / from, m - level) / from, m + level);
    }

    /// Tells the monitor the time that is left, and any memory limit that would
    /// shorten it.
    void expect(ticks left, bool is_firm)
    {
        work_meter& meter = m_asked.on.meter();
        if (!meter.has_monitor())
            return;
        const std::uint64_t helpful = m_asked.hops == 2 && !m_suits_two_hop
                && m_budget.sketch_width == 0
            ? 0
            : m_costs.limit_to_beat(record(m_kind).left(),
                times(left, is_firm ? 1 : +most_slowing) / least_gain);
        meter.expect(left, is_firm,
            helpful > m_asked.options.memory_limit ? helpful : 0);
    }

    /// Takes the deleted classes out of the lists, once reading them has cost
    /// more than that. The engine must be prepared, and so done with them. It
    /// gains 1.2 times.
    void prune_if_worthwhile(const vertex_flags& member_alive)
    {
        const work_record& now = record(m_kind);
        compact_graph& g = m_folded->graph;
        const ticks passes = (now.spent() - m_pruned_at) / (pass_cost(g) + 1);
        if (times(passes, g.arcs() - now.left().arcs)
            <= ticks_per_pruned_arc * g.arcs())
            return;
        m_pruned_at = now.spent();
        vertex_flags alive(g.size());
        for (vertex_id v = 0; v < g.size(); ++v)
            alive[v] = member_alive[m_folded->members_of(v).front()];
        keep_arcs(g, m_asked.on,
            [flags = alive.data()](vertex_id v, vertex_id w)
            { return flags[v] & flags[w]; });
    }

    /// The bytes of the memory limit that are left beside the graphs.
    std::uint64_t room() const
    {
        const std::uint64_t limit = m_asked.options.memory_limit;
        return limit - (std::min)(limit, m_costs.graph_bytes());
    }

    /// What an engine takes of that, with the keys.
    std::uint64_t bytes(engine_kind kind, graph_counts left,
        std::uint64_t workers, std::uint64_t processes) const
    {
        const std::uint64_t keys = is_sketch(kind) ? m_vertices : m_keys.size();
        return keys * sizeof(sample_key)
            + m_costs.bytes(kind, left, workers, processes);
    }

    bool fits(
        engine_kind kind, graph_counts left, std::uint64_t processes) const
    {
        return bytes(kind, left, 1, processes) <= room();
    }

    /// Engines are chosen as for one thread; more threads use what is spare.
    executor executor_for(engine_kind kind, graph_counts left) const
    {
        executor on = fits(kind, left, m_asked.on.processes())
            ? m_asked.on
            : m_asked.on.unshared();
        if (kind == engine_kind::matrix)
            on = on.at_most(
                1 + left.classes / matrix_engine::columns_worth_a_thread);
        return on.within(room(),
            [&](std::size_t workers)
            { return bytes(kind, left, workers, on.processes()); });
    }

    graph_counts folded_size() const
    {
        return { m_folded->size(), m_folded->graph.arcs() };
    }

    void fold_graph(const vertex_flags& alive)
    {
        const executor on = executor_for(
            engine_kind::local, { m_vertices, m_graph.get().arcs() });
        m_folded = std::make_unique< floored_graph >(
            m_graph, alive, m_asked.hops, on);
        m_costs.note_folded(m_folded->graph.arcs(), m_graph.is_given());
        // Higher floors speed up the way to the sketches, and not the matrix.
        const graph_counts all = folded_size();
        const bool suits_matrix = serves(engine_kind::matrix, m_asked.hops)
            && can_run(engine_kind::matrix, all)
            && m_costs.forecast(engine_kind::matrix, all, 0) / least_gain
                < m_costs.forecast(engine_kind::kept_sketches, all, 0);
        if (m_budget.sketch_width != 0 && m_budget.steps.exact_below != 0
            && !suits_matrix)
            raise_low_floors(*m_folded, m_vertices, m_asked.hops,
                m_budget.steps.exact_below, room(), on);
        m_suits_two_hop = m_asked.hops == 2 && has_large_stars(m_folded->graph);
    }

    work_record& record(engine_kind kind)
    {
        return m_records[std::size_t(kind)];
    }

    graph_argument m_graph;
    vertex_id m_vertices;
    const request& m_asked;
    error_budget m_budget;
    cost_model m_costs;
    /// The work of each engine, the last time that it ran.
    std::array< work_record, engine_kinds > m_records;

    std::unique_ptr< floored_graph > m_folded;
    key_list m_keys;

    std::unique_ptr< planned_engine > m_engine;
    engine_kind m_kind = engine_kind::local;
    bool m_suits_two_hop = false;
    /// Points in the running engine's work.
    ticks m_next_review = 0, m_pruned_at = 0;
};

/// The automatic method, on the vertices that are alive.
inline degree_type peel_automatically(graph_argument g, vertex_flags alive,
    const request& asked, const error_budget& budget, const deletion_sink& sink,
    const round_listener& round_ended = {})
{
    work_meter& meter = asked.on.meter();
    meter.begin_peel(g.get().size());
    if (asked.hops == 1)
    {
        one_hop_engine degrees(g.get(), alive, meter.caller());
        return peel(std::move(alive), only(degrees, meter), budget.steps, sink,
            round_ended);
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
