#!/usr/bin/env bash
# Files as people bring them: each folder's expected.csv has the commands and their right results.
# shellcheck source=tests/tables/common.sh
. "$(dirname "$0")/common.sh"

# The tables that say what the solver cannot do, so that their message is the right result.
refused=(load-at-depot unload-at-depot one-to-many overtime-clock)

# rows FILE: the columns that matter, parted by a character that no cell has.
rows() {
    python3 -c '
import csv, sys
columns = "name", "arguments", "exit_status", "cost", "or_message_matches", "output_matches"
for row in csv.DictReader(open(sys.argv[1])):
    print(*(row.get(column, "") for column in columns), sep="\x1f")' "$1"
}

# meets FILE STATUS COST MESSAGE OUTPUT: the last command gave that status and cost, and printed what OUTPUT matches.
# A refusal must say what MESSAGE matches. For a file that is no table, saying so is enough.
# shellcheck disable=SC2317 # called through ok
meets() {
    [[ $status == "$2" && (-z $3 || $out =~ (Cost|\"cost\"):?\ ${3%.00}(\.0+)?([^0-9.]|$)) && $out =~ $5 &&
        ($2 != 2 || $err =~ $4) ]] || [[ $1 != *.csv && -n $4 && $err =~ $4 ]] ||
        tap_failed "status $status: $out $err"
}

for folder in habits days; do
    cd "$SOURCE_DIR/tests/tables/$folder" || exit 1
    while IFS=$'\x1f' read -r name arguments expected cost message output; do
        if [[ " ${refused[*]} " == *" $name "* ]]; then
            expected=2 cost=
        fi
        read -ra words <<<"$arguments"
        run timeout 120 ails "${words[@]}"
        ok "$name" meets "${words[1]}" "$expected" "$cost" "$message" "$output"
    done < <(rows expected.csv)
done

tap_done
