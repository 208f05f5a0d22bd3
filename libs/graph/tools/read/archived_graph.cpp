// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "read/archived_graph.hpp"

#include "read/bytes/archive.hpp"
#include "read/malformed.hpp"
#include "text.hpp"

#include <algorithm>

namespace khcore
{

namespace
{
// Bounds the comparison of names, and the length of a message.
constexpr std::size_t max_graphs = 1000;
constexpr std::size_t names_listed = 20;

std::string base_name(const std::string& path)
{
    return path.substr(path.rfind('/') + 1);
}

// What publishers and file managers put beside a graph.
bool is_documentation(const std::string& path)
{
    const std::string name = lower_case(base_name(path));
    const std::string stem = name.substr(0, name.find('.'));
    // KONECT's graph is out.NAME, whatever NAME looks like.
    return stem != "out"
        && (stem.empty() || starts_with(stem, "readme")
            || is_one_of(stem, "meta ent rel license licence copying citation")
            || is_one_of(file_extension(name),
                "html htm md pdf bib png jpg svg nodes node_labels node_attrs "
                "link_labels link_attrs graph_idx graph_labels types"));
}

// NAME.txt describes NAME.gml, and SuiteSparse keeps a matrix's labels and
// vectors beside NAME/NAME.mtx, as NAME/NAME_*.
bool accompanies(const std::string& path, const std::string& graph)
{
    const std::string stem = graph.substr(0, graph.rfind('.'));
    const std::string name = base_name(stem);
    return path != graph
        && ((path == stem + ".txt"
                && !is_one_of(file_extension(graph), "csv tsv json"))
            || (ends_with(graph, name + '/' + name + ".mtx")
                && starts_with(path, stem + '_')));
}

std::string listed(const std::vector< std::string >& paths)
{
    std::vector< std::string > shown;
    for (std::size_t i = 0; i < std::min(paths.size(), names_listed); ++i)
        shown.push_back(excerpt(paths[i], 200));
    if (paths.size() > names_listed)
        shown.emplace_back("and more");
    return shown.empty() ? "nothing" : join(shown, ", ");
}

class graph_chooser
{
public:
    graph_chooser(const std::string& wanted, const entry_reader& read)
    : m_wanted(wanted),
      m_read(read)
    {
    }

    void consider(const std::string& path, std::unique_ptr< byte_source > bytes)
    {
        if (starts_with(path, "xl/") || path == "[Content_Types].xml"
            || path == "content.xml")
            throw no_graph("this is a spreadsheet or another office document; "
                           "save it as CSV");
        if (m_entries.size() <= names_listed)
            m_entries.push_back(path);
        if (m_graphs.size() == max_graphs || !is_candidate(path))
            return;

        graph_data graph;
        std::exception_ptr fault;
        try
        {
            graph = m_read(path, std::move(bytes));
        }
        catch (const input_error& error)
        {
            if (error.is_no_graph && m_wanted.empty())
                return;
            fault = std::current_exception();
        }
        m_graphs.erase(std::remove_if(m_graphs.begin(), m_graphs.end(),
                           [&](const std::string& earlier)
                           { return accompanies(earlier, path); }),
            m_graphs.end());
        m_graphs.push_back(path);
        m_last = std::move(graph);
        m_last_fault = fault;
    }

    graph_data choice()
    {
        if (m_graphs.empty())
            throw malformed("the archive has no "
                + (m_wanted.empty() ? "graph" : excerpt(m_wanted))
                + "; --entry picks one of its files: " + listed(m_entries));
        if (m_graphs.size() > 1)
            throw malformed("the archive may hold several graphs; --entry "
                            "picks one: "
                + listed(m_graphs));
        if (m_last_fault)
            std::rethrow_exception(m_last_fault);
        m_last.remarks.insert(m_last.remarks.begin(),
            "read " + excerpt(m_graphs[0], 200) + " from the archive");
        return std::move(m_last);
    }

private:
    bool is_candidate(const std::string& path)
    {
        if (m_wanted.empty())
            return !is_documentation(path)
                && std::none_of(m_graphs.begin(), m_graphs.end(),
                    [&](const std::string& graph)
                    { return accompanies(path, graph); });
        // A whole path wins over the ends of others.
        if (path == m_wanted)
            m_graphs.clear();
        return path == m_wanted
            || (ends_with(path, '/' + m_wanted)
                && (m_graphs.empty() || m_graphs[0] != m_wanted));
    }

    const std::string& m_wanted;
    const entry_reader& m_read;
    std::vector< std::string > m_entries;
    // Those that fail count too, lest a lesser file stand in for one.
    std::vector< std::string > m_graphs;
    graph_data m_last;
    std::exception_ptr m_last_fault;
};
} // namespace

graph_data read_archived_graph(
    byte_source& archive, const std::string& wanted, const entry_reader& read)
{
    graph_chooser chooser(wanted, read);
    for_each_entry(archive,
        [&](const std::string& path, std::unique_ptr< byte_source > bytes)
        { chooser.consider(path, std::move(bytes)); });
    return chooser.choice();
}

} // namespace khcore
