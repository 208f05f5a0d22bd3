// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_KH_CORE_VISITOR_HPP
#define BOOST_GRAPH_KH_CORE_VISITOR_HPP

#include <boost/concept/assert.hpp>
#include <boost/concept/usage.hpp>
#include <boost/concept_check.hpp>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/visitors.hpp>
#include <cstddef>
#include <functional>
#include <utility>

namespace boost
{
namespace graph
{

namespace detail
{
namespace kh_core
{

template < class Visitor > Visitor& unwrap_visitor(Visitor& visitor)
{
    return visitor;
}

template < class Visitor >
Visitor& unwrap_visitor(std::reference_wrapper< Visitor >& visitor)
{
    return visitor.get();
}

} // namespace kh_core
} // namespace detail

/// A visitor of the peeling, or std::ref() of one.
template < class Visitor, class Graph > class KHCoreVisitorConcept
{
public:
    // NOLINTNEXTLINE(bugprone-exception-escape): it is compiled, and never run.
    BOOST_CONCEPT_USAGE(KHCoreVisitorConcept)
    {
        BOOST_CONCEPT_ASSERT((CopyConstructibleConcept< Visitor >));
        auto& vis = detail::kh_core::unwrap_visitor(*m_visitor);
        vis.start_core(*m_core, *m_graph);
        vis.delete_vertex(*m_vertex, *m_core, *m_graph);
        vis.finish_core(*m_core, *m_graph);
    }

private:
    Visitor* m_visitor;
    const Graph* m_graph;
    const typename graph_traits< Graph >::vertex_descriptor* m_vertex;
    const std::size_t* m_core;
};

/// The event filter of an EventVisitor that is called with (k, g).
struct on_start_core
{
};

/// The event filter of an EventVisitor that is called with (u, g).
struct on_delete_vertex
{
};

/// The event filter of an EventVisitor that is called with (k, g).
struct on_finish_core
{
};

/// Passes each event to those in an EventVisitorList that filter for it.
template < class Visitors = null_visitor > class kh_core_visitor
{
public:
    kh_core_visitor() = default;
    explicit kh_core_visitor(Visitors visitors)
    : m_visitors(std::move(visitors))
    {
    }

    template < class Graph > void start_core(std::size_t k, const Graph& g)
    {
        invoke_visitors(m_visitors, k, g, on_start_core());
    }

    template < class Vertex, class Graph >
    void delete_vertex(Vertex u, std::size_t, const Graph& g)
    {
        invoke_visitors(m_visitors, u, g, on_delete_vertex());
    }

    template < class Graph > void finish_core(std::size_t k, const Graph& g)
    {
        invoke_visitors(m_visitors, k, g, on_finish_core());
    }

private:
    Visitors m_visitors;
};

/// Ignores every event. Derive from it to handle only some.
using default_kh_core_visitor = kh_core_visitor<>;

template < class Visitors >
kh_core_visitor< Visitors > make_kh_core_visitor(Visitors visitors)
{
    return kh_core_visitor< Visitors >(std::move(visitors));
}

} // namespace graph
} // namespace boost

#endif
