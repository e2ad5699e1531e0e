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

target=(tuning/target-runner 1 1 7 n20+fsmd)
exits "a misspelt key stops irace, with the cause" 1 "did you mean" "${target[@]}" --set search.neigbors=3
mv n20.vrp away.vrp
exits "so does a lost instance" 1 "n20.vrp" "${target[@]}"
mv away.vrp n20.vrp

presets=$(ails config --presets)
for preset in $presets; do
    ails irace -c "$preset" n20.vrp --max-iterations 20 -o "$preset" >/dev/null
done
exits "the core refuses parameters that are out of order" 2 "shortest (5) exceeds longest (2)" \
    ails solve n20.vrp -c ils-rvnd --set neighborhood.or-opt:2.shortest=5
run ils-rvnd/target-runner 1 1 7 n20 --set neighborhood.or-opt:2.shortest=5
equal "values that a component refuses reject the configuration" "$status $out$err" "0 Inf"

mkdir plugins
cp "$BUILD_DIR/tests/study/awkward.so" plugins
ails irace -c ils --plugin-dir plugins --set search.stages=awkward,awkward:a-b,awkward:a,remove-insert \
    n20.vrp --max-iterations 20 -o awkward >/dev/null
parameters=$(<awkward/parameters.txt)
contains "a range too fine for four decimals is a list" "$parameters" 'awkward.tiny=" o (2.5e-07, 5e-07, '
contains "another is rounded inwards" "$parameters" 'awkward.third=" r (0.3334, 0.6666)'
contains "integers stay within R's" "$parameters" 'awkward.huge=" i (250000000, 2147483646)'
names=$(grep -o '^[a-z][^ ]*' <<<"$parameters" | sort)
alike "no two parameters share a name" "$names" "$(uniq <<<"$names")"
run awkward/target-runner 1 1 7 n20
ok "a notice does not reach irace" grep -qxE '[0-9.]+' <<<"${out//$'\n'/ }$err"

# What irace 4 refuses: options that it removed, and bounds that four decimals cannot hold.
equal "the scenarios set nothing that only one version knows" \
    "$(cat ./*/scenario.txt | grep -o '^[a-zA-Z]\+' | sort -u | xargs)" \
    "maxExperiments parameterFile repairConfiguration targetRunner trainInstancesDir trainInstancesFile"
no_line "no bound has more than four decimals" '" r \(.*\.[0-9]{5}' cat ./*/parameters.txt

[[ $(Rscript -e 'cat(requireNamespace("irace", quietly = TRUE))' 2>/dev/null) == TRUE ]] ||
    give_up "irace accepts them" "irace is not installed"
# shellcheck disable=SC2086 # a list of words
run Rscript "$SOURCE_DIR/tests/study/irace-check.R" tuning awkward $presets
for folder in tuning awkward $presets; do
    contains "irace --check passes for $folder" "$out$err" "$folder: checked"
done
contains "irace races the awkward parameters without a rejection" "$out" "raced; rejected: 0"

tap_done
