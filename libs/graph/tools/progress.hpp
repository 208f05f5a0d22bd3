// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_PROGRESS_HPP
#define KHCORE_PROGRESS_HPP

#include "time_left.hpp"

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

namespace khcore
{

// Draws a progress bar on standard error once a run has lasted a second, and
// erases it at the end. A thread of its own does the drawing, so the clock
// keeps moving between reports.
class progress
{
public:
    explicit progress(bool is_visible);
    progress(const progress&) = delete;
    progress& operator=(const progress&) = delete;
    ~progress();

    // Reading is over. 0 vertices for work that reports no deletions.
    void start_peeling(std::size_t vertices);

    // `tell` is called once for each stage that looks like taking over a
    // minute.
    void on_long_run(std::function< void(const time_left&) > tell)
    {
        m_tell_long_run = std::move(tell);
    }

    // Only one thread may call these two.
    void expect(const outlook& ahead);

    void vertex_deleted(std::size_t core)
    {
        constexpr auto relaxed = std::memory_order_relaxed;
        m_core.store(core, relaxed);
        m_deleted.store(m_deleted.load(relaxed) + 1, relaxed);
    }

private:
    class painter;

    double elapsed() const;

    std::chrono::steady_clock::time_point m_start
        = std::chrono::steady_clock::now();
    double m_reading_seconds = 0;
    time_estimator m_estimator;
    std::function< void(const time_left&) > m_tell_long_run;
    std::optional< stage > m_told;

    std::atomic< bool > m_is_reading { true };
    std::atomic< double > m_expected_end { 0 };
    std::atomic< bool > m_is_forecast { false };
    std::atomic< std::size_t > m_vertices { 0 };
    std::atomic< std::size_t > m_deleted { 0 };
    std::atomic< std::size_t > m_core { 0 };
    std::unique_ptr< painter > m_painter;
};

// Whether standard error is a terminal that can redraw a line.
bool can_show_progress();

struct progress_state
{
    bool is_reading;
    std::size_t deleted;
    std::size_t vertices;
    std::size_t core;
    double seconds;
    double seconds_left; // Under 1 if it is not known.
    bool is_forecast;
};

// The bar, at most `columns` wide.
std::string progress_line(const progress_state& now, std::size_t columns);

} // namespace khcore

#endif
