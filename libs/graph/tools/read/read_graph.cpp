// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "read/archived_graph.hpp"
#include "read/bytes/archive.hpp"
#include "read/located.hpp"
#include "read/table/other_tables.hpp"

#include <algorithm>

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
    { "graphml", read_xml_graph }, { "dot", read_dot },
    { "gexf", read_xml_graph }, { "json", read_json }, { "sif", read_sif },
    { "adjlist", read_adjacency_lists }, { "matrix", read_matrix } };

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
        || !options.source_column.empty() || options.has_size_line;
}

void check_options_fit(const std::string& format, const read_options& options)
{
    const auto check = [&](bool is_given, const char* option, const char* users)
    {
        if (is_given && !is_one_of(format, users))
            throw malformed(std::string(option) + " is for the formats '"
                + users + "', not for " + format);
    };
    check(options.separator || options.comment_marks,
        "--separator or --comments", "edgelist adjlist matrix");
    check(options.has_header.has_value(), "--header or --no-header",
        "edgelist matrix");
    check(!options.source_column.empty() || options.missing_marks
            || options.has_size_line,
        "--columns, --missing or --size-line", "edgelist");
    check(options.bipartite, "--bipartite", "edgelist mtx matrix");
    check(!options.name_attribute.empty(), "--names", "graphml gml gexf json");
}

std::string choose_format(
    text_input& input, const std::string& name, const read_options& options)
{
    if (!options.format.empty())
        return options.format;
    const text_sample sample = take_sample(input);
    if (sample.is_whole_file && trim(sample.text).empty())
        throw no_graph("the file is empty; --format edgelist reads it as "
                       "a graph with no vertices");
    std::string format = detect_format(sample, name);
    // Nothing marks a METIS file, so the options are better evidence.
    const bool is_table = format == "edgelist"
        || (format == "metis" && has_edge_list_options(options));
    if (!is_table)
        return format;
    return options.source_column.empty()
            && judge_as_matrix(sample, input.line() + 1, options)
                == likeness::clear
        ? "matrix"
        : "edgelist";
}

graph_data read_text(
    text_input& input, const std::string& name, const read_options& options)
{
    std::string_view skipped;
    while (input.line() < options.skip_lines && input.read_line(skipped))
    {
    }
    const std::string format = choose_format(input, name, options);
    check_options_fit(format, options);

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
    if (graph.format.empty())
        graph.format = format;
    if (input.guessed_code_page())
        graph.notes.emplace_back("the text is not UTF-8 and was read as "
                                 "Windows-1252; --encoding names another");
    return graph;
}

// An archive within an archive is not opened.
template < bool OpensArchives, typename Open >
graph_data read_source(
    Open open, const std::string& name, const read_options& options)
{
    const auto read = [&](std::optional< text_input >& input)
    {
        std::unique_ptr< byte_source > source = decompress(open());
        const bool is_packed = is_archive(source->peek(512));
        if constexpr (OpensArchives)
        {
            const auto read_entry = [&](const std::string& path,
                                        std::unique_ptr< byte_source > bytes)
            {
                return read_source< false >([&] { return std::move(bytes); },
                    name + '/' + path, options);
            };
            if (is_packed)
                return read_archived_graph(*source, options.entry, read_entry);
            if (!options.entry.empty())
                throw malformed("--entry is for zip and tar archives");
        }
        if (is_packed)
            throw malformed("this is an archive within one; unpack it first");
        input.emplace(std::move(source), options.encoding);
        return read_text(*input, name, options);
    };
    return with_faults_located(name, read);
}
} // namespace

graph_data read_graph(const std::string& path, const read_options& options)
{
    return read_source< true >([&] { return open_file(path); },
        path == "-" ? "standard input" : path, options);
}

graph_data parse_graph(std::string_view bytes, const std::string& name,
    const read_options& options)
{
    return read_source< true >(
        [&] { return open_memory(bytes); }, name, options);
}

std::vector< std::string > input_format_names()
{
    std::vector< std::string > names;
    for (const input_format& format : formats)
        names.emplace_back(format.name);
    return names;
}

} // namespace khcore
