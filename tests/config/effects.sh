#!/usr/bin/env bash
# A setting has its effect, or the user is told.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
instance=$SOURCE_DIR/tests/compatibility/v1/instance.vrp

solve() {
    run ails solve "$instance" --max-iterations 300 --stats "$@"
}
# figure KIND LABEL COLUMN: from the statistics of the last run.
figure() {
    awk -v kind="$1" -v label="$2" -v column="$3" \
        '$1 == kind && $2 == label { print $column }' <<<"$err"
}
calls() {
    figure "$1" "$2" 3
}
# warns NAME WARNING OPTION...: before the run, which goes on.
warns() {
    exits "$1" 0 "$2" ails config "${@:3}"
    solve "${@:3}"
    contains "solve says so too" "$status ${err%%Cost *}" "$2"
    equal "and runs" "$status" 0
}
quiet() {
    run ails config "${@:2}"
    equal "$1" "$status$err" 0
}
write() {
    printf 'extends = %s\n%b\n' "$1" "$2" >a.ini
}

for preset in $(ails config --presets); do
    quiet "the preset $preset draws no warning" -c "$preset"
    quiet "nor does its file" -c "$SOURCE_DIR/conf/$preset.ini"
done
quiet "nor does swapping a removal in default" --set search.removal=worst
quiet "nor an insertion in ails" -c ails --set search.insertion=regret

warns "a stage ahead of parts" '"adaptive-weights" runs only once' \
    --set search.stages=adaptive-weights,parts
warns "a stage behind parts" 'search.stages=parts,best-improvement: "best-improvement" never runs' \
    --set search.stages=parts,best-improvement
contains "which is also a notice afterwards" "$err" 'got no call in this run: stage "best-improvement"'

solve --set search.neighborhoods=or-opt
ok "[search] neighborhoods are those of default's descent" test "$(calls neighborhood or-opt)" -gt 0
equal "and it keeps no others" "$(grep -c '^  neighborhood' <<<"$err")" 1
warns "a descent with lists of its own" 'no effect on "rvnd", which keeps its own list; set stage.rvnd.between' \
    -c ils-rvnd --set search.neighborhoods=shift

warns "a list that no stage draws on" "no stage draws on search.removal" \
    -c ils-rvnd --set search.removal=worst
contains "its members get no call" "$err" 'got no call in this run: removal "worst"'

write ails "[search]\nstages = remove-insert, remove-insert:second, feasibility, best-improvement"
warns "a second perturbation" 'a.ini:3: "remove-insert:second" has no effect' -c a.ini
equal "it is credited with nothing" \
    "$(figure stage remove-insert:second 5) $(figure stage remove-insert:second 6)" "0 0"
ok "but the first is" test "$(figure stage remove-insert 6)" -gt 0
contains "the notice says that it stood down" "$err" '"remove-insert:second" (it always stood down)'
write ails "[search]\nstages = remove-insert, also, feasibility\n[stage.also]\nstages = remove-insert:second"
quiet "in the stage also, it draws no warning" -c a.ini
solve -c a.ini --set search.removal=random
equal "and perturbs" "$(calls removal random)" $((2 * $(calls stage also)))

write ails "[search]\nstages = fleet-change*0.001, remove-insert, feasibility"
warns "a weight among stages in order" 'a.ini:3: the weight of "fleet-change" has no effect' -c a.ini
warns "and in a stage's list" 'the weight of "penalty"' --set 'stage.sometimes:price.stages=penalty*2'
warns "and among neighborhoods" 'the weight of "swap"' --set 'search.neighborhoods=shift,swap*3'
quiet "but not among removals" --set 'search.removal=strings*3,worst'

write ails "\n[removal.worst]\ndraws = 5"
warns "a section that no list names" 'a.ini:3: this has no effect, since no list names the removal "worst"' -c a.ini
write ails "[search]\nremoval = worst\n[removal.worst]\ndraws = 5"
quiet "unless a later source dropped it" -c a.ini --set search.removal=random

solve --set stage.subproblems.customers=10
contains "a tuned stage that a short run does not reach" "$err" 'no call in this run: stage "subproblems"'
solve --set constraint.time-windows.tolerance=1
contains "a tuned constraint that sleeps" "$err" 'no call in this run: constraint "time-windows"'
solve
lacks "a preset's own idle stages are not worth a word" "$err" "no call"

