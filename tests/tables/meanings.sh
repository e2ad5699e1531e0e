#!/usr/bin/env bash
# A heading decides what a column means. Its cells confirm that or put it in doubt, and the user hears.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# row HEADINGS DEPOT A B: a depot at 0, customer a at 10 and b at 20. One route costs 40, two 60.
row() {
    printf 'id,x,y,%s\\nD,0,0,%s\\na,10,0,%s\\nb,20,0,%s' "$@"
}
light=$(row demand "" 1 1)

# ---- Harmless columns ----
while IFS=: read -r heading cells; do
    solved "\"$heading\" is passed over" 0 "column \"$heading\" is not used" "$(row "demand,$heading" , "1,${cells%/*}" "1,${cells#*/}")" "$van"
done <<'END'
pack size:5 kg/3 kg
last visit:2026-03-02 08:00/2026-03-01 09:00
geocoded:2026-03-02 08:00/2026-03-01 09:00
previous slot:08:00-09:00/10:00-12:00
unit:4B/12A
aisle:3-4/7-8
importance:gold/silver
deadline:soon/later
signature required:always/never
last vehicle:Van/Van
founded:Mon 1 May/Tue 2 May
collection:spring/autumn
pickup id:PU17/PU18
END
for column in "length:7 m" "max height:3.2 m" "next service:2026-05-01" "engine:2 l"; do
    solved "so is the fleet's \"${column%:*}\"" 0 "Cost: 40.00" "$light" "name,capacity,${column%:*}\nVan,9,${column#*:}"
done

# ---- Columns of both tables ----
for heading in driver Region "delivery zone" team; do
    solved "\"$heading\" in both tables" 0 "Cost: 60.00" "$(row "demand,$heading" , 1,North 1,south)" \
        "plate,capacity,$heading\nA,9,north\nB,9,South"
done
said "is a rule"
zones='plate,capacity,zone\nA,9,1\nB,9,2'
solved "zones by number" 0 "Cost: 60.00" "$(row demand,zone , 1,1 1,2)" "$zones"
solved "a blank is any zone" 0 "Cost: 40.00" "$(row demand,zone , 1, 1,2)" "$zones"
solved "a stop with a choice" 0 "Cost: 40.00" "$(row demand,zone , '1,1|2' 1,2)" "$zones"
solved "a vehicle with two" 0 "Cost: 40.00" "$(row demand,zone , 1,1 1,2)" "$zones|1"
solved "or with all" 0 "Cost: 40.00" "$(row demand,zone , 1,1 1,7)" "$zones\nC,9,all"
solved "a zone that no vehicle has" 2 'stops.csv:4: column "zone": the fleet has no zone "7"' "$(row demand,zone , 1,1 1,7)" "$zones"
solved "headings that share a word" 0 "Cost: 60.00" "$(row "demand,assigned driver" , 1,Ann 1,Bob)" \
    'plate,capacity,driver name\nA,9,Ann\nB,9,Bob'
solved "a driver who is a row of the fleet" 0 "Cost: 60.00" "$(row demand,driver , 1,Ann 1,Bob)" 'name,capacity\nAnn,9\nBob,9'
solved "a stop's vehicle" 0 "Cost: 60.00" "$(row demand,truck , 1,A 1,B)" 'plate,capacity\nA,9\nB,9'
solved "values that do not meet" 0 "Cost: 40.00" "$(row demand,region , 1,Kent 1,Essex)" 'name,capacity,region\nVan,9,UK'
solved "or that rule out nothing" 0 "Cost: 40.00" "$(row demand,country , 1,UK 1,UK)" 'name,capacity,country\nVan,9,UK'
solved "or that only the depot shares" 0 "Cost: 40.00" "$(row demand,city ,Ely 1,Bury 1,Soham)" 'name,capacity,city\nVan,9,Ely'
solved "equipment in both tables" 0 "Cost: 47.00" "$(row demand,equipment , 1,lift 1,)" 'name,capacity,fixed,equipment\nA,9,0,\nB,9,7,lift'
solved "a company with its own vans" 2 "the fleet has the same column" "$(row demand,company , 1,Acme 1,Bolt)" \
    'plate,capacity,company\nA,9,Acme\nB,9,Bolt'
cities=("$(row demand,city , 1,Ely 1,Bury)" 'plate,capacity,city\nA,9,Ely\nB,9,Bury')
solved "any other shared heading is refused" 2 "--column 'city=match'" "${cities[@]}"
solved "until --column honours it" 0 "Cost: 60.00" "${cities[@]}" --column city=match
solved "or leaves it out" 0 "Cost: 40.00" "${cities[@]}" --column stops:city=ignore
solved "a type of stop that is a type of vehicle" 2 "the fleet has the same column" "$(row demand,type , 1,cold 1,dry)" \
    'type,capacity\ncold,9\ndry,9'

