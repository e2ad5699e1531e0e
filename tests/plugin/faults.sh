#!/usr/bin/env bash
# `ails plugin test` catches and names each fault, and its command repeats the failure.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
export TMPDIR="$PWD/kept files"
mkdir "$TMPDIR"
ulimit -c 0

run ails plugin test "$BUILD_DIR/tests/plugin/faulty.so"
report=$out
equal "a faulty plugin fails" "$status" 1
equal "each component fails once" "$(grep -c '^not ok' <<<"$report")" 16
equal "the plan counts the tests" "$(tail -n 1 <<<"$report")" "1..$(grep -c '^\(not \)\?ok' <<<"$report")"

# caught KIND NAME CAUSE [WHAT THE REPETITION PRINTS]
caught() {
    local failure
    failure=$(grep -A2 "^not ok .* $1 $2:" <<<"$report")
    contains "$2 is caught" "$failure" "$3"
    run eval "${failure#*repeat with: }"
    [[ -z ${4-} ]] || contains "its command repeats it" "$out$err" "$4"
}
caught neighborhood boastful "promised a change in cost" "neighborhood 'boastful': it promised"
caught neighborhood dropping "is lost" "neighborhood 'dropping'"
caught insertion forgetful "it lost" "insertion 'forgetful'"
caught removal stuttering "named twice" "removal 'stuttering'"
caught removal overreaching "out of range" "removal 'overreaching'"
caught removal trespassing "is frozen" "removal 'trespassing'"
caught removal wayward "does not repeat" "does not repeat"
caught crossover orphaning "it lost 1 customer" "crossover 'orphaning': it lost"
caught constraint generous "negative or not finite" "constraint 'generous': a route's surcharge"
caught constraint priceless "negative or not finite" "constraint 'priceless': a route's surcharge"
caught objective rewarding "negative or not finite" "objective 'rewarding': a tally's cost"
caught objective undefined "is not a number" "objective 'undefined': a tally's cost"
caught stage bribed "with a discount of 1" "stage 'bribed': its judge returned -2"
caught stage fainting "crashed" "stage 'fainting': it crashed"
caught stage quitting "called exit"
caught stage crashing "crashed" "stage 'crashing': it crashed"
ok "its command crashes too" test "$status" != 0 -a "$status" != 2

exits "a hang is caught" 1 "it hangs" ails plugin test --timeout 1 "$BUILD_DIR/tests/plugin/hanging.so"
echo text >text.so
exits "a file that is no plugin" 2 "text.so: cannot be loaded" ails plugin test text.so
exits "a missing file" 2 "gone.so" ails plugin test gone.so
exits "a missing instance" 2 "gone.vrp" ails plugin test "$BUILD_DIR/plugins/removal/random.so" --instance gone.vrp

tap_done
