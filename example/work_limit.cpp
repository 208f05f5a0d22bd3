// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/grid_graph.hpp>
#include <boost/graph/h_degree.hpp>
#include <cstdint>
#include <iostream>
#include <stdexcept>

/// Gives up on a call as soon as it looks like taking too much work.
struct work_limit : boost::graph::kh_core_monitor
{
    std::uint64_t most = 200000000;

    void report(const boost::graph::kh_core_progress& now) override
    {
        if (now.done + now.left > most)
            throw std::runtime_error("too much work");
    }
};

int main()
{
    const boost::grid_graph< 2 > g({ { 500, 500 } }, true);
    work_limit monitor;
    boost::graph::kh_core_options options;
    options.monitor = &monitor;
    for (int h : { 2, 200 })
        try
        {
            const double density = boost::graph::h_density(g, h, options);
            std::cout << "h = " << h << ": density " << density << '\n';
        }
        catch (const std::runtime_error& error)
        {
            std::cout << "h = " << h << ": " << error.what() << '\n';
        }
}
