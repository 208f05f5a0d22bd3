// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "read/other_tables.hpp"

#include <algorithm>
#include <set>

namespace khcore
{

namespace
{
// An edge has two ends, and perhaps a weight and a time.
constexpr std::size_t usual_width = 4;

bool is_zeros_and_ones(const table_row& row)
{
    return std::all_of(row.fields.begin(), row.fields.end(),
        [](const std::string& field)
        { return to_real(field) == 0.0 || to_real(field) == 1.0; });
}

bool is_matrix(const std::vector< sample_row >& rows, std::size_t width)
{
    // The sample of a large matrix has fewer rows than columns.
    if (width <= 2 || rows.size() > width || rows.size() < 2)
        return false;
    if (rows.size() == width && width > usual_width)
        return true;
    return (rows.size() == width || width > usual_width)
        && std::all_of(rows.begin(), rows.end(), is_zeros_and_ones);
}

bool are_lists(const std::set< std::size_t >& widths)
{
    return widths.size() > 2
        || (widths.size() == 2 && *widths.begin() > 1
            && *widths.rbegin() > usual_width);
}
} // namespace

void refuse_other_tables(const std::vector< sample_row >& rows)
{
    const auto refuse = [&](const std::string& likeness)
    {
        throw malformed("this looks like " + likeness
                + "; if the first two columns are edges, give --columns 1,2",
            rows[0].line);
    };
    if (std::all_of(rows.begin(), rows.end(),
            [](const table_row& row) { return ends_with(row.fields[0], ":"); }))
        refuse("adjacency lists");
    if (!has_numeric_ends(rows[0]))
        return;

    std::set< std::size_t > widths;
    for (const table_row& row : rows)
        widths.insert(row.width);
    if (widths.size() == 1 && is_matrix(rows, rows[0].width))
        refuse("an adjacency matrix");
    if (are_lists(widths))
        refuse("adjacency lists, which need --format metis if they are METIS");
}

} // namespace khcore
