// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "changes.hpp"

#include "read/located.hpp"
#include "read/simplify.hpp"
#include "read/table/odd_names.hpp"
#include "read/table/table_row.hpp"

#include <algorithm>
#include <map>

namespace khcore
{

namespace
{
// Whatever follows the sign separates the names too.
char separator_of(std::string_view line)
{
    const std::size_t place
        = line.find_first_not_of(' ', line.find_first_of(" \t,;"));
    const char next = place == line.npos ? ' ' : line[place];
    return next == '\t' || next == ',' || next == ';' ? next : ' ';
}

std::vector< change > read_steps(text_input& input, name_table& names)
{
    const bool has_numbers = names.largest_number().has_value();
    const auto id_of = [&](const std::string& name)
    {
        // As in an edge list, 2.0 is 2.
        return names.intern(has_numbers && !is_zero_padded(name)
                ? to_whole_number(name).value_or(name)
                : name);
    };

    std::vector< change > steps;
    table_row row;
    for (std::string_view line; input.read_line(line);)
    {
        while (!line.empty() && line[0] == ' ')
            line.remove_prefix(1);
        if (starts_with(line, "#") || starts_with(line, "%"))
            continue;
        split_row(line, separator_of(line), row);
        if (row.fault)
            throw malformed(describe(row.fault));
        const std::vector< std::string >& words = row.fields;
        if (words.empty())
            continue;
        // "- a #b" must not remove a.
        if (words.size() == 2 && (row.width > 2 || row.ends_early))
            throw malformed("the second name is missing, or needs quotes, in "
                + excerpt(line));
        if ((words[0] != "+" && words[0] != "-") || words.size() < 2
            || words.size() > 3)
            throw malformed("expected + or -, and then one or two names, not "
                + excerpt(line));
        steps.push_back({ words[0] == "+", id_of(words[1]), {} });
        if (words.size() == 3)
            steps.back().second = id_of(words[2]);
    }
    return steps;
}

// What the steps leave of each vertex and edge that they name.
class remains
{
public:
    remains(const std::vector< change >& steps, std::size_t old_vertices,
        std::size_t vertices)
    : m_is_present(old_vertices, true),
      m_removed_at(vertices)
    {
        m_is_present.resize(vertices);
        for (std::size_t time = 1; time <= steps.size(); ++time)
        {
            const auto& [is_addition, u, v] = steps[time - 1];
            if (v)
                m_added_at[std::minmax(u, *v)] = is_addition ? time : 0;
            if (is_addition)
                m_is_present[u] = m_is_present[v.value_or(u)] = true;
            if (is_addition || v)
                continue;
            m_is_present[u] = false;
            m_removed_at[u] = time;
        }
    }

    bool is_present(vertex_id v) const { return m_is_present[v]; }

    std::vector< edge > edges(const std::vector< edge >& old) const
    {
        std::vector< edge > left;
        for (const edge& ends : old)
            if (last_removal(ends) == 0 && m_added_at.count(ends) == 0)
                left.push_back(ends);
        for (const auto& [ends, time] : m_added_at)
            if (time > last_removal(ends))
                left.push_back(ends);
        return left;
    }

private:
    std::size_t last_removal(edge ends) const
    {
        return std::max(m_removed_at[ends.first], m_removed_at[ends.second]);
    }

    std::vector< bool > m_is_present;
    std::vector< std::size_t > m_removed_at; // 0 for never.
    std::map< edge, std::size_t > m_added_at; // 0 if it was removed since.
};

// Orders the vertices as a reader would.
void make_graph_after(
    const graph_data& before, const name_table& names, change_list& changes)
{
    const remains left(changes.steps, before.names.size(), names.size());
    name_table kept;
    std::vector< vertex_id > id(names.size()), place;
    for (vertex_id v = 0; v < names.size(); ++v)
        if (left.is_present(v))
            id[v] = kept.intern(names.name(v));

    graph_data& after = changes.after;
    after = { kept.release(place), left.edges(before.edges), before.dropped,
        before.format, before.remarks, before.notes };
    changes.origin.resize(place.size());
    for (vertex_id v = 0; v < names.size(); ++v)
        if (left.is_present(v))
            changes.origin[id[v] = place[id[v]]] = v;
    for (edge& ends : after.edges)
        ends = { id[ends.first], id[ends.second] };
    dropped_counts loops;
    simplify(after.edges, loops);
}
} // namespace

change_list read_changes(const std::string& path, const graph_data& before,
    const std::string& encoding)
{
    name_table names;
    for (std::size_t v = 0; v < before.names.size(); ++v)
        names.intern(before.names[v]);
    change_list changes;
    changes.steps = with_faults_located(path == "-" ? "standard input" : path,
        [&](std::optional< text_input >& input)
        {
            input.emplace(decompress(open_file(path)), encoding);
            return read_steps(*input, names);
        });
    make_graph_after(before, names, changes);
    if (names.size() > before.names.size())
        for (const std::string& note : describe_odd_names(names))
            if (std::count(before.notes.begin(), before.notes.end(), note) == 0)
                changes.after.notes.push_back(note);
    return changes;
}

} // namespace khcore
