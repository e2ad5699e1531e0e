"""The command `ails`, started from Python."""

import ctypes
import os
import shutil
import signal
import sys
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NoReturn

from . import _structs as c
from ._library import BUNDLE, Error, Owned, encode, lib, libc

_BAD_INPUT = 2  # the exit status
_PR_SET_PDEATHSIG = 1


def _reset_signals() -> None:
    """Those that Python catches, and the two that it ignores by itself."""
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)) or number in (signal.SIGPIPE, signal.SIGXFSZ):
            signal.signal(number, signal.SIG_DFL)


def main() -> NoReturn:
    """The script that pip puts on PATH."""
    _reset_signals()
    os.execv(BUNDLE / "bin/ails", sys.argv)


def _above_plugins() -> Path:
    """LIBDIR/ails in an installation, and the top of a build tree."""
    plugins = Owned(lib.ails_find_folder(c.FOLDERS.index("plugin-folder")), libc.free)
    return Path(os.fsdecode(ctypes.string_at(plugins.pointer))).parent


def null_ended(kind: Any, items: Sequence[object]) -> Any:
    return (kind * (len(items) + 1))(*items)


def _be_child(command: Callable[[], int], output: int, messages: int) -> NoReturn:
    status = _BAD_INPUT
    try:
        os.dup2(output, 1)
        os.dup2(messages, 2)
        # For what operators print. A notebook's own streams need threads, which a fork lacks.
        sys.stdout = sys.stderr = open(2, "w", buffering=1, errors="replace", closefd=False)
        signal.set_wakeup_fd(-1)
        _reset_signals()
        libc.prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        status = command()
    except BaseException as error:
        print(f"ails: {error}", file=sys.stderr)
    finally:
        os._exit(status)


def _await_child(child: int, messages: int) -> tuple[int, str]:
    """Passes on its messages. Returns its exit status, and its last complaint."""
    complaint = ""
    try:
        with open(messages, errors="replace", closefd=False) as lines:
            for line in lines:
                print(line, end="", file=sys.stderr, flush=True)
                complaint = line if line.startswith("ails: ") else complaint
    except BaseException:
        os.kill(child, signal.SIGTERM)
        raise
    finally:
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        os.close(messages)
    return status, complaint.removeprefix("ails: ").rstrip()


def _output_of(command: Callable[[], int]) -> str:
    """The command forks and takes signals, so it gets a process of its own. That is a fork of this
    one, and so has every operator, wherever it was defined."""
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output:
        libc.fflush(None)
        reading, writing = os.pipe()
        if (child := os.fork()) == 0:
            _be_child(command, output.fileno(), writing)
        os.close(writing)
        status, complaint = _await_child(child, reading)
        if status < 0:
            raise Error(f"the command was ended by a signal: {signal.strsignal(-status)}")
        if status >= _BAD_INPUT:
            raise Error(complaint)
        output.seek(0)
        return output.read()


def run_module(words: Sequence[str], setups: Sequence[Any] = ()) -> str:
    """What the command prints, given these cli_setup. See cli/embed.h."""
    module = ctypes.CDLL(str(_above_plugins() / "command.so"))
    argv = null_ended(ctypes.c_char_p, [b"ails", *map(encode, words)])
    pointers = null_ended(ctypes.POINTER(c.cli_setup), list(map(ctypes.pointer, setups)))
    return _output_of(partial(module.ails_command, argv, pointers))


def run_program(words: Sequence[str]) -> str:
    """The same by the program, which Slurm's jobs can start again."""
    near = _above_plugins()
    folders = [str(near), str(near.parents[1] / "bin"), *os.get_exec_path()]
    if not (program := shutil.which("ails", path=os.pathsep.join(folders))):
        raise Error("the command `ails` is neither beside the library nor on PATH")
    return _output_of(partial(os.execv, program, [program, *words]))
