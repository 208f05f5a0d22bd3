// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "progress.hpp"

#include "interruption.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <utility>

#include <sys/ioctl.h>
#include <unistd.h>

namespace khcore
{

namespace
{
std::size_t terminal_columns()
{
    winsize size {};
    const bool known
        = ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return known ? size.ws_col : 80;
}

std::string clock_text(double time)
{
    const auto seconds = static_cast< std::uint64_t >(time);
    return std::to_string(seconds / 60) + (seconds % 60 < 10 ? ":0" : ":")
        + std::to_string(seconds % 60);
}
} // namespace

class progress::painter
{
public:
    explicit painter(const progress& state)
    : m_thread([this, &state] { paint_until_stopped(state); })
    {
    }

    ~painter()
    {
        {
            const std::lock_guard< std::mutex > lock(m_mutex);
            m_stopped = true;
        }
        m_wake.notify_one();
        m_thread.join();
    }

private:
    void paint_until_stopped(const progress& state)
    {
        using namespace std::chrono;
        std::unique_lock< std::mutex > lock(m_mutex);
        for (auto pause = 1000ms;
             !m_wake.wait_for(lock, pause, [&] { return m_stopped; });
             pause = 200ms)
        {
            const double elapsed = state.elapsed();
            // Writing in the last column would wrap the line.
            show_status_line(progress_line(
                { state.m_is_reading, state.m_deleted, state.m_vertices,
                    state.m_core, elapsed, state.m_expected_end - elapsed,
                    state.m_is_forecast },
                terminal_columns() - 1));
        }
        erase_status_line();
    }

    std::mutex m_mutex;
    std::condition_variable m_wake;
    bool m_stopped = false;
    std::thread m_thread;
};

progress::progress(bool is_visible)
: m_painter(is_visible ? std::make_unique< painter >(*this) : nullptr)
{
}

progress::~progress() = default;

void progress::start_peeling(std::size_t vertices)
{
    m_reading_seconds = elapsed();
    m_vertices = vertices;
    m_is_reading = false;
}

void progress::expect(const outlook& ahead)
{
    const double now = elapsed();
    const auto left = m_estimator.note(ahead, now - m_reading_seconds);
    if (!left)
        return;
    m_expected_end = now + left->seconds;
    m_is_forecast = left->is_forecast;
    if (left->seconds > 60 && m_tell_long_run
        && std::exchange(m_told, left->during) != left->during)
        m_tell_long_run(*left);
}

double progress::elapsed() const
{
    return std::chrono::duration< double >(
        std::chrono::steady_clock::now() - m_start)
        .count();
}

bool can_show_progress()
{
    const char* const terminal = std::getenv("TERM");
    return ::isatty(STDERR_FILENO) != 0
        && (!terminal || std::string(terminal) != "dumb");
}

std::string progress_line(const progress_state& now, std::size_t columns)
{
    std::string line = clock_text(now.seconds);
    if (now.vertices == 0)
        return (line + (now.is_reading ? " reading" : " computing"))
            .substr(0, columns);

    const std::size_t deleted = std::min(now.deleted, now.vertices);
    const std::size_t width = std::min< std::size_t >(columns / 4, 30);
    const std::size_t filled = width * deleted / now.vertices;
    line += " [" + std::string(filled, '#') + std::string(width - filled, '.')
        + "] " + std::to_string(100 * deleted / now.vertices) + "% ";
    if (deleted == 0)
        line += "counting neighbourhoods";
    else if (deleted == now.vertices)
        line += "finishing";
    else
        line += "peeled, core " + std::to_string(now.core);
    if (now.seconds_left >= 1 && deleted != now.vertices)
        line += (now.is_forecast ? ", about " : ", at least ")
            + clock_text(now.seconds_left) + " left";
    return line.substr(0, columns);
}

} // namespace khcore
