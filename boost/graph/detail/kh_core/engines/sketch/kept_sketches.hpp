// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_KEPT_SKETCHES_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_KEPT_SKETCHES_HPP

// Sketches that are kept from round to round.
//
// "Row r" of a vertex is the sketch of its ball of radius r. Rows 1 to h - 1
// are stored. Row h is not: each awake vertex has a lower bound on its bits,
// and is counted when that bound is low enough to matter.
//
// A row is "filled" only once an awake vertex depends on it. Invariant, when a
// round starts counting: every filled row is the sketch of its ball, and no
// bound is above the bits of its row h.
//
// To keep that, a round goes through the radii from 1 up. It makes a row anew
// if a neighbour's row below it has shrunk. What the rows h - 1 lose comes off
// the neighbours' bounds. A new rate of sampling starts all over.
//
// Processes share out the blocks of bits, and threads the vertices.

#include <boost/assert.hpp>
#include <boost/graph/detail/kh_core/engines/sketch/sketch_slice.hpp>
#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/graph/vertex_bits.hpp>
#include <boost/graph/detail/kh_core/machine/bit_block.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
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

/// Marks on vertices, for work that spreads one hop at a time: the visits of
/// one sweep() mark the vertices for the next. Each thread marks in bits of its
/// own, so none waits for another's cache.
class vertex_marks
{
public:
    static constexpr std::size_t longest_run = 2 * block_bits;

    static std::uint64_t bytes(std::uint64_t n, std::uint64_t workers)
    {
        return 2 * workers * vertex_bits::bytes(n);
    }

    vertex_marks(vertex_id n, const executor& on)
    : m_on(on),
      m_marks(on.workers(), vertex_bits(n)),
      m_swept(m_marks)
    {
    }

    void mark(vertex_range vertices, const worker& own)
    {
        m_marks[own.index()].add(vertices);
    }

    /// Goes through all vertices, 64 to a word, and clears their marks.
    /// select(word, marks) returns those of the word to visit, and
    /// visit(vertices, worker) gets them in rising runs.
    template < class Select, class Visit >
    void sweep(const Select& select, const Visit& visit)
    {
        m_marks.swap(m_swept);
        const std::size_t words = m_swept.front().words().size();
        const std::size_t lines = words / block_words;
        m_on.caller().charge(ticks_per_word * words);
        // Hubs come first, so a task takes lines from all over the graph.
        const std::size_t tasks = (std::min)(lines, m_on.even_pieces());
        m_on.for_each(tasks,
            [&](std::size_t task, worker& own)
            {
                vertex_id run[longest_run];
                vertex_id* end = run;
                for (std::size_t line = task; line < lines; line += tasks)
                {
                    for (std::size_t word = line * block_words;
                         word < (line + 1) * block_words; ++word)
                        for_each_bit(select(word, take(word)),
                            [&](unsigned bit) {
                                *end++
                                    = static_cast< vertex_id >(64 * word + bit);
                            });
                    if (end >= run + block_bits || line + tasks >= lines)
                        visit(vertex_range(run, std::exchange(end, run)), own);
                }
            });
    }

private:
    static constexpr ticks ticks_per_word = 2;

    std::uint64_t take(std::size_t word)
    {
        std::uint64_t marks = 0;
        for (vertex_bits& bits : m_swept)
            if (bits.word(word) != 0)
                marks |= std::exchange(bits.word(word), 0);
        return marks;
    }

    executor m_on;
    std::vector< vertex_bits > m_marks;
    std::vector< vertex_bits > m_swept;
};

class kept_sketches final : public sketch_store
{
public:
    /// The memory of one process. The graph has n classes, with that many
    /// vertices in all.
    static std::uint64_t bytes(std::uint64_t n, std::uint64_t vertices,
        std::uint64_t hops, std::size_t width, std::uint64_t workers,
        std::uint64_t processes)
    {
        const std::uint64_t most_bits
            = (width / block_bits + processes - 1) / processes * block_bits;
        std::uint64_t rows = 0, slices = 0;
        for (auto left = std::size_t(most_bits); left != 0; ++slices)
        {
            const std::size_t bits = (std::min)(left, slice_bits);
            rows = (std::min)(
                rows + sketch_slice::bytes(n, hops, bits), endless);
            left -= bits;
        }
        return rows + sketch_slice::own_lists_bytes(vertices, slices)
            + times(2 * hops, vertex_bits::bytes(n))
            + vertex_marks::bytes(n, workers) + bytes_of< decltype(m_bound) >(n)
            + workers * bytes_of< loss_array >(n);
    }

