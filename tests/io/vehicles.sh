#!/usr/bin/env bash
# Every output names the vehicle of each route, and a plan with a vehicle that is gone does not check.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# solve FLEET: a table with | between its rows. Each of the two stops needs a vehicle that holds 9.
printf 'id,latitude,longitude,demand\nYard,52,5,0\nAsh,52.1,5,8\nElm,52,5.2,8\n' >stops.csv
solve() {
    tr '|' '\n' <<<"$1" >fleet.csv
    ails solve stops.csv --fleet fleet.csv --max-iterations 50 -q -o plan.sol 2>/dev/null
    ails check stops.csv plan.sol --fleet fleet.csv --json --sheet sheet.csv --plot map.svg \
        --geojson map.geojson >plan.json 2>/dev/null
    ails check stops.csv plan.sol --fleet fleet.csv --plot map.html >/dev/null 2>&1
}
# found PATTERN FILE: the last words of all matches, sorted.
found() {
    grep -oE "$1" "$2" | tr -d '":' | awk '{ print $NF }' | sort -u | xargs
}
all_name() {
    solve "$2"
    equal "$1: JSON" "$(found '"vehicle": "[^"]*"' plan.json)" "$3"
    equal "$1: GeoJSON" "$(found '"vehicle": "[^"]*"' map.geojson)" "$3"
    equal "$1: the solution file" "$(found '^Vehicle #.*' plan.sol)" "$3"
    equal "$1: the plot" "$(found 'Route [12], vehicle [^:]*' map.svg)" "$3"
    equal "$1: the page" "$(found '>[12]\. [^<:]*' map.html)" "$3"
    equal "$1: the sheet" "$(awk -F, '{ print $NF }' sheet.csv | LC_ALL=C sort -u | xargs)" "$3 vehicle"
}
# edited NAME STATUS PART PLAN FLEET-SCRIPT
edited() {
    sed "$5" fleet.csv >new.csv
    exits "$1" "$2" "$3" ails check stops.csv "$4" --fleet new.csv
}

all_name "plates that all differ" "plate,capacity|AB12,4|CD34,9|EF56,10" "CD34 EF56"
edited "a solution file survives sorting the fleet" 0 "is feasible" plan.sol '2{h;d};4G'
edited "and the loss of an idle vehicle" 0 "is feasible" plan.sol '/AB12/d'
edited "but not that of its own" 2 'the fleet has no vehicle "CD34"' plan.sol '/CD34/d'
edited "nor does JSON" 2 'the fleet has no vehicle type "CD34"' plan.json '/CD34/d'
sed -i '/^Vehicle/d' plan.sol
edited "without the names, Types counts the rows" 0 "is feasible" plan.sol ''

all_name "equal vehicles" "plate,capacity|AB12,4|CD34,9|EF56,9|GH78,9" "CD34 EF56"
for plan in plan.sol plan.json; do
    edited "$plan: an equal vehicle does not stand in" 2 'the fleet has no vehicle "EF56"' $plan '/EF56/d'
done
edited "in JSON, a vehicle may be renamed" 0 "is feasible" plan.json 's/EF56/ZZ99/'
all_name "plates that are numbers" "plate,capacity|101,4|102,9|103,10" "102 103"
all_name "plates beside types" "type,plate,capacity|Van,AB12,4|Truck,CD34,9|Truck,EF56,9" "CD34 EF56"

solve "name,count,capacity,rate|Van,1,9,1|Van,1,10,3"
edited "two vehicles of one name stay apart" 0 "is feasible" plan.sol ''
edited "in JSON too" 0 "is feasible" plan.json ''
solve "plate,capacity|Route 7,9|CD34,10"
equal "a name does not pass for a route" "$(grep -c Route plan.sol)" 2
edited "and its route has a type all the same" 0 "is feasible" plan.sol ''
solve "name,count,capacity|Van,1,4|Truck,2,9"
lacks "a type of several vehicles names none" "$(cat plan.sol plan.json)" 'ehicle'

tap_done
