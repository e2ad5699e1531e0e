#!/usr/bin/env bash
# Backhauls, and stops that come first or last, in files and tables.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/../tables/common.sh"

# edited NAME STATUS PART SED-SCRIPT
edited() {
    sed "$4" "$SOURCE_DIR/tests/tables/days/haul-order.vrp" >in.vrp
    exits "$1" "$2" "$3" ails solve in.vrp --round none --max-iterations 200
}

# A rectangle of 30 by 40, with the pickup opposite the depot: 140 around it, and 160 with that last.
edited "the pickup comes last" 0 "Cost: 160.00" ''
edited "unless backhauls are mixed" 0 "Cost: 140.00" 's/VRPB/VRPMB/'
edited "as PyVRP spells it" 0 "Cost: 160.00" 's/PICKUP/BACKHAUL/; s/VRPB/vrpb/'
edited "as a list of nodes" 0 "Cost: 160.00" '/^PICKUP/,+4c BACKHAUL_SECTION\n4 -1
    s/^4 0$/4 2/'
edited "as demands below 0" 0 "Cost: 160.00" '/^PICKUP/,+4d; s/^4 0$/4 -2/'
edited "no pickups at all" 2 "TYPE is VRPB, but there is no BACKHAUL_SECTION" '/^PICKUP/,+4d'
edited "a customer with both" 2 "in.vrp:2: TYPE VRPB puts all deliveries before any pickup, but customer 4" \
    's/^4 0$/4 1/'
edited "no delivery to begin with" 1 "its pickup must follow a delivery" \
    '/^PICKUP/,/^DEPOT/s/^\([23]\) 0$/\1 1/; s/^\([23]\) 3$/\1 0/'

sed '/^VEHICLES/d' "$SOURCE_DIR/tests/tables/days/haul-order.vrp" >in.vrp
echo 'Route #1: 1 3 2' >plan.sol
exits "check: a delivery after a pickup" 1 "delivers to customer 3 after the pickup at 4" ails check in.vrp plan.sol
exits "--initial mends that" 0 "Cost: 160.00" ails solve in.vrp --initial plan.sol --max-iterations 200
printf 'Route #1: 1 2\nRoute #2: 3\n' >plan.sol
exits "check: a pickup alone" 1 "route 2: picks up at customer 4 before any delivery" ails check in.vrp plan.sol

# corners COLUMN CELL CELL CELL: the same rectangle.
corners() {
    printf 'id,x,y,demand,%s\\n0,0,0,0,\\nA,0,30,3,%s\\nB,40,30,2,%s\\nC,40,0,3,%s' "$@"
}
hauls=$(corners kind delivery pickup delivery)
solved "a vehicle that must deliver first" 0 "Cost: 160.00" "$hauls" 'capacity,deliveries first\n10,yes'
solved "beside one that need not" 0 "Cost: 145.00" "$hauls" 'capacity,fixed cost,deliveries first\n10,0,yes\n10,5,no'
solved "the word alone does not ask for it" 0 'unless the fleet has a column "deliveries first"' \
    "$(corners kind linehaul backhaul linehaul)" "$van"
first='capacity,deliveries first\n10,yes'
crates='capacity,crates,deliveries first\n10,10,yes'
solved "a pickup in another measure" 0 "Cost: 160.00" "$(corners 'crates,pickup (crates)' 1, 0,2 1, | sed 's/30,2/30,0/')" "$crates"
solved "beside a delivery" 2 "but customer B has both" "$(corners 'crates,pickup (crates)' 1, 0,2 1,)" "$crates"
solved "unless no vehicle minds" 0 "Cost: 140.00" "$(corners pickup '' 2 '')" 'capacity,deliveries first\n10,no'
solved "a visit may follow a pickup" 0 "Cost: 140.00" "${hauls%3,delivery},visit" "$first"
shipped=$(corners 'kind,deliver to' delivery, pickup,C delivery, | sed 's/0,3,delivery,$/0,2,delivery,/')
solved "a shipment" 1 "a shipment is picked up before it is delivered" "$shipped" "$first"
solved "goes on another vehicle" 0 "Cost: 145.00" "$shipped" 'capacity,fixed cost,deliveries first\n10,0,yes\n10,5,no'

solved "a stop that comes last" 0 "Cost: 160.00" "$(corners 'route position' '' last '')" "$van"
solved "or first" 0 "Route #1: 2 " "$(corners position '' First '')" "$van"
solved "two that come last share a route" 0 "Route #1: 1 2 3" "$(corners 'first or last' '' last last)" "$van"
solved "a tick under \"last stop\"" 0 "Cost: 160.00" "$(corners 'last stop' '' x '')" "$van"
solved "yes and no in two columns" 0 "Route #1: 3 2 1" "$(corners 'must be first,must be last' no,yes no,no TRUE,)" "$van"
solved "but not in both" 2 "stops.csv:4: column \"last\": a stop cannot be marked both" \
    "$(corners first,last , yes,yes ,)" "$van"
solved "names are no such marks" 0 "Cost: 140.00" "$(corners first,last Ann,Lee Bo,X Cy,No)" "$van"
solved "nor are \"normal\" orders" 0 "Cost: 140.00" "$(corners order normal normal express)" "$van"
solved "another word" 2 'stops.csv:4: column "route position": "second" is not first, anywhere or last' \
    "$(corners 'route position' '' second '')" "$van"
solved "numbers are no such marks" 2 'no configured component honours column "position"' \
    "$(corners position 1 3 2)" "$van"
checked "check: a first stop that is second" 1 "visits customer 2 after 1, but it must come first" \
    "$(stops 'route position' '' '' first)" "$van"
checked "check: a last stop that is first" 1 "visits customer 1 before 2, but it must come last" \
    "$(stops 'route position' '' last '')" "$van"

tap_done
