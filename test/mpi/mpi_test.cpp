// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Run under mpirun: the overloads on any number of ranks against one process.

#define BOOST_TEST_MODULE mpi
#include "fixtures/counted_heap.hpp"
#include "fixtures/peels.hpp"
#include <boost/graph/detail/kh_core/engines/local/local_engine.hpp>
#include <boost/graph/detail/kh_core/engines/matrix/matrix_engine.hpp>
#include <boost/graph/detail/kh_core/engines/sketch/sketch_engine.hpp>
#include <boost/graph/detail/kh_core/engines/two_hop/two_hop_engine.hpp>
#include <boost/graph/detail/kh_core/engines/window/window_engine.hpp>
#include <boost/graph/kh_core_mpi.hpp>
#include <boost/mpi/environment.hpp>

using namespace fixtures;
namespace bgl = boost::graph;
namespace mpi = boost::mpi;

namespace
{

struct mpi_session
{
    mpi::environment environment { mpi::threading::funneled };
};

} // namespace

BOOST_TEST_GLOBAL_FIXTURE(mpi_session);

namespace
{

/// Whether the engine that make(graph, executor) returns peels alike on all
/// ranks together and on each alone.
template < class Make >
bool is_shared_rightly(const test_case& c, step_rule steps, const Make& make)
{
    const auto run = [&](const process_group& processes, std::size_t threads)
    {
        const executor on(threads, nullptr, processes);
        floored_graph g(c.graph, vertex_flags(c.graph.size(), 1), c.hops, on);
        return peel_by(c.graph, steps,
            [&](const peel_state&) -> std::unique_ptr< engine >
            { return make(g, on); });
    };
    return run(mpi_group(mpi::communicator()), c.hops == 3 ? 2 : 1)
        == run(single_process(), 1);
}

} // namespace

// Graphs of 40 vertices have fewer blocks, and even columns, than ranks have.
BOOST_AUTO_TEST_CASE(ranks_share_the_matrix_and_the_sketches)
{
    for_each_case({ 2, 40, 40, 90, 40, 90, 40, 90, 40, 600 }, 2, 4,
        [](const test_case& c)
        {
            BOOST_TEST(is_shared_rightly(c, { 6, 2 },
                [&c](floored_graph& g, const executor& on)
                { return std::make_unique< matrix_engine >(g, c.hops, on); }));

            std::mt19937 gen(c.seed);
            const key_list keys = make_key_source(gen)(c.graph.size());
            for (bool is_kept : { true, false })
                BOOST_TEST(is_shared_rightly(c, { 6, 2 },
                    [&](floored_graph& g, const executor& on)
                    {
                        return std::make_unique< sketch_engine >(g, c.hops,
                            keys,
                            sketch_shape {
                                (1 + c.seed / 10 % 4) * slice_bits, is_kept },
                            on);
                    }));
        });
}

BOOST_AUTO_TEST_CASE(ranks_agree_in_the_local_engine_and_the_window)
{
    for_each_case({ 60, 2500, 300, 1700, 60 }, 2, 4,
        [](const test_case& c)
        {
            for (step_rule steps : { step_rule(), step_rule { 6, 4 } })
            {
                // In the small regions, exact and rough losses mix.
                const std::size_t n = c.graph.size(),
                                  room = c.seed % 3 == 0 ? n / 4 : n;
                BOOST_TEST(is_shared_rightly(c, steps,
                    [&](floored_graph& g, const executor& on)
                    {
                        return std::make_unique< local_engine >(
                            g, c.hops, region_capacity { room, 9 * room }, on);
                    }));
                BOOST_TEST(is_shared_rightly(c, steps,
                    [&](floored_graph& g, const executor& on)
                    {
                        return std::make_unique< window_engine >(
                            g, c.hops, n < 1000 ? 12 : 4 * block_bits, on);
                    }));
            }
        });
}

BOOST_AUTO_TEST_CASE(ranks_share_the_two_hop_engine)
{
    for_each_case({ 2500, 60, 1700 }, 2, 2,
        [](const test_case& c)
        {
            for (step_rule steps : { step_rule(), step_rule { 6, 4 } })
                BOOST_TEST(is_shared_rightly(c, steps,
                    [](floored_graph& g, const executor& on)
                    { return std::make_unique< two_hop_engine >(g, on); }));
        });
}

