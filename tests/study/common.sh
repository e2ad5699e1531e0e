# shellcheck shell=bash
# What the tests of studies share.
# shellcheck source=tests/support/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/../support/tap.sh"

# instances N...: writes nN.vrp, with N customers, for each.
instances() {
    local count
    for count; do
        ails generate --customers "$count" --seed "$count" -o "n$count.vrp"
    done
}

# outcomes FOLDER: runs.csv without the seconds.
outcomes() {
    cut -d, -f1-7,9 "$1/runs.csv"
}

# records FOLDER: how many runs are finished.
records() {
    find "$1/runs" -name '[0-9]*.json' 2>/dev/null | wc -l
}

# flat: $out on one line.
flat() {
    tr -s '\n ' ' ' <<<"$out"
}

invent() {
    python3 "$SOURCE_DIR/tests/study/invent.py" "$@"
}

# give_up NAME REASON: skips the whole test.
give_up() {
    skip "$@"
    tap_done
}

# holds NAME EXPRESSION: asserts a Python expression about $out, a report in JSON. It may use `report`,
# `setup[NAME]`, `test[NAME, AGAINST]` and `near(A, B)`.
holds() {
    ok "$1" python3 -S -c 'import json, math, sys
report = json.load(sys.stdin)
setup = {each["name"]: each for each in report["setups"]}
test = {(each["setup"], each["against"]): each for each in report["tests"]}
def near(one, other, within=1e-9): return math.isclose(one, other, rel_tol=within)
assert eval(f"({sys.argv[1]})"), {key: report[key] for key in report if key != "runs"}' "$2" <<<"$out"
}
