# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# The docs include NAME.txt, so each example must print exactly that.
file(GLOB examples CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS examples)
  cmake_path(GET source STEM name)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE kh_core::compiled)
  compile_quickly(-O0 example_${name})
  add_test(NAME example_${name} COMMAND ${CMAKE_COMMAND}
    "-DEMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}"
    -DPROGRAM=$<TARGET_FILE:example_${name}>
    -DEXPECTED=${CMAKE_CURRENT_SOURCE_DIR}/${name}.txt
    -P ${PROJECT_SOURCE_DIR}/cmake/compare_output.cmake)
  list(APPEND programs example_${name})
endforeach()

# It needs a graph file, which the test of doc/tutorial.adoc gives it.
add_executable(example_tutorial tutorial/top_core_of_a_file.cpp)
target_link_libraries(example_tutorial PRIVATE kh_core::compiled)
compile_quickly(-O0 example_tutorial)

lint_together(examples ${programs} example_tutorial)
