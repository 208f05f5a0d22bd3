// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "parts.hpp"
#include "table.hpp"

namespace khcore::bench
{

void bound_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "bound",
        "Densest subgraphs and their bounds, on one thread; the ratio is the "
        "bound's time over the decomposition's",
        { "graph", "h", "density", "bound", "share", "seconds", "time ratio" });
    for (const std::string& graph : wanted.graphs_or(
             { "ca-HepPh", "ca-AstroPh", "email-Enron" }, { "ca-HepPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 1, 2, 3, 4 }, { 2 }))
        {
            const run cores = bench.time_library({ h });
            const run found = bench.time_library({ h, 0, task::densest });
            const run most = bench.time_library({ h, 0, task::density_bound });
            out.add({ graph, std::to_string(h), fixed(found.density, 2),
                fixed(most.bound, 2),
                bench.unless_wrong(found.density <= most.bound,
                    fixed(found.density / most.bound, 3)),
                figure(most.seconds), figure(most.seconds / cores.seconds) });
        }
    }
}

void club_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "club",
        "Clubs on one thread; the ratio is to the time of the decomposition",
        { "graph", "h", "size", "bound", "seconds", "time ratio", "recount" });
    for (const std::string& graph : wanted.graphs_or(
             { "coli", "facebook", "ca-HepPh", "ca-AstroPh", "email-Enron",
                 "loc-brightkite", "soc-douban", "loc-gowalla", "web-NotreDame",
                 "com-amazon", "USA-road-FLA" },
             { "ca-HepPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 1, 2, 3 }, { 2, 3 }))
        {
            const run cores = bench.time_library({ h });
            const run club = bench.time_library({ h, 0, task::club });
            out.add({ graph, std::to_string(h), std::to_string(club.members),
                fixed(club.bound, 0), figure(club.seconds),
                figure(club.seconds / cores.seconds), bench.recount(club, h) });
        }
    }
}

void coloring_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "coloring",
        "Colourings on one thread; the ratio is to the time of the "
        "decomposition",
        { "graph", "h", "colors", "top core", "seconds", "time ratio" });
    for (const std::string& graph :
        wanted.graphs_or({ "ca-AstroPh", "email-Enron", "com-amazon", "copter2",
                             "USA-road-FLA" },
            { "ca-HepPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 1, 2, 3 }, { 2 }))
        {
            const run cores = bench.time_library({ h });
            const run found = bench.time_library({ h, 0, task::coloring });
            out.add({ graph, std::to_string(h), std::to_string(found.colors),
                std::to_string(cores.top_core), figure(found.seconds),
                figure(found.seconds / cores.seconds) });
        }
    }
}

void updates_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "updates",
        "Single changes on one thread, in milliseconds; the gain is of the "
        "mean, and a batch is a share of a fresh decomposition",
        { "graph", "h", "mean", "median", "worst", "gain", "worst batch",
            "call", "cores" });
    for (const std::string& graph :
        wanted.graphs_or({ "com-amazon", "com-dblp", "USA-road-FLA",
                             "ca-AstroPh", "email-Enron" },
            { "ca-HepPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 2, 3 }, { 2 }))
        {
            const double fresh = bench.time_library({ h }).seconds;
            const update_times times
                = bench.time_library({ h, 0, task::updates }).updates;
            out.add({ graph, std::to_string(h), figure(1000 * times.mean),
                figure(1000 * times.median), figure(1000 * times.worst),
                figure(fresh / times.mean), figure(times.worst_batch),
                figure(1000 * times.per_call),
                bench.unless_wrong(times.is_right, "equal") });
        }
    }
}

} // namespace khcore::bench
