#!/usr/bin/env bash
# GeoJSON lines are cut at the antimeridian, as in section 3.1.9 of RFC 7946.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# drawn NAME GEOMETRY LONGITUDE,LATITUDE...: an open route through those places.
drawn() {
    { echo "longitude,latitude,demand" && echo "$3,0" && printf '%s,1\n' "${@:4}"; } >stops.csv
    printf 'name,count,capacity,open\nBoat,2,9,yes\n' >fleet.csv
    echo "Route #1: $(seq -s ' ' $(($# - 3)))" >plan.sol
    rm -f map.json
    ails check stops.csv plan.sol --fleet fleet.csv --geojson map.json >/dev/null
    equal "$1" "$(python3 -c 'import json
shape = json.load(open("map.json"), parse_float=lambda text: round(float(text)))["features"][-1]
print(shape["geometry"]["type"], json.dumps(shape["geometry"]["coordinates"]).replace(" ", ""))')" "$2"
}

drawn "a line that does not cross" "LineString [[-80,1],[80,2]]" -80,1 80,2
drawn "eastwards" "MultiLineString [[[170,40],[180,44]],[[-180,44],[-165,50]]]" 170,40 -165,50
drawn "westwards and back" \
    "MultiLineString [[[-178,10],[-180,11]],[[180,11],[178,12],[180,14]],[[-180,14],[-179,15]]]" \
    -178,10 178,12 -179,15
drawn "through a stop on it" "MultiLineString [[[179,1],[180,2]],[[-180,2],[-179,3]]]" 179,1 -180,2 -179,3
drawn "to a stop on it and back" "LineString [[179,1],[180,2],[178,3]]" 179,1 -180,2 178,3
drawn "from a depot on it" "LineString [[-180,1],[-179,2]]" 180,1 -179,2

tap_done
