// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_PROCESS_GROUP_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_PROCESS_GROUP_HPP

#include <boost/core/no_exceptions_support.hpp>
#include <boost/optional/optional.hpp>
#include <boost/range/iterator_range_core.hpp>
#include <boost/throw_exception.hpp>
#include <cstddef>
#include <cstdint>
#include <functional>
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
using message_view = iterator_range< const std::uint32_t* >;
using message_reader = std::function< void(message_view) >;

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

    /// Calls read() on the message of each other process, one at a time.
    virtual void exchange(const message&, const message_reader&) const { }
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

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
