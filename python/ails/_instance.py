"""Instances, and reading them."""

import csv
import json
import math
import os
import re
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from ctypes import byref, c_char_p
from typing import Any

from . import _structs as c
from ._config import Config, Paths, Settings
from ._library import Error, Notice, PathLike
from ._library import call, capture, decode, encode, lib, sized, within, write_file, write_text
from ._pickling import InstanceMemory

Rows = Iterable[Mapping[str, object]]
Matrix = Iterable[Iterable[float]]


class Nodes:
    """What an instance and a run both tell of the nodes. Customers are numbered from 0, in the
    order of the input, and the depots follow."""

    def __init__(self) -> None:
        view = self._instance()
        count = view.node_count - 1
        self.customer_count: int = view.customer_count
        self.depots = range(view.customer_count, count)
        self.demand: tuple[float, ...] = tuple(view.demand[:count])
        self.x: tuple[float, ...] = tuple(view.x[:count]) if view.x else ()
        self.y: tuple[float, ...] = tuple(view.y[:count]) if view.y else ()

    def _instance(self) -> Any:
        raise NotImplementedError

    def distance(self, origin: int, destination: int) -> float:
        view, count = self._instance(), len(self.demand)
        origin, destination = within(origin, count, "node"), within(destination, count, "node")
        if view.matrix:
            return float(view.matrix[origin * view.node_count + destination])
        return float(lib.ails_measure(byref(view), origin, destination))

    def data(self, name: str) -> list[list[float]]:
        """A copy of the rows of named data, such as "time_window"."""
        view = self._instance()
        found = lib.ails_find_data(byref(view), encode(name))
        if not found:
            raise KeyError(name)
        shape, width = c.SHAPES[found.contents.shape], found.contents.columns
        rows = 1 if shape == "whole" else view.type_count if "type" in shape else len(self.demand)
        kept = len(self.demand) if shape in ("per-type-node", "per-node-pair") else width
        return [found.contents.values[row * width:row * width + kept] for row in range(rows)]


class Instance(Nodes):
    """A problem, which never changes. It comes from read, from_rows, build or generate."""

    def __init__(self, pointer: Any) -> None:
        self.memory = memory = InstanceMemory(pointer)
        super().__init__()
        view, nodes = self._instance(), range(len(self.demand))
        self.name = decode(view.name)
        #: By node: its id in the input, and its row there.
        self.labels = tuple(decode(lib.ails_node_label(memory, node)) for node in nodes)
        self.places: tuple[int, ...] = tuple(lib.ails_node_place(memory, node) for node in nodes)
        self.type_names = tuple(decode(kind.contents.name) for kind in view.types[:view.type_count])

    def _instance(self) -> Any:
        return self.memory.pointer.contents

    def write(self, path: PathLike, format: str = "vrplib") -> None:
        write_file(path, write_text(format, None, self.memory, None))

    def __repr__(self) -> str:
        return (f"<Instance {self.name!r}: {self.customer_count} customers, "
                f"{len(self.type_names)} vehicle types>")


def _options(texts: Mapping[str, PathLike | None], columns: Mapping[str, str] | None,
             speed: float, rounding: str | None, config: Config) -> Any:
    if rounding and f"round-{rounding}" not in c.ROUNDINGS:
        raise ValueError(f"round is 'none', 'nearest' or 'dimacs', not {rounding!r}")
    roles = [encode(f"{heading}={role}") for heading, role in (columns or {}).items()]
    return sized(
        c.ails_read_options, rounding=c.ROUNDINGS.index(f"round-{rounding or 'by-format'}"),
        speed=speed, config=config.memory.pointer, columns=(c_char_p * (len(roles) + 1))(*roles),
        **{name: encode(text) for name, text in texts.items() if text is not None})


def _read(notices: list[str], path: PathLike, texts: Mapping[str, PathLike | None],
          columns: Mapping[str, str] | None, speed: float, rounding: str | None,
          plugins: Paths) -> Instance:
    config = Config(None, plugins=plugins)
    options = _options(texts, columns, speed, rounding, config)
    options.notice = c.notice_callback(lambda _, message: notices.append(decode(message)))
    return Instance(call(lib.ails_read_instance, encode(path), byref(options)))


