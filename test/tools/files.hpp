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

// The text of a member's value in a --summary file.
std::string summary_value(const std::string& json, const std::string& key);

inline bool contains(const std::string& text, const std::string& part)
{
    return text.find(part) != std::string::npos;
}

#endif
