# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

option(KH_CORE_BUILD_BOOST_TEST
  "Build Boost.Test from its headers, where the installed one does not fit"
  ${CMAKE_CROSSCOMPILING})
if(KH_CORE_BUILD_BOOST_TEST)
  file(CONFIGURE OUTPUT boost_test.cpp
    CONTENT "#include <boost/test/included/unit_test.hpp>\n")
  add_library(boost_test STATIC ${CMAKE_CURRENT_BINARY_DIR}/boost_test.cpp)
  target_link_libraries(boost_test PUBLIC Boost::headers)
  set_target_properties(boost_test PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  add_library(Boost::unit_test_framework ALIAS boost_test)
else()
  find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)
endif()

# A folder for each layer of the library; mpi/ and tools/ build their own.
file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  */*_test.cpp)
list(FILTER suites EXCLUDE REGEX "^(mpi|tools)/")
foreach(source IN LISTS suites)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE
    kh_core::compiled Boost::unit_test_framework)
  target_include_directories(${name} PRIVATE .)
  if(source MATCHES "^(bgl|graph|machine|questions)/")
    compile_quickly(-O0 ${name})
  else()
    compile_quickly(-O1 ${name}) # These run plain searches of their own.
  endif()
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "KH_CORE_DATA_DIR=${KH_CORE_DATA_DIR}")
  list(APPEND programs ${name})
endforeach()
# These two declare things in the global namespace, or in Boost's.
list(REMOVE_ITEM programs allocation_test graph_types_test)
lint_together(suites ${programs})

if(KH_CORE_SANITIZE OR CMAKE_CROSSCOMPILING)
  target_compile_definitions(memory_test PRIVATE KH_CORE_UNCAPPED)
endif()

add_subdirectory(compile)
