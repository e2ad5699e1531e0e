#!/usr/bin/env bash
# Cordeau's format: what is read, and what is named and refused.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# edited NAME STATUS PART SED-SCRIPT
edited() {
    sed "$4" base >in
    exits "$1" "$2" "$3" ails solve in --max-iterations 100
}

# Each depot has one vehicle, and a customer 5 away; the third is 10 from the first depot.
printf '%s\n' "2 1 3 2" "0 100" "0 100" "1 3 4 2 60 1 2 1 2" "2 103 4 2 60 1 2 1 2" \
    "3 6 8 2 40 1 2 1 2" "4 0 0 0 0 0 0" "5 100 0 0 0 0 0" >base
edited "several depots" 0 "Cost: 30.00" ''
contains "which the summary counts" "$err" "3 customers, 2 depots, 2 vehicle types"
edited "rows that end at the demand" 0 "Cost: 30.00" 's/ 1 2 1 2$//'
edited "the count is for each depot" 1 "the fleet is too small" 's/^0 100/0 70/'
edited "a duration holds the service" 0 "Cost: 30.00" 's/^0 100/24 100/'
edited "and binds" 1 "no feasible plan" 's/^0 100/23 100/'
windows="1s/^2/6/; 4,8s/\$/ 0 99/"
edited "time windows" 0 "Cost: 30.00" "$windows"
edited "that bind" 1 "its window closes at 9" "$windows; 6s/99/9/"
edited "a row without its window" 2 "in:4: expected 11 numbers" '1s/^2/6/'
edited "one depot, which comes first" 0 "Cost: 20.00" '1s/.*/0 1 2 1/; 3s/.*/0 0 0 0 0 0 0/; 5d; 6s/^3/2/; 7,8d'
edited "the periodic problem" 2 "in:1: this is Cordeau's format with problem type 1, the periodic" '1s/^2/1/'
edited "the site-dependent one" 2 "problem type 7, the site-dependent" '1s/^2/7/'
edited "a later one" 2 "Cordeau's format with problem type 8" '1s/.*/8 1 3 2 2/'
edited "a customer for some depots" 2 "in:5: only 1 of the 2 depots" '5s/2 1 2$/1 2/'
edited "two visits" 2 "in:5: the customer needs 2 visits" '5s/60 1/60 2/'
edited "a missing depot" 2 "the file ends early" '8d'

tap_done
