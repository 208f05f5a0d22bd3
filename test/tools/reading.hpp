// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_READING_HPP
#define KHCORE_READING_HPP

#include "read_graph.hpp"
#include "text.hpp"

#include <algorithm>

// "a-b b-c d": the edges and the isolated vertices by name, sorted.
inline std::string sketch(const khcore::graph_data& graph)
{
    std::vector< std::string > parts;
    std::vector< bool > has_edge(graph.names.size());
    for (const auto& [u, v] : graph.edges)
    {
        parts.push_back(std::min(graph.names[u], graph.names[v]) + '-'
            + std::max(graph.names[u], graph.names[v]));
        has_edge[u] = has_edge[v] = true;
    }
    for (std::size_t v = 0; v < has_edge.size(); ++v)
        if (!has_edge[v])
            parts.push_back(graph.names[v]);
    std::sort(parts.begin(), parts.end());
    return khcore::join(parts, " ");
}

// The sketch of a file called "f", or else the error.
inline std::string sketch_or_error(
    const std::string& bytes, const khcore::read_options& options = {})
{
    try
    {
        return sketch(khcore::parse_graph(bytes, "f", options));
    }
    catch (const khcore::input_error& error)
    {
        return error.what();
    }
}

inline std::string repeated(const std::string& text, std::size_t times)
{
    std::string all;
    for (; times > 0; --times)
        all += text;
    return all;
}

#endif
