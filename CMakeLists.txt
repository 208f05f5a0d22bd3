# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

cmake_minimum_required(VERSION 3.21...3.31)
project(kh_core VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Distance-generalized (k,h)-cores for the Boost Graph Library")

include(GNUInstallDirs)
include(cmake/find_boost_headers.cmake)
if(NOT TARGET Boost::headers)
  message(FATAL_ERROR "${kh_core_boost_advice}")
endif()
find_package(Threads REQUIRED)

add_library(kh_core INTERFACE)
add_library(kh_core::kh_core ALIAS kh_core)
target_include_directories(kh_core INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(kh_core INTERFACE cxx_std_14)
target_link_libraries(kh_core INTERFACE Boost::headers Threads::Threads)

# Where Boost is a subproject, each of its libraries has its own headers.
get_target_property(boost_is_installed Boost::headers IMPORTED)
if(NOT boost_is_installed)
  foreach(library align assert concept_check config core graph optional
      property_map range throw_exception type_traits)
    target_link_libraries(kh_core INTERFACE
      $<BUILD_INTERFACE:$<TARGET_NAME_IF_EXISTS:Boost::${library}>>)
  endforeach()
endif()

# A subproject has that target and the compiled one, and changes nothing else.
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/build_settings.cmake)
endif()
include(cmake/compiled_library.cmake)

option(KH_CORE_INSTALL "Install the library and the CMake package"
  ${PROJECT_IS_TOP_LEVEL})
if(KH_CORE_INSTALL)
  include(cmake/install.cmake)
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

option(KH_CORE_BUILD_TOOLS "Build the khcore program" ON)
option(KH_CORE_MPI "Build khcore-mpi too, where Boost.MPI is found" ON)
option(KH_CORE_BUILD_TESTS "Build the tests, examples and benchmarks" ON)
set(KH_CORE_DATA_DIR "" CACHE PATH
  "Real graphs to test on; see doc/contributing.adoc")

include(cmake/debian_package.cmake)

if(DEFINED BUILD_TESTING AND NOT BUILD_TESTING)
  set(KH_CORE_BUILD_TESTS OFF)
endif()
if(KH_CORE_BUILD_TESTS)
  enable_testing()
  include(cmake/quick_compiling.cmake)
  add_subdirectory(test)
  add_subdirectory(example)
endif()
if(NOT KH_CORE_BUILD_TOOLS)
  return()
endif()

add_subdirectory(libs/graph/tools)
if(KH_CORE_BUILD_TESTS)
  add_subdirectory(libs/graph/bench)
  add_subdirectory(test/tools)
endif()

if(KH_CORE_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(MPI_FOUND)
  find_package(Boost 1.74 CONFIG QUIET OPTIONAL_COMPONENTS mpi)
endif()
if(MPI_FOUND AND TARGET Boost::mpi)
  add_subdirectory(libs/graph/tools/mpi)
  if(KH_CORE_BUILD_TESTS)
    add_subdirectory(test/mpi)
  endif()
else()
  message(STATUS "khcore-mpi is left out: it needs Boost.MPI and KH_CORE_MPI")
endif()
