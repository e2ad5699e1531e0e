#!/usr/bin/env bash
# Electric vehicles in files, tables and all output.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/../tables/common.sh"

# On a line: a station at 30 and a customer at 50. A battery of 70 needs one charge.
schneider() {
    printf '%s\n' "StringID Type x y demand ReadyTime DueDate ServiceTime" "D0 d 0 0 0 0 500 0" \
        "S1 f 30 0 0 0 500 0" "C1 c 50 0 6 0 60 0" "" "Q Vehicle fuel tank capacity /70/" \
        "C Vehicle load capacity /200/" "r fuel consumption rate /1.0/" "g inverse refueling rate /2/" \
        "v average Velocity /1.0/" | sed "$1" >in.txt
}

# edited NAME STATUS PART SED-SCRIPT [OPTION]...
edited() {
    schneider "$4"
    exits "$1" "$2" "$3" ails solve in.txt --max-iterations 100 "${@:5}"
}

needed=(--set constraint.electric.charge=needed)
edited "charging takes time, so it waits for the way back" 0 "Route #1: 2 1"$'\n' ''
lacks "and is no new trip" "$err" trips
edited "a full charge is too long for the day" 1 "no feasible plan" 's/500/170/'
edited "the 30 that are needed are not" 0 "Route #1: 2 1"$'\n' 's/500/170/' "${needed[@]}"
edited "a customer out of reach" 1 \
    "customer C1: the battery lasts for 39, but the customer is 20 from the nearest charge" 's#/70/#/39/#'
edited "a station out of reach" 1 "the customer is 50 from the nearest charge" 's#/70/#/29/#'
edited "twice at one station" 0 "Route #1: 1 2 1" 's#/70/#/40/#; s/ 60 / 200 /'
edited "a speed of 0" 2 "in.txt:10: v, the speed, must be a number above 0" 's#Velocity /1.0/#Velocity /0/#'
edited "no battery" 2 "Q, the battery, is missing" '/^Q/d'
edited "a short row" 2 "in.txt:4: expected 6 numbers" 's/ 60 0$/ 60/'
edited "an unknown kind" 2 "in.txt:3: a row has a name, and then d" 's/S1 f/S1 x/'

# It is back by 160 only if it charges 30 on the way out, when it would wait anyway, and 10 later.
schneider 's#/70/#/60/#; s#rate /2/#rate /1/#; s/0 60 0$/100 100 0/; s/500/160/'
echo 'Route #1: 1 2 1' >plan.sol
exits "a partial charge uses the wait" 0 "is feasible" ails check in.txt plan.sol "${needed[@]}" --sheet sheet.csv
equal "and brings the vehicle home empty" "$(cut -d, -f13,14 sheet.csv | tr '\n' ' ')" \
    "battery,charged 60,0 30,30 40,0 20,10 0,0 "

schneider ''
echo 'Route #1: 2' >plan.sol
exits "check: it runs empty" 1 "it drives 100 from D0 to D0 without a charge, but its battery lasts for 70" \
    ails check in.txt plan.sol
exits "--initial adds the charge" 0 "Route #1: 2 1" ails solve in.txt --initial plan.sol --max-iterations 50
echo 'Route #1: 1 2' >plan.sol
exits "check: a charge makes it late" 1 "reaches customer C1 at 110" ails check in.txt plan.sol
echo 'Route #1: 2 0' >plan.sol
exits "check: the depot has no charger" 2 "plan.sol:1: visit 0 is a depot at which no vehicle may" ails check in.txt plan.sol

run ails solve in.txt --max-iterations 50 --json --plot plan.html
echo "$out" >plan.json
contains "JSON marks the charge" "$out" '"charge": true'
lacks "not as a reload" "$out$(<plan.html)" reload
contains "and so does the page" "$(<plan.html)" "<small>charge</small>"
exits "the JSON reads back" 0 "Cost 100.00" ails check in.txt plan.json

# ---- Tables: a charger at 60 km, and customers at 40 and 100 km ----

