#!/usr/bin/env bash
# Runs vroom.py, which speaks TAP through the runner of the Python tests.
# shellcheck source=tests/python/common.sh
. "$(dirname "$0")/../python/common.sh"

PYTHONPATH=$SOURCE_DIR/tests/io PYTHONDONTWRITEBYTECODE=1 "$python" "$SOURCE_DIR/tests/python/tap.py" vroom
