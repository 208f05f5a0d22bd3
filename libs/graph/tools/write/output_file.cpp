// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "write/output_file.hpp"

#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace khcore
{

namespace
{
namespace fs = std::filesystem;

// The descriptor that `path` is another name for, or -1. Replacing the
// file behind /dev/stdout would lose what the shell put there.
int standard_stream(const std::string& path)
{
    if (path == "-" || path == "/dev/stdout" || path == "/dev/fd/1")
        return STDOUT_FILENO;
    return path == "/dev/stderr" || path == "/dev/fd/2" ? STDERR_FILENO : -1;
}

bool is_written_directly(const std::string& path)
{
    std::error_code ignored;
    return standard_stream(path) >= 0
        || fs::is_other(fs::status(path, ignored));
}

// Writing through a link keeps the link, even one to a file yet to be.
fs::path follow_links(fs::path path)
{
    std::error_code error;
    for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops)
        path = path.parent_path() / fs::read_symlink(path, error);
    const fs::path resolved
        = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? path : resolved;
}
} // namespace

output_file::output_file(const std::string& path)
: m_name(path == "-" ? "standard output" : path)
{
    if (is_written_directly(path))
    {
        const int stream = standard_stream(path);
        m_file = stream >= 0 ? ::dup(stream) : ::open(path.c_str(), O_WRONLY);
        check(m_file >= 0);
        return;
    }

    m_destination = follow_links(path).string();
    struct stat old = {};
    if (::stat(m_destination.c_str(), &old) != 0)
    {
        check(errno == ENOENT);
        open_temporary(std::nullopt);
        return;
    }
    errno = EISDIR;
    check(!S_ISDIR(old.st_mode) && ::access(m_destination.c_str(), W_OK) == 0);
    open_temporary(old.st_mode & 0777);
}

void output_file::open_temporary(std::optional< unsigned > old_permissions)
{
    const std::string stem
        = fs::path(m_destination).replace_filename(".khcore-").string()
        + std::to_string(::getpid()) + '-';
    for (int attempt = 0; m_file < 0; ++attempt)
    {
        m_temporary = stem + std::to_string(attempt);
        m_file = ::open(m_temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL,
            old_permissions.value_or(0666));
        check(m_file >= 0 || errno == EEXIST);
    }
    m_removal.emplace(m_temporary.c_str());
    // This undoes the umask, on file systems that have permissions.
    if (old_permissions)
        ::fchmod(m_file, *old_permissions);
}

output_file::~output_file()
{
    if (m_file >= 0)
        ::close(m_file);
    if (m_removal)
        ::unlink(m_temporary.c_str());
}

void output_file::check_writable(const std::string& path)
{
    // Opening a named pipe would use up its reader.
    if (!is_written_directly(path))
        output_file { path };
}

void output_file::flush()
{
    for (std::string_view rest = m_buffer; !rest.empty();)
    {
        const auto count = ::write(m_file, rest.data(), rest.size());
        check(count >= 0 || errno == EINTR);
        rest.remove_prefix(count < 0 ? 0 : static_cast< std::size_t >(count));
    }
    m_buffer.clear();
}

void output_file::close()
{
    flush();
    if (m_removal)
        check(::fsync(m_file) == 0 || errno == EINVAL);
    check(::close(std::exchange(m_file, -1)) == 0);
}

void output_file::publish()
{
    if (m_removal)
        check(::rename(m_temporary.c_str(), m_destination.c_str()) == 0);
    m_removal.reset();
}

void output_file::check(bool succeeded) const
{
    if (succeeded)
        return;
    const int cause = errno;
    throw std::system_error(
        cause, std::generic_category(), "cannot write " + m_name);
}

bool is_same_file(const std::string& first, const std::string& second)
{
    return !is_written_directly(first) && !is_written_directly(second)
        && follow_links(first) == follow_links(second);
}

} // namespace khcore
