"""Plans, progress and results, as copies of the library's."""

import math
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from . import _structs as c
from ._instance import Instance
from ._library import Owned, PathLike, decode, lib, write_file, write_text

_FORMATS = {".json": "json", ".csv": "route-sheet", ".svg": "svg", ".html": "html",
            ".geojson": "geojson"}


@dataclass(frozen=True)
class Route:
    """Customers in order, and the index of a vehicle type. A depot is a reload or a charge."""

    customers: tuple[int, ...]
    type: int = 0
    load: float = field(default=math.nan, compare=False, repr=False)
    distance: float = field(default=math.nan, compare=False, repr=False)
    cost: float = field(default=math.nan, compare=False, repr=False)

    def __iter__(self) -> Iterator[int]:
        return iter(self.customers)

    def __len__(self) -> int:
        return len(self.customers)


def _copy_routes(plan: Any, *columns: Any) -> list[Route]:
    return [Route(tuple(plan.customers[plan.first[r]:plan.first[r + 1]]), plan.type[r],
                  *(column[r] for column in columns))
            for r in range(plan.route_count)]


@dataclass(frozen=True)
class Progress:
    """The search at one moment. `best` has the routes if they improved since the last report."""

    seconds: float
    iterations: int
    share: float
    cost: float
    best_cost: float
    gauges: dict[str, float]
    best: list[Route] | None = field(repr=False)
    best_objectives: dict[str, float] = field(default_factory=dict)


def _by_name(names: Any, values: Any, count: int) -> dict[str, float]:
    return {decode(names[i]): values[i] for i in range(count if values else 0)}


def copy_progress(view: Any) -> Progress:
    return Progress(view.seconds, view.iterations, view.share, view.cost, view.best_cost,
                    _by_name(view.gauge_names, view.gauges, view.gauge_count),
                    _copy_routes(view.best.contents) if view.best else None,
                    _by_name(view.objective_names, view.best_objectives, view.objective_count))


@dataclass(frozen=True)
class Statistics:
    """What one component did, as `ails solve --stats` prints it."""

    calls: int
    seconds: float
    own_seconds: float
    successes: int
    new_bests: int


class Result:
    """What solve and check return. Without a plan the cost is infinite, and `faults` says why."""

    def __init__(self, memory: Owned, instance: Instance, config: Owned) -> None:
        self._memory, self._config, self.instance = memory, config, instance
        view = memory.pointer.contents
        self.status = c.STATUSES[int(view.status)]
        self.feasible = self.status == "feasible"
        self.faults = [decode(view.faults[i]) for i in range(view.fault_count)]
        self.cost: float = view.cost if view.plan else math.inf
        #: `cost` too, unless an objective such as the longest route takes its place there.
        self.total_cost: float = view.total_cost if view.plan else math.inf
        #: The ranks in their order, and then the terms.
        self.objectives = _by_name(view.objective_names, view.objective_values,
                                   view.objective_count)
        self.routes = [] if not view.plan else _copy_routes(
            view.plan.contents, view.route_load, view.route_distance, view.route_cost)
        #: By customer: why.
        self.left_out: dict[int, str] = {
            view.left_out[i]: decode(view.left_out_reasons[i]) for i in range(view.left_out_count)}
        #: After planning again: the time, and what differs from the earlier plan.
        self.now: float = view.now
        self.changes = [decode(view.changes[i]) for i in range(view.change_count)]
        self.stop_reason = c.STOP_REASONS[int(view.stop_reason)]
        self.iterations: int = view.iterations
        self.seconds: float = view.seconds
        uses = (view.statistics[i].contents for i in range(view.statistics_count))
        #: By the component's section, such as "removal.concentric".
        self.statistics = {
            f"{decode(lib.ails_kind_name(use.kind))}.{decode(use.label)}":
                Statistics(use.calls, use.seconds, use.own_seconds, use.successes, use.new_bests)
            for use in uses}
        self.trace = [copy_progress(view.trace[i].contents) for i in range(view.trace_count)]

    def text(self, format: str = "solution") -> str:
        """In any format that has a writer, such as "json" or "html"."""
        return write_text(format, self._config, self.instance.memory, self._memory)

    def write(self, path: PathLike, format: str | None = None) -> None:
        """The name's ending chooses the format; an unknown one gives a solution file."""
        usual = _FORMATS.get(os.path.splitext(path)[1].lower(), "solution")
        write_file(path, self.text(format or usual))

    def _repr_svg_(self) -> str | None:
        return self.text("svg") if self.routes else None

    def __repr__(self) -> str:
        return f"<Result {self.status}: cost {self.cost:.2f}, {len(self.routes)} routes>"
