// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "parts.hpp"

#include "graph_files.hpp"
#include "ratios.hpp"

#include <map>

namespace khcore::bench
{
namespace
{

using std::to_string;

name_list suite_graphs(const settings& wanted)
{
    return wanted.graphs_or(
        { "ca-HepPh", "ca-AstroPh", "email-Enron", "loc-brightkite",
            "soc-douban", "com-amazon", "USA-road-FLA" },
        { "ca-HepPh", "ca-AstroPh" });
}

std::string at_epsilon(const settings& wanted)
{
    return " at epsilon " + fixed(wanted.epsilon, 2);
}

std::string growth(std::uint64_t from, std::uint64_t to)
{
    return from == 0 ? no_figure : figure(double(to) / double(from));
}

struct suite_ratios
{
    ratios exact, approximate, sampling_gain;
};

name_list suite_row(workbench& bench, const std::string& graph, std::size_t h,
    suite_ratios& totals)
{
    const double epsilon = bench.wanted().epsilon;
    const bool has_peer = !bench.wanted().peer.empty();
    const run peer = has_peer ? bench.time_peer(h) : run {};
    const run exact = bench.time_library({ h });
    const run approximate = bench.time_library({ h, epsilon });
    totals.sampling_gain.add(exact, approximate);
    return { graph, to_string(h), has_peer ? figure(peer.seconds) : no_figure,
        figure(exact.seconds), figure(approximate.seconds),
        has_peer ? totals.exact.add(peer, exact) : no_figure,
        has_peer ? totals.approximate.add(peer, approximate) : no_figure,
        has_peer ? mebibytes(peer.peak_bytes) : no_figure,
        mebibytes(exact.peak_bytes), mebibytes(approximate.peak_bytes),
        has_peer ? bench.check(exact, peer) : no_figure,
        bench.check(approximate, has_peer ? peer : exact, epsilon) };
}

const char* const suite_plot
    = "set style data histograms; set style histogram clustered gap 1; "
      "set style fill solid noborder; set logscale y; set yrange [0.5:*]; "
      "set grid ytics; set key top left; set xtics rotate by 45 right "
      "nomirror; "
      "set ylabel 'times faster than the peer'; "
      "plot data skip 1 using 6:xtic(strcol(1) . ' h=' . strcol(2)) "
      "title 'exact' linecolor '#0072b2', "
      "data skip 1 using 7 title 'approximate' linecolor '#e69f00'";

// From the default limit down, in steps of four, to the least that is accepted.
void add_memory_rows(workbench& bench, table& out, const std::string& graph,
    job asked, const run& exact)
{
    const auto add_row = [&](std::uint64_t limit)
    {
        asked.options.memory_limit = limit;
        const run capped = bench.time_library(asked);
        const bool densest = asked.what == task::densest;
        out.add({ graph, to_string(asked.hops), densest ? "densest" : "cores",
            fixed(asked.epsilon, 2), mebibytes(limit), figure(capped.seconds),
            mebibytes(capped.peak_bytes),
            capped.needed_bytes != 0
                ? "needs " + mebibytes(capped.needed_bytes) + " MiB"
                : densest ? bench.recount(capped, asked.hops)
                          : bench.check(capped, exact, asked.epsilon) });
        return capped.needed_bytes;
    };

    std::uint64_t needed = 0;
    asked.capped = true;
    for (auto limit = asked.options.memory_limit; needed == 0; limit /= 4)
        needed = add_row(limit);
    add_row(needed);
}

} // namespace

void suite_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "suite",
        "One thread; approximate" + at_epsilon(wanted)
            + "; a ratio is the peer's time over ours",
        { "graph", "h", "peer s", "exact s", "approx s", "exact ratio",
            "approx ratio", "peer MiB", "exact MiB", "approx MiB", "exact map",
            "worst error" });
    std::map< std::size_t, suite_ratios > by_hops;
    for (const std::string& graph : suite_graphs(wanted))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 2, 3, 4 }, { 2, 3 }))
            out.add(suite_row(bench, graph, h, by_hops[h]));
    }

    table summary(wanted, "suite-summary", "Geometric means and worst cases",
        { "h", "exact mean", "approx mean", "exact least", "approx least",
            "least exact s / approx s" });
    for (const auto& [h, totals] : by_hops)
        summary.add({ to_string(h), totals.exact.geometric_mean(),
            totals.approximate.geometric_mean(), totals.exact.least(),
            totals.approximate.least(), totals.sampling_gain.least() });
    if (!wanted.peer.empty())
        out.plot(suite_plot);
}

