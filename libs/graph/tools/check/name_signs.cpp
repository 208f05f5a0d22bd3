// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Signs in the names of the vertices.

#include "check/signs.hpp"

#include <algorithm>
#include <map>

namespace khcore
{

namespace
{
// Of the names that hold a separator.
constexpr std::size_t lists_judged = 1000;

struct tally
{
    void add(const std::string& name)
    {
        if (count++ == 0)
            first = name;
    }

    std::size_t count = 0;
    std::string first;
};

// A piece of a printed list, or a whole one. "(0, 1)" names a grid's vertex.
bool has_stray_bracket(const std::string& name)
{
    const auto count
        = [&name](char c) { return std::count(name.begin(), name.end(), c); };
    if (name.find_first_of("()[]{}") == name.npos)
        return false;
    return count('(') != count(')') || count('[') != count(']')
        || count('{') != count('}')
        || (name.find_first_of("[{") == 0
            && name.find_first_of("]}", name.size() - 1) != name.npos
            && name.find_first_of(",'\"") != name.npos);
}

field_list pieces_of(const std::string& name)
{
    const bool has_mark = name.find_first_of(",;|") != name.npos;
    field_list pieces;
    for (std::string_view rest = name; !rest.empty();)
    {
        const std::string_view piece
            = rest.substr(0, rest.find_first_of(has_mark ? ",;|" : " "));
        rest.remove_prefix(std::min(piece.size() + 1, rest.size()));
        if (!trim(piece).empty())
            pieces.emplace_back(trim(piece));
    }
    return pieces;
}

// Of `joined`, those that are lists: of numbers among numbers, or of names most
// of which are vertices.
tally find_lists(
    const field_list& joined, const vertex_names& names, bool has_numbers)
{
    std::map< std::string, bool > is_vertex;
    for (const std::string& name : joined)
        for (const std::string& piece : pieces_of(name))
            is_vertex[piece] = has_numbers && to_natural(piece);
    for (std::size_t v = 0; v < names.size(); ++v)
        if (const auto found = is_vertex.find(names[v]);
            found != is_vertex.end())
            found->second = true;
    tally lists;
    for (const std::string& name : joined)
    {
        const field_list pieces = pieces_of(name);
        const auto known
            = std::size_t(std::count_if(pieces.begin(), pieces.end(),
                [&](const std::string& piece) { return is_vertex[piece]; }));
        if (pieces.size() > 1 && 2 * known > pieces.size())
            lists.add(name);
    }
    return lists;
}
} // namespace

maybe_doubt doubt_names(const file_evidence& seen, const vertex_names& names)
{
    if (names.are_numbers())
        return std::nullopt;
    tally brackets, keyed, rules, fractions, numbers, joined;
    field_list judged;
    for (std::size_t v = 0; v < names.size(); ++v)
    {
        const std::string name = names[v];
        if (to_real(name))
            (to_whole_number(name) ? numbers : fractions).add(name);
        else if (has_stray_bracket(name)
            || (starts_with(name, "(") && seen.rows[0].width == 1
                && seen.kind == file_evidence::edges))
            brackets.add(name);
        else if (name.find('=') != name.npos && is_letter(name[0])
            && name.find_first_of("/ ") == name.npos && name.back() != '=')
            keyed.add(name);
        else if (is_rule(name))
            rules.add(name);
        else if (!starts_with(name, "(")
            && name.find_first_of(",;| ") != name.npos)
        {
            joined.add(name);
            if (judged.size() < lists_judged)
                judged.push_back(name);
        }
    }
    const auto share
        = [&names](double count) { return count / double(names.size()); };
    if (share(double(brackets.count)) >= 0.1)
        return doubt { "names such as " + excerpt(brackets.first)
                + " hold brackets, as printed lists do",
            "write each edge as two names in a row, or save the list as JSON",
            share(double(brackets.count)) > 0.5 };
    if (share(double(keyed.count)) > 0.5)
        return doubt { "names such as " + excerpt(keyed.first)
                + " hold a key before the value",
            "if that is no part of the name, remove it" };
    if (rules.count > 0)
        return doubt { "the name " + excerpt(rules.first)
                + " looks like a rule under a header",
            (seen.rows[0].width == 1 ? "--comments=" + rules.first.substr(0, 1)
                                     : "--missing=" + rules.first.substr(0, 60))
                + " passes over its row" };
    if (seen.kind == file_evidence::lists && fractions.count > 0
        && fractions.count < names.size())
        return doubt { "names such as " + excerpt(fractions.first)
                + " look like weights",
            std::string(
                "if each row is one edge, give --format edgelist --columns ")
                + (seen.has_relations && !is_number_at(seen.rows[0].fields, 2)
                        ? "1,3"
                        : "1,2") };
    if (share(double(joined.count)) < 0.1 || seen.kind != file_evidence::edges)
        return std::nullopt;
    const tally lists = find_lists(judged, names, numbers.count > 0);
    const double listing = share(double(joined.count)) * double(lists.count)
        / double(judged.size());
    const bool has_marks = lists.first.find_first_of(",;|") != std::string::npos
        || is_digit(lists.first[0]);
    if (listing < (has_marks ? 0.1 : 0.3))
        return std::nullopt;
    return doubt { "names such as " + excerpt(lists.first)
            + " hold a separator between other names",
        "--format adjlist" + skip_header(seen)
            + " reads such lists; else give --columns "
            + column_numbers(seen.ends),
        has_marks && listing >= 0.25 };
}

} // namespace khcore
