#!/bin/bash
# `ails compare --slurm`, against a real Slurm.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

instances 20 25
# shellcheck disable=SC2016 # it must reach the job as it is
awkward='=a<b&c_'\''d" $(touch expanded)'
echo "extends = ails" >"$awkward.ini"
mv n25.vrp "$awkward.vrp"
study=(ails compare -c ils -c "$awkward.ini" n20.vrp "$awkward.vrp" --seeds 2 --max-iterations 20)
folder="$awkward 100%a"

exits "without Slurm, the message says so" 2 "--slurm needs Slurm's scontrol" \
    env PATH="$BUILD_DIR" "${study[@]}" --slurm -o nowhere

run bash "$SOURCE_DIR/tests/study/with-slurm.sh" \
    timeout 120 "${study[@]}" --slurm --slurm-option=--wait -o "$folder"
[ "$status" != 77 ] || give_up "a study runs on Slurm" "$err"
equal "a study runs on Slurm" "$status" 0 || note "$err"
contains "its array keeps within the cluster's limit" "$out" "an array of 3 tasks"
equal "each task keeps a log" "$(find "$folder/slurm" -name '*_[1-3].log' | wc -l)" 3
ok "the last one writes the report" test -s "$folder/report.html"
ok "names stay text in the job script" test ! -e expanded
"${study[@]}" -o straight >/dev/null 2>&1
alike "the costs are those of a straight run" "$(outcomes "$folder")" "$(outcomes straight)"

tap_done
