#!/usr/bin/env bash
# Runs the tests that are written in Python, which speak TAP themselves.
# shellcheck source=tests/python/common.sh
. "$(dirname "$0")/common.sh"

page_code "$SOURCE_DIR/docs/python.md" >page.py
export SOURCE_DIR BUILD_DIR AILS_LIBRARY=$library PYTHONPATH=$SOURCE_DIR/python
in_python "$python" "$SOURCE_DIR/tests/python/tap.py" layout instances solving operators pickling \
    fingerprints studies memory
