#!/usr/bin/env bash
# A JSON plan survives sorting the rows of the stops and of the fleet.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# save STOPS FLEET: each is a table with | between its rows.
save() {
    tr '|' '\n' <<<"$1" >stops.csv
    tr '|' '\n' <<<"$2" >fleet.csv
    ails solve stops.csv --fleet fleet.csv --max-iterations 200 --json -q -o plan.json
}

# edited NAME STATUS PART STOPS-SCRIPT FLEET-SCRIPT
edited() {
    sed "$4" stops.csv >new-stops.csv
    sed "$5" fleet.csv >new-fleet.csv
    exits "$1" "$2" "$3" ails check new-stops.csv plan.json --fleet new-fleet.csv
}

# Two routes: 20 long for the van, and 20 long at a rate of 2 for the truck.
to_end='3{h;d};5G'
swap='2{h;d};3G'
save "id,x,y,demand|Yard,0,0,0|Ash,3,4,5|Elm,-6,8,20|Oak,6,8,5" \
    "name,count,capacity,rate|Van,1,10,1|Truck,1,20,2"
edited "as it was saved" 0 "Cost 60.00 " '' ''
edited "the stops are sorted" 0 "Cost 60.00 " "$to_end" ''
edited "the depot comes second" 0 "Cost 60.00 " "$swap" ''
edited "the fleet is sorted" 0 "Cost 60.00 " '' "$swap"
edited "and has grown" 0 "Cost 60.00 " '' '1a Bike,1,10,5'
edited "a type has a new name" 0 "Cost 60.00 " '' 's/Truck/Lorry/'
edited "a stop has moved as well" 0 "Cost 100.00 " "s/-6,8/-12,16/; $to_end" ''
edited "a new stop is not served" 1 "Fir" '2a Fir,1,1,1' ''
line=$(grep -n '"Elm"' plan.json | cut -d: -f1)
edited "a stop has gone" 2 "plan.json:$line: stop \"Elm\" is no customer" '/Elm/d' ''
edited "a type has gone" 2 'the fleet has no vehicle type "Truck"' '' '/Truck/d'

save "x,y,demand|0,0,0|3,4,5|-6,8,20|6,8,5" "count,capacity,rate|1,10,1|1,20,2"
edited "rows without ids are sorted" 0 "Cost 60.00 " "$to_end" ''
edited "and types without names" 0 "Cost 60.00 " '' "$swap"
edited "an edited row keeps its number" 0 "Cost 100.00 " 's/-6,8/-12,16/' ''

echo '{"version": 1, "routes": [{"type": 2, "stops": [{"visit": 2}]},
    {"type": 1, "stops": [{"visit": 1}, {"visit": 3}]}]}' >plan.json
edited "visits do where there are no ids" 0 "Cost 60.00 " '' ''

tap_done
