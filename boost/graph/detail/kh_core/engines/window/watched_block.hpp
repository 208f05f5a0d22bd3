// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_WATCHED_BLOCK_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_WATCHED_BLOCK_HPP

#include <boost/graph/detail/kh_core/engines/engine.hpp>
#include <boost/graph/detail/kh_core/graph/folded_graph.hpp>
#include <boost/graph/detail/kh_core/search/block_search.hpp>
#include <boost/graph/detail/kh_core/search/weigh_sources.hpp>
#include <algorithm>
#include <cstdint>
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

/// A thread's room for the changes that one round makes to a watched block.
struct wave_room
{
    /// Vertices, each with some bits.
    struct wave
    {
        raw_array< vertex_id > vertices;
        raw_array< bit_block > bits;
        std::size_t size = 0;
    };

    /// A wave through more of the graph costs as much as a new search.
    static std::size_t capacity(std::uint64_t n)
    {
        return static_cast< std::size_t >(n / 8 + 16);
    }

    static std::uint64_t bytes(std::uint64_t n)
    {
        return 2
            * bytes_of< decltype(wave::vertices), decltype(wave::bits) >(
                capacity(n))
            + bytes_of< decltype(place) >(n);
    }

    explicit wave_room(vertex_id n)
    : lost { raw_array< vertex_id >(capacity(n)),
          raw_array< bit_block >(capacity(n)) },
      suspects { raw_array< vertex_id >(capacity(n)),
          raw_array< bit_block >(capacity(n)) },
      place(n, no_vertex)
    {
    }

    /// The sources that have moved out of a radius.
    wave lost;
    /// Those that may have moved out of the next.
    wave suspects;
    /// Among the suspects.
    big_vector< vertex_id > place;
    cache_line_gap gap;
};

/// Follows the exact h-degrees of up to 512 sources through deletions.
///
/// For each radius under h, each vertex has a row of the sources within it. A
/// source that a row loses is suspect in the neighbours' rows of the next
/// radius, and is lost there too if no other neighbour has it.
class watched_block
{
public:
    /// With room to list its sources once more.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t hops)
    {
        return bytes_of< decltype(m_rows) >(
                   (std::min)(times(n, hops - 1), endless / sizeof(bit_block)))
            + sizeof(watched_block) + block_bits * sizeof(vertex_id);
    }

    /// The caller keeps `alive` up to date.
    watched_block(const folded_graph& g, const vertex_flags& alive,
        std::size_t hops, simd_level simd)
    : m_graph(g),
      m_alive(alive),
      m_hops(hops),
      m_simd(simd),
      m_rows(1 + (hops - 1) * g.size())
    {
    }

    /// `degree` gives those of the sources, if they are known.
    template < class Degree >
    void watch(vertex_range sources, block_search& search, worker& own,
        bool are_known, const Degree& degree)
    {
        std::fill(std::copy(sources.begin(), sources.end(), m_sources),
            m_sources + block_bits, no_vertex);
        fill_rows(search, own);
        if (!are_known)
            return count(search);
        for (std::size_t i = 0; i < sources.size(); ++i)
            m_weights[i]
                = static_cast< std::int32_t >(degree(m_sources[i]) + 1);
    }

    /// Calls due(source, degree) for those at or under the limit, and stops
    /// watching them. Returns the least degree of the others, if it is under
    /// `least`.
    template < class Due >
    degree_type take_due(degree_type limit, degree_type least, const Due& due)
    {
        for (std::size_t word = 0; word < block_words; ++word)
            for_each_bit(watched().word[word],
                [&](unsigned bit)
                {
                    const std::size_t i = 64 * word + bit;
                    const degree_type degree = m_graph.member_degree(
                        m_sources[i], degree_type(m_weights[i]));
                    if (degree > limit)
                    {
                        least = (std::min)(least, degree);
                        return;
                    }
                    clear_bit(&watched(), i);
                    due(std::exchange(m_sources[i], no_vertex), degree);
                });
        return least;
    }

    /// Takes in a round's deletions.
    void follow(vertex_range deleted, wave_room& room, block_search& search,
        worker& own)
    {
        bool fits = true;
        with_simd(m_simd,
            [&](auto simd)
            {
                if (simd.none(this->watched()))
                    return;
                for (vertex_id u : deleted)
                {
                    bit_block reaching = {};
                    for (vertex_id w : m_graph.graph.neighbours(u))
                        simd.merge(reaching, this->rows(m_hops - 1)[w]);
                    this->lose(simd, reaching, u);
                }
                room.lost.size = 0;
                for (std::size_t radius = 1; radius < m_hops && fits; ++radius)
                {
                    fits = this->find_suspects(simd, deleted, radius, room);
                    this->try_suspects(simd, radius, room);
                }
            });
        own.charge(block_search::ticks_per_arc * std::exchange(m_arcs, 0));
        if (fits)
            return;
        fill_rows(search, own);
        count(search);
    }

private:
    /// Stored with the rows, which are aligned.
    bit_block& watched() const { return *m_rows.data(); }

