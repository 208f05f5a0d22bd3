// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_SLICE_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_SKETCH_SLICE_HPP

#include <boost/assert.hpp>
#include <boost/config.hpp>
#include <boost/graph/detail/kh_core/engines/sketch/sketch_store.hpp>
#include <boost/graph/detail/kh_core/machine/big_vector.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <algorithm>
#include <cstdint>
#include <utility>

namespace boost
{
namespace graph
{
namespace detail
{
namespace kh_core
{

// The operations on the rows of a slice. A row is built in `bits`, an array of
// blocks on the stack.

/// Rows of one block or two. With one, that block is also read as the second,
/// which costs less than a branch.
template < class Simd > struct block_rows
{
    using row = bit_block*;

    std::size_t blocks;

    row at(bit_block* memory, std::size_t index) const
    {
        return memory + index * blocks;
    }

    void fetch(row from) const
    {
        prefetch(from);
        prefetch(from + blocks - 1);
    }

    BOOST_GRAPH_KH_CORE_FLAT void merge(bit_block* bits, row from) const
    {
        Simd::merge(bits[0], from[0]);
        Simd::merge(bits[1], from[blocks - 1]);
    }

    BOOST_GRAPH_KH_CORE_FLAT void store(row into, const bit_block* bits) const
    {
        Simd::copy(into[blocks - 1], bits[1]);
        Simd::copy(into[0], bits[0]);
    }

    /// For bits that come from merge().
    BOOST_GRAPH_KH_CORE_FLAT bool equal(const bit_block* bits, row other) const
    {
        return Simd::equal(bits[0], other[0])
            && Simd::equal(bits[1], other[blocks - 1]);
    }

    BOOST_GRAPH_KH_CORE_FLAT degree_type count(const bit_block* bits) const
    {
        return static_cast< degree_type >(Simd::count_common(bits, bits, 1)
            + (blocks == 1 ? 0 : Simd::count_common(bits + 1, bits + 1, 1)));
    }
};

/// Calls body(rows) with the operations for a slice of that many bits.
template < class Body >
void with_rows(std::size_t bits, simd_level level, const Body& body)
{
    with_simd(level,
        [&](auto simd) BOOST_GRAPH_KH_CORE_FLAT
        { body(block_rows< decltype(simd) > { bits / block_bits }); });
}

/// The neighbours that a loop handles between two branches.
constexpr std::size_t arcs_at_once = 8;

/// Visits arcs_at_once vertices of a list, from the `first` on. Past the end it
/// repeats the last, which is cheaper than a mispredicted branch.
template < class Visit >
BOOST_GRAPH_KH_CORE_FLAT inline void visit_at_once(
    vertex_range list, std::size_t first, const Visit& visit)
{
    if (list.empty())
        return;
    BOOST_GRAPH_KH_CORE_UNROLL(8)
    for (std::size_t j = 0; j < arcs_at_once; ++j)
        visit(keep_scalar(look_ahead(list, first, j)));
}

/// A "slice": up to 1024 of the bits, the same ones, of every stored sketch.
/// Row r of a vertex belongs to its ball of radius r. A vertex's "own bits" are
/// those of its sampled members, and row 1 has those of the vertex and its
/// neighbours. Each further row is the union of the neighbours' rows r - 1. A
/// row is undefined until it is filled, and then only shrinks.
class sketch_slice
{
public:
    /// The memory of a slice, apart from the lists of own bits.
    static std::uint64_t bytes(
        std::uint64_t n, std::uint64_t hops, std::size_t bits)
    {
        return bytes_of< decltype(m_rows) >(blocks_for_rows(n, hops, bits))
            + bytes_of< decltype(m_own) >(n) + 2 * vertex_bits::bytes(n);
    }

    /// The memory of those lists in all slices together, for that many
    /// vertices. At worst, a class of two needs three entries: two bits and an
    /// end mark. While the array grows, it takes three times its size.
    static std::uint64_t own_lists_bytes(
        std::uint64_t vertices, std::uint64_t slices)
    {
        return 3
            * bytes_of< decltype(m_own_lists) >(
                3 * vertices / 2 + slices * (no_bit + 1));
    }

