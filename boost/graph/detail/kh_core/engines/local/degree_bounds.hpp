// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DEGREE_BOUNDS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DEGREE_BOUNDS_HPP

#include <boost/graph/detail/kh_core/graph/folded_graph.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <algorithm>
#include <cstdint>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Lower bounds on h-degrees, which tell who is due for a count as they fall
/// and the limit rises.
///
/// Most are far above the limit. For a new limit only those under a horizon a
/// little above it are looked at, and all only when it reaches the horizon.
class degree_bounds
{
public:
    explicit degree_bounds(vertex_id n)
    : m_bound(n, degree_type(unwatched)),
      m_is_near(n),
      m_crossed(2 * std::size_t(n) + 1)
    {
        m_awake.reserve(n);
        m_near.reserve(n);
        m_due.reserve(n);
    }

    /// Vertices. From here on, sorting them costs less than it saves in cache.
    static constexpr std::size_t least_due_to_sort = 128;

    /// In rising order if they are many, and else as the charges came.
    const big_vector< vertex_id >& due()
    {
        if (m_due.size() >= least_due_to_sort
            && !std::is_sorted(m_due.begin(), m_due.end()))
            sort_many_ids(m_due, m_crossed.data());
        return m_due;
    }

    /// No bound is under this, unless some were charged since raise_limit().
    degree_type least() const { return m_least; }

    /// Adds a vertex, which is due at once.
    void wake(vertex_id v)
    {
        m_awake.push_back(v);
        make_due(v);
    }

    void raise_limit(degree_type limit, const vertex_flags& alive)
    {
        m_limit = limit;
        if (limit >= m_horizon)
            move_horizon(alive);
        m_least = m_horizon;
        std::size_t kept = 0;
        for (vertex_id v : m_near)
        {
            if (m_bound[v] <= limit)
                make_due(v);
            m_least = (std::min)(m_least, m_bound[v]);
            m_is_near[v] = m_bound[v] < m_horizon;
            m_near[kept] = v;
            kept += m_is_near[v];
        }
        m_near.resize(kept);
    }

    /// The i-th loses loss(i). A due vertex keeps its losses until end_round().
    template < class Loss > void charge(vertex_range vertices, const Loss& loss)
    {
        degree_type* const bounds = m_bound.data();
        vertex_id* const crossed = m_crossed.data();
        const degree_type limit = m_limit;
        const degree_type horizon = m_horizon;
        std::size_t count = m_crossed_count;
        for (std::size_t i = 0; i < vertices.size(); ++i)
        {
            prefetch(bounds + look_ahead(vertices, i, 2 * prefetch_distance));
            const vertex_id v = vertices.begin()[i];
            const degree_type old = bounds[v];
            const degree_type now = old - (std::min)(old & value_bits, loss(i));
            bounds[v] = now;
            crossed[count] = v;
            // Unsigned, t - now < old - now means now <= t < old.
            count
                += (limit - now < old - now) | (horizon - 1 - now < old - now);
        }
        m_crossed_count = count;
    }

    /// Takes the degrees that the due vertices had before the round's charges.
    /// Those at or under the limit are dropped.
    void end_round(const big_vector< degree_type >& counted)
    {
        for (std::size_t i = 0; i < m_due.size(); ++i)
        {
            if (counted[i] <= m_limit)
                continue;
            const vertex_id v = m_due[i];
            m_bound[v]
                = counted[i] - (std::min)(counted[i], unwatched - m_bound[v]);
            m_least = (std::min)(m_least, m_bound[v]);
            m_crossed.data()[m_crossed_count++] = v;
        }
        m_due.clear();
        for (std::size_t i = 0; i < m_crossed_count; ++i)
        {
            const vertex_id v = m_crossed.data()[i];
            if (m_bound[v] <= m_limit)
                make_due(v);
            else
                note_if_near(v);
        }
        m_crossed_count = 0;
    }

    void prefetch_bound(vertex_id v) const { prefetch(&m_bound[v]); }

private:
    /// A dormant, due or deleted vertex has this less its losses, which never
    /// reach the top bit.
    static constexpr degree_type unwatched = ~degree_type(0);
    static constexpr degree_type value_bits = unwatched >> 1;
    /// The horizon is one part in this many above the limit: a balance
    /// between the two kinds of scan, not tuned.
    static constexpr degree_type horizon_divisor = 8;

    void make_due(vertex_id v)
    {
        m_bound[v] = unwatched;
        m_due.push_back(v);
    }

    void note_if_near(vertex_id v)
    {
        if (m_bound[v] >= m_horizon || m_is_near[v])
            return;
        m_is_near[v] = 1;
        m_near.push_back(v);
    }

    void move_horizon(const vertex_flags& alive)
    {
        m_horizon = (std::min)(
            m_limit + m_limit / horizon_divisor + 1, degree_type(value_bits));
        std::size_t kept = 0;
        for (vertex_id v : m_awake)
        {
            note_if_near(v);
            m_awake[kept] = v;
            kept += alive[v];
        }
        m_awake.resize(kept);
    }

    big_vector< degree_type > m_bound;
    degree_type m_limit = 0;
    degree_type m_horizon = 0;
    degree_type m_least = 0;
    /// All that are awake, and some that are deleted.
    big_vector< vertex_id > m_awake;
    /// All that are under the horizon, and some that were.
    big_vector< vertex_id > m_near;
    vertex_flags m_is_near;
    /// Those that the round's charges took past the horizon or to the limit.
    raw_array< vertex_id > m_crossed;
    std::size_t m_crossed_count = 0;
    big_vector< vertex_id > m_due;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
