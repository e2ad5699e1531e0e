#!/usr/bin/env bash
# Small files of the kinds that break solvers, with their enumerated optima.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
cases=$SOURCE_DIR/tests/io/cases

declare -A message=(
    [customer-too-big.vrp]="node 3 fits no vehicle: its demand is 95, and the largest capacity is 40"
    [fleet-too-small.vrp]="total demand is 40 and the total capacity is 32, so 8 is missing"
    [two-big-one-truck.vrp]="impossible: 2 customers (2, 3) need a vehicle with a capacity above 6"
    [cannot-pack.vrp]="no feasible plan was found within the limit"
    [id-gap.vrp]="id-gap.vrp:15: there is no node 5"
    [misspelt-section.vrp]=":21: FIXED_COST is not known; did you mean FIXED_COSTS?"
    [negative-demand.vrp]="negative-demand.vrp:14: the demand of customer 3 is negative"
    [cut-short.vrp]="the file ends early"
)

while IFS=, read -r file expected cost note; do
    exits "$file: $note" "$expected" "${message[$file]:-Cost: $cost}" \
        ails solve "$cases/$file" --max-iterations 2000
    if ((expected == 0)); then
        echo "$out" >plan.sol
        exits "$file: its solution passes the check" 0 "Cost $cost " ails check "$cases/$file" plan.sol
    else
        equal "$file: no solution is printed" "$out" ""
    fi
done < <(tail -n +2 "$cases/expected.csv")

tap_done
