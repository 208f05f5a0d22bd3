// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include "update_run.hpp"

#include "child_process.hpp"

#include <boost/graph/dynamic_kh_cores.hpp>
#include <boost/graph/kh_core_decomposition.hpp>
#include <array>
#include <numeric>

namespace khcore::bench
{
namespace
{

using namespace boost::graph;

using view = decltype(kh_ignore_direction(std::declval< const row_graph& >()));

row_graph make_rows(const edge_list& g)
{
    return { boost::edges_are_unsorted_multi_pass, g.edges.begin(),
        g.edges.end(), g.vertices };
}

class changing_run
{
public:
    changing_run(const job& asked, const settings& wanted, const edge_list& g)
    : m_asked(asked),
      m_cpu_time(wanted.cpu_time),
      m_graph(g),
      m_rows(make_rows(g)),
      m_cores(kh_ignore_direction(m_rows), asked.hops, asked.options),
      m_gen(wanted.seed)
    {
    }

    // The seconds of that many changes.
    double change(std::size_t count)
    {
        auto& edges = m_graph.edges;
        const double start = now(m_cpu_time);
        while (count > 0)
        {
            if (m_adds)
            {
                const auto u = std::uint32_t(m_gen() % m_graph.vertices);
                const auto v = std::uint32_t(m_gen() % m_graph.vertices);
                if (!m_cores.add_edge(u, v))
                    continue;
                edges.emplace_back(u, v);
            }
            else
            {
                std::swap(edges[m_gen() % edges.size()], edges.back());
                m_cores.remove_edge(edges.back().first, edges.back().second);
                edges.pop_back();
            }
            m_adds = !m_adds;
            --count;
        }
        return now(m_cpu_time) - start;
    }

    double update()
    {
        const double start = now(m_cpu_time);
        m_cores.update();
        return now(m_cpu_time) - start;
    }

    // The seconds of a fresh decomposition, which must agree.
    double decompose(bool& is_right) const
    {
        const row_graph rows = make_rows(m_graph);
        std::vector< std::size_t > core(m_graph.vertices);
        const double start = now(m_cpu_time);
        kh_core_decomposition(kh_ignore_direction(rows), m_asked.hops,
            core.data(), m_asked.options);
        const double seconds = now(m_cpu_time) - start;
        for (std::uint32_t v = 0; v < m_graph.vertices; ++v)
            is_right &= m_cores.core(v) == core[v];
        return seconds;
    }

private:
    const job& m_asked;
    bool m_cpu_time;
    edge_list m_graph;
    row_graph m_rows;
    dynamic_kh_cores< view > m_cores;
    std::mt19937_64 m_gen;
    bool m_adds = false;
};

} // namespace

measurement run_few_updates(
    const job& asked, const settings& wanted, const edge_list& input)
{
    end_after(asked.most_seconds);
    const double start = now(wanted.cpu_time);
    changing_run run(asked, wanted, input);
    for (int i = 0; i < 10; ++i)
    {
        run.change(1);
        run.update();
    }
    end_after(0);
    return { now(wanted.cpu_time) - start, peak_bytes() };
}

measurement run_updates(
    const job& asked, const settings& wanted, const edge_list& input)
{
    measurement result;
    update_times& times = result.updates;
    times.is_right = true;
    const double start = now(false);

    changing_run run(asked, wanted, input);
    std::vector< double > seconds(wanted.quick ? 100 : 1000);
    for (double& one : seconds)
    {
        one = run.change(1);
        one += run.update();
    }
    run.decompose(times.is_right);
    std::sort(seconds.begin(), seconds.end());
    times.mean = std::accumulate(seconds.begin(), seconds.end(), 0.0)
        / double(seconds.size());
    times.median = seconds[seconds.size() / 2];
    times.worst = seconds.back();

    for (std::size_t size = 10; size <= 10 * input.edges.size(); size *= 10)
    {
        std::array< double, 3 > shares {};
        for (double& share : shares)
        {
            times.per_call = run.change(size) / double(size);
            share = run.update();
            share /= run.decompose(times.is_right);
        }
        std::sort(shares.begin(), shares.end());
        times.worst_batch = std::max(times.worst_batch, shares[1]);
    }
    result.seconds = now(false) - start;
    return result;
}

} // namespace khcore::bench