BOOST_AUTO_TEST_CASE(each_piece_runs_once_and_every_meter_has_its_work)
{
    const mpi_group ranks { mpi::communicator() };
    const executor on(2, nullptr, ranks);
    std::vector< std::uint32_t > runs(100);
    on.share(runs.size(),
        [&runs](std::size_t piece, worker& own)
        {
            ++runs[piece];
            own.charge(piece);
        });
    BOOST_TEST(
        (ranks.size() == 1 || std::count(runs.begin(), runs.end(), 0) > 0));
    on.add_up(runs);
    BOOST_TEST(runs == std::vector< std::uint32_t >(100, 1));
    BOOST_TEST(on.meter().spent() == 4950u);

    // Short and long messages travel in different ways.
    for (std::size_t least : { 0, 1, 64 })
    {
        const auto part = [least](std::size_t rank)
        { return message(least + rank * 63, std::uint32_t(rank + 1)); };
        message list = part(ranks.number()), expected = list;
        on.join(list);
        for (std::size_t rank = 0; rank < ranks.size(); ++rank)
            for (std::uint32_t word :
                rank == ranks.number() ? message() : part(rank))
                expected.push_back(word);
        BOOST_TEST(list == expected);
    }
}

BOOST_AUTO_TEST_CASE(single_cores_layers_and_degrees_are_those_of_one_process)
{
    const mpi::communicator world;
    const std::size_t n = 3000;
    const auto g = make_graph(n, shaped_edges(shape::hubs, n, 1));
    const auto check = [&](const auto& call)
    {
        numbers shared(n), alone(n);
        BOOST_TEST(call(shared.data(), world) == call(alone.data()));
        BOOST_TEST(shared == alone);
    };
    check([&](std::size_t* map, const auto&... comm)
        { return bgl::kh_core_members(comm..., g, 3, 200, map); });
    check([&](std::size_t* map, const auto&... comm)
        { return bgl::kh_top_core(comm..., g, 3, map); });
    check([&](std::size_t* map, const auto&... comm)
        { return bgl::kh_onion_layers(comm..., g, 2, map); });
    check([&](std::size_t* map, const auto&... comm)
        { return bgl::h_degrees(comm..., g, 3, map); });
    check(
        [&](std::size_t* map, const auto&... comm)
        {
            return bgl::approximate_h_degrees(
                comm..., g, 6, 0.5, 0.5, map, std::mt19937(1));
        });

    // Near the least memory there is no room for messages.
    numbers core(n);
    const std::uint64_t least = needed_by(
        [&] {
            bgl::kh_core_decomposition(g, 2, core.data(), { 1, 0 });
        });
    bgl::kh_core_decomposition(world, g, 2, core.data(), { 1, least });
    BOOST_TEST(core == exact_cores(g, 2));
}

BOOST_AUTO_TEST_CASE(no_rank_allocates_more_than_its_limit)
{
    const mpi::communicator world;
    for (std::size_t n : { 30, 1200 })
    {
        const auto g = make_graph(
            n, with_large_stars(shaped_edges(shape::hubs, n, 2), n));
        numbers out(n);
        std::size_t* const map = out.data();
        const auto check = [&](const auto& call)
        {
            const std::uint64_t least = needed_by([&] { call({ 1, 0 }); });
            // These admit one engine after another.
            for (std::uint64_t limit :
                { least, 2 * least, 3 * least, 8 * least })
                BOOST_TEST(peak_bytes_of([&] { call({ 2, limit }); }) <= limit);
        };
        using options = const bgl::kh_core_options&;
        for (int h : { 2, 4 })
        {
            check([&](options o)
                { bgl::kh_core_decomposition(world, g, h, map, o); });
            check([&](options o) { bgl::kh_top_core(world, g, h, map, o); });
            check([&](options o) { bgl::h_degrees(world, g, h, map, o); });
            check(
                [&](options o) {
                    bgl::kh_densest_subgraph(
                        world, g, h, 0.5, 0.9, map, std::mt19937(1), o);
                });
        }
    }
}

