// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WORKER_POOL_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WORKER_POOL_HPP

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// The number of threads that kh_core_options::threads asks for.
inline std::size_t thread_count(std::size_t requested)
{
    const std::size_t most = 256;
    const std::size_t cores
        = (std::max)(std::thread::hardware_concurrency(), 1u);
    return (std::min)(requested == 0 ? cores : requested, most);
}

/// Threads for many short parallel loops. A peeling round can take
/// microseconds, so idle workers spin for a while before they sleep, and the
/// caller never waits for a worker that has not joined the loop.
class worker_pool
{
public:
    /// The calling thread is worker 0 of `workers`.
    explicit worker_pool(std::size_t workers) : m_size(workers) { }
    worker_pool(const worker_pool&) = delete;
    worker_pool& operator=(const worker_pool&) = delete;

    ~worker_pool()
    {
        m_stopping = true;
        wake_sleepers();
        for (std::thread& thread : m_threads)
            thread.join();
    }

    std::size_t size() const { return m_size; }

    /// Calls body(task, worker) for each task under `tasks`. A worker gets its
    /// tasks in rising order. The first exception is rethrown here.
    template < class Body > void for_each(std::size_t tasks, const Body& body)
    {
        if (m_size == 1 || tasks <= 1)
        {
            for (std::size_t task = 0; task < tasks; ++task)
                body(task, std::size_t(0));
            return;
        }
        m_body = &body;
        m_call = [](const void* erased, std::size_t task, std::size_t worker)
        { (*static_cast< const Body* >(erased))(task, worker); };
        run(tasks);
    }

private:
    void run(std::size_t tasks)
    {
        m_threads.reserve(m_size - 1);
        while (m_threads.size() + 1 < m_size)
            m_threads.emplace_back(
                [this, worker = m_threads.size() + 1] { serve(worker); });

        m_tasks = tasks;
        m_next_task.store(1, std::memory_order_relaxed);
        ++m_epoch;
        if (m_sleepers != 0)
            wake_sleepers();
        work(0, 0);
        ++m_epoch;
        for (unsigned spins = 0; m_joined != 0; ++spins)
            relax(spins);

        if (m_error)
        {
            const std::exception_ptr error = m_error;
            m_error = nullptr;
            std::rethrow_exception(error);
        }
    }

    void work(std::size_t task, std::size_t worker)
    {
        try
        {
            for (; task < m_tasks; task = m_next_task++)
                m_call(m_body, task, worker);
        }
        catch (...)
        {
            m_next_task = m_tasks;
            const std::lock_guard< std::mutex > lock(m_mutex);
            if (!m_error)
                m_error = std::current_exception();
        }
    }

    void serve(std::size_t worker)
    {
        std::uint64_t served = 0;
        const auto wanted = [&]
        {
            const std::uint64_t epoch = m_epoch;
            return m_stopping || (epoch % 2 == 1 && epoch != served);
        };
        while (!m_stopping)
        {
            for (unsigned spins = 0; spins < spins_before_sleep && !wanted();
                 ++spins)
                relax(spins);
            if (!wanted())
            {
                std::unique_lock< std::mutex > lock(m_mutex);
                ++m_sleepers;
                m_wake.wait(lock, wanted);
                --m_sleepers;
            }
            // Join first: an epoch that is still open then cannot end without
            // us.
            ++m_joined;
            served = m_epoch;
            if (served % 2 == 1)
                work(m_next_task++, worker);
            --m_joined;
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

    static constexpr unsigned spins_before_yield = 1 << 15;
    static constexpr unsigned spins_before_sleep = spins_before_yield + 2000;

    std::size_t m_size;
    std::vector< std::thread > m_threads;

    // The open loop.
    void (*m_call)(const void*, std::size_t, std::size_t) = nullptr;
    const void* m_body = nullptr;
    std::size_t m_tasks = 0;
    std::atomic< std::size_t > m_next_task { 0 };
    std::exception_ptr m_error;

    /// Odd while a loop is open.
    std::atomic< std::uint64_t > m_epoch { 0 };
    std::atomic< std::size_t > m_joined { 0 };
    std::atomic< std::size_t > m_sleepers { 0 };
    std::atomic< bool > m_stopping { false };
    std::mutex m_mutex;
    std::condition_variable m_wake;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
