#!/usr/bin/env bash
# Every shipped plugin and example passes `ails plugin test`, and sees only the public headers.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
export TMPDIR=$PWD

operators=(stage removal insertion neighborhood acceptance degree)

# These join the preset `ails` alone. The trials under `default` are the same for all its operators,
# and part of every other plugin's.
plain=$(ails config -c default | sed -nE "s/^\[($(IFS='|' && echo "${operators[*]}"))\.([a-z-]*).*/\1\/\2.so/p")

# Sanitizers triple the time of a trial, and other tests run the shipped search under them.
plugins=("$BUILD_DIR"/plugins/*/*.so)
[[ ${CFLAGS-} != *-fsanitize* ]] || plugins=("$BUILD_DIR"/plugins/{examples,format}/*.so)

for plugin in "${plugins[@]}"; do
    name=${plugin#"$BUILD_DIR/plugins/"} preset=()
    grep -qxF "$name" <<<"$plain" && preset=(-c ails)
    run ails plugin test --iterations 20 "${preset[@]}" "$plugin"
    equal "$name passes" "$status" 0 || note "$(grep -v '^ok' <<<"$out")$err"
done

no_line "no plugin includes a header of the core" core/ \
    grep -rh --include='*.[ch]' '^ *# *include' "$SOURCE_DIR/plugins"

tap_done
