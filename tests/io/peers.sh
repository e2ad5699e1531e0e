#!/usr/bin/env bash
# Files as PyVRP, the package vrplib and Taillard write them.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# edited NAME STATUS PART FILE SED-SCRIPT
edited() {
    sed "$5" "$SOURCE_DIR/tests/tables/days/$4" >in
    exits "$1" "$2" "$3" ails solve in --round none --max-iterations 200
}

# One route through all three customers is 217.08 long; 2 and 3 on one and 4 on another make 300.
file=two-measures.vrp
edited "the second measure takes a second vehicle" 0 "Cost: 300.00" $file ''
edited "unless it has room" 0 "Cost: 217.08" $file 's/^2 10 2/2 10 3/'
edited "a third measure" 0 "Cost: 300.00" $file \
    '/^DEMAND/,/^CAPACITY/s/^\([1-4] [0-9]\)/\1 0/; s/^\([12]\) 10 2/\1 10 7 2/'
keyword='/^[12] 10 2/d; s/CAPACITY_SECTION/CAPACITY :'
edited "one capacity for all" 0 "Cost: 300.00" $file "$keyword 10 2/"
edited "which lacks a measure" 2 "in:16: CAPACITY has 1 numbers, but should have 2" $file "$keyword 10/"
edited "a vehicle lacks one" 2 "in:18: expected 3 numbers" $file 's/^2 10 2/2 10/'
edited "a customer lacks one" 2 "in:14: expected 3 numbers" $file 's/^3 5 1/3 5/'
edited "the first row lacks one" 2 "in:12: expected 3 numbers" $file '12s/1 0 0/1 0/'
edited "only pickups fill the second measure" 0 "Cost: 300.00" $file \
    '13,15s/ 1$/ 0/; s/^CAPACITY_SECTION/BACKHAUL_SECTION\n1 0 0\n2 0 1\n3 0 1\n4 0 1\n&/'

file=both-ways.vrp
edited "a delivery and a pickup at one stop" 0 "Cost: 300.00" $file ''
edited "with fewer pickups, one route does if it unloads at 3 first" 0 "Cost: 231.62" $file 's/^4 5$/4 3/'
edited "beside DEMAND_SECTION, without a TYPE" 0 "Cost: 300.00" $file 's/LINEHAUL/DEMAND/; /^TYPE: /d'
edited "pickups alone" 0 "Cost: 300.00" $file '/^LINEHAUL/,+4d'
edited "a customer without its pickup" 2 "BACKHAUL_SECTION has no row for node 3" $file '/^3 1$/d'
edited "demands twice" 2 "says the same as LINEHAUL_SECTION" $file 's/BACKHAUL/DEMAND/'
edited "pickups twice" 2 "says the same as BACKHAUL_SECTION" $file 's/^DEPOT_SECTION/PICKUP_SECTION\n2 1\n&/'
edited "mixed backhauls have no order" 0 "Cost: 300.00" $file 's/VRPSPD/VRPMB/'
lacks "and are known" "$err" "is not known"
edited "an unknown TYPE gets a note" 0 "in:2: TYPE CCVRP is not known" $file 's/VRPSPD/CCVRP/'

# On a line: depots at 0 and 100, and a full load each for 90 and 110.
printf '%s\n' "DIMENSION : 4" "VEHICLES : 1" "CAPACITY : 5" NODE_COORD_SECTION "1 0 0" "2 100 0" \
    "3 90 0" "4 110 0" DEMAND_SECTION "1 0" "2 0" "3 5" "4 5" VEHICLES_RELOAD_DEPOT_SECTION "1 1 2" \
    DEPOT_SECTION 1 2 -1 EOF >reloads.vrp
exits "without VEHICLES_DEPOT_SECTION, a vehicle starts at the first depot" 0 "Cost: 220.00" \
    ails solve reloads.vrp --max-iterations 200

file=numbered-durations.vrp
edited "numbered rows of durations" 0 "Cost: 28.00" $file ''
edited "they are the travel times" 1 "impossible" $file '/^DURATION/,/^TIME/s/^1\t.*/1 0 100 100 100/'
edited "in any order" 1 "impossible" $file '/^DURATION/,/^TIME/{/^1\t/d; s/^TIME/1 0 100 100 100\n&/}'
edited "numbered rows of distances" 0 "Cost: 28.00" $file '21,24d; s/^DURATION.*/EDGE_WEIGHT_SECTION/; 20d'
edited "a row twice" 2 "in:28: node 2 is given twice" $file '28s/^3/2/'
edited "a time below 0" 2 "in:28: a matrix holds numbers from 0" $file '28s/6/-6/'

# The larger type serves all on a route of 10 + sqrt(97) + sqrt(82) + 13, which is 41.905.
file=taillard-v.txt
edited "rows that begin with v" 0 "Cost: 81.90" $file ''
edited "without their number" 0 "Cost: 81.90" $file '/^2$/d'
edited "in any order" 0 "Types: 2" $file '/^v 1/{h;d};/^v 2/G'
edited "with rates and counts" 0 "Cost: 123.81" $file '/^v 1/s/$/ 1 0/; /^v 2/s/$/ 2.0 1/'
edited "a solution below them" 0 "in:10: from here on" $file '/^v 2/s/$/\nbest solution: 81.9\n3 1 2 3 419/'
edited "a row too few" 2 'in:7: there should be 2 "v" rows, not 1' $file '/^v 2/d'
edited "a row that is cut short" 2 "in:9: expected 3 numbers" $file 's/^v 2 35 40/v 2 35/'
edited "a customer too few" 2 "in:6: expected 4 numbers" $file '/^ 3 22/d'

tap_done
