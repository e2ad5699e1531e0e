"""Building an instance from lists or arrays."""

import math
import re
from array import array
from collections.abc import Collection, Iterable, Mapping
from ctypes import byref
from dataclasses import dataclass
from typing import Any

from . import _structs as c
from ._instance import Instance, Matrix
from ._library import call, encode, lib, sized, within

# Named data whose rows are lists of any length, and so never have a column for each place.
_LISTS = re.compile("^opening_hours$|_window$|^vehicles_break_")


@dataclass(frozen=True)
class Vehicle:
    """A vehicle type. Depots are places; None is the first depot, and the same for the end."""

    capacity: float
    fixed_cost: float = 0
    rate: float = 1
    count: int | None = None
    name: str | None = None
    depot: int | None = None
    end_depot: int | None = None
    open: bool = False


def _cells(row: Any) -> list[float]:
    """None is a blank. A row may hold pairs, as of windows."""
    if not isinstance(row, Iterable):
        return [math.nan if row is None else row]
    items = list(row)
    if items and isinstance(items[0], (list, tuple)):
        items = [cell for pair in items for cell in pair]
    return [math.nan if cell is None else cell for cell in items]


def _table(values: Any) -> list[list[float]]:
    return [_cells(row) for row in (values.tolist() if hasattr(values, "tolist") else values)]


def _flatten(table: list[list[float]], rows: int, what: str, width: int) -> "array[float]":
    if len(table) != rows or width == 0 or any(len(row) != width for row in table):
        raise ValueError(f"{what} must have {rows} rows" + (f" of {width}" if width > 1 else ""))
    return array("d", [cell for row in table for cell in row])


def _add_data(builder: int, name: str, values: Any, places: int, types: int) -> None:
    whole = not isinstance(values, Iterable) or name.startswith("traffic_")
    by_type, table = name.startswith("vehicles_"), _table([values] if whole else values)
    width, is_list = max(map(len, table), default=0), _LISTS.search(name)
    for row in table if is_list else ():
        # Half a window stays short, and so is refused.
        if len(row) % 2 == 0 or math.isnan(row[-1]) or not name.endswith(("window", "hours")):
            row += [math.nan] * (width - len(row))
    numbers = _flatten(table, 1 if whole else types if by_type else places, name, width)
    wide = width == places > 1 and not is_list
    shapes = ("per-type", "per-type-node") if by_type else ("per-node", "per-node-pair")
    shape = c.SHAPES.index("whole" if whole else shapes[wide])
    lib.ails_add_data(builder, encode(name), shape, width, numbers.buffer_info()[0])


def _add_vehicle(builder: int, vehicle: Vehicle, places: int) -> None:
    spec = sized(
        c.ails_vehicle_spec, name=None if vehicle.name is None else encode(vehicle.name),
        capacity=vehicle.capacity, fixed_cost=vehicle.fixed_cost, rate=vehicle.rate,
        count=c.UNLIMITED if vehicle.count is None else within(vehicle.count, 2**31, "count"),
        depot=-1 if vehicle.depot is None else within(vehicle.depot, places, "depot"),
        open=vehicle.open)
    added = lib.ails_add_vehicle_type(builder, byref(spec))
    if vehicle.end_depot is not None:
        lib.ails_set_end_depot(builder, added, within(vehicle.end_depot, places, "end depot"))


def _add_places(builder: int, demand: list[float], depots: Iterable[int],
                labels: Iterable[object] | None) -> None:
    names: list[bytes | None] = [None] * len(demand)
    if labels is not None:
        names = [encode(str(label)) for label in labels]
    if len(names) != len(demand):
        raise ValueError(f"there are {len(names)} labels for {len(demand)} places")
    marked = {within(depot, len(demand), "depot") for depot in depots}
    for place, amount in enumerate(demand):
        if place not in marked:
            lib.ails_add_customer(builder, names[place], float(amount))
        elif amount == 0:
            lib.ails_add_depot(builder, names[place])
        else:
            raise ValueError(f"place {place} is a depot, but has a demand of {amount}")


def build(demand: Iterable[float], vehicles: Collection[Vehicle], *,
          positions: Matrix | None = None, distances: Matrix | None = None,
          depots: Iterable[int] = (0,), labels: Iterable[object] | None = None,
          data: Mapping[str, float | Iterable[float | None] | Matrix] | None = None,
          rounded: bool = False, name: str = "") -> Instance:
    """Every list has a row for each place, depots included.

    `data` is named data: one number for all, or a row for each place, or for each vehicle type if
    the name begins with "vehicles_". A row with a number for each place makes it a matrix. Rows of
    windows and breaks may differ in length. Names that begin with "traffic_" take one list.
    """
    amounts = list(demand)
    places = len(amounts)
    builder = lib.ails_builder_new()
    try:
        lib.ails_set_name(builder, encode(name))
        _add_places(builder, amounts, depots, labels)
        if positions is not None:
            points = _flatten(_table(positions), places, "positions", 2)
            for place in range(places):
                lib.ails_set_position(builder, place, points[2 * place], points[2 * place + 1])
        if distances is not None:
            matrix = _flatten(_table(distances), places, "distances", places)
            lib.ails_set_matrix(builder, matrix.buffer_info()[0])
        lib.ails_set_rounded(builder, rounded)
        for vehicle in vehicles:
            _add_vehicle(builder, vehicle, places)
        for key, values in (data or {}).items():
            _add_data(builder, key, values, places, len(vehicles))
    except BaseException:
        lib.ails_builder_free(builder)
        raise
    return Instance(call(lib.ails_build, builder))
