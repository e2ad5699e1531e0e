#!/usr/bin/env bash
# `ails plugin new --from` starts from every shipped component of a search, in a folder that stands alone.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
unset MAKEFLAGS
export TMPDIR=$PWD
alone=(AILS_SOURCES=/nowhere)

while read -r kind name; do
    copy=my-$kind-$name
    run ails plugin new "$kind" "$copy" --from "$name"
    [[ $status != 0 ]] || run make -s -C "$copy" "${alone[@]}" CFLAGS='-fsyntax-only -Wall -Wextra -Wno-missing-field-initializers'
    equal "$kind $name compiles by itself, under its new name" \
        "$status$err $(grep -c "^ *\.name = \"$copy\",\$" "$copy/$copy.c")" "0 1"
done < <(cd "$BUILD_DIR/plugins" && printf '%s\n' */*.so | grep -v '^examples/\|^format/' | sed 's|/| |; s|\.so$||')

ok "that was every kind but format" test "$(printf '%s\n' my-* | cut -d- -f2 | sort -u | wc -l)" = 11

ails generate --customers 25 --seed 3 -o town.vrp
# A van that must reload, and windows.
cat >day.vrp <<'END'
DIMENSION : 6
VEHICLES : 2
CAPACITY : 10
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 10 0
3 0 12
4 -9 3
5 4 -11
6 14 9
DEMAND_SECTION
1 0
2 6
3 7
4 6
5 8
6 3
TIME_WINDOW_SECTION
1 0 200
2 60 90
3 0 20
4 30 70
5 0 200
6 0 40
VEHICLES_RELOAD_DEPOT_SECTION
1 1
2 1
DEPOT_SECTION
1
EOF
END

# replaces KIND NAME INSTANCE PRESET: the copy builds, and its INI file repeats the preset's search.
replaces() {
    local copy=my-$1-$2 solve=(ails solve "$3" --max-iterations 300 -o -)
    run make -s -C "$copy" "${alone[@]}" CFLAGS=-O0 LDFLAGS=-Wl,--no-undefined
    equal "$1 $2 builds" "$status$err" 0
    run ails config -c "$copy/$copy.ini"
    contains "its INI file uses it, without a warning" "$status$err $out" "0 plugin-dir"
    no_line "and not the original" "^\\[$1\\.$2[]:]|^($1|constraints|proofs|stages) =(.*,)? $2([,:*]|\$)" echo "$out"
    alike "it finds the plan of $4" "$("${solve[@]}" -c "$copy/$copy.ini" 2>/dev/null)" \
        "$("${solve[@]}" -c "$4" 2>/dev/null)"
}
replaces removal strings town.vrp default
replaces insertion blink town.vrp default
replaces placement cheapest day.vrp default
replaces constraint trips day.vrp default
replaces constraint timetable day.vrp default
replaces constraint fleet-size town.vrp default
replaces cost-model hvrpfd town.vrp default
replaces stage sometimes town.vrp default
replaces stage set-partitioning town.vrp default
replaces stage tabu town.vrp tabu
contains "a parameter keeps the name that the original shares" "$(<my-insertion-blink/my-insertion-blink.c)" '.name = "blink"'
exits "a copy passes its tests beside the original" 0 "was exercised" \
    ails plugin test my-constraint-trips/my-constraint-trips.so --instance day.vrp --iterations 20
ok "also one of shipments builds" make -s -C my-constraint-shipments CFLAGS=-O0
exits "and may name the same shipments as the original" 0 "was exercised" \
    ails plugin test my-constraint-shipments/my-constraint-shipments.so --iterations 5 -c ails

echo '#error changed' >>my-constraint-trips/common/rules/cargo.h
touch -d '1 hour ago' my-constraint-trips/*.{so,c}
exits "a changed helper is built again" 2 "changed" make -s -C my-constraint-trips

exits "a copy may have the name of a helper" 0 Wrote ails plugin new constraint rules --from fuel
ok "and builds" make -s -C rules CFLAGS=-O0 LDFLAGS=-Wl,--no-undefined
exits "a component of another kind" 2 "ails plugins insertion" ails plugin new insertion mine --from strings
exits "a helper is no component" 2 "no such source" ails plugin new stage mine --from pool
exits "nor is a path" 2 "no such source" ails plugin new removal mine --from ../removal/strings
exits "a shipped format is not offered" 2 'no example "solomon" of kind format' ails plugin new format mine --from solomon
ok "and no folder is left" test ! -e mine

tap_done
