// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#define BOOST_TEST_MODULE agreement
#include <boost/graph/detail/kh_core/peel/decompose.hpp>
#include <boost/test/unit_test.hpp>
#include <stdexcept>

using namespace boost::graph::detail::kh_core;

BOOST_AUTO_TEST_CASE(a_process_with_another_graph_is_noticed)
{
    // The second process sends whatever the first sent the first time.
    struct echo : process_group
    {
        mutable std::vector< std::uint32_t > first;

        std::size_t size() const override { return 2; }

        void join(message& list) const override
        {
            if (first.empty())
                first = list;
            list.insert(list.end(), first.begin(), first.end());
        }
    } pair;
    // The edge from 0 to v, on three vertices.
    const auto edge_to = [](vertex_id v) {
        return compact_graph { { 0, 1, v == 1 ? 2u : 1u, 2 }, { v, 0 } };
    };
    request asked;
    asked.on = executor(1, nullptr, pair);
    require_agreement(edge_to(1), asked);
    BOOST_CHECK_NO_THROW(require_agreement(edge_to(1), asked));
    BOOST_CHECK_THROW(
        require_agreement(edge_to(2), asked), std::invalid_argument);
    asked.options.estimate_pairs = true;
    BOOST_CHECK_THROW(
        require_agreement(edge_to(1), asked), std::invalid_argument);
    asked.options.estimate_pairs = false;
    asked.core = 1;
    BOOST_CHECK_THROW(
        require_agreement(edge_to(1), asked), std::invalid_argument);
    asked.core = 0;
    asked.epsilon = 0.25;
    BOOST_CHECK_THROW(
        require_agreement(edge_to(1), asked), std::invalid_argument);
}
