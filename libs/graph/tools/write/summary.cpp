// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "write/summary.hpp"

#include "text.hpp"
#include "write/escape.hpp"

#include <boost/graph/detail/kh_core/engines/sampling.hpp>

#include <cmath>

namespace khcore
{

namespace
{
std::string count_vertices(std::size_t count)
{
    return counted(count, "vertex", "vertices");
}
} // namespace

std::string describe_graph(const std::string& name, const graph_data& graph)
{
    const dropped_counts& dropped = graph.dropped;
    std::vector< std::string > losses;
    if (dropped.directions > 0)
        losses.push_back(
            "the direction of " + counted(dropped.directions, "arc"));
    if (dropped.loops > 0)
        losses.push_back(counted(dropped.loops, "loop"));
    if (dropped.reversed > 0)
        losses.push_back(
            counted(dropped.reversed, "reversed copy", "reversed copies"));
    if (dropped.repeats > 0)
        losses.push_back(counted(dropped.repeats, "repeat"));

    std::string text = name + " (" + graph.format
        + "): " + count_vertices(graph.names.size()) + ", "
        + counted(graph.edges.size(), "edge") + '\n';
    for (const std::string& remark : graph.remarks)
        text += remark + '\n';
    return text
        + (losses.empty() ? "" : "dropped " + join(losses, ", ") + '\n');
}

std::string describe_long_run(
    const time_left& ahead, std::size_t vertices, double delta)
{
    const auto minutes = static_cast< std::uint64_t >(
        std::max(1.0, std::round(ahead.seconds / 60)));
    std::string text = std::string("this exact run should take ")
        + (ahead.is_forecast ? "about " : "at least ")
        + (minutes < 120 ? counted(minutes, "more minute")
                         : counted(minutes / 60, "more hour"))
        + "\n  --epsilon 0.5 would save most of the time spent on cores above "
        + std::to_string(
            boost::graph::detail::kh_core::sample_size(vertices, 0.5, delta))
        + '\n';
    if (ahead.helpful_limit == 0)
        return text;
    const unsigned shift = ahead.helpful_limit >> 32 == 0 ? 20 : 30;
    return text + "  --memory-limit "
        + std::to_string((ahead.helpful_limit >> shift) + 1)
        + (shift == 20 ? "M" : "G") + " would let a faster exact method run\n";
}

std::string describe_solution(const run_summary& run)
{
    const std::string seconds
        = fixed_decimal(run.found.compute_seconds, 2) + " s\n";
    if (const auto& members = run.found.members)
        return "h = " + std::to_string(run.task.hops)
            + ", exact: " + (run.task.core ? "core " : "top core ")
            + std::to_string(members->k) + " with "
            + count_vertices(members->size) + ", " + seconds;

    const core_size top = top_core(run.profile);
    std::string text = "h = " + std::to_string(run.task.hops) + ", "
        + (run.found.sample_size ? "epsilon " + exact_decimal(run.task.epsilon)
                                 : "exact")
        + ": top core " + std::to_string(top.k) + " with "
        + count_vertices(top.vertices) + ", "
        + counted(run.profile.size(), "distinct core") + ", " + seconds;
    if (const auto& densest = run.found.densest)
        text += "densest subgraph found: " + count_vertices(densest->size)
            + ", " + counted(densest->pairs, "pair") + ", density "
            + fixed_decimal(densest->density, 3) + '\n';
    return text;
}

std::string summary_json(const run_summary& run)
{
    std::vector< std::string > members;
    const auto add = [&](const char* key, const std::string& value)
    { members.push_back("  " + json_string(key) + ": " + value); };
    const auto add_count = [&](const char* key, std::uint64_t count)
    { add(key, std::to_string(count)); };

    add_count("vertices", run.graph.names.size());
    add_count("edges", run.graph.edges.size());
    add_count("hops", run.task.hops);
    add("epsilon", exact_decimal(run.task.epsilon));
    const auto& one = run.found.members;
    add("max_core",
        one && run.task.core
            ? "null"
            : std::to_string(one ? one->k : top_core(run.profile).k));
    add("distinct_cores", one ? "null" : std::to_string(run.profile.size()));
    add("sample_size",
        run.found.sample_size ? std::to_string(*run.found.sample_size)
                              : "null");
    add("compute_seconds", fixed_decimal(run.found.compute_seconds, 6));
    if (const auto& densest = run.found.densest)
    {
        add("density", exact_decimal(densest->density));
        add_count("size", densest->size);
        add_count("pairs", densest->pairs);
    }
    if (one)
    {
        add_count("core", one->k);
        add_count("size", one->size);
    }
    add("format", json_string(run.graph.format));
    add_count("dropped_directions", run.graph.dropped.directions);
    add_count("dropped_loops", run.graph.dropped.loops);
    add_count("dropped_reversed", run.graph.dropped.reversed);
    add_count("dropped_repeats", run.graph.dropped.repeats);

    std::vector< std::string > warnings;
    for (const std::string& note : run.graph.notes)
        warnings.push_back(json_string(note));
    add("warnings", '[' + join(warnings, ", ") + ']');
    return "{\n" + join(members, ",\n") + "\n}\n";
}

} // namespace khcore
