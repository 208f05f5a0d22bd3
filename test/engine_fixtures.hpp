// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KH_CORE_TEST_ENGINE_FIXTURES_HPP
#define KH_CORE_TEST_ENGINE_FIXTURES_HPP

// Seeded graphs of many shapes, and plain searches to judge the engines by.

#include "interface_fixtures.hpp"
#include "sample_sets_oracle.hpp"
#include <boost/graph/detail/kh_core/decompose.hpp>
#include <boost/test/unit_test.hpp>
#include <algorithm>
#include <functional>
#include <memory>
#include <random>
#include <vector>

namespace fixtures
{

using namespace boost::graph::detail::kh_core;

enum class shape
{
    sparse,
    dense,
    tree,
    stars,
    grid,
    bipartite,
    islands,
    twins,
    hubs,
    band
};

constexpr unsigned shapes = 10;

/// With loops and parallel edges, as they fall.
inline edge_list shaped_edges(shape form, std::size_t n, unsigned seed)
{
    std::mt19937 gen(seed);
    const auto below
        = [&](std::size_t bound) { return std::size_t(gen() % bound); };
    const std::size_t width = 2 + below(20);
    edge_list edges;
    for (std::size_t v = 0; v < n; ++v)
    {
        const auto join = [&](std::size_t times, const auto& other)
        {
            for (; times > 0; --times)
                edges.emplace_back(v, other() % n);
        };
        switch (form)
        {
        case shape::sparse:
            join(1 + below(2), [&] { return below(n); });
            break;
        case shape::dense:
            join(below(n / 16 + 6), [&] { return below(n); });
            break;
        case shape::tree:
            join(
                1, [&] { return v - below((std::min)(v, width * width) + 1); });
            break;
        case shape::stars:
            join(
                below(8) == 0 ? 2 : 1, [&] { return below(1 + below(width)); });
            break;
        case shape::grid:
            join((v + 1) % width != 0 && below(12) != 0, [&] { return v + 1; });
            join(v + width < n, [&] { return v + width; });
            break;
        case shape::bipartite:
            join(
                v > n / 4 ? 1 + below(3) : 0, [&] { return below(n / 4 + 1); });
            break;
        case shape::islands:
            join(below(4),
                [&] { return v - v % (3 * width) + below(3 * width); });
            break;
        case shape::twins:
        {
            // Runs of four share their neighbours, and some are cliques.
            std::mt19937 shared(seed + unsigned(v / 4));
            for (std::size_t i = shared() % 3; i < 3; ++i)
            {
                std::size_t next = shared() % n / 4 * 4;
                join(4, [&] { return next++; });
            }
            break;
        }
        case shape::hubs:
            join(1 + below(3), [&] { return below(1 + below(1 + below(n))); });
            break;
        case shape::band:
            join(3, [&] { return (std::min)(v + 1 + below(width), n - 1); });
            break;
        }
    }
    return edges;
}

inline compact_graph compact(std::size_t n, const edge_list& edges)
{
    return oracle::make_graph(
        vertex_id(n), oracle::edge_vector(edges.begin(), edges.end()));
}

/// The living vertices within `hops` of v, itself first.
inline std::vector< vertex_id > ball(const compact_graph& g,
    const vertex_flags& alive, vertex_id v, std::size_t hops)
{
    std::vector< vertex_id > found = { v };
    std::vector< std::size_t > hops_left(g.size());
    hops_left[v] = hops + 1;
    for (std::size_t i = 0; i < found.size() && hops_left[found[i]] > 1; ++i)
        for (vertex_id w : g.neighbours(found[i]))
            if (alive[w] && hops_left[w] == 0)
            {
                hops_left[w] = hops_left[found[i]] - 1;
                found.push_back(w);
            }
    return found;
}

/// Recomputes every degree, or estimate, in every round.
class naive_engine final : public engine
{
public:
    using estimator = std::function< degree_type(
        const vertex_flags&, vertex_id, degree_type limit) >;

    naive_engine(vertex_flags alive, estimator degree)
    : m_alive(std::move(alive)),
      m_degree(std::move(degree))
    {
    }

    void delete_up_to(
        degree_type limit, std::vector< deletion >& deleted) override
    {
        const vertex_flags before = m_alive;
        for (vertex_id v = 0; v < before.size(); ++v)
        {
            const degree_type degree
                = before[v] ? m_degree(before, v, limit) : 0;
            if (before[v] && degree <= limit)
            {
                deleted.push_back({ v, degree });
                m_alive[v] = 0;
            }
        }
    }

    degree_type least_degree_bound() override { return 0; }

private:
    vertex_flags m_alive;
    estimator m_degree;
};

/// Everything that a peel tells its caller.
struct outcome
{
    numbers core;
    numbers order;

    explicit outcome(std::size_t n) : core(n, unwritten) { }

    deletion_sink sink()
    {
        return [this](vertex_range run, degree_type k)
        {
            for (vertex_id v : run)
            {
                core[v] = k;
                order.push_back(v);
            }
        };
    }

    bool operator==(const outcome& other) const
    {
        return core == other.core && order == other.order;
    }
};

/// Peels with make(state), and again makes a new engine whenever asked to.
template < class Make, class Renew >
outcome peel_by(const compact_graph& g, step_rule steps, const Make& make,
    const Renew& renew)
{
    outcome result(g.size());
    std::unique_ptr< engine > current;
    peel(
        g.size(),
        [&](const peel_state& state) -> engine&
        {
            if (!current || renew())
                current = make(state);
            return *current;
        },
        steps, result.sink());
    return result;
}

template < class Make >
outcome peel_by(const compact_graph& g, step_rule steps, const Make& make)
{
    return peel_by(g, steps, make, [] { return false; });
}

/// Those that this processor can run.
inline std::vector< simd_level > simd_levels()
{
    std::vector< simd_level > levels;
    for (simd_level level :
        { simd_level::portable, simd_level::avx2, simd_level::avx512 })
        if (level <= best_simd_level())
            levels.push_back(level);
    return levels;
}

struct test_case
{
    unsigned seed;
    std::size_t hops;
    edge_list edges;
    compact_graph graph;
};

/// Every shape at every h of the range, with sizes taken in turn.
template < class Check >
void for_each_case(const numbers& sizes, std::size_t least_hops,
    std::size_t most_hops, const Check& check)
{
    unsigned seed = 0;
    for (std::size_t hops = least_hops; hops <= most_hops; ++hops)
        for (unsigned form = 0; form < shapes; ++form)
        {
            const std::size_t n = sizes[(form + hops) % sizes.size()];
            seed += unsigned(n);
            const edge_list edges = shaped_edges(shape(form), n, seed);
            BOOST_TEST_CONTEXT("shape " << form << ", n " << n << ", h " << hops
                                        << ", seed " << seed)
            {
                check(test_case { seed, hops, edges, compact(n, edges) });
            }
        }
}

} // namespace fixtures

#endif
