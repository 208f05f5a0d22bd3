// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/kh_densest_subgraph.hpp>
#include <iostream>
#include <random>
#include <string>
#include <vector>

struct entry
{
    std::string name;
    bool in_group = false;
};

int main()
{
    // The authors of each paper.
    const std::vector< std::vector< int > > papers
        = { { 0, 1, 2, 3, 4 }, { 0, 1, 2, 3, 5 }, { 0, 2, 3, 4, 5 },
              { 1, 2, 4, 5 }, { 5, 6 }, { 6, 7 }, { 7, 8, 9 }, { 9, 10 } };
    const std::size_t authors = 11;

    boost::adjacency_list< boost::vecS, boost::vecS, boost::undirectedS, entry >
        g(authors + papers.size());
    for (std::size_t author = 0; author < authors; ++author)
        g[author].name = "author " + std::to_string(author);
    for (std::size_t i = 0; i < papers.size(); ++i)
    {
        const std::size_t paper = authors + i;
        g[paper].name = "paper " + std::to_string(i);
        for (int author : papers[i])
            add_edge(author, paper, g);
    }

    // Co-authors are two edges apart, by way of a paper that is in the group.
    std::mt19937 gen(1);
    const auto found = boost::graph::kh_densest_subgraph(
        g, 2, 0.0, 0.05, get(&entry::in_group, g), gen);

    std::cout << "density " << found.density << '\n';
    for (const auto v : boost::make_iterator_range(vertices(g)))
        if (g[v].in_group)
            std::cout << g[v].name << '\n';
}
