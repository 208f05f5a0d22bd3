// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SMALL_BALLS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SMALL_BALLS_HPP

#include <boost/graph/detail/kh_core/graph/folded_graph.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <boost/graph/detail/kh_core/machine/worker_pool.hpp>
#include <algorithm>
#include <cstdint>
#include <cstring>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Searches from 16 centres in step, in a graph without twins.
///
/// A search of a dozen vertices mostly waits for memory and for the ends of its
/// loops. These share one queue, in which each entry names its lane, so every
/// loop is 16 times as long.
class small_balls : cache_line_gap
{
public:
    static constexpr std::size_t lanes = 16;
    static constexpr std::size_t most_hops = 8;

    explicit small_balls(const folded_graph& g)
    : m_graph(g.graph),
      m_unseen(g.size(), lane_set(all_lanes))
    {
    }

    void remove(vertex_id v) { m_unseen[v] = 0; }

    /// False if the balls are too large after all.
    bool run(vertex_range centres, std::size_t hops)
    {
        m_hops = hops;
        m_size = 0;
        for (vertex_id v : centres)
        {
            m_unseen[v] ^= static_cast< lane_set >(1u << m_size);
            m_lane[m_size] = static_cast< std::uint8_t >(m_size);
            m_queue[m_size++] = v;
        }
        bool fits = true;
        for (std::size_t layer = 1; layer <= hops; ++layer)
        {
            m_layer_start[layer] = m_size;
            fits = fits && expand(m_layer_start[layer - 1]);
        }
        m_layer_start[hops + 1] = m_size;
        count_and_forget();
        return fits;
    }

    degree_type degree(std::size_t lane) const
    {
        return m_sizes[m_hops][lane] - 1;
    }

    /// Calls charge(vertices, loss), with loss(i) what the i-th can lose by the
    /// centres whose degrees are at most `limit`. That uses up the search.
    template < class Charge >
    void list_losses(degree_type limit, const Charge& charge)
    {
        degree_type losses[room];
        std::size_t count = 0;
        for (std::size_t distance = 1; distance <= m_hops; ++distance)
        {
            degree_type loss[lanes];
            for (std::size_t lane = 0; lane < lanes; ++lane)
            {
                const degree_type beyond = m_sizes[m_hops - distance][lane];
                const bool carries_paths = m_sizes[1][lane] > 2;
                loss[lane]
                    = (degree(lane) <= limit) * (carries_paths ? beyond : 1);
            }
            for (std::size_t i = m_layer_start[distance],
                             end = m_layer_start[distance + 1];
                 i < end; ++i)
            {
                m_queue[count] = m_queue[i];
                count += (losses[count] = loss[m_lane[i]]) != 0;
            }
        }
        charge(vertex_range(m_queue, m_queue + count),
            [&losses](std::size_t i) { return losses[i]; });
    }

    /// Arcs read by all searches so far.
    std::uint64_t work() const { return m_work; }

private:
    using lane_set = std::uint16_t;
    static constexpr unsigned all_lanes = (1u << lanes) - 1;
    /// Vertices in all the balls together. It keeps them in the first cache.
    static constexpr std::size_t room = 2048;

    bool expand(std::size_t head)
    {
        constexpr std::size_t piece = folded_graph::padding;
        const std::size_t* const offsets = m_graph.offsets.data();
        const vertex_id* const targets = m_graph.targets.data();
        std::size_t size = m_size;
        for (std::size_t i = head; i < size; ++i)
            prefetch(targets + offsets[m_queue[i]]);

        vertex_id ends[room + piece];
        std::uint8_t lane_of[room + piece];
        std::size_t arcs = 0;
        for (std::size_t i = head; i < size; ++i)
        {
            const vertex_id* const list = targets + offsets[m_queue[i]];
            const std::size_t length = m_graph.degree(m_queue[i]);
            if (size + arcs + length >= room)
                return false;
            const auto copy_piece = [&](std::size_t first)
            {
                std::memcpy(ends + arcs + first, list + first,
                    piece * sizeof(vertex_id));
                std::memset(lane_of + arcs + first, m_lane[i], piece);
            };
            // Most lists are one piece, and Clang turns the loop into calls.
            copy_piece(0);
            for (std::size_t first = piece; first < length; first += piece)
                copy_piece(first);
            arcs += length;
        }

        lane_set* const unseen = m_unseen.data();
        for (std::size_t i = 0; i < arcs; ++i)
            prefetch(unseen + ends[i]);
        for (std::size_t i = 0; i < arcs; ++i)
        {
            const unsigned old = unseen[ends[i]];
            unseen[ends[i]]
                = static_cast< lane_set >(old & ~(1u << lane_of[i]));
            m_queue[size] = ends[i];
            m_lane[size] = lane_of[i];
            size += old >> lane_of[i] & 1;
        }
        m_size = size;
        m_work += arcs;
        return true;
    }

    void count_and_forget()
    {
        lane_set* const unseen = m_unseen.data();
        degree_type sizes[lanes] = {};
        for (std::size_t layer = 0, i = 0; layer <= m_hops; ++layer)
        {
            for (const std::size_t end = m_layer_start[layer + 1]; i < end; ++i)
            {
                unseen[m_queue[i]] = all_lanes;
                ++sizes[m_lane[i]];
            }
            std::copy(sizes, sizes + lanes, m_sizes[layer]);
        }
    }

    const compact_graph& m_graph;
    /// The lanes that have not met a living vertex.
    big_vector< lane_set > m_unseen;
    vertex_id m_queue[room] = {};
    std::uint8_t m_lane[room] = {};
    std::size_t m_size = 0;
    std::size_t m_hops = 0;
    std::size_t m_layer_start[most_hops + 2] = {};
    /// For each radius and lane, of the ball.
    degree_type m_sizes[most_hops + 1][lanes] = {};
    std::uint64_t m_work = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
