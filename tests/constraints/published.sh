#!/usr/bin/env bash
# The published solutions with constraints, and a best known cost under a limit on length.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

folder=$SHARED_DIR/instances
if [[ ! -d $folder/constrained ]]; then
    skip "published solutions" "the benchmark files are not here"
    tap_done
fi

# near COST SOLUTION: its Cost line, in thousandths, is off by at most 0.0005 for each leg.
# shellcheck disable=SC2317 # called through `ok`
near() {
    awk -v cost="$1" '/^Route/ && NF > 2 { legs += NF - 1 } /^Cost/ { stated = $2 / 1000 }
        END { exit !(cost != "" && (cost - stated) ^ 2 <= (0.0005 * legs) ^ 2) }' "$2"
}

cost_in() {
    grep -io 'cost:\? *[0-9.]*' <<<"$1" | head -1 | grep -o '[0-9.]*$'
}

for solution in "$folder"/constrained/*.sol; do
    name=$(basename "$solution" .sol)
    run ails check "${solution%.sol}.vrp" "$solution"
    equal "$name: the published solution keeps every rule" "$status" 0
    ok "$name: at its cost" near "$(cost_in "$out")" "$solution"
done

# Their Cost lines are in tenths.
for solution in "$folder"/{trips,prizes}/*.sol; do
    exits "$(basename "$solution" .sol): the published solution, at its cost" 0 \
        "Cost $(awk '/^Cost/ { printf "%.2f", $2 / 10 }' "$solution") " \
        ails check "${solution%.sol}.vrp" "$solution" --round dimacs
done

exits "R101 with traffic: the published solution, at its cost" 0 "Cost 26857.53 " \
    ails check "$folder"/traffic/R101_100.{json,sol}

cmt6=$folder/dialects/CMT6
exits "CMT6: the published solution" 0 555.43 ails check "$cmt6.vrp" "$cmt6.sol" --round none
run ails solve "$cmt6.vrp" --round none --seed 1 --max-iterations 100000
equal "CMT6: the search reaches its cost" "$(printf %.2f "$(cost_in "$out")")" 555.43

tap_done
