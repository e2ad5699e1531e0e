#!/bin/bash
# The study folders of all releases open, go on, race and merge. upgrade.sh has the details of going on.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

version=$(ails --version | cut -d' ' -f2)

# try RELEASE FOLDER RUNS ARGUMENT...: of a stored study with so many runs of seed 1, and its command.
try() {
    local release=$1 runs=$3 study=(ails compare "${@:4}")
    cp -r "$SOURCE_DIR/tests/$2" "$release" && chmod -R u+w "$release" && pushd "$release" >/dev/null || exit
    exits "a study of $release opens" 0 "Processor: not recorded. Compiler: not recorded. Release: $release." \
        ails report study -o opened
    run ails report study -o opened --json
    holds "  as JSON too" "len(report['runs']) == $runs and report['study']['commands'] == []"
    cp -r study raced
    exits "  it goes on" 0 "$runs runs to make" "${study[@]}" --seeds 2 -o study
    contains "  with both releases on record" "$(flat)" "Release: $release ($runs runs), $version ($runs runs)."
    exits "  it goes on as a race" 0 "$runs already finished" "${study[@]}" --seeds 2 --race -o raced
    alike "  to the same runs" "$(outcomes raced)" "$(outcomes study)"
    "${study[@]}" --seeds 1 -o new &>/dev/null
    run ails report study raced new -o merged --json
    holds "  it merges with its copy and with a new study" "len(setup) == 4 and len(report['runs']) == 3 * $runs"
    popd >/dev/null || exit
}

try 1.0.0 study/begun-by-1.0.0 2 -c default -c mine.ini town.vrp --set search.neighbors=7 --max-iterations 200
try 1.1.0 compatibility/begun-by-1.1.0 4 -c ails -c mine.ini trips.vrp shipments.vrp --max-iterations 100

sed -i 's/"max-iterations": 200/"max-iterations": 100/' 1.0.0/study/study.json
run ails report 1.0.0/study 1.1.0/study -o both --json
holds "given one budget, the two releases' studies merge" \
    'sorted(setup) == ["ails", "default", "mine", "mine (2)"] and len(report["runs"]) == 12'

tap_done
