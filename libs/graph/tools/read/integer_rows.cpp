// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "read/integer_rows.hpp"

#include <array>

namespace khcore
{

namespace
{
// The text ends in a line end, which stops every loop here. Each function
// returns where it got to, or null if the row is not of the plain kind.

const char* parse_natural(const char* next, std::uint64_t& value)
{
    const char* const begin = next;
    for (value = 0; is_digit(*next); ++next)
        value = value * 10 + static_cast< unsigned >(*next - '0');
    // Nineteen digits always fit, and "007" is text.
    const auto digits = next - begin;
    const bool is_plain
        = digits > 0 && digits <= 19 && (*begin != '0' || digits == 1);
    return is_plain ? next : nullptr;
}

const char* skip_separator(const char* next, char separator)
{
    if (separator != ' ' ? *next != separator : !is_blank(*next))
        return nullptr;
    do
        ++next;
    while (*next == ' ' || (*next == '\t' && separator == ' '));
    return next;
}

const char* skip_attribute(const char* next)
{
    const char* const begin = next;
    while (is_digit(*next) || *next == '.' || *next == '-' || *next == '+'
        || *next == 'e')
        ++next;
    return next == begin ? nullptr : next;
}

using number_pair = std::pair< std::uint64_t, std::uint64_t >;

const char* parse_row(
    const char* next, char separator, std::size_t width, number_pair& ends)
{
    next = parse_natural(next, ends.first);
    next = next ? skip_separator(next, separator) : nullptr;
    next = next ? parse_natural(next, ends.second) : nullptr;
    for (std::size_t field = 2; next && field < width; ++field)
    {
        next = skip_separator(next, separator);
        next = next ? skip_attribute(next) : nullptr;
    }
    while (next && *next == ' ')
        ++next;
    return next && *next == '\n' ? next + 1 : nullptr;
}
} // namespace

std::uint64_t read_integer_rows(
    text_input& input, const table_layout& layout, graph_builder& builder)
{
    const std::size_t width = std::max< std::size_t >(layout.width, 2);
    if (layout.ends.source != 0 || layout.ends.target != 1
        || (!layout.header.empty() && width > layout.header_width)
        || is_digit(layout.separator) || !is_digit(input.look()))
        return 0;
    name_table& sources = builder.sources();
    name_table& targets = builder.targets();

    // Names are looked up a batch after they are parsed, so that the cache
    // misses overlap.
    std::array< number_pair, 64 > batch;
    std::uint64_t rows = 0;
    for (std::size_t count = batch.size(); count == batch.size(); rows += count)
    {
        const std::string_view text = input.peek(4096).substr(0, 4096);
        const char* const end = text.data() + (text.rfind('\n') + 1);
        const char* next = text.data();
        for (count = 0; count < batch.size() && next != end; ++count)
        {
            const char* const after
                = parse_row(next, layout.separator, width, batch[count]);
            if (!after)
                break;
            next = after;
            sources.prefetch(batch[count].first);
            targets.prefetch(batch[count].second);
        }
        input.consume_lines(
            static_cast< std::size_t >(next - text.data()), count);
        for (std::size_t i = 0; i < count; ++i)
        {
            const vertex_id source = sources.intern(batch[i].first);
            builder.add_edge(source, targets.intern(batch[i].second));
        }
    }
    return rows;
}

} // namespace khcore
