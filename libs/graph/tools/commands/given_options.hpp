// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_GIVEN_OPTIONS_HPP
#define KHCORE_GIVEN_OPTIONS_HPP

#include "basics/text.hpp"
#include "commands/command_line.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/variables_map.hpp>

#include <limits>

namespace khcore
{

namespace po = boost::program_options;

// The options that were given, with a check for each kind of value.
class given_options
{
public:
    given_options(const std::vector< std::string >& arguments,
        const po::options_description& known)
    {
        // An abbreviation would break when an option is added.
        const int style = po::command_line_style::unix_style
            ^ po::command_line_style::allow_guessing;
        try
        {
            const auto parsed = po::command_line_parser(arguments)
                                    .options(known)
                                    .style(style)
                                    .run();
            po::store(parsed, m_values);
            m_operands = po::collect_unrecognized(
                parsed.options, po::include_positional);
        }
        catch (const po::error& error)
        {
            throw usage_error(error.what());
        }
    }

    const std::vector< std::string >& operands() const { return m_operands; }

    bool has(const std::string& name) const { return m_values.count(name) > 0; }

    // Empty if the option was not given.
    std::string value(const std::string& name) const
    {
        if (!has(name))
            return "";
        const auto& given = m_values[name].as< std::string >();
        if (given.empty() || (starts_with(given, "--") && !is_rule(given)))
            throw usage_error("--" + name + " needs a value");
        return given;
    }

    std::vector< std::string > values(const std::string& name) const
    {
        return has(name) ? m_values[name].as< std::vector< std::string > >()
                         : std::vector< std::string >();
    }

    usage_error wrong(const std::string& name, const std::string& wanted) const
    {
        return usage_error("--" + name + " must be " + wanted + ", not "
            + excerpt(value(name)));
    }

    template < typename Integer >
    void get(const std::string& name, Integer& result, unsigned least = 0,
        std::uint64_t most = std::numeric_limits< Integer >::max()) const
    {
        if (!has(name))
            return;
        const auto number = to_natural(value(name));
        if (!number || *number < least || *number > most)
            throw wrong(name,
                "a whole number from " + std::to_string(least)
                    + (number > most ? " to " + std::to_string(most) : ""));
        result = static_cast< Integer >(*number);
    }

    // The position of the value among `choices`.
    std::size_t choice(const std::string& name,
        const std::vector< std::string >& choices) const
    {
        for (std::size_t i = 0; i < choices.size(); ++i)
            if (choices[i] == lower_case(value(name)))
                return i;
        throw wrong(name, "one of " + join(choices, ", "));
    }

private:
    po::variables_map m_values;
    std::vector< std::string > m_operands;
};

} // namespace khcore

#endif
