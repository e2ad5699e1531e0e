#!/usr/bin/env bash
# Every shipped plugin and example passes `ails plugin test`, and sees only the public headers.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
export TMPDIR=$PWD

for plugin in "$BUILD_DIR"/plugins/*/*.so; do
    run ails plugin test --iterations 20 "$plugin"
    equal "${plugin#"$BUILD_DIR/"} passes" "$status" 0 || note "$(grep -v '^ok' <<<"$out")$err"
done

equal "no plugin includes a header of the core" "$(grep -rn '#include.*core/' "$SOURCE_DIR/plugins")" ""

tap_done
