# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

include(CMakeFindDependencyMacro)
if(NOT TARGET Boost::headers)
  find_dependency(Boost 1.74)
endif()
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/kh_core-targets.cmake)
