"""Finding libails, calling it, and owning what it returns."""

import ctypes
import operator
import os
import shutil
from collections.abc import Callable, Iterator
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_long, c_size_t, c_void_p
from pathlib import Path
from typing import Any

from . import _structs as c

PathLike = str | os.PathLike[str]
_NAME = "libails.so.1"
#: The installation that a wheel brings along.
BUNDLE = Path(__file__).resolve().parent / "prefix"
#: What that needs of the system, and Debian's package for each.
_SYSTEM = {"libinih.so.1": "libinih1", "libjansson.so.4": "libjansson4", "libcsv.so.3": "libcsv3"}


class Error(Exception):
    """Bad input, a bad configuration or a faulty operator, in the library's words."""


class Notice(UserWarning):
    """What a reader assumed, or a setting that had no effect."""


def _require_system_libraries() -> None:
    causes, packages = [], []
    for name, package in _SYSTEM.items():
        try:
            ctypes.CDLL(name)
        except OSError as error:
            causes.append(f"\n  {error}")
            packages.append(package)
    if packages:
        raise ImportError("ails needs libraries that this system lacks; on Debian, install "
                          + " ".join(packages) + "".join(causes))


def _candidates() -> Iterator[str]:
    package = BUNDLE.parent
    if os.environ.get("AILS_LIBRARY"):
        yield os.environ["AILS_LIBRARY"]
    elif BUNDLE.exists():
        yield str(BUNDLE / "lib" / _NAME)
    elif (package / "libdir.txt").exists():
        yield os.path.join(os.fsdecode((package / "libdir.txt").read_bytes()).rstrip("\n"), _NAME)
    else:
        if (package.parent / "Makefile.am").exists():
            yield str(package.parents[1] / "build/core/.libs" / _NAME)
        if command := shutil.which("ails"):
            folder = Path(command).resolve().parent
            yield from (str(folder / rest / _NAME) for rest in ("../lib", "core/.libs"))
        yield _NAME


def _load() -> ctypes.CDLL:
    causes = []
    for path in _candidates():
        try:
            library = ctypes.CDLL(path)
        except OSError as error:
            causes.append(str(error))
            continue
        if hasattr(library, "ails_unit_at"):
            return library
        causes.append(f"{path}: this is not libails 1.2 or later")
    raise ImportError(
        "the package ails needs the C library libails. `pip install` brings it from the top of the "
        "sources, but not from their folder python. For one that you built, put the command `ails` "
        f"on PATH, or set AILS_LIBRARY to the file {_NAME}. Tried:\n  " + "\n  ".join(causes))


if BUNDLE.exists():
    _require_system_libraries()
lib = _load()
libc = ctypes.CDLL(None)
_any, _text, _error = c_void_p, c_char_p, POINTER(c.ails_error)
_instance, _result = POINTER(c.ails_instance), POINTER(c.ails_result)
_PROTOTYPES: dict[str, tuple[Any, ...]] = {
    # name: the result, then the arguments
    "ails_version": (_text,),
    "ails_find_folder": (_any, c_int),
    "ails_kind_name": (_text, c_int),
    "ails_read_instance": (_instance, _text, _any, _error),
    "ails_inspect": (c_bool, _any, _text, _any, c_bool, _error),
    "ails_generate": (_instance, _any, _error),
    "ails_instance_free": (None, _any),
    "ails_node_label": (_text, _any, c_int),
    "ails_node_place": (c_int, _any, c_int),
    "ails_measure": (c_double, _any, c_int, c_int),
    "ails_find_data": (POINTER(c.ails_data), _any, _text),
    "ails_data_at": (POINTER(c.ails_data), _any, c_int),
    "ails_place_at": (POINTER(c.ails_place), _any, c_int),
    "ails_place_node": (c_int, _any, c_int),
    "ails_vehicle_at": (POINTER(c.ails_vehicle), _any, c_int),
    "ails_unit_at": (_text, _any, c_int, c.texts, c.doubles),
    "ails_builder_new": (_any,),
    "ails_builder_free": (None, _any),
    "ails_set_name": (None, _any, _text),
    "ails_add_customer": (c_int, _any, _text, c_double),
    "ails_add_depot": (c_int, _any, _text),
    "ails_set_position": (None, _any, c_int, c_double, c_double),
    "ails_describe_place": (None, _any, c_int, _text, c_int),
    "ails_set_metric": (None, _any, c_int),
    "ails_set_rounded": (None, _any, c_bool),
    "ails_set_truncated": (None, _any, c_bool),
    "ails_set_clock": (None, _any),
    "ails_set_annex": (None, _any, _text),
    "ails_set_initial_plan": (None, _any, _any),
    "ails_set_unit": (None, _any, _text, _text, c_double),
    "ails_set_origin": (None, _any, _text, c_long),
    "ails_set_matrix": (None, _any, _any),
    "ails_add_vehicle_type": (c_int, _any, _any),
    "ails_set_end_depot": (None, _any, c_int, c_int),
    "ails_add_data": (None, _any, _text, c_int, c_int, _any),
    "ails_add_vehicle": (None, _any, c_int, _text),
    "ails_add_spelled_data": (None, _any, _text, _text, c_int, c_int, _any),
    "ails_build": (_instance, _any, _error),
    "ails_config_new": (_any,),
    "ails_config_free": (None, _any),
    "ails_config_add_plugins": (c_bool, _any, _text, _error),
    "ails_config_add_component": (c_bool, _any, _any, _error),
    "ails_config_read": (c_bool, _any, _text, _error),
    "ails_config_set": (c_bool, _any, _text, _error),
    "ails_config_clear_stop": (None, _any),
    "ails_config_text": (_any, _any, _error),
    "ails_list_used": (POINTER(c.ails_listing), _any, _error),
    "ails_listing_free": (None, _any),
    "ails_plan_new": (_any,),
    "ails_plan_free": (None, _any),
    "ails_plan_add_route": (c_bool, _any, c_int, _any, c_int),
    "ails_read_plan": (_any, _text, _any, _any, _any, _error),
    "ails_replan": (_any, _any, _any, _any, _error),
    "ails_canceller_new": (_any,),
    "ails_canceller_free": (None, _any),
    "ails_cancel": (None, _any),
    "ails_solve": (_result, _any, _any, _any, _error),
    "ails_check": (_result, _any, _any, _any, _error),
    "ails_result_free": (None, _any),
    "ails_fail": (c_bool, _any, _text),
    "ails_place_customers": (c_bool, _any, _any, c_int, c_double, _any),
    "ails_write": (c_bool, _any, _text, _any, _any, _any, _error),
    "ails_output_open": (POINTER(c.ails_output), _text, _error),
    "ails_output_close": (c_bool, _any, _error),
    "open_memstream": (_any, POINTER(_any), POINTER(c_size_t)),
    "fclose": (c_int, _any),
    "free": (None, _any),
}
for _name, _types in _PROTOTYPES.items():
    _function = getattr(lib if _name.startswith("ails_") else libc, _name)
    _function.restype, _function.argtypes = _types[0], _types[1:]


