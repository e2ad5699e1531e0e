"""Removals, insertions, degrees and acceptance criteria written in Python."""

import operator
import re
import sys
import traceback
from array import array
from collections import Counter
from collections.abc import Callable, Iterable
from ctypes import memmove, pointer
from threading import get_ident
from typing import Any

from . import _structs as c
from ._fingerprint import fingerprint
from ._library import Error, decode, encode, lib, sized
from ._run import Run

Observer = Callable[[Run, str], object]


def _choose(owner: "Operator", run: Run, degree: int, customers: int) -> int:
    chosen = array("i")
    for customer in owner.function(run, degree):
        # The core checks the rest.
        if len(chosen) == run.customer_count or not 0 <= customer < run.customer_count:
            fault = "named twice" if customer in chosen else "out of range"
            raise Error(f"removal '{owner.name}': customer {customer} is {fault}")
        chosen.append(customer)
    memmove(customers, chosen.buffer_info()[0], len(chosen) * chosen.itemsize)
    return len(chosen)


def _insert(owner: "Operator", run: Run, customers: Any, count: int, limit: float) -> None:
    waiting = customers[:count]
    order = owner.function(run, list(waiting))
    if order is None:
        raise TypeError(f"insertion '{owner.name}' returned None, not the customers in order")
    order = [operator.index(customer) for customer in order]
    if sorted(order) != sorted(waiting):
        customer = next(iter(Counter(order) - Counter(waiting) or set(waiting) - set(order)))
        fault = ("missing" if customer not in order else
                 "named twice" if customer in waiting else "not among those that wait")
        raise Error(f"insertion '{owner.name}': customer {customer} is {fault}")
    for position, customer in enumerate(order):
        customers[position] = customer
    lib.ails_place_customers(run.address, customers, count, limit, None)


def _count(owner: "Operator", run: Run, removal: Any) -> int:
    wanted = owner.function(run, decode(removal.contents.label) if removal else "")
    return max(1, min(operator.index(wanted), run.customer_count))


def _accept(owner: "Operator", run: Run, candidate: float, reference: float) -> bool:
    verdict = owner.function(run, candidate, reference)
    if verdict is None:
        raise TypeError(f"acceptance '{owner.name}' returned None, not True or False")
    return bool(verdict)


def _observe(owner: "Operator", run: Run, outcome: int) -> None:
    if owner.observe:
        owner.observe(run, c.OUTCOMES[outcome])


def _fail(address: int, error: BaseException) -> None:
    """A study keeps this message, where solve raises the exception itself."""
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = "" if frame.filename == __file__ else f" ({frame.filename}:{frame.lineno})"
    message = f"it raised {type(error).__name__}: {error}{place}"
    lib.ails_fail(address, b"%s", message.encode(errors="replace"))


_KINDS: dict[str, tuple[Any, str, Any, Callable[..., object]]] = {
    "removal": (c.ails_removal, "choose", c.choose_callback, _choose),
    "insertion": (c.ails_insertion, "insert", c.insert_callback, _insert),
    "degree": (c.ails_degree, "degree", c.degree_callback, _count),
    "acceptance": (c.ails_acceptance, "accept", c.accept_callback, _accept),
}


class Operator:
    """A function that may stand in a list of components. It hides a plugin of its `name`."""

    def __init__(self, kind: str, function: Callable[..., Any]) -> None:
        self.kind, self.function = kind, function
        own_name = getattr(function, "__name__", type(function).__name__)
        self.name = "-".join(re.findall("[a-z0-9]+", own_name.lower())) or kind
        self.observe: Observer | None = None

    def observer(self, function: Observer) -> Observer:
        """Has a function called after each iteration, with the run and the outcome: "new-best",
        "better", "accepted" or "rejected"."""
        self.observe = function
        return function

    def __call__(self, *arguments: Any) -> Any:
        return self.function(*arguments)

    def __repr__(self) -> str:
        return f"<{self.kind} {self.name}>"

    def __getstate__(self) -> dict[str, Any]:
        """Pickle looks a function up by its name, which a decorator has given to the operator."""
        module = sys.modules.get(getattr(self.function, "__module__", ""))
        if getattr(module, getattr(self.function, "__qualname__", ""), None) is self:
            self.function.__qualname__ += ".function"
        return vars(self)

    def fingerprint(self) -> str:
        return fingerprint(self.function, self.observe)

    def describe(self, raised: list[BaseException]) -> Any:
        """An ails_component for one solve. An exception goes into `raised`, and fails the run."""
        runs: dict[int, Run] = {}

        def guard(adapter: Callable[..., object]) -> Callable[..., object]:
            def callback(state: int, address: int, *arguments: object) -> object:
                run = runs.get(state)
                try:
                    if run is None:
                        run = runs[state] = Run(address)
                    run.caller = get_ident()
                    return 0 if raised else adapter(self, run, *arguments)
                except BaseException as error:
                    raised.append(error)
                    _fail(address, error)
                    return 0
                finally:
                    if run is not None:
                        run.caller = None
            return callback

        vtable, member, signature, adapter = _KINDS[self.kind]
        methods = sized(vtable, **{member: signature(guard(adapter))})
        # A state of one byte gives each use in each thread an address of its own.
        component = sized(c.ails_component, name=encode(self.name), help=b"Written in Python.",
                          supports=c.FEATURES_3, state_size=1, **{self.kind: pointer(methods)})
        if self.observe:
            component.observe = c.observe_callback(guard(_observe))
        return component


def removal(function: Callable[[Run, int], Iterable[int]]) -> Operator:
    """function(run, degree) gives about `degree` of run.customers, each once."""
    return Operator("removal", function)


def insertion(function: Callable[[Run, list[int]], Iterable[int]]) -> Operator:
    """function(run, customers) gives those customers in the order in which the placement should
    put them on the plan."""
    return Operator("insertion", function)


def degree(function: Callable[[Run, str], int]) -> Operator:
    """function(run, removal) says how many customers the removal of that label should take."""
    return Operator("degree", function)


def acceptance(function: Callable[[Run, float, float], bool]) -> Operator:
    """function(run, candidate, reference) says whether the candidate becomes the reference."""
    return Operator("acceptance", function)
