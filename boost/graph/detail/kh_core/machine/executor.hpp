// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_EXECUTOR_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_EXECUTOR_HPP

// The one way to share work. An algorithm cuts a loop into numbered pieces, and
// says how their results combine. A piece gets the worker that runs it, to find
// its scratch space and to count its work. The result must not depend on which
// worker that is.
//
// Every process runs the whole algorithm, and holds the same state between
// loops. for_each() deals pieces to the threads of each process, so all
// processes do the same work. share() deals them to the processes as well. Each
// then has the results of its own pieces only, until add_up(), unite() or
// join() brings in the rest. With one process, those cost nothing.

#include <boost/core/no_exceptions_support.hpp>
#include <boost/graph/detail/kh_core/machine/config.hpp>
#include <boost/graph/detail/kh_core/machine/work_meter.hpp>
#include <boost/graph/kh_core_options.hpp>
#include <boost/optional/optional.hpp>
#include <boost/throw_exception.hpp>
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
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

/// What one process tells the others.
using message = std::vector< std::uint32_t >;

/// The processes that share one call. All of them run the same peeling loop and
/// reach these operations together, on the calling thread. This base class is a
/// process on its own.
class process_group
{
public:
    process_group() = default;
    process_group(const process_group&) = delete;
    process_group& operator=(const process_group&) = delete;
    virtual ~process_group() = default;

    /// This process's number, from 0 to under size().
    virtual std::size_t number() const { return 0; }
    virtual std::size_t size() const { return 1; }

    /// Whether this process may start threads.
    virtual bool allows_threads() const { return true; }

    /// The least value of any process.
    virtual std::uint64_t least(std::uint64_t value) const { return value; }

    /// Replaces each value by its sum over all processes.
    virtual void sum(std::uint32_t* /* values */, std::size_t /* count */) const
    {
    }
    virtual void sum(std::uint64_t* /* values */, std::size_t /* count */) const
    {
    }

    /// Sets each bit that is set on any process.
    virtual void unite(
        std::uint64_t* /* words */, std::size_t /* count */) const
    {
    }

    /// Appends the lists of the other processes.
    virtual void join(message& /* list */) const { }
};

inline const process_group& single_process()
{
    static const process_group alone {};
    return alone;
}

/// Returns step(), which must not communicate. If it throws on any process it
/// throws on all, so that none is left waiting for the one that has gone.
template < class Step >
auto succeed_together(const process_group& processes, const Step& step)
{
    optional< decltype(step()) > result;
    BOOST_TRY { result.emplace(step()); }
    BOOST_CATCH(...)
    {
        processes.least(0);
        BOOST_RETHROW
    }
    BOOST_CATCH_END
    if (processes.least(1) == 0)
        BOOST_THROW_EXCEPTION(std::invalid_argument(
            "another rank could not start with its graph and arguments"));
    return std::move(*result);
}

/// The fewest reads from memory that are worth a task. They take a few
/// microseconds, and handing a task to another core takes a third of a
/// microsecond.
constexpr std::size_t least_steps_per_task = 4096;

/// The number of threads that the options allow.
BOOST_GRAPH_KH_CORE_DECL std::size_t thread_count(
    const kh_core_options& options);

/// call(body, task, worker) for each task under `tasks`, on the first
/// `workers`.
struct parallel_loop
{
    std::size_t tasks;
    std::size_t workers;
    const void* body;
    void (*call)(const void*, std::size_t, worker&);
};

/// A handle on the threads, the processes and the meter of one call. Copies
/// share them. Only the calling thread may use it, and not from inside a piece.
class executor
{
public:
    /// What a worker holds beside its arrays: the objects that own them, their
    /// padding, and short lists.
    static constexpr std::uint64_t small_worker_bytes = 8 << 10;

    BOOST_GRAPH_KH_CORE_DECL explicit executor(std::size_t threads = 1,
        kh_core_monitor* monitor = nullptr,
        const process_group& processes = single_process(),
        simd_level simd = best_simd_level());

    work_meter& meter() const { return *m_meter; }
    worker& caller() const { return meter().caller(); }

    /// The number of threads in each process.
    std::size_t workers() const { return m_workers; }
    std::size_t processes() const { return m_processes->size(); }
    std::size_t all_workers() const { return workers() * processes(); }

    /// For the few steps that are about the processes themselves.
    const process_group& group() const { return *m_processes; }

    /// This executor, limited to that many workers, but at least one.
    executor at_most(std::uint64_t workers) const
    {
        executor fewer = *this;
        if (workers < m_workers)
            fewer.m_workers = (std::max)(std::size_t(workers), std::size_t(1));
        return fewer;
    }

    /// This executor, limited to the workers that fit in `room` bytes, but at
    /// least one. bytes(workers) is what the arrays of that many take.
    executor within(std::uint64_t room,
        const std::function< std::uint64_t(std::size_t) >& bytes) const
    {
        std::size_t workers = m_workers;
        while (
            workers > 1 && bytes(workers) + workers * small_worker_bytes > room)
            --workers;
        return at_most(workers);
    }

    /// The same, where the arrays of each worker take `each` bytes.
    executor within(std::uint64_t room, std::uint64_t each) const
    {
        return at_most(room / (each + small_worker_bytes));
    }

