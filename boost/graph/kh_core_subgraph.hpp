// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_KH_CORE_SUBGRAPH_HPP
#define BOOST_GRAPH_KH_CORE_SUBGRAPH_HPP

// Views over a computed core map. They take constant time to make, and refer
// to the graph and to the map's storage, which must outlive them.

#include <boost/graph/detail/kh_core/bgl/checks.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/property_map/property_map.hpp>
#include <cstddef>
#include <limits>
#include <memory>

namespace boost
{
namespace graph
{

namespace detail
{
namespace kh_core
{

/// Keeps the vertices whose core number is in [least, most].
template < class CoreMap > class core_filter
{
public:
    core_filter() = default;
    core_filter(const CoreMap& core, std::size_t least, std::size_t most)
    : m_core(std::make_shared< const CoreMap >(core)),
      m_least(least),
      m_most(most)
    {
    }

    template < class Vertex > bool operator()(const Vertex& v) const
    {
        const auto k = static_cast< std::size_t >(get(*m_core, v));
        return m_least <= k && k <= m_most;
    }

private:
    /// A filter must be default constructible and assignable; a map need not
    /// be.
    std::shared_ptr< const CoreMap > m_core;
    std::size_t m_least = 0;
    std::size_t m_most = 0;
};

} // namespace kh_core
} // namespace detail

template < class Graph, class CoreMap >
using kh_core_view = filtered_graph< Graph, keep_all,
    detail::kh_core::core_filter< CoreMap > >;

/// The (k,h)-core: the vertices whose core number is at least k.
template < class Graph, class CoreMap, class Integer >
kh_core_view< Graph, CoreMap > kh_core_subgraph(
    const Graph& g, CoreMap core, Integer k)
{
    const std::size_t least = detail::kh_core::checked_at_least(k, 0, "k");
    return { g, {},
        { core, least, (std::numeric_limits< std::size_t >::max)() } };
}

/// The k-shell: the vertices whose core number is k.
template < class Graph, class CoreMap, class Integer >
kh_core_view< Graph, CoreMap > kh_shell_subgraph(
    const Graph& g, CoreMap core, Integer k)
{
    const std::size_t only = detail::kh_core::checked_at_least(k, 0, "k");
    return { g, {}, { core, only, only } };
}

/// The k-crust: the vertices whose core number is at most k.
template < class Graph, class CoreMap, class Integer >
kh_core_view< Graph, CoreMap > kh_crust_subgraph(
    const Graph& g, CoreMap core, Integer k)
{
    const std::size_t most = detail::kh_core::checked_at_least(k, 0, "k");
    return { g, {}, { core, 0, most } };
}

} // namespace graph
} // namespace boost

#endif
