// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "read/table_layout.hpp"

#include "read/other_tables.hpp"

#include <algorithm>
#include <set>

namespace khcore
{

namespace
{
constexpr std::size_t max_rows_above_edges = 20;

bool is_column_name(const std::string& column)
{
    return !column.empty() && !to_natural(column);
}

class layout_detector
{
public:
    layout_detector(
        std::string_view text, table_sample table, const read_options& options)
    : m_text(text),
      m_rows(std::move(table.rows)),
      m_options(options)
    {
        m_layout.separator = table.separator;
    }

    table_layout detect()
    {
        if (m_rows.empty())
            return m_layout;
        if (m_options.has_header != false)
            remove_title_and_header();
        if (m_layout.header.empty() && !m_rows.empty())
            adopt_commented_header();
        choose_columns();
        measure_edges();
        if (m_layout.header.empty() && m_options.source_column.empty())
            check_unnamed_columns();
        return m_layout;
    }

private:
    std::size_t rows_searched() const
    {
        return std::min(m_rows.size(), max_rows_above_edges);
    }

    // Whether a field of a later row matches, copies of this row aside.
    template < typename Matches >
    bool occurs_below(std::size_t i, Matches matches) const
    {
        return std::any_of(m_rows.begin() + std::ptrdiff_t(i) + 1, m_rows.end(),
            [&](const table_row& row)
            {
                return row.fields != m_rows[i].fields
                    && std::any_of(
                        row.fields.begin(), row.fields.end(), matches);
            });
    }

    // A vertex is likely to occur again, and the name of a column is not.
    bool ends_recur(std::size_t i, column_pair ends = {}) const
    {
        const field_list& fields = m_rows[i].fields;
        return fields.size() > 1
            && occurs_below(i,
                [&](const std::string& field)
                {
                    return !field.empty() && !to_real(field)
                        && (field == fields[ends.source]
                            || field == fields[ends.target]);
                });
    }

    bool names_columns(std::size_t i) const
    {
        const field_list& fields = m_rows[i].fields;
        for (const std::string* column :
            { &m_options.source_column, &m_options.target_column })
            if (is_column_name(*column))
                return find_column(fields, *column).has_value();
        if (const auto ends = find_named_ends(fields))
            return !ends_recur(i, *ends)
                || (i == 0 && lower_case(fields[ends->source]) == "source");

        // "user1,user2" is an edge if "user3" follows.
        const auto ends = find_numbered_ends(fields);
        if (!ends || i + 1 == m_rows.size() || ends_recur(i, *ends)
            || (i > 0 && m_rows[i - 1].fields.size() == fields.size()))
            return false;
        const std::string& name = fields[ends->source];
        const std::string stem = name.substr(0, name.size() - 1);
        return !occurs_below(i,
            [&](const std::string& field) { return starts_with(field, stem); });
    }

    // Whether row i is all words, above a column of numbers.
    bool heads_numbers(std::size_t i) const
    {
        const field_list& fields = m_rows[i].fields;
        if (i + 1 == m_rows.size() || m_rows[i + 1].width != m_rows[i].width
            || std::any_of(fields.begin(), fields.end(), to_real)
            || ends_recur(i))
            return false;
        for (std::size_t column = 0; column < fields.size(); ++column)
            if (!fields[column].empty() && is_numeric_from(i + 1, column))
                return true;
        return false;
    }

    // Nine in ten are enough: a fault further down is reported there.
    bool is_numeric_from(std::size_t first, std::size_t column) const
    {
        // Past the first two columns, dates and times count too.
        const auto is_value = [&](std::size_t i)
        {
            const field_list& fields = m_rows[i].fields;
            return is_number_at(fields, column)
                || (column > 1 && column < fields.size()
                    && is_digit(fields[column][0]));
        };
        std::size_t words = 0;
        for (std::size_t i = first; i < m_rows.size(); ++i)
            words += !is_value(i);
        return is_value(first) && words * 10 <= m_rows.size() - first;
    }

    // A row that cannot be an edge like those at the end of the sample.
    bool is_title(std::size_t i) const
    {
        const table_row& row = m_rows[i];
        const table_row& typical = m_rows.back();
        if (typical.fields.size() < 2 || has_numeric_ends(row))
            return false;
        if (row.fields.size() == 1)
            return !to_real(row.fields[0]);
        return row.fields.size() != typical.fields.size()
            && has_numeric_ends(typical) && !ends_recur(i)
            && !is_number_at(row.fields, 0) && !heads_numbers(i);
    }

    void remove_title_and_header()
    {
        std::size_t first = 0;
        while (first < rows_searched() && !names_columns(first)
            && !has_numeric_ends(m_rows[first]))
            ++first;
        bool is_header = first < rows_searched() && names_columns(first);
        if (!is_header)
        {
            first = 0;
            while (first + 1 < rows_searched() && is_title(first))
                ++first;
            is_header = m_options.has_header || heads_numbers(first);
        }

        if (first > 0)
            m_layout.notes.push_back("took "
                + excerpt(join(m_rows[0].fields, " "))
                + (first > 1 ? " and " + counted(first - 1, "more line") : "")
                + " for a title; --no-header reads every line as an edge");
        m_layout.preamble_bytes = m_rows[first].offset;
        if (is_header)
        {
            m_layout.header = m_rows[first].fields;
            m_layout.header_width = m_rows[first].width;
            m_layout.preamble_bytes += m_rows[first].length;
            m_header_line = m_rows[first].line;
        }
        m_rows.erase(
            m_rows.begin(), m_rows.begin() + std::ptrdiff_t(first + is_header));
        if (!is_header && first == 0)
            m_layout.preamble_bytes = 0;
    }

