// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_SOLVE_HPP
#define KHCORE_SOLVE_HPP

// The program's one way into the library.

#include "graph_data.hpp"
#include "progress.hpp"

#include <optional>

namespace khcore
{

enum class solve_method
{
    automatic,
    sample_sets,
    reference
};

enum class question
{
    cores,
    densest,
    members
};

struct problem
{
    question asked = question::cores;
    std::optional< std::uint32_t > core; // Which one; empty is the top core.
    std::size_t hops = 1;
    double epsilon = 0; // 0 is exact.
    double delta = 0.05;
    std::uint64_t seed = 1;
    unsigned threads = 0; // 0 is every core.
    solve_method method = solve_method::automatic;
    std::optional< std::size_t > memory_limit; // Empty is 4G, if that is free.
    unsigned processes_on_machine = 1;
};

struct vertex_set
{
    std::vector< bool > is_member;
    std::size_t size = 0;
};

struct dense_subgraph : vertex_set
{
    std::uint64_t pairs = 0;
    double density = 0;
};

struct single_core : vertex_set
{
    std::size_t k = 0;
};

struct solution
{
    std::vector< std::uint32_t > core; // Empty beside `members`.
    std::optional< dense_subgraph > densest;
    std::optional< single_core > members;
    std::optional< std::size_t > sample_size; // Empty when exact.
    double compute_seconds = 0;
};

solution solve(const graph_data& graph, const problem& task, progress& meter);

} // namespace khcore

#endif
