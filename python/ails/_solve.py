"""Solving and checking."""

import contextlib
import os
import tempfile
import threading
import warnings
from array import array
from collections.abc import Callable, Iterable
from ctypes import byref
from queue import SimpleQueue
from typing import Any

from . import _structs as c
from ._config import Config, Paths, Settings
from ._instance import Instance
from ._library import Notice, Owned, PathLike, call, decode, encode, lib, sized, within
from ._pickling import ResultMemory
from ._result import Progress, Result, Route, copy_progress

Plan = Result | PathLike | Iterable[Route | Iterable[int]]
_Event = Progress | str | Owned | BaseException


def _require_instance(instance: object) -> None:
    if not isinstance(instance, Instance):
        raise TypeError(f"{instance!r:.60} is no instance; ails.read makes one from a file")


def _load_plan(instance: Instance, plan: Plan, config: Config) -> Owned:
    if isinstance(plan, (str, os.PathLike)):
        pointer = call(lib.ails_read_plan, encode(plan), instance.memory, config.memory, None)
        return Owned(pointer, lib.ails_plan_free)
    memory = Owned(lib.ails_plan_new(), lib.ails_plan_free)
    types = len(instance.type_names)
    for route in plan.routes if isinstance(plan, Result) else plan:
        if not isinstance(route, Route) and types > 1:
            raise TypeError("with several vehicle types, a route is ails.Route(customers, type)")
        kind = within(route.type if isinstance(route, Route) else 0, types, "vehicle type")
        nodes = array("i", [within(node, len(instance.demand), "node") for node in route])
        if not lib.ails_plan_add_route(memory, kind, nodes.buffer_info()[0], len(nodes)):
            raise MemoryError
    return memory


def _under_way(instance: Instance, initial: Plan | None, now: str | float | None, move_cost: float,
               config: Config, notice: Callable[[object, bytes], None]) -> Owned:
    """The instance with its earlier plan. One in a file, or of another instance, loses the stops
    and vehicles that are gone, each with a notice."""
    options = sized(c.ails_read_options, config=config.memory.pointer, move_cost=move_cost,
                    now=None if now is None else encode(str(now)), notice=c.notice_callback(notice))
    with contextlib.ExitStack() as stack:
        # Only JSON has a result's times and ids.
        if isinstance(initial, Result) and (
                now is not None or initial.now or initial.instance.labels != instance.labels):
            path = os.path.join(stack.enter_context(tempfile.TemporaryDirectory()), "initial.json")
            initial.write(path)
            initial = path
        plan = None
        if isinstance(initial, (str, os.PathLike)):
            options.initial = encode(initial)
        elif initial is not None:
            plan = _load_plan(instance, initial, config)
        pointer = call(lib.ails_replan, instance.memory, plan, byref(options))
    return Owned(pointer, lib.ails_instance_free, instance.memory)


def _own_result(pointer: Any, instance: Instance, config: Config) -> Owned:
    return ResultMemory(pointer, lib.ails_result_free, len(instance.type_names), config.memory)


def _search(instance: Instance, day: Owned, config: Config, options: Any,
            events: "SimpleQueue[_Event]", *needs: object) -> None:
    """The body of the thread, whose arguments keep alive all that the library reads."""
    try:
        pointer = call(lib.ails_solve, day, config.memory, byref(options))
        events.put(_own_result(pointer, instance, config))
    except BaseException as error:
        events.put(error)


def _await_end(events: "SimpleQueue[_Event]", canceller: Owned,
               progress: Callable[[Progress], object] | None) -> Owned | BaseException:
    """A second Ctrl-C gets through, for an operator that never returns."""
    interrupted = False
    while True:
        try:
            event = events.get()
            if isinstance(event, str):
                warnings.warn(event, Notice, stacklevel=3)
            elif not isinstance(event, Progress):
                return event
            elif progress and progress(event) is True:
                lib.ails_cancel(canceller)
        except KeyboardInterrupt:
            if interrupted:
                raise
            interrupted = True
            lib.ails_cancel(canceller)


def solve(instance: Instance, config: Paths = "default", settings: Settings | None = None, *,
          seed: int = 1, threads: int = 1, checked: bool = False, initial: Plan | None = None,
          now: str | float | None = None, move_cost: float = 0,
          progress: Callable[[Progress], object] | None = None, **keys: Any) -> Result:
    """Searches with a preset or an INI file. Ctrl-C gives the best plan so far.

    `settings` has keys such as "degree.adaptive.distance", or "search.removal+=" to edit a list.
    Further keywords are `variant`, `drop`, `plugins`, `objective`, `terms`, the keys of [search],
    such as `removal`, and those of [stop], such as `time_limit`, which replace the preset's.
    `progress` is called about ten times a second, and may return True to stop the search. With
    `now`, such as "10:00", it keeps what the plan `initial` has done or begun by then.
    """
    _require_instance(instance)
    setup = Config(config, settings, **keys)
    events: SimpleQueue[_Event] = SimpleQueue()

    def notice(_: object, message: bytes) -> None:
        events.put(decode(message))

    day = _under_way(instance, initial, now, move_cost, setup, notice)
    canceller = Owned(lib.ails_canceller_new(), lib.ails_canceller_free)
    options = sized(
        c.ails_options, seed=within(seed, 2**64, "seed"), checked=checked,
        threads=within(threads, c.UNLIMITED, "threads"), canceller=canceller.pointer,
        notice=c.notice_callback(notice))
    if progress:
        options.progress = c.progress_callback(lambda _, at: events.put(copy_progress(at[0])))
    # Python handles signals only between its own steps, so this thread must stay out of C.
    worker = threading.Thread(target=_search, daemon=True,
                              args=(instance, day, setup, options, events, canceller))
    try:
        worker.start()
        ending = _await_end(events, canceller, progress)
    except Exception:
        lib.ails_cancel(canceller)
        if worker.ident is not None:
            worker.join()
        raise
    finally:
        lib.ails_cancel(canceller)
    worker.join()
    if setup.raised:
        raise setup.raised[0]
    if isinstance(ending, BaseException):
        raise ending
    return Result(ending, instance, setup.memory)


def check(instance: Instance, plan: Plan, config: Paths = "default",
          settings: Settings | None = None, *, initial: Plan | None = None,
          now: str | float | None = None, move_cost: float = 0, **keys: Any) -> Result:
    """Recomputes a plan: a result, routes, or a solution file. `faults` has each broken rule.
    With `initial` and `now`, it must also keep what that earlier plan has done."""
    _require_instance(instance)
    setup = Config(config, settings, **keys)
    day = _under_way(instance, initial, now, move_cost, setup, lambda _, message: None)
    pointer = call(lib.ails_check, day, setup.memory, _load_plan(instance, plan, setup))
    return Result(_own_result(pointer, instance, setup), instance, setup.memory)
