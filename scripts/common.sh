# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# What the scripts share. Source it; it leaves the current folder alone.
# shellcheck shell=bash

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
work=${KH_CORE_BUILD_DIR:-$root/build}
[[ $work == /* ]] || work=$PWD/$work
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

fail() {
    echo "${0##*/}: $*" >&2
    exit 1
}

# On a terminal, keeps the build tool's count of steps after the words $1.
show_steps() {
    local line
    while IFS= read -r line; do
        if [[ -t 2 && $line =~ ^\[\ *([0-9]+(%|/[0-9]+))\] ]]; then
            printf '\r%s... %s\e[K' "$1" "${BASH_REMATCH[1]}" >&2
        fi
    done
    [[ ! -t 2 ]] || printf '\r%s... \e[K' "$1" >&2
}

# briefly WORDS COMMAND...: one line of progress, and the log only on failure.
briefly() {
    local log start=$SECONDS status=0
    log=$(mktemp)
    printf '%s... ' "$1" >&2
    "${@:2}" </dev/null 2>&1 | tee "$log" | show_steps "$1" || status=$?
    if ((status == 0)); then
        echo "$((SECONDS - start)) s" >&2
    else
        echo "failed:" >&2
        cat "$log" >&2
    fi
    rm "$log"
    return "$status"
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        fail "run this as root first: $*"
    fi
}

# Installs those of the named Debian packages that are missing.
need_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "No apt-get here; assuming that these are installed: $*" >&2
        return
    fi
    local package missing=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) \
            == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    # Asks for a password now, while the prompt can be seen.
    ((EUID == 0)) || sudo true ||
        fail "install these packages first, as root: ${missing[*]}"
    briefly "Updating the package lists" as_root apt-get update
    briefly "Installing ${missing[*]}" \
        as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install --yes --no-remove --no-install-recommends "${missing[@]}"
}

# Debian's versions of Boost conflict, so stay with the one that is installed.
boost_package() {
    local version
    version=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' \
        'libboost1.*-dev' 2>/dev/null |
        sed -n 's/^installed libboost\(1\.[0-9]*\)-dev$/\1/p') || true
    echo "libboost-$1$version-dev"
}

# What configuring and building the whole project takes.
build_packages=(g++ make cmake libarchive-dev libbz2-dev libexpat1-dev
    liblzma-dev libzstd-dev nlohmann-json3-dev zlib1g-dev
    "$(boost_package program-options)" "$(boost_package test)")

need_build_packages() {
    need_packages "${build_packages[@]}"
}

# configure FOLDER [cmake options]
configure() {
    briefly Configuring cmake -S "$root" -B "$@"
}

# build FOLDER [targets]
build() {
    briefly "Building${2:+ ${*:2}}" \
        cmake --build "$1" --parallel "$jobs" ${2:+--target "${@:2}"}
}

# build_and_test FOLDER [suites]: those suites, or everything.
build_and_test() {
    local suites=${*:2}
    suites=${suites// /|}
    build "$@"
    ctest --test-dir "$1" --tests-regex "^(${suites:-.*})\$" \
        --parallel "$jobs" --progress --output-on-failure --no-tests=error
}
