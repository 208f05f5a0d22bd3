// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_HPP

#include <boost/graph/detail/kh_core/agreement.hpp>
#include <boost/graph/detail/kh_core/error_budget.hpp>
#include <boost/graph/detail/kh_core/memory.hpp>
#include <boost/graph/detail/kh_core/one_hop_engine.hpp>
#include <boost/graph/detail/kh_core/peel.hpp>
#include <boost/graph/detail/kh_core/planner.hpp>
#include <boost/graph/detail/kh_core/request.hpp>
#include <boost/graph/detail/kh_core/sample_sets_engine.hpp>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

inline degree_type peel_with(
    engine& only, vertex_id n, const deletion_sink& sink)
{
    return peel(
        n, [&only](const peel_state&) -> engine& { return only; }, step_rule(),
        sink);
}

/// Peels g by the method asked for, and returns its largest core number.
inline degree_type decompose(
    const compact_graph& g, const request& asked, const deletion_sink& sink)
{
    require_agreement(g, asked);
    const vertex_id n = g.size();
    if (asked.options.method == kh_core_method::sample_sets)
    {
        const std::vector< sample_key > keys = asked.epsilon > 0
            ? asked.draw_keys(n)
            : std::vector< sample_key >(n);
        sample_sets_engine sets(g, vertex_flags(n, 1), asked.hops, keys,
            sample_size(n, asked.epsilon, asked.delta),
            resident_bytes(n, g.arcs()), asked.options.memory_limit);
        return peel_with(sets, n, sink);
    }

    require_memory(least_memory(n, g.arcs()), asked.options.memory_limit);
    if (asked.hops == 1)
    {
        one_hop_engine degrees(g);
        return peel_with(degrees, n, sink);
    }

    const error_budget budget = plan_errors(n, asked.epsilon, asked.delta);
    planner plan(g, asked, budget);
    return peel(
        n,
        [&plan](const peel_state& state) -> engine&
        { return plan.next_engine(state); },
        budget.steps, sink);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
