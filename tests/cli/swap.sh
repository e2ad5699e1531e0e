#!/usr/bin/env bash
# One INI line changes the operator that runs, and a seed repeats its solution.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

solve() {
    run ails solve "$SOURCE_DIR/docs/examples/demo.vrp" --max-iterations 100 --stats "$@"
}

for pair in "random sequence" "sequence random"; do
    read -r used unused <<<"$pair"
    printf 'extends = ails\n[search]\nremoval = %s\n' "$used" >mine.ini
    solve -c mine.ini
    ok "--stats counts calls of $used" grep -Eq " $used +[1-9]" <<<"$err" || note "$err"
    lacks "and does not list $unused" "$err" " $unused "
done

solve -c mine.ini --seed 7
first=$out
contains "there is a solution" "$first" "Cost"
solve -c mine.ini --seed 7
alike "a seed repeats its solution" "$out" "$first"
solve -c mine.ini --seed 8
ok "another seed gives another" test "$status" = 0 -a "$out" != "$first"

tap_done