    kept_sketches(
        const sketched_graph& g, std::size_t width, const executor& on)
    : m_graph(g),
      m_lists(g.lists()),
      m_on(on),
      m_marks(m_lists.size(), on),
      m_awake(m_lists.size()),
      m_due(m_awake),
      m_filled(g.hops - 1, m_awake),
      m_to_fill(m_filled),
      m_bound(m_lists.size()),
      m_losses(on)
    {
        on.split(width / block_bits,
            [&](std::size_t first, std::size_t last)
            {
                for (std::size_t bit = first * block_bits;
                     bit < last * block_bits; bit += m_slices.back().bits())
                    m_slices.emplace_back(g, bit,
                        (std::min)(last * block_bits - bit, slice_bits));
            });
    }

    void count(const sketch_scale& scale, const sketch_changes& changes,
        degree_type most, std::vector< vertex_id >& listed,
        std::vector< degree_type >& bits) override
    {
        if (changes.new_scale)
            forget_rows();
        wake(changes);
        const std::size_t pieces = scale.width() / block_bits;
        m_on.split(pieces,
            [&](std::size_t first, std::size_t last)
            {
                for (sketch_slice& slice : m_slices)
                {
                    if (changes.new_scale)
                        slice.take_sample(scale, m_on);
                    update(slice, range_of(changes.deleted));
                }
                // The sum of the processes' bounds is at most `most` only if
                // some bound is at most that process's part of `most`.
                mark_due(static_cast< degree_type >(
                    std::uint64_t(most) * (last - first) / pieces));
            });

        m_on.unite(m_due.words());
        listed.clear();
        m_due.for_each([&listed](vertex_id v) { listed.push_back(v); });
        m_due.clear();
        const std::size_t margin
            = (scale.width() - most) * margin_percent / 100;
        m_on.split(pieces,
            [&](std::size_t, std::size_t) {
                count_due(listed, static_cast< degree_type >(most + 1 + margin),
                    bits);
            });
        m_on.add_up(bits);
    }

private:
    /// The work for a row that is read, and for a step that stays in the
    /// caches: a fit to timings.
    static constexpr ticks ticks_per_row = 8;
    static constexpr ticks ticks_per_step = 2;
    /// A count may stop at this percentage of the way from the limit's bits to
    /// a full sketch. That is up to 1.3 times faster than going on.
    static constexpr std::size_t margin_percent = 12;
    /// A loss of this much or more is taken to be total.
    static constexpr degree_type most_loss = 0xffff;

    /// What each vertex's neighbours have lost from their rows h - 1.
    using loss_array = big_vector< std::uint16_t >;

    /// Scales the work on a slice of that many bits to its part of a whole
    /// slice. The choice of engines then hardly depends on the number of
    /// processes.
    static ticks for_bits(std::size_t bits, ticks work)
    {
        return work * bits / slice_bits;
    }

    void forget_rows()
    {
        for (std::size_t i = 0; i < m_filled.size(); ++i)
        {
            m_filled[i].clear();
            m_to_fill[i].clear();
        }
    }

    /// Lists in m_to_fill the rows that the newly awake vertices depend on:
    /// rows h - 1 of their neighbours, rows h - 2 of those neighbours'
    /// neighbours, and so on. After a change of rate, all awake vertices count
    /// as new.
    void wake(const sketch_changes& changes)
    {
        for (vertex_id v : changes.deleted)
            m_awake.set(v, false);
        m_awake.add(range_of(changes.woken));
        m_marks.mark(range_of(changes.woken), m_on.caller());
        m_marks.sweep([&](std::size_t word, std::uint64_t woken)
            { return changes.new_scale ? m_awake.word(word) : woken; },
            [&](vertex_range run, worker& own)
            {
                for (vertex_id v : run)
                    m_bound[v] = 0;
                mark_neighbours(run, slice_bits, own);
            });
        for (std::size_t radius = m_graph.hops - 1; radius > 0; --radius)
            m_marks.sweep(
                [&](std::size_t word, std::uint64_t marks)
                {
                    std::uint64_t& filled = m_filled[radius - 1].word(word);
                    std::uint64_t& to_fill = m_to_fill[radius - 1].word(word);
                    filled |= to_fill;
                    to_fill = marks & ~filled;
                    return radius == 1 ? 0 : to_fill;
                },
                [&](vertex_range run, worker& own)
                { mark_neighbours(run, slice_bits, own); });
    }

    void mark_neighbours(vertex_range run, std::size_t bits, worker& own)
    {
        ticks work = 0;
        for (std::size_t i = 0; i < run.size(); ++i)
        {
            prefetch_list(m_lists, run, i);
            const vertex_id v = run.begin()[i];
            m_marks.mark(m_lists.neighbours(v), own);
            work += for_bits(bits, ticks_per_step * m_lists.degree(v));
        }
        own.charge(work);
    }

