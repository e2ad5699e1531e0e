#!/usr/bin/env bash
# What the user is told of a constraint that cannot be met, and of one whose columns' names are taken.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
export TMPDIR=$PWD
plugin=$BUILD_DIR/tests/plugin/rules.so

run ails plugin test --iterations 1 "$plugin"
report=$out
equal "a plugin with rules that cannot be met fails" "$status" 1
equal "just those rules fail" "$(sed -n 's/^not ok .* constraint \([a-z]*\):.*/\1/p' <<<"$report" | xargs)" \
    "never growing fading unlucky refusing"
for rule in never growing fading unlucky refusing; do
    cause="\"$rule\" on "
    [[ $rule != refusing ]] || cause="nobody is welcome"
    failure=$(grep -A2 "^not ok .* $rule:" <<<"$report")
    ok "$rule: with the cause" grep -q "^# no plan meets it.*$cause" <<<"$failure"
    exits "$rule: and a command that repeats it" 1 "$cause" eval "${failure#*repeat with: }"
done
for rule in crowded lonely; do
    ok "$rule: an instance without a plan is skipped" grep -q "^ok .* $rule: .*SKIP no feasible plan" <<<"$report"
    ok "$rule: and the rule passes" grep -q "^ok .* $rule: was exercised" <<<"$report"
done

printf 'id,x,y,demand,earliest,latest\ndepot,0,0,0,0,99\na,3,4,1,0,50\nb,6,8,1,0,50\n' >stops.csv
printf 'name,capacity,count\nvan,10,1\n' >fleet.csv
solve=(ails solve stops.csv --fleet fleet.csv --plugin-dir "$plugin" --max-iterations 5)
for preset in $(ails config --presets); do
    exits "$preset names the rule that stayed broken" 1 'breaks "never" on 1 route' \
        "${solve[@]}" -c "$preset" --set problem.constraints=time-windows,never
    lacks "and no other" "$err" time-windows
done

for order in usurping,time-windows time-windows,usurping; do
    exits "$order: the user is told of a column's new name" 0 \
        'the column "arrival" is taken, so usurping.arrival is used' \
        "${solve[@]}" --set problem.constraints=$order --json -o plan.json --sheet sheet.csv
    equal "the plan has both figures" "$(python3 -c 'import json
stop, = (stop for stop in json.load(open("plan.json"))["routes"][0]["stops"] if stop["id"] == "b")
print(*(stop[key] for key in ("arrival", "usurping.arrival", "usurping.id", "mood")))')" "10.0 777.0 777.0 777.0"
    equal "the sheet has no heading twice" "$(head -n 1 sheet.csv | tr , '\n' | sort | uniq -d | xargs)/$(grep -c usurping.id sheet.csv)" /1
done
cut -d, -f1-4 stops.csv >untimed.csv
exits "a name that no rule of the run uses is free" 0 '"arrival": 777' ails solve untimed.csv --fleet fleet.csv \
    --plugin-dir "$plugin" --max-iterations 5 --set problem.constraints=time-windows,usurping --json

tap_done
