// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "child_process.hpp"

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <memory>
#include <stdexcept>
#include <system_error>

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

namespace khcore::bench
{
namespace
{

void require(bool succeeded, const std::string& what)
{
    if (!succeeded)
        throw std::system_error(errno, std::generic_category(), what);
}

double seconds_of(timeval time)
{
    return double(time.tv_sec) + 1e-6 * double(time.tv_usec);
}

std::uint64_t peak_of(const rusage& usage)
{
    return std::uint64_t(usage.ru_maxrss) * 1024;
}

[[noreturn]] void work_and_exit(const std::function< void() >& work)
{
    try
    {
        work();
    }
    catch (const std::exception& error)
    {
        std::fprintf(stderr, "khcore-bench: %s\n", error.what());
        _exit(1);
    }
    _exit(0);
}

} // namespace

child_usage run_in_child(
    const std::function< void() >& work, void* result, std::size_t size)
{
    void* const shared = mmap(nullptr, size + 1, PROT_READ | PROT_WRITE,
        MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    require(shared != MAP_FAILED, "mmap");
    const std::shared_ptr< void > owner(
        shared, [size](void* start) { munmap(start, size + 1); });

    std::fflush(nullptr);
    const auto start = std::chrono::steady_clock::now();
    const pid_t child = fork();
    require(child >= 0, "fork");
    if (child == 0)
        work_and_exit(
            [&]
            {
                work();
                std::memcpy(shared, result, size);
            });

    int status = 0;
    rusage usage {};
    require(wait4(child, &status, 0, &usage) == child, "wait4");
    const std::chrono::duration< double > wall
        = std::chrono::steady_clock::now() - start;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        throw out_of_time();
    if (WIFSIGNALED(status))
        throw std::runtime_error(
            std::string("a run was ended: ") + strsignal(WTERMSIG(status)));
    if (WEXITSTATUS(status) != 0)
        throw std::runtime_error("a run failed");

    std::memcpy(result, shared, size);
    return { wall.count(),
        seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
        peak_of(usage) };
}

child_usage run_program(std::vector< std::string > command,
    const std::string& output_path, bool with_errors)
{
    std::vector< char* > arguments(command.size() + 1, nullptr);
    for (std::size_t i = 0; i < command.size(); ++i)
        arguments[i] = command[i].data();
    const auto start = [&]
    {
        require(std::freopen(output_path.c_str(), "w", stdout) != nullptr,
            output_path);
        if (with_errors)
            require(dup2(STDOUT_FILENO, STDERR_FILENO) >= 0, "dup2");
        require(execvp(arguments[0], arguments.data()) == 0, command[0]);
    };
    char nothing = 0;
    return run_in_child(start, &nothing, 0);
}

std::uint64_t peak_bytes()
{
    rusage usage {};
    require(getrusage(RUSAGE_SELF, &usage) == 0, "getrusage");
    return peak_of(usage);
}

void end_after(double seconds)
{
    itimerval timer {};
    timer.it_value.tv_sec = time_t(seconds);
    timer.it_value.tv_usec
        = suseconds_t((seconds - double(time_t(seconds))) * 1e6);
    require(setitimer(ITIMER_REAL, &timer, nullptr) == 0, "setitimer");
}

void cap_growth(std::uint64_t bytes)
{
#ifdef __GLIBC__
    // Otherwise freed blocks stay mapped, and count as if they were in use.
    mallopt(M_MMAP_THRESHOLD, 64 << 10);
    malloc_trim(0);
#endif
    std::uint64_t pages = 0;
    std::ifstream sizes("/proc/self/statm");
    require(bool(sizes >> pages), "/proc/self/statm");
    const rlim_t most = pages * std::uint64_t(sysconf(_SC_PAGESIZE)) + bytes;
    const rlimit cap { most, most };
    require(setrlimit(RLIMIT_AS, &cap) == 0, "setrlimit");
}

} // namespace khcore::bench
