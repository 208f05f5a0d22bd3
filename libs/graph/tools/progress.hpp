// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_PROGRESS_HPP
#define KHCORE_PROGRESS_HPP

#include <atomic>
#include <cstddef>
#include <cstdint>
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

    // Reading is over.
    void start_peeling(std::size_t vertices) { m_vertices = vertices; }

    // Only one thread may call this.
    void vertex_deleted(std::size_t core)
    {
        constexpr auto relaxed = std::memory_order_relaxed;
        m_core.store(core, relaxed);
        m_deleted.store(m_deleted.load(relaxed) + 1, relaxed);
    }

private:
    class painter;

    std::atomic< std::size_t > m_vertices { 0 };
    std::atomic< std::size_t > m_deleted { 0 };
    std::atomic< std::size_t > m_core { 0 };
    std::unique_ptr< painter > m_painter;
};

// Whether standard error is a terminal that can redraw a line.
bool can_show_progress();

// The bar, at most `columns` wide. With no vertices it says "reading".
std::string progress_line(std::size_t deleted, std::size_t vertices,
    std::size_t core, std::uint64_t seconds, std::size_t columns);

} // namespace khcore

#endif
