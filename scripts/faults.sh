#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/faults.sh
#
# Puts ten faults into a copy of the engines, one at a time, and checks that the
# tests notice each.

source "$(dirname "$0")/common.sh"
copy=$work/faults
engines=$copy/boost/graph/detail/kh_core

# suite | file | right | wrong
faults=(
    'engines|engines/local/local_engine|ball.layer(1).size() > 1|ball.layer(1).size() > 2'
    'engines|engines/local/local_engine|bound <= limit + loss|bound < limit + loss'
    'engines|graph/folded_graph| && !connected[v]|'
    'engines|engines/matrix/sharded_matrix|damage.row_weight.back() == 0|true'
    'engines|engines/matrix/matrix_shard|max)(bounds[column], 0) - loss|max)(bounds[column], 0)'
    'engines|machine/simd|values[i] <= limit|values[i] < limit'
    'engines|engines/sampled/sampled_engine|keys != m_sampled_keys|m_sampled_keys == 0'
    'engines|peel/peel|level + level / divisor|level + 2 * level / divisor'
    'broken_pairs|engines/matrix/broken_pairs|wave_distance <= m_radius / 2|wave_distance < 2'
    'search|search/core_floors|floor, hops - half, pool|floor, hops, pool'
)

passes() {
    g++ -std=c++14 -O1 -DBOOST_TEST_DYN_LINK -I "$copy" -I "$root/test" \
        "$root"/test/*/"$1_test.cpp" -o "$copy/test" \
        -pthread -lboost_unit_test_framework ||
        fail "$1_test does not compile"
    timeout 120 "$copy/test" --log_level=nothing &>/dev/null
}

need_build_packages
rm -rf "$copy"
mkdir -p "$copy"
cp -r "$root/boost" "$copy"
for suite in $(printf '%s\n' "${faults[@]%%|*}" | sort -u); do
    passes "$suite" || fail "${suite}_test fails with no fault"
done

for fault in "${faults[@]}"; do
    IFS='|' read -r suite file right wrong <<<"$fault"
    text=$(<"$engines/$file.hpp")
    [[ $text == *"$right"* ]] || fail "$file.hpp no longer has: $right"
    echo "${text/"$right"/"$wrong"}" >"$engines/$file.hpp"
    ! passes "$suite" || fail "no test noticed, in $file.hpp: $wrong"
    echo "$text" >"$engines/$file.hpp"
    echo "noticed, in $file.hpp: $wrong"
done
