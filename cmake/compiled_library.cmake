# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# kh_core::compiled: the engines, built once. A subproject builds them only for
# a target that links them.

add_library(kh_core_compiled STATIC libs/graph/src/kh_core.cpp)
add_library(kh_core::compiled ALIAS kh_core_compiled)
target_link_libraries(kh_core_compiled PUBLIC kh_core)
target_compile_definitions(kh_core_compiled PUBLIC
  BOOST_GRAPH_KH_CORE_SEPARATE_COMPILATION)
set_target_properties(kh_core_compiled PROPERTIES
  EXPORT_NAME compiled OUTPUT_NAME kh_core POSITION_INDEPENDENT_CODE ON)
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(kh_core_compiled PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

# Optimised in every configuration, unless it is the thing being checked.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC
    AND NOT KH_CORE_COVERAGE AND NOT KH_CORE_SANITIZE)
  target_compile_options(kh_core_compiled PRIVATE -O3)
endif()
