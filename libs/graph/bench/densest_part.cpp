// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "parts.hpp"

#include "table.hpp"

#include <map>

namespace khcore::bench
{
namespace
{

struct earlier_density
{
    // The sampled estimate in the paper's table of dense subgraphs.
    double paper;
    // The densest of about 30 exact cores, counted exactly.
    double counted;
};

name_list earlier_cells(const std::string& graph, std::size_t h)
{
    // For h = 2, 3 and 4.
    const std::map< std::string, std::vector< earlier_density > > known = {
        { "ca-HepPh",
            { { 494.8, 473.09 }, { 1372.1, 1425.41 }, { 3121.3, 2997.33 } } },
        { "ca-AstroPh",
            { { 570.6, 571.94 }, { 2955.2, 3139.68 }, { 6280.6, 6425.68 } } },
        { "com-amazon",
            { { 274.5, 274.50 }, { 407.2, 401.07 }, { 852.0, 852.30 } } },
        { "soc-douban",
            { { 384.7, 386.24 }, { 3435.8, 3319.58 }, { 17142.9, 17303.73 } } },
    };
    const auto found = known.find(graph);
    if (found == known.end() || h < 2 || h > 4)
        return { no_figure, no_figure };
    const earlier_density figures = found->second[h - 2];
    return { fixed(figures.paper, 1), fixed(figures.counted, 2) };
}

} // namespace

void densest_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "densest",
        "Densest subgraphs on one thread; the ratio is to the time of the "
        "decomposition",
        { "graph", "h", "epsilon", "paper", "counted", "ours", "vertices",
            "seconds", "time ratio", "MiB", "recount" });
    for (const std::string& graph : wanted.graphs_or(
             { "ca-HepPh", "ca-AstroPh", "com-amazon", "soc-douban" },
             { "ca-HepPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 2, 3, 4 }, { 2, 3 }))
            for (double epsilon : { 0.0, wanted.epsilon })
            {
                if (epsilon == 0 && wanted.sample_sets)
                    continue;
                const name_list earlier = earlier_cells(graph, h);
                const run cores = bench.time_library({ h, epsilon });
                const run ours
                    = bench.time_library({ h, epsilon, task::densest });
                out.add({ graph, std::to_string(h), fixed(epsilon, 2),
                    earlier[0], earlier[1], fixed(ours.density, 2),
                    std::to_string(ours.members), figure(ours.seconds),
                    figure(ours.seconds / cores.seconds),
                    mebibytes(ours.peak_bytes), bench.recount(ours, h) });
            }
    }
}

void estimates_part(workbench& bench)
{
    // Past this, exact counts take minutes.
    const std::uint64_t most_counted_vertices = 500000;
    const settings& wanted = bench.wanted();
    table out(wanted, "estimates",
        "On one thread; the ratios are to the time of the approximate "
        "decomposition",
        { "graph", "h", "degrees ratio", "estimated ratio", "estimated density",
            "MiB", "counted ratio", "counted density" });
    for (const std::string& graph :
        wanted.graphs_or(
            { "com-dblp", "web-Stanford", "digg-friends", "power-law:1000000" },
            { "ca-HepPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 3, 4 }, { 3 }))
        {
            const run cores = bench.time_library({ h, wanted.epsilon });
            const auto ratio = [&](const run& timed)
            { return figure(timed.seconds / cores.seconds); };
            job densest { h, wanted.epsilon, task::densest };
            densest.options.estimate_pairs = true;
            const run estimated = bench.time_library(densest);
            name_list row = { graph, std::to_string(h),
                ratio(bench.time_library({ h, wanted.epsilon, task::degrees })),
                ratio(estimated), fixed(estimated.density, 0),
                mebibytes(estimated.peak_bytes) };
            if (bench.vertices() <= most_counted_vertices)
            {
                densest.options.estimate_pairs = false;
                const run counted = bench.time_library(densest);
                row.insert(
                    row.end(), { ratio(counted), fixed(counted.density, 0) });
            }
            row.resize(8, no_figure);
            out.add(row);
        }
    }
}

} // namespace khcore::bench
