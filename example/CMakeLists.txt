# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

function(add_example_program name source)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE kh_core::compiled)
  compile_quickly(-O0 ${name})
endfunction()

# It needs a graph file, which the test of doc/tutorial.adoc gives it.
add_example_program(example_tutorial tutorial/top_core_of_a_file.cpp)

# The docs include NAME.txt, so each example must print exactly that.
file(GLOB examples CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS examples)
  cmake_path(GET source STEM name)
  if(KH_CORE_JOIN_TESTS)
    append_in_namespace(joined ${name}_example ${source})
    string(APPEND choices
      "if (wanted == \"${name}\") ${name}_example::run();\n")
    set(command -DPROGRAM=$<TARGET_FILE:examples> -DARGUMENT=${name})
  else()
    add_example_program(example_${name} ${source})
    list(APPEND programs example_${name})
    set(command -DPROGRAM=$<TARGET_FILE:example_${name}>)
  endif()
  add_test(NAME example_${name} COMMAND ${CMAKE_COMMAND}
    "-DEMULATOR=${CMAKE_CROSSCOMPILING_EMULATOR}" ${command}
    -DEXPECTED=${CMAKE_CURRENT_SOURCE_DIR}/${name}.txt
    -P ${PROJECT_SOURCE_DIR}/cmake/compare_output.cmake)
endforeach()

if(KH_CORE_JOIN_TESTS)
  # Only main() may end without returning its int, so the macro leaves that type
  # to a declaration.
  file(CONFIGURE OUTPUT examples.cpp CONTENT "#include <string>
#define main() unused(); void run()
${joined}#undef main
int main(int argc, char** argv) {
const std::string wanted = argv[argc - 1];
${choices}}
")
  add_example_program(examples ${CMAKE_CURRENT_BINARY_DIR}/examples.cpp)
else()
  lint_together(examples ${programs} example_tutorial)
endif()
