# shellcheck shell=bash disable=SC2034 # the tests that source it use the variables
# What the tests of the Python package share.
# shellcheck source=tests/support/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/../support/tap.sh"

# Debian's packages serve Debian's Python.
python=/usr/bin/python3
[[ -x $python ]] || python=python3
library=$BUILD_DIR/core/.libs/libails.so.1

# in_python COMMAND...: a library built with AddressSanitizer needs that loaded first. Python itself
# leaves memory behind at its end.
in_python() {
    LD_PRELOAD=$(ldd "$library" | awk '/libasan/ { print $3 }') \
        ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0 PYTHONDONTWRITEBYTECODE=1 "$@"
}

# The code of the manual's page.
page_code() {
    awk '/^```/ { inside = $0 == "```python"; next } inside' "$1"
}
