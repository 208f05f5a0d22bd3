#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/sanitize.sh address,undefined|thread [suites]
#
# Runs those suites, or all tests, under the sanitizers and with assertions on.

source "$(dirname "$0")/common.sh"

(($# > 0)) || fail "name the sanitizers: address,undefined or thread"
folder=$work/sanitize-${1%%,*}

need_build_packages
# The thread sanitizer cannot follow Open MPI's own synchronisation.
mpi=ON
[[ $1 != thread ]] || mpi=OFF
configure "$folder" -DKH_CORE_SANITIZE="$1" -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_CXX_FLAGS_DEBUG="-Og -g1 -D_GLIBCXX_ASSERTIONS" \
    -DKH_CORE_MPI=$mpi
build_and_test "$folder" "${@:2}"
