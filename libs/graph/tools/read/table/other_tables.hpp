// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_READ_OTHER_TABLES_HPP
#define KHCORE_READ_OTHER_TABLES_HPP

// Matrices, adjacency lists and node tables would all pass for edge lists.

#include "read/table/table_sample.hpp"

namespace khcore
{

// Whether a cell of a matrix is an edge; empty if it is a name.
std::optional< bool > is_edge_cell(const std::string& cell);

likeness judge_as_matrix(const text_sample& sample, std::uint64_t first_line,
    const read_options& options);

// Throws malformed if the rows, with any header, are a matrix or a node table.
void refuse_other_tables(const table_sample& table);

// Throws malformed if the rows, which have no header, are adjacency lists.
void refuse_lists(const std::vector< sample_row >& rows);

} // namespace khcore

#endif
