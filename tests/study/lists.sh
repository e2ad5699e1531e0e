#!/bin/bash
# Lists of instances, as people save them.
# shellcheck source=tests/study/common.sh
. "$(dirname "$0")/common.sh"

mkdir data lists
(cd data && instances 8 9 && mv n9.vrp Café.vrp)

# table LIST: the report's names, variants, reference costs and means.
table() {
    rm -rf study
    ails compare -c ils --instances "lists/$1" --seeds 1 --max-iterations 2 -o study >/dev/null &&
        cut -d, -f1-6 study/table.csv
}

printf '%s\n' instance,variant,customers,best_known ../data/n8.vrp,fsmd,8,100.5 \
    ../data/Café.vrp,hvrpfd,9,200 >lists/clean.csv
clean=$(table clean.csv)
contains "a list gives paths, variants and best known costs" "$clean" "n8,fsmd,8,100.50"
contains "the variant reaches the solver" "$(<study/setups/ils+fsmd.ini)" "cost-model = fsmd"

sed 's/$/\r/' lists/clean.csv | iconv -f UTF-8 -t UTF-16 >lists/wide.csv
iconv -f UTF-8 -t LATIN1 lists/clean.csv >lists/latin.csv
tr , '\t' <lists/clean.csv >lists/tabs.csv
printf '%s\n' $'\xef\xbb\xbfMy benchmark;;' '' 'Best known (EUR);INSTANCE;Variant' \
    '100,5;..\data\n8.vrp;FSMD' ';;' '2e2; ../data/Café.vrp ;HVRPFD' >lists/spreadsheet.csv
for list in wide latin tabs spreadsheet; do
    equal "$list.csv reads as the clean list" "$(table "$list.csv")" "$clean"
done

printf '%s\n' instance,objective ../data/n8.vrp,vehicles >lists/ranked.csv
exits "a list cannot choose the objective" 0 'ranked.csv:2: "vehicles" is ignored' table ranked.csv

# refused NAME PART LINE...
refused() {
    printf '%s\n' "${@:3}" >lists/bad.csv
    exits "$1" 2 "$2" ails compare -c ils --instances lists/bad.csv --max-iterations 2 -o bad
}

refused "a missing file" "bad.csv:3: lists/absent.vrp" instance ../data/n8.vrp absent.vrp
refused "an instance twice" "bad.csv:3:" instance ../data/n8.vrp ../data/n8.vrp
refused "an unknown variant" "bad.csv:2:" instance,variant ../data/n8.vrp,hvrdp
refused "a cost that is no number" "bad.csv:2:" instance,best_known ../data/n8.vrp,cheap
refused "a cost of zero" "above 0" instance,best_known ../data/n8.vrp,0
refused "no instance column" '"instance"' name,variant a,fsmd
refused "no rows" "bad.csv" instance,variant
exits "a variant that contradicts the list" 2 "--variant says fsmf" \
    ails compare -c ils --instances lists/clean.csv --variant fsmf -o bad

tap_done
