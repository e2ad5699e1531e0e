#!/usr/bin/env bash
# Released INI files, plugins and studies still work on trips, shipments and prizes, though they know
# of neither the timetable nor the placement. begun-by-1.1.0/ is as that release wrote it.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

here=$SOURCE_DIR/tests/compatibility
cp -r "$here"/begun-by-1.1.0/* . && chmod -R u+w .
day=("$SOURCE_DIR/docs/examples/day/stops.csv" --fleet "$SOURCE_DIR/docs/examples/day/fleet.csv")

# solves NAME [OPTION]...: the day, with a plan that today's rules accept at the same cost.
solves() {
    local name=$1
    shift
    run ails solve "${day[@]}" --max-iterations 30 --checked --quiet "$@"
    echo "$out" >plan.sol
    exits "$name" 0 "$(sed -n 's/^Cost: //p' plan.sol)" ails check "${day[@]}" plan.sol
    lacks "  and at no other" "$out$err" stated
}

# These files extend nothing, and list their own constraints.
rules="roads, time-windows, route-length, site-access, extra-load, pickup-delivery, shipments, trips, prizes"
for file in "$here"/v2/presets/*.ini; do
    solves "v2: ${file##*/} solves a day" -c "$file"
done
for file in "$here"/v1/presets/*.ini; do
    solves "v1: ${file##*/} solves it with the later rules" -c "$file" --set "problem.constraints=$rules"
done
exits "without them it names what it lacks" 2 vehicles_reload_depot \
    ails solve trips.vrp -c "$here/v1/presets/ails.ini" --set problem.constraints+=prizes

# build OUTPUT RELEASE SOURCE
build() {
    # shellcheck disable=SC2086,SC2317 # lists of words; `ok` calls this
    ${CC:-cc} ${CFLAGS-} -I"$2/include" -shared -fPIC -o "$1" "$3" -L"$BUILD_DIR/core/.libs" -lails -lm
}

ok "v1: its plugin builds" build v1.so "$here/v1" "$here/v1/plugin.c"
for setting in insertion=old neighborhoods+=old acceptance=old degree=old after=old; do
    exits "v1: $setting works on shipments" 0 "Cost: 100.00" ails solve shipments.vrp -c ails \
        --plugin-dir v1.so --set "search.$setting" --max-iterations 300 --checked
done
ok "v2: its plugin builds" build v2.so "$here/v2" "$here/v2/plugin.c"
solves "v2: its removal solves the day" --plugin-dir v2.so --set search.removal=old
solves "v2: so does its stage" --plugin-dir v2.so --set search.after=old
solves "v2: and its crossover" --plugin-dir v2.so -c uhgs --set search.crossover=old --set stage.genetic.mu=2

for headers in "$here/v2" "$SOURCE_DIR"; do
    ok "a rule of trips without a supplier builds" build own-trips.so "$headers" "$here/own-trips.c"
    exits "and gets its reloads" 0 "Cost: 69.00" ails solve trips.vrp --plugin-dir own-trips.so \
        --set "problem.constraints=time-windows, own-trips, prizes" --max-iterations 200 --checked
done

study=(ails compare -c ails -c mine.ini trips.vrp shipments.vrp --max-iterations 100 --seeds 2 -o study)
exits "a study of 1.1.0 goes on" 0 "4 runs to make" "${study[@]}"
lacks "the new keys are no change to it" "$err" placement
lacks "nor is the timetable" "$err" timetable
ok "its setups are untouched" diff -r "$here/begun-by-1.1.0/study/setups" study/setups
contains "a new run has the optimum" "$(<study/runs/ails/trips/2.sol)" "Cost: 69.00"
exits "it goes on again" 0 "0 runs to make" "${study[@]}"
exits "another placement is a change" 2 "has changed since the study began" "${study[@]}" \
    --plugin-dir "$BUILD_DIR/plugins/examples" --set search.placement+=first-fit

tap_done
