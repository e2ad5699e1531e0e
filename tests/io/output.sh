#!/usr/bin/env bash
# What `ails solve` writes, and that nothing is lost.
# shellcheck disable=SC2317 # `exits` calls some functions by name
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

cat >stops.csv <<'END'
id,name,x,y,demand
0,Yard,0,0,0
1,"<b>&""Café"", ]]>",3,4,6
2,=SUM(A1),6,8,7
END
printf 'name,capacity,count,fixed\n<script>,10,2,5\n' >fleet.csv
ails solve stops.csv --fleet fleet.csv --max-iterations 50 --quiet --json -o plan.json --plot plan.svg \
    --sheet sheet.csv --trace trace.csv
ok "JSON, SVG and CSV parse, and hold the plan and the names" python3 - <<'END'
import csv, json, xml.etree.ElementTree as xml
names = ['<b>&"Café", ]]>', "=SUM(A1)"]
plan = json.load(open("plan.json", encoding="utf-8"))
assert (plan["version"], plan["status"], plan["cost"]) == (1, "feasible", 40)
routes = sorted((r["stops"][0]["name"], r["type_name"], r["load"], r["distance"], r["cost"]) for r in plan["routes"])
assert routes == [(names[0], "<script>", 6, 10, 15), (names[1], "<script>", 7, 20, 25)]
text = "".join(xml.parse("plan.svg").getroot().itertext())
assert all(name in text for name in [*names, "<script>", "capacity 10, 2 of 2 used"])
rows = list(csv.DictReader(open("sheet.csv", encoding="utf-8")))
assert {row["name"] for row in rows} == {"Yard", names[0], "'" + names[1]}
assert sum(float(row["route_cost"] or 0) for row in rows) == 40
last = list(csv.DictReader(open("trace.csv")))[-1]
assert (last["iterations"], last["best_cost"]) == ("50", "40")
END
exits "JSON is read back" 0 "Cost 40.00" ails check stops.csv plan.json --fleet fleet.csv
printf 'Route #1: 1\n' >part.sol
run ails check stops.csv part.sol --fleet fleet.csv --plot part.svg
contains "a faulty solution is plotted" "$(<part.svg)" "Not served"
exits "JSON says why there is no plan" 1 '"status": "impossible"' \
    ails solve "$SOURCE_DIR/tests/io/cases/fleet-too-small.vrp" --json

ails generate --customers 80 --seed 3 -o in.vrp
solve() { ails solve in.vrp --max-iterations 200 "$@"; }
exits "statistics" 0 "new bests" solve --stats
lacks "a stop condition of the user's needs no advice" "$err" "--time-limit"
printf 'extends = ails\n[stop]\nstall-iterations = 10\n' >short.ini
exits "the preset's own stop says how to get more" 0 "--time-limit" ails solve in.vrp -c short.ini
run solve --quiet
equal "quiet" "$status$err" 0

cost() { sed -n 's/^Cost: //p' "$1"; }
ails solve in.vrp -c ails --max-iterations 1000 --quiet -o good.sol
for preset in default ails ils; do
    ails solve in.vrp -c $preset --initial good.sol --max-iterations 3 --seed 9 --quiet -o next.sol
    ok "$preset is never worse than --initial" awk "BEGIN { exit !($(cost next.sol) <= $(cost good.sol)) }"
done
sed -E '1s/: [0-9]+/:/' good.sol >lacking.sol
printf 'Route #1: %s\nTypes: 1\n' "$(seq -s ' ' 80)" >overloaded.sol
for start in lacking overloaded; do
    exits "the $start solution fails the check" 1 "not feasible" ails check in.vrp $start.sol
    solve --initial $start.sol --quiet -o $start-next.sol
    exits "and --initial mends it" 0 "is feasible" ails check in.vrp $start-next.sol
done

# interrupt SIGNAL FILE OPTION...: sends the signal once the file is there.
interrupt() {
    ails solve in.vrp --time-limit 600 --quiet -o "$2" "${@:3}" &
    while [[ ! -s $2 ]] && kill -0 $!; do sleep 0.05; done
    kill "-$1" $!
    status=0
    wait $! 2>/dev/null || status=$?
}
for signal in INT TERM; do
    interrupt $signal $signal.json --json
    equal "SIG$signal ends the search in order" "$status $(grep -c '"stopped": "cancelled"' $signal.json)" "0 1"
done
interrupt KILL killed.sol
exits "kill -9 leaves a whole solution" 0 "is feasible" ails check in.vrp killed.sol

cp in.vrp before.vrp
ln -s in.vrp link.vrp
exits "the instance is not overwritten" 2 "is an input file" solve -o ./in.vrp
exits "nor through a link" 2 "is an input file" solve --plot link.vrp
exits "nor the initial solution" 2 "is an input file" solve --initial good.sol -o good.sol
ok "and it is whole" cmp in.vrp before.vrp
echo "extends = ails" >parent.ini
echo "extends = parent.ini" >child.ini
exits "nor a setup that another extends" 2 "is an input file" solve -c child.ini -o parent.ini
exits "two outputs in one file" 2 "two outputs" solve -o same --plot ./same
exits "a missing folder is found before the search" 2 "none/a.sol: cannot write it" \
    ails solve in.vrp --time-limit 600 -o none/a.sol
exits "a full device is an error" 2 "/dev/full: cannot write it" solve -o /dev/full
contains "and the plan is not lost" "$out" "Route #1"
full() { solve >/dev/full; }
exits "a full standard output" 2 "standard output: cannot write it" full
echo old >kept.svg
small() { (ulimit -f 1 && solve --quiet --plot kept.svg); }
exits "a write that fails halfway" 2 "kept.svg: cannot write it" small
equal "leaves the old file, and no other" "$(<kept.svg)$(find . -name '.ails-*' -newer before.vrp)" old

mkfifo pipe
cat pipe >piped.sol &
solve --quiet -o pipe
wait
equal "a pipe gets the solution once" "$(grep -c Cost piped.sol)" 1
echo first >log
solve --quiet -o /dev/stdout >>log
equal "/dev/stdout is added to" "$(grep -c 'first\|Cost' log)" 2
chmod 600 good.sol
ln -s good.sol link.sol
solve --quiet -o link.sol
equal "a link and a mode are kept" "$(readlink link.sol) $(stat -c %a good.sol)" "good.sol 600"

printf 'Route #1: 3 1 5 4\nRoute #2: 2\nTypes: 2 1\n' >start.sol
run ails solve "$SOURCE_DIR/tests/fuzz/seeds/instance/vehicles.vrp" --initial start.sol --max-iterations 50
contains "where vehicles are listed, route k is vehicle k" "$out" $'Route #1: 2\nRoute #2: '

alike "a seed repeats its instance" "$(ails generate --customers 80 --seed 3)" "$(<in.vrp)"
ok "another seed does not" test "$(ails generate --customers 80 | tail -n +2)" != "$(tail -n +2 in.vrp)"
for size in "0 1" "1 5" "7 20" "60 1" "2500 4"; do
    ails generate --customers "${size% *}" --types "${size#* }" -o sized.vrp
    exits "generated customers and types, $size, have a solution" 0 "Cost:" ails solve sized.vrp --max-iterations 50
done

tap_done
