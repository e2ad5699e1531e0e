#!/bin/bash
# format-1/ is a study as release 1.0.0 wrote it. It never changes, and every release must open it.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

stored=$SOURCE_DIR/tests/study/format-1
exits "the stored study opens" 0 "3 setups, 2 instances, 1 seed" ails report "$stored" -o report
equal "without a complaint" "$err" ""
alike "its runs are as they were" "$(<report/runs.csv)" "$(<"$stored/runs.csv")"
contains "its operators are read" "$out" "removal.concentric"
contains "its failure is read" "$out" "it gave up"
contains "its sweep is read" "$(<report/report.html)" "Gap against search.neighbors"
contains "its traces are read" "$(<report/report.html)" "threshold over a run"

tap_done
