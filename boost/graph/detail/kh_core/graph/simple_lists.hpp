// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SIMPLE_LISTS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SIMPLE_LISTS_HPP

// From the lists as the caller has them to those of a simple undirected graph.

#include <boost/graph/detail/kh_core/graph/passes.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <atomic>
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

/// Drops loops and repeats.
inline void make_simple(compact_graph& g, const executor& on)
{
    // Each worker needs an array. With no more than this, those take less
    // memory than the fold that follows.
    const std::uint64_t most_workers = 8;
    const executor few = on.at_most(
        (std::min)(most_workers, pass_cost(g) / least_steps_per_task));
    std::vector< vertex_array > last_seen_from(few.workers());
    shorten_lists(g, few,
        [&](vertex_id v, vertex_range list, vertex_id* into, worker& own)
        {
            vertex_array& seen = last_seen_from[own.index()];
            if (seen.empty())
                seen.assign(g.size(), no_vertex);
            seen[v] = v;
            for (vertex_id w : list)
                if (std::exchange(seen[w], v) != v)
                    *into++ = w;
            return into;
        });
    last_seen_from.clear();
    g.targets.resize(g.arcs());
    g.targets.shrink_to_fit();
}

/// A hash that cancels that of the reverse arc. So a sum of these tells whether
/// every arc has its reverse, and needs no memory.
inline std::uint64_t signed_hash(std::uint64_t from, std::uint64_t to)
{
    const std::uint64_t low = (std::min)(from, to), high = (std::max)(from, to);
    const std::uint64_t hash = scramble_fully((low << 32 | low >> 32) ^ high);
    const std::uint64_t mixed = hash ^ hash >> 32;
    return from < to ? mixed : 0 - mixed;
}

inline bool has_every_reverse(const compact_graph& g, const executor& on)
{
    std::atomic< std::uint64_t > total(0);
    for_each_vertex_run(g, on,
        [&](vertex_id first, vertex_id last)
        {
            std::uint64_t sum = 0;
            for (vertex_id v = first; v < last; ++v)
                for (vertex_id w : g.neighbours(v))
                    sum += signed_hash(v, w);
            total += sum;
        });
    return total == 0;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
