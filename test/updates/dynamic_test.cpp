// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#define BOOST_TEST_MODULE dynamic
#include "fixtures/peels.hpp"
#include <boost/graph/dynamic_kh_cores.hpp>
#include <boost/graph/kh_core_subgraph.hpp>
#include <set>

using namespace boost::graph;
using namespace fixtures;
using test_graph = fixtures::plain_graph;
using dynamic_cores = dynamic_kh_cores< test_graph >;

namespace
{

/// The graph that the changes should lead to.
class model
{
public:
    model(std::size_t n, const edge_list& edges) : m_size(n)
    {
        for (const auto& edge : edges)
            set_edge(edge.first, edge.second, true);
    }

    bool set_edge(std::size_t u, std::size_t v, bool is_there)
    {
        const std::pair< std::size_t, std::size_t > edge = std::minmax(u, v);
        return u != v
            && (is_there ? m_edges.insert(edge).second
                         : m_edges.erase(edge) != 0);
    }

    void isolate(std::size_t u)
    {
        for (std::size_t v = 0; v < m_size; ++v)
            set_edge(u, v, false);
    }

    /// An edge that is there, or else any pair.
    std::pair< std::size_t, std::size_t > pick(
        bool is_there, std::mt19937& gen) const
    {
        if (is_there && !m_edges.empty())
            return *std::next(m_edges.begin(), long(gen() % m_edges.size()));
        const std::size_t u = gen() % m_size;
        return { u, gen() % m_size };
    }

    test_graph graph() const
    {
        return { m_edges.begin(), m_edges.end(), m_size };
    }

private:
    std::size_t m_size;
    std::set< std::pair< std::size_t, std::size_t > > m_edges;
};

/// Applies the events to its own core numbers.
struct follower
{
    void core_changed(std::size_t u, std::size_t before, std::size_t after)
    {
        BOOST_TEST((core[u] == before && before != after));
        core[u] = after;
        ++events;
    }

    numbers core;
    std::size_t events;
};

numbers cores_of(const dynamic_cores& cores, std::size_t n)
{
    numbers core;
    for (std::size_t v = 0; v < n; ++v)
        core.push_back(cores.core(v));
    return core;
}

/// Changes single edges, by repairs alone if the budget is endless.
template < class Judge >
void check_repairs(const test_case& c, std::uint64_t budget, int changes,
    const Judge& right_cores)
{
    request asked;
    asked.hops = c.hops;
    core_keeper keeper(c.graph, asked);
    model truth(c.graph.size(), c.edges);
    std::mt19937 gen(c.seed);
    for (int step = 0; step < changes; ++step)
    {
        keeper.set_budget(budget);
        // Runs of one kind take the cores far up and down.
        const bool adds = (step / 8 + (gen() % 5 == 0)) % 2 == 0;
        const auto edge = truth.pick(!adds, gen);
        BOOST_REQUIRE(
            keeper.set_edge(vertex_id(edge.first), vertex_id(edge.second), adds)
            == truth.set_edge(edge.first, edge.second, adds));
        if (gen() % 4 == 0)
            continue;
        keeper.update();
        const numbers expected = right_cores(truth.graph(), c.hops);
        for (vertex_id v = 0; v < expected.size(); ++v)
            if (keeper.core(v) != expected[v])
                BOOST_FAIL("vertex " << v << " at step " << step);
    }
}

} // namespace

BOOST_AUTO_TEST_CASE(repairs_equal_the_reference)
{
    for (std::size_t n : { 6, 14, 32 })
        for_each_case({ n }, 1, 5,
            [](const test_case& c) {
                check_repairs(
                    c, UINT64_MAX / 4, 60, reference_cores< std::size_t >);
            });
}

BOOST_AUTO_TEST_CASE(larger_repairs_may_give_up_at_any_point)
{
    for_each_case({ 150, 400 }, 1, 5,
        [](const test_case& c)
        {
            for (std::uint64_t budget : { UINT64_MAX / 4, UINT64_C(30000) })
                check_repairs(c, budget, 40, exact_cores< std::size_t >);
        });
}

BOOST_AUTO_TEST_CASE(events_are_the_differences_after_any_batch)
{
    for_each_case({ 20, 45 }, 1, 5,
        [](const test_case& c)
        {
            const std::size_t n = c.graph.size() + 6;
            dynamic_cores cores(make_graph(c.graph.size(), c.edges), c.hops);
            model truth(n, c.edges);
            follower seen { reference_cores(truth.graph(), c.hops), 0 };
            std::mt19937 gen(c.seed);
            for (int batch = 0; batch < 25; ++batch)
            {
                for (auto left = gen() % 6 ? gen() % 3 : 40; left > 0; --left)
                {
                    const auto kind = gen() % 16;
                    const auto e = truth.pick(kind > 10, gen);
                    truth.set_edge(e.first, e.second, kind > 1 && kind < 10);
                    if (kind > 1 && kind < 10)
                        cores.add_edge(e.first, e.second);
                    else
                        cores.remove_edge(e.first, e.second);
                    if (kind == 0 && cores.remove_vertex(e.first))
                        truth.isolate(e.first);
                    if (kind == 1)
                        cores.add_vertex(e.first);
                }
                BOOST_REQUIRE(cores_of(cores, n) == seen.core);
                seen.events = 0;
                const std::size_t changed = cores.update(seen);
                const numbers expected = reference_cores(truth.graph(), c.hops);
                BOOST_REQUIRE(cores_of(cores, n) == expected);
                BOOST_REQUIRE(seen.core == expected && seen.events == changed);
            }
        });
}

