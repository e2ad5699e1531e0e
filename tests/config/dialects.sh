#!/usr/bin/env bash
# INI files as people save them mean the same as clean ones.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

cat >clean.ini <<'END'
# café
extends = ails
[search]
removal = random, sequence
neighbors = 30
[acceptance.threshold]
eta = 0.25
END
expected=$(ails config -c clean.ini)
contains "the clean file is read" "$expected" "eta = 0.25"

# same NAME FILTER...
same() {
    "${@:2}" <clean.ini >saved.ini
    equal "$1" "$(ails config -c saved.ini 2>&1)" "$expected"
}

same "a byte-order mark" sed '1s/^/\xef\xbb\xbf/'
same "UTF-16" iconv -f UTF-8 -t UTF-16
same "Latin-1" iconv -f UTF-8 -t LATIN1
same "CRLF" sed 's/$/\r/'
same "CR" tr '\n' '\r'
same "no final newline" head -c -1
same "tabs" tr ' ' '\t'
same "no-break spaces" sed 's/ /\xc2\xa0/g'
same "capitals" tr '[:lower:]' '[:upper:]'
same "indented lines" sed 's/^/    /'
same "blank lines" sed G
same "comments after values and sections" sed 's/$/ # note = 1/'
same "comments with semicolons" sed 's/$/ ; note/'
same "colons" sed 's/ =/:/'
same "quotes" sed 's/= \(.*\)/= "\1"/'
same "blanks in brackets" sed 's/\[/[ /; s/]/ ]/'
same "a decimal comma" sed 's/0\.25/0,25/'
same "an exponent" sed 's/30/3e1/'
same "a list over two lines" sed 's/random, /random, # first\n    /'
same "a comma that ends a list" sed 's/sequence/sequence,/'
same "lines longer than inih's buffer" sed "s/random, /random,$(printf '%300s' '')/; 1s/\$/$(printf 'x%.0s' {1..300})/"
equal "standard input" "$(ails config -c - <clean.ini)" "$expected"

long=$(printf 'x%.0s' {1..80})
printf 'extends = ails\n[search]\ndegree = fixed:%s\n[degree.fixed:%s]\nomega = 4\n' "$long" "$long" >long.ini
exits "a section name longer than inih's buffer" 0 "$long]"$'\nomega = 4' ails config -c long.ini

tap_done
