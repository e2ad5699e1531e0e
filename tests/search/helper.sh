#!/bin/bash
# The helper program of set-partitioning: Cbc stays out of the host, whatever becomes of it.
# shellcheck disable=SC2317 # functions are called through `ok` and `eventually`
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

real=$BUILD_DIR/plugins/stage/ails-cbc
no_line "neither the command nor a plugin loads Cbc or a BLAS" 'lib(Cbc|Clp|[a-z]*blas|lapack)' \
    ldd "$BUILD_DIR/ails" "$BUILD_DIR"/plugins/*/*.so
if [[ ! -e $real ]]; then
    skip "the helper" "built without Cbc"
    tap_done
fi

ails generate --customers 70 --seed 5 -o town.vrp
cat >often.ini <<'INI'
extends = ils
[search]
stages = sometimes, remove-insert, feasibility
[stage.sometimes]
stages = set-partitioning
period = 100
[stage.set-partitioning]
gap = 0.3
columns = 300
INI
mkdir copy
cp "$BUILD_DIR/plugins/stage/set-partitioning.so" copy
solve=(ails solve town.vrp -c often.ini --plugin-dir copy)
short=("${solve[@]}" --max-iterations 450)

# helper LINE: puts a script beside the copy of the plugin. It adds its process number to `started`.
helper() {
    : >started
    printf '#!/bin/bash\necho $$ >>started\n%s\n' "$1" >copy/ails-cbc
    chmod +x copy/ails-cbc
}

has_ended() {
    [[ $1 =~ ^[0-9]+$ ]] && ! grep -qs '^State:.[^Z]' "/proc/$1/status"
}

cost() {
    sed -n 's/^Cost: //p' <<<"$out"
}

exits "a copy of the plugin finds the shipped helper" 0 "Cost:" "${short[@]}" --stats
lacks "without a notice" "$err" "ails-cbc"
ok "and its plans are taken up" test "$(awk '$2 == "set-partitioning" { print $5 }' <<<"$err")" -gt 0
with_cbc=$(cost)

helper "env >environment; exec '$real'"
OPENBLAS_NUM_THREADS=8 run "${short[@]}"
equal "one helper, beside the plugin, serves the whole run" "$(wc -l <started)" 1
alike "to the same end" "$(cost)" "$with_cbc"
equal "its BLAS has one thread" "$(grep OPENBLAS_NUM environment)" OPENBLAS_NUM_THREADS=1
ok "it ends with the run" has_ended "$(<started)"
: >started
run "${solve[@]}" --max-iterations 20
equal "a run without a model starts none" "$status $(<started)" "0 "

helper "exit 127"
exits "a helper that cannot load is a notice" 0 "cannot start: exit status 127" "${short[@]}"
equal "it is not tried again" "$(wc -l <started)" 1
contains "the search goes on to a plan" "$out" "Cost:"
chmod -x copy/ails-cbc
exits "so is one that cannot be run" 0 "ails-cbc cannot start: Permission denied" "${short[@]}"
helper "echo something else >&0"
exits "and one of another version" 0 "does not belong to this version" "${short[@]}"
helper "ASAN_OPTIONS=verify_asan_link_order=0 LD_LIBRARY_PATH='$BUILD_DIR/core/.libs' \
    LD_PRELOAD='$BUILD_DIR/tests/search/plugins/stuck-blas.so' exec '$real'"
exits "and one whose BLAS hangs" 0 "its BLAS hangs" "${short[@]}"

greet="printf '\\001PCA' >&0"
[[ $(printf '\1\0' | od -An -tu2) -eq 1 ]] || greet="printf 'ACP\\001' >&0"
helper "$greet; kill -KILL \$\$"
exits "a helper that dies is a notice" 0 "ails-cbc died: signal 9" "${short[@]}"
ok "the next model gets a new one" test "$(wc -l <started)" -gt 1

helper "$greet; exec sleep 600"
exits "one that never answers does not hold up a time limit" 0 "Cost:" \
    timeout -s KILL 15 "${solve[@]}" --time-limit 1
ok "and is ended" has_ended "$(tail -n 1 started)"
: >started
timeout -s KILL 60 "${short[@]}" >stopped.sol 2>/dev/null &
ok "a run without a time limit waits for it" eventually test -s started
kill -TERM $!
wait $!
contains "until a signal comes" "$(<stopped.sol)" "Cost:"

has_copy() {
    [[ -s started ]] && copy=$(pgrep -P "$(<started)")
}

helper "exec '$real'"
"${solve[@]}" --time-limit 600 --set stage.sometimes.period=3000 >/dev/null 2>&1 3<town.vrp &
host=$!
ok "the helper solves in a copy of itself" eventually has_copy
contains "the host holds a file" "$(ls -l "/proc/$host/fd")" town.vrp
no_line "which the helper does not" town.vrp ls -l "/proc/$(<started)/fd"
kill -KILL "$host"
wait "$host" 2>/dev/null
ok "it does not outlive a host that is killed" eventually has_ended "$(<started)"
ok "nor does its copy" eventually has_ended "$copy"

tap_done
