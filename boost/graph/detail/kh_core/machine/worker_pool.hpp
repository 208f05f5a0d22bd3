// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WORKER_POOL_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WORKER_POOL_HPP

#include <boost/core/no_exceptions_support.hpp>
#include <boost/graph/detail/kh_core/machine/process_limits.hpp>
#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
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

/// Reads from memory: a few microseconds, against a third of one to hand a task
/// to another core.
constexpr std::size_t least_steps_per_task = 4096;

/// The number of threads that kh_core_options::threads asks for.
inline std::size_t thread_count(std::size_t requested)
{
    const std::size_t most = 256;
    if (requested == 0)
        requested = usable_cores();
    return (std::min)(requested, most);
}

/// Keeps what stands before and after it on different cache lines.
struct cache_line_gap
{
    char unused[128] = {};
};

/// Threads for many short parallel loops. A peeling round can take
/// microseconds, so idle workers spin for a while before they sleep, and the
/// caller takes back the task of a worker that is slow to start.
class worker_pool
{
public:
    /// The calling thread is worker 0 of `workers`.
    explicit worker_pool(std::size_t workers) : m_slots(workers) { }
    worker_pool(const worker_pool&) = delete;
    worker_pool& operator=(const worker_pool&) = delete;

    ~worker_pool()
    {
        for (slot& s : m_slots)
            s.now = state::closed;
        wake_sleepers();
        for (std::thread& thread : m_threads)
            thread.join();
    }

    std::size_t size() const { return m_slots.size(); }

    /// Enough tasks for uneven ones to even out.
    std::size_t even_tasks() const { return tasks_per_worker * size(); }

    /// Calls body(task, worker) for each task under `tasks`. Task i goes to
    /// worker i if it can, to find its data in that cache. The first exception
    /// is rethrown here.
    template < class Body > void for_each(std::size_t tasks, const Body& body)
    {
        if (size() == 1 || tasks <= 1)
        {
            for (std::size_t task = 0; task < tasks; ++task)
                body(task, std::size_t(0));
            return;
        }
        run({ tasks, &body,
            [](const void* erased, std::size_t task, std::size_t worker)
            { (*static_cast< const Body* >(erased))(task, worker); } });
    }

    /// Calls body(first, last, worker) on pieces of [0, count).
    template < class Body >
    void for_each_piece(
        std::size_t count, std::size_t least_piece, const Body& body)
    {
        const std::size_t piece
            = (std::max)(least_piece, count / even_tasks() + 1);
        for_each((count + piece - 1) / piece,
            [&body, count, piece](std::size_t task, std::size_t worker) {
                body(task * piece, (std::min)(count, (task + 1) * piece),
                    worker);
            });
    }

private:
    struct loop
    {
        std::size_t tasks;
        const void* body;
        void (*call)(const void*, std::size_t, std::size_t);
    };

    enum class state
    {
        idle,
        offered,
        busy,
        closed
    };

    struct slot
    {
        std::atomic< state > now { state::idle };
        loop job = {};
        cache_line_gap gap;

        bool take_offer(state next)
        {
            state expected = state::offered;
            return now.compare_exchange_strong(expected, next);
        }
    };

    /// If it cannot start, the caller takes back its tasks, as from a slow one.
    void start_thread()
    {
        m_threads.reserve(size() - 1);
        BOOST_TRY
        {
            m_threads.emplace_back(
                [this, worker = m_threads.size() + 1] { serve(worker); });
        }
        BOOST_CATCH(const std::system_error&) { m_may_start = false; }
        BOOST_CATCH_END
    }

    void run(const loop& job)
    {
        const std::size_t workers = (std::min)(size(), job.tasks);
        while (m_may_start && m_threads.size() + 1 < workers)
            start_thread();

        if (job.tasks > size())
            m_spare_tasks.next.store(size(), std::memory_order_relaxed);
        for (std::size_t worker = 1; worker < workers; ++worker)
        {
            m_slots[worker].job = job;
            m_slots[worker].now = state::offered;
        }
        if (m_sleepers != 0)
            wake_sleepers();

        work(job, 0, 0);
        for (std::size_t worker = 1; worker < workers; ++worker)
        {
            slot& s = m_slots[worker];
            if (s.now == state::offered && s.take_offer(state::idle))
                work(job, worker, 0);
            for (unsigned spins = 0; s.now != state::idle; ++spins)
                relax(spins);
        }
        if (m_error)
            std::rethrow_exception(std::exchange(m_error, nullptr));
    }

    void work(const loop& job, std::size_t task, std::size_t worker)
    {
        BOOST_TRY
        {
            do
                job.call(job.body, task, worker);
            while (job.tasks > size()
                && (task = m_spare_tasks.next++) < job.tasks);
        }
        BOOST_CATCH(...)
        {
            m_spare_tasks.next = job.tasks;
            const std::lock_guard< std::mutex > lock(m_mutex);
            if (!m_error)
                m_error = std::current_exception();
        }
        BOOST_CATCH_END
    }

    void serve(std::size_t worker)
    {
        slot& own = m_slots[worker];
        const auto called = [&own] { return own.now != state::idle; };
        for (unsigned spins = 0; own.now != state::closed; ++spins)
        {
            if (called())
            {
                spins = 0;
                if (!own.take_offer(state::busy))
                    continue;
                work(own.job, worker, worker);
                own.now.store(state::idle, std::memory_order_release);
            }
            else if (spins < spins_before_sleep)
                relax(spins);
            else
            {
                std::unique_lock< std::mutex > lock(m_mutex);
                ++m_sleepers;
                m_wake.wait(lock, called);
                --m_sleepers;
                spins = 0;
            }
        }
    }

    void wake_sleepers()
    {
        const std::lock_guard< std::mutex > lock(m_mutex);
        m_wake.notify_all();
    }

    static void relax(unsigned spins)
    {
        if (spins >= spins_before_yield)
            std::this_thread::yield();
    }

    /// A worker then waits for an eighth of its share at most.
    static constexpr std::size_t tasks_per_worker = 8;
    /// Turns of an idle loop: longer than the serial part of a usual round.
    static constexpr unsigned spins_before_yield = 1 << 17;
    static constexpr unsigned spins_before_sleep = spins_before_yield + 2000;

    std::vector< slot > m_slots;
    std::vector< std::thread > m_threads;
    bool m_may_start = true;
    std::exception_ptr m_error;
    std::atomic< std::size_t > m_sleepers { 0 };
    std::mutex m_mutex;
    std::condition_variable m_wake;

    /// The tasks past each worker's first.
    struct
    {
        cache_line_gap before;
        std::atomic< std::size_t > next { 0 };
        cache_line_gap after;
    } m_spare_tasks;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
