"""The command `ails`, started from Python."""

import os
import signal
import sys
from typing import NoReturn

from ._library import BUNDLE


def main() -> NoReturn:
    """The script that pip puts on PATH."""
    # Python ignores these signals, and so would the program that takes its place.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(BUNDLE / "bin/ails", sys.argv)
