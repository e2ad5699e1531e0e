#!/usr/bin/env bash
# A plugin that is built from the public headers alone adds a pause, and all output shows it.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
unset MAKEFLAGS

exits "the example is copied" 0 Wrote ails plugin new constraint lunch --from lunch-break
ok "and builds" make -s -C lunch

# The van must leave at 10:00. It drives 240 km at a minute each, and serves for an hour.
cat >stops.csv <<'END'
id,kind,x,y,demand,service (min),opens,closes
depot,depot,0,0,0,0,10:00,18:00
a,delivery,60,0,1,30,11:00,11:00
b,delivery,120,0,1,30,,
END
printf 'name,count,capacity,cost per km,cost per hour,speed (km/h)\nvan,1,10,1,60,60\n' >fleet.csv
day=(stops.csv --fleet fleet.csv)
lunch=(-c lunch/lunch.ini --set constraint.lunch.earliest=720 --set constraint.lunch.latest=730)

exits "without it, five hours are paid" 0 "Cost: 540.00" ails solve "${day[@]}" --max-iterations 20
exits "a paid pause adds its half hour" 0 "Cost: 570.00" \
    ails solve "${day[@]}" "${lunch[@]}" --max-iterations 20 --sheet sheet.csv --plot day.html
echo "$out" >plan.sol
equal "the route sheet has it on the way to b" "$(cut -d, -f4,5,10-12,15 sheet.csv)" \
    "id,name,arrival,wait,departure,working_time_cost
depot,,10:00,0,10:00,
a,,11:00,0,11:30,
,break,12:00,,12:30,
b,,13:00,0,13:30,
depot,,15:30,0,15:30,330"
contains "the timeline draws it" "$(<day.html)" "<title>break: at 12:00, until 12:30</title>"
contains "and lists it" "$(<day.html)" "<small>break</small><td><td>12:00<td>12:30"

ails solve "${day[@]}" "${lunch[@]}" --max-iterations 20 --json --quiet >plan.json
contains "the JSON plan has it" "$(tr -d ' \n' <plan.json)" \
    '"breaks":[{"start":720.0,"end":750.0,"after":"a","stops_before":1}]'
for plan in plan.sol plan.json; do
    exits "$plan checks at that cost" 0 "570.00" \
        ails check "${day[@]}" "$plan" "${lunch[@]}" --sheet checked.csv
    ok "with the same sheet" cmp sheet.csv checked.csv
done

exits "an unpaid pause costs nothing" 0 "Cost: 540.00" \
    ails solve "${day[@]}" "${lunch[@]}" --set constraint.lunch.paid=false --max-iterations 20
exits "a pause that falls into a service breaks the plan" 1 "cannot begin its break of 0:30 h by 11:20" \
    ails check "${day[@]}" plan.sol -c lunch/lunch.ini \
    --set constraint.lunch.earliest=670 --set constraint.lunch.latest=680
sed -i 's/18:00/15:15/' stops.csv
exits "so does one that makes the van late" 1 "at 15:30, but its window closes at 15:15" \
    ails check "${day[@]}" plan.sol "${lunch[@]}"

tap_done
