// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_VERTEX_MARKS_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_VERTEX_MARKS_HPP

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/simd.hpp>
#include <boost/graph/detail/kh_core/machine/worker_pool.hpp>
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

/// A bit for each vertex, in whole cache lines.
class vertex_bits
{
public:
    explicit vertex_bits(vertex_id n) : m_words(blocks_for(n) * block_words) { }

    std::size_t words() const { return m_words.size(); }
    std::uint64_t& word(std::size_t i) { return m_words[i]; }
    std::uint64_t word(std::size_t i) const { return m_words[i]; }

    bool has(vertex_id v) const { return (m_words[v / 64] >> v % 64 & 1) != 0; }

    void add(vertex_range vertices)
    {
        std::uint64_t* const words = m_words.data();
        for (vertex_id v : vertices)
            words[v / 64] |= std::uint64_t(1) << v % 64;
    }

    void set(vertex_id v, bool value)
    {
        m_words[v / 64] ^= std::uint64_t(value != has(v)) << v % 64;
    }

    void clear() { std::fill(m_words.begin(), m_words.end(), 0); }

private:
    big_vector< std::uint64_t > m_words;
};

/// A wave over a graph: the visits of one sweep mark the vertices for the next.
/// Each thread marks in bits of its own, so none waits for another's cache.
class vertex_marks
{
public:
    static constexpr std::size_t longest_run = 2 * block_bits;

    vertex_marks(vertex_id n, worker_pool& pool)
    : m_pool(pool),
      m_marks(pool.size(), vertex_bits(n)),
      m_swept(m_marks)
    {
    }

    void mark(vertex_range vertices, std::size_t worker = 0)
    {
        m_marks[worker].add(vertices);
    }

    /// Takes the marks, 64 at a time. select(word, marks) returns those of
    /// the word's vertices to visit, and visit(vertices, worker) gets them in
    /// rising runs.
    template < class Select, class Visit >
    void sweep(const Select& select, const Visit& visit)
    {
        m_marks.swap(m_swept);
        m_words_swept += m_swept[0].words();
        const std::size_t lines = m_swept[0].words() / block_words;
        // Hubs come first, so a task takes lines from all over the graph.
        const std::size_t tasks
            = m_pool.size() == 1 ? 1 : (std::min)(lines, m_pool.even_tasks());
        m_pool.for_each(tasks,
            [&](std::size_t task, std::size_t worker)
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
                        visit(
                            vertex_range(run, std::exchange(end, run)), worker);
                }
            });
    }

    std::uint64_t words_swept() const { return m_words_swept; }

private:
    std::uint64_t take(std::size_t word)
    {
        std::uint64_t marks = 0;
        for (vertex_bits& bits : m_swept)
            if (bits.word(word) != 0)
                marks |= std::exchange(bits.word(word), 0);
        return marks;
    }

    worker_pool& m_pool;
    std::vector< vertex_bits > m_marks;
    std::vector< vertex_bits > m_swept;
    std::uint64_t m_words_swept = 0;
};

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
