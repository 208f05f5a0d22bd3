// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "parts.hpp"

#include "basics/text.hpp"
#include "graph_files.hpp"
#include "ratios.hpp"

#include <boost/graph/approximate_kh_core_decomposition.hpp>
#include <map>

namespace khcore::bench
{
namespace
{

using std::to_string;

std::string at_epsilon(const settings& wanted)
{
    return " at epsilon " + fixed(wanted.epsilon, 2);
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

// The dashed line has the slope of linear time.
const char* const scaling_plot
    = "set logscale xy; set grid; set key outside right; set format x "
      "'%.0s%c'; "
      "set xlabel 'vertices'; set ylabel 'seconds'; "
      "plot x / 1e6 title 'a microsecond a vertex' dashtype 2 linecolor 'gray'";

// Plots the rows that start with this family, h and epsilon.
std::string curve_plot(const name_list& curve)
{
    return ", data skip 1 using 4:(strcol(1) . ' ' . strcol(2) . ' ' . "
           "strcol(3) eq '"
        + join(curve, " ")
        + "' ? $6 : NaN) with linespoints linewidth 2 title '" + curve[0]
        + ", h " + curve[1] + ", epsilon " + curve[2] + "'";
}

// Adds a row for each size of the family that `curve` starts with, and returns
// the last run.
run add_curve(workbench& bench, table& out, const name_list& curve,
    std::uint64_t vertices, const job& asked)
{
    // A curve ends after a run this long, since the next may take 16 times
    // that.
    const double enough_seconds = 12;
    const int sizes = bench.wanted().quick ? 2 : 5;
    run timed;
    for (int i = 0; i < sizes && timed.seconds < enough_seconds;
         ++i, vertices *= 4)
    {
        bench.select(curve[0] + ':' + to_string(vertices));
        timed = bench.time_library(asked);
        out.add({ curve[0], curve[1], curve[2], to_string(bench.vertices()),
            to_string(bench.edges()), figure(timed.seconds),
            mebibytes(timed.peak_bytes) });
    }
    return timed;
}

// Times the exact run and two smaller epsilons, and checks each result against
// the exact one.
name_list exact_and_finer_cells(
    workbench& bench, std::size_t h, const run& approximate)
{
    const double epsilon = bench.wanted().epsilon;
    const run exact = bench.time_library({ h });
    name_list cells = { figure(exact.seconds), mebibytes(exact.peak_bytes),
        bench.check(approximate, exact, epsilon) };
    for (double smaller : { epsilon / 2, epsilon / 5 })
    {
        const run finer = bench.time_library({ h, smaller });
        cells.push_back(
            bench.unless_wrong(bench.error_of(finer, exact, smaller) <= smaller,
                figure(finer.seconds)));
    }
    return cells;
}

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
    for (const std::string& graph :
        wanted.graphs_or({ "facebook", "ca-HepPh", "ca-AstroPh", "email-Enron",
                             "loc-brightkite", "soc-douban", "com-amazon" },
            { "ca-HepPh", "ca-AstroPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 2, 3 }, { 2, 3 }))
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
    const settings& wanted = bench.wanted();
    table out(wanted, "one-hop",
        "h = 1: boost::core_numbers against ours on an adjacency_list, and PKC "
        "against ours on compressed rows",
        { "graph", "list s", "core_numbers / ours", "map", "rows s",
            "PKC / ours" });
    for (const std::string& graph : wanted.graphs_or(
             { "ca-AstroPh", "loc-gowalla", "com-amazon", "com-dblp",
                 "web-Stanford", "digg-friends", "USA-road-FLA" },
             { "ca-AstroPh" }))
    {
        bench.select(graph);
        const run theirs
            = bench.time_library({ 1, 0, task::list_core_numbers });
        const run on_list = bench.time_library({ 1, 0, task::list_cores });
        const run on_rows = bench.time_library({ 1 });
        out.add({ graph, figure(on_list.seconds),
            figure(theirs.seconds / on_list.seconds),
            bench.check(on_list, theirs), figure(on_rows.seconds),
            wanted.pkc.empty()
                ? no_figure
                : figure(bench.time_pkc().seconds / on_rows.seconds) });
    }
}

void hubs_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "hubs",
        "Large graphs with hubs, on one thread" + at_epsilon(wanted)
            + "; a ratio is the other's time over ours",
        { "graph", "h", "vertices", "edges", "approx s", "approx MiB",
            "exact s", "exact MiB", "worst error", "s at epsilon / 2",
            "s at epsilon / 5", "baseline s", "baseline ratio", "sample sets s",
            "sample sets ratio" });
    ratios to_baseline, to_sets;
    for (const std::string& graph :
        wanted.graphs_or({ "com-dblp", "web-Stanford", "digg-friends" },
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
            add_cells(row, 5, wanted.verify_hubs,
                [&] { return exact_and_finer_cells(bench, h, ours); });
            add_cells(row, 2, !wanted.baseline.empty(),
                [&]() -> name_list
                {
                    const run baseline = bench.time_baseline(h, wanted.epsilon);
                    return { figure(baseline.seconds),
                        to_baseline.add(baseline, ours) };
                });
            add_cells(row, 2, wanted.against_sample_sets,
                [&]() -> name_list
                {
                    asked.options.method
                        = boost::graph::kh_core_method::sample_sets;
                    const run sets = bench.time_library(asked);
                    return { figure(sets.seconds), to_sets.add(sets, ours) };
                });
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
    table out(wanted, "scaling", "Sizes in steps of four, on one thread",
        { "family", "h", "epsilon", "vertices", "edges", "seconds", "MiB" });
    std::string curves;
    for (const std::string& graph :
        wanted.graphs_or({ "power-law:16000", "shuffled-road:16000",
                             "shuffled-regular:16000" },
            { "power-law:2000" }))
    {
        const auto name = parse_generated(graph);
        if (!name)
            continue;
        for (std::size_t h : wanted.hops_or({ 3 }, { 2 }))
            for (double epsilon : { 0.0, wanted.epsilon })
            {
                const name_list curve
                    = { name->family, to_string(h), fixed(epsilon, 2) };
                const run timed = add_curve(
                    bench, out, curve, name->vertices, { h, epsilon });
                curves += curve_plot(curve);
                // Without larger core numbers, nothing would be sampled.
                if (timed.top_core < boost::graph::kh_core_sample_size(
                        bench.vertices(), wanted.epsilon, wanted.delta))
                    break;
            }
    }
    out.plot(scaling_plot + curves);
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
