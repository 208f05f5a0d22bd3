// Copyright 2026 The kh_core authors.
// Distributed under the Boost Software License, Version 1.0. See LICENSE.

#ifndef BOOST_GRAPH_DETAIL_KH_CORE_CONFIG_HPP
#define BOOST_GRAPH_DETAIL_KH_CORE_CONFIG_HPP

// BOOST_GRAPH_KH_CORE_DECL marks the functions that lead from the generic shell
// to the engines. Each is declared in a .hpp file and defined in an .ipp file,
// which only <boost/graph/kh_core_src.hpp> includes under separate compilation.

#include <boost/config.hpp>

#ifndef BOOST_GRAPH_KH_CORE_SEPARATE_COMPILATION
#define BOOST_GRAPH_KH_CORE_DECL inline
#elif defined(_GLIBCXX_DEBUG)
// Vectors have another layout in this mode, so a mix must fail to link.
#define BOOST_GRAPH_KH_CORE_DECL __attribute__((abi_tag("glibcxx_debug")))
#else
#define BOOST_GRAPH_KH_CORE_DECL
#endif

#endif
