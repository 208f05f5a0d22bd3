# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# A user's project. scripts/packaging.sh builds it outside the checkout.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

# Stands in for Boost as a subproject, where Boost::headers is empty and each
# library brings its own headers.
foreach(library IN LISTS BOOST_LIBRARIES)
  add_library(boost_${library} INTERFACE)
  target_compile_definitions(boost_${library} INTERFACE LINKS_BOOST_${library})
  add_library(Boost::${library} ALIAS boost_${library})
endforeach()

if(KH_CORE_URL)
  include(FetchContent)
  FetchContent_Declare(kh_core
    GIT_REPOSITORY ${KH_CORE_URL} GIT_TAG ${KH_CORE_COMMIT})
  FetchContent_MakeAvailable(kh_core)
elseif(KH_CORE_FOLDER)
  add_subdirectory(${KH_CORE_FOLDER} kh_core)
else()
  find_package(kh_core 0.1 REQUIRED)
endif()

if(TARGET khcore OR TARGET interface_test OR CMAKE_BUILD_TYPE)
  message(FATAL_ERROR "kh_core added targets or settings to its user")
endif()

# The reference needs no engine, and so compiles in a moment.
set(EXAMPLE reference_cores CACHE STRING "The example to build header-only")
add_executable(${EXAMPLE} ${EXAMPLE}.cpp)
target_link_libraries(${EXAMPLE} PRIVATE kh_core::kh_core)

if(NOT HEADERS_ONLY)
  add_executable(first_steps_compiled first_steps.cpp)
  target_link_libraries(first_steps_compiled PRIVATE kh_core::compiled)
endif()
