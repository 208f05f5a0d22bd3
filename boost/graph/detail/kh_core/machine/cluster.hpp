// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_CLUSTER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_CLUSTER_HPP

#include <cstddef>
#include <cstdint>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// The processes that share one call. All of them run the same peeling loop
/// and reach these operations together, on the calling thread. This base class
/// is the cluster of one.
class cluster
{
public:
    cluster() = default;
    cluster(const cluster&) = delete;
    cluster& operator=(const cluster&) = delete;
    virtual ~cluster() = default;

    virtual std::size_t rank() const { return 0; }
    virtual std::size_t size() const { return 1; }

    /// Tasks are dealt out in turn. How many of them this process takes.
    std::size_t own_share(std::size_t tasks) const
    {
        return (tasks + size() - 1 - rank()) / size();
    }

    /// The least value of any process.
    virtual std::uint64_t least(std::uint64_t value) const { return value; }

    /// Replaces each value by its sum over all processes.
    virtual void sum(std::vector< std::uint32_t >&) const { }
    virtual void sum(std::vector< std::uint64_t >&) const { }

    /// Replaces the values by those of all processes, in the order of rank.
    virtual void gather(std::vector< std::uint32_t >&) const { }

    /// gather() and sum() in one exchange.
    virtual void gather_and_sum(
        std::vector< std::uint32_t >&, std::vector< std::uint32_t >&) const
    {
    }
};

inline const cluster& single_process()
{
    static const cluster alone {};
    return alone;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