def decode(text: bytes | None) -> str:
    return (text or b"").decode(errors="replace")


def encode(text: PathLike) -> bytes:
    encoded = text.encode(errors="surrogateescape") if isinstance(text, str) else os.fsencode(text)
    if b"\0" in encoded:
        raise ValueError(f"{text!r} holds a zero byte")
    return encoded


def within(value: int, count: int, what: str) -> int:
    """An index that is safe to hand to C, which would cut a large one short."""
    if not 0 <= operator.index(value) < count:
        raise IndexError(f"{what} {value} is not from 0 to {count - 1}")
    return int(value)


def call(function: Callable[..., Any], *arguments: object) -> Any:
    """Calls a function whose last argument is an ails_error, and raises that."""
    error = c.ails_error()
    answer = function(*arguments, error)
    if not answer:
        raise Error(decode(error.message))
    return answer


def sized(struct: Any, **members: object) -> Any:
    return struct(size=ctypes.sizeof(struct), **members)


class Owned:
    """Memory of the library's. It stands for its pointer in calls, and is freed with the last
    reference to it. `needs` are kept for as long."""

    def __init__(self, pointer: Any, free: Callable[[Any], None], *needs: object) -> None:
        self._as_parameter_, self._free, self.needs = pointer, free, needs
        if not pointer:
            raise MemoryError

    @property
    def pointer(self) -> Any:
        return self._as_parameter_

    def __del__(self) -> None:
        if self._as_parameter_:
            self._free(self._as_parameter_)

    def __deepcopy__(self, memo: object) -> "Owned":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle has None in its place. _pickling.py has the memory that it keeps."""
        return type(None), ()


def capture(function: Callable[..., Any], *arguments: object) -> tuple[str, str | None]:
    """What a function writes to its first argument, a stream; and its error, if it fails."""
    text, length, error = c_void_p(), c_size_t(), c.ails_error()
    stream = libc.open_memstream(text, length)
    if not stream:
        raise MemoryError
    try:
        done = function(stream, *arguments, error)
    finally:
        libc.fclose(stream)
        written = Owned(text.value, libc.free)
    cause = None if done else decode(error.message)
    return decode(ctypes.string_at(written.pointer, length.value)), cause


def write_text(name: str, config: Owned | None, instance: Owned, result: Owned | None) -> str:
    """What the format of that name writes."""
    text, cause = capture(lib.ails_write, encode(name), config, instance, result)
    if cause is not None:
        raise Error(cause)
    return text


def write_file(path: PathLike, text: str) -> None:
    """The file is whole or untouched."""
    data = text.encode()
    output = call(lib.ails_output_open, encode(path))
    libc.fwrite(data, c_size_t(1), c_size_t(len(data)), c_void_p(output.contents.stream))
    call(lib.ails_output_close, output)


version = decode(lib.ails_version())
