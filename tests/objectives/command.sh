#!/usr/bin/env bash
# Objectives as a user meets them: options, files, output and messages.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# shellcheck disable=SC2317 # called through run and exits
solve() {
    ails solve --max-iterations 2000 --threads 1 "$@"
}

# field NAME: of the JSON in $out.
field() {
    python3 -c 'import json, sys; print(json.load(sys.stdin)[sys.argv[1]])' "$1" <<<"$out"
}

# ---- Salesmen: the corners of a rectangle of 30 by 40, from one of them ----

tour() {
    printf '%s\n' "$@" "DIMENSION : 4" "EDGE_WEIGHT_TYPE : EUC_2D" NODE_COORD_SECTION \
        "1 0 0" "2 30 0" "3 30 40" "4 0 40" EOF
}
tour "TYPE : TSP (a remark)" >one.tsp
tour "VEHICLES : 3" >three.vrp
exits "a TSP is one tour" 0 "Cost 140.00 with 1 route" solve one.tsp
exits "whatever the objective" 0 "Cost 140.00 with 1 route" solve one.tsp --objective longest-route
exits "several salesmen need their number" 2 "TYPE is mTSP, but there is no VEHICLES" solve <(tour "TYPE : mTSP")
printf '%s\n' "TYPE: ATSP" "DIMENSION: 3" "EDGE_WEIGHT_TYPE: EXPLICIT" "EDGE_WEIGHT_FORMAT: FULL_MATRIX" \
    EDGE_WEIGHT_SECTION "9999 5 1" "2 9999 7" "9 3 9999" EOF >one.atsp
exits "an ATSP without positions" 0 "Route #1: 2 1" solve one.atsp

run solve three.vrp --objective longest-route --trace trace.csv --plot plan.html -o plan.sol
contains "the longest route is the cost" "$err" "Cost 100.00 with 3 routes, by the objective longest-route"
contains "the total comes second" "$err" "Rank 2: total cost 240.00"
contains "the page names it" "$(<plan.html)" "longest-route: 100"
contains "the trace has a column for it" "$(head -n 1 trace.csv)" ",best_longest-route"
equal "which ends at its value" "$(tail -n 1 trace.csv | sed 's/.*,//')" 100
run ails check three.vrp plan.sol --objective longest-route
lacks "check agrees" "$out" differs
exits "without the objective it hints at it" 0 "--objective" ails check three.vrp plan.sol
exits "the first rank comes first" 0 "Cost 140.00 with 1 route" solve three.vrp --objective vehicles,longest-route
exits "in either order" 0 "Rank 2: vehicles 3" solve three.vrp --objective longest-route --objective vehicles
exits "a light term changes nothing" 0 "Cost 280.00 with 1 route" solve three.vrp --term longest-route
run solve three.vrp --term 'longest-route*4' --json
equal "a heavy one does" "$(field cost)" 640.0
equal "JSON has each part" "$(field objectives)" "[{'name': 'longest-route', 'weight': 4.0, 'value': 100.0}]"
exits "durations include service" 0 "Cost 107.00" \
    solve <(tour "VEHICLES : 3" "SERVICE_TIME : 7") --objective longest-duration
exits "a misspelt objective" 2 'did you mean "vehicles"?' solve three.vrp --objective vehicle
exits "the cost is no objective" 2 "The total cost is the last rank anyway" solve three.vrp --objective vehicles,cost
exits "one in both lists is a rank" 0 "Cost 140.00" solve three.vrp --objective vehicles --term vehicles
contains "with a note" "$err" "counts only where it comes first"
exits "a weight on a rank" 0 "has no effect" solve three.vrp --objective 'vehicles*2'

# ---- Fewest vehicles: pairs of 6 and 4 fill each vehicle, but lie on opposite sides ----

{
    printf '%s\n' "DIMENSION : 13" "CAPACITY : 10" NODE_COORD_SECTION "1 0 0"
    for node in {2..13}; do echo "$node $((node % 2 ? 100 : -100)) 0"; done
    printf '%s\n' DEMAND_SECTION "1 0"
    for node in {2..13}; do echo "$node $((node % 2 ? 6 : 4))"; done
    echo EOF
} >pairs.vrp
exits "by cost, nine routes will do" 0 "Cost 1800.00" solve pairs.vrp
exits "six are the fewest" 0 "Cost 2400.00 with 6 routes" solve pairs.vrp --objective vehicles
exits "remove-routes finds them by itself" 0 "with 6 routes" solve pairs.vrp --objective vehicles \
    --set search.start=savings,remove-routes --set search.stages=

# ranked NAME STATUS PART STOPS FLEET OBJECTIVE
ranked() {
    printf '%b\n' "$4" >stops.csv
    printf '%b\n' "$5" >fleet.csv
    exits "$1" "$2" "$3" solve stops.csv --fleet fleet.csv --objective "$6"
}
ranked "a vehicle outweighs a day's wait" 0 "Rank 1: vehicles 1" \
    'id,x,y,demand,opens,closes\n0,0,0,,,\na,1,0,1,0,10\nb,-1,0,1,1000,1010' 'capacity,time cost\n5,1' vehicles
