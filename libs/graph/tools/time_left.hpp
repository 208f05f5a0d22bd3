// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_TIME_LEFT_HPP
#define KHCORE_TIME_LEFT_HPP

#include <boost/graph/detail/kh_core/peel/outlook.hpp>

#include <optional>

namespace khcore
{

using boost::graph::detail::kh_core::outlook;
using boost::graph::detail::kh_core::stage;

struct time_left
{
    double seconds;
    bool is_forecast; // If not, it is more likely too low than too high.
    std::uint64_t helpful_limit; // Of memory; 0 if more would not help.
    stage during;
};

// Turns the library's counts of work into seconds of this machine.
class time_estimator
{
public:
    // Empty if there is nothing new to say.
    std::optional< time_left > note(const outlook& now, double elapsed)
    {
        if (now.during != stage::peeling)
            return time_left { double(now.left) * m_seconds_each, true, 0,
                now.during };

        // A pace swings, so only its least value in each second counts.
        if (now.is_forecast || !m_least || now.left < m_least->left)
            m_least = now;
        if (!now.is_forecast && elapsed < m_last_told + 1)
            return std::nullopt;
        m_last_told = elapsed;
        const outlook told = *m_least;
        m_least.reset();

        // A second at the nominal speed steadies the first figures.
        m_seconds_each = (elapsed + 1) / (double(now.spent) + 1e9);
        return time_left { double(told.left) * m_seconds_each, told.is_forecast,
            told.helpful_limit, told.during };
    }

private:
    std::optional< outlook > m_least;
    double m_last_told = 0;
    // Of the peel, which also sets the pace for what follows it.
    double m_seconds_each = 1e-9;
};

} // namespace khcore

#endif
