"""A hash of all that an operator's behaviour depends on, the same in every process.

It covers the bytecode, the defaults, the closure and the globals that the code reads, and follows
those through the user's own functions, classes and modules. A library counts by its names alone.
Comments do not count, nor does the file or notebook cell in which the code stands.
"""

import dis
import hashlib
import random
import site
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from types import CellType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any

_LIBRARIES = (sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages())
_PLAIN = (type(None), bool, int, float, complex, str, bytes)


def _package(module: str | None) -> str:
    return (module or "").partition(".")[0]


def _is_library(module: str, home: str) -> bool:
    """`home` is the operator's package, which is the user's own even if it is installed."""
    if module not in sys.modules or _package(module) in (home, "__main__"):
        return False
    file = getattr(sys.modules[module], "__file__", None)
    return not file or file.startswith(_LIBRARIES) or _package(module) == __package__


def _names(code: CodeType, *operations: str) -> Iterator[str]:
    """What these operations load, in the code and in the functions within it."""
    for instruction in dis.get_instructions(code):
        if instruction.opname in operations:
            yield instruction.argval
        elif isinstance(instruction.argval, CodeType):
            yield from _names(instruction.argval, *operations)


def _function_parts(function: FunctionType, home: str) -> list[object]:
    if _is_library(function.__module__, home):
        return [function.__module__, function.__qualname__, function.__closure__]
    code, scope = function.__code__, function.__globals__
    read = [scope.get(name) for name in _names(code, "LOAD_GLOBAL", "LOAD_NAME")]
    read += [cell.cell_contents for cell in function.__closure__ or () if cell != CellType()]
    attributes = list(_names(code, "LOAD_ATTR", "LOAD_METHOD"))
    modules: set[ModuleType] = set()
    for value in read:  # which grows meanwhile
        if isinstance(value, ModuleType) and value not in modules:
            modules.add(value)
            if not _is_library(value.__name__, home):
                read += [vars(value).get(name) for name in attributes]
    return [code, function.__defaults__, function.__kwdefaults__, vars(function), *read]


def _is_bookkeeping(name: str, value: object) -> bool:
    """Whether Python itself keeps this in a class, as it does the line on which that begins."""
    is_method = isinstance(value, FunctionType) and not name.startswith("__annotate")
    return name.startswith("__") and not is_method


def _class_parts(kind: type, home: str) -> list[object]:
    is_listed = getattr(sys.modules.get(kind.__module__), kind.__name__, None) is kind
    if is_listed and _is_library(kind.__module__, home):
        return [kind.__module__, kind.__name__]
    return [kind.__bases__, *(item for item in vars(kind).items() if not _is_bookkeeping(*item))]


def _object_parts(value: object) -> list[object]:
    """What a pickle would hold. A lock or an open file has nothing."""
    try:
        recipe = value.__reduce_ex__(4)
    except Exception:
        return []
    return [list(part) if isinstance(part, Iterator) else part for part in recipe]


def _parts(value: Any, home: str) -> Iterable[object]:
    if type(value) in (list, tuple):
        return list(value)
    if type(value) is dict:
        return list(value.items())
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=repr)
    if isinstance(value, CodeType):
        return value.co_code, value.co_consts, value.co_names
    if isinstance(value, FunctionType):
        return _function_parts(value, home)
    if isinstance(value, MethodType):
        return value.__func__, value.__self__
    if isinstance(value, CellType):
        return () if value == CellType() else (value.cell_contents,)
    if isinstance(value, ModuleType):
        return (value.__name__,)
    if isinstance(value, type):
        return _class_parts(value, home)
    if isinstance(value, property):
        return (value.fget,)
    if isinstance(value, random.Random):  # its state differs from one process to the next
        return ()
    if hasattr(value, "__wrapped__"):  # as by functools.cache or staticmethod
        return (value.__wrapped__,)
    return _object_parts(value)


def fingerprint(*functions: object) -> str:
    """Of an operator's function, and its observer."""
    home = _package(getattr(functions[0], "__module__", None))
    digest, waiting = hashlib.sha256(), list(functions)
    # By id: the order of meeting, and the value, kept so that no other takes its id.
    met: dict[int, tuple[int, object]] = {}
    while waiting:
        value = waiting.pop()
        if type(value) in _PLAIN:
            word = repr(value)
        elif id(value) in met:
            word = f"as {met[id(value)][0]}"
        else:
            # Whether two equal constants are one object is up to the compiler.
            if not isinstance(value, (tuple, frozenset, CodeType)):
                met[id(value)] = len(met), value
            parts = list(_parts(value, home))
            word = f"{type(value).__name__} of {len(parts)}"
            waiting += parts
        digest.update(f"{word}\n".encode())
    return digest.hexdigest()
