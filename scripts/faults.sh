#!/usr/bin/env bash
# Copyright 2026 The kh_core authors.
# Distributed under the Boost Software License, Version 1.0. See LICENSE.

# Usage: scripts/faults.sh
#
# Puts faults into a copy of the engines, one at a time, and checks that the
# tests notice each.

source "$(dirname "$0")/common.sh"
copy=$work/faults
engines=$copy/boost/graph/detail/kh_core

# suite | file | right | wrong
faults=(
    'engines|engines/local/local_engine|m_graph.remove(v) <= 1|m_graph.remove(v) <= 2'
    'engines|engines/local/local_engine|if (!loss_tally::is_exact(packed[i]))|if (false)'
    'engines|engines/local/local_worker|beyond == 0);|true);'
    'engines|engines/local/degree_bounds|(limit - now < lost)|(limit - 1 - now < lost)'
    'engines|engines/local/due_counter|ball.weight - 1, ball.is_whole|ball.weight - 1, true'
    'search|search/region_losses|(m_hops / 2 - 1, m_region.depth())|(m_hops / 4, m_region.depth())'
    'search|search/region_search|if (needed >= depth)|if (false)'
    'engines|graph/folded_graph| && !connected[v]|'
    'engines|engines/matrix/sharded_matrix|damage.row_weight.back() == 0|true'
    'engines|engines/matrix/matrix_shard|max)(bounds[column], 0) - loss|max)(bounds[column], 0)'
    'engines|machine/simd|values[i] <= limit|values[i] < limit'
    'engines|engines/window/round_worker|m_inner_loss[u] += inner_weight|m_inner_loss[u] += inner_weight / 4'
    'engines|engines/window/scout|if (done == m_settled)|if (true)'
    'engines|engines/window/followed_block|if (fits)|if (true)'
    'engines|engines/window/window_engine|m_scout.restore(m_graph.alive())|m_scout.mark()'
    'sketch|engines/sketch/sketch_engine|!m_scale.serves(limit)|false'
    'sketch|engines/sketch/sketch_scale|most_sketch_load << 32|most_sketch_load << 30'
    'sketch|engines/sketch/kept_sketches|slice.drop_own_bits(v)|slice.drop_own_bits(v) && v % 8'
    'sketch|engines/sketch/kept_sketches|loss[u] + lost[i]|loss[u] + lost[i] / 2'
    'planner|peel/planner|*m_folded, hops, m_keys|*m_folded, 2, m_keys'
    'error_budget|peel/error_budget|std::log(double(n)) - std::log(delta)|(std::log(double(n)) - std::log(delta)) / 4'
    'sketch|peel/sketched_floors|while (!round.empty())|while (false)'
    'engines|peel/peel|degree, m_unreported - 1|degree, degree'
    'engines|peel/peel|level + level / divisor|level + 2 * level / divisor'
    'passes|graph/passes|offsets[v + 1] -= gap;|offsets[v + 1] -= gap - (v == last - 1);'
    'passes|graph/sorting|if (count > 16)|if (count > 17)'
    'broken_pairs|search/broken_pairs|wave_distance <= m_radius / 2|wave_distance < 2'
    'search|search/core_floors|floor, hops - half, on|floor, hops, on'
    'clique|cliques/colour_bound|m_served[colour] = 1;|m_served[colour] = 0;'
    'club|clubs/club_growth|columns.keep_to(set, through)|columns.keep_to(set, set)'
    'club|clubs/patch_planner|layer_end[layer_end.size() - 1 - hops]|layer_end.back()'
    'coloring|colours/greedy_colouring|i = 0; i < first; ++i|i = 0; i < first / 2; ++i'
    'optimum|densest/density_bound|m_whole += 2 * step;|m_whole += 2 * step + 1;'
    'optimum|densest/excess_flow|2 * m_capacity|m_capacity'
    'search|search/ball_weigher|(falling[above] > own)|0'
    'pair_counts|densest/source_blocks|sum *= sources.stride|sum *= 1'
    'estimate|questions/estimate_pairs|high >= most|true'
    'h_degree|questions/sketched_weights|estimate > crowding / rate.keys|false'
    'dynamic|updates/core_repair|m_hops - 1 - one.hops|0'
    'dynamic|updates/core_repair|lower_levels(true);|m_may_fall.clear();'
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
