// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DENSEST_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DENSEST_HPP

#include <boost/graph/detail/kh_core/ball_search.hpp>
#include <boost/graph/detail/kh_core/decompose.hpp>
#include <boost/graph/kh_density.hpp>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

struct dense_set
{
    vertex_flags member;
    kh_density counts;
};

/// Peels g, and counts a few of its inner cores.
inline dense_set densest(
    const compact_graph& g, const request& asked, const deletion_sink& sink)
{
    std::vector< degree_type > core(g.size());
    const std::uint64_t top = decompose(g, asked,
        [&](vertex_range run, degree_type k)
        {
            for (vertex_id v : run)
                core[v] = k;
            sink(run, k);
        });

    dense_set best { vertex_flags(g.size()), {} };
    for (unsigned tenths = 4; tenths <= 10; ++tenths)
    {
        dense_set tried { vertex_flags(g.size()), {} };
        for (vertex_id v = 0; v < g.size(); ++v)
            tried.member[v] = core[v] >= top * tenths / 10;
        const folded_graph inner
            = fold(g, singleton_classes(tried.member), true);
        ball_search search(inner);
        kh_density& counts = tried.counts;
        for (vertex_id v = 0; v < inner.size(); ++v)
            counts.pairs += search.run(v, asked.hops) - 1;
        counts.pairs /= 2;
        counts.vertices = inner.size();
        if (counts.pairs != 0)
            counts.density = double(counts.pairs) / double(counts.vertices);
        if (counts.density > best.counts.density)
            best = tried;
    }
    return best;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
