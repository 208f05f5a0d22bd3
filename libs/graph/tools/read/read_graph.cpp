// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "read/formats.hpp"

#include <algorithm>
#include <system_error>

namespace khcore
{

namespace
{
struct input_format
{
    std::string_view name;
    graph_data (*read)(text_input&, const read_options&);
};

constexpr input_format formats[] = { { "edgelist", read_edge_list },
    { "mtx", read_matrix_market }, { "metis", read_metis },
    { "dimacs", read_dimacs }, { "pajek", read_pajek }, { "gml", read_gml },
    { "graphml", read_graphml }, { "dot", read_dot } };

const input_format& find_format(const std::string& name)
{
    for (const input_format& format : formats)
        if (format.name == name)
            return format;
    throw malformed("there is no format " + excerpt(name));
}

bool has_edge_list_options(const read_options& options)
{
    return options.separator || options.has_header || options.comment_marks
        || !options.source_column.empty();
}

std::string choose_format(
    text_input& input, const std::string& name, const read_options& options)
{
    if (!options.format.empty())
        return options.format;
    const text_sample sample = take_sample(input);
    if (sample.is_whole_file && trim(sample.text).empty())
        throw malformed("the file is empty; --format edgelist reads it as "
                        "a graph with no vertices");
    const std::string format = detect_format(sample, name);
    // Nothing marks a METIS file, so the options are better evidence.
    const bool is_edge_list
        = format == "metis" && has_edge_list_options(options);
    return is_edge_list ? "edgelist" : format;
}

graph_data read_text(
    text_input& input, const std::string& name, const read_options& options)
{
    std::string_view skipped;
    while (input.line() < options.skip_lines && input.read_line(skipped))
    {
    }
    const std::string format = choose_format(input, name, options);
    if (format != "edgelist" && has_edge_list_options(options))
        throw malformed("--separator, --columns, --header, --no-header and "
                        "--comments are for edge lists, not for "
            + format);
    if (options.bipartite && !is_one_of(format, "edgelist mtx"))
        throw malformed(
            "--bipartite is for edgelist and mtx, not for " + format);

    graph_data graph;
    try
    {
        graph = find_format(format).read(input, options);
    }
    catch (const malformed& fault)
    {
        if (format != "metis" || !options.format.empty())
            throw;
        throw malformed(std::string(fault.what())
                + " (taken for METIS; --format overrides that)",
            fault.line());
    }
    graph.format = format;
    if (input.guessed_code_page())
        graph.notes.emplace_back("the text is not UTF-8 and was read as "
                                 "Windows-1252; --encoding names another");
    return graph;
}

template < typename Open >
graph_data read_source(
    Open open, const std::string& name, const read_options& options)
{
    std::optional< text_input > input;
    try
    {
        input.emplace(decompress(open()), options.encoding);
        return read_text(*input, name, options);
    }
    catch (const malformed& fault)
    {
        const std::uint64_t line
            = fault.line() == 0 && input ? input->line() : fault.line();
        throw input_error(name + (line == 0 ? "" : ':' + std::to_string(line))
            + ": " + fault.what());
    }
    catch (const std::system_error& failure)
    {
        throw input_error(name + ": " + failure.code().message());
    }
}
} // namespace

graph_data read_graph(const std::string& path, const read_options& options)
{
    return read_source([&] { return open_file(path); },
        path == "-" ? "standard input" : path, options);
}

graph_data parse_graph(std::string_view bytes, const std::string& name,
    const read_options& options)
{
    return read_source([&] { return open_memory(bytes); }, name, options);
}

std::vector< std::string > input_format_names()
{
    std::vector< std::string > names;
    for (const input_format& format : formats)
        names.emplace_back(format.name);
    return names;
}

} // namespace khcore
