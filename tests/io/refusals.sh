#!/usr/bin/env bash
# Bad instances and solutions are refused with their file, line and cause; odd ones are read.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
samples=$SOURCE_DIR/tests/fuzz/seeds/instance

# edited NAME STATUS PART SAMPLE SED-SCRIPT [OPTION]...
edited() {
    sed "$5" "$samples/$4" >in
    exits "$1" "$2" "$3" ails solve in --max-iterations 50 "${@:6}"
}

edited "a word for a number" 2 'in:9: NODE_COORD_SECTION: "2x" is not a number' kinds.vrp 's/22.5/2x/'
edited "a thousands separator" 2 'in:17: DEMAND_SECTION: "1,000" is ambiguous' kinds.vrp 's/^3 1000/3 1,000/'
edited "a repeated node" 2 "in:18: node 3 is given twice, first on line 17" kinds.vrp 's/^4 250.5/3 1/'
edited "a missing demand" 2 "has no row for node 4" kinds.vrp '/^4 250.5/d'
edited "a third coordinate" 2 "in:8: expected 3 numbers" kinds.vrp 's/^1 10 10/& 4/'
edited "a depot with a demand" 2 "node 1 is a depot, but has a demand of 5" kinds.vrp 's/^1 0$/1 5/'
edited "a depot without a demand row" 0 "Cost: 239.89" kinds.vrp '/^1 0$/d'
edited "a title with a number" 0 "in:1: this line is taken as a title" kinds.vrp '1i Instance 13'
edited "a title with a keyword" 0 "Cost: 152.00" plain.vrp '1i Capacity plan for May'
edited "a keyword in words" 0 "Cost: 239.89" kinds.vrp 's/FIXED_COSTS/Fixed costs/'
edited "columns listed in a comment" 0 "Cost: 239.89" taillard.txt '1i # id, x, y, demand'
edited "too few costs" 2 "FIXED_COSTS has 1 numbers, but should have 2" kinds.vrp 's/^20 45/20/'
edited "half a vehicle" 2 "must be a whole number" kinds.vrp 's/^2 1$/2 1.5/'
edited "no vehicles" 1 "the fleet has no vehicle" kinds.vrp 's/^2 1$/0 0/'
edited "a fleet cut off" 2 "the file ends early" kinds.vrp "/^FIXED_COSTS/,\$d"
edited "a repeated keyword" 2 "DIMENSION is given twice" kinds.vrp '/^DIMENSION/p'
edited "a keyword after the end" 2 "DISTANCE comes after EOF" kinds.vrp "\$a DISTANCE : 5"
edited "an unknown number" 2 "in:4: no configured component honours BATTERY" kinds.vrp '3a BATTERY : 5'
edited "an unknown word" 2 "in:4: SPLIT is not a known keyword" kinds.vrp '3a SPLIT : yes'
edited "another problem" 2 "TYPE PDPTW is not a problem" kinds.vrp 's/HFVRP/PDPTW/'
edited "another metric" 2 "EUC_3D is not supported" kinds.vrp 's/EUC_2D/EUC_3D/'
edited "a rule without its plugin" 2 "DISTANCE" plain.vrp '' --set problem.constraints=site-access
edited "a plain file rounds" 0 "rounded to the nearest integer" plain.vrp ''
edited "unless told not to" 0 "Euclidean distances, exact" plain.vrp '' --round none
edited "open routes do not return" 0 "Cost: 30.50" matrix.vrp 's/CVRP/OVRP/'
edited "a short matrix" 2 "has 5 numbers, but a LOWER_ROW of 4 nodes has 6" matrix.vrp 's/^11 6/11/'
edited "a negative distance" 2 "in:9: a matrix holds numbers from 0" matrix.vrp 's/^11 6/11 -6/'
edited "a reversed window" 2 "in:24: the time window closes before" rules.vrp 's/^3 50 90/3 90 50/'
edited "depots without their vehicles" 2 "no VEHICLES_DEPOT_SECTION" rules.vrp '/^VEHICLES_DEPOT/,+3d'
edited "a least count" 2 "a least count of vehicles" taillard.txt 's/ 0 1$/ 1 1/'
edited "a range that binds" 1 "impossible" prins.txt 's/999999/30/'
edited "surplus demands" 0 "in:14: 1 surplus demand row is left out" roads.txt "\$a 4 9"

edited "a header above the limit" 2 "above the limit" kinds.vrp 's/^DIMENSION.*/DIMENSION : 4e9/'
edited "a header above the file" 2 "rows for 6 of the 999999" kinds.vrp 's/^DIMENSION.*/DIMENSION : 999999/'
edited "vehicles above the file" 2 "3 of the 999999" vehicles.vrp 's/^VEHICLES:.*/VEHICLES: 999999/'
edited "customers above the file" 2 "ends early" taillard.txt '1s/5/999999/'
edited "a matrix above the file" 2 "ends early" roads.txt '2s/^3/19000/'

: >empty
printf 'PK\3\4' >book.xlsx
printf 'Route #1: 1\n' >plan.sol
exits "an empty file" 2 "empty: the file is empty" ails solve empty
exits "a workbook" 2 "save the sheet as CSV" ails solve book.xlsx
exits "a folder" 2 ".: cannot read it" ails solve .
exits "prose" 2 "the format is not recognised" ails solve - <<<"Dear reader"
exits "a solution for an instance" 2 "this is a solution" ails solve plan.sol

# checked NAME STATUS PART SOLUTION
checked() {
    printf '%b' "$4" >plan.sol
    exits "$1" "$2" "$3" ails check "$samples/kinds.vrp" plan.sol
}
checked "an unknown visit" 2 "plan.sol:2: visit 9 is no customer" 'Route #1: 1\nRoute #2: 9\nTypes: 1 1'
checked "a depot as a visit" 2 "visit 0 is a depot" 'Route #1: 0 1 0\nTypes: 1'
checked "no types" 2 "no Types line" 'Route #1: 1'
checked "too few types" 2 "Types has 1 entries for 2" 'Route #1: 1\nRoute #2: 2\nTypes: 1'
checked "an unknown type" 2 "no vehicle type 3" 'Route #1: 1\nTypes: 3'
checked "a wrapped route" 2 "plan.sol:2: these numbers belong to no route" 'Route #1: 1\n2 3\nTypes: 1'
checked "a wrong cost" 0 "stated cost, 200, differs from the true cost, 239.89" \
    'Route #1: 2\nRoute #2: 1 5 4 3\nTypes: 1 2\nCost: 200'
checked "every violation is listed" 1 "with 4 violations" \
    'Route #1: 2 4\nRoute #2: 1\nRoute #3: 1 3\nTypes: 1 1 1'

# Sanitizers need more address space than this leaves.
limited() { (ulimit -v "$1" && "${@:2}"); }
if limited 100000 ails --version >/dev/null 2>&1; then
    ails generate --customers 300000 -o large.vrp
    for kilobytes in 30000 60000 100000; do
        exits "no memory, at $kilobytes kB" 2 "memory" \
            limited $kilobytes ails solve large.vrp -c ails --time-limit 1
    done
else
    skip "no memory" "the address space cannot be limited"
fi

printf ' //Line 2: customers, types\n //Then: X and Y, demand\n1 1 999999 0\n1 10 5 1\n0 0\n3 4 6\n' >commented.txt
exits "comments that name columns do not make a Prins file a table" 0 "Cost: 15.00" \
    ails solve commented.txt --max-iterations 10

tap_done
