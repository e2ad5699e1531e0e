#!/usr/bin/env bash
# What the user is told: broken rules, customers that no vehicle can serve, and bad data.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# instance LINE...: a depot and two customers, 30, 40 and 50 apart, and these lines from line 14.
instance() {
    printf '%s\n' "NAME: triangle" "TYPE: CVRP" "DIMENSION: 3" "EDGE_WEIGHT_TYPE: EUC_2D" \
        "CAPACITY: 10" NODE_COORD_SECTION "1 0 0" "2 30 0" "3 30 40" \
        DEMAND_SECTION "1 0" "2 4" "3 4" "$@" DEPOT_SECTION 1 -1 EOF >case.vrp
}
echo "Route #1: 1 2" >tour.sol

# breaks NAME MESSAGE LINE...: the tour through both customers.
breaks() {
    instance "${@:3}"
    exits "check: $1" 1 "$2" ails check case.vrp tour.sol
}

# hopeless NAME MESSAGE LINE...
hopeless() {
    instance "${@:3}"
    exits "before the search: $1" 1 "$2" ails solve case.vrp --max-iterations 10
}

# refused NAME MESSAGE LINE...
refused() {
    instance "${@:3}"
    exits "bad data: $1" 2 "$2" ails solve case.vrp --max-iterations 10
    contains "bad data: $1, with file and line" "$err" case.vrp:14
}

breaks "a late visit" "reaches customer 3 at 70, but its window closes at 60" \
    TIME_WINDOW_SECTION "1 0 500" "2 0 500" "3 0 60"
exits "check: a tolerance forgives it" 0 120 \
    ails check case.vrp tour.sol --set constraint.time-windows.tolerance=10
breaks "a late return" "reaches depot 1 at 120, but its window closes at 110" \
    TIME_WINDOW_SECTION "1 0 110" "2 0 500" "3 0 500"
breaks "a long shift" "lasts 130, but the longest shift is 125" \
    "VEHICLES_MAX_DURATION: 125" "SERVICE_TIME: 5"
breaks "a long route" "length of 130 with service times, but the limit is 125" \
    "DISTANCE: 125" "SERVICE_TIME: 5"
breaks "a long drive" "distance of 120, but the limit is 110" "VEHICLES_MAX_DISTANCE: 110"
breaks "many stops" "has 2 stops, but the limit is 1" "VEHICLES_MAX_STOPS: 1"
breaks "a closed site" "visits customer 3, whose site is closed" \
    "VEHICLES: 1" VEHICLES_ALLOWED_CLIENTS_SECTION "1 2"
breaks "bulky goods" "carries a volume of 7, but the vehicle holds 6" \
    "VEHICLES_VOLUME: 6" VOLUME_SECTION "1 0" "2 3" "3 4"

hopeless "too early" "closes at 45, and the earliest arrival is at 50" \
    TIME_WINDOW_SECTION "1 0 500" "2 0 500" "3 0 45"
contains "before the search: the customer is named" "$err" "ustomer 3"
hopeless "too late" "the earliest return is at 250, and the depot closes at 220" \
    TIME_WINDOW_SECTION "1 0 220" "2 0 220" "3 200 220"
hopeless "too slow" "takes at least 200, and the longest shift is 150" \
    "VEHICLES_MAX_DURATION: 150" "SPEED: 0.5"
hopeless "too far" "distance of 100, but the limit is 90" "VEHICLES_MAX_DISTANCE: 90"
hopeless "closed to all" "its site is closed" "VEHICLES: 1" VEHICLES_ALLOWED_CLIENTS_SECTION "1 2"
hopeless "too bulky" "it has a volume of 8" "VEHICLES_VOLUME: 6" VOLUME_SECTION "1 0" "2 3" "3 8"

refused "a window before time begins" "runs from -90 to 60" \
    TIME_WINDOW_SECTION "1 0 500" "2 0 500" "3 -90 60"
refused "two volumes each" "needs one number" \
    VOLUME_SECTION "1 0 0" "2 1 1" "3 1 1" "VEHICLES_VOLUME: 6"
refused "a negative service time" "is -5" "SERVICE_TIME: -5"
refused "no speed" "above 0" "SPEED: 0"
refused "half a stop" "whole number" "VEHICLES_MAX_STOPS: 1.5"
refused "volumes without a limit" "not for the vehicles" VOLUME_SECTION "1 0" "2 3" "3 4"

# Loading takes from 10:00 to 10:10, however often the vehicle has called at the depot before.
printf '%s\n' 'id,x,y,demand,time window,goods ready,lateness cost' 0,0,0,0,,, 1,10,0,1,08:00-09:00,,1 \
    2,10,0,1,08:00-10:15,10:00, >twice.csv
printf '%s\n' 'count,capacity,speed (km/h),reload at,reload time (min)' 1,1,60,0,10 >twice-fleet.csv
echo 'Route #1: 1 0 0 2' >twice.sol
exits "a second reload in a row does not load goods before they are ready" 1 "reaches customer 2 at 10:20" \
    ails check twice.csv twice.sol --fleet twice-fleet.csv

tap_done
