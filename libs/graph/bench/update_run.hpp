// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_BENCH_UPDATE_RUN_HPP
#define KHCORE_BENCH_UPDATE_RUN_HPP

#include "generators.hpp"
#include "library_run.hpp"

namespace khcore::bench
{

// Times dynamic_kh_cores on random changes: by turns a new edge between any two
// vertices, and the removal of any edge.
measurement run_updates(
    const job& asked, const settings& wanted, const edge_list& input);

} // namespace khcore::bench

#endif
