#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/coverage.sh [suites]
#
# Prints the lines of boost/ that the tests never run, and fails under 95%.

source "$(dirname "$0")/common.sh"
folder=$work/coverage

need_packages "${build_packages[@]}" gcovr
# Lines that are inlined can run without being counted.
configure "$folder" -DKH_CORE_COVERAGE=ON -DKH_CORE_BUILD_TOOLS=OFF \
    -DCMAKE_CXX_COMPILER=g++ -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_CXX_FLAGS_DEBUG="-Og -fno-inline"
find "$folder" -name '*.gcda' -delete
build_and_test "$folder" "$@"

gcovr --root "$root" --filter "$root/boost/" --fail-under-line 95 -j "$jobs" "$folder"
