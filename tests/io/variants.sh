#!/usr/bin/env bash
# One sample of each format, saved in the ways that people save files, reads as the clean one.
# shellcheck disable=SC2317 # the filters are called by name
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
seeds=$SOURCE_DIR/tests/fuzz/seeds

# Each is a filter. CSV files have a comma between cells, and all others a space.
bom() { printf '\xef\xbb\xbf' && cat; }
utf16() { iconv -f UTF-8 -t UTF-16; }
utf16_unmarked() { iconv -f UTF-8 -t UTF-16BE; }
utf32() { iconv -f UTF-8 -t UTF-32; }
latin1() { iconv -f UTF-8 -t LATIN1; }
crlf() { sed 's/$/\r/'; }
old_mac() { tr '\n' '\r'; }
no_last_newline() { head -c -1; }
blank_rows() { sed '1s/^/\n/; s/$/\n \t/'; }
title() { echo "Plan for week 12, 2026" && cat; }
padding() { sed 's/^/  /; s/$/ \xc2\xa0/'; }
tabs() { sed "/Caf. tour/!s/$separator\([^ ]\)/\t\1/g"; }
letter_case() { sed -E '/Caf/!s/^[A-Z_]{2,}/\L&/; s/^(Route|Types|Cost|id,.*|name,.*)/\U&/'; }
semicolons() { sed -E "/Caf. tour/!s/$separator([^ ])/;\1/g; s/([0-9])\.([0-9])/\1,\2/g"; }
exponents() { sed -E 's/\b1000\b/1e3/g; s/\b400\b/+4.0E2/'; }
excel() { semicolons | title | crlf | utf16; }
# Reverses each run of rows that begin with the ids 0 or 1, 2, 3 and so on.
rows_reversed() {
    awk -F "$separator" 'function flush() { while (n) print held[n--] }
        NF > 1 && (n ? $1 == last + 1 && NF == width : $1 ~ /^[01]$/) {
            held[++n] = $0; last = $1; width = NF; next }
        { flush(); print } END { flush() }'
}
filters=(bom utf16 utf16_unmarked utf32 latin1 crlf old_mac no_last_newline blank_rows title padding
    tabs letter_case semicolons exponents excel rows_reversed)

# try NAME FILE ARGUMENT...: `ails check ARGUMENT...` says the same whichever way FILE is saved.
try() {
    local name=$1 file=$2 clean filter differing=
    shift 2
    mv "$file" clean
    cp clean "$file"
    clean=$(ails check "$@" --json 2>/dev/null)
    contains "$name: the clean file is feasible" "$clean" '"status": "feasible"'
    for filter in "${filters[@]}"; do
        "$filter" <clean >"$file"
        run ails check "$@" --json
        [[ $out == "$clean" ]] || differing+="$filter ($err) "
    done
    equal "$name: ${#filters[@]} variants read the same" "$differing" ""
    mv clean "$file"
}

separator=' '
for sample in "$seeds"/instance/*; do
    install -m 644 "$sample" sample
    ails solve sample --max-iterations 50 --quiet -o plan.sol
    try "${sample##*/}" sample sample plan.sol
done
try "a solution" plan.sol sample plan.sol
exits "standard input is read too" 0 "is feasible" ails check - plan.sol < <(excel <sample)

separator=,
awk 'BEGIN { RS = "\f"; ORS = "" } { print > (NR == 1 ? "stops.csv" : "fleet.csv") }' "$seeds/tables/plane"
printf 'from,1,2,3,4\n1,0,12.5,1000,7\n2,11,0,400,9\n3,30,8,0,6\n4,7,9.25,6,0\n' >matrix.csv
printf 'Route #1: 2\nRoute #2: 1 3\nTypes: 1 2\n' >plan.sol
try "stops" stops.csv stops.csv plan.sol --fleet fleet.csv
try "a fleet" fleet.csv stops.csv plan.sol --fleet fleet.csv
try "a matrix" matrix.csv stops.csv plan.sol --fleet fleet.csv --matrix matrix.csv

# The fixed costs, and the legs by Pythagoras.
printf 'Route #1: 2\nRoute #2: 1 5\nRoute #3: 3 4\nTypes: 1 1 2\n' >plan.sol
cost=$(awk 'function d(x, y) { return sqrt(x * x + y * y) } BEGIN { printf "%.2f", 85 + \
    2 * d(7, 17.25) + d(12.5, 4) + d(7.5, 12) + d(20, 8) + 1.5 * (d(18, 4) + d(23, 15) + d(5, 19)) }')
for sample in kinds.vrp vehicles.vrp taillard.txt prins.txt; do
    exits "$sample holds the same problem" 0 "Cost $cost " ails check "$seeds/instance/$sample" plan.sol
done

tap_done
