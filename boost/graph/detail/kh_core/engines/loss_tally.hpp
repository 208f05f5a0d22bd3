// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LOSS_TALLY_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LOSS_TALLY_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/graph/keep_if.hpp>
#include <boost/graph/detail/kh_core/machine/work_meter.hpp>
#include <algorithm>
#include <utility>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Sums what the ball of each vertex loses in one round. Add the losses, pack()
/// them, and then read losers() and packed().
class loss_tally : cache_line_gap
{
public:
    static constexpr std::size_t most_groups = 16;

    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_sum), decltype(m_met), decltype(m_losers),
            decltype(m_packed) >(n);
    }

    explicit loss_tally(vertex_id n)
    : m_sum(n),
      m_met(std::size_t(n) + 1),
      m_losers(std::size_t(n) + 1),
      m_packed(n)
    {
    }

    /// How many vertices have lost anything since the last pack().
    std::size_t size() const { return m_size; }

    /// The i-th vertex loses amount(i), which is not 0. Unless `is_exact`, it
    /// loses at most that.
    template < class Amount >
    void add_each(
        vertex_range vertices, const Amount& amount, bool is_exact = true)
    {
        const degree_type mark = is_exact ? 0 : rough;
        degree_type* const sum = m_sum.data();
        const vertex_id* const end = keep_if(vertices, m_met.data() + m_size,
            [&](std::size_t i, vertex_id v)
            {
                const degree_type old = sum[v];
                sum[v] = (std::min)(amount_of(old) + amount(i),
                             degree_type(max_vertices))
                    | (old & rough) | mark;
                return old == 0;
            });
        m_size = std::size_t(end - m_met.data());
    }

    void add(vertex_id v, degree_type amount)
    {
        add_each({ &v, &v + 1 }, [amount](std::size_t) { return amount; });
    }

    /// Moves the sums into lists, and starts anew. There are `groups` lists, a
    /// power of two. Vertices whose values share a cache line are in the same
    /// one, so that each thread can take a list.
    void pack(std::size_t groups = 1)
    {
        const vertex_range met(
            m_met.data(), m_met.data() + std::exchange(m_size, 0));
        const auto group_of
            = [groups](vertex_id v) { return v / 64 & (groups - 1); };
        std::fill_n(m_end, groups, 0);
        for (vertex_id v : met)
            ++m_end[group_of(v)];
        for (std::size_t group = 0, start = 0; group < groups; ++group)
        {
            m_start[group] = start;
            start += std::exchange(m_end[group], start);
        }
        for (vertex_id v : met)
            m_losers.data()[m_end[group_of(v)]++] = v;
        for (std::size_t i = 0; i < met.size(); ++i)
            m_packed.data()[i] = std::exchange(m_sum[m_losers.data()[i]], 0);
    }

    vertex_range losers(std::size_t group = 0) const
    {
        return { m_losers.data() + m_start[group],
            m_losers.data() + m_end[group] };
    }

    /// For each of those losers, a word that amount_of() and is_exact() can
    /// read.
    const degree_type* packed(std::size_t group = 0) const
    {
        return m_packed.data() + m_start[group];
    }

    static degree_type amount_of(degree_type packed) { return packed & ~rough; }
    static bool is_exact(degree_type packed) { return packed < rough; }

    /// Replaces losers(group) in place. filter(first) writes the new list from
    /// `first` on, and returns its end.
    template < class Filter >
    void filter(std::size_t group, const Filter& filter)
    {
        m_end[group] = std::size_t(
            filter(m_losers.data() + m_start[group]) - m_losers.data());
    }

private:
    /// Marks a sum that is only an upper bound.
    static constexpr degree_type rough = degree_type(1) << 31;

    big_vector< degree_type > m_sum;
    raw_array< vertex_id > m_met;
    std::size_t m_size = 0;

    raw_array< vertex_id > m_losers;
    raw_array< degree_type > m_packed;
    std::size_t m_start[most_groups] = {};
    std::size_t m_end[most_groups] = {};
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
