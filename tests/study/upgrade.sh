#!/bin/bash
# begun-by-1.0.0/ holds a study as that release wrote it, with its inputs. It never changes, and
# every release must go on with it, without mixing setups.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

stored=$SOURCE_DIR/tests/study/begun-by-1.0.0
cp "$stored"/{town.vrp,mine.ini} .
version=$(ails --version | cut -d' ' -f2)
study=(ails compare -c default -c mine.ini town.vrp --set search.neighbors=7 --max-iterations 200
    --seeds 2)

# copy FOLDER [SED-SCRIPT FILE]: the stored study, perhaps with a file changed.
copy() {
    cp -r "$stored/study" "$1" && chmod -R u+w "$1"
    [ $# = 1 ] || sed -i "$2" "$1/$3"
}

copy old
exits "the study goes on" 0 "2 runs to make" "${study[@]}" -o old
contains "the user is told with what" "$err" \
    "ails 1.0.0 began setup mine, and ails $version goes on with the settings in old/setups/mine.ini"
contains "and where the preset now differs" "$err" 'stays "sometimes:iteration"'
equal "the finished runs and the stored setups are untouched" \
    "$(diff -r "$stored/study" old | grep '^diff\|^Only in /' | grep -v 'study.json\|runs.csv')" ""
alike "a new run is that of the stored setup" "$(<old/runs/mine/town/2.sol)" \
    "$(ails solve town.vrp -c "$stored/study/setups/mine.ini" --seed 2 --quiet 2>/dev/null)"
contains "with its components, not today's" "$(<old/runs/mine/town/2.json)" '"stage.sometimes:iteration"'
contains "the report counts each release's runs" "$(flat)" "2 by ails 1.0.0, 2 by ails $version."
lacks "which the setups share equally" "$(flat)" "unequal shares"
lacks "the stored settings do not pass for the user's tuning" "$out" "but idle"
exits "it goes on again" 0 "0 runs to make" "${study[@]}" -o old

exits "a new setup joins it" 0 "2 runs to make" "${study[@]}" -c ils -o old
exits "and is of this release" 0 "0 runs to make" "${study[@]}" -c ils -o old
lacks "so it needs no note" "$err" "began setup ils"
exits "a new variant joins it" 0 "4 runs to make" "${study[@]}" --instances <(printf \
    'instance,variant\n%s,fsmd\n' "$PWD/town.vrp") -o old
alike "as the stored setup with that cost model" "$(<old/runs/mine/town+fsmd/2.sol)" \
    "$(ails solve town.vrp -c old/setups/mine.ini --variant fsmd --seed 2 --quiet 2>/dev/null)"

copy refused
for change in search.neighbors=8 stage.sometimes:iteration.period=2 search.before=feasibility; do
    exits "the user's own change is refused: $change" 2 "has changed since the study began: ${change%=*} was" \
        "${study[@]}" --set "$change" -o refused
done
sed -i 's/omega = 5.0/omega = 6/' mine.ini
exits "also in a file" 2 "degree.fixed.omega was 5 and is now 6" "${study[@]}" -o refused
cp "$stored/mine.ini" .
mkdir plugins
cp "$BUILD_DIR/plugins/removal/strings.so" plugins
exits "so is other code of the user's" 2 "the code of removal.strings" \
    "${study[@]}" --plugin-dir plugins -o refused
ok "refusals leave the study alone" diff -r -x .lock "$stored/study" refused
copy misread 's/"cost": /&1/' runs/default/town/1.json
exits "an instance that is read as another problem is refused" 2 \
    "1.sol: this plan of ails 1.0.0 does not check at its cost" "${study[@]}" -o misread

copy second
"${study[@]}" --first-seed 3 --seeds 1 -o second >/dev/null 2>&1
exits "two folders that went on apart merge" 0 "3 setups, 2 instances, 3 seeds" \
    ails report old second -o both
sed -i '/"later_code"/,$ s/"libails": "/&0/' second/study.json
exits "another build of this release is refused, as ever" 2 "the code of libails" "${study[@]}" -o second
"${study[@]}" -o new >/dev/null 2>&1
exits "a merge keeps the releases' setups apart" 0 \
    "a setup of ails $version differs from its namesake in settings or code, and is shown as default (2)" \
    ails report "$stored/study" new -o apart
contains "and warns of comparing them" "$(flat)" "unequal shares"

tap_done
