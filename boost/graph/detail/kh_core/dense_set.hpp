// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DENSE_SET_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DENSE_SET_HPP

#include <boost/graph/detail/kh_core/dense_blocks.hpp>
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

/// A density as a fraction, so that no comparison is rounded.
struct pair_ratio
{
    std::uint64_t pairs = 0;
    std::uint64_t vertices = 1;

    /// Cross products of the whole fractions could overflow.
    friend bool operator<(pair_ratio a, pair_ratio b)
    {
        const std::uint64_t whole_a = a.pairs / a.vertices;
        const std::uint64_t whole_b = b.pairs / b.vertices;
        if (whole_a != whole_b)
            return whole_a < whole_b;
        return a.pairs % a.vertices * b.vertices
            < b.pairs % b.vertices * a.vertices;
    }
};

/// A vertex set with its exact number of pairs.
struct dense_set
{
    std::vector< vertex_id > members;
    std::uint64_t pairs = 0;

    pair_ratio density() const
    {
        return members.empty() ? pair_ratio()
                               : pair_ratio { pairs, members.size() };
    }
};

/// The component of g with the largest mean of `pairs`, its members in rising
/// order; the first of equals, and empty if all are 0. No union of components
/// has a larger mean.
inline dense_set densest_component(
    const compact_graph& g, const pair_counts& pairs)
{
    std::vector< std::uint8_t > seen(g.size());
    dense_set best, component;
    std::vector< vertex_id >& queue = component.members;
    for (vertex_id root = 0; root < g.size(); ++root)
    {
        if (seen[root])
            continue;
        seen[root] = 1;
        queue.assign(1, root);
        component.pairs = 0;
        for (std::size_t head = 0; head < queue.size(); ++head)
        {
            component.pairs += pairs[queue[head]];
            for (vertex_id w : g.neighbours(queue[head]))
                if (!seen[w])
                {
                    seen[w] = 1;
                    queue.push_back(w);
                }
        }
        if (best.density() < component.density())
            std::swap(best, component);
    }
    sort_ids(best.members);
    return best;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
