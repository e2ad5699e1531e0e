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
    equal "$name: in all eight kinds" "$(grep -c '^ok.*was exercised' <<<"$out")" 8

    ok "$name: its program builds" build "$name" "$release/program.c"
    run "./$name" "$release/instance.vrp"
    echo "$out" >solved.sol
    for solution in solved.sol "$release/solution.sol"; do
        exits "$name: ${solution##*/} checks at its stated cost" 0 \
            "$(sed -n 's/^Cost: \([0-9]*\.[0-9]\).*/\1/p' "$solution")" \
            ails check "$release/instance.vrp" "$solution"
        lacks "$name: with no word of another" "$out$err" "stated"
    done
done

tap_done