    /// Brings one slice up to date, from radius 1 up. The marks name the
    /// vertices whose row of the next radius may change.
    void update(sketch_slice& slice, vertex_range deleted)
    {
        for (vertex_id v : deleted)
            if (slice.drop_own_bits(v))
                m_marks.mark(m_lists.neighbours(v), m_on.caller());
        for (std::size_t radius = 1; radius < m_graph.hops; ++radius)
        {
            const vertex_bits& filled = m_filled[radius - 1];
            const vertex_bits& to_fill = m_to_fill[radius - 1];
            m_marks.mark(deleted, m_on.caller());
            m_marks.sweep(
                [&](std::size_t word, std::uint64_t marks)
                {
                    return ((marks & filled.word(word)) | to_fill.word(word))
                        & slice.occupied(radius, word);
                },
                [&](vertex_range run, worker& own)
                { update(slice, radius, run, own); });
        }
    }

    void update(
        sketch_slice& slice, std::size_t radius, vertex_range run, worker& own)
    {
        vertex_id shrunk[vertex_marks::longest_run];
        degree_type lost[vertex_marks::longest_run];
        std::size_t count = 0;
        with_rows(slice.bits(), own.simd(),
            [&](auto rows) BOOST_GRAPH_KH_CORE_FLAT
            {
                const std::uint64_t reads
                    = slice.update(rows, radius, run, m_filled[radius - 1],
                        [&](vertex_id v, degree_type bits)
                        {
                            shrunk[count] = v;
                            lost[count++] = bits;
                        });
                own.charge(for_bits(slice.bits(), ticks_per_row) * reads);
            });
        if (radius + 1 < m_graph.hops)
            mark_neighbours({ shrunk, shrunk + count }, slice.bits(), own);
        else
            subtract_from_neighbours(
                { shrunk, shrunk + count }, lost, slice.bits(), own);
    }

    void subtract_from_neighbours(vertex_range shrunk, const degree_type* lost,
        std::size_t bits, worker& own)
    {
        std::uint16_t* const loss = m_losses.get(own, m_lists.size()).data();
        ticks work = 0;
        for (std::size_t i = 0; i < shrunk.size(); ++i)
        {
            visit_at_once(m_lists.neighbours(
                              look_ahead(shrunk, i, prefetch_distance / 4)),
                0, [loss](vertex_id soon) { prefetch(loss + soon); });
            const vertex_id v = shrunk.begin()[i];
            for (vertex_id u : m_lists.neighbours(v))
                loss[u] = static_cast< std::uint16_t >(
                    (std::min)(loss[u] + lost[i], degree_type(most_loss)));
            work += for_bits(bits, ticks_per_step * m_lists.degree(v));
        }
        own.charge(work);
    }

    /// Takes the losses off the bounds, and adds to m_due the vertices whose
    /// bound is then at most `most`.
    void mark_due(degree_type most)
    {
        m_marks.sweep([&](std::size_t word, std::uint64_t)
            { return m_slices.empty() ? 0 : m_awake.word(word); },
            [&](vertex_range run, worker& own)
            {
                m_losses.for_each(
                    [&](loss_array& losses)
                    {
                        for (vertex_id v : run)
                        {
                            const degree_type loss
                                = std::exchange(losses[v], 0);
                            m_bound[v] -= loss == most_loss
                                ? m_bound[v]
                                : (std::min)(m_bound[v], loss);
                        }
                    });
                for (vertex_id v : run)
                    m_due.word(v / 64) |= std::uint64_t(m_bound[v] <= most)
                        << v % 64;
                own.charge(ticks_per_step * run.size());
            });
    }

    void count_due(const std::vector< vertex_id >& due, degree_type enough,
        std::vector< degree_type >& bits)
    {
        bits.assign(due.size(), 0);
        m_on.for_each_run(due.size(), least_steps_per_task / arcs_at_once,
            [&](std::size_t first, std::size_t last, worker& own)
            {
                for (const sketch_slice& slice : m_slices)
                    with_rows(slice.bits(), own.simd(),
                        [&](auto rows) BOOST_GRAPH_KH_CORE_FLAT
                        {
                            own.charge(for_bits(slice.bits(), ticks_per_row)
                                * slice.count(rows,
                                    { due.data() + first, due.data() + last },
                                    enough, bits.data() + first));
                        });
                for (std::size_t i = first; i < last; ++i)
                {
                    BOOST_ASSERT_MSG(
                        bits[i] >= (std::min)(m_bound[due[i]], enough),
                        "a bound is never above the bits of its sketch");
                    m_bound[due[i]] = bits[i];
                }
            });
    }

    const sketched_graph& m_graph;
    const compact_graph& m_lists;
    executor m_on;
    std::vector< sketch_slice > m_slices;
    vertex_marks m_marks;
    vertex_bits m_awake;
    vertex_bits m_due;
    /// For each radius: the rows that earlier rounds have filled, and those
    /// that this round must fill.
    std::vector< vertex_bits > m_filled;
    std::vector< vertex_bits > m_to_fill;
    /// For each awake vertex, a lower bound on the bits of its row h in this
    /// process's slices.
    big_vector< degree_type > m_bound;
    per_worker< loss_array > m_losses;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
