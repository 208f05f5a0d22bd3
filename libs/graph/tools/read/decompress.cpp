// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "read/byte_source.hpp"
#include "read/malformed.hpp"
#include "text.hpp"

#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>

#include <zstd.h>

namespace khcore
{

namespace
{
namespace io = boost::iostreams;
using namespace std::string_view_literals;

malformed damaged(const std::string& compression)
{
    return malformed("the " + compression + " data is truncated or damaged");
}

// A byte_source as a Boost.Iostreams Source.
struct source_device
{
    using char_type = char;
    using category = io::source_tag;

    std::streamsize read(char* buffer, std::streamsize size) const
    {
        const std::size_t count
            = source->read(buffer, static_cast< std::size_t >(size));
        return count == 0 ? -1 : static_cast< std::streamsize >(count);
    }

    std::unique_ptr< byte_source > source;
};

template < typename Filter > class filtered_source : public byte_source
{
public:
    filtered_source(std::unique_ptr< byte_source > raw, const char* name)
    : m_device { std::move(raw) },
      m_name(name)
    {
    }

private:
    std::size_t read_some(char* buffer, std::size_t size) override
    {
        try
        {
            const std::streamsize count = m_filter.read(
                m_device, buffer, static_cast< std::streamsize >(size));
            return count < 0 ? 0 : static_cast< std::size_t >(count);
        }
        catch (const std::ios_base::failure&)
        {
            throw damaged(m_name);
        }
    }

    source_device m_device;
    Filter m_filter;
    const char* m_name;
};

// Boost.Iostreams' zstd filter takes a truncated file for a complete one,
// so this calls libzstd itself.
class zstd_source : public byte_source
{
public:
    explicit zstd_source(std::unique_ptr< byte_source > raw)
    : m_raw(std::move(raw))
    {
        if (!m_stream)
            throw std::bad_alloc();
    }

private:
    std::size_t read_some(char* buffer, std::size_t size) override
    {
        ZSTD_outBuffer output { buffer, size, 0 };
        while (output.pos == 0)
        {
            if (m_input.pos == m_input.size)
                m_input = { m_block.data(),
                    m_raw->read(m_block.data(), m_block.size()), 0 };
            const bool starved = m_input.size == 0;
            if (starved && m_frame_complete)
                break;
            const std::size_t status
                = ZSTD_decompressStream(m_stream.get(), &output, &m_input);
            if (ZSTD_isError(status) || (starved && output.pos == 0))
                throw damaged("zstd");
            m_frame_complete = status == 0;
        }
        return output.pos;
    }

    std::unique_ptr< byte_source > m_raw;
    std::unique_ptr< ZSTD_DStream, decltype(&ZSTD_freeDStream) > m_stream {
        ZSTD_createDStream(), ZSTD_freeDStream
    };
    std::string m_block = std::string(ZSTD_DStreamInSize(), '\0');
    ZSTD_inBuffer m_input {};
    bool m_frame_complete = false;
};

template < typename Filter >
std::unique_ptr< byte_source > filtered(
    std::unique_ptr< byte_source > raw, const char* name)
{
    return std::make_unique< filtered_source< Filter > >(std::move(raw), name);
}
} // namespace

std::unique_ptr< byte_source > decompress(std::unique_ptr< byte_source > raw)
{
    const std::string_view magic = raw->peek(6);
    if (starts_with(magic, "\x1f\x8b"))
        return filtered< io::gzip_decompressor >(std::move(raw), "gzip");
    if (starts_with(magic, "BZh") && magic.size() > 3 && is_digit(magic[3]))
        return filtered< io::bzip2_decompressor >(std::move(raw), "bzip2");
    if (magic == "\3757zXZ\0"sv)
        return filtered< io::lzma_decompressor >(std::move(raw), "xz");
    // pzstd starts with a skippable frame.
    if (starts_with(magic, "\x28\xb5\x2f\xfd")
        || starts_with(magic, "\x50\x2a\x4d\x18"))
        return std::make_unique< zstd_source >(std::move(raw));
    return raw;
}

} // namespace khcore
