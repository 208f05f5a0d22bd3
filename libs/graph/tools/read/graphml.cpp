// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// GraphML, streamed through Expat. Boost.Graph's read_graphml does not serve
// here: it discards the ids of the nodes and holds the whole file as a tree.

#include "read/declared_nodes.hpp"

#include <exception>

#include <expat.h>

namespace khcore
{

namespace
{
const char* find_attribute(const char** attributes, std::string_view name)
{
    for (; *attributes; attributes += 2)
        if (name == attributes[0])
            return attributes[1];
    return nullptr;
}

class graphml_reader
{
public:
    graphml_reader()
    {
        if (!m_parser)
            throw std::bad_alloc();
        XML_SetUserData(m_parser.get(), this);
        XML_SetElementHandler(
            m_parser.get(),
            [](void* self, const char* name, const char** attributes) {
                guard(
                    self, [&](auto& reader) { reader.open(name, attributes); });
            },
            [](void* self, const char*)
            { guard(self, [](auto& reader) { reader.close(); }); });
        // GraphML has no use for entities, and they can expand enormously.
        XML_SetEntityDeclHandler(m_parser.get(),
            [](void* self, auto...)
            {
                guard(self,
                    [](auto&) {
                        throw malformed(
                            "entity declarations are not supported");
                    });
            });
    }

    graph_data read(text_input& input)
    {
        // Expat insists that the declaration comes first.
        while (is_space(input.look()))
            input.get();
        m_lines_before = input.line() - !input.at_line_start();

        for (std::size_t size = 1, fed = 0; size > 0;)
        {
            // Expat scans an unfinished token again with each block, so
            // the blocks must grow with the token.
            const auto parsed = XML_GetCurrentByteIndex(m_parser.get());
            const std::size_t unfinished
                = parsed < 0 ? fed : fed - static_cast< std::size_t >(parsed);
            check_length(unfinished);
            const std::string_view block = input.peek(unfinished + 1);
            parse(block);
            size = block.size();
            fed += size;
            input.consume(size);
        }
        if (!m_has_graph)
            throw malformed("the file has no <graph>");
        m_nodes.check_all_declared();
        return m_builder.finish();
    }

private:
    // An exception must not pass through Expat, which is C.
    template < typename Action >
    static void guard(void* self, Action action) noexcept
    {
        auto& reader = *static_cast< graphml_reader* >(self);
        if (reader.m_failure)
            return;
        try
        {
            action(reader);
        }
        catch (...)
        {
            reader.m_failure = std::current_exception();
            reader.m_failure_line = reader.line();
            XML_StopParser(reader.m_parser.get(), XML_FALSE);
        }
    }

    std::uint64_t line() const
    {
        return m_lines_before + XML_GetCurrentLineNumber(m_parser.get());
    }

    // An empty block is the end of the file.
    void parse(std::string_view block)
    {
        if (XML_Parse(m_parser.get(), block.data(),
                static_cast< int >(block.size()), block.empty())
            == XML_STATUS_OK)
            return;
        if (!m_failure)
            throw malformed(block.empty() && !m_directed.empty()
                    ? "the file ends before </graphml>"
                    : std::string("bad XML: ")
                        + XML_ErrorString(XML_GetErrorCode(m_parser.get())),
                line());
        try
        {
            std::rethrow_exception(m_failure);
        }
        catch (const malformed& fault)
        {
            throw malformed(fault.what(), m_failure_line);
        }
    }

    void open(std::string_view tag, const char** attributes)
    {
        const std::size_t depth = m_directed.size();
        check_nesting(depth + 1);
        m_directed.push_back(depth > 0 && m_directed.back());
        if (m_ignored_depth > 0)
        {
            ++m_ignored_depth;
            return;
        }

        // Without its namespace prefix.
        const std::string name = lower_case(tag.substr(tag.find(':') + 1));
        const auto required = [&](const char* attribute)
        {
            if (const char* value = find_attribute(attributes, attribute))
                return value;
            throw malformed("<" + name + "> has no " + attribute);
        };
        if (depth == 0)
        {
            if (name != "graphml")
                throw malformed(
                    "the document is " + excerpt(tag) + ", not GraphML");
        }
        else if (name == "graph")
        {
            if (depth == 1 && std::exchange(m_has_graph, true))
                throw malformed("the file holds more than one graph");
            const char* kind = find_attribute(attributes, "edgedefault");
            m_directed.back() = kind && lower_case(kind) == "directed";
        }
        else if (name == "node")
            m_nodes.declare(required("id"), line());
        else if (name == "edge")
        {
            const char* own = find_attribute(attributes, "directed");
            const vertex_id u = m_nodes.refer_to(required("source"), line());
            const vertex_id v = m_nodes.refer_to(required("target"), line());
            m_builder.add_edge(u, v,
                own ? is_one_of(lower_case(own), "true 1") : m_directed.back());
        }
        else if (name == "hyperedge" || name == "locator")
            throw malformed("<" + name + "> is not supported");
        else
            m_ignored_depth = 1;
    }

    void close()
    {
        m_directed.pop_back();
        if (m_ignored_depth > 0)
            --m_ignored_depth;
    }

    // The text is already decoded, whatever its declaration says.
    std::unique_ptr< XML_ParserStruct, decltype(&XML_ParserFree) > m_parser {
        XML_ParserCreate("UTF-8"), XML_ParserFree
    };
    graph_builder m_builder;
    declared_nodes m_nodes { m_builder.sources() };
    // For each open element, whether edges inside it are directed.
    std::vector< bool > m_directed;
    // How deep the parser is in <data> or the like, which may hold any XML.
    std::size_t m_ignored_depth = 0;
    bool m_has_graph = false;
    std::uint64_t m_lines_before = 0;
    std::exception_ptr m_failure;
    std::uint64_t m_failure_line = 0;
};
} // namespace

graph_data read_graphml(text_input& input, const read_options&)
{
    return graphml_reader().read(input);
}

} // namespace khcore
