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


def _paths(paths: Paths) -> list[bytes]:
    return [encode(path) for path in ([paths] if isinstance(paths, (str, os.PathLike)) else paths)]


def _full_key(keyword: str) -> str:
    if keyword in _STOP:
        return f"stop.{keyword}"
    for near in difflib.get_close_matches(keyword, _STOP, 1, 0.7):
        raise Error(f'unknown keyword "{keyword}"; did you mean "{near}"?'.replace("-", "_"))
    return f"search.{keyword}"


class Config:
    """Takes its arguments in the order in which the command takes its options."""

    def __init__(self, sources: Paths | None, settings: Settings | None = None, *,
                 plugins: Paths = (), variant: str | None = None, drop: bool = False,
                 **keys: object) -> None:
        self.raised: list[BaseException] = []
        self._added: dict[Component, Any] = {}
        self.memory = Owned(lib.ails_config_new(), lib.ails_config_free, self._added)
        for path in _paths(plugins):
            call(lib.ails_config_add_plugins, self.memory, path)
        for source in _paths(sources or ()):
            call(lib.ails_config_read, self.memory, source)
        if variant is not None:
            self._set("problem.cost-model", variant)
        keys = {key.replace("_", "-"): value for key, value in keys.items() if value is not None}
        if keys.keys() & _STOP:
            lib.ails_config_clear_stop(self.memory)
        for key, value in keys.items():
            self._set(_full_key(key), value)
        for key, value in (settings or {}).items():
            self._set(key, value)
        if drop:
            self._set("problem.constraints+=", "drop")

    def _set(self, key: str, value: object) -> None:
        """A key that ends in += or -= edits a list."""
        call(lib.ails_config_set, self.memory, encode(f"{key.rstrip('= ')}={self._spell(value)}"))

    def _spell(self, value: object) -> str:
        if isinstance(value, Component):
            return self._add(value)
        if isinstance(value, Mapping):
            return ", ".join(f"{self._spell(item)}*{weight}" for item, weight in value.items())
        if isinstance(value, (list, tuple)):
            return ", ".join(map(self._spell, value))
        if callable(value):
            raise TypeError(f"{value!r} needs @ails.removal, @ails.degree or @ails.acceptance")
        return str(value).lower() if isinstance(value, bool) else str(value)

    def _add(self, component: Component) -> str:
        if component not in self._added:
            if any((other.kind, other.name) == (component.kind, component.name)
                   for other in self._added):
                raise ValueError(f"two operators are named {component.name!r}; set one's `name`")
            self._added[component] = component.describe(self.raised)
            call(lib.ails_config_add_component, self.memory, byref(self._added[component]))
        return component.name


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
