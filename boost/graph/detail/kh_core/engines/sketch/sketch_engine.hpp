// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_ENGINE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_ENGINE_HPP

// The sketch engine: approximate, for large balls. The planner may change to it
// once the level has reached the sample size M. See
// doc/internals/sketch_engine.adoc.
//
// Each vertex has a random key. Those with small keys are the sample, and each
// of them has one bit of a bitmap of fixed width. The "sketch" of a ball is the
// union of its sampled members' bits, and the number of bits tells about how
// large the ball is (sketch_scale.hpp). The rate of sampling halves each time
// that the limit doubles, so a ball near the limit neither fills its sketch nor
// leaves it empty.
//
// A ball is the union of its centre's neighbours' balls of one radius less, and
// so is its sketch. So h passes over the graph give every sketch, however large
// the balls are. A sketch_store makes them, and either keeps them from round to
// round or makes them anew.
//
// Invariant: a round deletes exactly the awake vertices whose sketch, in the
// graph as it is then, has an estimate of at most the limit.

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/engines/sketch/kept_sketches.hpp>
#include <boost/graph/detail/kh_core/engines/sketch/sketch_store.hpp>
#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

struct sketch_shape
{
    /// The bits of a sketch, a multiple of slice_bits.
    std::size_t width;
    /// Whether the sketches are kept or streamed. The results are the same.
    bool is_kept;
};

class sketch_engine final : public planned_engine
{
public:
    /// The memory of one process, apart from the graph and the keys. The graph
    /// has n classes, with that many vertices in all.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t vertices,
        std::size_t hops, sketch_shape shape, std::uint64_t workers,
        std::uint64_t processes)
    {
        // Two scales exist for a moment when the rate changes.
        return living_graph::bytes(n) + dormant_vertices::bytes(n)
            + bytes_of< decltype(m_changes.deleted), decltype(m_changes.woken),
                decltype(m_listed), decltype(m_bits) >(n)
            + 2 * sketch_scale::bytes(shape.width)
            + (shape.is_kept ? kept_sketches::bytes(
                   n, vertices, hops, shape.width, workers, processes)
                             : block_counter::bytes(n, workers));
    }

    /// `keys` is indexed by the members of g, and both must outlive the engine.
    sketch_engine(const floored_graph& g, std::size_t hops,
        const key_list& keys, sketch_shape shape, const executor& on)
    : m_graph(g, hops, keys, on),
      m_dormant(g),
      m_scale(shape.width, 0)
    {
        if (shape.is_kept)
            m_store
                = std::make_unique< kept_sketches >(m_graph, shape.width, on);
        else
            m_store = std::make_unique< streamed_sketches >(m_graph, on);
        m_changes.deleted.reserve(g.size());
        m_changes.woken.reserve(g.size());
        m_listed.reserve(g.size());
        m_bits.reserve(g.size());
    }

    bool prepare(degree_type limit) override
    {
        if (std::exchange(m_is_counted, true))
            return true;
        if (!m_scale.serves(limit))
        {
            m_scale = sketch_scale(m_scale.width(), limit);
            m_changes.new_scale = true;
        }
        m_dormant.wake_up_to(
            limit, [this](vertex_id v) { m_changes.woken.push_back(v); });

        m_store->count(
            m_scale, m_changes, m_scale.bits_up_to(limit), m_listed, m_bits);
        m_changes.new_scale = false;
        m_changes.deleted.clear();
        m_changes.woken.clear();
        return true;
    }

    void delete_up_to(degree_type limit, deletion_list& deleted) override
    {
        prepare(limit);
        m_is_counted = false;
        const degree_type most = m_scale.bits_up_to(limit);
        for (std::size_t i = 0; i < m_listed.size(); ++i)
            if (m_bits[i] <= most)
                remove(m_listed[i], m_scale.size_at(m_bits[i]), deleted);
    }

    degree_type least_degree_bound() override { return 0; }

    engine_counts counts() override { return m_graph.counts(); }

private:
    void remove(vertex_id v, degree_type estimate, deletion_list& deleted)
    {
        m_graph.list_members(
            v, (std::max)(estimate, m_graph.folded().floor[v]), deleted);
        m_graph.remove(v);
        m_changes.deleted.push_back(v);
    }

    sketched_graph m_graph;
    dormant_vertices m_dormant;
    sketch_scale m_scale;
    std::unique_ptr< sketch_store > m_store;
    sketch_changes m_changes = { true, {}, {} };
    bool m_is_counted = false;
    std::vector< vertex_id > m_listed;
    std::vector< degree_type > m_bits;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
