// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_STORE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_STORE_HPP

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/sampling/sketch_scale.hpp>
#include <boost/graph/detail/kh_core/search/bit_sums.hpp>
#include <boost/graph/detail/kh_core/search/floored_graph.hpp>
#include <algorithm>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// The shrinking graph whose balls are sketched.
struct sketched_graph : living_graph
{
    sketched_graph(const floored_graph& g, std::size_t h,
        const key_list& member_keys, const executor& on)
    : living_graph(g, on.meter()),
      hops(h),
      keys(member_keys)
    {
    }

    std::size_t hops;
    /// Indexed by the members of the classes.
    const key_list& keys;
};

/// What has happened since a store last counted.
struct sketch_changes
{
    bool new_scale;
    big_vector< vertex_id > deleted;
    big_vector< vertex_id > woken;
};

/// Counts the bits in the sketches of h-balls.
class sketch_store
{
public:
    sketch_store() = default;
    sketch_store(const sketch_store&) = delete;
    sketch_store& operator=(const sketch_store&) = delete;
    virtual ~sketch_store() = default;

    /// Writes some awake vertices to `listed`, and the number of bits in the
    /// sketch of each to `bits`. All that have at most `most` bits are among
    /// them; a count above `most` may be too low. A vertex with no neighbour
    /// has no bits. Every process gets the same lists.
    virtual void count(const sketch_scale& scale, const sketch_changes& changes,
        degree_type most, std::vector< vertex_id >& listed,
        std::vector< degree_type >& bits)
        = 0;
};

// Sketches for a tight memory limit or a large h. Every round makes them anew,
// a block of bits at a time, so memory depends on neither h nor the width. They
// are 3 times slower than kept ones, and over 3 times faster than none.

class streamed_sketches final : public sketch_store
{
public:
    streamed_sketches(const sketched_graph& g, const executor& on)
    : m_graph(g),
      m_counter(g.lists(), on, &g.alive())
    {
    }

    /// Lists all awake vertices. It adds to the list of the last round, so the
    /// caller must leave `listed` as it is.
    void count(const sketch_scale& scale, const sketch_changes& changes,
        degree_type, std::vector< vertex_id >& listed,
        std::vector< degree_type >& bits) override
    {
        listed.erase(std::remove_if(listed.begin(), listed.end(),
                         [this](vertex_id v) { return !m_graph.alive()[v]; }),
            listed.end());
        listed.insert(listed.end(), changes.woken.begin(), changes.woken.end());
        if (listed.empty())
            return;
        sort_ids(listed);

        const std::size_t blocks = scale.width() / block_bits;
        m_counter.count(
            blocks,
            [&](std::size_t block, const auto& add)
            {
                kh_core::for_each_sampled(m_graph.folded(), m_graph.keys, scale,
                    block,
                    [&](vertex_id v, std::size_t bit)
                    {
                        if (m_graph.alive()[v])
                            add(v, bit);
                    });
            },
            m_graph.hops, range_of(listed), bits);
        for (std::size_t i = 0; i < listed.size(); ++i)
            if (m_graph.neighbours_left(listed[i]) == 0)
                bits[i] = 0;
    }

private:
    const sketched_graph& m_graph;
    block_counter m_counter;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