    bit_block* rows(std::size_t radius) const
    {
        return m_rows.data() + 1 + (radius - 1) * m_graph.size();
    }

    void fill_rows(block_search& search, worker& own)
    {
        watched() = bit_block();
        for (std::size_t i = 0; i < block_bits; ++i)
            if (m_sources[i] != no_vertex)
                set_bit(&watched(), i);
        search.keep_to(m_alive);
        search.run({ m_sources, m_sources + block_bits }, 0);
        for (std::size_t radius = 1; radius < m_hops; ++radius)
        {
            search.step();
            std::copy_n(&search.at(0), m_graph.size(), rows(radius));
        }
        own.charge(block_search::ticks_per_arc * m_hops * m_graph.size());
    }

    /// Goes on from fill_rows().
    void count(block_search& search)
    {
        search.step();
        weigh_sources(search, m_graph.weight, m_simd, m_weights);
    }

    /// Takes v out of the balls of those sources.
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT void lose(
        Simd simd, const bit_block& sources, vertex_id v)
    {
        for (std::size_t i = 0; i < block_words; ++i)
            if (const std::uint64_t word = sources.word[i] & watched().word[i])
                simd.subtract_where(m_weights + 64 * i, word,
                    static_cast< std::int32_t >(m_graph.weight[v]));
    }

    /// From the losses at `radius`. False if there is no room for all.
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT bool find_suspects(
        Simd simd, vertex_range deleted, std::size_t radius, wave_room& room)
    {
        bool fits = true;
        for (vertex_id u : deleted)
        {
            bit_block lost = {};
            simd.merge_common(lost, rows(radius)[u], watched());
            rows(radius)[u] = bit_block();
            fits = fits
                && (simd.none(lost) || send(simd, u, lost, radius, room));
        }
        for (std::size_t i = 0; i < room.lost.size && fits; ++i)
            fits = send(simd, room.lost.vertices.data()[i],
                room.lost.bits.data()[i], radius, room);
        return fits;
    }

    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT bool send(Simd simd, vertex_id from,
        const bit_block& lost, std::size_t radius, wave_room& room)
    {
        const bit_block* const row = rows(radius);
        wave_room::wave& suspects = room.suspects;
        m_arcs += m_graph.graph.degree(from);
        for (vertex_id v : m_graph.graph.neighbours(from))
        {
            bit_block suspect;
            simd.copy(suspect, lost);
            simd.drop(suspect, row[v]);
            if (simd.none(suspect) || !m_alive[v])
                continue;
            if (room.place[v] != no_vertex)
                simd.merge(suspect, suspects.bits.data()[room.place[v]]);
            else if (suspects.size < wave_room::capacity(m_graph.size()))
                room.place[v] = static_cast< vertex_id >(suspects.size++);
            else
                return false;
            suspects.vertices.data()[room.place[v]] = v;
            simd.copy(suspects.bits.data()[room.place[v]], suspect);
        }
        return true;
    }

    /// Turns the suspects into the losses at `radius` + 1.
    template < class Simd >
    BOOST_GRAPH_KH_CORE_FLAT void try_suspects(
        Simd simd, std::size_t radius, wave_room& room)
    {
        const bit_block* const row = rows(radius);
        room.lost.size = 0;
        for (std::size_t i = 0; i < room.suspects.size; ++i)
        {
            const vertex_id v = room.suspects.vertices.data()[i];
            room.place[v] = no_vertex;
            bit_block lost;
            simd.copy(lost, room.suspects.bits.data()[i]);
            const vertex_range around = m_graph.graph.neighbours(v);
            const vertex_id* w = around.begin();
            for (; w != around.end() && !simd.none(lost); ++w)
                simd.drop(lost, row[*w]);
            m_arcs += static_cast< std::size_t >(w - around.begin());
            if (simd.none(lost))
                continue;
            if (radius + 1 == m_hops)
                lose(simd, lost, v);
            else
            {
                simd.drop(rows(radius + 1)[v], lost);
                room.lost.vertices.data()[room.lost.size] = v;
                simd.copy(room.lost.bits.data()[room.lost.size++], lost);
            }
        }
        room.suspects.size = 0;
    }

    const folded_graph& m_graph;
    const vertex_flags& m_alive;
    std::size_t m_hops;
    simd_level m_simd;
    raw_array< bit_block > m_rows;
    /// no_vertex where none is watched.
    vertex_id m_sources[block_bits] = {};
    /// Of their balls.
    std::int32_t m_weights[block_bits] = {};
    /// Those that the running wave has read.
    std::uint64_t m_arcs = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
