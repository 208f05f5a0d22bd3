// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "parts.hpp"
#include "ratios.hpp"

namespace khcore::bench
{

void exact_part(workbench& bench)
{
    const settings& wanted = bench.wanted();
    table out(wanted, "exact",
        "Exact, on one thread; low is " + std::to_string(wanted.low_mebibytes)
            + " MiB under a cap; a core's ratio is the whole's time over its "
              "own",
        { "graph", "h", "whole s", "whole MiB", "low s", "low map",
            "baseline s", "low / baseline", "top s", "top ratio", "top set",
            "half s", "half ratio", "half set" });
    ratios to_baseline, to_top, to_half;
    for (const std::string& graph : wanted.graphs_or(
             { "com-dblp", "web-Stanford", "digg-friends" }, { "ca-AstroPh" }))
    {
        bench.select(graph);
        for (std::size_t h : wanted.hops_or({ 2, 3, 4 }, { 3 }))
        {
            const run whole = bench.time_library({ h });
            const run low = bench.time_library(
                { h, 0, task::cores, { 1, wanted.low_mebibytes << 20 }, true });
            if (low.needed_bytes != 0)
                throw std::runtime_error("--low-memory must be at least "
                    + mebibytes(low.needed_bytes));
            const bool has_baseline = !wanted.baseline.empty();
            const run baseline
                = has_baseline ? bench.time_baseline(h, 0) : run {};
            const run top = bench.time_library({ h, 0, task::top_core });
            const std::size_t k = whole.top_core / 2;
            const run half
                = bench.time_library({ h, 0, task::members, {}, false, k });
            out.add({ graph, std::to_string(h), figure(whole.seconds),
                mebibytes(whole.peak_bytes), figure(low.seconds),
                bench.check(low, whole),
                has_baseline ? figure(baseline.seconds) : no_figure,
                has_baseline ? to_baseline.add(low, baseline) : no_figure,
                figure(top.seconds), to_top.add(whole, top),
                bench.check_core(top, whole, whole.top_core),
                figure(half.seconds), to_half.add(whole, half),
                bench.check_core(half, whole, k) });
        }
    }
    table(wanted, "exact-summary", "Geometric means of the ratios",
        { "low / baseline", "top", "half" })
        .add({ to_baseline.geometric_mean(), to_top.geometric_mean(),
            to_half.geometric_mean() });
}

} // namespace khcore::bench
