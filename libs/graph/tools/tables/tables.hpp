// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_TABLES_HPP
#define KHCORE_TABLES_HPP

// One reader for each kind of table. All but the matrix's leave evidence for
// the check.

#include "check/evidence.hpp"
#include "graph/reading.hpp"

namespace khcore
{

graph_data read_edge_list(
    text_input& input, const read_options& options, file_evidence& evidence);
graph_data read_sif(
    text_input& input, const read_options& options, file_evidence& evidence);
graph_data read_adjacency_lists(
    text_input& input, const read_options& options, file_evidence& evidence);
graph_data read_matrix(
    text_input& input, const read_options& options, file_evidence& evidence);

} // namespace khcore

#endif
