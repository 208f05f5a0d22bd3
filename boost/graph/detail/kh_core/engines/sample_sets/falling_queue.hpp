// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_FALLING_QUEUE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_FALLING_QUEUE_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <algorithm>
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

/// Vertices with values that only fall, as a wide tree of minima. Values fall
/// far more often than vertices leave, and that moves nothing here, where a
/// heap or buckets would relink a vertex each time.
class falling_queue
{
public:
    /// Each tier is `fan_out` times shorter than the one before.
    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_tiers)::value_type >(n + n / (fan_out - 1));
    }

    /// The value of a vertex that is not in the queue.
    static constexpr degree_type absent = 0xffffffff;

    explicit falling_queue(vertex_id n)
    {
        std::size_t nodes = (std::max)(n, vertex_id(1));
        do
        {
            nodes = (nodes + fan_out - 1) / fan_out;
            m_tiers.emplace_back(nodes * fan_out, degree_type(absent));
        } while (nodes > 1);
    }

    degree_type value(vertex_id v) const { return m_tiers[0][v]; }

    degree_type least() const { return least_in(m_tiers.size() - 1, 0); }

    /// Puts v in the queue, unless it is there with a smaller value.
    void lower(vertex_id v, degree_type value)
    {
        for (std::vector< degree_type >& tier : m_tiers)
        {
            if (tier[v] <= value)
                return;
            tier[v] = value;
            v /= fan_out;
        }
    }

    void erase(vertex_id v)
    {
        degree_type least = absent;
        for (std::size_t i = 0; i < m_tiers.size() && m_tiers[i][v] != least;
             ++i)
        {
            m_tiers[i][v] = least;
            v /= fan_out;
            least = least_in(i, v);
        }
    }

    /// Removes each vertex whose value is at most `limit`, which is under
    /// `absent`, and calls take(vertex, value).
    template < class Take > void take_up_to(degree_type limit, Take take)
    {
        take_from(m_tiers.size() - 1, 0, limit, take);
    }

private:
    static constexpr std::uint32_t fan_out = 16;

    degree_type least_in(std::size_t tier, vertex_id group) const
    {
        const degree_type* values
            = &m_tiers[tier][std::size_t(group) * fan_out];
        degree_type least = absent;
        for (std::uint32_t i = 0; i < fan_out; ++i)
            least = (std::min)(least, values[i]);
        return least;
    }

    template < class Take >
    void take_from(
        std::size_t tier, vertex_id group, degree_type limit, Take& take)
    {
        for (vertex_id i = group * fan_out; i < (group + 1) * fan_out; ++i)
        {
            degree_type& value = m_tiers[tier][i];
            if (value > limit)
                continue;
            if (tier == 0)
                take(i, value);
            else
                take_from(tier - 1, i, limit, take);
            value = tier == 0 ? absent : least_in(tier - 1, i);
        }
    }

    /// The values, then the minima of their groups, and so on.
    std::vector< std::vector< degree_type > > m_tiers;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