    /// This executor without the other processes, so that each does all the
    /// work itself.
    executor unshared() const
    {
        executor alone = *this;
        alone.m_processes = &single_process();
        return alone;
    }

    /// Enough pieces for uneven ones to even out.
    std::size_t even_pieces() const
    {
        return m_workers == 1 ? 1 : pieces_per_worker * m_workers;
    }

    /// How many of `count` steps to put in a piece, if `least` are worth one.
    std::size_t piece_size(std::size_t count, std::size_t least) const
    {
        const std::size_t even = count / (pieces_per_worker * all_workers());
        return (std::max)(least, (std::min)(even + 1, longest_piece * least));
    }

    /// Calls body(piece, worker) for each piece under `pieces`.
    template < class Body >
    void for_each(std::size_t pieces, const Body& body) const
    {
        run({ pieces, (std::min)(m_workers, pieces), &body,
            [](const void* erased, std::size_t piece, worker& own)
            { (*static_cast< const Body* >(erased))(piece, own); } });
    }

    /// Calls body(first, last, worker) on pieces of [0, count).
    template < class Body >
    void for_each_run(
        std::size_t count, std::size_t least, const Body& body) const
    {
        const std::size_t size = piece_size(count, least);
        for_each((count + size - 1) / size,
            [&body, count, size](std::size_t piece, worker& own) {
                body(piece * size, (std::min)(count, (piece + 1) * size), own);
            });
    }

    /// As for_each(), but each piece runs in one process only. A number always
    /// goes to the same process, so a piece may leave state there.
    template < class Body >
    void share(std::size_t pieces, const Body& body) const
    {
        const std::size_t number = m_processes->number(), count = processes();
        apart(
            [&]
            {
                this->for_each((pieces + count - 1 - number) / count,
                    [&](std::size_t i, worker& own)
                    { body(i * count + number, own); });
            });
    }

    /// Calls visit(piece) for the pieces that share() gives to this process.
    template < class Visit >
    void for_own(std::size_t pieces, const Visit& visit) const
    {
        for (std::size_t piece = m_processes->number(); piece < pieces;
             piece += processes())
            visit(piece);
    }

    /// For pieces that are too few for the threads. Each process calls
    /// body(first, last) on its own run of [0, pieces), which is always the
    /// same and may be empty. The body may use for_each().
    template < class Body >
    void split(std::size_t pieces, const Body& body) const
    {
        const std::size_t number = m_processes->number(), count = processes();
        apart([&]
            { body(pieces * number / count, pieces * (number + 1) / count); });
    }

    /// Each value becomes its sum over the processes.
    template < class Values > void add_up(Values& values) const
    {
        m_processes->sum(values.data(), values.size());
    }

    /// Each bit is set if it is set in any process.
    template < class Words > void unite(Words& words) const
    {
        m_processes->unite(words.data(), words.size());
    }

    /// Appends the lists of the other processes.
    void join(message& list) const { m_processes->join(list); }

private:
    /// With this many pieces each, a worker that finishes first waits for about
    /// an eighth of its own work at most.
    static constexpr std::size_t pieces_per_worker = 8;
    /// A piece is at most this many times its least size. Longer ones would
    /// save no time.
    static constexpr std::size_t longest_piece = 16;

    /// The meter and the threads (worker_pool.ipp).
    struct team;

    BOOST_GRAPH_KH_CORE_DECL void run(const parallel_loop& job) const;

    /// Runs a step in which the processes do different work. Every meter then
    /// gets the work of all, so that all go on to choose alike.
    template < class Step > void apart(const Step& step) const
    {
        const ticks spent = meter().spent(), done = meter().done();
        step();
        if (processes() == 1)
            return;
        const ticks own[] = { meter().spent() - spent, meter().done() - done };
        ticks all[] = { own[0], own[1] };
        m_processes->sum(all, 2);
        meter().add(all[0] - own[0], all[1] - own[1]);
    }

    std::shared_ptr< team > m_team;
    work_meter* m_meter;
    const process_group* m_processes;
    std::size_t m_workers;
};

/// One T for each worker, which is made when that worker first asks for it.
template < class T > class per_worker
{
public:
    explicit per_worker(const executor& on) : m_slots(on.workers()) { }

    /// The worker's own. Only its first call uses the arguments, to make it.
    template < class... Arguments >
    T& get(const worker& own, Arguments&&... arguments)
    {
        std::unique_ptr< slot >& made = m_slots[own.index()];
        if (!made)
            made = std::make_unique< slot >(
                std::forward< Arguments >(arguments)...);
        return made->value;
    }

    /// Calls visit(value) for each that is made. No worker may be making one.
    template < class Visit > void for_each(const Visit& visit)
    {
        for (const std::unique_ptr< slot >& made : m_slots)
            if (made)
                visit(made->value);
    }

private:
    struct slot
    {
        template < class... Arguments >
        explicit slot(Arguments&&... arguments)
        : value(std::forward< Arguments >(arguments)...)
        {
        }

        cache_line_gap before;
        T value;
        cache_line_gap after;
    };

    std::vector< std::unique_ptr< slot > > m_slots;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#ifndef BOOST_GRAPH_KH_CORE_SEPARATE_COMPILATION
#include <boost/graph/detail/kh_core/machine/worker_pool.ipp>
#endif

#endif
