// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_BENCH_TABLE_HPP
#define KHCORE_BENCH_TABLE_HPP

#include "settings.hpp"

namespace khcore::bench
{

// Prints rows as they come. With an output folder it also keeps NAME.tsv and
// NAME.adoc up to date there, so an interrupted run loses nothing.
class table
{
public:
    table(const settings& wanted, const std::string& name,
        const std::string& title, const name_list& columns);

    void add(const name_list& row);

    // Has gnuplot run `commands` into NAME.svg, with NAME.tsv named by `data`.
    void plot(const std::string& commands) const;

private:
    void save() const;

    std::string m_stem; // Empty: no files.
    std::vector< name_list > m_rows;
};

// Stands for a figure that was not measured.
inline constexpr const char* no_figure = "-";

// Adds the cells that measure() returns, or `count` times no_figure.
template < class Measure >
void add_cells(
    name_list& row, std::size_t count, bool is_wanted, const Measure& measure)
{
    const name_list cells = is_wanted ? measure() : name_list(count, no_figure);
    row.insert(row.end(), cells.begin(), cells.end());
}

std::string fixed(double value, int decimals);

// At least three significant digits, and no exponent.
std::string figure(double value);

std::string mebibytes(std::uint64_t bytes);

} // namespace khcore::bench

#endif
