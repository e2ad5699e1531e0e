#!/usr/bin/env bash
# Distances and driving times as road engines and databases give them.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# Only the tour D, A, B costs 7.
places='id,demand\nD,0\nA,1\nB,1'
one='name,capacity,count\nVan,10,1'

# roads NAME STATUS PART FILE [STOPS [FLEET [OPTION]...]]
roads() {
    printf '%b\n' "$4" >roads
    solved "$1" "$2" "$3" "${5:-$places}" "${6:-$one}" --matrix roads "${@:7}"
}

# ---- JSON ----
metres='[[0,1000,9000],[9000,0,2000],[4000,9000,0]]' seconds='[[0,60,540],[540,0,120],[240,540,0]]'
wage='name,capacity,count,cost per hour\nVan,10,1,600'
roads "OSRM's table" 0 "Cost: 7.00" "{\"code\":\"Ok\",\"distances\":$metres}"
roads "with its durations" 0 "Cost: 77.00" "{\"distances\":$metres,\"durations\":$seconds}" "$places" "$wage"
roads "unless there is a speed" 0 "Cost: 147.00" "{\"distances\":$metres,\"durations\":$seconds}" "$places" "$wage" --speed 30
roads "durations alone" 0 "Cost: 70.00" "{\"durations\":$seconds}" "$places" "$wage"
roads "GraphHopper's" 0 "Cost: 77.00" "{\"distances\":$metres,\"times\":$seconds}" "$places" "$wage"
roads "a bare array" 0 "Cost: 7000.00" "$metres"
pair='id,demand\nD,0\nA,1'
roads "Valhalla's" 0 "Cost: 3.00" \
    '{"units":"miles","sources_to_targets":[[{"distance":0,"time":0},{"distance":1,"time":9}],[{"distance":2,"time":9},{"distance":0,"time":0}]]}' "$pair"
roads "Google's" 0 "Cost: 3.00" \
    '{"rows":[{"elements":[{},{"distance":{"value":1000}}]},{"elements":[{"distance":{"value":2000}},{}]}]}' "$pair"
roads "null is no road" 0 "Cost: 27.00" "{\"distances\":${metres/2000/null}}"
roads "another size" 2 "2 stops need 2 rows" "{\"distances\":$metres}" "$pair"
roads "an engine's refusal" 2 "the road engine says: Too many" '{"code":"TooBig","message":"Too many table coordinates"}'
roads "broken JSON" 2 "roads:2: this is not valid JSON" '{"distances":\n[[0,,'

# ---- Lists of legs ----
legs='D,A,1\nA,B,2\nB,D,4\nA,D,9\nB,A,9\nD,B,9'
roads "legs" 0 "Cost: 7.00" "from,to,distance\n$legs"
roads "with other headings, a unit and a stop to spare" 0 "Cost: 11.27" "Origin ID,Destination ID,miles\nD,Z,1\n$legs" \
    "$places" 'name,capacity,cost per km\nVan,9,1'
roads "with any heading for the number" 0 "Cost: 7.00" "from,to,value\n$legs"
roads "with a row of units" 0 "Cost: 0.007" "from,to,distance\n,,m\n$legs" "$places" 'name,capacity,cost per km\nVan,9,1'
roads "without a header" 2 "the headings from, to and distance" "$legs"
roads "one way for both" 0 "Cost: 7.00" 'from,to,km\nD,A,1\nA,B,2\nD,B,4'
said "read for both ways"
roads "with times" 0 "Cost: 127.00" 'time (min),from,to,km\n3,D,A,1\n4,A,B,2\n5,D,B,4' "$places" "$wage"
roads "a leg that is missing" 0 "no road, such as that from A to B" "from,to,distance\n${legs/A,B,2/}"
roads "a stop that is missing" 2 "no leg for stop B" 'from,to,distance\nD,A,1\nA,D,1'
roads "a leg with two lengths" 2 "roads:8: this leg has another value on line 2" "from,to,distance\n$legs\nD,A,5"
roads "a leg that is no number" 2 'roads:3: column "distance"' "from,to,distance\n${legs/2/far}"
roads "stops called start and end" 0 "Cost: 3.00" 'from,start,end\nstart,0,1\nend,2,0' 'id,demand\nstart,0\nend,1'

# ---- Places ----
labelled=',L0,L1,L2\nL0,0,1,9\nL1,9,0,2\nL2,4,9,0'
for heading in location_id place location address "customer id"; do
    roads "labels under \"$heading\"" 0 "Cost: 7.00" "$labelled" "id,$heading,demand\n1,L0,0\n2,L2,1\n3,L1,1\n4,L2,1"
done
said "has the labels of the matrix"
roads "a depot without a place" 0 "Cost: 7.00" "$labelled" 'id,place,demand\nL0,,0\n2,L2,1\n3,L1,1'
roads "a place that the matrix lacks" 2 "no row for stop L7" "$labelled" 'id,place,demand\n1,L0,0\n2,L7,1'
roads "legs between places" 0 "Cost: 7.00" "from,to,km\n$legs" 'id,site id,demand\n1,D,0\n2,A,1\n3,B,1\n4,A,1'
roads "ids, although there are places" 0 "Cost: 7.00" "from,to,km\n$legs" 'id,location id,demand\nD,7,0\nA,8,1\nB,9,1'
bare='0,1,9\n9,0,2\n4,9,0'
roads "an index into a bare matrix" 0 "Route #1: 2 1" "$bare" 'id,location_index,demand\n0,0,0\n1,2,1\n2,1,1'
roads "from 1, and shared" 0 "Cost: 7.00" "$bare" 'id,location,demand\na,1,0\nb,2,1\nc,3,1\nd,3,1'
roads "an index beyond it" 2 'stops.csv:3: column "location_index": "5" is no row' "$bare" 'id,location_index,demand\n0,0,0\n1,5,1'

# ---- Units that the positions show ----
globe='id,lat,lon,demand\nD,52.2,0.12,0\nA,52.21,0.13,1'
roads "metres" 0 "Cost: 3.70" '0,1800\n1900,0' "$globe" 'name,capacity,cost per km\nVan,9,1'
said "to be in metres"
roads "kilometres" 0 "Cost: 3.70" '0,1.8\n1.9,0' "$globe" 'name,capacity,cost per km\nVan,9,1'
roads "miles, perhaps" 0 "if they are miles" '0,1\n1,0' "$globe"
roads "metres throughout" 0 "Cost: 3700.00" '0,1800\n1900,0' "$globe"
printf '0,180\n180,0\n' >seconds.csv
solved "seconds" 0 "Cost: 60.00" "$globe" 'name,capacity,rate,cost per hour\nVan,9,0,600' --durations seconds.csv

# ---- Driving times alone ----
printf '%b\n' "$bare" >minutes.csv
solved "the least driving" 0 "Cost: 7.00" "$places" "$one" --durations minutes.csv
solved "a wage alone" 0 "Cost: 70.00" "$places" "$wage" --durations minutes.csv
solved "a range needs distances" 2 'fleet.csv:2: column "range" needs distances' "$places" 'name,capacity,range\nVan,9,50' \
    --durations minutes.csv

tap_done