for preset in $(ails config --presets); do
    solve -c "$preset" --set search.before=adaptive-weights --set search.after=best-improvement:end
    ok "$preset: before runs in every iteration" test "$(calls stage adaptive-weights)" -ge 300
    ok "and after in all that get so far" test "$(calls stage best-improvement:end)" -ge 280
done
solve --checked --set search.before=fleet-change
equal "before may leave customers to the stages of default" "$status" 0
solve -c ails --set search.after=search --set stage.search.stages=remove-insert,feasibility
equal "a search in after does not run itself again" "$(calls stage search)" 1

exits "a former name reaches its section" 0 $'[stage.sequence:iteration]\nstages = remove-insert\n' \
    ails config --set stage.sometimes:iteration.stages=remove-insert
exits "and its use" 0 $'stages = sequence:iteration\n' \
    ails config --set search.stages=sometimes:iteration
warns "a key that went with the former name" 'is now [stage.sequence:iteration], which has no "period"' \
    --set stage.sometimes:iteration.period=1
exits "a key of neither is refused" 2 'unknown key "perod"' ails config --set stage.sometimes:iteration.perod=1

warns "a stage that the preset no longer runs" 'no list names the stage "sometimes:bold"' \
    --set stage.sometimes:bold.period=5
warns "and an operator of that stage" 'no list names the degree "adaptive"' --set degree.adaptive.distance=5
exits "a list may still name it" 0 "removal: concentric, random, sequence" \
    ails config --tree --set stage.sequence:iteration.stages=sometimes:bold,remove-insert
exits "also if the preset is named by its path" 0 'no list names the stage "sometimes:bold"' \
    ails config -c "$SOURCE_DIR/conf/default.ini" --set stage.sometimes:bold.period=5
exits "another preset never had it" 2 "no list names" ails config -c ails --set stage.sometimes:bold.period=5
lacks "default has no removal but those of [search]" "$(ails config --tree)" "removal:"

examples=(--plugin-dir "$BUILD_DIR/plugins/examples")
quiet "a placement that is added" "${examples[@]}" --set search.placement+=first-fit
warns "a placement ahead of cheapest" '"first-fit" has no effect, since "cheapest" comes after it' \
    "${examples[@]}" --set search.placement=first-fit,cheapest
exits "a placement that cannot stand alone" 0 'search.placement=first-fit: these placements do not answer' \
    ails config "${examples[@]}" --set search.placement=first-fit
exits "no placement" 0 'do not answer every call' ails config --set search.placement=
warns "a weight on a placement" 'the weight of "cheapest" has no effect' --set 'search.placement=cheapest*2'
warns "the timetable as a constraint" 'listing "timetable" has no effect' --set problem.constraints+=timetable
exits "a timing as the timetable" 0 '"lunch-break" extends a timetable, and is none' \
    ails config "${examples[@]}" --set problem.timetable=lunch-break
exits "which ends a run, rather than dropping the rules of time" 2 "it is no timetable" \
    ails solve "$instance" "${examples[@]}" --set problem.timetable=lunch-break
exits "and so does any other constraint there" 2 "constraint 'fuel': problem.timetable names it" \
    ails solve "$instance" "${examples[@]}" --set problem.timetable=fuel --set problem.constraints+=lunch-break
run ails config --tree "${examples[@]}" --set search.placement+=first-fit --set problem.constraints+=lunch-break
contains "the tree shows the placements" "$out" "placement*: cheapest, keep-done, first-fit"
ok "and what extends the timetable" grep -q '^timetable: timetable, extended by time-windows, .*lunch-break$' <<<"$out"

run ails config --tree
ok "the tree of default fits in 65 lines" test "$status" = 0 -a "$(wc -l <<<"$out")" -le 65
contains "it shows shares" "$out" "    97% parts:main"
contains "periods" "$out" "sometimes:fleet (period 3, effort 150, rescue 1e8)"
contains "and operators" "$out" "removal*: strings 97.1%, route 2.9%; insertion*: blink; degree*: fixed"
exits "and the chances of those that are drawn" 0 "removal*: random 75%, worst 25%" \
    ails config --tree -c ails --set 'search.removal=random*3,worst'

echo "extends = ails" >0.ini
for i in {1..70}; do echo "extends = $((i - 1)).ini" >"$i.ini"; done
exits "a chain of 64 files" 0 "[search]" ails config -c 62.ini
exits "a longer one is refused" 2 "7.ini:1: more than 64 files extend one another" ails config -c 70.ini

tap_done
