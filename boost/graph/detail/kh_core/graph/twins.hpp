// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_TWINS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_TWINS_HPP

// Vertices that always have the same h-degree, for h >= 2.

#include <boost/graph/detail/kh_core/graph/breadth_first.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/graph/mailboxes.hpp>
#include <boost/graph/detail/kh_core/graph/passes.hpp>
#include <boost/graph/detail/kh_core/graph/vertex_bits.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Makes each living vertex the representative of a class of its own. The
/// others get no_vertex.
inline big_vector< vertex_id > singleton_classes(const vertex_flags& alive)
{
    big_vector< vertex_id > representative(alive.size());
    for (vertex_id v = 0; v < alive.size(); ++v)
        representative[v] = alive[v] ? v : no_vertex;
    return representative;
}

/// Finds twins: vertices with the same neighbours, apart from each other. They
/// are within two edges, and no shortest path passes through two of them.
class twin_finder
{
public:
    twin_finder(
        const compact_graph& g, const vertex_flags& alive, const executor& on)
    : m_graph(g),
      m_alive(alive),
      m_on(on.at_most(mail_owners)),
      m_hash(g.size()),
      m_marked(m_on.workers(), vertex_bits(g.size()))
    {
        const bool all_alive
            = std::find(alive.begin(), alive.end(), 0) == alive.end();
        for_each_vertex(g, on,
            [&](vertex_id v)
            {
                if (!alive[v])
                    return;
                std::uint32_t sum = 0;
                for (vertex_id w : g.neighbours(v))
                    sum += all_alive || alive[w] ? scramble(w) : 0;
                m_hash[v] = sum;
            });
    }

    /// For each living vertex, the first of its twins.
    big_vector< vertex_id > representatives()
    {
        big_vector< vertex_id > representative = singleton_classes(m_alive);
        big_vector< vertex_id > table;
        for (bool adjacent : { false, true })
        {
            table.assign(2 * std::size_t(m_graph.size())
                    + mail_owners * (most_probes + 1),
                no_vertex);
            join_equal(representative, adjacent, table);
        }
        return representative;
    }

private:
    /// Joins the vertices whose neighbours have the same hash: those that are
    /// adjacent to each other, or those that are not. Each owner of a mailbox
    /// has its own part of the hash table.
    void join_equal(
        vertex_array& representative, bool adjacent, vertex_array& table)
    {
        send_letters(
            m_graph.size(), m_on,
            [&](const auto& send)
            {
                // Isolated vertices have the hash 0, and do not reach each
                // other.
                for (vertex_id v = 0; v < m_graph.size(); ++v)
                    if (representative[v] == v && m_hash[v] != 0)
                    {
                        const std::uint32_t hash = this->hash_of(v, adjacent);
                        send(owner_of(hash), letter { hash, v });
                    }
            },
            [&](letter_range letters, worker& own)
            {
                look_up(letters, adjacent, table, representative,
                    m_marked[own.index()]);
                own.charge(arcs_per_vertex_visit * letters.size());
            });
        for (vertex_id& first : representative)
            if (first != no_vertex)
                first = representative[first];
    }

    std::uint32_t hash_of(vertex_id v, bool adjacent) const
    {
        return m_hash[v] + (adjacent ? scramble(v) : 0);
    }

    static std::size_t owner_of(std::uint32_t hash)
    {
        return std::size_t(std::uint64_t(hash) * mail_owners >> 32);
    }

    /// A hash only proposes a twin, so a collision costs at most a missed one.
    void look_up(letter_range letters, bool adjacent, vertex_array& table,
        vertex_array& representative, vertex_bits& marked) const
    {
        const auto home_of = [&](std::size_t i)
        {
            const std::uint32_t hash
                = letters.begin()[(std::min)(i, letters.size() - 1)].key;
            return &table[std::size_t(
                              hash * std::uint64_t(m_graph.size()) >> 31)
                + owner_of(hash) * (most_probes + 1)];
        };
        for (std::size_t i = 0; i < letters.size(); ++i)
        {
            const letter now = letters.begin()[i];
            prefetch(home_of(i + 2 * prefetch_distance));
            const vertex_id* const soon = home_of(i + prefetch_distance);
            for (vertex_id other : { soon[0], soon[1] })
                prefetch(&m_hash[other == no_vertex ? now.vertex : other]);

            vertex_id* slot = home_of(i);
            const vertex_id* const last = slot + most_probes;
            while (slot != last && *slot != no_vertex
                && hash_of(*slot, adjacent) != now.key)
                ++slot;
            if (*slot == no_vertex)
                *slot = now.vertex;
            else if (same_neighbours(now.vertex, *slot, marked))
                representative[now.vertex] = *slot;
        }
    }

    bool same_neighbours(vertex_id a, vertex_id b, vertex_bits& marked) const
    {
        std::size_t unmatched = 0;
        for (vertex_id w : m_graph.neighbours(a))
            if (m_alive[w] && w != b)
                unmatched += marked.add(w);
        const vertex_range others = m_graph.neighbours(b);
        const bool has_all = std::all_of(others.begin(), others.end(),
            [&](vertex_id w)
            {
                unmatched -= marked.has(w);
                return marked.has(w) || !m_alive[w] || w == a;
            });
        marked.clear(m_graph.neighbours(a));
        return has_all && unmatched == 0;
    }

    /// The most entries that a lookup tries: one cache line of the table, which
    /// is at most half full.
    static constexpr std::size_t most_probes = 16;

    const compact_graph& m_graph;
    const vertex_flags& m_alive;
    executor m_on;
    big_vector< std::uint32_t > m_hash;
    /// For each worker.
    std::vector< vertex_bits > m_marked;
};

/// At a smaller h than this, a component that is a club is cheap to peel as it
/// is.
constexpr std::size_t least_hops_to_fold_components = 5;

/// Makes one class of each component that lies within hops / 2 of its first
/// vertex, or has at most hops + 1 vertices. It is a club: all its vertices
/// reach each other. So a huge h costs one search.
inline void fold_club_components(const compact_graph& g, std::size_t hops,
    vertex_array& representative, worker& own)
{
    vertex_flags seen(g.size());
    big_vector< vertex_id > queue;
    queue.reserve(g.size());
    for (vertex_id root = 0; root < g.size(); ++root)
    {
        if (seen[root] || representative[root] == no_vertex)
            continue;
        queue.assign(1, root);
        seen[root] = 1;
        const search_extent found = search_breadth_first(g, queue,
            [&](vertex_id w) {
                return representative[w] != no_vertex
                    && !std::exchange(seen[w], 1);
            });
        own.charge(queue.size() * (pass_cost(g) / g.size()));
        if (found.depth <= hops / 2 || queue.size() - 1 <= hops)
            for (vertex_id v : queue)
                representative[v] = root;
    }
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
