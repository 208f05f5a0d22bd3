// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_BENCH_UPDATE_RUN_HPP
#define KHCORE_BENCH_UPDATE_RUN_HPP

#include "generators.hpp"
#include "library_run.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>

namespace khcore::bench
{

// What the timed calls run on.
using row_graph
    = boost::compressed_sparse_row_graph< boost::directedS, boost::no_property,
        boost::no_property, boost::no_property, std::uint32_t, std::size_t >;

// Times dynamic_kh_cores on random changes: by turns a new edge between any two
// vertices, and the removal of any edge.
measurement run_updates(
    const job& asked, const settings& wanted, const edge_list& input);

measurement run_few_updates(
    const job& asked, const settings& wanted, const edge_list& input);

} // namespace khcore::bench

#endif
