// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_AGREEMENT_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_AGREEMENT_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <boost/graph/detail/kh_core/peel/request.hpp>
#include <boost/throw_exception.hpp>
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Makes the request that make_own() returns the same on every process, so that
/// all choose alike. It gets the least of their resources, and the random
/// numbers of process 0.
template < class MakeOwn >
request share_request(const process_group& processes, const MakeOwn& make_own)
{
    request own = kh_core::succeed_together(processes, make_own);
    own.options.threads = static_cast< std::size_t >(
        processes.least(processes.allows_threads() ? own.on.workers() : 1));
    own.options.memory_limit = processes.least(own.options.memory_limit);
    own.on = executor(own.options.threads, own.options.monitor, processes);
    own.draw_keys = [&processes, draw = own.draw_keys](std::size_t count)
    {
        // All draw, so that generators that start alike end alike.
        std::vector< sample_key > keys = draw(count);
        if (processes.number() != 0)
            std::fill(keys.begin(), keys.end(), 0);
        processes.sum(keys.data(), keys.size());
        return keys;
    };
    return own;
}

/// Processes with different graphs or arguments would wait for each other for
/// ever, or add up counts that do not belong together. All of them throw.
inline void require_agreement(const compact_graph& g, const request& asked)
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

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
