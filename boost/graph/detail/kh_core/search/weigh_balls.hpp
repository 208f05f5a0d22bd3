// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_BALLS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WEIGH_BALLS_HPP

// Chooses a way to weigh many balls, and shares out the groups.

#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <boost/graph/detail/kh_core/search/ball_weigher.hpp>
#include <algorithm>
#include <cstdint>
#include <memory>
#include <numeric>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

struct weighing_plan
{
    weighing_way way;
    region_capacity regions = {};
    /// On one thread, in steps of about a nanosecond.
    double time = 0;
};

/// Every class of g, as centres.
inline big_vector< vertex_id > all_classes(const folded_graph& g)
{
    big_vector< vertex_id > all(g.size());
    std::iota(all.begin(), all.end(), vertex_id(0));
    return all;
}

/// The time of a search by blocks that goes `hops` far. Its first hop is almost
/// free.
inline double block_search_time(const compact_graph& g, std::size_t hops)
{
    return double((std::max)(hops, std::size_t(2)) - 1) * double(pass_cost(g));
}

/// What some single searches show.
struct search_trial
{
    /// For each centre.
    double time;
    std::size_t depth;
};

/// From up to 64 centres, or fewer if they take as long as a few passes.
inline search_trial try_single_searches(const weighing_job& job)
{
    const std::size_t most
        = (std::min< std::size_t >)(64, job.centres.size() / 8 + 1);
    ball_search search(job.graph);
    std::size_t tried = 0, depth = 0;
    for (; tried < most && search.work() <= pass_cost(job.graph.graph); ++tried)
    {
        // Steps by the golden ratio are evenly spread however many they are.
        const auto fraction
            = static_cast< std::uint32_t >((tried + 1) * 0x9e3779b9u);
        search.run(
            job.centres
                .begin()[std::uint64_t(fraction) * job.centres.size() >> 32],
            job.hops);
        depth = (std::max)(depth, search.depth());
    }
    return { double(search.spent()) / double(tried), depth };
}

/// For each centre, by up to three groups. Those too large for a region take
/// the time of single searches too.
inline double try_regions(
    const weighing_job& job, region_capacity regions, double single_time)
{
    region_search search(job.graph.graph, job.hops, regions, best_simd_level());
    const std::size_t groups = blocks_for(job.centres.size());
    const std::size_t tried = (std::min)(std::size_t(3), groups / 8 + 1);
    double centres = 0, too_large = 0;
    for (std::size_t i = 0; i < tried; ++i)
    {
        const vertex_range group
            = block_of(job.centres, (2 * i + 1) * groups / (2 * tried));
        centres += double(group.size());
        too_large += search.run(group) ? 0 : double(group.size());
    }
    return (double(search.work()) + too_large * single_time) / centres;
}

/// The way that promises to be fastest. Single searches are allowed in any
/// case, and `room` has the bytes for more. There is at least one centre.
inline weighing_plan plan_weighing(const weighing_job& job, std::uint64_t room)
{
    const compact_graph& g = job.graph.graph;
    const auto centres = double(job.centres.size());
    const search_trial single = try_single_searches(job);
    weighing_plan best { weighing_way::singly, {}, single.time * centres };

    const region_capacity regions
        = capacity_within< region_search >(room, g.size(), g.arcs());
    const double by_regions = try_regions(job, regions, single.time) * centres;
    if (by_regions < best.time)
        best = { weighing_way::by_regions, regions, by_regions };

    const double by_blocks = double(blocks_for(job.centres.size()))
        * block_search_time(g, single.depth);
    if (by_blocks < best.time
        && ball_weigher::bytes(weighing_way::by_blocks, g.size(), {}) <= room)
        best = { weighing_way::by_blocks, {}, by_blocks };
    return best;
}

/// The weight for each centre.
inline std::vector< degree_type > weigh_balls(
    const weighing_job& job, const weighing_plan& plan, const executor& on)
{
    std::vector< degree_type > weight(job.centres.size());
    std::vector< std::unique_ptr< ball_weigher > > workers(on.pool.size());
    on.pool.for_each(on.processes.own_share(blocks_for(weight.size())),
        [&](std::size_t task, std::size_t worker)
        {
            if (!workers[worker])
                workers[worker] = std::make_unique< ball_weigher >(
                    job, plan.way, plan.regions, on.simd);
            workers[worker]->weigh(
                task * on.processes.size() + on.processes.rank(),
                weight.data());
        });
    on.processes.sum(weight);
    return weight;
}

/// What a call may use beside the single searches of one thread.
struct weighing_means
{
    std::uint64_t room;
    std::size_t threads;
    const cluster& processes;
};

/// In the best way, on as many threads as fit.
inline std::vector< degree_type > weigh_balls(
    const weighing_job& job, const weighing_means& means)
{
    if (job.centres.empty())
        return {};
    const weighing_plan plan = plan_weighing(job, means.room);
    const std::uint64_t fitting = means.room
        / ball_weigher::bytes(plan.way, job.graph.size(), plan.regions);
    worker_pool pool(static_cast< std::size_t >(
        (std::min< std::uint64_t >)({ thread_count(means.threads),
            blocks_for(job.centres.size()),
            (std::max< std::uint64_t >)(fitting, 1) })));
    return weigh_balls(job, plan, { pool, means.processes, best_simd_level() });
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
