# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Header-only, each public header is compiled alone, and linked with a file that
# includes them all, so that a definition without `inline` fails too.
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/boost/graph/*.hpp)
list(FILTER headers EXCLUDE REGEX "mpi|src")

add_library(headers_alone OBJECT)
target_link_libraries(headers_alone PUBLIC kh_core::kh_core)
optimise_at(-O0 headers_alone)
set_target_properties(headers_alone PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
foreach(header IN LISTS headers)
  cmake_path(GET header STEM name)
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "#include <${header}>\n")
  target_sources(headers_alone PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
endforeach()

add_executable(headers_together headers_together.cpp)
target_link_libraries(headers_together PRIVATE headers_alone)
optimise_at(-O0 headers_together)
add_test(NAME headers_together COMMAND headers_together)

# Our headers before and after all of Boost.Graph's, in the header-only form,
# which has all of the code. Left out are those that need another package: LEDA,
# the Stanford GraphBase or MPI. Some need adjacency_list.hpp before them.
get_target_property(boost_folders Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
list(GET boost_folders 0 boost_folder)
file(GLOB_RECURSE theirs RELATIVE ${boost_folder}
  ${boost_folder}/boost/graph/*.hpp)
list(FILTER theirs EXCLUDE REGEX "/(detail|distributed|parallel)/|kh_|h_degree")
list(FILTER theirs EXCLUDE REGEX "leda_graph|stanford_graph|use_mpi|accounting")
if(NOT boost/graph/graph_utility.hpp IN_LIST theirs)
  message(FATAL_ERROR "Boost.Graph's headers are not in ${boost_folder}")
endif()
set(ours ${headers})
list(PREPEND theirs boost/graph/adjacency_list.hpp)
foreach(group ours theirs)
  list(TRANSFORM ${group} REPLACE ".+" "#include <\\0>\n")
  list(JOIN ${group} "" ${group})
endforeach()
set(calls "#include \"every_call.hpp\"\n")
file(CONFIGURE OUTPUT ours_first.cpp
  CONTENT "${ours}#include \"standard_names.hpp\"\n${theirs}${calls}")
file(CONFIGURE OUTPUT theirs_first.cpp CONTENT "${theirs}${ours}${calls}")
add_library(beside_bgl OBJECT
  ${CMAKE_CURRENT_BINARY_DIR}/ours_first.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/theirs_first.cpp)
target_link_libraries(beside_bgl PRIVATE kh_core::kh_core)
target_include_directories(beside_bgl PRIVATE .)
# Some of those headers warn that they are deprecated.
target_compile_options(beside_bgl PRIVATE -w)
optimise_at(-O0 beside_bgl)
set_target_properties(beside_bgl PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_executable(strict_build strict_build.cpp)
  target_link_libraries(strict_build PRIVATE kh_core::kh_core)
  target_compile_options(strict_build PRIVATE -fno-exceptions -ffast-math)
  optimise_at(-O1 strict_build)
  foreach(parameter epsilon delta)
    add_test(NAME strict_build_refuses_nan_${parameter}
      COMMAND strict_build ${parameter})
  endforeach()
endif()

function(expect_refusal name remedy)
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${name}.cpp)
  target_link_libraries(${name} PRIVATE kh_core::compiled)
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  add_test(NAME ${name}_is_refused
    COMMAND ${CMAKE_COMMAND} --build ${PROJECT_BINARY_DIR} --config $<CONFIG>
      --target ${name})
  set_tests_properties(${name}_is_refused PROPERTIES
    PASS_REGULAR_EXPRESSION "error[^\n]*${remedy}"
    FAIL_REGULAR_EXPRESSION "error:.*error:"
    RESOURCE_LOCK build_folder)
endfunction()

expect_refusal(directed_graph "pass kh_ignore_direction\\(g\\)")
expect_refusal(no_index "pass an index map")
expect_refusal(visitor_as_index "must be an index map")
expect_refusal(index_as_visitor "derive it from default_kh_core_visitor")
