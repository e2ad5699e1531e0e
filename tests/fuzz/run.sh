#!/usr/bin/env bash
# tests/fuzz/run.sh [SECONDS [TARGET]...]: runs libFuzzer on the readers, side by side, under ASan
# and UBSan; ten minutes on every target unless told otherwise. It needs clang, and no other build.
# Corpora, logs and any failing input are kept in build/fuzz/.
set -euo pipefail
source=$(cd "$(dirname "$0")/../.." && pwd)
seconds=${1:-600}
targets=("${@:2}")
if ((${#targets[@]} == 0)); then
    for file in "$source"/tests/fuzz/*.c; do targets+=("$(basename "$file" .c)"); done
fi
mkdir -p "$source"/build/fuzz/{objects,plugins/format}
cd "$source/build/fuzz"
# The formats are built here. INI files get past their first component only with the other plugins.
export AILS_PLUGIN_PATH=$PWD/plugins:$source/build/plugins

flags=(-std=c11 -g -O1 -D_GNU_SOURCE "-I$source"{,/include,/core} "-DSOURCE_DIR=\"$source\""
    "-fsanitize=address,undefined,float-cast-overflow,fuzzer-no-link" -fno-sanitize-recover=all)
while read -r macro; do
    flags+=("-D$macro=\"none\"")
done < <(echo PACKAGE_VERSION && grep -o 'INSTALLED_[A-Z]*' "$source/core/Makefile.am" | sort -u)

# is_stale PRODUCT SOURCE...
is_stale() {
    [[ ! -e $1 || $(find "${@:2}" -newer "$1") ]]
}

mapfile -t headers < <(find "$source"/{cli,core,include,plugins,tests/fuzz,toolkit} -name '*.h')
# compile FILE...: sets `objects`.
compile() {
    local file object
    objects=()
    for file; do
        object=${file#"$source/"}
        object=objects/${object//\//-}.o
        if is_stale "$object" "$file" "${headers[@]}"; then
            clang "${flags[@]}" -fPIC -fvisibility=hidden -c "$file" -o "$object"
        fi
        objects+=("$object")
    done
}

# archive NAME FOLDER...: of the files in them that are no plugin themselves.
archive() {
    local files
    mapfile -t files < <(grep -rL --include='*.c' AILS_PLUGIN "${@:2}")
    compile "${files[@]}"
    rm -f "$1" && ar cr "$1" "${objects[@]}"
}

# A format takes what it needs from its own folder first, and the library's calls from the target.
archive shared.a "$source"/plugins/{common,format}
while read -r format; do
    archive own.a "$(dirname "$format")"
    compile "$format"
    clang "${flags[@]}" -shared "${objects[@]}" own.a shared.a -ljansson -lcsv \
        -o "plugins/format/$(basename "$format" .c).so"
done < <(grep -rl --include='*.c' AILS_PLUGIN "$source/plugins/format")

compile "$source"/{core/*,toolkit}/*.c "$source"/cli/study/{files,list,pool}.c \
    "$source/tests/fuzz/support/examine.c"

declare -A process
for target in "${targets[@]}"; do
    parts=("$source/tests/fuzz/$target.c" "${objects[@]}")
    if is_stale "$target" "${parts[@]}"; then
        clang "${flags[@]}" -fsanitize=fuzzer -rdynamic "${parts[@]}" -linih -ljansson \
            -o "$target"
    fi
    mkdir -p "$target.corpus"
done
TIMEFORMAT='cpu: %U s user, %S s system'
for target in "${targets[@]}"; do
    (time "./$target" -max_total_time="$seconds" -timeout=30 -max_len=4096 \
        -artifact_prefix="$target-" "$target.corpus" "$source/tests/fuzz/seeds/$target") \
        >"$target.log" 2>&1 &
    process[$target]=$!
done

status=0
for target in "${targets[@]}"; do
    if wait "${process[$target]}"; then
        echo "$target: $(tail -n 2 "$target.log" | paste -sd ' ')"
    else
        echo "$target: failed; see $PWD/$target.log"
        status=1
    fi
done
exit $status