BOOST_AUTO_TEST_CASE(the_graph_gives_back_the_room_of_old_lists)
{
    const vertex_id n = 60;
    changing_graph g(compact(n, {}));
    const edge_list edges = random_edges(n, 1500, 1);
    for (const auto& edge : edges)
    {
        g.make_room(vertex_id(edge.first));
        g.make_room(vertex_id(edge.second));
        g.link(vertex_id(edge.first), vertex_id(edge.second));
    }
    const std::uint64_t most = g.bytes();
    for (const auto& edge : edges)
    {
        const auto u = vertex_id(edge.first), v = vertex_id(edge.second);
        BOOST_REQUIRE(g.has_edge(u, v));
        g.unlink(v, u);
        g.tidy();
        BOOST_REQUIRE(!g.has_edge(u, v));
    }
    BOOST_TEST(g.bytes() < most / 8);
}

BOOST_AUTO_TEST_CASE(an_edge_or_a_vertex_is_there_or_not)
{
    dynamic_cores cores(kite(), 2);
    BOOST_TEST(!cores.add_edge(1, 0));
    BOOST_TEST(!cores.add_edge(4, 4));
    BOOST_TEST(!cores.remove_edge(0, 4));
    BOOST_TEST(!cores.remove_edge(0, 99));
    BOOST_TEST(!cores.add_vertex(5));
    BOOST_TEST(!cores.remove_vertex(99));
    BOOST_TEST((cores.add_edge(4, 99) && cores.remove_vertex(99)));
    BOOST_TEST((cores.add_edge(98, 98) && !cores.add_vertex(98)));
    BOOST_TEST(cores.update() == 0u);
}

BOOST_AUTO_TEST_CASE(the_map_follows_updates_and_moves)
{
    const test_graph g = kite();
    dynamic_cores first(g, SIZE_MAX);
    const auto map = first.core_map();
    dynamic_cores cores = std::move(first);
    cores.remove_edge(2, 3);
    follower seen { { 4, 4, 4, 4, 4, 0 }, 0 };
    cores.update(std::ref(seen));
    BOOST_TEST(seen.core == numbers({ 2, 2, 2, 1, 1, 0 }));
    BOOST_TEST(boost::distance(vertices(kh_core_subgraph(g, map, 2))) == 3);
}

BOOST_AUTO_TEST_CASE(vertices_in_a_list_come_and_go_under_sparse_indices)
{
    using list_graph = boost::adjacency_list< boost::setS, boost::listS,
        boost::undirectedS, long >;
    list_graph g;
    const auto hub = add_vertex(1L << 30, g);
    dynamic_kh_cores< list_graph > cores(
        g, 2, {}, get(boost::vertex_bundle, g));
    std::vector< list_graph::vertex_descriptor > leaves;
    for (long index = 0; index < 40; ++index)
    {
        leaves.push_back(add_vertex(1000 - 7 * index, g));
        cores.add_edge(hub, leaves.back());
        if (leaves.size() > 5)
        {
            cores.remove_vertex(leaves.front());
            cores.update();
            BOOST_TEST(cores.core(leaves.front()) == 0u);
            remove_vertex(leaves.front(), g);
            leaves.erase(leaves.begin());
        }
        cores.update();
        BOOST_TEST(cores.core(leaves.back()) == leaves.size());
    }
}

BOOST_AUTO_TEST_CASE(a_visitor_that_throws_leaves_the_new_cores)
{
    struct thrower
    {
        static void core_changed(std::size_t, std::size_t, std::size_t)
        {
            throw std::runtime_error("stop");
        }
    };
    dynamic_cores cores(path(6), 1);
    cores.add_edge(0, 5);
    BOOST_CHECK_THROW(cores.update(thrower()), std::runtime_error);
    BOOST_TEST(cores_of(cores, 6) == numbers(6, 2));
    BOOST_TEST(cores.update() == 0u);
}

BOOST_AUTO_TEST_CASE(a_graph_that_outgrows_the_limit_keeps_the_old_cores)
{
    dynamic_cores cores(path(3), 2, { 1, 1 << 20 });
    for (std::size_t v = 3; v < 20000; ++v)
        cores.add_edge(0, v);
    BOOST_CHECK_THROW(cores.update(), kh_core_memory_error);
    BOOST_TEST(cores_of(cores, 4) == numbers({ 2, 2, 2, 0 }));
}
