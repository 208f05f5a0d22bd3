// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_MAILBOXES_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_MAILBOXES_HPP

// Writes at scattered places of one array, on several threads and without
// locks. The array is divided among 16 owners. The calling thread sorts the
// writes into their mailboxes, and when one is full the threads empty them all.
// Each owner gets its letters in order, so the result is that of one thread.

#include <boost/graph/detail/kh_core/graph/compact_graph.hpp>
#include <boost/graph/detail/kh_core/machine/executor.hpp>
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

constexpr std::size_t mail_owners = 16;

struct letter
{
    std::uint32_t key;
    vertex_id vertex;
};

using letter_range = iterator_range< const letter* >;

/// write(send) calls send(owner, letter) about `expected` times, and
/// deliver(letters, worker) gets those of one owner. The two never run at
/// once, and both charge for their own work.
template < class Write, class Deliver >
void send_letters(std::size_t expected, const executor& on, const Write& write,
    const Deliver& deliver)
{
    // At this size all the mailboxes fit a second-level cache, and their ends
    // are in different cache sets.
    const std::size_t most_letters = 2040;
    const std::size_t capacity
        = (std::min)(most_letters, expected / mail_owners + 1);
    const executor postmen = on.at_most(expected / least_steps_per_task);

    std::vector< letter > boxes(mail_owners * capacity);
    std::size_t filled[mail_owners] = {};
    const auto empty_all = [&]
    {
        postmen.for_each(mail_owners,
            [&](std::size_t owner, worker& own)
            {
                const letter* const first = boxes.data() + owner * capacity;
                deliver(letter_range(first, first + filled[owner]), own);
            });
        std::fill_n(filled, mail_owners, 0);
    };
    write(
        [&](std::size_t owner, letter sent)
        {
            boxes[owner * capacity + filled[owner]] = sent;
            if (BOOST_UNLIKELY(++filled[owner] == capacity))
                empty_all();
        });
    empty_all();
}

} // namespace kh_core
} // namespace detail
} // namespace graph
} // namespace boost

#endif
