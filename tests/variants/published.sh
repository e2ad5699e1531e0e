#!/usr/bin/env bash
# The published solutions with backhauls, groups and electric vehicles, at their costs.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

for file in backhauls/X-n524-50-k125.vrp groups/M-n101-k10-C34-V4.vrp electric/r204_21.txt; do
    path=$SHARED_DIR/instances/$file
    if [[ -f $path ]]; then
        exits "$file" 0 "Cost $(awk '/^Cost/ { printf "%.2f", $2 }' "${path%.*}.sol") " \
            ails check "$path" "${path%.*}.sol"
    else
        skip "$file" "the benchmark files are not here"
    fi
done

tap_done
