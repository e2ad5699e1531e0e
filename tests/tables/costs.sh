#!/usr/bin/env bash
# The costs of time, lateness and load, worked by hand: from tables and VRPLIB, into every output.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# The route drives 5, 5 and 10 km. At 10 km/h and with two stops of 15 minutes, it lasts 2.5 hours.
day=$(stops "demand,service (min)" 0,0 6,15 2,15)
fleet() {
    printf 'name,capacity,speed (km/h),%s\\nVan,10,10,%s' "$@"
}
for heading in "cost per hour" "hourly rate" "Driver (EUR/h)" "wage"; do
    checked "$heading" 0 "Cost 70.00" "$day" "$(fleet "$heading" 20)"
done
said "is read per hour"
checked "a price a minute, in cents" 0 "Cost 95.00" "$day" "$(fleet "cost per km (EUR),time cost (cents/min)" 1,50)"
checked "overtime takes the place of the ordinary price" 0 "Cost 85.00" "$day" \
    "$(fleet "cost per hour,overtime after (h),overtime per hour" 20,2,50)"
ok "and has a line in the summary" grep -qE "of which working_time +65.00" <<<"$out$err"
checked "overtime needs both columns" 2 'fleet.csv:1: column "overtime after (h)" needs a cost of overtime' \
    "$day" "$(fleet "overtime after (h)" 2)"
checked "a price on time needs a speed" 2 "driving needs a time too" "$day" 'name,capacity,cost per hour\nVan,10,20'
checked "a negative price" 2 "fleet.csv:2" "$day" "$(fleet "cost per hour" -20)"

# 8 of 10 ride for 5 km, and 2 for another 5: as much as a full van for 5 km.
for headings in "cost per km,cost per km full" "cost per km (empty),cost per km (full)" "rate,loaded rate"; do
    checked "$headings" 0 "Cost 23.00" "$day" "$(fleet "$headings" 1,1.6)"
done
checked "a full van that is cheaper" 2 "below its rate of 1 when empty" "$day" "$(fleet "rate,full rate" 1,0.5)"
solved "the heavy goods go first" 0 "Route #1: 2 1" 'id,x,y,demand\n0,0,0,0\n1,3,4,1\n2,-3,4,9' \
    'name,capacity,count,full rate\nVan,10,1,2'

# It is at the first at 08:30, ten minutes late, and so at the second at 09:15, a quarter late.
late() {
    stops "demand,service (min),window,$1" 0,0,08:00-18:00, "6,15,08:00-08:20,$2" "2,15,08:00-09:00,$3"
}
checked "a delay carries on" 0 "Cost 60.00" "$(late "late cost per min" 1 2)" "$(fleet count 1)"
checked "a window without a price is hard" 1 "reaches customer 2 at 09:15" "$(late "lateness (per hour)" 60 "")" "$(fleet count 1)"
checked "lateness needs windows" 2 "stops.csv:1" "$(stops "demand,late cost" 0, 1,5 1,5)" "$van"

checked "all three" 0 '"lateness": 40' "$(late "late cost per min" 1 2)" "$(fleet "cost per hour,full rate" 20,1.6)" \
    --json --sheet sheet.csv
equal "JSON has them for the plan and for each route" "$(python3 -c '
import json, sys
plan = json.load(sys.stdin)
print(*(round(part["surcharges"][name], 6) for part in (plan, plan["routes"][0]) for name in ("working_time", "lateness", "fuel")),
      round(plan["cost"], 6), [stop["late"] for stop in plan["routes"][0]["stops"]])' <<<"$out")" \
    "50.0 40.0 3.0 50.0 40.0 3.0 113.0 [10.0, 15.0]"
contains "so has the route sheet" "$(head -n 1 sheet.csv)" "late,route_cost,working_time_cost,lateness_cost,fuel_cost"
contains "in the route's last row" "$(tail -n 1 sheet.csv)" ",113,50,40,3"

cat >costs.vrp <<'END'
DIMENSION : 3
CAPACITY : 10
VEHICLES : 1
SERVICE_TIME : 2
VEHICLES_TIME_COST : 1
VEHICLES_OVERTIME_AFTER : 20
VEHICLES_OVERTIME_COST : 3
NODE_COORD_SECTION
1 0 0
2 3 4
3 6 8
DEMAND_SECTION
1 0
2 6
3 2
TIME_WINDOW_SECTION
1 0 100
2 0 4
3 0 10
LATENESS_COST_SECTION
1 -
2 5
3 0.5
VEHICLES_FULL_RATE_SECTION
1 1.6
END
exits "VRPLIB: 20 for distance, 32 for time, 6 for lateness and 3 for fuel" 0 "Cost 61.00" ails check costs.vrp tour.sol
sed -i 's/^VEHICLES_TIME_COST.*/VEHICLES_TIME_COST : inf/' costs.vrp
exits "a price without end" 2 "costs.vrp:5" ails check costs.vrp tour.sol

tap_done
