// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef KHCORE_BENCH_RATIOS_HPP
#define KHCORE_BENCH_RATIOS_HPP

#include "table.hpp"
#include "workbench.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace khcore::bench
{

// Ratios of times, over several cases.
class ratios
{
public:
    std::string add(const run& numerator, const run& denominator)
    {
        m_values.push_back(numerator.seconds / denominator.seconds);
        return figure(m_values.back());
    }

    std::string geometric_mean() const
    {
        double logs = 0;
        for (double value : m_values)
            logs += std::log(value);
        return shown(std::exp(logs / double(m_values.size())));
    }

    std::string least() const
    {
        return shown(std::accumulate(m_values.begin(), m_values.end(), HUGE_VAL,
            [](double a, double b) { return std::min(a, b); }));
    }

private:
    std::string shown(double value) const
    {
        return m_values.empty() ? no_figure : figure(value);
    }

    std::vector< double > m_values;
};

} // namespace khcore::bench

#endif
