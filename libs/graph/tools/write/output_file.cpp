// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "write/output_file.hpp"

#include "text.hpp"

#include <cerrno>
#include <climits>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

namespace khcore
{

namespace
{
namespace fs = std::filesystem;

// Follows links until `is_wanted(path)`, even to a file yet to be.
template < typename IsWanted >
fs::path follow_links(fs::path path, IsWanted is_wanted)
{
    std::error_code error;
    for (int hops = 0;
         hops < 40 && !is_wanted(path) && fs::is_symlink(path, error); ++hops)
        path = path.parent_path() / fs::read_symlink(path, error);
    return path;
}

// The descriptor that `path` is another name for, or -1. Replacing the file
// behind /dev/stdout or /dev/fd/3 would lose what the shell put there.
int descriptor_of(const std::string& path)
{
    if (path == "-")
        return STDOUT_FILENO;
    const auto is_descriptor = [](const fs::path& link)
    {
        std::error_code ignored;
        return fs::equivalent(link.parent_path(), "/dev/fd", ignored);
    };
    const fs::path end = follow_links(path, is_descriptor);
    const auto number = to_natural(end.filename().string());
    return number && *number <= INT_MAX && is_descriptor(end) ? int(*number)
                                                              : -1;
}

bool is_written_directly(const std::string& path)
{
    std::error_code ignored;
    return descriptor_of(path) >= 0 || fs::is_other(fs::status(path, ignored));
}

// Writing through a link keeps the link.
fs::path destination_of(const fs::path& link)
{
    const fs::path path
        = follow_links(link, [](const fs::path&) { return false; });
    std::error_code error;
    const fs::path resolved
        = fs::weakly_canonical(fs::absolute(path, error), error);
    return error ? path : resolved;
}

bool is_open_as(int descriptor, const std::string& path)
{
    struct stat opened = {};
    struct stat named = {};
    return ::fstat(descriptor, &opened) == 0
        && ::stat(path.c_str(), &named) == 0 && opened.st_dev == named.st_dev
        && opened.st_ino == named.st_ino;
}
} // namespace

output_file::output_file(const std::string& path)
: m_name(path == "-" ? "standard output" : path)
{
    if (is_written_directly(path))
    {
        const int stream = descriptor_of(path);
        m_file = stream >= 0 ? ::dup(stream) : ::open(path.c_str(), O_WRONLY);
        check(m_file >= 0);
        return;
    }

    m_destination = destination_of(path).string();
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
    // Only root gives files away. For others, the old file is written over.
    struct stat made = {};
    m_overwrites = ::fchown(m_file, old.st_uid, old.st_gid) != 0
        && ::fstat(m_file, &made) == 0
        && (made.st_uid != old.st_uid || made.st_gid != old.st_gid);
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
        check(count >= 0 || errno == EINTR || errno == EAGAIN);
        // A parent process may have left a pipe non-blocking.
        pollfd wanted { m_file, POLLOUT, 0 };
        if (count < 0)
            ::poll(&wanted, 1, -1);
        rest.remove_prefix(count < 0 ? 0 : static_cast< std::size_t >(count));
    }
    m_buffer.clear();
}

void output_file::close()
{
    flush();
    if (!m_temporary.empty())
        check(::fsync(m_file) == 0 || errno == EINVAL);
    check(::close(std::exchange(m_file, -1)) == 0);
}

void output_file::publish()
{
    if (m_overwrites)
        return overwrite_destination();
    if (m_removal)
        check(::rename(m_temporary.c_str(), m_destination.c_str()) == 0);
    m_removal.reset();
}

// Until the copy is whole, the temporary file stays, whatever happens.
void output_file::overwrite_destination()
{
    m_removal.reset();
    m_name += " (the result is in " + m_temporary + ')';
    std::ifstream result(m_temporary, std::ios::binary);
    check(result.is_open());
    m_file = ::open(m_destination.c_str(), O_WRONLY | O_TRUNC);
    check(m_file >= 0);
    char block[4096];
    while (result.read(block, sizeof block).gcount() > 0)
        *this << std::string_view(block, std::size_t(result.gcount()));
    check(!result.bad());
    close();
    ::unlink(m_temporary.c_str());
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
    if (is_written_directly(first))
        return !is_written_directly(second)
            && is_open_as(descriptor_of(first), second);
    return is_written_directly(second)
        ? is_open_as(descriptor_of(second), first)
        : destination_of(first) == destination_of(second);
}

} // namespace khcore
