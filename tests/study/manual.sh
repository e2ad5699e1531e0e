#!/bin/bash
# Runs the walk-through and the race of docs/comparing.md, with a few iterations in place of its time limits.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

ln -s "$SOURCE_DIR/docs" docs
# shellcheck disable=SC2016 # Markdown's backquotes
commands() {
    sed -n "/^## $1/,/^## /p" docs/comparing.md | sed -n '/^```sh$/,/^```$/p' |
        sed -e '/^```/d' -e 's/--seconds-per-customer [0-9.]*/--max-iterations 5/'
}

commands "ILS against AILS" >walk-through.sh
exits "the walk-through runs" 0 "2 setups, 8 instances" bash -e walk-through.sh
contains "a third setup joins the study" "$out" "3 setups, 8 instances"
contains "and reuses its runs" "$err" "48 already finished"
contains "the ablation runs" "$out" "ails eta=0.8 without concentric"
contains "the sweep is plotted" "$(<parts/report.html)" "Gap against acceptance.threshold.eta"

unset MAKEFLAGS
commands Racing | sed 's/--seeds 3/--seeds 1/' >racing.sh
exits "the race runs, and then the confirmation" 0 "2 setups, 10 instances" bash -e racing.sh
equal "its variants differ" "$(grep -ho 'demand.seed. / [0-9]' alike-*/*.c | sort -u | wc -l)" 3
contains "one of them is confirmed" "$(cat confirmation/runs/alike-*/*/*.json)" '"removal.alike-'
out=$(<race.json)
holds "after a race of all four" 'report["study"]["race"] and len(setup) == 4 and not report["failures"]'

tap_done
