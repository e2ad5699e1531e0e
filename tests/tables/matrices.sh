#!/usr/bin/env bash
# Matrices: their layouts, units, and missing roads.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# Only the tour D, A, B costs 7.
places='id,demand\nD,0\nA,1\nB,1'
one='name,capacity,count\nVan,10,1'

# matrix NAME STATUS PART MATRIX [STOPS [FLEET [OPTION]...]]
matrix() {
    printf '%b\n' "$4" >matrix.csv
    solved "$1" "$2" "$3" "${5:-$places}" "${6:-$one}" --matrix matrix.csv "${@:7}"
}
matrix "bare" 0 "Cost: 7.00" '0,1,9\n9,0,2\n4,9,0'
matrix "in the order of the rows, not of the ids" 0 "Route #1: 2 1" '0,1,9\n9,0,2\n4,9,0' 'id,demand\n1,0\n3,1\n2,1'
matrix "ids in any order, and a stop to spare" 0 "Cost: 7.00" ',A,far,D,B\nD,1,0,0,9\nB,9,0,4,0\nfar,0,0,0,0\nA,0,0,9,2'
matrix "ids above" 0 "Cost: 7.00" 'A,D,B\n0,9,2\n1,0,9\n9,4,0'
matrix "ids to the left" 0 "Cost: 7.00" 'A,0,9,2\nD,1,0,9\nB,9,4,0'
matrix "no corner" 0 "Cost: 7.00" 'D,A,B\nD,0,1,9\nA,9,0,2\nB,4,9,0'
matrix "a row to spare" 0 "Cost: 7.00" 'id,D,A,B\nC,1,1,1\nD,0,1,9\nA,9,0,2\nB,4,9,0'
matrix "a column to spare" 0 "Cost: 7.00" 'id,C,D,A,B\nD,1,0,1,9\nA,1,9,0,2\nB,1,4,9,0'
matrix "totals both ways" 0 "Cost: 7.00" ',D,A,B,Sum\nD,0,1,9,10\nA,9,0,2,11\nB,4,9,0,13\nSum,13,10,11,34'
numbered='id,demand\n0,0\n1,1\n2,1'
matrix "a row to spare, by number" 0 "Cost: 7.00" ',0,1,2\n0,0,1,9\n1,9,0,2\n2,4,9,0\n3,1,1,1' "$numbered"
matrix "a spare row in place of a stop's" 2 "no row for stop 2" ',0,1,2\n0,0,1,9\n1,9,0,2\n3,4,9,0\n4,1,1,1' "$numbered"
matrix "a stop too few, by number" 2 "3 stops need 3 rows" ',0,1\n0,0,1\n1,9,0' "$numbered"
matrix "a bare one with totals" 2 "matrix.csv:1: 3 stops need 3 rows" '0,1,9\n9,0,2\n4,9,0\n13,10,11'
matrix "too small" 2 "3 stops need 3 rows" '0,4\n9,0'
matrix "one half" 0 "Cost: 7.00" ',D,A,B\nD,0\nA,1,0\nB,4,2,0'
said "read for both ways"
matrix "a row cut short" 2 "matrix.csv:2: the row of stop A ends before" '0,1,9\n9,0\n4,9,0'

for gap in inf null "" -1 '#N/A' - 1e308; do
    matrix "\"$gap\" is no road" 0 "Cost: 27.00" "0,1,9\n9,0,$gap\n4,9,0"
done
printf 'Route #1: 1 2\n' >tour.sol
exits "check names the leg" 1 "route 1: there is no road from A to B" \
    ails check stops.csv tour.sol --fleet fleet.csv --matrix matrix.csv
matrix "a detour keeps its digits" 0 "Cost: 0.0027" '0,1e-4,9e-4\n9e-4,0,inf\n4e-4,9e-4,0'
matrix "another negative number" 2 "matrix.csv:2: the entry from A to B" '0,1,9\n9,0,-2\n4,9,0'
matrix "a stop that no road reaches" 1 "customer B: no road leads there from depot D" '0,1,inf\n9,0,inf\n4,9,0'
matrix "roads for no single tour" 1 "no feasible plan" '0,1,9\n9,0,inf\n4,inf,0'
matrix "but for two" 0 "Cost: 23.00" '0,1,9\n9,0,inf\n4,inf,0' "$places" "$van"
matrix "roads without their constraint" 2 "the missing roads" '0,1,9\n9,0,inf\n4,9,0' "$places" "$one" \
    --set problem.constraints=time-windows
printf '0,1,9\n9,0,null\n4,9,0\n' >times.csv
matrix "no road among the durations" 0 "Cost: 27.00" '0,1,9\n9,0,2\n4,9,0' "$places" "$one" --durations times.csv

per_km='name,capacity,count,cost per km\nVan,10,1,1'
matrix "metres in the corner" 0 "Cost: 7.00" 'from/to (m),D,A,B\nD,0,1000,9000\nA,9000,0,2000\nB,4000,9000,0' "$places" "$per_km"
matrix "miles in a title" 0 "Cost: 11.27" 'Road distances in miles,,\n0,1,9\n9,0,2\n4,9,0' "$places" "$per_km"
matrix "units in the cells" 0 "Cost: 7.00" '0,1 km,9 km\n9 km,0,2000 m\n4 km,9 km,0' "$places" "$per_km"
matrix "minutes are no kilometres" 2 "cannot be converted" 'min,D,A,B\nD,0,1,9\nA,9,0,2\nB,4,9,0' "$places" "$per_km"
matrix "a speed beside metres" 2 "--speed is in m an hour" 'm,D,A,B\nD,0,1,9\nA,9,0,2\nB,4,9,0' "$places" \
    'name,capacity,shift\nVan,9,8:00' --speed 30

# timed NAME STATUS PART DURATIONS SHIFT
timed() {
    printf '%b\n' "$4" >times.csv
    checked "$1" "$2" "$3" "$(stops demand 0 1 1)" "name,capacity,shift\nVan,9,$5" --durations times.csv
}
timed "hours in the corner" 1 "lasts 1:45 h" 'hours,0,1,2\n0,0,0.5,1\n1,1,0,0.25\n2,1,1,0' 1:30
timed "words in the cells" 1 "lasts 1:45 h" '0,30 mins,1 hour\n1 hour,0,10 min\n1 hour 5 mins,1 hour,0' 1:30
timed "seconds throughout" 1 "lasts 700, but the longest shift is 600" 's,0,1,2\n0,0,100,1\n1,1,0,200\n2,400,1,0' 600
timed "distances for durations" 2 "where --durations needs times" 'km,0,1,2\n0,0,1,1\n1,1,0,2\n2,4,1,0' 600

tap_done
