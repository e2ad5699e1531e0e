#!/usr/bin/env bash
# Runs end, with a plan if one is easy to find and with the cause if not.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

# stops COUNT: with narrow windows, and vans for all.
stops() {
    awk -v n="$1" 'BEGIN { print "id,x,y,demand,earliest,latest\ndepot,50,50,0,0,2000"
        for (i = 1; i <= n; i++) { t = 100 + i * 613 % 1500
            print i "," i * 37 % 101 "," i * 59 % 103 "," 1 + i % 9 "," t "," t + 30 } }' >stops.csv
    printf 'name,capacity,fixed_cost,rate\nvan,200,10,1\n' >fleet.csv
}

# promptly COMMAND...: kills it after 3 seconds of processor time, which other work on the machine
# does not use up. That is ten times what these runs take under the sanitizers. `timeout` ends a run
# that waits.
# shellcheck disable=SC2317 # called through `exits`
promptly() (
    ulimit -t 3 && exec timeout -s KILL 30 "$@"
)

stops 1500
for preset in $(ails config --presets); do
    exits "$preset has a plan even with no time at all, if the fleet is unlimited" 0 "Cost" \
        promptly ails solve stops.csv --fleet fleet.csv -c "$preset" --time-limit 0
    contains "and says that it made no iteration" "$err" "the search made no iteration"
done
run ails solve stops.csv --fleet fleet.csv -c ails --max-iterations 0 \
    --set search.start=random-insertion,feasibility --set stage.feasibility.patience=0 --checked -o cut.sol
exits "repair that is out of patience cuts routes into feasible pieces" 0 "Cost" \
    ails check stops.csv cut.sol --fleet fleet.csv

for preset in ails default; do
    exits "$preset names the stage that kept failing" 1 'the stage "feasibility' \
        ails solve "$SOURCE_DIR/tests/io/cases/cannot-pack.vrp" -c "$preset" --max-iterations 50
    contains "and the rule that stayed broken" "$err" 'the last plan tried breaks "capacity" on 1 route'
done
exits "a search that never got past its start says so" 1 "no iteration to its end" \
    ails solve "$SOURCE_DIR/tests/io/cases/cannot-pack.vrp" -c ails --max-iterations 5

# Either stop can be reached in time, but not both.
printf 'id,x,y,demand,earliest,latest\ndepot,0,0,0,0,99\na,10,0,1,0,11\nb,-10,0,1,0,11\n' >late.csv
printf 'name,capacity,count\nvan,10,1\n' >van.csv
exits "a constraint that stayed broken is named" 1 'breaks "time-windows" on 1 route' \
    ails solve late.csv --fleet van.csv --max-iterations 20
lacks "a search that made iterations does not deny it" "$err" "no iteration"

habits=$SOURCE_DIR/tests/tables/habits
for seed in 1 2 3; do
    exits "default has a first plan for a tight fleet with windows and volumes" 0 "Cost" ails solve \
        "$habits/tight-30.csv" --fleet "$habits/tight-30-fleet.csv" --max-iterations 2000 --seed $seed
done

# 2^100 calls in an iteration.
{
    printf 'extends = ails\n[search]\nstages = sequence:0\n[stage.sequence:100]\nstages = adaptive-weights\n'
    for i in {0..99}; do
        printf '[stage.sequence:%d]\nstages = sequence:%d, sequence:%d\n' "$i" $((i + 1)) $((i + 1))
    done
} >deep.ini
stops 20
for key in stages start; do
    run promptly ails solve stops.csv --fleet fleet.csv -c deep.ini --time-limit 0.2 \
        --set "search.$key=sequence:0"
    contains "nested stages in $key end at the time limit" "$err" "Stopped at the time limit"
done

tap_done
