// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_CLUB_SEARCH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_CLUB_SEARCH_HPP

// Searches a small graph for a larger club.
//
// The members of a club inside a set reach each other there. So a vertex can go
// if it reaches too few, or misses one that is to stay, and a club has at most
// one of any vertices that all miss each other. Deletions lengthen paths, so
// each is followed by a new count.

#include <boost/graph/detail/kh_core/search/reach_matrix.hpp>
#include <algorithm>
#include <cstdint>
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

class club_search
{
public:
    /// The matrix, and the sets that wait.
    static std::uint64_t bytes(std::uint64_t n)
    {
        return 2 * reach_matrix::bytes(n)
            + n * (2 * sizeof(choice) + 2 * sizeof(bit_block))
            + bytes_of< decltype(m_degree), decltype(m_best) >(n);
    }

    /// Looks for more than `to_beat` vertices, while the budget lasts.
    club_search(const compact_graph& g, std::size_t hops, vertex_id to_beat,
        const work_budget& budget, worker& own)
    : m_size(g.size()),
      m_hops(hops),
      m_reach(g, hops, own),
      m_to_beat(to_beat),
      m_budget(budget),
      m_worker(own)
    {
        if (hops == 1)
            m_reach.fill(vertex_subset(m_size, m_size));
    }

    /// Empty unless a larger club was found.
    const std::vector< vertex_id >& best() const { return m_best; }

    /// Greedy: drops who misses the most, many at a time, until a club is left.
    void dive()
    {
        vertex_subset set(m_size, m_size);
        while (set.size() > m_to_beat && has_budget())
        {
            count_anew(set);
            const degree_type most_missed
                = set.size() - 1 - m_degree[least_reaching(set)];
            if (most_missed == 0)
                return keep(set);
            drop_until(set, most_missed / dive_divisor);
        }
    }

    /// Adds to a club, the first `size` vertices. Only paths through it count,
    /// so no deletion lengthens one, and a single count is enough.
    void grow(vertex_id size)
    {
        const vertex_subset club(m_size, size);
        vertex_subset set(m_size, m_size);
        m_reach.fill(set, club);
        drop_who_misses(club, set);
        m_reach.count(set, m_degree);
        drop_until(set, 0);
        if (set.size() > m_to_beat)
            keep(set);
    }

    /// Tries every club that holds vertex 0. False if the budget ends first.
    bool branch()
    {
        std::vector< choice > waiting
            = { { vertex_subset(m_size, m_size), vertex_subset(m_size, 1) } };
        while (!waiting.empty() && has_budget())
        {
            choice next = std::move(waiting.back());
            waiting.pop_back();
            m_worker.charge(ticks_per_choice);
            if (!narrow(next))
                continue;
            const vertex_id worst = least_reaching(next.allowed);
            if (m_degree[worst] + 1 == next.allowed.size())
            {
                keep(next.allowed);
                continue;
            }
            waiting.push_back(next);
            waiting.back().kept.add(worst);
            next.allowed.drop(worst);
            waiting.push_back(std::move(next));
        }
        return waiting.empty() && has_budget();
    }

private:
    /// A dive counts anew when the most missed has fallen by this factor.
    static constexpr degree_type dive_divisor = 4;
    /// One sweep drops those within one part in this many of the worst.
    static constexpr degree_type sweep_divisor = 32;
    /// In a loop over a set.
    static constexpr std::uint64_t ticks_per_member = 2;
    /// To copy its sets.
    static constexpr std::uint64_t ticks_per_choice = 200;

    struct choice
    {
        vertex_subset allowed;
        vertex_subset kept;
    };

    bool has_budget() const { return !m_budget.is_used_up(); }

    void keep(const vertex_subset& club)
    {
        m_best.clear();
        club.for_each([this](vertex_id v) { m_best.push_back(v); });
        m_to_beat = club.size();
    }

    /// At h = 1, no deletion parts two others.
    void count_anew(const vertex_subset& set)
    {
        if (m_hops > 1)
            m_reach.fill(set);
        m_reach.count(set, m_degree);
    }

    vertex_id least_reaching(const vertex_subset& set)
    {
        std::uint64_t least = ~std::uint64_t(0);
        set.for_each(
            [&](vertex_id v) {
                least = (std::min)(least, std::uint64_t(m_degree[v]) << 32 | v);
            });
        m_worker.charge(ticks_per_member * set.size());
        return static_cast< vertex_id >(least);
    }

    /// Until none misses more than `most`, by the paths of the last count.
    void drop_until(vertex_subset& set, degree_type most)
    {
        // A degree goes on counting those that are dropped.
        const vertex_id others = set.size() - 1;
        while (set.size() > m_to_beat)
        {
            const degree_type missed = others - m_degree[least_reaching(set)];
            if (missed <= most)
                return;
            const degree_type spared
                = (std::max)(most, missed - 1 - missed / sweep_divisor);
            set.for_each(
                [&](vertex_id worst)
                {
                    if (others - m_degree[worst] <= spared)
                        return;
                    m_worker.charge(block_words * blocks_for(m_size)
                        + ticks_per_member * missed);
                    set.drop(worst);
                    set.for_each([this](vertex_id v) { ++m_degree[v]; },
                        m_reach.row(worst));
                });
        }
    }

    void drop_who_misses(const vertex_subset& kept, vertex_subset& set)
    {
        const auto drop = [&set](vertex_id v) { set.drop(v); };
        kept.for_each([&](vertex_id v) { set.for_each(drop, m_reach.row(v)); });
        m_worker.charge((kept.size() + 2) * block_words * blocks_for(m_size));
    }

    /// Drops who cannot be in a larger club. False if there is none.
    bool narrow(choice& c)
    {
        vertex_subset& allowed = c.allowed;
        for (vertex_id filled = no_vertex; filled != allowed.size();)
        {
            if (!has_budget())
                return false;
            filled = allowed.size();
            count_anew(allowed);
            drop_who_misses(c.kept, allowed);
            allowed.for_each(
                [&](vertex_id v)
                {
                    if (m_degree[v] < m_to_beat)
                        allowed.drop(v);
                });
            bool keeps_all = true;
            c.kept.for_each(
                [&](vertex_id) { keeps_all = false; }, allowed.bits());
            if (!keeps_all || allowed.size() <= m_to_beat)
                return false;
        }
        return needs_more_colours(allowed);
    }

    /// Whether a greedy split into groups that miss each other makes more than
    /// m_to_beat of them.
    bool needs_more_colours(vertex_subset rest)
    {
        std::vector< vertex_id > group;
        vertex_id colours = 0;
        rest.for_each(
            [&](vertex_id first)
            {
                if (!rest.has(first))
                    return;
                ++colours;
                group.clear();
                rest.for_each(
                    [&](vertex_id v)
                    {
                        m_worker.charge(ticks_per_member + group.size());
                        if (std::none_of(group.begin(), group.end(),
                                [&](vertex_id w)
                                { return has_bit(m_reach.row(v), w); }))
                            group.push_back(v);
                    },
                    m_reach.row(first));
                for (vertex_id v : group)
                    rest.drop(v);
                rest.drop(first);
                m_worker.charge(2 * block_words * blocks_for(m_size));
            });
        return colours > m_to_beat;
    }

    vertex_id m_size;
    std::size_t m_hops;
    reach_matrix m_reach;
    std::vector< degree_type > m_degree;
    std::vector< vertex_id > m_best;
    vertex_id m_to_beat;
    work_budget m_budget;
    worker& m_worker;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
