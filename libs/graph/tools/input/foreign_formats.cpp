// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "input/foreign_formats.hpp"

#include "basics/malformed.hpp"
#include "basics/text.hpp"

#include <algorithm>

namespace khcore
{

namespace
{
using namespace std::string_view_literals;

struct signature
{
    std::string_view start;
    const char* name;
    const char* export_hint;
};

constexpr const char* by_pandas
    = "save its edges as CSV, as pandas' to_csv() does";
constexpr const char* by_networkx
    = "NetworkX can read it, and write_graphml() it";
constexpr const char* by_gephi = "Gephi can read it, and export it as GraphML";
constexpr const char* by_r
    = "save it from R with write.csv() or igraph's write_graph()";
constexpr const char* by_python
    = "load it in Python, and save it as GraphML or CSV";
constexpr const char* by_unpacking = "unpack it first";

constexpr signature binary_signatures[] = {
    { "\x93NUMPY", "a NumPy array",
        "save its edges with numpy.savetxt(), or a sparse matrix with "
        "scipy.io.mmwrite()" },
    { "MATLAB 5.0 MAT", "a MATLAB file",
        "save the matrix with writematrix(), or with scipy.io.mmwrite()" },
    { "MATLAB 7.3 MAT", "a MATLAB file", "save the matrix with writematrix()" },
    { "\x80\x02", "a Python pickle", by_python },
    { "\x80\x03", "a Python pickle", by_python },
    { "\x80\x04", "a Python pickle", by_python },
    { "\x80\x05", "a Python pickle", by_python },
    { "PAR1\x15", "a Parquet file", by_pandas },
    { "ARROW1\0"sv, "an Arrow or Feather file", by_pandas },
    { "Obj\x01", "an Avro file", by_pandas },
    { "\x89HDF", "an HDF5 file", by_pandas },
    { "SQLite format 3\0"sv, "an SQLite database",
        "save its edges with sqlite3 -csv -header" },
    { "\xd0\xcf\x11\xe0", "a spreadsheet or another office document",
        "save it as CSV" },
    { "RDX2\n", "an R data file", by_r }, { "RDX3\n", "an R data file", by_r },
    { "X\n\0\0\0"sv, "an R data file", by_r },
    { "\xe2\x9b\xbe gt", "a graph-tool file",
        "save it from graph-tool as GraphML" },
    { "7z\xbc\xaf", "a 7z archive", by_unpacking },
    { "Rar!\x1a", "a RAR archive", by_unpacking },
    { "\x04\x22\x4d\x18", "LZ4 data", by_unpacking }
};

// In lower case.
constexpr signature text_signatures[] = { { "nodedef>", "GDF", by_gephi },
    { "*node data", "VNA", by_gephi }, { "(tlp ", "Tulip's TLP", by_gephi },
    { "leda.graph", "LEDA's format", by_networkx },
    { ">>graph6<<", "graph6", by_networkx },
    { ">>sparse6<<", "sparse6", by_networkx },
    { "t # ", "gSpan's format",
        "keep the 'e' lines of one graph, and give --columns 2,3" },
    { "@prefix ", "Turtle",
        "convert it to N-Triples, and give --columns 1,3" } };

// "DL N=26", perhaps on two lines.
bool is_ucinet(std::string start)
{
    start.erase(std::remove_if(start.begin(), start.end(),
                    [](char c) { return is_space(c) || c == ','; }),
        start.end());
    return starts_with(start, "dln=") || starts_with(start, "dlnr=");
}

// One word of printable characters, as long as its first says.
bool is_graph6(std::string_view text)
{
    const std::string_view line = trim(take_line(text));
    if (line.size() < 4
        || std::any_of(line.begin(), line.end(),
            [](char c) { return c < '?' || c > '~'; }))
        return false;
    const auto n = std::size_t(line[0] - '?');
    return line[0] == '~'
        || (line.size() == 1 + (n * (n - 1) / 2 + 5) / 6 && trim(text).empty());
}

bool is_n_triples(std::string_view text)
{
    const std::string_view line = trim(take_line(text));
    return (starts_with(line, "<") || starts_with(line, "_:"))
        && ends_with(line, ".") && line.find(" <") != line.npos
        && line.find("> ") != line.npos;
}

// "# a" opens the list of a's neighbours, each of which may have a weight.
bool is_lgl(std::string_view text)
{
    std::size_t lists = 0, neighbours = 0;
    for (std::size_t row = 0; row < 1000 && !text.empty(); ++row)
    {
        const auto words = split_words(take_line(text));
        const bool is_list = words.size() == 2 && words[0] == "#";
        const bool is_neighbour = words.size() == 1
            ? words[0].find_first_of(",;|") == words[0].npos
            : words.size() == 2 && !to_real(words[0]) && to_real(words[1]);
        if (!is_list && (row == 0 || !is_neighbour))
            return false;
        lists += is_list && neighbours > 0;
        neighbours += !is_list;
    }
    return lists > 1;
}
} // namespace

void refuse_foreign_bytes(std::string_view start)
{
    for (const signature& known : binary_signatures)
        if (starts_with(start, known.start))
            throw foreign_format(known.name, known.export_hint);
}

void refuse_foreign_text(std::string_view text, std::string_view extension)
{
    const std::string start = lower_case(text.substr(0, 200));
    for (const signature& known : text_signatures)
        if (starts_with(start, known.start))
            throw foreign_format(known.name, known.export_hint);
    const std::string or_else
        = "; if the file is an edge list, give --format edgelist";
    if (is_ucinet(start) || extension == "dl")
        throw foreign_format("UCINET's DL", by_gephi + or_else);
    if (extension == "tgf")
        throw foreign_format("TGF", by_gephi + or_else);
    if (is_lgl(text) || (extension == "lgl" && starts_with(text, "# ")))
        throw foreign_format(
            "LGL", "igraph can read it, and write it as GraphML" + or_else);
    if (is_graph6(text)
        || (is_one_of(extension, "g6 s6")
            && start.find_first_of(" \t,") == start.npos))
        throw foreign_format(
            extension == "s6" ? "sparse6" : "graph6", by_networkx + or_else);
    if (is_n_triples(text))
        throw foreign_format("N-Triples",
            "save its subjects and objects as CSV or, if none has a blank, "
            "give --columns 1,3");
    if (starts_with(start, "[")
        && (start.find("\"cxversion\"") != start.npos
            || start.find("\"numberverification\"") != start.npos))
        throw foreign_format(
            "Cytoscape's CX", "export it from Cytoscape as GraphML");
}

} // namespace khcore
