// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "read/name_table.hpp"

#include "read/malformed.hpp"
#include "text.hpp"

#include <algorithm>
#include <numeric>

namespace khcore
{

namespace
{
// Keeps the array of small numbers within 64 MiB.
constexpr std::uint64_t small_numbers = std::uint64_t(1) << 24;
} // namespace

void check_name(std::string_view name)
{
    if (name.empty())
        throw malformed("a vertex has an empty name");
    const auto is_control = [](unsigned char c)
    { return c < ' ' && c != '\t' && c != '\n' && c != '\r'; };
    if (std::any_of(name.begin(), name.end(), is_control)
        || name.find("\xef\xbf\xbe") != std::string_view::npos
        || name.find("\xef\xbf\xbf") != std::string_view::npos)
        throw malformed(
            "the name " + excerpt(name) + " has a control character");
}

template < typename Matches >
name_table::slot& name_table::probe(std::uint64_t key, Matches match)
{
    for (std::size_t i = home_of(key);; i = (i + 1) & (m_slots.size() - 1))
    {
        slot& entry = m_slots[i];
        if (entry.id == no_vertex || (entry.key == key && match(entry)))
            return entry;
    }
}

vertex_id name_table::occupy(slot& empty, const slot& entry)
{
    empty = entry;
    if (++m_slots_used * 2 > m_slots.size())
    {
        std::vector< slot > old(m_slots.size() * 2);
        m_slots.swap(old);
        for (const slot& moved : old)
            if (moved.id != no_vertex)
                probe(moved.key, [](const slot&) { return false; }) = moved;
    }
    return entry.id;
}

vertex_id name_table::add(std::string name)
{
    check_vertex_count(m_names.size() + 1);
    m_names.push_back(std::move(name));
    return static_cast< vertex_id >(m_names.size() - 1);
}

vertex_id name_table::add_number(std::uint64_t number)
{
    m_numbers.emplace_back(number, add(std::to_string(number)));
    return m_numbers.back().second;
}

vertex_id name_table::intern(std::string_view name)
{
    // "007" is not the name "7".
    if (name.size() == 1 || !starts_with(name, "0"))
        if (const auto number = to_natural(name))
            return intern(*number);

    const std::uint64_t key = std::hash< std::string_view >()(name);
    slot& found = probe(key,
        [&](const slot& entry)
        { return !entry.is_number && m_names[entry.id] == name; });
    if (found.id != no_vertex)
        return found.id;
    check_name(name);
    return occupy(found, { key, add(std::string(name)), false });
}

vertex_id name_table::intern_unseen_or_large(std::uint64_t number)
{
    if (number < small_numbers)
    {
        if (number >= m_small.size())
            m_small.resize(std::min(2 * number + 1, small_numbers), no_vertex);
        return m_small[number] = add_number(number);
    }
    slot& found
        = probe(number, [](const slot& entry) { return entry.is_number; });
    if (found.id != no_vertex)
        return found.id;
    return occupy(found, { number, add_number(number), true });
}

std::optional< std::uint64_t > name_table::largest_number() const
{
    if (m_numbers.empty() || m_numbers.size() < m_names.size())
        return std::nullopt;
    return std::max_element(m_numbers.begin(), m_numbers.end())->first;
}

std::vector< vertex_id > name_table::move_names_to(
    std::vector< std::string >& names)
{
    const auto first = static_cast< vertex_id >(names.size());
    std::vector< vertex_id > place(size());
    std::iota(place.begin(), place.end(), first);
    if (m_numbers.size() == size())
    {
        std::sort(m_numbers.begin(), m_numbers.end());
        for (vertex_id rank = 0; rank < size(); ++rank)
            place[m_numbers[rank].second] = first + rank;
    }
    names.resize(first + size());
    for (vertex_id v = 0; v < size(); ++v)
        names[place[v]] = std::move(m_names[v]);
    return place;
}

} // namespace khcore