ranked "and dear lateness" 0 "Rank 1: vehicles 1" \
    'id,x,y,demand,closes,lateness cost\n0,0,0,,,\na,10,0,1,10,1000\nb,-10,0,1,10,1000' 'capacity\n5' vehicles
ranked "a rank is why a prize is forgone" 0 "b: serving it would raise longest-route" \
    'id,x,y,demand,prize\n0,0,0,,\na,1,0,1,\nb,-5,0,1,100' 'capacity\n2' longest-route
ranked "minutes of service need a speed" 2 "driving needs a time too" \
    'id,x,y,demand,service (min)\n0,0,0,,\na,1,0,1,5' 'capacity\n2' longest-duration

# ---- Location routing: a customer beside each of two depots, which are 100 apart ----

# sites OPENING CAPACITY: those of the second depot are 1 more.
sites() {
    printf '%s\n' 2 2 "0 0" "1 0" "0 0.1" "1 0.1" 70 "$2" $(($2 + 1)) 50 50 "$1" $(($1 + 1)) 7 0
}
exits "cheap depots both open" 0 "Cost 75.00" solve <(sites 10 100)
exits "of dear ones, one" 0 "Cost 736.00" solve <(sites 500 100)
exits "unless it is too small" 0 "Cost 1055.00" solve <(sites 500 60)
exits "a customer that no depot can hold" 1 "the largest depot with a vehicle holds 41" solve <(sites 500 40)
printf '%s\n' "Route #1: 2" "Route #2: 3" "Types: 1 1" >one-depot.sol
exits "check names an overloaded depot" 1 "the routes of depot 1 carry 100, but it holds 60" \
    ails check <(sites 500 60) one-depot.sol
exits "a file that is cut short" 2 "the file ends early" solve <(sites 500 60 | head -n 12)

printf '%s\n' "name,capacity (kg)" "Van,700" >fleet.csv
# table CAPACITY [OPENING COST OF THE SHOP]
table() {
    printf '%s\n' "id,kind,x,y,demand (kg),opening cost,depot capacity (t)" "North,depot,0,0,0,500,$1" \
        "South,depot,100,0,0,510,$1" "Shop,,0,10,500,${2-}," "Mill,,100,10,400,," "Farm,,100,10,200,," >stops.csv
}
table 2
exits "columns on a depot's row" 0 "Cost 721.00" solve stops.csv --fleet fleet.csv
table 0.6
exits "with a capacity in its own unit" 0 "Cost 1050.00" solve stops.csv --fleet fleet.csv
table 0.5
exits "too small" 1 "the customers need 1100 kg, but all depots with a vehicle together hold 1000 kg" \
    solve stops.csv --fleet fleet.csv
exits "--drop serves what fits" 0 "Left out: 1 of 3" solve stops.csv --fleet fleet.csv --drop
printf '%s\n' "name,capacity (kg),count" "Van,700,3" >few.csv
exits "a limited type needs its depot" 2 "few.csv:2: only an unlimited type" solve stops.csv --fleet few.csv
table 2
exits "the fewest opening costs, as a rank" 0 "Rank 1: depots 500" solve stops.csv --fleet fleet.csv --objective depots
sed -i 's/,depot,/,DC,/' stops.csv
exits "a site with an opening cost is a depot by any name" 0 "Cost 721.00" solve stops.csv --fleet fleet.csv
exits "but one without it is not taken for a customer" 2 "but gives 510 for customer South" \
    solve <(sed 's/,0,500,2$/,0,,/' stops.csv) --fleet fleet.csv
printf '%s\n' "name,capacity (kg),depot" "Van,700,North" >north.csv
exits "one without vehicles" 0 "no vehicle starts at South" solve stops.csv --fleet north.csv
printf '%s\n' "id,kind,x,y,demand,depot capacity,one of" "Yard,depot,0,0,,6," "Home,,10,0,5,,Ann" "Work,,20,0,5,,Ann" >stops.csv
exits "it must hold only one member of a group" 0 "Cost 20.00" solve stops.csv --fleet fleet.csv
table 2 9
exits "an opening cost on a customer's row" 2 "but gives 9 for customer Shop" solve stops.csv --fleet fleet.csv

printf '%s\n' "DIMENSION : 4" "CAPACITY : 70" NODE_COORD_SECTION "1 0 0" "2 100 0" "3 0 10" "4 100 10" \
    DEMAND_SECTION "1 0" "2 0" "3 50" "4 50" DEPOT_SECTION 1 2 -1 DEPOT_OPENING_COST_SECTION "1 500" "2 400" EOF >sites.vrp
exits "sections with rows for the depots alone" 0 "Cost 620.00" solve sites.vrp
exits "under the problem's name" 0 "Cost 620.00" solve <(echo "TYPE : CLRP" && cat sites.vrp)
exits "which needs them" 2 "there is no DEPOT_OPENING_COST_SECTION" \
    solve <(echo "TYPE : CLRP" && sed '/^DEPOT_OPENING/,+2d' sites.vrp)

tap_done