BOOST_AUTO_TEST_CASE(every_rank_gets_the_whole_result)
{
    const mpi::communicator world;
    const std::size_t n = 2500;
    const auto g = make_graph(n, random_edges(n, 3 * n, 3));
    const numbers exact = exact_cores(g, 5);
    numbers core(n);
    bgl::kh_core_decomposition(world, g, 5, core.data());
    BOOST_TEST(core == exact);

    // Rank 0's generator counts, and the ranks' resources may differ.
    for (auto method :
        { bgl::kh_core_method::automatic, bgl::kh_core_method::sample_sets })
    {
        const auto rank = static_cast< unsigned >(world.rank());
        std::mt19937 own(rank);
        std::mt19937 first(0);
        const bgl::kh_core_options options { 1 + rank,
            (std::uint64_t(1) + rank) << 30, method };
        numbers alone(n);
        bgl::approximate_kh_core_decomposition(
            world, g, 5, 0.5, 0.05, core.data(), own, options);
        bgl::approximate_kh_core_decomposition(
            g, 5, 0.5, 0.05, alone.data(), first, options);
        BOOST_TEST(core == alone);
        BOOST_TEST(core != exact);
    }

    for (double epsilon : { 0.0, 0.5 })
    {
        std::mt19937 gen(1);
        std::mt19937 same(1);
        std::vector< char > member(n);
        std::vector< char > alone(n);
        BOOST_TEST(bgl::kh_densest_subgraph(
                       world, g, 3, epsilon, 0.05, member.data(), gen)
                       .pairs
            == bgl::kh_densest_subgraph(g, 3, epsilon, 0.05, alone.data(), same)
                   .pairs);
        BOOST_TEST(member == alone);
    }
}

BOOST_AUTO_TEST_CASE(ranks_that_disagree_all_throw)
{
    const mpi::communicator world;
    const std::size_t last = world.rank() + 1 == world.size();
    numbers core(4);
    BOOST_CHECK_EXCEPTION(
        bgl::kh_core_decomposition(
            world, make_graph(4, { { 0, 1 + last } }), 2, core.data()),
        std::invalid_argument, mentions("same graph"));
    BOOST_CHECK_EXCEPTION(
        bgl::kh_core_decomposition(
            world, make_graph(4, { { 0, 1 } }), 2 + last, core.data()),
        std::invalid_argument, mentions("same graph"));
    BOOST_CHECK_EXCEPTION(
        bgl::kh_core_members(world, path(4), 2, 1 + last, core.data()),
        std::invalid_argument, mentions("same graph"));
}

BOOST_AUTO_TEST_CASE(an_argument_that_one_rank_refuses_ends_the_call_on_all)
{
    const mpi::communicator world;
    const bool is_last = world.rank() + 1 == world.size();
    const auto g = path(3);
    numbers core(3), index = { 0, 1, is_last ? 1u : 2u };
    const auto own_or_other = [is_last](const char* cause)
    { return mentions(is_last ? cause : "another rank"); };
    BOOST_CHECK_EXCEPTION(
        bgl::kh_core_decomposition(world, g, is_last ? 0 : 2, core.data()),
        std::invalid_argument, own_or_other("h must"));
    BOOST_CHECK_EXCEPTION(
        bgl::kh_densest_subgraph(
            world, g, 2, is_last ? 0.7 : 0.5, 0.1, core.data(), std::mt19937()),
        std::invalid_argument, own_or_other("epsilon must"));
    BOOST_CHECK_EXCEPTION(bgl::kh_core_decomposition(world, g, 2, core.data(),
                              {}, bgl::default_kh_core_visitor(), index.data()),
        std::invalid_argument, own_or_other("two vertices"));
    BOOST_TEST(bgl::kh_core_decomposition(world, g, 2, core.data()) == 2u);
}

BOOST_AUTO_TEST_CASE(the_least_memory_limit_holds_beside_the_largest_there_is)
{
    const mpi::communicator world;
    numbers core(3);
    BOOST_CHECK_EXCEPTION(
        bgl::kh_core_decomposition(world, path(3), 2, core.data(),
            { 1, world.rank() == 0 ? UINT64_MAX : 1000 }),
        bgl::kh_core_memory_error, mentions("1000 bytes"));
}

BOOST_AUTO_TEST_CASE(threads_start_only_where_mpi_allows_them)
{
    struct single_threaded : process_group
    {
        bool allows_threads() const override { return false; }
    };
    const auto on_three = [] { return make_request(2, with_threads(3)); };
    BOOST_TEST(
        share_request(single_threaded(), on_three).options.threads == 1u);
    BOOST_TEST(
        share_request(mpi_group(mpi::communicator()), on_three).options.threads
        == 3u);
}
