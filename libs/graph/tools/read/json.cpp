// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Node-link JSON, as NetworkX, D3, Cytoscape and khcore write it. Only one node
// or edge is held as a tree at a time.

#include "read/declared_nodes.hpp"

#include <nlohmann/json.hpp>

namespace khcore
{

namespace
{
using json = nlohmann::json;

// The text for the parser, with Python's NaN and Infinity turned into null.
class json_text
{
public:
    explicit json_text(text_input& input) : m_input(input) { advance(); }

    struct iterator
    {
        using iterator_category = std::input_iterator_tag;
        using value_type = char;
        using difference_type = std::ptrdiff_t;
        using pointer = const char*;
        using reference = char;

        char operator*() const { return static_cast< char >(text->m_next); }
        void operator++() const { text->advance(); }
        bool operator!=(const iterator&) const
        {
            return text->m_next != text_input::end_of_text;
        }

        json_text* text;
    };

    // The parser keeps all that it reads until a value ends.
    void start_value() { m_length = 0; }

private:
    void advance()
    {
        check_length(++m_length);
        if (*m_rest_of_null != '\0')
        {
            m_next = static_cast< unsigned char >(*m_rest_of_null++);
            return;
        }
        m_next = m_input.get();
        if (std::exchange(m_is_escaped, false))
            return;
        m_is_escaped = m_in_string && m_next == '\\';
        m_in_string = m_in_string != (m_next == '"');
        if (m_in_string || (m_next != 'N' && m_next != 'I' && m_next != '-'))
            return;
        const std::string_view rest = m_next == 'N' ? "aN"
            : m_next == 'I'                         ? "nfinity"
                                                    : "Infinity";
        if (starts_with(m_input.peek(rest.size()), rest))
        {
            m_input.consume(rest.size());
            m_next = 'n';
            m_rest_of_null = "ull";
        }
    }

    text_input& m_input;
    int m_next = 0;
    const char* m_rest_of_null = "";
    bool m_in_string = false;
    bool m_is_escaped = false;
    std::size_t m_length = 0;
};

// Null if `item` has none of the keys.
const json* find_any(
    const json& item, std::initializer_list< const char* > keys)
{
    for (const char* key : keys)
        if (const auto found = item.find(key);
            found != item.end() && !found->is_null())
            return &*found;
    return nullptr;
}

const json* find_id(const json& node)
{
    return find_any(node, { "id", "vertex", "key", "name" });
}

std::string name_of(const json& value)
{
    if (value.is_string())
        return value.get< std::string >();
    if (value.is_number_float())
        return to_whole_number(value.dump()).value_or(value.dump());
    // D3 puts the node itself in place of its id.
    if (const json* id = find_id(value))
        return name_of(*id);
    if (value.is_null() || value.is_object())
        throw malformed("a vertex has no name: " + excerpt(value.dump()));
    if (!value.is_array())
        return value.dump();
    // A tuple, as Python prints it.
    std::vector< std::string > parts;
    for (const json& part : value)
        parts.push_back(
            part.is_string() ? '\'' + name_of(part) + '\'' : name_of(part));
    return '(' + join(parts, ", ") + ')';
}

class json_reader
{
public:
    json_reader(text_input& input, const read_options& options)
    : m_input(input),
      m_text(input),
      m_nodes(m_builder, options)
    {
    }

    graph_data read()
    {
        try
        {
            const json_text::iterator text { &m_text };
            std::ignore = json::parse(text, text,
                [this](int depth, json::parse_event_t event, json& value)
                { return keeps(std::size_t(depth), event, value); });
        }
        catch (const json::exception& fault)
        {
            std::string_view cause = fault.what();
            for (const std::string_view lead_in : { "] ", " - " })
                if (const auto end = cause.find(lead_in); end != cause.npos)
                    cause.remove_prefix(end + lead_in.size());
            throw malformed("bad JSON: " + excerpt(cause, 120));
        }
        if (!m_has_edge_list)
            throw no_graph("the JSON has no list of 'links', 'edges' or "
                           "'elements', so it is not a graph");
        add_edges();
        return m_builder.finish();
    }

private:
    enum class list_kind
    {
        none,
        nodes,
        edges,
        mixed
    };

