// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WORK_RECORD_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WORK_RECORD_HPP

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <algorithm>
#include <cstdint>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// The work of one engine so far.
class work_record
{
public:
    /// How many times slower a pace may well become as the level rises.
    static constexpr ticks most_slowing = 8;

    explicit work_record(ticks forecast = 0, std::uint64_t classes = 0)
    : m_forecast(forecast),
      m_first_classes(classes),
      m_now { { classes, 0 }, 0, 0, 0 }
    {
    }

    void note(const engine_counts& now)
    {
        m_recent_ticks
            += now.spent - m_now.spent - m_recent_ticks / memory_in_rounds;
        m_recent_deletions
            += (m_now.left.classes - now.left.classes) * one_deletion
            - m_recent_deletions / memory_in_rounds;
        m_now = now;
    }

    graph_counts left() const { return m_now.left; }

    /// Whether three quarters of the work went to vertices far above the limit.
    bool is_mostly_needless() const
    {
        return m_now.needless > m_now.spent / 4 * 3;
    }

    ticks next_round() const { return m_now.next_round; }

    ticks done() const { return m_now.spent; }

    /// The next round included.
    ticks spent() const { return m_now.spent + m_now.next_round; }

    bool is_on_forecast() const { return spent() <= m_forecast; }

    /// For each class of late, or 0 while the forecast holds.
    ticks pace() const
    {
        if (is_on_forecast())
            return 0;
        return times(m_recent_ticks + m_now.next_round, one_deletion)
            / (m_recent_deletions + one_deletion * m_now.next_classes + 1);
    }

    ticks still_to_spend() const
    {
        return is_on_forecast() ? m_forecast - spent()
                                : times(pace(), left().classes);
    }

    /// Rounds that delete nothing make the pace absurd, so this holds it near
    /// the mean so far. It is 0 until enough are deleted to tell.
    ticks surely_still_to_spend() const
    {
        const std::uint64_t deleted = m_first_classes - left().classes;
        if (is_on_forecast())
            return still_to_spend();
        return deleted <= m_first_classes / classes_per_telling_deletion
            ? 0
            : (std::min)(still_to_spend(),
                times(most_slowing * (spent() / deleted), left().classes));
    }

private:
    static constexpr std::uint64_t classes_per_telling_deletion = 64;
    /// Recent figures fade over about this many rounds: two cascades or so.
    static constexpr std::uint64_t memory_in_rounds = 8;
    /// Deletions are counted in fractions, so that they fade evenly.
    static constexpr std::uint64_t one_deletion = 256;

    ticks m_forecast;
    std::uint64_t m_first_classes;
    engine_counts m_now;
    ticks m_recent_ticks = 0;
    std::uint64_t m_recent_deletions = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
