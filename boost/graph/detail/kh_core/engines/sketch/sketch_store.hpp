// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_STORE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_STORE_HPP

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/engines/living_graph.hpp>
#include <boost/graph/detail/kh_core/engines/sketch/sketch_scale.hpp>
#include <boost/graph/detail/kh_core/search/floored_graph.hpp>
#include <cstdint>
#include <vector>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

/// Calls visit(v, bit - first) for each member of a class v with a bit in
/// [first, first + count), by rising v. Members index `keys`.
template < class IsAlive, class Visit >
void for_each_sampled(const folded_graph& g, const IsAlive& is_alive,
    const std::vector< sample_key >& keys, const sketch_scale& scale,
    std::size_t first, std::size_t count, const Visit& visit)
{
    for (vertex_id v = 0; v < g.size(); ++v)
    {
        const vertex_id soon
            = (std::min)(v + vertex_id(2 * prefetch_distance), g.size() - 1);
        prefetch(&keys[g.members_of(soon).front()]);
        if (is_alive(v))
            for (vertex_id member : g.members_of(v))
            {
                const std::size_t bit = scale.bit_of(keys[member]) - first;
                if (bit < count)
                    visit(v, bit);
            }
    }
}

/// The shrinking graph whose balls are sketched.
struct sketched_graph : living_graph
{
    sketched_graph(floored_graph& g, std::size_t h,
        const std::vector< sample_key >& member_keys, const executor& on)
    : living_graph(g, on),
      hops(h),
      keys(member_keys)
    {
    }

    std::size_t hops;
    /// Indexed by the members of the classes.
    const std::vector< sample_key >& keys;

    /// for_each_sampled() above, among the living classes.
    template < class Visit >
    void for_each_sampled(const sketch_scale& scale, std::size_t first,
        std::size_t count, const Visit& visit) const
    {
        kh_core::for_each_sampled(
            folded(), [this](vertex_id v) { return alive()[v]; }, keys, scale,
            first, count, visit);
    }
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

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
