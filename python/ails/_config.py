"""Configurations: a preset or file, and settings on top."""

import difflib
import os
from collections.abc import Iterable, Mapping
from ctypes import byref, string_at
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

from . import _structs as c
from ._library import Error, Owned, PathLike, call, decode, encode, lib, libc

Paths = PathLike | Iterable[PathLike]
Settings = Mapping[str, object]
_STOP = ("time-limit", "seconds-per-customer", "max-iterations", "iterations-per-customer",
         "stall-iterations")


@runtime_checkable
class Component(Protocol):
    """An operator written in Python."""

    kind: str
    name: str

    def describe(self, raised: list[BaseException]) -> Any:
        """An ails_component, which puts what it raises in that list."""

    def fingerprint(self) -> str:
        """A text that changes when it does."""


def _paths(paths: Paths) -> list[bytes]:
    return [encode(path) for path in ([paths] if isinstance(paths, (str, os.PathLike)) else paths)]


def _full_key(keyword: str) -> str:
    if keyword in _STOP:
        return f"stop.{keyword}"
    if keyword == "objective":
        return "problem.objective"
    for near in difflib.get_close_matches(keyword, _STOP, 1, 0.7):
        raise Error(f'unknown keyword "{keyword}"; did you mean "{near}"?'.replace("-", "_"))
    return f"search.{keyword}"


def spell(value: object, components: list[Component]) -> str:
    """A value as an INI file has it. The operators in it join `components`."""
    if isinstance(value, Component):
        if value not in components:
            if any((other.kind, other.name) == (value.kind, value.name) for other in components):
                raise ValueError(f"two operators are named {value.name!r}; set one's `name`")
            components.append(value)
        return value.name
    if isinstance(value, Mapping):
        return ", ".join(f"{spell(item, components)}*{weight}" for item, weight in value.items())
    if isinstance(value, (list, tuple, range)):
        return ", ".join(spell(item, components) for item in value)
    if callable(value):
        raise TypeError(f"{value!r} needs @ails.removal, @ails.insertion, @ails.degree or "
                        "@ails.acceptance")
    return str(value).lower() if isinstance(value, bool) else str(value)


def assignment(key: str, value: object, components: list[Component]) -> str:
    """What --set takes. A key that ends in += or -= edits a list."""
    return f"{key.rstrip('= ')}={spell(value, components)}"


class Config:
    """Takes its arguments in the order in which the command takes its options."""

    def __init__(self, sources: Paths | None, settings: Settings | None = None, *,
                 plugins: Paths = (), variant: str | None = None, drop: bool = False,
                 terms: object = None, **keys: object) -> None:
        self.raised: list[BaseException] = []
        self._components: list[Component] = []
        descriptors: list[Any] = []
        self.memory = Owned(lib.ails_config_new(), lib.ails_config_free, descriptors)
        for path in _paths(plugins):
            call(lib.ails_config_add_plugins, self.memory, path)
        for source in _paths(sources or ()):
            call(lib.ails_config_read, self.memory, source)
        if variant is not None:
            self._set("problem.cost-model", variant)
        if terms:
            self._set("problem.terms+=", terms)
        keys = {key.replace("_", "-"): value for key, value in keys.items() if value is not None}
        if keys.keys() & _STOP:
            lib.ails_config_clear_stop(self.memory)
        for key, value in keys.items():
            self._set(_full_key(key), value)
        for key, value in (settings or {}).items():
            self._set(key, value)
        if drop:
            self._set("problem.constraints+=", "drop")
        for component in self._components:
            descriptors.append(component.describe(self.raised))
            call(lib.ails_config_add_component, self.memory, byref(descriptors[-1]))

    def _set(self, key: str, value: object) -> None:
        call(lib.ails_config_set, self.memory, encode(assignment(key, value, self._components)))


@dataclass(frozen=True)
class Parameter:
    """As its component declares it. `type` is real, integer, boolean, choice, text or group."""

    type: str
    value: str
    min: float
    max: float
    choices: tuple[str, ...]
    help: str


def parameters(config: Paths = "default", settings: Settings | None = None,
               **keys: Any) -> dict[str, Parameter]:
    """The parameters of the components in use, by their keys in `settings`."""
    setup = Config(config, settings, **keys)
    listing = Owned(call(lib.ails_list_used, setup.memory), lib.ails_listing_free, setup)
    found = {}
    for pointer in listing.pointer.contents.items[:listing.pointer.contents.count]:
        item = pointer.contents
        section = f"{decode(lib.ails_kind_name(item.kind))}.{decode(item.label)}"
        for index, declared in enumerate(item.component.contents.parameters):
            if not declared.name:
                break
            found[f"{section}.{decode(declared.name)}"] = Parameter(
                c.PARAMETER_TYPES[declared.type], decode(item.values[index]), declared.min,
                declared.max, tuple(decode(declared.choices).replace(",", " ").split()),
                decode(declared.help))
    return found


def configuration(config: Paths = "default", settings: Settings | None = None, **keys: Any) -> str:
    """The INI file that `ails config` prints."""
    setup = Config(config, settings, **keys)
    text = Owned(call(lib.ails_config_text, setup.memory), libc.free)
    return decode(string_at(text.pointer))
