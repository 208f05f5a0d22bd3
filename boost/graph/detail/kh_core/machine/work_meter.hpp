// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WORK_METER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WORK_METER_HPP

// The count of a call's work. Code adds to it in one of two ways:
// - report() tells the caller's monitor of progress, and lets it cancel the
//   call. Nothing else reads a report, so one may be added anywhere.
// - charge() reports too, and is for work that some choice depends on: that of
//   an engine, which the planner may replace, or of a search with a budget.
//   Each choice reads only what is charged while the work that it governs runs.

#include <boost/graph/detail/kh_core/machine/config.hpp>
#include <boost/graph/kh_core_monitor.hpp>
#include <boost/throw_exception.hpp>
#include <algorithm>
#include <atomic>
#include <cstdint>
#include <stdexcept>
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

/// Work, in units of about a nanosecond. A choice of engine can change an
/// approximate result, so it must be the same everywhere. Ticks therefore come
/// from counts and never from clocks, and are integers.
using ticks = std::uint64_t;

/// More than any run takes; a few of these can still be added.
constexpr ticks endless = ticks(1) << 60;

inline ticks times(std::uint64_t a, std::uint64_t b)
{
    return b != 0 && a > endless / b ? endless : a * b;
}

inline ticks to_ticks(double work)
{
    return static_cast< ticks >((std::min)(work, double(endless)));
}

/// The work between two reports to the monitor. It takes under a millisecond as
/// a rule, but hundreds of times more where each step touches new memory.
constexpr ticks ticks_between_reports = 1 << 19;

/// Keeps what stands before and after it on different cache lines.
struct cache_line_gap
{
    char unused[128] = {};
};

class work_meter;

/// One thread, as the code that runs on it sees it.
class worker : cache_line_gap
{
public:
    worker(work_meter& meter, std::size_t index, simd_level simd)
    : m_meter(&meter),
      m_index(index),
      m_simd(simd)
    {
    }

    /// The thread's number, from 0. It serves to find the thread's own scratch
    /// space.
    std::size_t index() const { return m_index; }

    simd_level simd() const { return m_simd; }

    /// This is where a call is cancelled, so it may throw.
    void report(ticks work)
    {
        if (BOOST_UNLIKELY((m_unreported += work) >= ticks_between_reports))
            check_in();
    }

    void charge(ticks work)
    {
        m_spent += work;
        report(work);
    }

    /// The work that this thread has charged.
    ticks spent() const { return m_spent; }

    /// Reports progress and throws if the call is cancelled. report() calls it
    /// now and then; call it directly after a slow step that counts as no work.
    void check_in();

private:
    friend class work_meter;

    work_meter* m_meter;
    std::size_t m_index;
    simd_level m_simd;
    ticks m_spent = 0;
    /// The part of m_spent that the meter's total has.
    ticks m_collected = 0;
    /// The reported work that the meter does not have yet.
    ticks m_unreported = 0;
};

/// The total over all workers. Only collect() and the stopping of workers are
/// for other threads than the calling one, which is worker 0.
class work_meter
{
public:
    explicit work_meter(kh_core_monitor* monitor = nullptr,
        std::size_t workers = 1, simd_level simd = best_simd_level())
    : m_monitor(monitor)
    {
        m_workers.reserve(workers);
        for (std::size_t i = 0; i < workers; ++i)
            m_workers.emplace_back(*this, i, simd);
    }

    work_meter(const work_meter&) = delete;
    work_meter& operator=(const work_meter&) = delete;

    std::size_t workers() const { return m_workers.size(); }
    worker& operator[](std::size_t index) { return m_workers[index]; }
    worker& caller() { return m_workers[0]; }

    /// The work that is charged so far. Between parallel loops it is exact, and
    /// the same on any number of threads.
    ticks spent() const
    {
        return m_spent.load(std::memory_order_relaxed) + m_workers[0].m_spent
            - m_workers[0].m_collected;
    }

    /// The work that is reported so far, for the monitor.
    ticks done() const
    {
        return m_done.load(std::memory_order_relaxed)
            + m_workers[0].m_unreported;
    }

    /// Adds work that no worker of this meter has counted, such as that of
    /// other processes.
    void add(ticks charged, ticks reported)
    {
        m_spent.fetch_add(charged, std::memory_order_relaxed);
        m_done.fetch_add(reported, std::memory_order_relaxed);
    }

    /// Whether anyone reads the forecasts.
    bool has_monitor() const { return m_monitor != nullptr; }

    /// Starts a stage that should take that long, or 0 if nobody knows.
    void begin(kh_core_stage stage, ticks forecast = 0,
        std::uint64_t helpful_memory_limit = 0)
    {
        m_progress.stage = stage;
        expect(forecast, forecast != 0, helpful_memory_limit);
        report();
    }

    /// A new forecast for the stage, as kh_core_progress describes it.
    void expect(
        ticks left, bool is_firm, std::uint64_t helpful_memory_limit = 0)
    {
        m_expected_end = left == 0 ? 0 : done() + left;
        m_progress.is_firm = is_firm;
        m_progress.helpful_memory_limit = helpful_memory_limit;
    }

    void begin_peel(std::size_t vertices)
    {
        note_peel(0, vertices);
        begin(kh_core_stage::peeling);
    }

    void note_peel(std::size_t level, std::size_t vertices_left)
    {
        m_progress.core = level;
        m_progress.vertices_left = vertices_left;
    }

    /// For a calling thread that waits while others work.
    void report_if_due()
    {
        if (done() - m_reported_at >= ticks_between_reports)
            report();
    }

    /// Adds to the totals what the worker of this thread has counted.
    void collect(worker& own)
    {
        add(own.m_spent - std::exchange(own.m_collected, own.m_spent),
            std::exchange(own.m_unreported, 0));
    }

    /// While this is set, each worker throws at its next check_in().
    void stop_workers(bool is_stopped) { m_is_stopped = is_stopped; }

    bool are_workers_stopped() const { return m_is_stopped; }

private:
    friend class worker;

    void report()
    {
        const ticks now = m_reported_at = done();
        if (!m_monitor)
            return;
        m_progress.done = now;
        m_progress.left = m_expected_end - (std::min)(m_expected_end, now);
        m_monitor->report(m_progress);
    }

    kh_core_monitor* m_monitor;
    std::vector< worker > m_workers;
    kh_core_progress m_progress;
    ticks m_expected_end = 0;
    ticks m_reported_at = 0;
    std::atomic< ticks > m_spent { 0 }, m_done { 0 };
    std::atomic< bool > m_is_stopped { false };
};

BOOST_NOINLINE inline void worker::check_in()
{
    m_meter->collect(*this);
    // The exception that stopped the workers is the one that the caller gets.
    if (m_meter->m_is_stopped)
        BOOST_THROW_EXCEPTION(std::runtime_error("the call has been stopped"));
    if (m_index == 0)
        m_meter->report();
}

/// An amount of work that may be spent from now on.
class work_budget
{
public:
    work_budget(const work_meter& meter, ticks amount)
    : m_meter(&meter),
      m_start(meter.spent()),
      m_amount(amount)
    {
    }

    ticks spent() const { return m_meter->spent() - m_start; }
    ticks left() const { return m_amount - (std::min)(m_amount, spent()); }
    bool is_used_up() const { return spent() >= m_amount; }

    /// A smaller budget: `amount`, or what is left of this one if that is less.
    work_budget part(ticks amount) const
    {
        return { *m_meter, (std::min)(amount, left()) };
    }

private:
    const work_meter* m_meter;
    ticks m_start;
    ticks m_amount;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
