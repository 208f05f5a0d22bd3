#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/matrix.sh [COMPILER/STANDARD/BOOST [suites]]
#
# Builds with warnings as errors, and tests. With no arguments it runs the whole
# matrix: g++-12 and clang++-19, C++14 and C++20, Boost 1.74 and 1.81, and the
# library on aarch64 under qemu. One cell: scripts/matrix.sh clang++-19/20/1.81

source "$(dirname "$0")/common.sh"

# Debian's versions of Boost conflict, so one that is not installed is unpacked
# in the work folder. Sets boost_lib.
find_boost() {
    local version=$1 part packages=("libboost$1-dev")
    local lib
    lib=usr/lib/$(g++ -print-multiarch)
    boost_lib=/$lib
    [[ ! -d $boost_lib/cmake/Boost-$version.0 ]] || return 0

    local folder=$work/boost-$version
    boost_lib=$folder/$lib
    [[ ! -e $folder/unpacked ]] || return 0
    for part in iostreams mpi program-options regex serialization test; do
        packages+=("libboost-$part$version-dev" "libboost-$part$version.0")
    done
    mkdir -p "$folder"
    apt-cache show "${packages[0]}" &>/dev/null || as_root apt-get update -qq
    (cd "$folder" && apt-get download -qq "${packages[@]}")
    for part in "$folder"/*.deb; do
        dpkg-deb --extract "$part" "$folder"
        rm "$part"
    done
    touch "$folder/unpacked"
}

run_cell() {
    local compiler standard version options=()
    IFS=/ read -r compiler standard version <<<"$1"
    [[ $version ]] || fail "'$1' is not COMPILER/STANDARD/BOOST"
    echo "== $compiler, C++$standard, Boost $version"

    case $compiler in
    aarch64)
        need_packages "${build_packages[@]}" g++-aarch64-linux-gnu qemu-user
        compiler=aarch64-linux-gnu-g++
        options=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64
            "-DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64;-L;/usr/aarch64-linux-gnu"
            -DKH_CORE_BUILD_TOOLS=OFF)
        ;;
    *) need_packages "${build_packages[@]}" "${compiler/clang++/clang}" ;;
    esac
    find_boost "$version"

    local folder=$work/matrix/${1//\//-}
    configure "$folder" -DCMAKE_CXX_COMPILER="$compiler" \
        -DCMAKE_CXX_STANDARD="$standard" -DKH_CORE_WERROR=ON \
        -DBoost_DIR="$boost_lib/cmake/Boost-$version.0" "${options[@]}"
    # CMake takes another Boost, silently, if it cannot use the one named.
    grep -q "^Boost_DIR:.*/Boost-$version.0\$" "$folder/CMakeCache.txt" ||
        fail "CMake did not accept Boost $version in $boost_lib"
    LD_LIBRARY_PATH=$boost_lib build_and_test "$folder" "${@:2}"
}

if (($# > 0)); then
    run_cell "$@"
else
    for cell in {g++-12,clang++-19}/{14,20}/{1.74,1.81} aarch64/14/1.74; do
        run_cell "$cell"
    done
    echo "Every cell of the matrix passed."
fi
