// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// Any random generator gives uniform keys.

#define BOOST_TEST_MODULE generators
#include "fixtures/graphs.hpp"
#include <boost/graph/approximate_kh_core_decomposition.hpp>
#include <boost/graph/kh_densest_subgraph.hpp>
#include <boost/mpl/list.hpp>
#include <boost/random/additive_combine.hpp>
#include <boost/random/inversive_congruential.hpp>
#include <boost/random/lagged_fibonacci.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/ranlux.hpp>
#include <boost/random/shuffle_order.hpp>
#include <boost/random/taus88.hpp>
#include <boost/test/unit_test.hpp>
#include <random>

using namespace boost::graph;
using namespace fixtures;
namespace br = boost::random;

namespace
{

/// Keeping its fifth value would favour zero bits.
struct five_values
{
    std::minstd_rand source;
    static constexpr int(min)() { return -2; }
    static constexpr int(max)() { return 2; }
    int operator()() { return int(source() / 7 % 5) - 2; }
};

/// One of each family, range and result type.
using generators = boost::mpl::list< five_values, std::minstd_rand,
    std::mt19937_64, std::ranlux24, std::ranlux48_base, std::knuth_b,
    br::mt11213b, br::rand48, br::ecuyer1988, br::kreutzer1986, br::taus88,
    br::hellekalek1995, br::ranlux64_3, br::lagged_fibonacci607, br::ranlux3_01,
    br::ranlux64_4_01 >;

} // namespace

BOOST_AUTO_TEST_CASE_TEMPLATE(keys_are_uniform, Generator, generators)
{
    Generator gen;
    const auto keys = detail::kh_core::make_key_source(gen)(4000);
    // Each pair of neighbouring bits, to within 5.5 standard deviations.
    for (unsigned shift = 0; shift < 31; ++shift)
    {
        numbers times(4);
        for (std::uint32_t key : keys)
            ++times[key >> shift & 3];
        for (std::size_t count : times)
            BOOST_TEST((count > 850 && count < 1150), "bit " << shift);
    }
}

BOOST_AUTO_TEST_CASE(a_temporary_generator_acts_as_a_named_one)
{
    const plain_graph g = star(700);
    const kh_core_options sampling { 1, 1 << 30, kh_core_method::sample_sets };
    std::mt19937 named(5);
    numbers expected(700), core(700);
    approximate_kh_core_decomposition(
        g, 2, 0.5, 0.9, expected.data(), named, sampling);
    BOOST_TEST((named != std::mt19937(5)));
    approximate_kh_core_decomposition(g, 2, 0.5, 0.9, core.data(),
        std::mt19937(5), sampling, default_kh_core_visitor(),
        get(boost::vertex_index, g));
    BOOST_TEST(core == expected);
    BOOST_TEST(kh_densest_subgraph(g, 2, 0.5, 0.9, core.data(), std::mt19937(5))
                   .vertices
        == 700u);
}
