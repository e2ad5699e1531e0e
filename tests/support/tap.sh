# shellcheck shell=bash
# The Test Anything Protocol for shell tests. Source it, make assertions, and end with `tap_done`.
#
# The test runs in an empty folder that is removed afterwards, with the built `ails` first on PATH.
# SOURCE_DIR and BUILD_DIR are the two trees; SHARED_DIR holds the benchmark files, if it exists.

SOURCE_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD_DIR=${BUILD_DIR:-$SOURCE_DIR/build}
SHARED_DIR=${SHARED_DIR:-$SOURCE_DIR/../shared}
export PATH=$BUILD_DIR:$PATH
unset AILS_PLUGIN_PATH

tap_count=0
tap_failures=0
tap_scratch=$(mktemp -d)
trap 'rm -rf "$tap_scratch"' EXIT
mkdir "$tap_scratch/work" && cd "$tap_scratch/work" || exit 1

# run COMMAND...: sets $status, $out and $err.
run() {
    status=0
    "$@" >"$tap_scratch/out" 2>"$tap_scratch/err" || status=$?
    out=$(<"$tap_scratch/out")
    err=$(<"$tap_scratch/err")
}

# note TEXT
note() {
    printf '%s\n' "$1" | sed 's/^/# /'
}

# ok NAME COMMAND...: passes if the command succeeds.
ok() {
    local name=$1
    shift
    tap_count=$((tap_count + 1))
    if "$@" >&2; then
        echo "ok $tap_count - $name"
    else
        echo "not ok $tap_count - $name"
        tap_failures=$((tap_failures + 1))
        return 1
    fi
}

tap_failed() {
    note "$1"
    return 1
}

# equal NAME GOT EXPECTED
equal() {
    ok "$1" test "$2" = "$3" || tap_failed "got: $2"$'\n'"expected: $3"
}

# A command that fails inside "$(...)" leaves an empty text. The next three assertions never take
# that for success.

# alike NAME TEXT TEXT: for two texts that are both computed.
alike() {
    equal "$1" "$2" "${3:-some text}"
}

tap_holds() {
    [[ -n $2 && $1 == *"$2"* ]]
}

tap_lacks() {
    [[ -n $1 && $1 != *"$2"* ]]
}

# contains NAME TEXT PART
contains() {
    ok "$1" tap_holds "$2" "$3" || tap_failed "\"$3\" is not in: $2"
}

# lacks NAME TEXT PART
lacks() {
    ok "$1" tap_lacks "$2" "$3" || tap_failed "expected some text without \"$3\"; got: $2"
}

tap_no_line() {
    [[ $status == 0 && -n $out ]] || return
    grep -E -- "$1" <<<"$out"
    (($? == 1))
}

# no_line NAME PATTERN COMMAND...: runs the command, which must succeed and print some lines, of
# which none matches the extended regular expression.
no_line() {
    local name=$1 pattern=$2
    shift 2
    run "$@"
    ok "$name" tap_no_line "$pattern" || tap_failed "status $status, ${#out} characters of output: $err"
}

tap_ended() {
    [[ $status == "$1" && $out$err == *"$2"* ]]
}

# exits NAME STATUS PART COMMAND...: runs the command, which must end with that status and print
# PART on either stream.
exits() {
    local name=$1 expected=$2 part=$3
    shift 3
    run "$@"
    ok "$name" tap_ended "$expected" "$part" ||
        tap_failed "expected status $expected and \"$part\"; got $status and: $out"$'\n'"$err"
}

# eventually COMMAND...: waits up to a minute for the command to succeed.
eventually() {
    local tries
    for ((tries = 0; tries < 1200; tries++)); do
        "$@" && return
        sleep 0.05
    done
    return 1
}

# skip NAME REASON
skip() {
    ok "$1 # SKIP $2" true
}

tap_done() {
    echo "1..$tap_count"
    exit $((tap_failures > 0))
}
