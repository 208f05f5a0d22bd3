#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/lint.sh [REGEX]
#
# Runs clang-format and clang-tidy on the C++, shellcheck on the shell scripts,
# and flake8 and mypy on the Python, and checks the layers. REGEX limits
# clang-tidy to some targets, such as khcore_read.

source "$(dirname "$0")/common.sh"
cd "$root" || exit

need_packages "${build_packages[@]}" clang-format-14 clang-tidy-22 \
    git shellcheck flake8 mypy
sources() {
    git ls-files -z --cached --others --exclude-standard -- "$@"
}

scripts/layers.sh
sources '*.[chi]pp' | xargs -0 clang-format-14 --dry-run --Werror
sources '*.sh' .ci/run |
    xargs -0 shellcheck --external-sources --source-path=SCRIPTDIR:scripts
sources '*.py' | xargs -0 -r flake8
sources '*.py' | xargs -0 -r mypy --strict --cache-dir "$work/mypy"

# Most of clang-tidy's time goes on parsing headers, so it reads each target
# as one source. It cannot read GCC's precompiled headers. It gets the integer
# types of macOS, which no build here has.
configure "$work/lint" -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
run-clang-tidy-22 -p "$work/lint" -j "$jobs" -quiet -config-file .clang-tidy \
    -extra-arg="-include$root/test/compile/long_long_integers.hpp" \
    "$@" &>"$work/tidy.log" || {
    grep -v -e '] clang-tidy-22 ' -e 'warnings\? generated' "$work/tidy.log"
    fail "clang-tidy found the faults above"
}
echo "The linters found nothing."
