#!/bin/bash
# Which setups and instances a command line gives: ablations, sweeps, and lists of bare names.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

instances 9 12
quick=(--seeds 1 --max-iterations 20)
setups() {
    cut -d, -f1 "$1/runs.csv" | tail -n +2 | uniq | paste -sd'|'
}

printf '%s\n' 'extends = ails' '[search]' 'removal = strings*2, random' 'insertion = by-cost, by-distance' \
    'neighborhoods = shift' 'stages = remove-insert, feasibility' 'start = random-insertion, feasibility' >mine.ini
exits "an ablation" 0 "No component of mine is shown to matter" \
    ails compare -c mine.ini --ablate n12.vrp "${quick[@]}" -o ablation
equal "has a setup for each component that can go" "$(setups ablation | sed 's/mine without //g')" \
    "mine|feasibility|remove-insert|strings|random|by-cost|by-distance|adaptive|threshold"
contains "a list keeps the others, with their weights" "$(cat ablation/setups/mine_without_random*.ini)" \
    "removal = strings*2"$'\n'
contains "the plainest criterion stands in" "$(cat ablation/setups/mine_without_threshold*.ini)" \
    "acceptance = improving"
contains "what is kept runs" "$(cat ablation/runs/mine_without_random*/*/1.json)" '"removal.strings"'
no_line "what is gone does not" '"removal.strings"' cat ablation/runs/mine_without_strings*/*/1.json
exits "the folder remembers its baseline" 0 "Against mine" ails report ablation
exits "a baseline is checked before any run" 2 "none of the setups" \
    ails compare -c ails --baseline ils n9.vrp "${quick[@]}" -o unmade
ok "  and no study is begun" test ! -e unmade/study.json

exits "an ablation and a sweep combine" 0 "Against the baselines" ails compare -c mine.ini -c ils --ablate \
    --sweep acceptance.threshold.eta=0.1,0.5 n12.vrp "${quick[@]}" -o crossed
equal "each value is without each component, and there is one setup without the swept one" \
    "$(setups crossed | tr '|' '\n' | grep -v ^ils | sed 's/ without.*/ without/' | sort | uniq -c | xargs)" \
    "1 mine eta=0.1 7 mine eta=0.1 without 1 mine eta=0.5 7 mine eta=0.5 without 1 mine without"
equal "such a setup has both changes" \
    "$(grep -hE '^(eta|removal) = .' crossed/setups/mine_eta_0.5_without_random*.ini | xargs)" "removal = strings*2 eta = 0.5"
equal "and is tested against its own value" "$(grep 'without random' crossed/tables/tests.csv | cut -d, -f1,3 | sort)" \
    $'mine eta=0.1 without random,mine eta=0.1\nmine eta=0.5 without random,mine eta=0.5'
ails compare -c mine.ini --ablate --sweep search.removal+=,worst n12.vrp "${quick[@]}" -o listed &>/dev/null
contains "what a sweep adds to a list stays when another goes" "$(cat listed/setups/mine_removal__worst_without_random*.ini)" \
    "removal = strings*2, worst"$'\n'

ok "a sweep of a parameter that one setup lacks" ails compare -c ils -c ails n9.vrp "${quick[@]}" -o sweep \
    --sweep acceptance.threshold.eta=0.1,0.5
equal "leaves that one whole" "$(setups sweep)" "ils|ails eta=0.1|ails eta=0.5"
equal "and draws it beside the others" "$(grep -c ^ils, sweep/plots/sweep-acceptance.threshold.eta.csv)" 2
ok "one swept value may bring in the other's component" ails compare -c ils n9.vrp "${quick[@]}" -o both \
    --sweep acceptance.threshold.eta=0.1,0.5 --sweep search.acceptance=improving,threshold
equal "  which makes three setups" "$(setups both | tr '|' '\n' | wc -l)" 3
mkdir plugins && cp "$BUILD_DIR/plugins/examples/record-to-record.so" plugins
printf '%s\n' 'extends = ails' 'plugin-dir = plugins' '[search]' 'acceptance = record-to-record' >own.ini
key=$(ails config -c own.ini | sed -n '/^\[acceptance.record-to-record/{n;s/ *=.*//p}')
exits "so for a plugin that only one setup finds" 0 "3 setups" ails compare -c ails -c own.ini n9.vrp \
    "${quick[@]}" -o own --sweep "acceptance.record-to-record.$key=0.01,0.02"
exits "a key that no setup uses is refused" 2 "no setup has a use for --sweep" \
    ails compare -c ils n9.vrp --sweep acceptance.threshold.eta=0.1,0.5 -o unused

mkdir -p public/{a,b} && cp n9.vrp public/a && cp n12.vrp public/b/N12.txt
printf 'instance\nn9.vrp\nn12.vrp\n' >public/list.csv
listed=(ails compare -c ails --instances public/list.csv --instance-dir public "${quick[@]}")
exits "a list's files are found by name" 0 "2 instances" "${listed[@]}" -o found
cp n12.vrp public/b/n9.vrp
exits "two that differ are refused" 2 "list.csv:2: public/a/n9.vrp and public/b/n9.vrp differ" "${listed[@]}" -o two
printf 'instance\nsets/b/n9.vrp\n' >hint.csv
ails compare -c ails --instances hint.csv --instance-dir public "${quick[@]}" -o hint &>/dev/null
contains "unless the list's folders tell them apart" "$(<hint/runs.csv)" "ails,n9,,12,"
rm -r public/b
exits "and so is none" 2 "list.csv:3: there is no n12.vrp" "${listed[@]}" -o none

ails compare -c ails -c default n12.vrp --seeds 1 --max-iterations 10000 --threads 2 -o timed >/dev/null 2>&1
ok "operators' own times add up to no more than the run's" python3 - <<'END'
import glob, json
runs = [json.load(open(path)) for path in glob.glob("timed/runs/*/*/1.json")]
assert len(runs) == 2
for run in runs:
    times = [(figures[4], figures[1]) for figures in run["operators"].values()]
    assert all(0 <= own <= whole + 1e-5 for own, whole in times), run
    assert 0 < sum(own for own, _ in times) <= 2 * run["seconds"] + 1e-4, run
END

for list in golden brandao-li xh x windows constrained trips shipments prizes large; do
    if [[ -d $SHARED_DIR/instances ]]; then
        alike "docs/benchmarks/$list.csv has the reference costs" \
            "$(awk -F, 'NR > 1 { print $2, $3, $4 + 0 }' OFMT=%.2f "$SOURCE_DIR/docs/benchmarks/$list.csv")" \
            "$(awk -F, 'NR > 1 { print $2, $3, $4 + 0 }' OFMT=%.2f "$SHARED_DIR/sets/$list.csv")"
    else
        skip "docs/benchmarks/$list.csv" "the benchmark files are not here"
    fi
done

tap_done
