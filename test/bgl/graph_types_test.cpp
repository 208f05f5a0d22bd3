// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Every kind of graph and map gives what a plain adjacency_list gives.

#define BOOST_TEST_MODULE graph_types
#include "fixtures/graphs.hpp"
#include <boost/graph/adjacency_matrix.hpp>
#include <boost/graph/approximate_kh_core_decomposition.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/grid_graph.hpp>
#include <boost/graph/kh_core_subgraph.hpp>
#include <boost/graph/subgraph.hpp>
#include <boost/graph/undirected_graph.hpp>
#include <boost/graph/vector_as_graph.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <boost/test/unit_test.hpp>
#include <cstdint>
#include <functional>
#include <map>

using namespace boost;
using namespace boost::graph;
using namespace fixtures;

namespace
{

constexpr std::size_t n = 40;

edge_list sample_edges() { return random_edges(n, 60, 1); }
edge_list messy_edges() { return with_loops_and_repeats(sample_edges()); }
plain_graph sample_graph() { return make_graph(n, sample_edges()); }

struct labelled
{
    std::size_t id = 0;
    std::size_t core = unwritten;
};

/// Adds the vertices last first, so that their order is not that of their ids.
template < class Graph > void fill(Graph& g, const edge_list& edges)
{
    std::vector< typename graph_traits< Graph >::vertex_descriptor > at(n);
    for (std::size_t id = n; id-- > 0;)
    {
        at[id] = add_vertex(g);
        g[at[id]].id = id;
    }
    for (const auto& edge : edges)
        add_edge(at[edge.first], at[edge.second], g);
}

/// Checks every entry point on g. `twin` has the same edges, on the indices.
template < class Graph, class IndexMap >
void check_like(const plain_graph& twin, const Graph& g, IndexMap index)
{
    numbers core;
    const auto reset = [&]
    {
        core.assign(num_vertices(twin), unwritten);
        return make_iterator_property_map(core.data(), index);
    };
    const default_kh_core_visitor none;
    std::mt19937 gen(1);
    for (int h : { 1, 2, 3 })
    {
        const numbers all = reference_cores(twin, h);
        numbers expected(all.size(), unwritten);
        for (const auto& v : make_iterator_range(vertices(g)))
            expected[get(index, v)] = all[get(index, v)];

        kh_core_decomposition(g, h, reset(), {}, none, index);
        BOOST_TEST(core == expected, "exact, h = " << h);
        approximate_kh_core_decomposition(
            g, h, 0.5, 0.05, reset(), gen, {}, none, index);
        BOOST_TEST(core == expected, "approximate, h = " << h);
        reference_kh_core_decomposition(g, h, reset(), none, index);
        BOOST_TEST(core == expected, "reference, h = " << h);
    }
}

template < class Graph >
void check_like(const plain_graph& twin, const Graph& g)
{
    check_like(twin, g, get(vertex_index, g));
}

using vertex_test = std::function< bool(std::size_t) >;

/// The sample graph, with the vertices that fail the test left bare.
plain_graph sample_restricted_to(const vertex_test& keep)
{
    plain_graph g(n);
    for (const auto& edge : sample_edges())
        if (keep(edge.first) && keep(edge.second))
            add_edge(edge.first, edge.second, g);
    return g;
}

template < class Graph > numbers vertex_list(const Graph& g)
{
    return numbers(vertices(g).first, vertices(g).second);
}

/// The ids of the vertices, in the order of their deletion.
template < class Graph, class IndexMap >
numbers deletion_order(const Graph& g, IndexMap index)
{
    numbers order;
    kh_core_decomposition(g, 2, dummy_property_map(), {},
        make_kh_core_visitor(write_property(get(&labelled::id, g),
            std::back_inserter(order), on_delete_vertex())),
        index);
    return order;
}

using csr_graph = compressed_sparse_row_graph< directedS, labelled >;

csr_graph make_csr(const edge_list& edges)
{
    return { edges_are_unsorted_multi_pass, edges.begin(), edges.end(), n };
}

using set_graph = adjacency_list< setS, setS, undirectedS, labelled >;

} // namespace

BOOST_AUTO_TEST_SUITE(graphs)

BOOST_AUTO_TEST_CASE(list_storage_with_a_bundled_core_map)
{
    adjacency_list< listS, listS, undirectedS, labelled > g;
    fill(g, messy_edges());
    check_like(sample_graph(), g, get(&labelled::id, g));

    kh_core_decomposition(g, 2, get(&labelled::core, g), {},
        default_kh_core_visitor(), get(&labelled::id, g));
    const numbers expected = reference_cores(sample_graph(), 2);
    for (auto v : make_iterator_range(vertices(g)))
        BOOST_TEST(g[v].core == expected[g[v].id]);
}

BOOST_AUTO_TEST_CASE(set_storage)
{
    set_graph g;
    fill(g, messy_edges());
    check_like(sample_graph(), g, get(&labelled::id, g));
}

BOOST_AUTO_TEST_CASE(matrix)
{
    const edge_list edges = messy_edges();
    check_like(sample_graph(),
        adjacency_matrix< undirectedS >(edges.begin(), edges.end(), n));
}