road='id,x (km),y (km),demand,kind\nyard,0,0,,depot\nplug,60,0,,charger\nnear,0,40,1,\nfar,100,0,1,'
# fleet NAME STATUS PART HEADINGS CELLS [OPTION]...: an electric van, and a diesel that costs three times as much.
fleet() {
    local blanks=${5//[^,]/}
    solved "$1" "$2" "$3" "$road" "name,capacity,cost per km,$4\\nEV,1,1,$5\\nDiesel,1,3,$blanks" "${@:6}"
}
fleet "battery and consumption" 0 "Cost: 280.00" 'battery (kWh),consumption (kWh/100km)' 18,20
said "Stops to charge: 2"
fleet "the diesel goes where it cannot" 0 "Cost: 840.00" 'battery_kwh,Wh/km' 15,200
fleet "battery and range" 0 "Cost: 280.00" 'battery,range (km)' '18 kWh,90'
fleet "battery and efficiency" 0 "Cost: 280.00" 'battery (kWh),efficiency (km/kWh)' 18,5
fleet "in miles: 2.7 last for 78 km" 0 "Cost: 840.00" 'battery (kWh),miles per kWh' 18,2.7
fleet "a consumption without a unit" 0 "so this battery lasts for 0.9" 'battery (kWh),consumption' 18,20
fleet "a consumption of 0" 2 "needs a consumption above 0" 'electric range,consumption' 90,0
fleet "a range alone" 0 "Cost: 280.00" 'electric range' 90
fleet "a battery alone" 2 "fleet.csv:2: column \"battery (kWh)\": the vehicle needs two of" 'battery (kWh)' 18
fleet "three that disagree" 2 "it lasts for 90, but the range is 200" 'battery,consumption,range' 18,0.2,200
solved "no battery" 2 'needs a column "battery"' "$line" 'capacity,consumption\n10,0.2'
fleet "a power of 0" 2 "is 0 for type EV" 'battery,consumption,charging power (kW)' 18,0.2,0
fleet "chargers without batteries" 0 '"charger" is read as a customer' 'fixed cost' 0 --column 'demand=ignore'

solved "a charger is no depot to open" 0 "Cost: 300.00" \
    'id,x,y,demand,kind,opening cost\nA,0,0,,depot,100\nB,0,10,,depot,100\nplug,60,0,,charger,\nfar,100,0,1,,' \
    'capacity,electric range\n5,90'

solved "nor may it cost something to open" 2 'column "opening cost" counts only for the routes that start at plug' \
    'id,x,y,demand,kind,opening cost\nA,0,0,,depot,100\nplug,60,0,,charger,50\nfar,100,0,1,,' 'capacity,electric range\n5,90'

# ---- Which rows are chargers ----

ev='name,capacity,count,electric range\nEV,5,1,90'
at_customer="has a charger at a customer"
solved "not a visit" 2 "$at_customer" "$(stops kind,charger depot, visit,yes visit,)" "$ev"
solved "nor a pickup" 2 "$at_customer" "$(stops demand,pickup,charger ,, 0,2,x 1,,)" "$ev"
solved "nor a stop with another load" 2 "$at_customer" "$(stops demand,volume,charger ,, 0,2,yes 1,1,)" \
    'capacity,volume,electric range\n5,5,90'
solved "a station among visits, with a note" 0 "chargers, which need no visit" "$(stops type depot station shop)" "$ev"
both_sides='id,x,y,demand,charger\nyard,0,0,,yes\neast,40,0,1,\nwest,-40,0,1,'
solved "the yard, though no row says that it is the depot" 0 "Cost: 160.00" "$both_sides" "$ev"
solved "where another type reloads, that is a reload" 0 "a charge there counts as a reload, which type EV may not" \
    "$both_sides" 'name,capacity,count,electric range,max trips\nEV,5,1,90,1\nDiesel,5,1,,2'
solved "a further trip that needs a charge of its own" 0 "Cost: 240.00" \
    'id,x,y,kind,demand\nyard,0,0,depot,\nplug,20,0,charger,\na,40,0,,1\nb,40,0,,1\nc,40,0,,1' \
    'capacity,count,electric range,max trips\n1,1,90,3' --drop
solved "one for some vehicles only" 2 'stops.csv:3: column "allowed vehicles" restricts a charger' \
    "$(stops 'demand,kind,allowed vehicles' ,depot, ,charger,EV 1,,)" "$ev"

# ---- The time that it takes ----

# 200 km at 60 km/h, and 12 and 16 kWh at 24 kW, are 4:30 hours.
tables 'id,x (km),y (km),demand,kind,power (kW)\nyard,0,0,,depot,\nplug,60,0,,charger,24\nfar,100,0,1,,' \
    'capacity,battery (kWh),kWh per km,charging power (kW),speed (km/h)\n1,18,0.2,50,60'
run ails solve stops.csv --fleet fleet.csv --max-iterations 50 --sheet sheet.csv
contains "the lesser power sets the time" "$(tail -1 sheet.csv)" ",04:30,"
# powered NAME HEADINGS CELLS: the same van, whose own power is the limit.
powered() {
    solved "$1" 0 "longest-duration 270"$'\n' "${road%\\nnear*}\\nfar,100,0,1," \
        "capacity,battery (kWh),kWh per km,$2\\n1,18,0.2,$3" --objective longest-duration
}
powered "the vehicle's power goes by the hour" 'charging power (kW),speed (km/h)' 24,60
powered "also without a unit" 'charging power,speed (km/h)' 24,60
powered "and so does a speed beside it" 'charge rate (kW),speed' 24,60
powered "in watts" 'charging power (W),speed (km/h)' 24000,60
powered "as the time from empty to full" 'charging time,speed' 0:45,60
exits "inspect counts the chargers" 0 "1 depot, 1 charging station" ails inspect stops.csv --fleet fleet.csv

# ---- The stops of another plugin ----

printf '%s\n' "DIMENSION : 3" "CAPACITY : 5" NODE_COORD_SECTION "1 0 0" "2 40 0" "3 -40 0" DEMAND_SECTION "1 0" "2 1" "3 1" \
    EOF >two.vrp
echo 'Route #1: 1 0 2' >plan.sol
battery=(--plugin-dir "$BUILD_DIR/tests/search/plugins/battery.so" --set problem.constraints=battery)
exits "check reads them" 0 "Cost 160.00 with 1 route," ails check two.vrp plan.sol "${battery[@]}"
run ails solve two.vrp --initial plan.sol --max-iterations 1 --json "${battery[@]}"
lacks "so does --initial, and they are no reloads" "$out$err" reload

tap_done
