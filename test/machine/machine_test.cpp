// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Threads and large arrays.

#define BOOST_TEST_MODULE machine
#include "fixtures/peels.hpp"
#include <boost/graph/detail/kh_core/machine/big_vector.hpp>
#include <stdexcept>

using namespace fixtures;

BOOST_AUTO_TEST_CASE(the_pool_runs_each_task_once_and_passes_errors_on)
{
    worker_pool pool(4);
    for (std::size_t tasks = 0; tasks < 200; ++tasks)
    {
        numbers runs(tasks);
        pool.for_each(
            tasks, [&](std::size_t task, std::size_t) { ++runs[task]; });
        BOOST_TEST(runs == numbers(tasks, 1));
        BOOST_CHECK_THROW(pool.for_each(tasks + 1,
                              [&](std::size_t task, std::size_t)
                              {
                                  if (task == tasks / 2)
                                      throw std::range_error("task");
                              }),
            std::range_error);
    }
}

BOOST_AUTO_TEST_CASE(big_vectors_are_aligned_at_every_size)
{
    for (std::size_t count : { 1, 1000, 20000, 40000 })
    {
        big_vector< bit_block > blocks(count);
        set_bit(blocks.data(), count * block_bits - 1);
        BOOST_TEST(
            reinterpret_cast< std::uintptr_t >(blocks.data()) % 64 == 0u);
        BOOST_TEST(blocks.back().word[7] == std::uint64_t(1) << 63);
    }
}
