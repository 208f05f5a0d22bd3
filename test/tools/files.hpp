// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_FILES_HPP
#define KHCORE_FILES_HPP

#include <string>
#include <vector>

// The bytes of a file, decompressed if `unpack` is set.
std::string read_file(const std::string& path, bool unpack = false);

// The paths in a folder, sorted.
std::vector< std::string > files_in(const std::string& folder);

// The fields of each line of tab-separated text, without the first line.
std::vector< std::vector< std::string > > table_rows(const std::string& text);

struct outcome
{
    int status;
    std::string out;
    std::string err;
};

// An empty folder to run shell commands in, with khcore on the path.
class workspace
{
public:
    workspace();
    workspace(const workspace&) = delete;
    workspace& operator=(const workspace&) = delete;
    ~workspace();

    outcome run(const std::string& command) const;

    // The command with what it needs to run in this folder.
    std::string script(const std::string& command) const;

    void write(const std::string& name, const std::string& text) const;
    std::string read(const std::string& name) const;

    // The names of the files, hidden ones too, with spaces between them.
    std::string listing() const;

private:
    std::string m_root;
    std::string m_folder;
};

// A clique of four with a tail of three.
struct with_graph : workspace
{
    with_graph()
    {
        write("g.txt", "a b\na c\na d\nb c\nb d\nc d\nd e\ne f\nf g\n");
    }

    void write_path(const std::string& name, int edges) const
    {
        std::string text;
        for (int v = 0; v < edges; ++v)
            text += std::to_string(v) + ' ' + std::to_string(v + 1) + '\n';
        write(name, text);
    }
};

inline const char* const two_hop_cores
    = "vertex\tcore\na\t4\nb\t4\nc\t4\nd\t4\ne\t4\nf\t2\ng\t2\n";

// The text of a member's value in a --summary file.
std::string summary_value(const std::string& json, const std::string& key);

inline bool contains(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos;
}

#endif
