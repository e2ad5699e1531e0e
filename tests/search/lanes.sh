#!/usr/bin/env bash
# The AVX2 code and the portable code pick the same moves and places.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

solve() {
    run ails solve "$SOURCE_DIR/docs/examples/demo.vrp" -c ails --max-iterations 200 \
        --set neighborhood.two-opt-star.trade-vehicles=true "$@"
}

if ! grep -qw avx2 /proc/cpuinfo; then
    skip "AVX2 and portable code agree" "this processor has no AVX2, so both runs would be portable"
    tap_done
fi

for variant in hvrpfd fsmf fsmd; do
    solve --variant $variant
    contains "$variant has a solution" "$out" "Cost"
    with=$out
    solve --variant $variant --set neighborhood.shift.avx2=false \
        --set neighborhood.swap.avx2=false --set neighborhood.two-opt-star.avx2=false
    equal "and the same one without AVX2" "$out" "$with"
done

day() {
    run ails solve "$SOURCE_DIR/docs/examples/day/stops.csv" --fleet "$SOURCE_DIR/docs/examples/day/fleet.csv" \
        --max-iterations 500 "$@"
}

day
contains "a day with windows has a plan" "$out" "Cost"
with=$out
day --set placement.cheapest.avx2=false
equal "and the same one without AVX2" "$out" "$with"

tap_done