# ---- Kinds ----
for words in P:D PU:DO Abholung:Lieferung Pick-up:Drop-off; do
    checked "${words%:*} and ${words#*:}" 1 "16" "$(row demand,type ,depot "8,${words%:*}" "8,${words#*:}")" "$van"
done
checked "a second column of kinds" 1 "16" "$(row demand,kind,type ,depot, 8,,pickup 8,,delivery)" "$van"
checked "or one of actions" 1 "16" "$(row demand,action , 8,collect 8,deliver)" "$van"
solved "an unknown kind among deliveries" 2 'stops.csv:3: column "type": "C" is not depot' "$(row demand,type ,depot 8,C 8,D)" "$van"
solved "a kind without a direction" 2 '"inbound" is not depot' "$(row demand,type ,depot 8,inbound 8,)" "$van"
solved "kinds that only describe" 0 '"bakery" is not depot or pickup' "$(row demand,type ,depot 1,bakery 1,school)" "$van"
solved "D for the depot and C for customers" 0 "Cost: 40.00" "$(row demand,type 0,D 1,C 1,C)" "$van"

# ---- Orders and shipments ----
for heading in "order id" "Order No." booking reference "tracking number"; do
    solved "\"$heading\" on both ends" 0 "Route #1: 2 1" "$(row "demand,kind,$heading" ,depot, 4,delivery,17 4,pickup,17)" "$van"
done
said "is read as shipment"
solved "beside an order of one row" 0 "Cost: 60.00" \
    "$(row "demand,kind,order" ,depot, 4,delivery,17 4,pickup,17)\nc,30,0,1,delivery,18" "$van"
solved "two deliveries of one order" 0 "Cost: 40.00" "$(row "demand,kind,order" ,depot, 4,delivery,17 4,delivery,17)" "$van"
solved "an exchange at one place" 0 "Route #1: 1 2" \
    'id,x,y,demand,kind,order\nD,0,0,,depot,\na,10,0,8,delivery,17\nb,10,0,8,pickup,17' "$van"
solved "an order's status is no number" 0 '"order status" is not used' "$(row "demand,kind,order status" ,depot, 3,delivery,open 4,pickup,open)" "$van"
solved "an order with an amount under pickup" 2 'one of them of kind "pickup"' "$(row demand,pickup,order ,, 4,,17 0,4,17)" "$van"
solved "an origin that is another stop" 2 "it names other stops" "$(row demand,origin , 4,b 4,)" "$van"
solved "an order whose sizes differ" 2 "differs from what its pickup" "$(row "demand,kind,order" ,depot, 3,delivery,17 4,pickup,17)" "$van"

# Customer a is next to W.
towns() {
    printf 'id,kind,x,y,demand,%s\\nW,depot,0,0,,\\nE,depot,10,0,,\\na,%s,1,0,1,E' "$@"
}
both='name,capacity,count,depot\nwest,9,1,W\neast,9,1,E'
solved "goods from a depot ride with its vehicles" 0 "Cost: 18.00" "$(towns "pickup from" delivery)" "$both"
solved "and so do goods for one" 0 "Cost: 18.00" "$(towns "deliver to" pickup)" "$both"
solved "or with those that end there" 0 "Cost: 10.00" "$(towns "deliver to" "")" 'name,capacity,depot,end depot\nVan,9,W,E'
solved "a depot that no vehicle loads at" 2 'stops.csv:4: column "pickup from": no vehicle starts at depot E' \
    "$(towns "pickup from" "")" 'name,capacity,depot\nVan,9,W'
checked "goods for the only depot are collected" 1 "16" "$(row "demand,deliver to" , 8,D 8,)" "$van"

orders='customer id,x,y,demand,order no\nD,0,0,,\nC1,10,0,6,501\nC1,10,0,6,502'
solved "several orders at one place" 0 ",502," "$orders" 'name,capacity,depot\nVan,9,D' --sheet - -o plan.sol
said 'the stops go by column "order no"'
solved "without numbers" 0 "Cost: 40.00" 'customer id,x,y,demand\nD,0,0,\nC1,10,0,6\nC1,10,0,6' "$van"
solved "one customer in two places" 2 "stops.csv:5: id C1 is given twice" "$orders\nC1,9,9,1,503" "$van"

# ---- Visits ----
solved "no loads at all" 0 "Cost: 40.00" 'id,x,y\nD,0,0\na,10,0\nb,20,0' 'name,count\nAnn,1'
solved "or columns without any" 0 "Cost: 40.00" "$(row demand "" "" "")" 'name,count,capacity\nAnn,1,'
solved "capacities without demands" 0 'nothing is delivered' 'id,x,y\nD,0,0\na,10,0' "$van"
solved "amounts that may be the demand" 2 "no column is the demand" "$(row Menge "" "5 kg" "6 kg")" "$van"
solved "pickups alone" 0 "Cost: 60.00" "$(row pickup "" 6 6)" "$van"
solved "a visit among deliveries" 0 "Cost: 40.00" "$(row demand,kind ,depot ,visit 6,delivery)" "$van"

# ---- Overtime ----
# The route lasts two hours, of which one is overtime.
wages() {
    printf 'name,capacity,speed,rate,cost per hour,%s\\nVan,9,20,0,20,%s' "$@"
}
for column in "overtime rate:1.5" "overtime:150%" "overtime factor:1.5" "overtime pay:x1.5" "overtime rate:30"; do
    checked "$column" 0 "Cost 50.00" "$light" "$(wages "overtime after (h),${column%:*}" "1,${column#*:}")"
done
checked "a supplement is no factor" 2 "is below 1" "$light" "$(wages "overtime after (h),overtime" 1,50%)"
checked "overtime from a time of day" 2 "looks like a time of day" "$light" "$(wages "overtime after,overtime rate" "5 pm,30")"

# ---- Lists, units and Unix times ----
solved "lists as Python writes them" 0 "Cost: 47.00" "$(row demand,skills ',[]' "1,\"['cold', 'tail lift']\"" '1,set()')" \
    "name,capacity,fixed,skills\nA,9,0,['cold']\nB,9,7,\"{'tail lift', 'cold'}\""
solved "a list of vehicles" 0 "Cost: 60.00" "$(row demand,allowed , '1,"[1, 3]"' '1,[2]')" 'id,capacity\n1,9\n2,9\n3,9'
solved "a list of one amount" 0 "Cost: 60.00" "$(row demand '[0]' '[6]' '[6]')" 'name,capacity\nVan,[10]'
solved "a list of two" 2 "is a list" "$(row demand "" '"[6, 1]"' 1)" "$van"
checked "a window as a list" 1 "closes at 15" "$(row demand,window , 1, '1,"[[0, 15]]"')" "$van"
checked "a row of units" 1 "carries 1300 kg" 'id,x,y,demand,service\n,km,km,t,min\nD,0,0,,\na,10,0,0.7,5\nb,20,0,0.6,5' \
    'name,capacity,speed\n-,kg,km/h\nVan,1200,30'
said "stops.csv:2: this row is read as the units"
hourly='name,capacity,speed (km/h)\nVan,9,40'
for zeros in "" 000; do
    checked "Unix times$zeros" 1 "at 17:30, but its window closes at 17:20" \
        "$(row demand,tw_start,tw_end ,1746550800$zeros,4294967295$zeros 1,, 1,0,1746552000$zeros)" "$hourly"
done
checked "as plain seconds" 0 "a speed is per second" "$(row demand,tw_start,tw_end ,1746550800, 1,, 1,,1746550820)" "$van"
checked "a service time beside them" 2 "--column 'service=service_time (s)'" "$(row demand,tw_end,service ,, 1,,300 1,1746552000,300)" "$hourly"
solved "a start that is a time, beside a depot" 0 "Cost: 40.00" "$light" 'name,capacity,speed,depot,start,end\nVan,9,40,D,08:00,09:00'

# ---- Refusals name their cause ----
town='id,Lat,Lon,demand\nD,52.2,0.12,0\na,52.21,0.13,1'
solved "a blank latitude" 2 'stops.csv:4: column "Lat" has no value' "$town\nb,,0.14,1" "$van"
solved "a latitude of 0" 2 "stops.csv:4: a coordinate of 0" "$town\nb,0,0.14,1" "$van"
solved "the two swapped" 2 "stops.csv:4: the latitude and the longitude" "$town\nb,0.14,52.22,1" "$van"
solved "another stand-in for a position" 0 "stops.csv:4: this stop is very far" "$town\nb,-1,-1,1" "$van"
solved "0 and 0 beside whole degrees" 2 "stops.csv:4: a coordinate of 0" 'id,lat,lon,demand\nD,52,13,0\na,52.1,13.2,1\nb,0,0,1' "$van"
solved "a longitude of 0 near Greenwich" 0 "2 customers" "$town\nb,52.2,0,1" "$van"
solved "0 and 0 on a national grid" 2 "stops.csv:4: a coordinate of 0" 'id,x,y,demand\nD,545000,258000,0\na,546000,259000,1\nb,0,0,1' "$van"
solved "a space in a number" 2 "a space as a thousands separator" "$light" 'name,capacity\nVan,2 200'
solved "an apostrophe" 2 "an apostrophe as a thousands separator" "$(row demand "" "1'200" 1)" "$van"

tap_done
