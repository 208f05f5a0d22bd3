// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_BENCH_SETTINGS_HPP
#define KHCORE_BENCH_SETTINGS_HPP

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace khcore::bench
{

using name_list = std::vector< std::string >;
using hop_list = std::vector< std::size_t >;

// What the command line asks for.
struct settings
{
    std::string data_dir;
    std::string peer; // Empty: none is run.
    std::string pkc; // Likewise: a program for h = 1.
    std::string baseline; // Likewise: the khcore of another build.
    std::string out_dir; // Empty: no files are written.
    bool quick = false;
    bool cpu_time = false;
    bool verify_hubs = false;
    bool sample_sets = false;
    bool against_sample_sets = false;
    std::uint64_t memory_mebibytes = 4096;
    std::uint64_t low_mebibytes = 200;
    double epsilon = 0.5;
    double delta = 0.05;
    std::uint64_t seed = 1;
    // Where given, these replace each part's own lists.
    name_list graphs;
    hop_list hops;

    name_list graphs_or(const name_list& full, const name_list& brief) const
    {
        return !graphs.empty() ? graphs : quick ? brief : full;
    }

    hop_list hops_or(const hop_list& full, const hop_list& brief) const
    {
        return !hops.empty() ? hops : quick ? brief : full;
    }
};

} // namespace khcore::bench

#endif
