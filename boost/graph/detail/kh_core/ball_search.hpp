// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_BALL_SEARCH_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_BALL_SEARCH_HPP

#include <boost/graph/detail/kh_core/folded_graph.hpp>
#include <cstdint>
#include <cstring>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Breadth-first search to a given depth, among the vertices not removed.
///
/// Balls are small and their lists short, so mispredicted branches would
/// dominate. Short lists are therefore copied into one buffer in fixed-size
/// pieces, and that is filtered without a branch.
class ball_search
{
public:
    explicit ball_search(const folded_graph& g)
    : m_graph(&g),
      m_unseen(g.size(), 1),
      m_queue(std::size_t(g.size()) + 1)
    {
    }

    void remove(vertex_id v) { m_unseen[v] = 0; }

    /// The weight within `hops` of `centre`, its own included. The search may
    /// stop, with less than that, once it has met more than `enough` vertices.
    degree_type run(
        vertex_id centre, std::size_t hops, std::size_t enough = max_vertices)
    {
        m_queue[0] = centre;
        m_unseen[centre] = 0;
        m_size = 1;
        m_layers.clear();
        m_layers.push_back({ 1, 0 });
        for (std::size_t head = 0;
             head < m_size && m_layers.size() <= hops && m_size <= enough;)
        {
            const std::size_t end = m_size;
            expand(head, end, enough);
            head = end;
            m_layers.push_back({ static_cast< vertex_id >(m_size), 0 });
        }

        const degree_type* const weight = m_graph->weight.data();
        const vertex_id* const queue = m_queue.data();
        std::uint8_t* const unseen = m_unseen.data();
        degree_type total = 0;
        std::size_t i = 0;
        for (layer_end& layer : m_layers)
        {
            for (const std::size_t end = layer.vertices; i < end; ++i)
            {
                const vertex_id v = queue[i];
                total += weight[v];
                unseen[v] = 1;
            }
            layer.weight = total;
        }
        return total;
    }

    /// How many hops the last search went.
    std::size_t depth() const { return m_layers.size() - 1; }

    /// The vertices that it met at exactly `distance` <= depth().
    vertex_range layer(std::size_t distance) const
    {
        return { m_queue.data()
                + (distance == 0 ? 0 : m_layers[distance - 1].vertices),
            m_queue.data() + m_layers[distance].vertices };
    }

    degree_type weight_within(std::size_t distance) const
    {
        return m_layers[(std::min)(distance, depth())].weight;
    }

    /// Arcs read by all searches so far.
    std::uint64_t work() const { return m_work; }

private:
    struct layer_end
    {
        vertex_id vertices;
        degree_type weight;
    };

    void expand(std::size_t head, std::size_t end, std::size_t enough)
    {
        constexpr std::size_t piece = folded_graph::padding;
        constexpr std::size_t long_list = 48;
        constexpr std::size_t batch = 256;
        vertex_id buffer[batch + long_list + piece];

        const std::size_t* const offsets = m_graph->graph.offsets.data();
        const vertex_id* const targets = m_graph->graph.targets.data();
        while (head < end && m_size <= enough)
        {
            std::size_t filled = 0;
            while (head < end && filled < batch)
            {
                const vertex_id v = m_queue[head++];
                const vertex_id* const list = targets + offsets[v];
                const std::size_t length = offsets[v + 1] - offsets[v];
                if (length > long_list)
                {
                    // Of that many neighbours, enough are new.
                    visit(list, length);
                    break;
                }
                std::size_t copied = 0;
                do
                {
                    std::memcpy(buffer + filled + copied, list + copied,
                        piece * sizeof(vertex_id));
                    copied += piece;
                } while (copied < length);
                filled += length;
            }
            visit(buffer, filled);
        }
    }

    void visit(const vertex_id* list, std::size_t length)
    {
        std::uint8_t* const unseen = m_unseen.data();
        vertex_id* const queue = m_queue.data();
        std::size_t size = m_size;
        for (std::size_t i = 0; i < length; ++i)
        {
            const vertex_id w = list[i];
            queue[size] = w;
            size += unseen[w];
            unseen[w] = 0;
        }
        m_size = size;
        m_work += length;
    }

    const folded_graph* m_graph;
    vertex_flags m_unseen;
    big_vector< vertex_id > m_queue;
    std::size_t m_size = 0;
    std::vector< layer_end > m_layers;
    std::uint64_t m_work = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
