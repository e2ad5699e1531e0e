#!/usr/bin/env bash
# VRPLIB beyond our own: files for other problems, and what `ails generate` writes for PyVRP.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# other NAME PART LINE...: a file with positions and these lines.
other() {
    printf '%s\n' "NAME : other" "${@:3}" "DIMENSION : 2" NODE_COORD_SECTION "1 0 0" "2 3 4" EOF >in
    exits "$1" 2 "$2" ails solve in
}

other "a problem that is not known" "in:2: TYPE SOP is not a problem that can be solved here" "TYPE : SOP"
other "a TSP with another metric" "EUC_3D is not supported" "TYPE: ATSP" "EDGE_WEIGHT_TYPE : EUC_3D"
other "shipments" "TYPE PDPTW is not" "TYPE : PDPTW" "CAPACITY : 9"
other "a CVRP only lacks its demands" "in: there is no DEMAND_SECTION" "TYPE : CVRP" "CAPACITY : 9"

ails generate --customers 30 -o kinds.vrp
ails generate --customers 30 --format pyvrp -o vehicles.vrp
# The Python package takes "KEY : VALUE" lines, and then only sections with rows of numbers.
equal "pyvrp has keywords, then sections" "$(awk '/_SECTION$/ { sections = 1; next }
    $0 != "EOF" && $0 !~ (sections ? "^[-0-9. ]+$" : "^[A-Z_]+ : ")' vehicles.vrp)" ""
alike "with a row for each vehicle" \
    "$(sed -n '/^CAPACITY_SECTION/,/^V/p' vehicles.vrp | grep -c '^[0-9]')" \
    "$(sed -n 's/^VEHICLES : //p' vehicles.vrp)"
solve() {
    run ails solve "$1" -c sisr --max-iterations 50
    ((status == 0)) && grep -v '^\(Route\|Types\|Stopped\)' <<<"$err"$'\n'"$out"
}
alike "and is the same instance" "$(solve vehicles.vrp)" "$(solve kinds.vrp)"
exits "an unknown format" 2 'no plugin writes the format "taillard"' \
    ails generate --customers 3 --format taillard

tap_done
