// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_CREW_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_LOCAL_CREW_HPP

#include <boost/graph/detail/kh_core/engines/living_graph.hpp>
#include <boost/graph/detail/kh_core/engines/local/local_worker.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Holds a local_worker for each thread, and shares out steps among them. A
/// step is one count, or the losses of one deletion.
class local_crew
{
public:
    local_crew(const living_graph& g, std::size_t hops, region_capacity regions,
        const executor& on)
    : m_graph(g),
      m_on(on)
    {
        m_searches.reserve(on.workers());
        for (std::size_t i = 0; i < on.workers(); ++i)
            m_searches.emplace_back(g.folded(), hops, regions, on[i]);
    }

    local_worker& operator[](const worker& own)
    {
        return m_searches[own.index()];
    }

    /// A "stint" is how long the engine works before the planner gets another
    /// look: an eighth of the work so far, and at least enough for several
    /// threads.
    ticks stint() const { return least_stint + m_graph.spent() / 8; }

    /// Whether that many steps go to several workers, if one takes about
    /// `each`.
    bool shares(std::size_t count, ticks each) const
    {
        return m_on.all_workers() > 1 && each != 0 && count > least_steps(each);
    }

    /// Calls step(i, worker) for each i under `count`, and returns their work.
    /// To bring their results to the other processes, save(i, message) appends
    /// those of a step, and load(words) reads those of many.
    template < class Step, class Save, class Load >
    ticks run(std::size_t count, ticks each, const Step& step, const Save& save,
        const Load& load)
    {
        const ticks spent = run(count, each, step);
        if (shares(count, each))
        {
            const std::size_t size = m_on.piece_size(count, least_steps(each));
            m_on.exchange(
                [&](message& out)
                {
                    m_on.for_own((count + size - 1) / size,
                        [&](std::size_t piece)
                        {
                            for (std::size_t i = piece * size;
                                 i < (std::min)(count, (piece + 1) * size); ++i)
                                save(i, out);
                        });
                },
                load);
        }
        return spent;
    }

    /// The same, for steps whose results stay in their process.
    template < class Step >
    ticks run(std::size_t count, ticks each, const Step& step)
    {
        const ticks before = m_graph.spent();
        const bool is_shared = shares(count, each);
        const std::size_t size
            = is_shared ? m_on.piece_size(count, least_steps(each)) : count;
        const auto take_steps = [&](std::size_t piece, worker& own)
        {
            for (std::size_t i = piece * size,
                             end = (std::min)(count, i + size);
                 i < end; ++i)
                step(i, own);
        };
        if (is_shared)
            m_on.share((count + size - 1) / size, take_steps);
        else
            take_steps(0, m_on.caller());
        return m_graph.spent() - before;
    }

private:
    static constexpr ticks least_stint = 1 << 19;

    /// The least work that is worth handing to another worker.
    static constexpr ticks least_task = 1 << 14;

    static std::size_t least_steps(ticks each)
    {
        return std::size_t(1 + least_task / each);
    }

    const living_graph& m_graph;
    executor m_on;
    std::vector< local_worker > m_searches;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
