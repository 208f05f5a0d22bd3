// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_RANKED_GRAPH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_RANKED_GRAPH_HPP

#include <boost/graph/detail/kh_core/engines/sampling.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/scramble.hpp>
#include <algorithm>
#include <array>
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

/// A vertex as a member of samples: its place in the order of falling rank.
/// The vertices of at least a given rank are thus a prefix of these ids.
using member_id = std::uint32_t;

/// A threshold that no rank reaches.
constexpr unsigned unreached_rank = 33;

/// A shrinking graph with ranked vertices. Vertices keep their own ids, and
/// with them whatever locality the input has.
class ranked_graph
{
public:
    /// With the order that numbers the members.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t arcs)
    {
        return bytes_of< decltype(m_lists), decltype(m_member),
                   decltype(m_present), std::vector< std::uint64_t > >(n)
            + bytes_of< decltype(m_targets) >(arcs);
    }

    ranked_graph(const compact_graph& g, const vertex_flags& alive,
        const std::vector< sample_key >& keys)
    : m_lists(g.size()),
      m_member(g.size())
    {
        number_members(alive, keys);
        m_targets.reserve(g.arcs());
        for (vertex_id v = 0; v < g.size(); ++v)
        {
            if (!alive[v])
                continue;
            const std::size_t first = m_targets.size();
            for (vertex_id w : g.neighbours(v))
                if (alive[w])
                    m_targets.push_back(w);
            const auto degree = degree_type(m_targets.size() - first);
            m_lists[v] = { first, degree, degree };
        }
    }

    /// Deleted vertices count too.
    vertex_id size() const { return vertex_id(m_lists.size()); }

    member_id member(vertex_id v) const { return m_member[v]; }

    /// The members of at least this rank are those under the result.
    member_id rank_end(unsigned rank) const { return m_rank_end[rank]; }

    bool has_member(member_id u) const { return m_present[u] != 0; }
    bool has_vertex(vertex_id v) const { return has_member(m_member[v]); }

    degree_type degree(vertex_id v) const { return m_lists[v].degree; }

    /// Up to a quarter of these may be deleted already.
    vertex_range neighbours(vertex_id v) const
    {
        const vertex_id* first = m_targets.data() + m_lists[v].first;
        return { first, first + m_lists[v].length };
    }

    /// The lists of the deleted vertices stay readable.
    void erase(vertex_range vertices)
    {
        for (vertex_id v : vertices)
            m_present[m_member[v]] = 0;
        for (vertex_id v : vertices)
            for (vertex_id w : neighbours(v))
                --m_lists[w].degree;
        for (vertex_id v : vertices)
            for (vertex_id w : neighbours(v))
                if (has_vertex(w))
                    tidy(m_lists[w]);
    }

private:
    struct list
    {
        std::size_t first;
        degree_type length;
        degree_type degree;
    };

    /// Tables rely on the ids of a ball being spread evenly, so equal
    /// keys are put in a shuffled order.
    void number_members(
        const vertex_flags& alive, const std::vector< sample_key >& keys)
    {
        std::vector< std::uint64_t > order(size());
        for (vertex_id v = 0; v < size(); ++v)
            order[v] = std::uint64_t(keys[v]) << 32
                | vertex_id(v * shuffle_multiplier);
        std::sort(order.begin(), order.end());

        m_present.resize(size());
        for (member_id u = 0; u < size(); ++u)
        {
            const vertex_id v = vertex_id(order[u]) * unshuffle_multiplier;
            m_member[v] = u;
            m_present[u] = alive[v];
            ++m_rank_end[rank_of(sample_key(order[u] >> 32))];
        }
        for (unsigned rank = unreached_rank; rank-- > 0;)
            m_rank_end[rank] += m_rank_end[rank + 1];
    }

    void tidy(list& l)
    {
        if (l.length - l.degree <= l.length / 4)
            return;
        vertex_id* first = m_targets.data() + l.first;
        const vertex_id* last = std::remove_if(first, first + l.length,
            [this](vertex_id w) { return !has_vertex(w); });
        l.length = degree_type(last - first);
    }

    big_vector< list > m_lists;
    big_vector< vertex_id > m_targets;
    std::vector< member_id > m_member;
    vertex_flags m_present;
    std::array< member_id, unreached_rank + 1 > m_rank_end {};
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
