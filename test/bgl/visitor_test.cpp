// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

// The events that the visitor of a decomposition gets.

#define BOOST_TEST_MODULE visitor
#include "fixtures/entry_points.hpp"
#include <boost/core/noncopyable.hpp>
#include <functional>
#include <thread>

using namespace boost::graph;
using namespace fixtures;
using namespace fixtures::entries;

namespace
{

/// Writes "[k" at a start, " u:k" at a deletion and " k]" at a finish. It
/// cannot be copied, so it also shows that std::ref makes no copy.
struct event_log : boost::noncopyable
{
    std::string text;
    std::size_t events_before_cancel = unwritten;
    std::thread::id caller = std::this_thread::get_id();

    struct cancelled
    {
    };

    void start_core(std::size_t k, const plain_graph&)
    {
        add("[" + std::to_string(k));
    }

    void delete_vertex(std::size_t u, std::size_t k, const plain_graph&)
    {
        add(" " + std::to_string(u) + ":" + std::to_string(k));
    }

    void finish_core(std::size_t k, const plain_graph&)
    {
        add(" " + std::to_string(k) + "]");
    }

    void add(const std::string& event)
    {
        if (events_before_cancel-- == 0)
            throw cancelled();
        text += std::this_thread::get_id() == caller ? event : "wrong thread";
    }
};

template < class Entry > std::string events(const plain_graph& g, int h)
{
    numbers core(num_vertices(g));
    event_log log;
    Entry::run(g, h, core.data(), std::ref(log));
    return log.text;
}

} // namespace

BOOST_AUTO_TEST_CASE_TEMPLATE(event_order, Entry, entry_points)
{
    BOOST_TEST(events< Entry >(kite(), 1)
        == "[0 5:0 0][1 4:1 3:1 1][2 0:2 1:2 2:2 2]");
    BOOST_TEST(events< Entry >(kite(), 2)
        == "[0 5:0 0][2 4:2 2][3 0:3 1:3 2:3 3:3 3]");
    BOOST_TEST(events< Entry >(plain_graph(), 2) == "");
}

BOOST_AUTO_TEST_CASE(events_equal_the_reference_on_any_threads)
{
    const plain_graph g = make_graph(150, random_edges(150, 330, 4));
    numbers core(150);
    for (int h : { 1, 2, 3 })
    {
        const std::string expected = events< reference >(g, h);
        for (std::size_t threads : { 1, 3 })
        {
            event_log log;
            kh_core_decomposition(
                g, h, core.data(), with_threads(threads), std::ref(log));
            BOOST_TEST(log.text == expected);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_long_round_is_one_core)
{
    const std::string text = events< exact >(star(5000), 2);
    BOOST_TEST(std::count(text.begin(), text.end(), '[') == 1);
    BOOST_TEST(std::count(text.begin(), text.end(), ':') == 5000);
}

struct read_back : default_kh_core_visitor
{
    const numbers* core = nullptr;
    numbers* seen = nullptr;

    void delete_vertex(std::size_t u, std::size_t, const plain_graph&) const
    {
        seen->push_back((*core)[u]);
    }
};

BOOST_AUTO_TEST_CASE_TEMPLATE(
    the_map_is_written_before_the_event, Entry, entry_points)
{
    numbers core(6, unwritten);
    numbers seen;
    read_back visitor;
    visitor.core = &core;
    visitor.seen = &seen;
    Entry::run(kite(), 1, core.data(), visitor);
    BOOST_TEST(seen == numbers({ 0, 1, 1, 2, 2, 2 }), per_element());
}

template < class Event > struct collect
{
    using event_filter = Event;
    numbers* values;

    void operator()(std::size_t value, const plain_graph&) const
    {
        values->push_back(value);
    }
};

BOOST_AUTO_TEST_CASE(event_visitor_lists)
{
    numbers core(6), started, finished, time(6);
    std::size_t clock = 0;
    exact::run(kite(), 2, core.data(),
        make_kh_core_visitor(
            std::make_pair(collect< on_start_core > { &started },
                std::make_pair(
                    boost::stamp_times(time.data(), clock, on_delete_vertex()),
                    collect< on_finish_core > { &finished }))));
    BOOST_TEST(started == numbers({ 0, 2, 3 }), per_element());
    BOOST_TEST(finished == started, per_element());
    BOOST_TEST(time == numbers({ 3, 4, 5, 6, 2, 1 }), per_element());
}

BOOST_AUTO_TEST_CASE(throwing_from_any_event_cancels)
{
    const plain_graph g = make_graph(60, random_edges(60, 100, 5));
    const std::string whole = events< exact >(g, 2);
    const auto total
        = std::size_t(60 + 2 * std::count(whole.begin(), whole.end(), '['));
    for (std::size_t allowed = 0; allowed < total; ++allowed)
    {
        numbers core(60);
        event_log log;
        log.events_before_cancel = allowed;
        BOOST_CHECK_THROW(kh_core_decomposition(g, 2, core.data(),
                              with_threads(2), std::ref(log)),
            event_log::cancelled);
        BOOST_TEST(log.text.size() < whole.size());
        BOOST_TEST(log.text == whole.substr(0, log.text.size()));
    }
}
