// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_IPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_IPP

#include <boost/graph/detail/kh_core/engines/one_hop_engine.hpp>
#include <boost/graph/detail/kh_core/engines/sample_sets/sample_sets_engine.hpp>
#include <boost/graph/detail/kh_core/graph/memory_needs.hpp>
#include <boost/graph/detail/kh_core/peel/agreement.hpp>
#include <boost/graph/detail/kh_core/peel/decompose.hpp>
#include <boost/graph/detail/kh_core/peel/error_budget.hpp>
#include <boost/graph/detail/kh_core/peel/peel.hpp>
#include <boost/graph/detail/kh_core/peel/planner.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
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

BOOST_GRAPH_KH_CORE_DECL degree_type decompose(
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
