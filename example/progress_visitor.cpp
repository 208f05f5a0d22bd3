// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/grid_graph.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <cstddef>
#include <functional>
#include <iostream>

using grid = boost::grid_graph< 2 >;

struct cancelled
{
};

/// Reports each finished core value, and gives up when it reaches `last`.
struct progress : boost::graph::default_kh_core_visitor
{
    std::size_t last = 0;
    std::size_t deleted = 0;

    void start_core(std::size_t k, const grid&) const
    {
        if (k >= last)
            throw cancelled();
    }

    void delete_vertex(grid::vertex_descriptor, std::size_t, const grid&)
    {
        ++deleted;
    }

    void finish_core(std::size_t k, const grid& g) const
    {
        std::cout << "core " << k << " done: " << deleted << " of "
                  << num_vertices(g) << " vertices deleted\n";
    }
};

int main()
{
    const grid g({ { 30, 30 } }, false);
    progress visitor;
    visitor.last = 18;
    try
    {
        // The events are all that we want, so there is no core map.
        boost::graph::kh_core_decomposition(
            g, 4, boost::dummy_property_map(), {}, std::ref(visitor));
    }
    catch (const cancelled&)
    {
        std::cout << "cancelled: the other "
                  << num_vertices(g) - visitor.deleted << " vertices are the ("
                  << visitor.last << ",4)-core\n";
    }
}
