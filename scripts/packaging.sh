#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/packaging.sh
#
# Takes the library the ways that users do, outside the checkout: installed, by
# add_subdirectory, by FetchContent (the last commit), and as a Debian package.

source "$(dirname "$0")/common.sh"

need_packages "${build_packages[@]}" dpkg-dev file git
configure "$work"
build "$work" khcore

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/consumer"
cp "$root/test/consumer/CMakeLists.txt" "$root/example/first_steps.cpp" \
    "$scratch/consumer"

# consume NAME [cmake options]
consume() {
    echo "== $1"
    cmake -S "$scratch/consumer" -B "$scratch/$1" --log-level=WARNING "${@:2}"
    build "$scratch/$1"
    "$scratch/$1/first_steps" | diff "$root/example/first_steps.txt" -
}

cmake --install "$work" --prefix "$scratch/prefix" >/dev/null
consume find_package -DCMAKE_PREFIX_PATH="$scratch/prefix"
consume add_subdirectory -DKH_CORE_FOLDER="$root"
consume FetchContent -DKH_CORE_URL="file://$root" \
    -DKH_CORE_COMMIT="$(git -C "$root" rev-parse HEAD)"

echo "== Debian package"
cpack --config "$work/CPackConfig.cmake" -B "$scratch/cpack"
dpkg-deb --extract "$scratch"/cpack/kh-core_*.deb "$scratch/deb"
usr=$scratch/deb/usr
diff -r "$root/boost" "$usr/include/boost"
ls "$usr"/share/man/man1/khcore.1* "$usr/share/cmake/kh_core/kh_core-config.cmake"
printf 'a b\nb c\n' | "$usr/bin/khcore" cores - --hops 2 |
    diff <(printf 'vertex\tcore\na\t2\nb\t2\nc\t2\n') -

# dpkg refuses a package that brings a file of another one.
shadowed=$(cd "$root" && find boost -type f -printf '/usr/include/%p\n' |
    xargs dpkg-query --search 2>/dev/null | grep -v '^kh-core:') || true
[[ -z $shadowed ]] || fail "these headers belong to Boost: $shadowed"
echo "Every way of packaging works."
