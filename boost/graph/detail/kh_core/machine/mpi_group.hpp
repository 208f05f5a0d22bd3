// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_MPI_GROUP_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_MPI_GROUP_HPP

#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/mpi/collectives/all_gather.hpp>
#include <boost/mpi/collectives/broadcast.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/datatype.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/mpi/exception.hpp>
#include <boost/throw_exception.hpp>
#include <algorithm>
#include <cstdint>
#include <limits>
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

/// The processes of a Boost.MPI communicator.
class mpi_group final : public process_group
{
public:
    explicit mpi_group(const mpi::communicator& comm)
    : m_comm(comm),
      m_number(static_cast< std::size_t >(comm.rank())),
      m_size(static_cast< std::size_t >(comm.size()))
    {
    }

    std::size_t number() const override { return m_number; }
    std::size_t size() const override { return m_size; }

    void sum(std::uint32_t* values, std::size_t count) const override
    {
        reduce(values, count, MPI_SUM);
    }

    void sum(std::uint64_t* values, std::size_t count) const override
    {
        reduce(values, count, MPI_SUM);
    }

    void unite(std::uint64_t* words, std::size_t count) const override
    {
        reduce(words, count, MPI_BOR);
    }

    /// Short lists, which most are, travel together with the lengths. Each long
    /// one is then broadcast.
    void join(message& list) const override
    {
        std::uint32_t parcel[parcel_words]
            = { static_cast< std::uint32_t >(mpi_count(list.size())) };
        if (list.size() < parcel_words)
            std::copy(list.begin(), list.end(), parcel + 1);
        m_parcels.resize(parcel_words * m_size);
        mpi::all_gather(m_comm, parcel, int(parcel_words), m_parcels.data());

        for (std::size_t sender = 0; sender < m_size; ++sender)
        {
            const std::uint32_t* const sent = &m_parcels[sender * parcel_words];
            const std::size_t length = sent[0],
                              first = sender == m_number ? 0 : list.size();
            if (sender != m_number)
                list.resize(first + length);
            if (length < parcel_words)
                std::copy_n(sent + 1, length, list.data() + first);
            else
                mpi::broadcast(
                    m_comm, list.data() + first, int(length), int(sender));
        }
    }

    bool allows_threads() const override
    {
        return mpi::environment::thread_level() >= mpi::threading::funneled;
    }

    std::uint64_t least(std::uint64_t value) const override
    {
        // Not by MPI_MIN: Open MPI 4.1 compares unsigned values as signed.
        std::vector< std::uint64_t > all(m_size);
        mpi::all_gather(m_comm, value, all.data());
        return *std::min_element(all.begin(), all.end());
    }

private:
    /// The words that travel with the length of a message. That is enough for
    /// most rounds of an exact peel.
    static constexpr std::size_t parcel_words = 64;

    static int mpi_count(std::size_t count)
    {
        if (count > std::size_t((std::numeric_limits< int >::max)()))
            BOOST_THROW_EXCEPTION(
                std::length_error("a message is too long for MPI"));
        return static_cast< int >(count);
    }

    /// Boost.MPI's own all_reduce() in place binds a reference to MPI_IN_PLACE,
    /// which is undefined behaviour.
    template < class T >
    void reduce(T* values, std::size_t count, MPI_Op operation) const
    {
        if (count == 0)
            return;
        const int status = MPI_Allreduce(MPI_IN_PLACE, values, mpi_count(count),
            mpi::get_mpi_datatype(*values), operation, m_comm);
        if (status != MPI_SUCCESS)
            BOOST_THROW_EXCEPTION(mpi::exception("MPI_Allreduce", status));
    }

    mpi::communicator m_comm;
    std::size_t m_number;
    std::size_t m_size;

    /// Kept between joins, of which a peel has tens of thousands.
    mutable message m_parcels;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
