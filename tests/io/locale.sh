#!/usr/bin/env bash
# Runs the library's tests of numbers and files in a locale with a decimal comma.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

mkdir locales
if ! localedef -i de_DE -f ISO-8859-1 locales/comma 2>/dev/null; then
    skip "a German locale" "localedef cannot make it"
    tap_done
fi
for program in numbers model; do
    exits "$program passes in German" 0 "# one half is 0,5" \
        env LOCPATH="$PWD/locales" LC_ALL=comma "$BUILD_DIR/tests/io/$program"
done

tap_done
