#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/matrix.sh [COMPILER/STANDARD/BOOST [suites]]
#
# Builds with warnings as errors, and tests. With no arguments it runs every
# cell that the last lines name. One cell: scripts/matrix.sh clang++-19/20/1.81
# In place of a compiler: libc++, aarch64 (under qemu), mingw (under Wine), qt
# (the headers after Qt's) or b2.

source "$(dirname "$0")/common.sh"

# unpack FOLDER PACKAGES...: for those that would displace installed ones.
unpack() {
    local file
    [[ ! -e $1/unpacked ]] || return 0
    mkdir -p "$1"
    apt-cache show "$2" &>/dev/null || as_root apt-get update -qq
    (cd "$1" && apt-get download -qq "${@:2}")
    for file in "$1"/*.deb; do
        dpkg-deb --extract "$file" "$1"
        rm "$file"
    done
    touch "$1/unpacked"
}

# Debian's versions of Boost conflict, so one that is not installed is unpacked
# in the work folder. So is any for MinGW, which must not see /usr/include.
# Sets boost_lib.
find_boost() {
    local version=$1 part packages=("libboost$1-dev")
    local lib
    lib=usr/lib/$(g++ -print-multiarch)
    boost_lib=/$lib
    [[ $compiler == mingw || ! -d $boost_lib/cmake/Boost-$version.0 ]] || return 0

    local folder=$work/boost-$version
    boost_lib=$folder/$lib
    for part in mpi program-options serialization test; do
        packages+=("libboost-$part$version-dev" "libboost-$part$version.0")
    done
    unpack "$folder" "${packages[@]}"
}

# Debian builds Boost for libstdc++, so Program_options is built anew from its
# source package, with the flags that follow its version.
# Sets program_options, the library.
build_program_options_for_libcxx() {
    local folder=$work/boost-$1-libc++
    program_options=$folder/libboost_program_options.a
    [[ ! -e $program_options ]] || return 0
    mkdir -p "$folder/lists/partial"
    (
        cd "$folder"
        local apt=(apt-get -qq -o "Dir::Etc::SourceList=$folder/sources.list"
            -o Dir::Etc::SourceParts=- -o "Dir::State::Lists=$folder/lists"
            -o "Dir::Cache=$folder")
        # shellcheck disable=SC2016 # These are apt's variables.
        apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
            'Origin: Debian' 'Identifier: Packages' | sort -u >sources.list
        "${apt[@]}" update
        "${apt[@]}" source --download-only "boost$1"
        tar -xf ./*.orig.tar.* --wildcards '*/program_options/src/*'
        clang++-19 "${@:2}" -std=c++17 -w -c -I "$boost_lib/../../include" \
            ./*/libs/program_options/src/*.cpp
        ar rcs "$program_options" ./*.o
    )
}

compile_after_qt() {
    need_packages "${build_packages[@]}" qtbase5-dev pkgconf
    # shellcheck disable=SC2046 # The flags are separate words.
    g++ -std="c++$1" -fPIC -fsyntax-only -Wall -Wextra -Werror -I "$root" \
        $(pkgconf --cflags Qt5Widgets | sed 's/-I/-isystem /g') -include QtWidgets \
        "$root/test/compile/headers_together.cpp"
}

test_with_b2() {
    need_packages "${build_packages[@]}" libboost-tools-dev
    (cd "$root" && briefly Testing b2 -j "$jobs" cxxstd="$1" \
        warnings-as-errors=on test example)
}

run_cell() {
    local compiler standard version options=()
    IFS=/ read -r compiler standard version <<<"$1"
    echo "== $compiler, C++$standard, Boost ${version:-as installed}"
    case $compiler in
    qt) compile_after_qt "$standard"; return ;;
    b2) test_with_b2 "$standard"; return ;;
    esac
    [[ $version ]] || fail "'$1' is not COMPILER/STANDARD/BOOST"
    find_boost "$version"

    local folder=$work/matrix/${1//\//-}
    case $compiler in
    aarch64)
        need_packages "${build_packages[@]}" g++-aarch64-linux-gnu qemu-user
        compiler=aarch64-linux-gnu-g++
        options=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64
            "-DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64;-L;/usr/aarch64-linux-gnu"
            -DKH_CORE_BUILD_TOOLS=OFF)
        ;;
    mingw)
        need_packages "${build_packages[@]}" g++-mingw-w64-x86-64-posix wine wine64
        compiler=x86_64-w64-mingw32-g++-posix
        local -x WINEPREFIX=$work/wine WINEDEBUG=-all
        briefly "Starting Wine" wineboot --init
        options=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_CROSSCOMPILING_EMULATOR=wine
            "-DCMAKE_CXX_FLAGS=-include windows.h -Wa,-mbig-obj"
            -DCMAKE_EXE_LINKER_FLAGS=-static -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
            -DKH_CORE_BUILD_TOOLS=OFF)
        ;;
    libc++)
        need_packages "${build_packages[@]}" clang-19
        compiler=clang++-19
        unpack "$work/libc++" libc++{,abi}{1-19,-19-dev} libunwind-19{,-dev}
        local llvm=$work/libc++/usr/lib/llvm-19
        local flags=(-nostdinc++ -isystem "$llvm/include/c++/v1")
        build_program_options_for_libcxx "$version" "${flags[@]}"
        # Linked whole and first, it stands in for Debian's.
        local link="-stdlib=libc++ -L$llvm/lib -Wl,--disable-new-dtags,-rpath,$llvm/lib"
        link+=" -Wl,--whole-archive,$program_options,--no-whole-archive,--as-needed"
        options=("-DCMAKE_CXX_FLAGS=${flags[*]}" -DKH_CORE_MPI=OFF
            "-DCMAKE_EXE_LINKER_FLAGS=$link"
            -DKH_CORE_BUILD_BOOST_TEST=ON)
        ;;
    *) need_packages "${build_packages[@]}" "${compiler/clang++/clang}" ;;
    esac

    # Joined suites build sooner, but cannot be built one by one.
    local joins=ON
    (($# == 1)) || joins=OFF
    configure "$folder" -DKH_CORE_JOIN_TESTS=$joins -DCMAKE_CXX_COMPILER="$compiler" \
        -DCMAKE_CXX_STANDARD="$standard" -DKH_CORE_WERROR=ON \
        -DBoost_DIR="$boost_lib/cmake/Boost-$version.0" "${options[@]}"
    # CMake takes another Boost, silently, if it cannot use the one named.
    grep -q "^Boost_DIR:.*/Boost-$version.0\$" "$folder/CMakeCache.txt" ||
        fail "CMake did not accept Boost $version in $boost_lib"
    LD_LIBRARY_PATH=$boost_lib build_and_test "$folder" "${@:2}"
    if nm --demangle "$folder/libkh_core.a" | grep -E ' \S*avx\w+_simd::'; then
        fail "these vector operations are calls; see BOOST_GRAPH_KH_CORE_FLAT"
    fi
}

if (($# > 0)); then
    run_cell "$@"
else
    # The least usual come first, since they are the likeliest to fail.
    for cell in qt/14 libc++/17/1.81 b2/14 aarch64/14/1.74 mingw/14/1.81 \
        {clang++-19,g++-12}/{20,14}/{1.81,1.74}; do
        run_cell "$cell"
    done
    echo "Every cell of the matrix passed."
fi
