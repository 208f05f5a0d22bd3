// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_IPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_IPP

#include <boost/graph/detail/kh_core/engines/local/local_engine.hpp>
#include <boost/graph/detail/kh_core/engines/sample_sets/sample_sets.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <boost/graph/detail/kh_core/peel/cost_model.hpp>
#include <boost/graph/detail/kh_core/peel/decompose.hpp>
#include <boost/graph/detail/kh_core/peel/error_budget.hpp>
#include <boost/graph/detail/kh_core/peel/peel.hpp>
#include <boost/graph/detail/kh_core/peel/planner.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <boost/throw_exception.hpp>
#include <cstring>
#include <stdexcept>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

BOOST_GRAPH_KH_CORE_DECL std::uint64_t resident_bytes(
    std::uint64_t n, std::uint64_t arcs)
{
    const std::uint64_t small_objects = 26 << 10;
    return graph_bytes(n, arcs)
        + bytes_of< big_vector< std::size_t >, deletion_list, vertex_array,
            vertex_flags, vertex_flags, vertex_flags >(n)
        + small_objects;
}

BOOST_GRAPH_KH_CORE_DECL std::uint64_t least_memory(
    std::uint64_t n, std::uint64_t arcs)
{
    // The last term gives the local engine a byte a vertex towards its regions.
    return resident_bytes(n, arcs) + floored_graph::bytes(n, arcs)
        + local_engine::bytes(n, {}, 1) + n;
}

BOOST_GRAPH_KH_CORE_DECL void require_memory(
    memory_need need, std::uint64_t n, std::uint64_t arcs, const request& asked)
{
    if (need.least <= asked.options.memory_limit)
        return;
    std::uint64_t advised = need.most() + need.helpful;
    if (asked.hops > 1 && asked.options.method == kh_core_method::automatic)
        advised += cost_model(n, arcs, asked,
                       plan_errors(std::size_t(n), asked.epsilon, asked.delta))
                       .limit_for_full_speed()
            - least_memory(n, arcs);
    BOOST_THROW_EXCEPTION(
        kh_core_memory_error(need.most(), asked.options.memory_limit, advised));
}

BOOST_GRAPH_KH_CORE_DECL memory_need decomposition_memory(
    std::uint64_t n, std::uint64_t arcs, const request& asked)
{
    const std::uint64_t sets
        = asked.options.method != kh_core_method::sample_sets
        ? 0
        : resident_bytes(n, arcs)
            + sample_sets_bytes_for_any(static_cast< vertex_id >(n), asked.hops,
                sample_size(n, asked.epsilon, asked.delta));
    return { asked.held_bytes + least_memory(n, arcs),
        asked.held_bytes + sets };
}

BOOST_GRAPH_KH_CORE_DECL degree_type decompose(
    graph_argument graph, const request& asked, const deletion_sink& sink)
{
    const compact_graph& g = graph.get();
    const vertex_id n = g.size();
    if (asked.options.method == kh_core_method::sample_sets)
    {
        const key_list keys
            = asked.epsilon > 0 ? asked.draw_keys(n) : key_list(n);
        asked.on.meter().begin_peel(n);
        sample_sets_engine sets(g, vertex_flags(n, 1), keys,
            { asked.hops, sample_size(n, asked.epsilon, asked.delta),
                resident_bytes(n, g.arcs()) + asked.held_bytes,
                asked.options.memory_limit },
            asked.on.caller());
        return peel(vertex_flags(n, 1), only(sets, asked.on.meter()),
            step_rule(), sink);
    }

    require_memory(
        { least_memory(n, g.arcs()) + asked.held_bytes }, n, g.arcs(), asked);
    request within = asked;
    within.options.memory_limit -= asked.held_bytes;
    return peel_automatically(graph, vertex_flags(n, 1), within,
        asked.hops == 1 ? error_budget()
                        : plan_errors(n, asked.epsilon, asked.delta),
        sink);
}

BOOST_GRAPH_KH_CORE_DECL void require_agreement(
    const compact_graph& g, const request& asked)
{
    if (asked.on.processes() == 1)
        return;
    std::uint32_t edges = 0;
    for (vertex_id v = 0; v < g.size(); ++v)
        for (vertex_id w : g.neighbours(v))
            edges += scramble(std::uint64_t(v) << 32 | w);
    const auto hash = [](double value)
    {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof value);
        return scramble(bits ^ bits >> 32);
    };

    const message own = { g.size(), edges, scramble(asked.hops),
        scramble(asked.core), hash(asked.epsilon), hash(asked.delta),
        static_cast< std::uint32_t >(asked.options.method),
        asked.options.estimate_pairs };
    message all = own;
    asked.on.join(all);
    for (std::size_t i = 0; i < all.size(); ++i)
        if (all[i] != own[i % own.size()])
            BOOST_THROW_EXCEPTION(std::invalid_argument(
                "every rank must pass the same graph, vertex index, h, k, "
                "epsilon, delta, method and estimate_pairs"));
}

BOOST_GRAPH_KH_CORE_DECL big_vector< degree_type > find_onion_layers(
    graph_argument g, const request& asked)
{
    big_vector< degree_type > layer(g.get().size());
    degree_type round = 1;
    peel_automatically(
        g, vertex_flags(g.get().size(), 1), asked, error_budget(),
        [&](vertex_range run, degree_type)
        {
            for (vertex_id v : run)
                layer[v] = round;
        },
        [&round] { ++round; });
    return layer;
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
