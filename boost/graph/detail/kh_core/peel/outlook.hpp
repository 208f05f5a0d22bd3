// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_OUTLOOK_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_OUTLOOK_HPP

#include <cstdint>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

enum class stage
{
    peeling,
    /// The exact counts of the densest subgraph, which are about to start.
    counting,
    /// Its flow, which is left out, since it takes the helpful limit.
    no_flow
};

/// What a call expects of a stage, in ticks of about a nanosecond.
struct outlook
{
    std::uint64_t spent;
    std::uint64_t left;
    /// If not, `left` follows the recent pace. That swings from round to round,
    /// and mostly slows as the level rises.
    bool is_forecast;
    /// A memory limit that should at least halve the time, or 0.
    std::uint64_t helpful_limit;
    stage during = stage::peeling;
};

/// A visitor that derives from this is told the outlook as the peel goes on.
class outlook_reader
{
public:
    virtual void expect(const outlook&) = 0;

protected:
    ~outlook_reader() = default;
};

/// Keeps what a peel has spent in its rounds.
struct spending final : outlook_reader
{
    /// What it spends on an arc outside them.
    static constexpr std::uint64_t ticks_per_arc = 8;

    void expect(const outlook& ahead) override { spent = ahead.spent; }

    std::uint64_t spent = 0;
};

inline outlook_reader* as_outlook_reader(outlook_reader* one) { return one; }
inline outlook_reader* as_outlook_reader(const void*) { return nullptr; }

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
