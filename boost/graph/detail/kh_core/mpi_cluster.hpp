// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_MPI_CLUSTER_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_MPI_CLUSTER_HPP

#include <boost/graph/detail/kh_core/cluster.hpp>
#include <boost/graph/detail/kh_core/request.hpp>
#include <boost/graph/detail/kh_core/worker_pool.hpp>
#include <boost/mpi/collectives/all_gather.hpp>
#include <boost/mpi/collectives/all_gatherv.hpp>
#include <boost/mpi/collectives/all_reduce.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/operations.hpp>
#include <boost/throw_exception.hpp>
#include <algorithm>
#include <cstdint>
#include <functional>
#include <iterator>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

class mpi_cluster final : public cluster
{
public:
    explicit mpi_cluster(const mpi::communicator& comm)
    : m_comm(comm),
      m_rank(static_cast< std::size_t >(comm.rank())),
      m_size(static_cast< std::size_t >(comm.size()))
    {
    }

    std::size_t rank() const override { return m_rank; }
    std::size_t size() const override { return m_size; }

    void sum(std::vector< std::uint32_t >& values) const override
    {
        sum_any(values);
    }
    void sum(std::vector< std::uint64_t >& values) const override
    {
        sum_any(values);
    }

    /// Most lists are short, and travel with their length in one message.
    void gather(std::vector< std::uint32_t >& values) const override
    {
        constexpr std::size_t parcel = 32;
        std::uint32_t own[parcel] = { std::uint32_t(mpi_count(values.size())) };
        if (values.size() < parcel)
            std::copy(values.begin(), values.end(), own + 1);
        std::vector< std::uint32_t > parcels(parcel * m_size);
        mpi::all_gather(m_comm, own, int(parcel), parcels.data());

        std::vector< int > lengths(m_size);
        for (std::size_t r = 0; r < m_size; ++r)
            lengths[r] = mpi_count(parcels[r * parcel]);
        if (*std::max_element(lengths.begin(), lengths.end()) < int(parcel))
        {
            values.clear();
            for (std::size_t r = 0; r < m_size; ++r)
                std::copy_n(&parcels[r * parcel + 1], lengths[r],
                    std::back_inserter(values));
            return;
        }

        // Boost.MPI reads the first value of even an empty list.
        std::vector< std::uint32_t > sent = values;
        sent.push_back(0);
        values.resize(mpi_count(
            std::accumulate(lengths.begin(), lengths.end(), std::size_t(0))));
        mpi::all_gatherv(m_comm, sent.data(), values.data(), lengths);
    }

    /// Makes a request the same on every rank, so that all choose alike: the
    /// least of their resources, and rank 0's random numbers.
    request share(request own) const
    {
        const auto least = [this](std::uint64_t value) {
            return mpi::all_reduce(
                m_comm, value, mpi::minimum< std::uint64_t >());
        };
        own.options.threads = static_cast< std::size_t >(
            least(thread_count(own.options.threads)));
        own.options.memory_limit = least(own.options.memory_limit);
        own.processes = this;
        own.draw_keys = [this, draw = own.draw_keys](std::size_t count)
        {
            // All draw, so that generators that start alike end alike.
            std::vector< sample_key > keys = draw(count);
            if (m_rank != 0)
                std::fill(keys.begin(), keys.end(), 0);
            sum(keys);
            return keys;
        };
        return own;
    }

private:
    static int mpi_count(std::size_t count)
    {
        if (count > std::size_t((std::numeric_limits< int >::max)()))
            BOOST_THROW_EXCEPTION(
                std::length_error("a message is too long for MPI"));
        return static_cast< int >(count);
    }

    template < class T > void sum_any(std::vector< T >& values) const
    {
        if (!values.empty())
            mpi::all_reduce(m_comm, mpi::inplace(values.data()),
                mpi_count(values.size()), std::plus< T >());
    }

    mpi::communicator m_comm;
    std::size_t m_rank;
    std::size_t m_size;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
