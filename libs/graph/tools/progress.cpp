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
        const auto start = steady_clock::now();
        std::unique_lock< std::mutex > lock(m_mutex);
        for (auto pause = 1000ms;
             !m_wake.wait_for(lock, pause, [&] { return m_stopped; });
             pause = 200ms)
        {
            const auto elapsed
                = duration_cast< seconds >(steady_clock::now() - start);
            // Writing in the last column would wrap the line.
            show_status_line(progress_line(state.m_deleted, state.m_vertices,
                state.m_core, static_cast< std::uint64_t >(elapsed.count()),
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

bool can_show_progress()
{
    const char* const terminal = std::getenv("TERM");
    return ::isatty(STDERR_FILENO) != 0
        && (!terminal || std::string(terminal) != "dumb");
}

std::string progress_line(std::size_t deleted, std::size_t vertices,
    std::size_t core, std::uint64_t seconds, std::size_t columns)
{
    std::string line = std::to_string(seconds / 60)
        + (seconds % 60 < 10 ? ":0" : ":") + std::to_string(seconds % 60);
    if (vertices == 0)
        return (line + " reading").substr(0, columns);

    deleted = std::min(deleted, vertices);
    const std::size_t width = std::min< std::size_t >(columns / 3, 30);
    const std::size_t filled = width * deleted / vertices;
    line += " [" + std::string(filled, '#') + std::string(width - filled, '.')
        + "] " + std::to_string(100 * deleted / vertices) + "% ";
    if (deleted == 0)
        line += "counting neighbourhoods";
    else if (deleted == vertices)
        line += "finishing";
    else
        line += "of vertices peeled, core " + std::to_string(core);
    return line.substr(0, columns);
}

} // namespace khcore