void one_hop_part(workbench& bench)
{
    table out(bench.wanted(), "one-hop",
        "h = 1 against boost::core_numbers, on the same adjacency_list",
        { "graph", "core_numbers s", "ours s", "ours / core_numbers", "map" });
    for (const std::string& graph : suite_graphs(bench.wanted()))
    {
        bench.select(graph);
        const run theirs
            = bench.time_library({ 1, 0, task::list_core_numbers });
        const run ours = bench.time_library({ 1, 0, task::list_cores });
        out.add({ graph, figure(theirs.seconds), figure(ours.seconds),
            figure(ours.seconds / theirs.seconds), bench.check(ours, theirs) });
    }
}

void hubs_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "hubs",
        "Large graphs with hubs, on one thread" + at_epsilon(wanted)
            + "; a ratio is the other's time over ours",
        { "graph", "h", "vertices", "edges", "approx s", "approx MiB",
            "exact s", "worst error", "baseline s", "baseline ratio",
            "sample sets s", "sample sets ratio" });
    ratios to_baseline, to_sets;
    for (const std::string& graph :
        wanted.graphs_or({ "loc-gowalla", "web-NotreDame", "power-law:500000" },
            { "power-law:20000" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 2, 3, 4 }, { 2, 3 }))
        {
            job asked { h, wanted.epsilon };
            const run ours = bench.time_library(asked);
            name_list row = { graph, to_string(h), to_string(bench.vertices()),
                to_string(bench.edges()), figure(ours.seconds),
                mebibytes(ours.peak_bytes) };
            row.resize(12, no_figure);
            if (wanted.verify_hubs)
            {
                const run exact = bench.time_library({ h });
                row[6] = figure(exact.seconds);
                row[7] = bench.check(ours, exact, wanted.epsilon);
            }
            if (!wanted.baseline.empty())
            {
                const run baseline = bench.time_baseline(h, wanted.epsilon);
                row[8] = figure(baseline.seconds);
                row[9] = to_baseline.add(baseline, ours);
            }
            if (wanted.against_sample_sets)
            {
                asked.options.method
                    = boost::graph::kh_core_method::sample_sets;
                const run sets = bench.time_library(asked);
                row[10] = figure(sets.seconds);
                row[11] = to_sets.add(sets, ours);
            }
            out.add(row);
        }
    }
    table(wanted, "hubs-summary", "Geometric means of the ratios",
        { "baseline", "sample sets" })
        .add({ to_baseline.geometric_mean(), to_sets.geometric_mean() });
}

void scaling_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "scaling", "From n to 10 n vertices" + at_epsilon(wanted),
        { "family:n", "h", "edges growth", "s at n", "s at 10 n", "time growth",
            "MiB at n", "MiB at 10 n", "memory growth" });
    const hop_list hops = wanted.hops_or({ 2, 3, 4 }, { 2 });
    for (const std::string& graph :
        wanted.graphs_or({ "power-law:50000", "block-model:10000",
                             "sparse-blocks:50000", "road:200000" },
            { "power-law:2000", "block-model:10000", "road:10000" }))
    {
        const auto name = parse_generated(graph);
        if (!name)
            continue;
        bench.select(graph);
        const std::uint64_t small_edges = bench.edges();
        std::map< std::size_t, run > small;
        for (std::size_t h : hops)
            small[h] = bench.time_library({ h, wanted.epsilon });

        bench.select(name->family + ':' + to_string(10 * name->vertices));
        for (std::size_t h : hops)
        {
            const run large = bench.time_library({ h, wanted.epsilon });
            out.add({ graph, to_string(h), growth(small_edges, bench.edges()),
                figure(small[h].seconds), figure(large.seconds),
                figure(large.seconds / small[h].seconds),
                mebibytes(small[h].peak_bytes), mebibytes(large.peak_bytes),
                growth(small[h].peak_bytes, large.peak_bytes) });
        }
    }
}

void memory_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "memory",
        "memory_limit, with the address space capped to let it grow that much",
        { "graph", "h", "call", "epsilon", "limit MiB", "seconds",
            "process MiB", "map or error" });
    for (const std::string& graph :
        wanted.graphs_or({ "ca-AstroPh", "soc-douban" }, { "ca-HepPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 3 }, { 2 }))
        {
            const run exact = bench.time_library({ h });
            for (double epsilon : { 0.0, wanted.epsilon })
                add_memory_rows(bench, out, graph, { h, epsilon }, exact);
            add_memory_rows(
                bench, out, graph, { h, wanted.epsilon, task::densest }, exact);
        }
    }
}

} // namespace khcore::bench
