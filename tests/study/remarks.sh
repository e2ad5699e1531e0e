#!/bin/bash
# A study tells of settings without effect, of idle components and of the components' notices.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

instances 9 12
mkdir plugins
cp "$BUILD_DIR"/tests/study/{awkward,mishap}.so plugins
cat >late.ini <<'INI'
extends = ils
[search]
stages = awkward, mishap, sometimes, remove-insert, feasibility
[stage.sometimes]
stages = feasibility:rare
period = 50
[removal.worst]
draws = 2
INI
study=(ails compare -c ils -c late.ini --plugin-dir plugins n9.vrp n12.vrp --seeds 1)
line="In late, named or tuned but idle in every run: stage.feasibility:rare."

exits "a component that is idle in every run has a line" 0 "$line" \
    "${study[@]}" --max-iterations 10 -o short
contains "on the page too" "$(<short/report.html)" "<p class=\"caution\">$line</p>"
contains "each run records it" "$(<short/runs/late/n9/1.json)" '"idle": ["stage.feasibility:rare"]'
lacks "a setup without one has none" "$out" "In ils"
equal "a setting without effect is told once, before the runs" \
    "$(sed '/runs to make/q' <<<"$err" | grep -c 'late.ini:[78]: ')" 1
equal "a component's notice has a line, and nothing else has" "$(grep 'gave notice' <<<"$out")" \
    "In late, 2 of 2 runs gave notice: it has 1 remark"

MISHAP=fail exits "a failed run does not hide the line" 0 "$line" \
    "${study[@]}" --max-iterations 10 -o failed
run "${study[@]}" --iterations-per-customer 5 -o mixed
contains "with a longer budget, it is idle on the small instance" "$(<mixed/runs/late/n9/1.json)" \
    '"idle": ["stage.feasibility:rare"]'
lacks "but one run with a call is enough" "$out" "but idle"

tap_done