    /// `bits` is one block or two. Processes that share a slice have one each.
    sketch_slice(
        const sketched_graph& g, std::size_t first_bit, std::size_t bits)
    : m_graph(g),
      m_lists(g.lists()),
      m_first_bit(first_bit),
      m_bits(bits),
      m_own(g.folded().size()),
      m_has_own(g.folded().size()),
      m_has_row_1(g.folded().size()),
      m_rows(std::size_t(blocks_for_rows(g.folded().size(), g.hops, bits)))
    {
        with_rows(bits, simd_level::portable,
            [this](auto rows)
            {
                const bit_block none[slice_blocks] = {},
                                all[slice_blocks]
                    = { first_bits(block_bits), first_bits(block_bits) };
                rows.store(rows.at(m_rows.data(), empty_row), none);
                rows.store(rows.at(m_rows.data(), full_row), all);
            });
    }

    std::size_t bits() const { return m_bits; }

    /// Finds each vertex's own bits at a new rate.
    void take_sample(const sketch_scale& scale, const executor& on)
    {
        const folded_graph& g = m_graph.folded();
        const auto for_each_own_bit = [&](vertex_id v, const auto& visit)
        {
            for (vertex_id member : g.members_of(v))
            {
                const std::size_t bit
                    = scale.bit_of(m_graph.keys[member]) - m_first_bit;
                if (bit < m_bits)
                    visit(std::uint32_t(bit));
            }
        };
        // The keys are read at random, so the threads do that.
        const std::uint32_t several = no_bit + 1;
        on.for_each_run(g.size(), least_steps_per_task,
            [&](std::size_t first, std::size_t last, worker& own)
            {
                for (auto v = vertex_id(first); v < last; ++v)
                {
                    prefetch(
                        &m_graph
                             .keys[g.members_of(vertex_id((std::min)(
                                                    v + 2 * prefetch_distance,
                                                    last - 1)))
                                       .front()]);
                    m_own[v] = no_bit;
                    if (m_graph.alive()[v])
                        for_each_own_bit(v,
                            [&](std::uint32_t bit)
                            { m_own[v] = m_own[v] == no_bit ? bit : several; });
                }
                own.charge(last - first);
            });

        m_own_lists.assign(no_bit + 1, 0);
        m_has_own.clear();
        m_has_row_1.clear();
        for (vertex_id v = 0; v < g.size(); ++v)
        {
            if (m_own[v] == no_bit)
                continue;
            m_has_own.add(v);
            m_has_row_1.add(v);
            m_has_row_1.add(m_lists.neighbours(v));
            if (m_own[v] != several)
                continue;
            m_own[v] = std::uint32_t(m_own_lists.size());
            for_each_own_bit(v,
                [this](std::uint32_t bit)
                { m_own_lists.push_back(std::uint16_t(bit)); });
            m_own_lists.push_back(no_bit);
        }
    }

    /// Of 64 vertices, those whose row `radius` may have any bit. The others
    /// need no update.
    std::uint64_t occupied(std::size_t radius, std::size_t word) const
    {
        return radius == 1 ? m_has_row_1.word(word) : ~std::uint64_t(0);
    }

    /// Takes away the own bits of v, which is deleted. False if it had none.
    bool drop_own_bits(vertex_id v)
    {
        m_has_own.set(v, false);
        return std::exchange(m_own[v], std::uint32_t(no_bit)) != no_bit;
    }

