#!/usr/bin/env bash
# Runs planning_again.py, which speaks TAP through the runner of the Python tests.
# shellcheck source=tests/python/common.sh
. "$(dirname "$0")/../python/common.sh"

export SOURCE_DIR AILS_LIBRARY=$library PYTHONPATH=$SOURCE_DIR/python:$SOURCE_DIR/tests/io
in_python "$python" "$SOURCE_DIR/tests/python/tap.py" planning_again
