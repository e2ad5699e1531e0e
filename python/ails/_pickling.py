"""Instances and results as plain data, so that a pickle needs no file and no plugin.

Pickles name the functions `restore_instance` and `restore_result`, and hold their arguments.
"""

import ctypes
from collections.abc import Callable, Iterator
from itertools import count, takewhile
from typing import Any

from . import _structs as c
from ._library import Owned, call, lib, sized

Members = dict[str, Any]
_NUMBER = ctypes.sizeof(ctypes.c_double)


def _is_pointer(kind: Any) -> bool:
    return issubclass(kind, ctypes._Pointer)


def _members(view: Any) -> Members:
    """Those of a struct that are numbers or text."""
    return {member: getattr(view, member) for member, kind in view._fields_
            if not _is_pointer(kind)}


# ---- Instances: read through instance.h, and rebuilt through builder.h ----

def _each(item_at: Callable[[Owned, int], Any], instance: Owned) -> list[Any]:
    return [item.contents for item in takewhile(bool, (item_at(instance, i) for i in count()))]


def _units(instance: Owned) -> Iterator[tuple[bytes | None, bytes, float]]:
    quantity, size = ctypes.c_char_p(), ctypes.c_double()
    for index in count():
        if not (name := lib.ails_unit_at(instance, index, quantity, size)):
            return
        yield quantity.value, name, size.value


def _by_place(instance: Owned, values: Any, shape: str, width: int) -> bytes:
    """Numbers that are laid out by node, as the builder takes them."""
    view = instance.pointer.contents
    nodes = [lib.ails_place_node(instance, place) for place in range(view.node_count - 1)]
    rows = {"whole": [0], "per-node": nodes, "per-node-pair": nodes}.get(
        shape, range(view.type_count))
    columns = nodes if shape in ("per-type-node", "per-node-pair") else range(width)
    # Columns that follow one another are copied at once.
    spans: list[list[int]] = []
    for column in columns:
        if not spans or spans[-1][-1] != column - 1:
            spans.append([])
        spans[-1].append(column)
    first = ctypes.addressof(values.contents)
    return b"".join(ctypes.string_at(first + (row * width + span[0]) * _NUMBER, len(span) * _NUMBER)
                    for row in rows for span in spans)


def _given_matrix(view: Any, data: list[Any]) -> Any:
    """Where types have distances of their own, the instance's are the least of all. The matrix
    that was given is then that of a type without."""
    own = {ctypes.addressof(item.values.contents) for item in data}
    matrices = (kind.contents.distances for kind in view.types[:view.type_count])
    return next((matrix for matrix in matrices
                 if matrix and ctypes.addressof(matrix.contents) not in own), view.matrix)


def _save_type(instance: Owned, view: Any) -> Members:
    is_open = view.end == instance.pointer.contents.node_count - 1
    return {**_members(view), "start": lib.ails_node_place(instance, view.start),
            "end": None if is_open else lib.ails_node_place(instance, view.end)}


def _save_instance(instance: Owned) -> Members:
    view, data = instance.pointer.contents, _each(lib.ails_data_at, instance)
    saved = _members(view)
    saved["positioned"] = bool(view.x)
    saved["places"] = [_members(place) for place in _each(lib.ails_place_at, instance)]
    saved["types"] = [_save_type(instance, kind.contents) for kind in view.types[:view.type_count]]
    saved["vehicles"] = [_members(vehicle) for vehicle in _each(lib.ails_vehicle_at, instance)]
    saved["units"] = list(_units(instance))
    saved["data"] = [{**_members(item), "values": _by_place(
        instance, item.values, c.SHAPES[item.shape], item.columns)} for item in data]
    saved["initial"] = _save(view.initial, view.type_count)
    if c.METRICS[view.metric] == "matrix":
        matrix = _given_matrix(view, data)
        saved["matrix"] = _by_place(instance, matrix, "per-node-pair", view.node_count)
    return saved


def _restore_places(builder: int, saved: Members) -> None:
    for index, place in enumerate(saved["places"]):
        if place["depot"]:
            lib.ails_add_depot(builder, place["label"])
        else:
            lib.ails_add_customer(builder, place["label"], place["demand"])
        lib.ails_describe_place(builder, index, place["name"], place["visit"])
        if saved["positioned"]:
            lib.ails_set_position(builder, index, place["x"], place["y"])


def _restore_distances(builder: int, saved: Members) -> None:
    metric = c.METRICS.index("great-circle") if saved["globe"] else saved["metric"]
    lib.ails_set_metric(builder, metric)
    if "matrix" in saved:
        lib.ails_set_matrix(builder, saved["matrix"])
    lib.ails_set_rounded(builder, saved["rounded"])
    lib.ails_set_truncated(builder, saved["truncated"])