BOOST_AUTO_TEST_CASE(grid)
{
    // The wrapped dimension of length 2 makes parallel edges.
    const grid_graph< 3 > g({ { 5, 4, 2 } }, { { false, false, true } });
    plain_graph twin(num_vertices(g));
    for (const auto& e : make_iterator_range(edges(g)))
        add_edge(get(vertex_index, g, source(e, g)),
            get(vertex_index, g, target(e, g)), twin);
    check_like(twin, g);
    BOOST_TEST(out_degree(vertex(0, g), kh_ignore_direction(g))
        == 2 * out_degree(vertex(0, g), g));

    numbers core(num_vertices(g));
    const auto map
        = make_iterator_property_map(core.begin(), get(vertex_index, g));
    const std::size_t top = kh_core_decomposition(g, 2, map);
    BOOST_TEST(
        kh_core_decomposition(kh_core_subgraph(g, map, top), 2, map) == top);
}

BOOST_AUTO_TEST_CASE(too_many_vertices)
{
    const grid_graph< 3 > g({ { 2048, 1024, 1024 } }, false);
    BOOST_CHECK_EXCEPTION(kh_core_decomposition(g, 2, dummy_property_map()),
        std::length_error, mentions("vertices"));
}

BOOST_AUTO_TEST_CASE(subgraph_by_local_vertices)
{
    subgraph< adjacency_list< vecS, vecS, undirectedS, no_property,
        property< edge_index_t, int > > >
        root(n);
    for (const auto& edge : sample_edges())
        add_edge(edge.first, edge.second, root);
    auto& part = root.create_subgraph();
    for (std::size_t v = 10; v < n; ++v)
        add_vertex(v, part);

    plain_graph twin(n - 10);
    for (const auto& edge : sample_edges())
        if (edge.first >= 10 && edge.second >= 10)
            add_edge(edge.first - 10, edge.second - 10, twin);
    check_like(sample_graph(), root);
    check_like(twin, part);
}

BOOST_AUTO_TEST_CASE(undirected_graph_after_a_removal)
{
    undirected_graph<> g(n);
    for (const auto& edge : messy_edges())
        add_edge(vertex(edge.first, g), vertex(edge.second, g), g);
    const auto spare = add_vertex(g);
    add_vertex(g);
    remove_vertex(spare, g);
    check_like(make_graph(n + 2, sample_edges()), g);
}

