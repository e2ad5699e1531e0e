#!/usr/bin/env bash
# Groups of alternative customers, in files and tables.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/../tables/common.sh"

# grouped NAME STATUS PART ROW...: on a line, node 2 is at 10, 3 at -12, 4 at -20 and 5 at 50.
grouped() {
    printf '%s\n' "TYPE : GVRP" "DIMENSION : 5" "CAPACITY : 10" NODE_COORD_SECTION "1 0 0" "2 10 0" "3 -12 0" \
        "4 -20 0" "5 50 0" DEMAND_SECTION "1 0" "2 1" "3 1" "4 1" "5 1" MUTUALLY_EXCLUSIVE_GROUP_SECTION \
        "${@:4}" EOF >in.vrp
    exits "$1" "$2" "$3" ails solve in.vrp --max-iterations 200
}

grouped "an empty group" 2 "in.vrp:18: group 2 is empty" "1 2 3" "2"
grouped "a node in two" 2 "in.vrp:18: node 3 is in the group on line 17 too" "1 2 3" "2 3 4"
grouped "one on two rows" 2 "in.vrp:18: group 1 has a second row" "1 2 3" "1 4"
grouped "a depot in one" 2 "in.vrp:17: node 1 is a depot" "1 1 2"
grouped "a node that is none" 2 "in.vrp:17: there is no node 9" "1 2 9"
grouped "those in no group are all visited" 0 "Cost: 140.00" "1 2 3"
grouped "the farther member, where it is on the way" 0 "Cost: 40.00" "1 2 3" "2 4 5"
said "Left out by their group: 2 of 4 customers"

echo 'Route #1: 1 2 3' >plan.sol
exits "check: two of a group" 1 "customers 2 and 3 are both visited, but are in one group" ails check in.vrp plan.sol
exits "--initial keeps one" 0 "Cost: 40.00" ails solve in.vrp --initial plan.sol --max-iterations 200
echo 'Route #1: 1' >plan.sol
exits "check: none of a group" 1 "customer 4 is not visited, nor is any other of its group" ails check in.vrp plan.sol
exits "--initial adds one" 0 "Cost: 40.00" ails solve in.vrp --initial plan.sol --max-iterations 200

# order COLUMN CELL CELL [DEMAND DEMAND]: at home at 10, or at the office at 30.
order() {
    printf 'id,x,y,demand,%s\\nyard,0,0,0,\\nhome,10,0,%s,%s\\noffice,30,0,%s,%s' "$1" "${4:-1}" "$2" "${5:-1}" "$3"
}
solved "a label for each order" 0 "Cost: 20.00" "$(order 'one of' Ann Ann)" "$van"
run ails solve stops.csv --fleet fleet.csv --max-iterations 20 --json -o plan.json
solved "planning again" 0 "no stop changes its vehicle" "$(order 'one of' Ann Ann)" "$van" --initial plan.json --now 0
solved "0 is no label" 0 "Cost: 60.00" "$(order 'one of' 0 0)" "$van"
solved "nor is yes" 2 'stops.csv:3: column "alternatives": "yes" does not say which' "$(order alternatives yes yes)" "$van"
solved "the other's id is none either" 2 "add --column 'alternatives=alternative to'" "$(order alternatives office home)" "$van"
solved "unless both have it" 0 "Cost: 20.00" "$(order alternatives home home)" "$van"
solved "labels that all differ" 0 "has no label twice" "$(order 'one of' Ann Anne)" "$van"
solved "or the other address" 0 "Cost: 20.00" "$(order 'alternative to' '' home)" "$van"
solved "which must exist" 2 'stops.csv:4: column "alternative to": "flat" is not the id' \
    "$(order 'alternative to' '' flat)" "$van"
solved "a column \"group\" only describes" 0 "Cost: 60.00" "$(order group Ann Ann)" "$van"
solved "unless told" 0 "Cost: 20.00" "$(order group Ann Ann)" "$van" --column 'group=one of'
solved "the address that fits" 0 "Cost: 60.00" "$(order 'one of' Ann Ann 11 1)" "$van"
solved "none fits" 1 "fits no vehicle" "$(order 'one of' Ann Ann 11 12)" "$van"
solved "the address that is open" 0 "Cost: 60.00" "$(order 'one of,closes' Ann,5 Ann,50)" "$van"
solved "none is" 1 "no vehicle can serve customer home or its group" "$(order 'one of,closes' Ann,5 Ann,6)" "$van"
solved "the dearer address, since a pickup must follow a delivery" 0 "Cost: 60.00" \
    'id,kind,x,y,demand,one of\nyard,depot,0,0,,\nhome,pickup,1,0,1,Ann\noffice,delivery,30,0,1,Ann\nshop,pickup,20,0,1,' \
    'name,capacity,count,deliveries first\nVan,10,2,yes' --max-iterations 3000
solved "a group's prize is paid once" 0 "Cost: 15.00" "$(order 'one of,prize' Ann,15 Ann,15)" "$van"
solved "it has only one" 2 "differs between home and office" "$(order 'one of,prize' Ann,15 Ann,16)" "$van"
solved "no shipments" 2 "an end of a shipment cannot be in one" "$(order 'one of,deliver to' Ann,office Ann,)" "$van"

tap_done
