// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_RANKED_SEARCH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_RANKED_SEARCH_HPP

#include <boost/graph/detail/kh_core/machine/work_meter.hpp>
#include <boost/graph/detail/kh_core/updates/changing_graph.hpp>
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

/// A place in a peeling order: the core number in the high half, and the turn
/// within that level, which is never 0, in the low half.
using rank_type = std::uint64_t;

constexpr rank_type last_turn = 0xffffffff;

inline degree_type level_of(rank_type rank) { return degree_type(rank >> 32); }
inline rank_type start_of(degree_type level) { return rank_type(level) << 32; }

/// Searches among the vertices that a peel still has at some rank.
class ranked_search
{
public:
    /// A vertex that is `hops` from the centre just before its own turn.
    struct witness
    {
        vertex_id vertex;
        degree_type hops;
    };

    static std::uint64_t bytes(std::uint64_t n)
    {
        return bytes_of< decltype(m_width), decltype(m_is_met),
            decltype(m_met) >(n);
    }

    ranked_search(const changing_graph& g, const big_vector< rank_type >& rank)
    : m_graph(g),
      m_rank(rank)
    {
    }

    /// For the searches that follow.
    void charge_to(worker& own) { m_worker = &own; }

    void set_capacity(std::size_t vertices)
    {
        kh_core::set_capacity(m_width, vertices);
        kh_core::set_capacity(m_met, vertices + 1);
        kh_core::set_capacity(m_is_met, vertices);
    }

    /// After vertices are added.
    void grow()
    {
        m_width.resize(m_graph.size());
        m_met.resize(std::size_t(m_graph.size()) + 1);
        m_is_met.resize(m_graph.size());
    }

    /// The same, and frees the lists, and clears what an exception may have
    /// left.
    void reset()
    {
        m_width.clear();
        m_is_met.clear();
        m_frontier = decltype(m_frontier)();
        m_next = decltype(m_next)();
        m_witnesses = decltype(m_witnesses)();
        m_by_level = decltype(m_by_level)();
        grow();
    }

    /// The others within `hops` of v among those of rank `least` or more; or
    /// some number over `enough`.
    degree_type count(
        vertex_id v, std::size_t hops, rank_type least, degree_type enough)
    {
        vertex_id* const met = m_met.data();
        std::uint8_t* const is_met = m_is_met.data();
        const rank_type* const rank = m_rank.data();
        std::size_t size = 1;
        is_met[met[0] = v] = 1;
        for (std::size_t head = 0;
             hops-- > 0 && head < size && size - 1 <= enough;)
            for (const std::size_t end = size; head < end && size - 1 <= enough;
                 ++head)
                for (vertex_id w : read_list(met[head]))
                {
                    const bool is_new = (rank[w] >= least) > is_met[w];
                    met[size] = w;
                    is_met[w] |= is_new;
                    size += is_new;
                }
        for (std::size_t i = 0; i < size; ++i)
            is_met[met[i]] = 0;
        return static_cast< degree_type >(size - 1);
    }

    /// Finds for each vertex the highest rank in (floor, cap] at which it is
    /// within `hops` of v, as if v had rank `cap`. The bits of `blur` are set
    /// in every rank that is read: last_turn compares whole levels.
    void widen(vertex_id v, std::size_t hops, rank_type floor, rank_type cap,
        rank_type blur)
    {
        std::size_t size = 1;
        m_width[m_met[0] = v] = ~rank_type(0);
        m_witnesses.clear();
        m_ball_sizes.assign(1, 1);
        m_frontier.assign(1, { v, cap });
        for (degree_type hop = 1; hop <= hops && !m_frontier.empty(); ++hop)
        {
            m_next.clear();
            for (const auto& from : m_frontier)
                for (vertex_id w : read_list(from.first))
                {
                    const rank_type own = m_rank[w] | blur;
                    const rank_type width = (std::min)(from.second, own);
                    if (width <= (std::max)(floor, m_width[w]))
                        continue;
                    m_met[size] = w;
                    size += std::exchange(m_width[w], width) == 0;
                    if (width == own)
                        m_witnesses.push_back({ w, hop });
                    if (hop < hops && !std::exchange(m_is_met[w], 1))
                        m_next.push_back(w);
                }
            m_frontier.clear();
            for (vertex_id w : m_next)
            {
                m_is_met[w] = 0;
                m_frontier.emplace_back(w, m_width[w]);
            }
            m_ball_sizes.push_back(static_cast< degree_type >(size));
        }

        m_by_level.assign(size, 0);
        for (std::size_t i = 1; i < size; ++i)
            ++m_by_level[(std::min< std::size_t >)(level_of(m_width[m_met[i]]),
                size - 1)];
        for (std::size_t i = 0; i < size; ++i)
            m_width[m_met[i]] = 0;
        m_worker->charge(ticks_per_widened * size);
    }

    /// The rest describe the last widen().
    const std::vector< witness >& witnesses() const { return m_witnesses; }

    /// Bounds the vertices within each radius, the centre included.
    const std::vector< degree_type >& ball_sizes() const
    {
        return m_ball_sizes;
    }

    /// The largest k for which the centre reaches k others in the k-core.
    degree_type best_level() const
    {
        auto level = static_cast< degree_type >(m_by_level.size() - 1);
        for (degree_type reached = m_by_level[level]; reached < level;)
            reached += m_by_level[--level];
        return level;
    }

private:
    /// Measured on graphs that do not fit the cache.
    static constexpr std::uint64_t ticks_per_arc = 2;
    static constexpr std::uint64_t ticks_per_list = 20;
    static constexpr std::uint64_t ticks_per_widened = 12;

    vertex_range read_list(vertex_id v)
    {
        const vertex_range list = m_graph.neighbours(v);
        m_worker->charge(ticks_per_list + ticks_per_arc * list.size());
        return list;
    }

    const changing_graph& m_graph;
    const big_vector< rank_type >& m_rank;
    big_vector< rank_type > m_width;
    vertex_flags m_is_met;
    big_vector< vertex_id > m_met;
    std::vector< std::pair< vertex_id, rank_type > > m_frontier;
    std::vector< vertex_id > m_next;
    std::vector< witness > m_witnesses;
    std::vector< degree_type > m_ball_sizes;
    std::vector< degree_type > m_by_level;
    worker* m_worker = nullptr;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
