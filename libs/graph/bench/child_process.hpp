// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_BENCH_CHILD_PROCESS_HPP
#define KHCORE_BENCH_CHILD_PROCESS_HPP

// A child's peak memory starts at its parent's size. So the parent never holds
// a graph or a core map: all such work is done in children.

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace khcore::bench
{

struct child_usage
{
    double wall_seconds = 0;
    double cpu_seconds = 0;
    std::uint64_t peak_bytes = 0;
};

// What the parent gets from a child that end_after() has ended.
struct out_of_time : std::runtime_error
{
    out_of_time() : std::runtime_error("a run took too long") { }
};

// Runs `work` in a child and copies the `size` bytes at `result` back from it.
// Throws if the child fails.
child_usage run_in_child(
    const std::function< void() >& work, void* result, std::size_t size);

template < class Work > auto in_child(const Work& work)
{
    decltype(work()) result {};
    static_assert(std::is_trivially_copyable_v< decltype(result) >);
    run_in_child([&] { result = work(); }, &result, sizeof result);
    return result;
}

// Runs a program with its standard output, and if asked its standard error,
// sent to a file.
child_usage run_program(std::vector< std::string > command,
    const std::string& output_path, bool with_errors = false);

// The most memory that this process has had resident.
std::uint64_t peak_bytes();

// Ends this process after that time, unless it is called again with 0.
void end_after(double seconds);

// From now on this process can map only `bytes` more.
void cap_growth(std::uint64_t bytes);

} // namespace khcore::bench

#endif
