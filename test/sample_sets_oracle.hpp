// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KH_CORE_TEST_SAMPLE_SETS_ORACLE_HPP
#define KH_CORE_TEST_SAMPLE_SETS_ORACLE_HPP

// The paper's naive algorithm and the definition of its sets, written plainly,
// and random cases to compare them on.

#include <boost/graph/detail/kh_core/compact_graph.hpp>
#include <boost/graph/detail/kh_core/sampling.hpp>
#include <algorithm>
#include <cstdint>
#include <random>
#include <set>
#include <utility>
#include <vector>

namespace oracle
{

using namespace boost::graph::detail::kh_core;
using vertex_set = std::set< vertex_id >;
using edge_vector = std::vector< std::pair< vertex_id, vertex_id > >;

inline compact_graph make_graph(vertex_id n, const edge_vector& edges)
{
    std::vector< vertex_set > lists(n);
    for (const auto& edge : edges)
        if (edge.first != edge.second)
        {
            lists[edge.first].insert(edge.second);
            lists[edge.second].insert(edge.first);
        }
    compact_graph g;
    for (const vertex_set& list : lists)
    {
        g.targets.insert(g.targets.end(), list.begin(), list.end());
        g.offsets.push_back(g.targets.size());
    }
    return g;
}

struct problem
{
    compact_graph graph;
    vertex_flags alive;
    std::size_t hops;
    std::vector< sample_key > keys;
    degree_type sample_size;

    problem(compact_graph g, std::size_t h, degree_type m, unsigned seed)
    : graph(std::move(g)),
      alive(graph.size(), 1),
      hops(h),
      sample_size(m)
    {
        std::mt19937 gen(seed);
        keys = make_key_source(gen)(graph.size());
    }
};

/// Uniform, hub-heavy and ring-like graphs. Some start from a subgraph, and
/// some have ranks that no fair coin would give.
inline problem random_problem(unsigned seed, vertex_id most_vertices)
{
    std::mt19937 gen(seed);
    const auto below
        = [&](vertex_id bound) { return vertex_id(gen() % bound); };
    const vertex_id n = 1 + below(most_vertices);
    const vertex_id shape = below(3);
    edge_vector edges(n / 2 + below(3 * n));
    for (auto& edge : edges)
    {
        edge.first = below(n);
        edge.second = shape == 0 ? below(n)
            : shape == 1         ? below(1 + below(1 + below(n)))
                                 : (edge.first + 1 + below(4)) % n;
    }
    const std::size_t hops = 1 + below(5);
    problem p(make_graph(n, edges), hops, 1 + below(8), ~seed);

    if (below(4) == 0)
        for (auto& flag : p.alive)
            flag = below(5) != 0;
    const vertex_id ranks = below(8);
    for (sample_key& key : p.keys)
        if (ranks == 0)
            key >>= below(32);
        else if (ranks == 1 && below(8) != 0)
            key = 0x40000000;
    return p;
}

struct sample
{
    vertex_set members;
    unsigned threshold = 0;

    bool operator==(const sample& other) const
    {
        return threshold == other.threshold && members == other.members;
    }
};

/// Cuts at the least threshold from `least` on that leaves at most M.
inline sample cut(const problem& p, const vertex_set& all, unsigned least)
{
    for (sample result { {}, least };; ++result.threshold)
    {
        result.members.clear();
        for (vertex_id u : all)
            if (rank_of(p.keys[u]) >= result.threshold)
                result.members.insert(u);
        if (result.members.size() <= p.sample_size)
            return result;
    }
}

/// N(v; hops) among the living vertices.
inline vertex_set neighbourhood(const problem& p, vertex_id v, std::size_t hops)
{
    vertex_set ball { v };
    std::vector< vertex_id > rim { v };
    for (; hops != 0 && !rim.empty(); --hops)
    {
        std::vector< vertex_id > next;
        for (vertex_id u : rim)
            for (vertex_id w : p.graph.neighbours(u))
                if (p.alive[w] && ball.insert(w).second)
                    next.push_back(w);
        rim.swap(next);
    }
    return ball;
}

/// B[v,i] and k[v,i] by their definition.
inline sample defined_sample(const problem& p, vertex_id v, std::size_t hops)
{
    return cut(p, neighbourhood(p, v, hops), 0);
}

inline std::uint64_t estimate(const problem& p, vertex_id v, const sample& s)
{
    const std::uint64_t scale = std::uint64_t(1) << s.threshold;
    const std::uint64_t scaled
        = (s.members.size() - s.members.count(v)) * scale;
    return s.threshold == 0 ? scaled
                            : std::max(scaled, p.sample_size * scale / 2);
}

/// Core, with the naive Compute and Update: one vertex at a time, no counters,
/// no delay and no early stop.
class naive_core
{
public:
    explicit naive_core(problem p)
    : m_problem(std::move(p)),
      m_samples(m_problem.hops + 1, std::vector< sample >(size()))
    {
        for (vertex_id v = 0; v < size(); ++v)
            m_samples[0][v].members = { v };
        for (std::size_t i = 1; i <= m_problem.hops; ++i)
            for (vertex_id v = 0; v < size(); ++v)
                compute(v, i);
    }

    /// Vertices that were never alive get 0.
    std::vector< degree_type > run()
    {
        std::vector< degree_type > cores(size());
        const vertex_flags& alive = m_problem.alive;
        std::uint64_t core = 0;
        for (auto left = std::count(alive.begin(), alive.end(), 1); left > 0;
             --left)
        {
            vertex_id least = size();
            for (vertex_id v = 0; v < size(); ++v)
                if (alive[v] && (least == size() || degree(v) < degree(least)))
                    least = v;
            core = std::max(
                core, std::min(degree(least), std::uint64_t(left - 1)));
            cores[least] = degree_type(core);
            update(least);
        }
        return cores;
    }

private:
    vertex_id size() const { return m_problem.graph.size(); }

    std::uint64_t degree(vertex_id v) const
    {
        return estimate(m_problem, v, m_samples.back()[v]);
    }

    void add_neighbours(vertex_id v, vertex_set& to) const
    {
        for (vertex_id w : m_problem.graph.neighbours(v))
            if (m_problem.alive[w])
                to.insert(w);
    }

    /// Tells whether the sample changed.
    bool compute(vertex_id v, std::size_t i)
    {
        vertex_set all { v };
        unsigned least = 0;
        for (vertex_id w : m_problem.graph.neighbours(v))
            if (m_problem.alive[w])
            {
                const sample& input = m_samples[i - 1][w];
                all.insert(input.members.begin(), input.members.end());
                least = std::max(least, input.threshold);
            }
        const sample before
            = std::exchange(m_samples[i][v], cut(m_problem, all, least));
        return !(before == m_samples[i][v]);
    }

    void update(vertex_id u)
    {
        m_problem.alive[u] = 0;
        vertex_set due;
        for (std::size_t i = 1; i <= m_problem.hops; ++i)
        {
            add_neighbours(u, due);
            vertex_set next;
            for (vertex_id v : due)
                if (compute(v, i))
                    add_neighbours(v, next);
            due.swap(next);
        }
    }

    problem m_problem;
    std::vector< std::vector< sample > > m_samples;
};

} // namespace oracle

#endif
