// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SIMPLE_LISTS_IPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SIMPLE_LISTS_IPP

// From the lists as the caller has them to those of a simple undirected graph.

#include <boost/graph/detail/kh_core/graph/passes.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

BOOST_GRAPH_KH_CORE_DECL void add_reverses(compact_graph& g, const executor& on)
{
    const std::size_t arcs = g.arcs();
    // First the number of arcs into each vertex, and then where the next goes.
    big_vector< std::size_t > next_in(g.size());
    for (std::size_t first = 0; first < arcs; first += ticks_between_reports)
    {
        const std::size_t last = std::size_t(
            (std::min< std::uint64_t >)(arcs, first + ticks_between_reports));
        for (std::size_t arc = first; arc < last; ++arc)
            ++next_in[g.targets[arc]];
        on.caller().report(last - first);
    }

    g.targets.resize(2 * arcs);
    vertex_id* const targets = g.targets.data();
    big_vector< std::size_t > first_out(g.size());
    std::size_t end = 2 * arcs;
    for (vertex_id v = g.size(); v-- > 0;)
    {
        const vertex_range list = g.neighbours(v);
        g.offsets[v + 1] = end;
        for (const vertex_id* w = list.end(); w != list.begin();)
            targets[--end] = *--w;
        first_out[v] = end;
        end = next_in[v] = end - next_in[v];
    }

    vertex_bits all(g.size());
    all.fill();
    kh_core::scatter(
        g.size(),
        [&](vertex_id v) {
            return vertex_range(
                targets + first_out[v], targets + g.offsets[v + 1]);
        },
        all, next_in, targets, on.at_most(arcs / least_steps_per_task));
}

BOOST_GRAPH_KH_CORE_DECL bool make_simple(
    compact_graph& g, bool is_symmetric, const executor& on)
{
    // Each worker needs a bit for each vertex. With no more than this, those
    // take less memory than the fold that follows.
    const std::uint64_t most_workers = 64;
    const executor few = on.at_most(
        (std::min)(most_workers, pass_cost(g) / least_steps_per_task));
    per_worker< vertex_bits > seen_by(few);
    per_worker< std::uint64_t > hashes(few);
    shorten_lists(g, few,
        [&](vertex_id v, vertex_range list, vertex_id* into, worker& own)
        {
            vertex_bits& seen = seen_by.get(own, g.size());
            vertex_id* end = into;
            std::uint64_t sum = 0;
            for (vertex_id w : list)
                if (w != v && seen.add(w))
                {
                    *end++ = w;
                    sum += is_symmetric ? 0 : signed_hash(v, w);
                }
            seen.clear({ into, end });
            hashes.get(own, 0u) += sum;
            return end;
        });
    seen_by = per_worker< vertex_bits >(few);
    g.targets.resize(g.arcs());
    g.targets.shrink_to_fit();
    std::uint64_t total = 0;
    hashes.for_each([&total](std::uint64_t sum) { total += sum; });
    return total == 0;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
