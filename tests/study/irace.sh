#!/bin/bash
# `ails irace`: the exported files, and irace's own check of them if it is installed.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

instances 20 25
mv n25.vrp "it's big.vrp"
export_files=(ails irace -c ails n20.vrp "it's big.vrp" --variant fsmd --max-iterations 10 -o tuning)
exits "the files are written" 0 "parameters.txt" "${export_files[@]}"
contains "a parameter has its declared range" "$(<tuning/parameters.txt)" \
    'acceptance_threshold_eta "--set acceptance.threshold.eta=" r (0, 1)'
equal "the target runner prints what solve finds" \
    "Cost: $(cd tuning && ./target-runner 1 2 77 "$(tail -n 1 instances.txt)" --set search.neighbors=3)" \
    "$(ails solve "it's big.vrp" -c ails --variant fsmd --max-iterations 10 --seed 77 \
        --set search.neighbors=3 --quiet | grep ^Cost)"
exits "edited files are not replaced" 2 "it exists" "${export_files[@]}"

Rscript -e 'library(irace)' 2>/dev/null || give_up "irace accepts them" "irace is not installed"
cd tuning || exit 1
exits "irace accepts them" 0 "Check successful" Rscript -e 'irace::irace.cmdline("--check")'

tap_done