BOOST_AUTO_TEST_CASE(filtered_vertices)
{
    const plain_graph g = sample_graph();
    const vertex_test filters[] = { [](std::size_t v) { return v % 4 != 0; },
        [](std::size_t v) { return v >= 7; },
        [](std::size_t v) { return v == 0 || v == n - 1; },
        [](std::size_t) { return false; } };
    for (const vertex_test& keep : filters)
        check_like(sample_restricted_to(keep),
            make_filtered_graph(g, keep_all(), keep));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(index_maps)

BOOST_AUTO_TEST_CASE(an_edge_that_shows_from_one_end_is_there)
{
    const plain_graph g = make_graph(n, messy_edges());
    using edge_test = std::function< bool(plain_graph::edge_descriptor) >;
    const edge_test rising
        = [&g](auto e) { return source(e, g) < target(e, g); };
    const auto once = make_filtered_graph(g, rising);
    check_like(sample_graph(), once);
    check_like(sample_graph(), kh_ignore_direction(once));

    // Each vertex shows as many edges as show it.
    const plain_graph ring = cycle(n);
    const edge_test clockwise = [&ring](auto e)
    { return (source(e, ring) + 1) % n == target(e, ring); };
    check_like(ring, make_filtered_graph(ring, clockwise));
}

BOOST_AUTO_TEST_CASE(only_the_order_of_indices_matters)
{
    set_graph g;
    fill(g, sample_edges());
    numbers expected;
    reference_kh_core_decomposition(sample_graph(), 2, dummy_property_map(),
        make_kh_core_visitor(write_property(identity_property_map(),
            std::back_inserter(expected), on_delete_vertex())));

    for (std::int64_t step : { 1LL, 3LL, 1000LL, 1LL << 56 })
    {
        const auto index = make_function_property_map< void* >(
            [&](void* v) { return (std::int64_t(g[v].id) - 20) * step; });
        BOOST_TEST(deletion_order(g, index) == expected, "step " << step);
    }
}

BOOST_AUTO_TEST_CASE(a_shared_index_throws)
{
    set_graph g;
    fill(g, sample_edges());
    const auto index = make_function_property_map< void* >(
        [&](void* v) { return g[v].id == 30 ? 7 : g[v].id; });
    BOOST_CHECK_EXCEPTION(deletion_order(g, index), std::invalid_argument,
        mentions("two vertices the index 7"));
    BOOST_CHECK_EXCEPTION(
        reference_kh_core_decomposition(
            g, 2, dummy_property_map(), default_kh_core_visitor(), index),
        std::invalid_argument, mentions("two vertices the index 7"));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(ignored_direction)

BOOST_AUTO_TEST_CASE(compressed_sparse_rows)
{
    check_like(sample_graph(), kh_ignore_direction(make_csr(sample_edges())));
    check_like(sample_graph(), kh_ignore_direction(make_csr(messy_edges())));
    check_like(plain_graph(), kh_ignore_direction(csr_graph()));
}

BOOST_AUTO_TEST_CASE(a_vector_of_lists)
{
    std::vector< std::vector< std::size_t > > lists(n);
    for (const auto& edge : messy_edges())
        lists[edge.first].push_back(edge.second);
    check_like(sample_graph(), kh_ignore_direction(lists));
}

BOOST_AUTO_TEST_CASE(directed_lists_without_an_index)
{
    adjacency_list< listS, listS, bidirectionalS, labelled > g;
    fill(g, messy_edges());
    check_like(sample_graph(), kh_ignore_direction(g), get(&labelled::id, g));
}

BOOST_AUTO_TEST_CASE(a_graph_that_is_undirected_already)
{
    check_like(sample_graph(), kh_ignore_direction(sample_graph()));
}

BOOST_AUTO_TEST_CASE(the_view_is_a_graph)
{
    csr_graph g = make_csr(messy_edges());
    const auto view = kh_ignore_direction(g);
    BOOST_CONCEPT_ASSERT(
        (AdjacencyGraphConcept< kh_undirected_view< csr_graph > >));
    const plain_graph twin = make_graph(n, messy_edges());
    BOOST_TEST(num_vertices(view) == n);
    for (std::size_t v : make_iterator_range(vertices(view)))
    {
        BOOST_TEST(&view[v] == &g[v]);
        BOOST_TEST(get(vertex_index, view, v) == v);
        BOOST_TEST(out_degree(v, view) == out_degree(v, twin));
        BOOST_TEST(std::is_permutation(adjacent_vertices(v, view).first,
            adjacent_vertices(v, view).second, adjacent_vertices(v, twin).first,
            adjacent_vertices(v, twin).second));
        for (const auto& e : make_iterator_range(out_edges(v, view)))
        {
            // An edge is the same from both ends; a loop has both ends here.
            const auto back = out_edges(target(e, view), view);
            BOOST_TEST(source(e, view) == v);
            BOOST_TEST(std::count(back.first, back.second, e)
                == (target(e, view) == v ? 2 : 1));
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(core_views)

BOOST_AUTO_TEST_CASE(core_shell_and_crust)
{
    const plain_graph g(6);
    const int core[] = { 3, 0, 2, 3, 1, 2 };
    BOOST_TEST(
        vertex_list(kh_core_subgraph(g, core, 2)) == numbers({ 0, 2, 3, 5 }));
    BOOST_TEST(vertex_list(kh_shell_subgraph(g, core, 2)) == numbers({ 2, 5 }));
    BOOST_TEST(
        vertex_list(kh_crust_subgraph(g, core, 2)) == numbers({ 1, 2, 4, 5 }));
    BOOST_TEST(vertex_list(kh_core_subgraph(g, core, 0)) == vertex_list(g));
    BOOST_TEST(vertex_list(kh_core_subgraph(g, core, 1LL << 32)).empty());
    BOOST_CHECK_EXCEPTION(kh_core_subgraph(g, core, -1), std::invalid_argument,
        mentions("k must"));
    BOOST_CHECK_THROW(kh_shell_subgraph(g, core, -1), std::invalid_argument);
    BOOST_CHECK_THROW(kh_crust_subgraph(g, core, -1), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_core_keeps_its_core_numbers)
{
    const plain_graph g = sample_graph();
    const numbers core = exact_cores(g, 2);
    // Neither default constructible nor assignable.
    const auto map = make_function_property_map< std::size_t >(
        [&](std::size_t v) { return core[v]; });
    for (std::size_t k = 0; k < n; ++k)
    {
        numbers again(n, unwritten);
        kh_core_decomposition(kh_core_subgraph(g, map, k), 2, again.data());
        for (std::size_t v = 0; v < n; ++v)
            BOOST_TEST(again[v] == (core[v] >= k ? core[v] : unwritten));
    }
}

BOOST_AUTO_TEST_CASE(components_of_a_core_of_a_directed_graph)
{
    // Two triangles, each with a leaf.
    const csr_graph g = make_csr({ { 0, 1 }, { 0, 2 }, { 1, 2 }, { 3, 4 },
        { 3, 5 }, { 5, 4 }, { 6, 0 }, { 8, 3 } });
    const auto view = kh_ignore_direction(g);
    std::map< std::size_t, int > storage;
    const auto core = make_assoc_property_map(storage);
    BOOST_TEST(kh_core_decomposition(view, 1, core) == 2u);

    const auto top = kh_core_subgraph(view, core, 2);
    numbers component(n);
    BOOST_TEST(vertex_list(top) == numbers({ 0, 1, 2, 3, 4, 5 }));
    BOOST_TEST(
        connected_components(top,
            make_iterator_property_map(component.begin(), get(vertex_index, g)))
        == 2u);
    BOOST_TEST(kh_core_decomposition(top, 4, dummy_property_map()) == 2u);
}

BOOST_AUTO_TEST_SUITE_END()
