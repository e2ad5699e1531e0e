#!/usr/bin/env bash
# The rules for rounding distances, from the command line, the file and a study's list.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# one_stop METRIC [LINE]...: a customer at √(30² + 70²) = 76.158 from the depot.
one_stop() {
    printf '%s\n' "DIMENSION : 2" "CAPACITY : 1" "EDGE_WEIGHT_TYPE : $1" NODE_COORD_SECTION \
        "1 0 0" "2 30 70" DEMAND_SECTION "1 0" "2 1" "${@:2}" EOF >in.vrp
}

# checked NAME STATUS PART [OPTION]...
checked() {
    exits "$1" "$2" "$3" ails check in.vrp in.sol "${@:4}"
}

echo "Route #1: 1" >in.sol
one_stop EUC_2D
checked "dimacs cuts each leg to one decimal" 0 "Cost 152.20 " --round dimacs
contains "and the summary says so" "$out" "cut down to one decimal"
checked "as does JSON" 0 '"truncated": true' --round dimacs --json
checked "an unknown rule" 2 'none, nearest or dimacs, not "up"' --round up
one_stop EUC_2D "ROUNDING : DIMACS"
checked "a file may ask for it" 0 "Cost 152.20 "
checked "and be overruled" 0 "Cost 152.32 " --round none
one_stop FLOOR_2D
sed -i 's/30 70/30 71.8/' in.vrp
checked "FLOOR_2D rounds 77.8 down" 0 "Cost 154.00 "
checked "unless told not to" 0 "Cost 155.63 " --round none

one_stop EUC_2D TIME_WINDOW_SECTION "1 0 999" "2 0 76.1"
checked "late by exact distances" 1 "window closes"
checked "is in time by cut ones" 0 "is feasible" --round dimacs
one_stop EUC_2D "SPEED : 3" TIME_WINDOW_SECTION "1 0 999" "2 0 25.3"
checked "a time from a speed is cut too" 0 "is feasible" --round dimacs
one_stop EUC_2D DURATION_SECTION "0 9.99" "9.99 0" TIME_WINDOW_SECTION "1 0 999" "2 0 9.9"
checked "and one from a matrix" 0 "is feasible" --round dimacs
checked "but by no other rule" 1 "window closes" --round nearest

# Too many nodes for a matrix of distances, each on a route of its own.
awk 'BEGIN { print "DIMENSION : 1601\nCAPACITY : 1\nNODE_COORD_SECTION\n1 0 0"
    for (i = 2; i <= 1601; i++) print i, 30, i % 2 ? 70 : -70
    print "DEMAND_SECTION"; for (i = 2; i <= 1601; i++) print i, 1; print "EOF" }' >large.vrp
exits "a large instance is cut alike" 0 "Cost: 243520.00" \
    ails solve large.vrp --round dimacs -c sisr --max-iterations 3

# town METRIC SCALE [LINE]...: seven places about SCALE apart.
town() {
    printf '%s\n' "CAPACITY : 4" "EDGE_WEIGHT_TYPE : $1" "${@:3}" NODE_COORD_SECTION
    for i in {1..7}; do awk "BEGIN { print $i, $2 * $i * sin($i) / 3, $2 * $i * cos($i) / 3 }"; done
    printf '%s\n' DEMAND_SECTION {2..7}" 1" EOF
}

# warns NAME contains|lacks [OPTION]...: reads the instance from standard input.
warns() {
    run ails solve - -c sisr --max-iterations 1 "${@:3}"
    ((status == 0)) || err=
    "$2" "$1" "$err" "--round none"
}

warns "degrees are rounded away, aloud" contains < <(town EUC_2D 0.2)
warns "so are legs of two or three" contains < <(town EUC_2D 2)
warns "and legs that are rounded up" contains < <(town CEIL_2D 0.2)
warns "long legs get no word" lacks < <(town EUC_2D 50)
warns "nor rounding that the user chose" lacks --round nearest < <(town EUC_2D 0.2)
warns "or the file" lacks < <(town EUC_2D 0.2 "ROUNDING : NEAREST")

one_stop EUC_2D
printf '%s\n' instance,round in.vrp,dimacs in.vrp,None in.vrp, >list.csv
study=(ails compare -c sisr --instances list.csv --seeds 1 --max-iterations 1)
run "${study[@]}" -o study
equal "a list's rows have their own rules" \
    "$(sed -n 's/^Cost: //p' study/runs/*/*/*.sol | sort | xargs)" "152.00 152.20 152.32"
equal "which the study records" "$(grep -o '"round": *"[a-z]*"' study/study.json | xargs)" \
    "round: dimacs round: none"
printf '%s\n' instance,round in.vrp,dimacs >list.csv
exits "--round replaces them, aloud" 0 "list.csv:2: --round none replaces the list's dimacs" \
    "${study[@]}" --round none -o other
printf '%s\n' instance,round in.vrp,up >list.csv
exits "an unknown rule in a list" 2 'list.csv:2: the column "round" is none' "${study[@]}" -o bad

tap_done
