#!/usr/bin/env bash
# The command's own options.
# shellcheck source=tests/support/tap.sh
. "$(dirname "$0")/../support/tap.sh"

exits "--version names the release" 0 "ails 1." ails --version

tap_done
