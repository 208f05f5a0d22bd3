// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_READ_FORMATS_HPP
#define KHCORE_READ_FORMATS_HPP

// One reader for each format. All throw malformed.

#include "read/graph_builder.hpp"
#include "read/malformed.hpp"
#include "read/bytes/text_input.hpp"
#include "read_graph.hpp"
#include "text.hpp"

namespace khcore
{

graph_data read_edge_list(text_input& input, const read_options& options);
graph_data read_matrix_market(text_input& input, const read_options& options);
graph_data read_metis(text_input& input, const read_options& options);
graph_data read_dimacs(text_input& input, const read_options& options);
graph_data read_pajek(text_input& input, const read_options& options);
graph_data read_gml(text_input& input, const read_options& options);
graph_data read_json(text_input& input, const read_options& options);
graph_data read_sif(text_input& input, const read_options& options);
graph_data read_adjacency_lists(text_input& input, const read_options& options);
graph_data read_matrix(text_input& input, const read_options& options);
// GraphML or GEXF, by the root element.
graph_data read_xml_graph(text_input& input, const read_options& options);
graph_data read_dot(text_input& input, const read_options& options);

// The start of a file, from which its format and layout are judged.
struct text_sample
{
    std::string_view text; // Ends where a line does, if any line ends in it.
    bool is_whole_file = false;
};

text_sample take_sample(
    text_input& input, std::size_t sample_bytes = std::size_t(1) << 17);

// The name of the format that the content shows, else that of the file name.
std::string detect_format(const text_sample& sample, std::string_view path);

} // namespace khcore

#endif