    // "# weight source target", just above the first edge.
    void adopt_commented_header()
    {
        std::string_view line = trim(m_text.substr(0, m_rows[0].offset));
        line.remove_prefix(line.rfind('\n') + 1);
        line.remove_prefix(
            std::min(line.find_first_not_of("#%/ \t"), line.size()));
        table_row row;
        split_row(line, m_layout.separator, row);
        const bool is_wanted = is_column_name(m_options.source_column)
            ? find_column(row.fields, m_options.source_column).has_value()
            : find_named_ends(row.fields) && choose_ends(row.fields);
        // "# edges from a to b" has the right words, but is prose.
        if (is_wanted && row.width == m_rows[0].width
            && (m_layout.separator != ' ' || !find_column(row.fields, "to")
                || find_column(row.fields, "to")
                    == find_column(row.fields, "from").value_or(0) + 1))
        {
            m_layout.header = row.fields;
            m_layout.header_width = row.width;
            m_layout.preamble_bytes = m_rows[0].offset;
        }
    }

    std::size_t requested_column(const std::string& column) const
    {
        if (const auto number = to_natural(column))
            return *number - 1;
        if (const auto found = find_column(m_layout.header, column))
            return *found;
        throw malformed(
            "no header has a column " + excerpt(column), m_header_line);
    }

    // Whether some value occurs in both of two columns.
    bool columns_overlap(std::size_t a, std::size_t b) const
    {
        std::set< std::string_view > values;
        for (const table_row& row : m_rows)
            if (a < row.fields.size())
                values.insert(row.fields[a]);
        return std::any_of(m_rows.begin(), m_rows.end(),
            [&](const table_row& row)
            { return b < row.fields.size() && values.count(row.fields[b]); });
    }

    // Failing the names, the first two columns are the ends if they, and
    // no others, have values in common.
    std::optional< column_pair > ends_under_header() const
    {
        if (const auto ends = choose_ends(m_layout.header))
            return ends;
        if (m_layout.header.size() < 2 || !columns_overlap(0, 1))
            return std::nullopt;
        for (std::size_t other = 2; other < m_layout.header.size(); ++other)
            if (columns_overlap(0, other) || columns_overlap(1, other))
                return std::nullopt;
        return column_pair {};
    }

    void choose_columns()
    {
        const field_list& header = m_layout.header;
        column_pair& ends = m_layout.ends;
        if (!m_options.source_column.empty())
            ends = { requested_column(m_options.source_column),
                requested_column(m_options.target_column) };
        else if (header.empty())
        {
            // A spreadsheet's table need not start in column A.
            const auto is_unused = [&](const table_row& row)
            { return row.fields[ends.source].empty(); };
            while (std::all_of(m_rows.begin(), m_rows.end(), is_unused))
                ends = { ends.target, ends.target + 1 };
        }
        else if (const auto chosen = ends_under_header())
        {
            ends = *chosen;
            if (!find_named_ends(header) && !m_options.has_header)
                m_layout.notes.push_back("took line "
                    + std::to_string(m_header_line)
                    + " for a header, with edges from "
                    + excerpt(header[ends.source]) + " to "
                    + excerpt(header[ends.target])
                    + "; see --no-header, --columns and --bipartite");
        }
        else
            throw malformed("the header " + excerpt(join(header, ","))
                    + " does not say which columns are an edge's ends; "
                      "name them with --columns SOURCE,TARGET",
                m_header_line);
    }

    void measure_edges()
    {
        // A last row with no line end may have been cut short.
        const auto is_unfinished = [&](const sample_row& row)
        { return m_text[row.offset + row.length - 1] != '\n'; };
        if (m_rows.size() > 1 && is_unfinished(m_rows.back()))
            m_rows.pop_back();

        std::size_t numeric_rows = 0;
        bool is_even = !m_rows.empty();
        for (const table_row& row : m_rows)
        {
            is_even = is_even && row.width == m_rows[0].width;
            numeric_rows += has_numeric_ends(row, m_layout.ends);
        }
        m_layout.width = is_even ? m_rows[0].width : 0;
        m_layout.has_numeric_names = 2 * numeric_rows > m_rows.size();
    }

    void check_unnamed_columns()
    {
        refuse_other_tables(m_rows);
        const field_list& first = m_rows[0].fields;
        const std::size_t third = m_layout.ends.target + 1;
        if (m_layout.separator != ' ' && third < first.size()
            && !is_attribute_value(first[third]))
            m_layout.notes.emplace_back(
                "there is no header, so edges are taken from the first two "
                "columns; --columns names others");
    }

    std::string_view m_text;
    std::vector< sample_row > m_rows; // Loses the title and the header.
    const read_options& m_options;
    table_layout m_layout;
    std::uint64_t m_header_line = 0;
};
} // namespace

table_layout detect_layout(std::string_view text, std::uint64_t first_line,
    const read_options& options)
{
    return layout_detector(
        text, sample_table(text, first_line, options), options)
        .detect();
}

} // namespace khcore
