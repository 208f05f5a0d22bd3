# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# For tests and examples. Their heavy work is in kh_core::compiled, so parsing
# BGL and optimising would be most of their cost.

# Lowers the optimisation, except in a debug build.
function(optimise_at level target)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:${level}>)
  endif()
endfunction()

# The same, with assertions on, and with precompiled headers that all targets of
# that level share.
function(compile_quickly level target)
  optimise_at(${level} ${target})
  set(holder bgl_headers${level})
  if(NOT TARGET ${holder})
    file(CONFIGURE OUTPUT ${holder}.cpp CONTENT "")
    add_library(${holder} OBJECT EXCLUDE_FROM_ALL
      ${CMAKE_CURRENT_BINARY_DIR}/${holder}.cpp)
    set_target_properties(${holder} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    target_link_libraries(${holder} PRIVATE kh_core::kh_core)
    target_precompile_headers(${holder} PRIVATE
      <boost/graph/adjacency_list.hpp> <boost/graph/filtered_graph.hpp>
      <iostream> <mutex> <random> <thread>)
    optimise_at(${level} ${holder})
    target_compile_options(${holder} PRIVATE -UNDEBUG)
  endif()
  target_compile_options(${target} PRIVATE -UNDEBUG)
  target_precompile_headers(${target} REUSE_FROM ${holder})
endfunction()

# The includes of a source, with the conditions that some of them stand under.
function(read_includes variable source)
  file(STRINGS ${source} lines REGEX "^#(include|if|elif|else|endif)")
  list(JOIN lines "\n" lines)
  set(${variable} "${lines}" PARENT_SCOPE)
endfunction()

# Appends to a variable the code that includes a source in a namespace. The
# source's own includes come first, so that they stay outside.
function(append_in_namespace variable namespace source)
  read_includes(includes ${source})
  string(APPEND ${variable}
    "${includes}\nnamespace ${namespace} {\n#include \"${source}\"\n}\n")
  set(${variable} "${${variable}}" PARENT_SCOPE)
endfunction()

# In a unity build, shows clang-tidy one source for all these programs, with a
# namespace for each.
function(lint_together name)
  if(NOT CMAKE_UNITY_BUILD)
    return()
  endif()
  # Renamed, since an example may let an exception end the program.
  set(text "#define main run\n")
  foreach(program IN LISTS ARGN)
    set_target_properties(${program} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
    get_target_property(sources ${program} SOURCES)
    list(GET sources 0 source)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(GET source PARENT_PATH folder)
    list(APPEND folders ${folder})
    append_in_namespace(text ${program} ${source})
  endforeach()
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "${text}")
  add_library(${name} OBJECT EXCLUDE_FROM_ALL
    ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
  target_include_directories(${name} PRIVATE . ${folders})
  target_link_libraries(${name} PRIVATE kh_core::compiled)
endfunction()
