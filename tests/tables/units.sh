#!/usr/bin/env bash
# Units in headings and cells.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# loads NAME STATUS PART DEMAND-HEADING FIRST SECOND CAPACITY-HEADING CAPACITY [OPTION]...
loads() {
    checked "$1" "$2" "$3" "$(stops "$4" "" "$5" "$6")" "name,count,$7\nVan,2,$8" "${@:9}"
}
loads "tonnes against kilograms" 1 "carries 1300 kg, but its vehicle (type 1) holds 1200 kg" \
    "demand (t)" 0.7 0.6 "capacity (kg)" 1200
loads "a vehicle that is just full" 0 "is feasible" weight_tonnes 1.1 0.1 maxPayloadKg 1200
loads "pounds" 1 "carries 1.360777" "Weight [lbs]" 1000 2000 "payload in tonnes" 1.3
loads "thousands" 1 "carries 3000 kg" "load (1000 kg)" 1 2 capacity_kg 2999
loads "a slash" 1 "carries 1300 kg" demand/t 0.7 0.6 capacity/kg 1200
loads "another alphabet" 1 "carries 1300 kg" "demand (т)" 0.7 0.6 "capacity (кг)" 1200
loads "one unit for both" 1 "holds 2 t" "demand (t)" 1 2 capacity 2
loads "units in the cells" 1 "carries 1.3 t" demand "700 kg" 0.6t capacity "1.2 t"
loads "a bare number among them" 2 'stops.csv:4: column "demand": "6" has no unit' demand "7 kg" 6 capacity 20
loads "a column of units" 1 "carries 1300 kg" qty,unit 0.7,t 0.6,t "capacity (kg)" 1200
loads "a column of mixed units" 2 'column "unit" looks like a rule' qty,unit 700,kg 0.6,t capacity 1200
loads "litres as the only load" 1 "carries 1.5 m3" "volume (l)" 700 800 "capacity (m³)" 1
for pair in "demand (kg):capacity (m3)" "weight:pallets" "demand (tons):capacity (lb)" \
    "demand (gal):capacity (l)" "demand (stone):capacity (kg)" "demand (boxes):pallet capacity"; do
    loads "$pair" 2 "cannot be reconciled" "${pair%:*}" 1 1 "${pair#*:}" 9
done
loads "--column names the unit" 1 "carries 4000 lb" "demand (tons)" 1 1 "capacity (lb)" 3000 \
    --column 'demand=demand (short tons)'
checked "two capacities, told apart by their units" 1 "volume of 3000 l, but the vehicle holds 2500 l" \
    "$(stops "demand (kg),demand (m3)" , 1,1 1,2)" 'name,capacity (l),capacity (kg)\nVan,2500,9'
solved "a proof in the fleet's unit" 1 "its demand is 2000 kg, and the largest capacity is 900 kg" \
    "$(stops "demand (t)" 0 2 0.1)" 'name,capacity (kg)\nVan,900'

# Along the equator, there and back is 222.39 km or 138.19 miles.
globe='id,lat,lon,demand\n0,0,0,0\n1,0,0.5,1\n2,0,1,1'
checked "a range in miles" 0 "is feasible" "$globe" 'name,capacity,range (miles)\nVan,9,139'
checked "and its message" 1 "mi, but the limit is 138 mi" "$globe" 'name,capacity,max_miles\nVan,9,138'
checked "a cost per mile" 0 "Cost 276.37 " "$globe" 'name,capacity,cost per mile ($)\nVan,9,2'
checked "or just its unit" 0 "Cost 276.37 " "$globe" 'name,capacity,$/mile\nVan,9,2'
checked "a cost per 100 km" 0 "Cost 66.72 " "$globe" 'name,capacity,cost (€/100 km)\nVan,9,30'
checked "cents beside euros" 0 "Cost 121.20 " "$globe" \
    'name,capacity,fixed cost,rate (cents/km)\nVan,9,€10,50'
checked "two currencies" 2 "cannot be converted" "$globe" 'name,capacity,fixed (EUR),rate (USD)\nVan,9,1,1'
checked "a rate per hour is none per distance" 0 "of which working_time" "$globe" \
    'name,capacity,rate (per hour)\nVan,9,30' --speed 50
checked "an unknown length" 2 "is in leagues" "$globe" 'name,capacity,range (leagues)\nVan,9,30'
checked "miles an hour" 1 "lasts 2:18:11 h, but the longest shift is 2:15 h" "$globe" \
    'name,capacity,speed (mph),shift_hours\nVan,9,60,2.25'
checked "metres a second" 1 "lasts 3:05:20 h" "$globe" 'name,capacity,speed (m/s),shift\nVan,9,20,2h30'
checked "a range that may be miles too" 2 "--column 'range=max_distance (km)'" "$globe" \
    'name,capacity,speed (mph),range\nVan,9,60,139'
checked "a shift that may be hours" 2 "may be hours or minutes" "$globe" 'name,capacity,kmh,shift\nVan,9,60,8'
checked "miles throughout, in the plane" 1 "20 mi, but the limit is 19 mi" "$(stops demand 0 1 1)" \
    'name,capacity,range (mi),cost per mile\nVan,9,19,2'
mixed='name,capacity,range (mi),cost per km\nVan,9,13,2'
checked "two lengths, and a plane without one" 2 "the distances name none" "$(stops demand 0 1 1)" "$mixed"
checked "which --column gives it" 0 "Cost 40.00 " "$(stops demand 0 1 1)" "$mixed" --column 'x=x (km)'
checked "positions in metres" 0 "Cost 40.00 " 'id,x_m,y_m,demand\n0,0,0,0\n1,3000,4000,1\n2,6000,8000,1' "$mixed"

shift='name,capacity,speed (km/h),max_duration_minutes\nVan,9,60,30'
for service in service_time_minutes:6 serviceTimeSeconds:360 "Service (hrs):0.1" "service (m):6" \
    "service (mm:ss):06:00" "service:6 min" "dwell time:PT6M"; do
    heading=${service%%:[0-9P]*} value=${service#"${service%%:[0-9P]*}":}
    checked "$heading of $value" 1 "lasts 0:32 h" "$(stops "demand,$heading" 0, "1,$value" "1,$value")" "$shift"
done

tap_done