    /// Brings row `radius` of each vertex up to date, and calls lost(v, bits)
    /// for those that were `filled` and shrink. Returns the rows read.
    template < class Rows, class Lost >
    BOOST_GRAPH_KH_CORE_FLAT std::uint64_t update(Rows rows, std::size_t radius,
        vertex_range vertices, const vertex_bits& filled, const Lost& lost)
    {
        if (radius == 1)
            return update_first(rows, vertices, filled, lost);
        const auto own = layer(rows, radius);
        return with_layer(rows, radius - 1,
            [&](const auto& below) BOOST_GRAPH_KH_CORE_FLAT
            {
                std::uint64_t reads = vertices.size();
                for (std::size_t i = 0; i < vertices.size(); ++i)
                {
                    this->fetch_ahead(vertices, i,
                        [&](vertex_id w) { rows.fetch(below(w)); });
                    rows.fetch(own(look_ahead(vertices, i, vertices_ahead)));
                    const vertex_id v = vertices.begin()[i];
                    const bool is_new = !filled.has(v);
                    bit_block bits[slice_blocks] = {};
                    const auto most
                        = is_new ? rows.at(m_rows.data(), full_row) : own(v);
                    if (m_graph.alive()[v])
                        reads += this->unite(rows, v, below, bits,
                            [&] { return rows.equal(bits, most); });
                    BOOST_ASSERT_MSG(
                        is_new || rows.count(bits) <= rows.count(own(v)),
                        "a filled row only shrinks");
                    if (!is_new && rows.equal(bits, own(v)))
                        continue;
                    if (!is_new)
                        lost(v, rows.count(own(v)) - rows.count(bits));
                    rows.store(own(v), bits);
                }
                return reads;
            });
    }

    /// Adds the bits of each vertex's row h to `counts`, or only some once that
    /// makes `enough`. Returns the rows read.
    template < class Rows >
    BOOST_GRAPH_KH_CORE_FLAT std::uint64_t count(Rows rows,
        vertex_range vertices, degree_type enough, degree_type* counts) const
    {
        return with_layer(rows, m_graph.hops - 1,
            [&](const auto& below) BOOST_GRAPH_KH_CORE_FLAT
            {
                std::uint64_t reads = vertices.size();
                for (std::size_t i = 0; i < vertices.size(); ++i)
                {
                    this->fetch_ahead(vertices, i,
                        [&](vertex_id w) { rows.fetch(below(w)); });
                    bit_block bits[slice_blocks] = {};
                    const degree_type last
                        = (std::min)(enough, counts[i] + degree_type(m_bits));
                    reads += this->unite(rows, vertices.begin()[i], below, bits,
                        [&] { return rows.count(bits) + counts[i] >= last; });
                    counts[i] += rows.count(bits);
                }
                return reads;
            });
    }

private:
    /// An empty row and a full one are stored before those of the vertices.
    static constexpr std::size_t empty_row = 0, full_row = 1, first_row = 2;

    static constexpr std::uint32_t no_bit = slice_bits;
    /// How far ahead rows are fetched, in vertices and within a list. A read
    /// from memory is cheapest with some dozens under way.
    static constexpr std::size_t vertices_ahead = 4;
    static constexpr std::size_t rows_ahead = 32;
    /// Own bits that are gathered in the time that a row is read.
    static constexpr std::size_t own_bits_per_row = 4;

    static std::uint64_t blocks_for_rows(
        std::uint64_t n, std::uint64_t hops, std::size_t bits)
    {
        return times(first_row + times(n, hops - 1), bits) / block_bits + 1;
    }

    /// A function from a vertex to the address of its row `radius`.
    template < class Rows > auto layer(Rows rows, std::size_t radius) const
    {
        bit_block* const memory = m_rows.data();
        const std::size_t first = first_row + (radius - 1) * m_own.size();
        return [=](vertex_id v) { return rows.at(memory, first + v); };
    }

    template < class Rows >
    typename Rows::row row_1(Rows rows, vertex_id v) const
    {
        return rows.at(m_rows.data(), m_has_row_1.has(v) * (first_row + v));
    }

    /// Calls body(row_of), where row_of(v) is that row of v.
    template < class Rows, class Body >
    BOOST_GRAPH_KH_CORE_FLAT std::uint64_t with_layer(
        Rows rows, std::size_t radius, const Body& body) const
    {
        if (radius == 1)
            return body(
                [this, rows](vertex_id v) { return this->row_1(rows, v); });
        return body(layer(rows, radius));
    }

    /// Asks for what the vertices after the i-th will read, a step at a time.
    /// That gains up to 1.3 times.
    template < class Fetch >
    BOOST_GRAPH_KH_CORE_FLAT void fetch_ahead(vertex_range vertices,
        std::size_t i, const Fetch& fetch_neighbour) const
    {
        prefetch(&m_lists.offsets[look_ahead(vertices, i, 3 * vertices_ahead)]);
        const vertex_range later
            = m_lists.neighbours(look_ahead(vertices, i, 2 * vertices_ahead));
        prefetch(later.begin());
        prefetch(
            later.begin() + (std::min)(later.size(), std::size_t(rows_ahead)));
        const vertex_range next
            = m_lists.neighbours(look_ahead(vertices, i, vertices_ahead));
        for (std::size_t j = 0;
             j < (std::min)(next.size(), std::size_t(rows_ahead));
             j += arcs_at_once)
            visit_at_once(next, j, fetch_neighbour);
    }

