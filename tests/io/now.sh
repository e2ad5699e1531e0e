#!/usr/bin/env bash
# --now, pins and the price of moving, on a day along one road. A kilometre takes a minute and costs 1.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

cat >stops.csv <<'END'
id,kind,x,y,demand,service (min),time window,pinned,prize
Yard,depot,0,0,,,,,
a,delivery,10,0,2,10,08:10-08:10,,
b,delivery,20,0,2,10,,,
c,delivery,30,0,2,10,,,
d,delivery,25,0,1,10,12:00-13:00,,
END
cat >fleet.csv <<'END'
plate,capacity,fixed cost,cost per km,speed (km/h),working hours
AB12,7,5,1,60,08:00-17:00
CD34,7,5,1,60,08:00-17:00
EF56,7,5,1,60,08:00-17:00
END
# CD34 leaves at 08:00, and is at a from 08:10, at b from 08:30 and at c from 08:50. EF56 leaves at 11:35.
printf 'Route #1: 1 2 3\nRoute #2: 4\nTypes: 1 1\n' >given.sol
ails check stops.csv given.sol --fleet fleet.csv --json 2>/dev/null | sed 's/CD34/EF56/; s/AB12/CD34/' >plan.json

# again STOPS-SCRIPT FLEET-SCRIPT OPTION...: sets $plan to each route's vehicle and stops, and the cost.
again() {
    sed "$1" stops.csv >new-stops.csv
    sed "$2" fleet.csv >new-fleet.csv
    : >new.csv
    run ails solve new-stops.csv --fleet new-fleet.csv --initial plan.json --max-iterations 400 \
        --json -o new.json --sheet new.csv "${@:3}"
    plan=$(awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
        $1 && $3 == 0 { printf "%s:", $at["vehicle"] } $1 && $6 != "" { printf " %s", $4 }
        $1 && $at["route_cost"] != "" { printf "; "; cost += $at["route_cost"] } END { print cost }' new.csv)
}
day=(new-stops.csv --fleet new-fleet.csv)

again '' '' --now 7:30
contains "before anyone has left, one vehicle takes all" "$plan" "; 65"
again '' '' --now 8:25
equal "later, d's goods are not on board, and vehicles keep their names" "$plan" "CD34: a b c; EF56: d; 120"
contains "a note says where the vehicle is" "$err" "at 08:25, CD34 has served 1 stop and is on its way to b"
exits "inspect says so too" 0 "CD34 has served 1 stop and is at b" \
    ails inspect "${day[@]}" --initial plan.json --now '8:35 am'

again '' '' --now 7:30 --move-cost 56
equal "a price above the gain keeps a stop on its vehicle" "$plan" "CD34: a b c; EF56: d; 120"
again '' '' --now 7:30 --move-cost 54
contains "one below it is paid" "$plan" "; 119"
contains "and the summary tells of the move" "$err" "moved (1): d to CD34"
again 's/,prize$/,move cost/; /^d/s/$/7/' '' --move-cost 99
contains "a stop's own price comes first, also without --now" "$plan" "; 72"
again '/^[ad]/s/,,$/,yes,/' '' --now 7:30
contains "pinned stops stay on their vehicles" "$plan" "CD34: a"
contains "both of them" "$plan" "EF56: "
again '/^d/s/,,$/,AB12,/' '' --now 8:25
equal "a pin may name the vehicle" "$plan" "CD34: a b c; AB12: d; 120"

again '/^d/s/.*/e,pickup,15,0,1,10,,,/' '' --now 8:55
equal "a vehicle under way collects at a new stop" "$plan" "CD34: a b c e; 65"
contains "the summary lists it" "$err" "added (1): e on CD34"
again '/^c/d; /^d/s/.*/e,pickup,15,0,7,10,,,/' '' --now 8:15
equal "a cancelled stop's goods still take room" "$plan" "CD34: a b; AB12: e; 80"
contains "and it is listed" "$err" "cancelled (2): c, d"
again 's/^a,\(.*\)08:10-08:10/e,\1/' '' --now 8:55
contains "a new order is not taken for one like it that is done" "$err" "added (1): e on"
again '/^b/d' '' --now 8:25
contains "if the next stop is cancelled, the vehicle drives on" "$err" "on its way to c, since the stop before"

again '/^a/s/10,08:10-08:10/45,09:00-10:00/' '' --now 8:55
equal "the past stands, whatever the table says now" "$plan" "CD34: a b c; EF56: d; 120"
again '/^[abc]/s/$/0.5/' '' --now 8:15 --drop
contains "stops that are done or on board are not left out" "$plan" "CD34: a b c;"
again '' '' --now 8:25 --variant fsmfd
equal "an unlimited fleet has no second such vehicle" "$plan" "CD34: a b c; EF56: d; 120"
again '/^d/a e,delivery,1,0,1,10,08:00-09:00,,' '' --now 9:30
equal "a window in the past cannot be met" "$status" 1
contains "and that is said" "$err" "no vehicle can serve customer e"

again '' '/CD34/d' --now 8:35
equal "what a missing vehicle has served is not served again" "$(tr -dc a-d <<<"$plan" | grep -o . | sort | xargs)" "c d"
contains "the summary says so" "$err" "served by a vehicle that is gone (2): a, b"
exits "check accepts that day" 0 "The solution is feasible" ails check "${day[@]}" new.json
cp new.json second.json
again '' '/CD34/d' --now 8:40 --initial second.json
contains "and the next plan remembers" "$err" "served by a vehicle that is gone (2): a, b"
exits "time does not run backwards" 2 "was made at 08:35" \
    ails solve "${day[@]}" --initial second.json --now 8:00

printf 'Route #1: 2 1 3\nRoute #2: 4\nTypes: 1 1\n' >swapped.sol
exits "check finds a change to the past" 1 "does not go on from Yard to a" \
    ails check stops.csv swapped.sol --fleet fleet.csv --initial plan.json --now 8:25
printf 'Route #1: 1 2\nRoute #2: 3 4\nTypes: 1 1\n' >moved.sol
exits "and goods that change vehicles" 1 "visits customer c, but its goods are on another vehicle" \
    ails check stops.csv moved.sol --fleet fleet.csv --initial plan.json --now 8:25
exits "a plan without times gets the timetable's" 0 "AB12 has served 1 stop and is on its way to b" \
    ails solve stops.csv --fleet fleet.csv --initial given.sol --now 8:25 --max-iterations 10 --plot plan.html
contains "the page shows the past" "$(<plan.html)" '<span class="past">before 08:25</span>'
exits "without a plan, nothing leaves before now" 1 "no vehicle can serve customer a" \
    ails solve stops.csv --fleet fleet.csv --now 8:05
for time in 10 8:75 noon -5; do
    exits "--now $time is refused" 2 "now " ails solve stops.csv --fleet fleet.csv --now "$time"
done
for time in 0825 8h25; do
    exits "--now $time is a time of day" 0 "at 08:25, CD34" ails inspect stops.csv --fleet fleet.csv --initial plan.json --now "$time"
done

# cancelled STOPS FLEET ROUTE ID TIME: checks the route, cancels a stop and plans again. Sets $times to
# each row of the sheet, as ID ARRIVAL-DEPARTURE.
cancelled() {
    printf '%b\n' "$1" >stops.csv
    printf 'plate,capacity,cost per km,speed (km/h),working hours,%b\n' "$2" >fleet.csv
    printf 'Route #1: %s\nTypes: 1\n' "$3" >given.sol
    ails check stops.csv given.sol --fleet fleet.csv --json >plan.json 2>/dev/null
    again "/^$4,/d" '' --now "$5"
    times=$(awk -F, 'NR > 1 { printf "%s%s %s-%s", gap, $4 $5, $10, $12; gap = ", " }' new.csv)
}
road='id,kind,x,y,demand,service (min),setup (min),window\nY,depot,0,0,,,,'

cancelled "$road\na,,60,0,1,10,,12:30-12:30\nb,,30,0,1,10,," \
    'cost per hour,lunch (min),lunch window\nV,9,1,60,08:00-17:00,60,30,11:40-13:00' '1 2' a 11:10
equal "a vehicle whose first stop is cancelled has still left when it did, and needs its break" "$times" \
    "Y 11:00-11:00, break 11:40-12:10, b 13:00-13:10, Y 13:40-13:40"
equal "and is paid from then on" "$plan" "V: b; 190"

cancelled "$road\na,,10,0,1,10,5,08:10-08:10\nb,,10,0,1,2,5,\nc,,20,0,1,10,,\nd,,30,0,1,10,," \
    'note\nV,9,1,60,08:00-17:00,-' '1 2 3 4' a 8:45
contains "the past stands without the stop that had a place's setup" "$times" "b 08:25-08:27, c 08:37-08:47"
exits "and check accepts it" 0 "The solution is feasible" ails check "${day[@]}" new.json

cancelled "$road\na,,10,0,1,10,,08:10-08:10\nb,,20,30,1,10,,\nC,charger,20,0,,,,\nd,,50,0,1,10,," \
    'battery (kWh),consumption (kWh/km),charging power (kW)\nV,9,1,60,08:00-17:00,100,1,600' '1 2 3 4' b 8:30
contains "a charger behind a cancelled stop is reached no sooner than it can be" "$times" "C 09:22-09:24, d 09:54"

cancelled "$road\na,,10,0,1,10,,08:10-08:10\nb,,20,0,1,20,,\nc,,70,0,1,10,," \
    'break (min),break after driving\nV,9,1,60,08:00-17:00,15,0:30' '1 2 3' b 8:45
contains "no rest is put into the time of a stop that is gone" "$times" "a 08:10-08:20, break 08:45-09:00"

cancelled "${road/window/window,late cost per min},\na,,10,0,1,10,,08:10-08:10,\nb,,20,0,1,20,,,\nc,,30,0,1,10,,08:00-08:30,1" \
    'note\nV,9,1,60,08:00-17:00,-' '1 2 3' b 8:55
contains "nor does a late stop begin sooner for it" "$times" "c 09:00-09:10, Y 09:40"

cancelled "$road\na,,60,0,1,10,,23:30-23:30\nb,,120,0,1,10,,\nc,,30,0,1,10,," 'note\nV,9,1,60,22:00-06:00,-' '1 2 3' c 0:10
contains "in a night, the small hours are those of the second day" "$err" "at 00:10 on day 2, V has served 1 stop"

tap_done
