// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_SOLVE_WITH_HPP
#define KHCORE_SOLVE_WITH_HPP

// solve(), with arguments to put before the graph in each call of the library.
// The calls are unqualified, so that they also find the overloads for MPI.

#include "free_memory.hpp"
#include "solve.hpp"

#include <boost/graph/approximate_kh_core_decomposition.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <boost/graph/kh_core_members.hpp>
#include <boost/graph/kh_core_reference.hpp>
#include <boost/graph/kh_densest_subgraph.hpp>
#include <boost/graph/kh_ignore_direction.hpp>

#include <algorithm>
#include <chrono>
#include <random>

namespace khcore
{

namespace bgl = boost::graph;

using stored_graph
    = boost::compressed_sparse_row_graph< boost::directedS, boost::no_property,
        boost::no_property, boost::no_property, vertex_id, std::uint64_t >;

// Drives the progress bar, and keeps the core numbers, for which
// kh_densest_subgraph takes no map.
class recorder final : public bgl::default_kh_core_visitor,
                       public bgl::detail::kh_core::outlook_reader
{
public:
    recorder(solution& found, progress& meter)
    : m_found(&found),
      m_meter(&meter)
    {
    }

    template < typename Graph >
    void delete_vertex(vertex_id v, std::size_t k, const Graph&)
    {
        m_found->core[v] = static_cast< std::uint32_t >(k);
        m_meter->vertex_deleted(k);
    }

    void expect(const bgl::detail::kh_core::outlook& ahead) override
    {
        m_meter->expect(ahead);
    }

private:
    solution* m_found;
    progress* m_meter;
};

template < typename Graph >
single_core find_members(
    const Graph& g, const problem& task, const bgl::kh_core_options& options)
{
    single_core found;
    found.is_member.resize(num_vertices(g));
    const auto member = boost::make_iterator_property_map(
        found.is_member.begin(), get(boost::vertex_index, g));
    if (task.core)
        bgl::kh_core_members(
            g, task.hops, found.k = *task.core, member, options);
    else
        found.k = bgl::kh_top_core(g, task.hops, member, options);
    found.size = static_cast< std::size_t >(
        std::count(found.is_member.begin(), found.is_member.end(), true));
    return found;
}

template < typename... First >
void call_library(const stored_graph& stored, const problem& task,
    solution& found, progress& meter, const First&... first)
{
    const auto g = bgl::kh_ignore_direction(stored);
    const auto index = get(boost::vertex_index, stored);
    const auto core
        = boost::make_iterator_property_map(found.core.begin(), index);
    const recorder visitor(found, meter);
    std::mt19937_64 generator(task.seed);

    bgl::kh_core_options options;
    options.threads = task.threads;
    options.memory_limit = task.memory_limit.value_or(options.memory_limit);
    if (task.method == solve_method::sample_sets)
        options.method = bgl::kh_core_method::sample_sets;

    if (task.asked == question::members)
        found.members = find_members(g, task, options);
    else if (task.asked == question::densest)
    {
        dense_subgraph& densest = found.densest.emplace();
        densest.is_member.resize(found.core.size());
        const auto result = kh_densest_subgraph(first..., g, task.hops,
            task.epsilon, task.delta,
            boost::make_iterator_property_map(densest.is_member.begin(), index),
            generator, options, visitor);
        densest.size = result.vertices;
        densest.pairs = result.pairs;
        densest.density = result.density;
    }
    else if (task.method == solve_method::reference)
        bgl::reference_kh_core_decomposition(g, task.hops, core, visitor);
    else if (task.epsilon > 0)
        approximate_kh_core_decomposition(first..., g, task.hops, task.epsilon,
            task.delta, core, generator, options, visitor);
    else
        kh_core_decomposition(first..., g, task.hops, core, options, visitor);
}

// Keeps the default limit to the memory that is free. The library's least need
// is an upper bound, so it gets that in any case.
template < typename Call >
void call_in_free_memory(problem task, const Call& call)
{
    const std::uint64_t usual = bgl::kh_core_options().memory_limit;
    // The sample sets take what they need, whatever the limit is.
    if (task.memory_limit || task.method != solve_method::automatic)
        return call(task);
    task.memory_limit
        = std::min(usual, free_memory(task.threads, task.processes_on_machine));
    try
    {
        call(task);
    }
    catch (const bgl::kh_core_memory_error& error)
    {
        task.memory_limit = std::min(usual, error.needed());
        call(task);
    }
}

template < typename... First >
solution solve_with(const graph_data& graph, const problem& task,
    progress& meter, const First&... first)
{
    const auto n = static_cast< vertex_id >(graph.names.size());
    const stored_graph stored(boost::edges_are_sorted, graph.edges.begin(),
        graph.edges.end(), n, graph.edges.size());
    solution found;
    found.core.resize(task.asked == question::members ? 0 : n);
    // The paper's densest subgraph shares delta between two passes.
    const bool has_two_passes = task.asked == question::densest
        && task.method == solve_method::sample_sets;
    const double delta = has_two_passes ? task.delta / 2 : task.delta;
    if (task.epsilon > 0)
        found.sample_size = bgl::kh_core_sample_size(n, task.epsilon, delta);

    using clock = std::chrono::steady_clock;
    const auto start = clock::now();
    try
    {
        call_in_free_memory(task,
            [&](const problem& limited)
            { call_library(stored, limited, found, meter, first...); });
    }
    catch (const bgl::kh_core_memory_error& error)
    {
        throw std::runtime_error(
            error.what() + std::string("; raise --memory-limit"));
    }
    catch (const std::bad_alloc&)
    {
        throw std::runtime_error(
            "out of memory; a lower --memory-limit may fit");
    }
    found.compute_seconds
        = std::chrono::duration< double >(clock::now() - start).count();
    return found;
}

} // namespace khcore

#endif
