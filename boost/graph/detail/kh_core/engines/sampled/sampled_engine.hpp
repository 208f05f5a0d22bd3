// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SAMPLED_ENGINE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SAMPLED_ENGINE_HPP

// The engine for approximate runs on graphs too large for a matrix.
//
// Each round counts anew, 512 sources at a time, the sampled vertices in every
// ball. The sampling rate falls as the limit grows, so that a ball at the limit
// holds a fixed number of them. Memory is O(n + m). The estimator and its proof
// are in doc/engines.adoc.

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/engines/sampling.hpp>
#include <boost/graph/detail/kh_core/graph/memory_needs.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/search/core_floors.hpp>
#include <boost/graph/detail/kh_core/search/source_counter.hpp>
#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

constexpr std::uint64_t all_keys = std::uint64_t(1) << 32;

/// The sample is the vertices whose key is under the result. It is the last of
/// a fixed falling sequence that expects `wanted` of them in `limit` vertices.
inline std::uint64_t sampled_keys(degree_type limit, degree_type wanted)
{
    std::uint64_t keys = all_keys;
    while ((keys - keys / 8) * limit >= wanted * all_keys && keys >= 8)
        keys -= keys / 8;
    return keys;
}

class sampled_engine final : public engine
{
public:
    /// Apart from the graph, for n classes of that many vertices in all.
    static std::uint64_t bytes(
        std::uint64_t n, std::uint64_t vertices, std::uint64_t workers)
    {
        return in_pages(
            source_counter::bytes(n, workers) + 16 * n + 12 * vertices,
            6 + 6 * workers);
    }

    /// `keys` is indexed by the members of g.
    sampled_engine(folded_graph g, std::size_t hops,
        std::vector< sample_key > keys, degree_type samples_at_limit,
        const executor& on)
    : m_graph(std::move(g)),
      m_hops(hops),
      m_keys(std::move(keys)),
      m_samples_at_limit(samples_at_limit),
      m_dormant(m_graph, hops, on.pool),
      m_alive(m_graph.size(), 1),
      m_sampled(m_graph.size()),
      m_counter(m_graph.graph, on)
    {
    }

    void delete_up_to(
        degree_type limit, std::vector< deletion >& deleted) override
    {
        const std::uint64_t keys = sampled_keys(limit, m_samples_at_limit);
        if (keys != m_sampled_keys)
            take_sample(keys);
        const std::size_t woken_before = m_awake.size();
        m_dormant.wake_up_to(
            limit, [this](vertex_id v) { m_awake.push_back(v); });
        if (m_awake.size() != woken_before)
            sort_ids(m_awake);

        const auto enough = static_cast< degree_type >(
            (limit + std::uint64_t(1)) * keys / all_keys + 1);
        const std::vector< degree_type > counts
            = m_counter.count(m_sampled, m_hops, m_awake, enough);
        std::size_t kept = 0;
        for (std::size_t i = 0; i < m_awake.size(); ++i)
        {
            const vertex_id v = m_awake[i];
            const bool alone
                = m_graph.graph.degree(v) == 0 && !m_graph.connected[v];
            const std::uint64_t estimate
                = alone ? 0 : counts[i] * all_keys / keys;
            if (estimate > limit)
            {
                m_awake[kept++] = v;
                continue;
            }
            for (vertex_id member : m_graph.members_of(v))
                deleted.push_back({ member,
                    (std::max)(static_cast< degree_type >(estimate),
                        m_dormant.floor(v)) });
            m_alive[v] = 0;
            m_sampled[v] = 0;
        }
        if (kept != m_awake.size())
            m_graph.drop_arcs_of_dead(m_alive);
        m_awake.resize(kept);
    }

    degree_type least_degree_bound() override { return 0; }

private:
    void take_sample(std::uint64_t keys)
    {
        for (vertex_id v = 0; v < m_graph.size(); ++v)
        {
            m_sampled[v] = 0;
            for (vertex_id member : m_graph.members_of(v))
                m_sampled[v] += m_alive[v] && m_keys[member] < keys;
        }
        m_sampled_keys = keys;
    }

    folded_graph m_graph;
    std::size_t m_hops;
    std::vector< sample_key > m_keys;
    degree_type m_samples_at_limit;
    dormant_vertices m_dormant;
    vertex_flags m_alive;
    big_vector< vertex_id > m_awake;
    /// How many members of each vertex are in the sample.
    big_vector< degree_type > m_sampled;
    std::uint64_t m_sampled_keys = 0;
    source_counter m_counter;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
