# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Fails unless PROGRAM, with any ARGUMENT, succeeds and prints the contents of
# the file EXPECTED.
execute_process(COMMAND ${EMULATOR} ${PROGRAM} ${ARGUMENT}
  OUTPUT_VARIABLE actual COMMAND_ERROR_IS_FATAL ANY)
file(READ ${EXPECTED} expected)
if(NOT actual STREQUAL expected)
  message(FATAL_ERROR "The output differs from ${EXPECTED}:\n${actual}")
endif()