def read(path: PathLike, *, fleet: PathLike | None = None, matrix: PathLike | None = None,
         durations: PathLike | None = None, traffic: PathLike | None = None,
         columns: Mapping[str, str] | None = None, speed: float = 0, round: str | None = None,
         format: str | None = None, plugins: Paths = ()) -> Instance:
    """Reads any format. The keywords are the options of `ails solve`."""
    notices: list[str] = []
    files = {"fleet": fleet, "matrix": matrix, "durations": durations, "traffic": traffic}
    instance = _read(notices, path, {**files, "format": format}, columns, speed, round, plugins)
    for notice in notices:
        warnings.warn(notice, Notice, stacklevel=2)
    return instance


def inspect(path: PathLike, config: Paths = "default", settings: Settings | None = None, *,
            fleet: PathLike | None = None, matrix: PathLike | None = None,
            durations: PathLike | None = None, traffic: PathLike | None = None,
            columns: Mapping[str, str] | None = None, speed: float = 0, round: str | None = None,
            plugins: Paths = (), variant: str | None = None, drop: bool = False) -> dict[str, Any]:
    """How the files are read, as `ails inspect --json` gives it. If `solve` would refuse them,
    "error" has the cause, and the rest is what was read until then."""
    rules = Config(config, settings, plugins=plugins, variant=variant, drop=drop)
    files = {"fleet": fleet, "matrix": matrix, "durations": durations, "traffic": traffic}
    options = _options(files, columns, speed, round, rules)
    text, cause = capture(lib.ails_inspect, encode(path), byref(options), True)
    if not text:
        raise Error(cause)
    return dict(json.loads(text))


_CLOCK = re.compile(r"([-\d]+[ T])?\d+(:\d\d)+")


def _is_pair(value: object) -> bool:
    return isinstance(value, (list, tuple)) and len(value) == 2


def _cell(value: object) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, (list, tuple)):
        # Windows: a list of pairs, or one pair of clock times.
        pairs = [value] if all(_CLOCK.fullmatch(str(end)) for end in value) else value
        if value and all(map(_is_pair, pairs)):
            return "; ".join(f"{_cell(opens)} - {_cell(closes)}" for opens, closes in pairs)
    if isinstance(value, (list, tuple, set, frozenset)):
        return "|".join(sorted(map(_cell, value)))
    return str(value)


def _table(rows: Rows) -> list[list[Any]]:
    records = list(rows)
    headings = list(dict.fromkeys(heading for record in records for heading in record))
    return [headings, *([record.get(heading) for heading in headings] for record in records)]


def from_rows(stops: Rows, fleet: Rows, *, matrix: Matrix | None = None,
              durations: Matrix | None = None, traffic: Rows | None = None,
              columns: Mapping[str, str] | None = None, speed: float = 0,
              round: str | None = None) -> Instance:
    """Reads dictionaries as the rows of CSV tables. In a message, the first is on line 2."""
    tables = {"stops": _table(stops), "fleet": _table(fleet), "matrix": matrix,
              "durations": durations, "traffic": None if traffic is None else _table(traffic)}
    notices: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        files: dict[str, PathLike] = {}
        for name, rows in tables.items():
            if rows is not None:
                files[name] = os.path.join(folder, name)
                with open(files[name], "w", encoding="utf-8", newline="") as file:
                    csv.writer(file).writerows(map(_cell, row) for row in rows)
        try:
            instance = _read(notices, files.pop("stops"), files, columns, speed, round, ())
        except Error as error:
            raise Error(str(error).replace(folder + os.sep, "")) from None
    for notice in notices:
        warnings.warn(notice.replace(folder + os.sep, ""), Notice, stacklevel=2)
    return instance


def generate(customers: int, *, types: int = 3, seed: int = 1) -> Instance:
    """The instance of `ails generate`."""
    recipe = sized(c.ails_generator, customers=within(customers, c.UNLIMITED, "customers"),
                   types=within(types, c.UNLIMITED, "types"), seed=within(seed, 2**64, "seed"))
    return Instance(call(lib.ails_generate, byref(recipe)))
