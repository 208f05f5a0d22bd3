// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_READ_OTHER_TABLES_HPP
#define KHCORE_READ_OTHER_TABLES_HPP

#include "read/table_sample.hpp"

namespace khcore
{

// Adjacency matrices and lists would pass for edges with attributes. Throws
// malformed if `rows`, which have no header and are not empty, look like one.
void refuse_other_tables(const std::vector< sample_row >& rows);

} // namespace khcore

#endif