def _restore_fleet(builder: int, saved: Members) -> None:
    for index, kind in enumerate(saved["types"]):
        spec = sized(
            c.ails_vehicle_spec, name=kind["name"], capacity=kind["capacity"], rate=kind["rate"],
            fixed_cost=kind["fixed_cost"], count=0 if saved["vehicles"] else kind["count"],
            depot=kind["start"], open=kind["end"] is None)
        lib.ails_add_vehicle_type(builder, ctypes.byref(spec))
        if kind["end"] is not None:
            lib.ails_set_end_depot(builder, index, kind["end"])
    for vehicle in saved["vehicles"]:
        lib.ails_add_vehicle(builder, vehicle["type"], vehicle["name"])


def restore_instance(saved: Members) -> "InstanceMemory":
    builder = lib.ails_builder_new()
    lib.ails_set_name(builder, saved["name"])
    _restore_places(builder, saved)
    _restore_distances(builder, saved)
    _restore_fleet(builder, saved)
    if saved["clock"]:
        lib.ails_set_clock(builder)
    for unit in reversed(saved["units"]):
        lib.ails_set_unit(builder, *unit)
    for data in saved["data"]:
        lib.ails_set_origin(builder, data["file"], data["line"])
        lib.ails_add_spelled_data(builder, data["name"], data["spelling"], data["shape"],
                                  data["columns"], data["values"])
    if saved["annex"]:
        lib.ails_set_annex(builder, saved["annex"])
    if saved["initial"]:
        lib.ails_set_initial_plan(builder, ctypes.byref(_restore(c.ails_plan, saved["initial"][0])))
    return InstanceMemory(call(lib.ails_build, builder))


class InstanceMemory(Owned):
    def __init__(self, pointer: Any) -> None:
        super().__init__(pointer, lib.ails_instance_free)

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_instance, (_save_instance(self),)


# ---- Results: a copy of the struct, which is all that the writers read ----

def _lengths(view: Any, type_count: int) -> dict[str, int]:
    """How many items each pointer of a struct leads to, as solve.h and plan.h say."""
    if isinstance(view, c.ails_plan):
        routes = view.route_count
        groups = {"type": routes, "first": routes + 1, "customers": view.first[routes]}
    elif isinstance(view, c.ails_progress):
        groups = {"best": 1, "gauge_names gauges": view.gauge_count,
                  "objective_names best_objectives": view.objective_count}
    elif isinstance(view, c.ails_result):
        routes = view.plan.contents.route_count if view.plan else 0
        stops = view.plan.contents.first[routes] + 2 * routes if view.plan else 0
        groups = {"plan": 1, "faults": view.fault_count, "vehicles": type_count,
                  "route_load route_distance route_cost route_vehicle": routes,
                  "changes": view.change_count,
                  "column_names": view.column_count, "stop_values": stops * view.column_count,
                  "statistics": view.statistics_count, "trace": view.trace_count,
                  "surcharge_names": view.surcharge_count,
                  "surcharges": routes * view.surcharge_count,
                  "left_out left_out_reasons left_out_costs": view.left_out_count,
                  "objective_names objective_values objective_weights": view.objective_count}
    else:
        groups = {}
    return {member: length for members, length in groups.items() for member in members.split()}


def _save(value: Any, type_count: int, length: int = 1) -> Any:
    """A struct becomes a dictionary, an array or pointer a list, and NULL None."""
    if isinstance(value, ctypes.Structure):
        lengths = _lengths(value, type_count)
        return {member: _save(getattr(value, member), type_count,
                              lengths[member] if _is_pointer(kind) else 1)
                for member, kind, *_ in value._fields_}
    if isinstance(value, ctypes._Pointer):
        return [_save(item, type_count) for item in value[:length]] if value else None
    return list(value) if isinstance(value, ctypes.Array) else value


def _restore(kind: Any, saved: Any) -> Any:
    """ctypes keeps alive whatever a struct or array is given."""
    if isinstance(saved, dict):
        return kind(**{member: _restore(member_kind, saved[member])
                       for member, member_kind in kind._fields_ if member in saved})
    if isinstance(saved, list):
        return (kind._type_ * len(saved))(*(_restore(kind._type_, item) for item in saved))
    return saved


def restore_result(saved: Members, type_count: int) -> "ResultMemory":
    return ResultMemory(ctypes.pointer(_restore(c.ails_result, saved)), lambda _: None, type_count)


class ResultMemory(Owned):
    def __init__(self, pointer: Any, free: Callable[[Any], None], type_count: int,
                 *needs: object) -> None:
        super().__init__(pointer, free, *needs)
        self._type_count = type_count

    def __reduce__(self) -> tuple[Any, ...]:
        return restore_result, (_save(self.pointer.contents, self._type_count), self._type_count)
