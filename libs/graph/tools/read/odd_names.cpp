// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "read/odd_names.hpp"

#include "text.hpp"

#include <cmath>

namespace khcore
{

namespace
{
// The same for "7", "007" and "7.0", and for "Ann" and "ANN".
std::string plain_spelling(const std::string& name)
{
    const auto value = to_real(name);
    if (value && std::abs(*value) < 1e15 && std::trunc(*value) == *value)
        return std::to_string(static_cast< std::int64_t >(*value));
    return lower_case(trim(name).empty() ? name : trim(name));
}
} // namespace

std::vector< std::string > describe_odd_names(const name_table& names)
{
    std::vector< std::string > notes;
    if (names.largest_number())
        return notes;

    name_table spellings;
    std::size_t words = 0;
    std::string first_word;
    for (vertex_id v = 0; v < names.size(); ++v)
    {
        const std::string& name = names.name(v);
        if (!to_real(name) && words++ == 0)
            first_word = name;
        // Ids agree in the two tables until the first twin.
        const vertex_id twin
            = notes.empty() ? spellings.intern(plain_spelling(name)) : v;
        if (twin != v)
            notes.push_back(excerpt(names.name(twin)) + " and " + excerpt(name)
                + " are different vertices: names are compared as written");
    }
    if (words > 0 && words <= 3 + names.size() / 100
        && 2 * words < names.size())
        notes.push_back("the names are numbers, except for "
            + excerpt(first_word)
            + (words > 1 ? " and " + std::to_string(words - 1) + " more" : "")
            + "; check that these are vertices");
    return notes;
}

} // namespace khcore
