// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SKETCHED_FLOORS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SKETCHED_FLOORS_HPP

// Floors from sketches, for graphs without hubs, whose other floors are low.
//
// A ball has at least as many vertices as its sketch has bits. So whatever is
// left by a peel of the sketches with at most k bits lies in the k-core, with
// certainty, and an exact engine need not look at it before level k.

#include <boost/graph/detail/kh_core/engines/sketch/sketch_engine.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <algorithm>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// A fifth of the bits stay clear, or only far larger balls would pass.
inline sketch_shape shape_for_floors(degree_type k)
{
    return { ((k + std::size_t(k) / 4) / slice_bits + 1) * slice_bits, true };
}

/// Needs a copy of g, and keys for the `vertices` that it was folded from.
inline void raise_floors_by_sketches(floored_graph& g, vertex_id vertices,
    std::size_t hops, degree_type k, ticks most, const executor& on)
{
    const sketch_shape shape = shape_for_floors(k);
    degree_type limit = k;
    while (sketch_scale(shape.width, limit).bits_up_to(limit) < k)
        limit += limit / 64 + 1;
    // Keys under the width are in the sample at every rate.
    std::vector< sample_key > keys(vertices);
    for (vertex_id v = 0; v < vertices; ++v)
        keys[v] = static_cast< sample_key >(scramble(v) % shape.width);

    floored_graph pruned = g;
    sketch_engine sketches(pruned, hops, keys, shape, on);
    vertex_flags is_left(vertices, 1);
    std::vector< deletion > round;
    round.reserve(vertices);
    // The peel proves nothing until it ends, and a long cascade is not worth
    // it.
    do
    {
        if (sketches.counts(limit).spent > most)
            return;
        round.clear();
        sketches.delete_up_to(limit, round);
        for (const deletion& d : round)
            is_left[d.vertex] = 0;
    } while (!round.empty());

    for (vertex_id v = 0; v < g.size(); ++v)
        if (is_left[g.members_of(v).front()])
            g.floor[v] = (std::max)(g.floor[v], k);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
