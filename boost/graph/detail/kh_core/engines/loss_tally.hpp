// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LOSS_TALLY_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LOSS_TALLY_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <algorithm>
#include <cstddef>
#include <utility>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Sums what each vertex loses in one round.
class loss_tally
{
public:
    explicit loss_tally(vertex_id n) : m_sum(n), m_losers(std::size_t(n) + 1)
    {
        m_packed.reserve(n);
    }

    bool empty() const { return m_count == 0; }

    /// `amount` is not 0.
    void add(vertex_range vertices, degree_type amount)
    {
        degree_type* const sum = m_sum.data();
        vertex_id* const losers = m_losers.data();
        std::size_t count = m_count;
        for (vertex_id v : vertices)
        {
            losers[count] = v;
            count += sum[v] == 0;
            sum[v] = (std::min)(sum[v] + amount, degree_type(max_vertices));
        }
        m_count = count;
    }

    void add(vertex_id v, degree_type amount) { add({ &v, &v + 1 }, amount); }

    /// Ends the adding, and lists the sums in the order of losers().
    void pack()
    {
        m_packed.resize(m_count);
        for (std::size_t i = 0; i < m_count; ++i)
            m_packed[i] = std::exchange(m_sum[m_losers[i]], 0);
    }

    vertex_range losers() const
    {
        return { m_losers.data(), m_losers.data() + m_count };
    }

    degree_type packed_amount(std::size_t i) const { return m_packed[i]; }

    void forget_packed()
    {
        m_count = 0;
        m_packed.clear();
    }

    /// After pack(): calls visit(loser, sum) for each, once soon(loser) has had
    /// time to fetch what it needs, and leaves the tally empty.
    template < class Soon, class Visit >
    void drain(const Soon& soon, const Visit& visit)
    {
        const vertex_id* const losers = m_losers.data();
        for (std::size_t i = 0, count = m_count; i < count; ++i)
        {
            soon(losers[(std::min)(i + prefetch_distance, count - 1)]);
            visit(losers[i], m_packed[i]);
        }
        forget_packed();
    }

private:
    big_vector< degree_type > m_sum;
    big_vector< vertex_id > m_losers;
    std::size_t m_count = 0;
    big_vector< degree_type > m_packed;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
