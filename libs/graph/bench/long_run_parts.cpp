// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The parts on what matters in a long run: threads, and reports to a monitor.

#include "parts.hpp"
#include "table.hpp"

#include <cmath>

namespace khcore::bench
{
namespace
{

void keep_faster(run& best, const run& trial)
{
    if (trial.seconds < best.seconds)
        best = trial;
}

} // namespace

void threads_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "threads",
        "One thread against two: the fastest of three trials, taken in turns",
        { "graph", "h", "epsilon", "1 thread s", "2 threads s", "speed-up",
            "maps" });
    for (const std::string& graph : wanted.graphs_or(
             { "com-dblp", "web-Stanford", "digg-friends" }, { "ca-HepPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 3 }, { 3 }))
            for (double epsilon : { 0.0, wanted.epsilon })
            {
                // Other work on the machine only slows a run, and would make
                // the ratio too high as often as too low.
                run one, two;
                one.seconds = two.seconds = HUGE_VAL;
                for (int trial = 0; trial < (wanted.quick ? 1 : 3); ++trial)
                {
                    keep_faster(one, bench.time_library({ h, epsilon }));
                    keep_faster(two,
                        bench.time_library({ h, epsilon, task::cores, { 2 } }));
                }
                out.add({ graph, std::to_string(h), fixed(epsilon, 2),
                    figure(one.seconds), figure(two.seconds),
                    figure(one.seconds / two.seconds), bench.check(two, one) });
            }
    }
}

void reports_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "reports", "The longest wait for a report, on one thread",
        { "graph", "h", "call", "s", "longest wait s" });
    for (const std::string& graph :
        wanted.graphs_or({ "power-law:1000000", "shuffled-road:1000000" },
            { "power-law:20000" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 1, 2 }, { 2 }))
        {
            const auto add = [&](const char* call, task what,
                                 double epsilon = 0, bool estimates = false)
            {
                job asked { h, epsilon, what };
                asked.core = 5 * h;
                asked.options.estimate_pairs = estimates;
                asked.is_watched = true;
                const run timed = bench.time_library(asked);
                out.add({ graph, std::to_string(h), call, figure(timed.seconds),
                    figure(timed.longest_silence) });
            };
            add("cores", task::cores);
            add("approximate", task::cores, wanted.epsilon);
            add("one core", task::members);
            add("top core", task::top_core);
            add("layers", task::layers);
            add("degrees", task::degrees);
            add("approximate degrees", task::degrees, wanted.epsilon);
            add("densest", task::densest, wanted.epsilon);
            add("estimated densest", task::densest, wanted.epsilon, true);
            add("bound", task::density_bound);
            add("club", task::club);
            add("coloring", task::coloring);
            add("dynamic cores", task::first_update);
        }
    }
}

} // namespace khcore::bench
