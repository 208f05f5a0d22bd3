// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DYNAMIC_KH_CORES_HPP
#define BOOST_GRAPH_DYNAMIC_KH_CORES_HPP

#include <boost/graph/detail/kh_core/bgl/compact_copy.hpp>
#include <boost/graph/detail/kh_core/bgl/default_index.hpp>
#include <boost/graph/detail/kh_core/bgl/make_request.hpp>
#include <boost/graph/detail/kh_core/bgl/vertex_registry.hpp>
#include <boost/graph/detail/kh_core/updates/core_keeper.hpp>
#include <boost/graph/kh_core_options.hpp>
#include <boost/graph/kh_core_visitor.hpp>
#include <boost/graph/kh_ignore_direction.hpp>
#include <boost/graph/properties.hpp>
#include <boost/property_map/property_map.hpp>
#include <cstddef>
#include <memory>
#include <utility>

namespace boost
{
namespace graph
{

/// The exact core numbers of a graph that changes. It keeps its own copy of the
/// graph, in O(n + m) memory, and knows a vertex by its index. Changes take
/// effect on the core numbers at the next update().
template < class Graph > class dynamic_kh_cores
{
    struct state;

public:
    using vertex_descriptor = detail::kh_core::vertex_of< Graph >;

    /// A readable property map. It follows updates, and moves of its owner.
    class core_map_type
    {
    public:
        using key_type = vertex_descriptor;
        using value_type = std::size_t;
        using reference = std::size_t;
        using category = readable_property_map_tag;

        explicit core_map_type(const state* owner = nullptr)
        : m_state(owner) { }

        std::size_t operator[](const key_type& u) const
        {
            const auto v = m_state->vertices.find(u);
            return v == detail::kh_core::no_vertex ? 0
                                                   : m_state->keeper.core(v);
        }

        friend std::size_t get(const core_map_type& map, const key_type& u)
        {
            return map[u];
        }

    private:
        const state* m_state;
    };

    /// Decomposes g. Throws as kh_core_decomposition() does.
    template < class Hops, class IndexMap >
    dynamic_kh_cores(
        const Graph& g, Hops h, const kh_core_options& options, IndexMap index)
    {
        namespace kh = detail::kh_core;
        kh::request asked = kh::make_request(h, options);
        auto copy = kh::make_checked_copy(g, index,
            [&asked](kh::graph_size size)
            {
                asked.held_bytes
                    = kh::core_keeper::bytes(size.vertices, size.arcs);
                kh::require_memory(kh::least_memory(size.vertices, size.arcs)
                        + asked.held_bytes,
                    asked.options.memory_limit,
                    kh::enough_to_decompose(size.vertices, size.arcs, asked));
            });
        m_state.reset(new state { { std::move(copy.vertices), index },
            { std::move(copy.graph), asked } });
    }

    template < class Hops >
    dynamic_kh_cores(
        const Graph& g, Hops h, const kh_core_options& options = {})
    : dynamic_kh_cores(g, h, options, detail::kh_core::default_index(g))
    {
    }

    /// These four return whether the graph has changed. An edge brings any end
    /// that is new, and a loop is no edge.
    bool add_edge(const vertex_descriptor& u, const vertex_descriptor& v)
    {
        const bool has_new_end = add_vertex(u);
        const auto first = id_of(u);
        return m_state->keeper.set_edge(first, id_of(v), true) || has_new_end;
    }

    bool remove_edge(const vertex_descriptor& u, const vertex_descriptor& v)
    {
        const auto& known = m_state->vertices;
        const auto first = known.find(u), second = known.find(v);
        return known.is_present(first) && known.is_present(second)
            && m_state->keeper.set_edge(first, second, false);
    }

    bool add_vertex(const vertex_descriptor& u)
    {
        const bool is_new
            = !m_state->vertices.is_present(m_state->vertices.find(u));
        id_of(u);
        return is_new;
    }

    /// With its edges. The other vertices keep their indices.
    bool remove_vertex(const vertex_descriptor& u)
    {
        const auto v = m_state->vertices.find(u);
        if (!m_state->vertices.is_present(v))
            return false;
        auto& keeper = m_state->keeper;
        while (!keeper.graph().neighbours(v).empty())
            keeper.set_edge(v, keeper.graph().neighbours(v).back(), false);
        m_state->vertices.remove(v);
        return true;
    }

    /// Brings the core numbers up to date, and then calls
    /// visitor.core_changed(u, before, after) for each that has changed.
    /// Returns how many have. The visitor must make no changes. If it throws,
    /// the numbers are the new ones. After any other exception they are the old
    /// ones, and the changes still wait.
    template < class Visitor > std::size_t update(Visitor&& visitor)
    {
        const auto changes = m_state->keeper.update();
        for (const auto& change : changes)
            detail::kh_core::unwrap_visitor(visitor).core_changed(
                m_state->vertices[change.vertex], std::size_t(change.before),
                std::size_t(m_state->keeper.core(change.vertex)));
        m_state->vertices.recycle();
        return changes.size();
    }

    std::size_t update() { return update(no_events()); }

    /// As of the last update; 0 for a vertex that was not there.
    std::size_t core(const vertex_descriptor& u) const { return core_map()[u]; }

    core_map_type core_map() const { return core_map_type(m_state.get()); }

private:
    struct state
    {
        detail::kh_core::vertex_registry< vertex_descriptor > vertices;
        detail::kh_core::core_keeper keeper;
    };

    struct no_events
    {
        void core_changed(const vertex_descriptor&, std::size_t, std::size_t) {
        }
    };

    detail::kh_core::vertex_id id_of(const vertex_descriptor& u)
    {
        // The keeper grows first, so that it has every id even if one throws.
        if (m_state->vertices.find(u) == detail::kh_core::no_vertex)
        {
            detail::kh_core::check_vertex_count(m_state->vertices.size() + 1);
            m_state->keeper.grow_to(m_state->vertices.size() + 1);
        }
        return m_state->vertices.add(u);
    }

    std::unique_ptr< state > m_state;
};

} // namespace graph
} // namespace boost

#endif
