#!/bin/bash
# `ails compare --race`. standings.c tests its rule.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

instances 9 {30..35}
# The poor setup never improves on its random first plan.
printf '%s\n' 'extends = ails' '[search]' 'start = random-insertion, feasibility' 'stages = feasibility' >poor.ini
printf '%s\n' 'extends = ails' '[search]' 'after += mishap' >broken.ini
cp "$SOURCE_DIR/conf/ails.ini" twin.ini
study=(ails compare -c poor.ini -c ails -c twin.ini n3?.vrp --seeds 3 --max-iterations 5)
drops() {
    ails report "$1" -o "$1-report" >/dev/null && cat "$1-report/tables/dropped.csv"
}

exits "a race drops the setup that is behind" 0 "The race dropped 1 of 3 setups." "${study[@]}" --race -j1 -o race
contains "and says so at once" "$err" "poor is dropped: it was worse than ails in"
contains "the report has when and why" "$out" "poor   behind ails"
contains "and does not pass for a planned study" "$(flat)" "are not those of a planned study"
contains "nor do its tests" "$(<race/report.html)" "Paired tests, after a race"
lacks "it is not unfinished" "$out" "Unfinished"
run ails report race --json
holds "the setup got no more runs, and the others all" \
    '6 <= setup["poor"]["dropped"]["after_runs"] == setup["poor"]["runs"] <= 12
    and setup["ails"]["runs"] == setup["twin"]["runs"] == 18 and setup["twin"]["dropped"] is None'
holds "programs learn that it was a race" 'report["study"]["race"] and report["study"]["finished"]
    and setup["poor"]["dropped"]["behind"] == "ails" and [each["planned"] for each in test.values()] == [False] * 2'
exits "a dropped setup can be named as the baseline" 0 "Paired tests" ails report race --baseline poor

exits "a finished race has nothing to do" 0 "0 runs to make" "${study[@]}" --race -o race
cp -r race halted
rm -r halted/runs/*/n3[14] halted/runs/twin
exits "a race resumes" 0 "already finished" "${study[@]}" --race -j1 -o halted
alike "to the same runs" "$(outcomes halted)" "$(outcomes race)"
"${study[@]}" --race -j5 -o parallel &>/dev/null
alike "more jobs reach the same decision" "$(drops parallel)" "$(drops race)"
exits "a merge of races is a race" 0 "The race dropped 1 of 3" ails report race parallel -o merged

exits "without the option, the command completes the study" 0 "3 setups" "${study[@]}" -o halted
lacks "which is then a planned one" "$(grep -v ^Command <<<"$out")" "race"
equal "with all its runs" "$(records halted)" 54
ok "and no table of drops" test ! -e halted/tables/dropped.csv

exits "a race ends when it is won" 0 "ails is the only one left" \
    ails compare -c poor.ini -c ails n3?.vrp --seeds 3 --max-iterations 5 --race -j1 -o won
run ails report won --json
holds "and is then finished" 'report["best"] == "ails" and report["study"]["finished"]
    and setup["ails"]["runs"] == setup["poor"]["runs"] < 18'

crashing=(env MISHAP=crash ails compare --plugin-dir "$BUILD_DIR/tests/study/mishap.so" -c broken.ini n9.vrp
    --seeds 10 --max-iterations 5 --race -j1)
exits "a setup that keeps failing is dropped" 0 "broken is dropped: 3 of its 3 runs failed" "${crashing[@]}" -c ails -o crash
contains "the other is left" "$out" "ails is the only one left."
equal "and finishes" "$(records crash)" 13
exits "once mended, it races again" 0 "The race dropped 0 of 2" env "${crashing[@]:2}" -c ails --retry-failed -o crash
exits "all may be dropped" 1 "the race dropped every setup" "${crashing[@]}" -o none
run ails report none --json
holds "and then none is best" 'report["best"] is None and setup["broken"]["dropped"]["cause"] == "failing"'

exits "Slurm is refused by name" 2 "--race does not work with --slurm" "${study[@]}" --race --slurm -o cluster
exits "and so are shards" 2 "--race does not work with --shard" "${study[@]}" --race --shard 1/2 -o cluster
ok "before anything is written" test ! -e cluster

tap_done
