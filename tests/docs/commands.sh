#!/usr/bin/env bash
# Runs the commands and code that the manual shows.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"
unset MAKEFLAGS
export PKG_CONFIG_PATH=$BUILD_DIR TMPDIR=$PWD

# A program that links a library built with sanitizers needs them too.
cc() {
    # shellcheck disable=SC2086,SC2317 # lists of words; the pages call this
    command ${CC:-cc} ${CFLAGS-} "$@"
}
export -f cc

# Saves the page's named blocks as files, and prints its commands.
extract() {
    awk '
        /^```/ && kind { kind = caption = ""; next }
        /^```/ { kind = exempt ? "exempt" : "block " substr($0, 4); first = 1; file = caption; next }
        !kind && NF { caption = /^`[a-z.-]+`:$/ ? substr($0, 2, length - 3) : "" }
        !kind { exempt = /^<!-- not run/; next }
        first && /^(#|\/\*) [a-z0-9-]+\.(ini|c)( \*\/)?$/ { file = $2 }
        { first = 0 }
        file { print >file }
        kind == "block sh" { print }
    ' "$1"
}

for page in README.md docs/{a-day,configuration,costs,embedding,formats,installing,output,planning-again,tables,variants,vroom,writing-plugins}.md; do
    mkdir -p "$page/docs" && pushd "$page" >/dev/null || exit
    ln -s "$SOURCE_DIR/docs/examples" docs/examples
    extract "$SOURCE_DIR/$page" >commands
    ok "$page has commands" test -s commands
    run bash -e -o pipefail -x commands
    equal "they succeed" "$status" 0 || note "$(tail -n 15 <<<"$err")"
    popd >/dev/null || exit
done

read -ra flags <<<"$(pkg-config --cflags --libs ails)"
cc -shared -fPIC README.md/nearby.c -o nearby.so "${flags[@]}"
exits "the README's plugin passes its tests" 0 "removal nearby: was exercised" \
    ails plugin test nearby.so --iterations 20

tap_done
