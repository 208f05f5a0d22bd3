// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DEGREE_BOUNDS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DEGREE_BOUNDS_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/graph/keep_if.hpp>
#include <boost/graph/detail/kh_core/graph/sorting.hpp>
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

/// A lower bound on the h-degree of each watched vertex, and the list of those
/// that are due: whose bound is at most the limit.
///
/// Most bounds are far above the limit. When the limit rises, only those under
/// a horizon a little above it are looked at, and all only when it gets there.
class degree_bounds
{
public:
    explicit degree_bounds(vertex_id n)
    : m_bound(n, degree_type(unwatched)),
      m_is_exact(n),
      m_is_near(n),
      m_crossed(2 * std::size_t(n) + 1),
      m_new_due(n)
    {
        m_near.reserve(n);
        m_due.reserve(n);
    }

    degree_type operator[](vertex_id v) const { return m_bound[v]; }

    /// Whether the bound is the degree itself.
    bool is_exact(vertex_id v) const { return m_is_exact[v]; }

    /// In rising order.
    vertex_range due()
    {
        m_new_due.move_to(m_due);
        return range_of(m_due);
    }

    /// After a round without charges, no bound is under this.
    degree_type least() const { return m_least; }

    std::uint64_t watched() const { return m_watched; }

    /// Starts with the bound 0, so v is due, unless it is watched already.
    void watch(vertex_id v)
    {
        if (m_bound[v] <= value_bits)
            return;
        ++m_watched;
        m_bound[v] = 0;
        m_new_due.insert(v);
    }

    /// For a due vertex, or to raise a bound. Threads may set different
    /// vertices at once.
    void set(vertex_id v, degree_type bound, bool is_exact)
    {
        m_bound[v] = bound;
        m_is_exact[v] = is_exact;
    }

    /// Ends the watch of a due vertex.
    void drop(vertex_id v)
    {
        m_bound[v] = unwatched;
        --m_watched;
    }

    /// Once every due vertex is dropped or above the limit.
    void clear_due()
    {
        for (vertex_id v : due())
        {
            m_least = (std::min)(m_least, m_bound[v]);
            note_if_near(v);
        }
        m_due.clear();
    }

    /// The i-th loses loss(i), or else at most that.
    template < class Loss >
    void charge(vertex_range vertices, const Loss& loss, bool is_exact)
    {
        degree_type* const bounds = m_bound.data();
        vertex_id* const crossed = m_crossed.data();
        const degree_type limit = m_limit, last_near = m_horizon - 1;
        const auto crosses = [&](std::size_t i, vertex_id v)
        {
            const degree_type old = bounds[v];
            const degree_type lost = (std::min)(old & value_bits, loss(i));
            const degree_type now = bounds[v] = old - lost;
            // Unsigned, t - now < lost means now <= t < old.
            return (limit - now < lost) | (last_near - now < lost);
        };
        const vertex_id* const end
            = keep_if(vertices, crossed + m_crossed_count, crosses);
        m_crossed_count = std::size_t(end - crossed);
        if (!is_exact)
            for (vertex_id v : vertices)
                doubt(v);
    }

    /// The bound of v may be under its degree.
    void doubt(vertex_id v) { m_is_exact[v] = 0; }

    /// After a round's charges: lists those that they have made due.
    void end_round()
    {
        for (std::size_t i = 0; i < m_crossed_count; ++i)
        {
            const vertex_id v = m_crossed.data()[i];
            if (m_bound[v] > m_limit)
                note_if_near(v);
            else
                m_new_due.insert(v);
        }
        m_crossed_count = 0;
    }

    /// In place of the end of a round: every bound falls to 0.
    void forget()
    {
        m_crossed_count = 0;
        std::fill(m_is_exact.begin(), m_is_exact.end(), 0);
        for (vertex_id v = 0; v < m_bound.size(); ++v)
            if (m_bound[v] <= value_bits)
            {
                m_bound[v] = 0;
                m_new_due.insert(v);
            }
    }

    void raise_limit(degree_type limit)
    {
        if (limit >= m_horizon)
        {
            m_horizon
                = (std::min)(limit + limit / horizon_divisor + 1, +value_bits);
            for (vertex_id v = 0, n = vertex_id(m_bound.size()); v < n; ++v)
                note_if_near(v);
        }
        m_least = m_horizon;
        std::size_t kept = 0;
        for (vertex_id v : m_near)
        {
            const degree_type bound = m_bound[v];
            if (bound > limit)
                m_least = (std::min)(m_least, bound);
            else if (bound > m_limit)
                m_new_due.insert(v);
            m_is_near[v] = bound < m_horizon;
            m_near[kept] = v;
            kept += m_is_near[v];
        }
        m_near.resize(kept);
        m_limit = limit;
    }

private:
    /// A vertex that is not watched has this less its losses, which never reach
    /// the top bit.
    static constexpr degree_type unwatched = ~degree_type(0);
    static constexpr degree_type value_bits = unwatched >> 1;
    /// The horizon is one part in this many above the limit: a balance
    /// between the two kinds of scan, not tuned.
    static constexpr degree_type horizon_divisor = 8;

    void note_if_near(vertex_id v)
    {
        if (m_bound[v] >= m_horizon || m_is_near[v])
            return;
        m_is_near[v] = 1;
        m_near.push_back(v);
    }

    big_vector< degree_type > m_bound;
    vertex_flags m_is_exact;
    degree_type m_limit = 0;
    degree_type m_horizon = 0;
    degree_type m_least = 0;
    std::uint64_t m_watched = 0;
    /// All that are under the horizon and not due, and some others.
    big_vector< vertex_id > m_near;
    vertex_flags m_is_near;
    /// Those that the round's charges took past the horizon or to the limit.
    raw_array< vertex_id > m_crossed;
    std::size_t m_crossed_count = 0;
    sorting_set m_new_due;
    big_vector< vertex_id > m_due;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
