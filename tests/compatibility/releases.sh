#!/usr/bin/env bash
# What was built or written with a released interface still works.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
export TMPDIR=$PWD

# build OUTPUT SOURCE [FLAG]...: against the frozen headers, and today's library.
build() {
    # shellcheck disable=SC2086,SC2317 # lists of words; `ok` calls this
    ${CC:-cc} ${CFLAGS-} -I"$release/include" -o "$@" \
        -L"$BUILD_DIR/core/.libs" -Wl,-rpath,"$BUILD_DIR/core/.libs" -lails -lm
}

for release in "$SOURCE_DIR"/tests/compatibility/v*; do
    name=${release##*/}
    ok "$name: its plugin builds" build "$name.so" "$release/plugin.c" -shared -fPIC
    run ails plugin test --iterations 20 "$name.so"
    equal "$name: it passes" "$status" 0 || note "$(grep -v '^ok' <<<"$out")$err"
    equal "$name: in all its kinds" "$(grep -c '^ok.*was exercised' <<<"$out")" \
        "$(grep -c '^COMPONENT(' "$release/plugin.c")"

    equal "$name: on each later kind of instance, it works or is refused by name" \
        "$(grep '# SKIP' <<<"$out" | grep -vc "it was not called\|tight fleet.*SKIP no feasible plan\|SKIP [a-z-]* 'old': it does not support")" 0

    ok "$name: its program builds" build "$name" "$release/program.c"
    run "./$name" "$release/instance.vrp"
    echo "$out" >solved.sol
    for solution in solved.sol "$release/solution.sol"; do
        exits "$name: ${solution##*/} checks at its stated cost" 0 \
            "$(sed -n 's/^Cost: \([0-9]*\.[0-9]\).*/\1/p' "$solution")" \
            ails check "$release/instance.vrp" "$solution"
        lacks "$name: with no word of another" "$out$err" "stated"
    done
    exits "$name: its JSON plan checks at its stated cost" 0 \
        "$(sed -n 's/^ *"cost": \([0-9]*\.[0-9]\).*/\1/p' "$release/plan.json" | head -n 1)" \
        ails check "$release/instance.vrp" "$release/plan.json"

    exported=$(nm -D --defined-only "$BUILD_DIR/core/.libs/libails.so" | awk '{ print $3 }')
    equal "$name: the library exports all its symbols" \
        "$(grep -vxFf <(echo "$exported") "$release/symbols.txt")" ""

    for file in "$release"/presets/*.ini; do
        preset=$(basename "$file" .ini)
        exits "$name: what \`ails config\` wrote for $preset solves" 0 "Cost:" \
            ails solve "$release/instance.vrp" -c "$file" --max-iterations 200
        # Each of its keys, by the labels of that release, on top of today's preset.
        mapfile -t settings < <(awk -F ' *= *' '/^\[/ { section = substr($0, 2, length - 2) }
            NF == 2 && section ~ /\./ { print "--set=" section "." $1 "=" $2 }' "$file")
        exits "$name: its labels and keys reach today's $preset" 0 "Cost:" \
            ails solve "$release/instance.vrp" -c "$preset" "${settings[@]}" --max-iterations 200
    done
done

# Built again with today's headers, a plugin of interface 1 claims no more than it did.
release=$SOURCE_DIR
ok "v1: its plugin builds with today's headers" build rebuilt.so "$release/tests/compatibility/v1/plugin.c" -shared -fPIC
for plugin in v1.so rebuilt.so; do
    exits "$plugin: several trips refuse its removal by name" 2 "removal 'old': it does not support several trips" \
        ails solve "$SOURCE_DIR/tests/fuzz/seeds/instance/trips.vrp" --plugin-dir "$plugin" --set search.removal=old
    exits "$plugin: its removal works on shipments" 0 "Cost: 100.00" \
        ails solve "$SOURCE_DIR/tests/fuzz/seeds/instance/shipments.vrp" --plugin-dir "$plugin" \
        --set search.removal=old --max-iterations 300 --checked
done

tap_done