    // Whether the parser should add a value to its tree.
    bool keeps(std::size_t depth, json::parse_event_t event, json& value)
    {
        using kind = json::parse_event_t;
        check_nesting(depth + 1);
        if (m_list != list_kind::none && depth > m_list_depth)
        {
            if (depth > m_list_depth + 1 || event == kind::object_start
                || event == kind::array_start)
                return true;
            take_item(value);
        }
        m_text.start_value();
        if (event == kind::key)
        {
            m_key = value.get< std::string >();
            return m_key == "directed" || m_key == "elements"
                || kind_of_list() != list_kind::none;
        }
        if (event == kind::array_start && m_list == list_kind::none
            && depth <= m_top_depth)
        {
            m_list = depth == 0 ? list_kind::mixed : kind_of_list();
            m_list_depth = depth;
            m_has_edge_list |= m_list == list_kind::edges;
        }
        else if (event == kind::array_end && depth == m_list_depth)
            m_list = list_kind::none;
        else if (event == kind::object_start && depth == 1)
            m_top_depth = m_key == "elements" ? 2 : 1;
        else if (event == kind::value && depth == 1 && m_key == "directed")
            m_is_directed = value == true;
        return event == kind::object_start || event == kind::array_start;
    }

    list_kind kind_of_list() const
    {
        if (is_one_of(m_key, "nodes vertices"))
            return list_kind::nodes;
        if (is_one_of(m_key, "links edges"))
            return list_kind::edges;
        return m_key == "elements" ? list_kind::mixed : list_kind::none;
    }

    void take_item(const json& whole)
    {
        // Cytoscape's items keep all in "data".
        const json* const data = find_any(whole, { "data" });
        const json& item = data && !find_any(whole, { "id", "source", "from" })
            ? *data
            : whole;
        const bool is_pair = item.is_array() && item.size() >= 2;
        const json* const source
            = is_pair ? &item[0] : find_any(item, { "source", "from" });
        const json* const target
            = is_pair ? &item[1] : find_any(item, { "target", "to" });
        if (m_list != list_kind::nodes && source && target)
        {
            m_has_edge_list = true;
            const vertex_id u = take_end(*source);
            append_large(m_edges, { u, take_end(*target) });
        }
        else if (m_list == list_kind::edges)
            throw malformed(
                "an edge needs a source and a target: " + excerpt(item.dump()));
        else
            take_node(item);
    }

    vertex_id take_end(const json& end)
    {
        m_ends_are_indices = m_ends_are_indices && end.is_number_unsigned();
        const vertex_id id = m_ends.intern(name_of(end));
        if (id == m_first_lines.size())
            m_first_lines.push_back(m_input.line());
        return id;
    }

    // A node without an id is known by its place.
    void take_node(const json& node)
    {
        const json* const id = node.is_object() ? find_id(node) : &node;
        const std::size_t place = m_builder.sources().size();
        const vertex_id v = m_nodes.declare(
            id ? name_of(*id) : std::to_string(place), m_input.line());
        m_has_ids = m_has_ids || node.contains("id");
        if (node.is_object())
            for (const auto& [key, value] : node.items())
                if (m_nodes.wants(lower_case(key)) && !value.is_null()
                    && !value.is_object())
                    m_nodes.describe(v, lower_case(key), name_of(value));
    }

    // Older D3 and NetworkX give the ends as places in the list of nodes.
    void add_edges()
    {
        const std::size_t declared = m_builder.sources().size();
        name_table known = m_builder.sources();
        for (vertex_id end = 0; end < m_ends.size(); ++end)
            known.intern(m_ends.name(end));
        const bool are_declared = known.size() == declared;
        std::vector< vertex_id > vertex;
        vertex.reserve(m_ends.size());
        const bool by_place = m_ends_are_indices
            && m_ends.largest_number() < declared
            && !(m_has_ids && are_declared);
        for (vertex_id end = 0; end < m_ends.size(); ++end)
            vertex.push_back(by_place
                    ? vertex_id(*to_natural(m_ends.name(end)))
                    : m_nodes.refer_to(m_ends.name(end), m_first_lines[end]));
        if (declared > 0)
            m_nodes.check_all_declared();
        if (by_place && m_has_ids)
            m_builder.note("the links do not fit the nodes' ids, so they were "
                           "taken for places in the list of nodes");
        for (const auto& [u, v] : m_edges)
            m_builder.add_edge(vertex[u], vertex[v], m_is_directed);
    }

    text_input& m_input;
    json_text m_text;
    graph_builder m_builder;
    declared_nodes m_nodes;

    std::string m_key;
    std::size_t m_top_depth = 1; // Of the lists: 2 within "elements".
    list_kind m_list = list_kind::none; // The one being read.
    std::size_t m_list_depth = 0;

    bool m_is_directed = false;
    bool m_has_edge_list = false;
    bool m_has_ids = false;
    bool m_ends_are_indices = true;
    name_table m_ends;
    std::vector< std::uint64_t > m_first_lines; // Of each end.
    std::vector< edge > m_edges;
};
} // namespace

graph_data read_json(text_input& input, const read_options& options)
{
    return json_reader(input, options).read();
}

} // namespace khcore
