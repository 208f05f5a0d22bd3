# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)

file(GLOB suites CONFIGURE_DEPENDS *_test.cpp)
foreach(source IN LISTS suites)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE
    kh_core::kh_core Boost::unit_test_framework)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "KH_CORE_DATA_DIR=${KH_CORE_DATA_DIR}")
endforeach()
