#!/bin/bash
# `ails compare`: repeatable runs, resuming, shards, faulty plugins and changed inputs.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

instances 30 9 25
mkdir plugins
cp "$BUILD_DIR/tests/study/mishap.so" plugins
cat >risky.ini <<'INI'
extends = ails
plugin-dir = plugins
[search]
stages = mishap, remove-insert, feasibility, best-improvement
INI
study=(ails compare -c ils -c risky.ini n30.vrp n9.vrp n25.vrp --seeds 2 --max-iterations 20)

exits "a study runs" 0 "12 runs to make" "${study[@]}" -o straight
contains "three instances are called too few" "$out" "Too few instances"
contains "gaps without best known costs are labelled" "$out" "Best found"
expected=$(outcomes straight)
equal "runs.csv has a row a run" "$(grep -c ,feasible, straight/runs.csv)" 12
alike "a run is what solve gives with the stored configuration" \
    "$(ails solve n30.vrp -c straight/setups/risky.ini --seed 2 --quiet)" \
    "$(<straight/runs/risky/n30/2.sol)"
ok "a run keeps its trace" test -s straight/runs/ils/n25/1.csv
exits "a finished study repeats nothing" 0 "0 runs to make" "${study[@]}" -o straight

# shellcheck disable=SC2317 # called through `eventually`
has_records() {
    (($(records "$1") >= $2))
}

for signal in KILL TERM; do
    MISHAP=hang "${study[@]}" --jobs 2 -o "$signal" 2>/dev/null &
    runner=$!
    # Both jobs end up hanging on n9.vrp, with at least eight runs finished.
    eventually has_records "$signal" 8
    kill -"$signal" "$runner"
    wait "$runner" 2>/dev/null
    before=$(find "$signal/runs" -name '[0-9]*.json' -exec ls -i {} + | sort)
    ok "SIG$signal stops a study halfway" test "$(records "$signal")" -ge 8 -a "$(records "$signal")" -lt 12
    exits "it resumes" 0 "already finished" "${study[@]}" -o "$signal"
    equal "no finished run is repeated" \
        "$(find "$signal/runs" -name '[0-9]*.json' -exec ls -i {} + | sort | comm -13 - <(echo "$before"))" ""
    alike "the costs are those of a straight run" "$(outcomes "$signal")" "$expected"
done

"${study[@]}" --shard 1/3 -o full 2>/dev/null
# shellcheck disable=SC2016 # expanded by the inner shell
exits "a failed write stops the study" 2 "finished runs are kept" \
    bash -c 'set -o pipefail; (ulimit -f 0; exec "$@") 2>&1 | cat' - "${study[@]}" -o full
equal "it records no run as failed" "$(records full)" 4
: >full/runs/ils/n30/1.json
exits "a damaged record is named" 0 "1.json: cannot be read" "${study[@]}" -o full
alike "with room again, the study ends the same" "$(outcomes full)" "$expected"

for shard in 1 2 3; do
    "${study[@]}" --shard "$shard/3" -o together >/dev/null 2>&1 &
done
wait
alike "shards share a folder" "$(outcomes together)" "$expected"
ok "the last of them writes the report" test -s together/report.html
"${study[@]}" --shard 1/2 -o first 2>/dev/null
"${study[@]}" --shard 2/2 -o second 2>/dev/null
exits "half a study is reported as such" 0 "Unfinished: 6 of 12" ails report first
ails report first second straight -o merged >/dev/null
alike "separate folders merge, each run counting once" "$(outcomes merged)" "$expected"

for mishap in "crash:crashed: " "exit:without a result" "hang:hung: " "fail:it gave up"; do
    limit=()
    [[ $mishap == hang* ]] && limit=(--hang-limit 2)
    folder=${mishap%%:*}
    MISHAP=$folder exits "a plugin's $folder is reported" 0 "${mishap#*:}" \
        "${study[@]}" "${limit[@]}" --jobs 2 -o "$folder"
    equal "it costs only its own runs" "$(grep ,failed, "$folder/runs.csv" | cut -d, -f1,2,5)" \
        $'risky,n9,1\nrisky,n9,2'
done
contains "failed runs count against the setup" "$out" "ils has the lowest mean gap"
exits "--retry-failed makes them again" 0 "2 runs to make" "${study[@]}" --retry-failed -o crash
alike "and mends the study" "$(outcomes crash)" "$expected"

exits "more seeds and setups add to a study" 0 "15 runs to make" \
    "${study[@]}" -c ails --seeds 3 -o together
exits "a changed budget is refused" 2 "different budgets" \
    "${study[@]}" --max-iterations 21 -o straight
exits "so is a changed setup" 2 "search.neighbors was 20 and is now 7" \
    "${study[@]}" --set search.neighbors=7 -o straight
exits "and changed rounding" 2 "instance n30" "${study[@]}" --round nearest -o straight
echo >>plugins/mishap.so
exits "and a changed plugin" 2 "the code of stage.mishap" "${study[@]}" -o straight
"${study[@]}" -o rebuilt >/dev/null 2>&1
exits "a merge keeps the two builds apart" 0 "shown as risky (2)" ails report straight rebuilt
cp n25.vrp n30.vrp
exits "a changed instance is refused" 2 "instance n30" "${study[@]}" -o rebuilt
alike "refusals leave the study alone" "$(outcomes straight)" "$expected"

exits "a setup does not differ from a copy of itself" 0 "No difference between ails and ails (2)" \
    ails compare -c ails -c ails n9.vrp n25.vrp --seeds 2 --max-iterations 20 -o copy
exits "a sweep makes a setup of each value" 0 "ails eta=0.5" \
    ails compare -c ails --sweep acceptance.threshold.eta=0.1,0.5 n25.vrp --seeds 1 \
    --max-iterations 50 -o sweep
contains "and plots the gap against them" "$(<sweep/report.html)" "Gap against acceptance.threshold.eta"
contains "gauges are plotted" "$(<sweep/report.html)" "threshold over a run"
exits "without a budget, setups keep their stop rules" 0 "own stop rule" \
    ails compare -c ails --set stop.stall-iterations=5 n9.vrp --seeds 1 -o own

exits "a bad swept value is refused" 2 "eta" \
    ails compare -c ails --sweep acceptance.threshold.eta=0.1,much n9.vrp -o bad
exits "so is a bad shard" 2 "K/N" "${study[@]}" --shard 3/2 -o bad
exits "and a missing instance" 2 "absent.vrp" ails compare -c ails absent.vrp -o bad
ok "none of them leaves a folder" test ! -e bad
mkdir mine && echo mine >mine/table.csv
exits "other people's files are not replaced" 2 "holds table.csv" "${study[@]}" -o mine

tap_done
