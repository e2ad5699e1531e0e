#!/usr/bin/env bash
# --initial keeps what is left of an earlier plan, and says what is gone.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# save STOPS FLEET SOLUTION: each has | between its lines. The plans zigzag, as no search would.
save() {
    tr '|' '\n' <<<"$1" >stops.csv
    tr '|' '\n' <<<"$2" >fleet.csv
    tr '|' '\n' <<<"$3" >given.sol
    ails check stops.csv given.sol --fleet fleet.csv --json >plan.json 2>/dev/null
    ails solve stops.csv --fleet fleet.csv --initial plan.json --max-iterations 0 -q -o plan.sol 2>/dev/null
}

# replan NAME PLAN STOPS-SCRIPT FLEET-SCRIPT NOTE ROUTE: the route is given by the x of its stops.
replan() {
    sed "$3" stops.csv >new-stops.csv
    sed "$4" fleet.csv >new-fleet.csv
    local day=(new-stops.csv --fleet new-fleet.csv)
    exits "$1: $2 gets a note" 0 "$5" ails solve "${day[@]}" --initial "$2" --max-iterations 0 --sheet routes.csv
    contains "and the rest is kept" "$(awk -F, 'NR > 1 { printf "%s ", $8 }' routes.csv)" "$(legs "$6")"
    run ails check "${day[@]}" "$2"
    ok "but it does not check" test "$status" = 1 -o "$status" = 2
}
legs() {
    awk '{ for (i = 1; i <= NF + 1; i++) { printf "%d ", sqrt(($i - x) ^ 2); x = $i + 0 } }' <<<"$1"
}

# Three of these fill a van, so a route that is kept takes no more.
rows="10,0,3|20,0,3|30,0,3|-15,0,3|-25,0,3|-35,0,3"
named="id,x,y,demand|Yard,0,0,0|$(tr '|' '\n' <<<"$rows" | paste -d, <(printf '%s\n' a b c d e f) - | paste -sd'|')"
numbered="id,x,y,demand|0,0,0,0|$(tr '|' '\n' <<<"$rows" | paste -d, <(seq 6) - | paste -sd'|')"
zigzag="Route #1: 1 4 2|Route #2: 5 3 6"

save "$named" "name,count,capacity|Van,3,9" "$zigzag"
line=$(grep -n '"id": "b"' plan.json | cut -d: -f1)
replan "a stop is cancelled" plan.json '/^b,/d' '' "note: plan.json:$line: stop \"b\" is no customer" "10 -15"
replan "a route loses all its stops" plan.json '/^[abd],/d' '' 'stop "d" is no customer' "-25 30 -35"
replan "the last row goes" plan.sol '/^f,/d' '' "plan.sol:2: visit 6 is no customer" "10 -15 20"

save "$numbered" "name,count,capacity|Van,3,9" "$zigzag"
replan "ids that are numbers" plan.sol '/^3,/d' '' "plan.sol:2: visit 3 is no customer" "-25 -35"
save "x,y,demand|0,0,0|$rows" "name,count,capacity|Van,3,9" "$zigzag"
replan "rows without ids move up" plan.json '/^10,/d' '' "is no customer" "-25 30 -35"

save "$named" "name,count,capacity|Van,3,9|Truck,1,10" "$zigzag|Types: 2 1"
replan "a type is gone" plan.json '' '/Truck/d' 'no vehicle type "Truck"; the stops of its route' "-25 30 -35"
replan "a type is gone" plan.sol '' '/Truck/d' "there is no vehicle type 2" "-25 30 -35"
replan "a type has no vehicle left" plan.json '' 's/Truck,1/Truck,0/' \
    'the plan uses 1 of the vehicle type "Truck", and the fleet has 0' "-25 30 -35"
save "$named" "count,capacity|1,10|3,9" "$zigzag|Types: 1 2"
replan "a type without a name is gone" plan.json '' '/,10/d' "with a capacity of 10" "-25 30 -35"

save "$named" "plate,capacity|AB12,9|CD34,9|EF56,11" "$zigzag|Types: 1 2"
for plan in plan.json plan.sol; do
    replan "one of two equal vehicles is gone" $plan '' '/AB12/d' 'no vehicle "AB12"; the stops' "-25 30 -35"
done
save "$named" "plate,capacity|AB12,9|CD34,9|EF56,9" "$zigzag|Types: 1 2"
replan "an equal vehicle is free" plan.json '' '/AB12/d' "an equal one takes its route" "10 -15 20"

printf 'Route #1: 1 %s\nTypes: 1\n' "$(seq -s ' ' 7 40)" >many.sol
exits "many losses are counted" 0 "34 of the plan's stops and vehicles are gone" \
    ails solve stops.csv --fleet fleet.csv --initial many.sol --max-iterations 10
equal "and ten are shown" "$(grep -c "is no customer" <<<"$err")" 10
printf 'Route #1: 1 2.5\n' >broken.sol
exits "a broken plan is still refused" 2 "broken.sol:1: visit 2.5" \
    ails solve stops.csv --fleet fleet.csv --initial broken.sol

tap_done
