#!/usr/bin/env bash
# `ails plugin test` fails an insertion that is sound but useless. shipped.sh shows that good ones pass.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
export TMPDIR=$PWD

run ails plugin test --iterations 5 "$BUILD_DIR/tests/plugin/useless.so"
report=$out
equal "two of them fail, and only there" "$status $(grep -c '^not ok' <<<"$report")" "1 2"
# verdict NAME
verdict() {
    grep -A2 "insertion $1: finds a fair plan by itself, with prizes, shipments and trips" <<<"$report"
}
ok "one serves next to nobody" grep -qE 'its plan costs [0-9]+ and leaves out (2[5-9]|30),' <(verdict idle)
contains "one returns a dear plan" "$(verdict halfhearted)" "its plan costs"
contains "one that declines such instances is not asked" "$(verdict modest)" "# SKIP"

failure=$(verdict idle)
run eval "${failure#*repeat with: }"
cost=${failure#*its plan costs }
equal "the command repeats it" "$(awk '$1 == "Cost" { printf "%.0f", $2 }' <<<"$err")" "${cost%% *}"

tap_done
