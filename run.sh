#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: ./run.sh [FILE [khcore options]]
#
# Installs missing Debian packages, builds build/bin/khcore, and prints the core
# numbers of FILE, at --hops 2 unless told otherwise. With no FILE, it makes a
# sample graph.

source "$(dirname "$0")/scripts/common.sh"

case ${1-} in
-h | --help)
    sed -n 's/^# \?//; 5,9p' "$0"
    exit
    ;;
-?*) fail "name the graph file first: ./run.sh FILE $*" ;;
'' | -) ;;
*) [[ -r $1 ]] || fail "cannot read '$1'" ;;
esac

need_build_packages
configure "$work"
build "$work" khcore

# Each new vertex joins up to three old ones, preferring those with many edges.
print_sample_graph() {
    awk 'BEGIN {
        state = 1
        ends[count++] = 0
        for (v = 1; v < 20000; ++v) {
            old = count
            for (edge = 0; edge <= v % 3; ++edge) {
                state = state * 48271 % 2147483647
                print v, ends[count++] = ends[state % old]
                ends[count++] = v
            }
        }
    }'
}

cores=("$work/bin/khcore" cores)
if (($# == 0)); then
    sample=$work/sample
    print_sample_graph >"$sample.txt"
    "${cores[@]}" "$sample.txt" --hops 2 --output "$sample.cores.tsv"
    awk 'NR % 4000 == 1' "$sample.cores.tsv"
    echo "Every row is in $sample.cores.tsv. Next: ./run.sh FILE --hops 3" >&2
    exit
fi

hops=(--hops 2)
for argument; do
    [[ $argument != --hops && $argument != --hops=* ]] || hops=()
done
exec "${cores[@]}" "$@" "${hops[@]}"
