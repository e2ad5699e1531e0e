#!/usr/bin/env bash
# Tiny cases on which some preset once got stuck, now with other presets and seeds.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
cd "$SOURCE_DIR/tests/tables/days" || exit 1

for name in unload-first must-serve drop-stuck prize-stuck wrong-type; do
    optimum=$(grep "^$name," expected.csv | cut -d, -f4)
    options=(--fleet "$name-fleet.csv" --max-iterations 500 --quiet)
    [[ $name != drop-stuck ]] || options+=(--drop)
    for preset in ${PRESETS:-ails gls tabu uhgs}; do
        for seed in ${SEEDS:-2 3}; do
            exits "$name: $preset with seed $seed" 0 "Cost: $optimum" \
                ails solve "$name.csv" "${options[@]}" -c "$preset" --seed "$seed"
        done
    done
done

tap_done
