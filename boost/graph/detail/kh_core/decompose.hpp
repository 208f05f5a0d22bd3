// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_DECOMPOSE_HPP

#include <boost/graph/detail/kh_core/local_engine.hpp>
#include <boost/graph/detail/kh_core/memory.hpp>
#include <boost/graph/detail/kh_core/one_hop_engine.hpp>
#include <boost/graph/detail/kh_core/peel.hpp>
#include <boost/graph/detail/kh_core/request.hpp>
#include <memory>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Peels g, and returns its largest core number.
inline degree_type decompose(
    const compact_graph& g, const request& asked, const deletion_sink& sink)
{
    worker_pool pool(thread_count(asked.options.threads));
    std::unique_ptr< engine > current;
    const auto next_engine = [&](const peel_state& state) -> engine&
    {
        if (!current && asked.hops == 1)
            current = std::make_unique< one_hop_engine >(g);
        else if (!current)
            current = std::make_unique< local_engine >(
                fold(g, state.alive, asked.hops), asked.hops, pool);
        return *current;
    };
    return peel(g.size(), next_engine, step_rule(), sink);
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