    /// Merges the neighbours' rows into `bits` until is_done(). Hubs come first
    /// in a list and have the fullest rows, so many stop early. Returns the
    /// rows read.
    template < class Rows, class RowOf, class IsDone >
    BOOST_GRAPH_KH_CORE_FLAT std::size_t unite(Rows rows, vertex_id v,
        const RowOf& below, bit_block* bits, const IsDone& is_done) const
    {
        const vertex_range list = m_lists.neighbours(v);
        for (std::size_t j = 0; j < list.size(); j += arcs_at_once)
        {
            if (j != 0 && is_done())
                return j;
            if (j + rows_ahead < list.size())
                visit_at_once(list, j + rows_ahead,
                    [&](vertex_id w) { rows.fetch(below(w)); });
            visit_at_once(
                list, j, [&](vertex_id w) { rows.merge(bits, below(w)); });
        }
        return list.size();
    }

    /// Adds the own bits of v. `bits` has a spare block after the slice, so
    /// no_bit can be set like any other, without a branch.
    void set_own_bits(vertex_id v, bit_block* bits) const
    {
        const std::uint32_t own = m_own[v];
        if (BOOST_LIKELY(own <= no_bit))
            return set_bit(bits, own);
        for (const std::uint16_t* bit = &m_own_lists[own]; *bit != no_bit;
             ++bit)
            set_bit(bits, *bit);
    }

    template < class Rows, class Lost >
    BOOST_GRAPH_KH_CORE_FLAT std::uint64_t update_first(Rows rows,
        vertex_range vertices, const vertex_bits& filled, const Lost& lost)
    {
        std::uint64_t reads = vertices.size();
        for (std::size_t i = 0; i < vertices.size(); ++i)
        {
            fetch_ahead(vertices, i, [](vertex_id) {});
            rows.fetch(row_1(rows, look_ahead(vertices, i, vertices_ahead)));
            const vertex_id v = vertices.begin()[i];
            bit_block bits[slice_blocks + 1] = {};
            if (m_graph.alive()[v])
            {
                set_own_bits(v, bits);
                // Few neighbours are sampled, and m_has_own fits the caches.
                for (vertex_range list = m_lists.neighbours(v); !list.empty();)
                {
                    vertex_id sampled[256 + 1];
                    const vertex_range part = first_of(list, 256);
                    for (vertex_id w : vertex_range(sampled,
                             keep_if(part, sampled,
                                 [this](std::size_t, vertex_id u)
                                 { return m_has_own.has(u); })))
                        set_own_bits(w, bits);
                    list = { part.end(), list.end() };
                }
                reads += m_lists.degree(v) / own_bits_per_row;
            }

            const degree_type now = rows.count(bits);
            if (filled.has(v))
            {
                const degree_type before = rows.count(row_1(rows, v));
                BOOST_ASSERT_MSG(now <= before, "a filled row only shrinks");
                if (now == before)
                    continue;
                lost(v, before - now);
            }
            m_has_row_1.set(v, now != 0);
            if (now != 0)
                rows.store(layer(rows, 1)(v), bits);
        }
        return reads;
    }

    const sketched_graph& m_graph;
    const compact_graph& m_lists;
    std::size_t m_first_bit;
    std::size_t m_bits;
    /// Each vertex's own bit, or no_bit, or else the place in m_own_lists of
    /// its members' bits, which end with no_bit.
    big_vector< std::uint32_t > m_own;
    big_vector< std::uint16_t > m_own_lists;
    vertex_bits m_has_own;
    /// Where few vertices are sampled, most rows 1 are empty. Those are not
    /// stored, and the empty row stands for them.
    vertex_bits m_has_row_1;
    raw_array< bit_block > m_rows;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
