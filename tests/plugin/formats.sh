#!/usr/bin/env bash
# A user's format is reached by every command, and `ails plugin test` finds its faults.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
export TMPDIR=$PWD
unset MAKEFLAGS

ails plugin new format mine >/dev/null && make -s -C mine CFLAGS=-O0
solve=(ails solve mine/sample.txt --max-iterations 20)
exits "it is unknown off the path" 2 "the format is not recognised" "${solve[@]}"
exits "--plugin-dir reaches it" 0 "Cost 75.00" "${solve[@]}" --plugin-dir mine -o plan.sol
exits "so does AILS_PLUGIN_PATH" 0 "Cost: 75.00" env AILS_PLUGIN_PATH=mine "${solve[@]}"
exits "check, by an INI file" 0 "is feasible" ails check mine/sample.txt plan.sol -c mine/mine.ini
study=(ails compare mine/sample.txt --seeds 1 --max-iterations 20 -c sisr)
run "${study[@]}" -c mine/mine.ini -o first
equal "compare, by one setup's INI file, for all" "$(cat first/runs/*/*/*.sol | grep -c 'Cost: 75')" 2
exits "compare, by --plugin-dir" 0 "sisr" "${study[@]}" --plugin-dir mine -o second
exits "plugins lists it" 0 "  mine " ails plugins format --plugin-dir mine
exits "the host applies the options" 0 "Cost: 75.00" "${solve[@]}" --plugin-dir mine --round dimacs --speed 3
contains "and says so" "$err" "cut down to one decimal"
exits "or refuses them" 2 "goes only with a CSV" "${solve[@]}" --plugin-dir mine --fleet plan.sol
sed 's/ 60$/ -60/' mine/sample.txt >bad.txt
exits "a fault has its file and line" 2 "bad.txt:4: the demand of customer bakery is negative" \
    ails solve bad.txt --plugin-dir mine
mkdir broken && head -c 3000 mine/mine.so >broken/mine.so
exits "a plugin that does not load is named" 2 "It may be in $PWD/broken/mine.so" \
    "${solve[@]}" --plugin-dir "$PWD/broken"

run env LD_DEBUG=files ails solve "$SOURCE_DIR/docs/examples/demo.vrp" --max-iterations 1
equal "a run loads only the formats that it uses" \
    "$(grep -o 'file=[^ ]*/format/[a-z-]*\.so' <<<"$err" | sed 's|.*/||' | sort -u | xargs)" \
    "solution.so vrplib.so"

# faulty NAME PART SED-SCRIPT
cp mine/mine.c good.c
faulty() {
    sed "$3" good.c >mine/mine.c && make -s -B -C mine CFLAGS=-O0
    exits "$1" 1 "$2" ails plugin test mine/mine.so
}
exits "it passes its test" 0 "mine: reads mine/sample.txt" \
    ails plugin test mine/mine.so --instance mine/sample.txt
exits "but not on another's file" 1 "does not recognise it" ails plugin test mine/mine.so --instance plan.sol
faulty "a format that takes every file" "it is sure of a file in the format" 's/: AILS_NO_MATCH/: AILS_SURE_MATCH/'
faulty "one that takes a word for 0" "is not refused" 's/ails_builder_fail(.*is not a number.*/numbers[count] = 0;/'
faulty "one that crashes" "it crashed" 's/ails_builder_fail(.*is not a number.*/__builtin_trap();/'
contains "leaves the file that it crashed on" "$(cat "$(sed -n 's/^# the file is kept as //p' <<<"$out")")" "yard   x 0"

tap_done
