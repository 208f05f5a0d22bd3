// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SAMPLE_SETS_UNION_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SAMPLE_SETS_UNION_HPP

#include <boost/graph/detail/kh_core/sample_sets_table.hpp>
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

/// The work of the paper's Compute: unites samples in a dense array of
/// counters, in place of merging lists, and finds the threshold.
class sample_union
{
public:
    static constexpr std::uint64_t bytes_per_vertex = 13;

    sample_union(const ranked_graph& g, degree_type sample_size)
    : m_graph(g),
      m_sample_size(sample_size),
      m_count(g.size()),
      m_members(std::size_t(g.size()) + 1),
      m_starts(counter_table::slots_for(g.size()))
    {
    }

    /// The most members that B and D hold together.
    static std::uint64_t most_kept(degree_type sample_size)
    {
        return 2 * std::uint64_t(sample_size);
    }

    /// Starts an empty union of samples whose largest threshold is `least`.
    void start(unsigned least)
    {
        for (member_id u : members())
            m_count[u] = 0;
        m_size = 0;
        m_threshold = least;
        m_end = m_graph.rank_end(least);
    }

    void add(member_id u)
    {
        if (u < m_end && m_count[u]++ == 0)
            m_members[m_size++] = u;
    }

    /// Returns the number of slots read.
    std::size_t add(const counter_table& sample)
    {
        degree_type* count = m_count.data();
        member_id* next = m_members.data() + m_size;
        const std::size_t slots = sample.scan(m_end,
            [count, &next](member_id u, bool held)
            {
                const degree_type before = count[u];
                count[u] = before + held;
                *next = u;
                next += before < degree_type(held);
            });
        m_size = std::size_t(next - m_members.data());
        // A threshold that rises early spares most of the later samples.
        if (m_size > 2 * most_kept(m_sample_size))
            trim();
        return slots;
    }

    /// Raises the threshold until at most M members reach it, and keeps only
    /// those and the next rank down. The accessors below hold after this.
    void trim()
    {
        keep_under(m_end);
        while ((m_sampled = count_under(m_graph.rank_end(m_threshold)))
            > m_sample_size)
            ++m_threshold;
        if (m_threshold > 0 && m_graph.rank_end(m_threshold - 1) < m_end)
            keep_under(m_graph.rank_end(m_threshold - 1));
        if (m_size > most_kept(m_sample_size))
        {
            member_id* first = m_members.data();
            member_id* cut = first + most_kept(m_sample_size);
            std::nth_element(first, cut, first + m_size);
            keep_under(*cut);
        }
    }

    unsigned threshold() const { return m_threshold; }

    /// The sizes of B and of D.
    degree_type sampled() const { return m_sampled; }
    degree_type spare() const { return degree_type(m_size - m_sampled); }

    /// For a union of at most `parts` sets.
    std::uint64_t table_bytes(degree_type parts) const
    {
        return counter_table::bytes_for(m_size, m_end, parts);
    }

    counter_table table(degree_type parts)
    {
        return { members(), m_end, m_count.data(), parts, m_starts.data() };
    }

private:
    member_range members() const
    {
        return { m_members.data(), m_members.data() + m_size };
    }

    degree_type count_under(member_id end) const
    {
        degree_type count = 0;
        for (member_id u : members())
            count += u < end;
        return count;
    }

    /// Also drops deleted vertices, which tables go on listing.
    void keep_under(member_id end)
    {
        std::size_t kept = 0;
        for (member_id u : members())
        {
            const degree_type keep = (u < end) & m_graph.has_member(u);
            m_count[u] *= keep;
            m_members[kept] = u;
            kept += keep;
        }
        m_size = kept;
        m_end = end;
    }

    const ranked_graph& m_graph;
    degree_type m_sample_size;
    /// Zero for all but the members.
    std::vector< degree_type > m_count;
    std::vector< member_id > m_members;
    std::vector< std::uint32_t > m_starts;
    std::size_t m_size = 0;
    degree_type m_sampled = 0;
    unsigned m_threshold = 0;
    /// The union is complete for the ids under this.
    member_id m_end = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
