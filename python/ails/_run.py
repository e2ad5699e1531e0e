"""The view of a search that an operator is given."""

from threading import get_ident
from typing import Any

from . import _structs as c
from ._instance import Nodes
from ._library import within
from ._result import Route

_MASK = 2**64 - 1


def _copy_route(route: Any) -> Route:
    stops = route.stops
    return Route(tuple([stops[position].node for position in range(1, route.size + 1)]), route.type,
                 route.load, route.distance, route.cost + route.surcharge)


class Run(Nodes):
    """One thread's search. It answers only while its operator is being called; all that it returns
    is a copy. Its random numbers are those that a plugin in C would draw."""

    def __init__(self, address: int) -> None:
        self.address = address
        #: The thread that is calling the operator, if any.
        self.caller: int | None = get_ident()
        self._view = c.ails_run.from_address(address)
        super().__init__()
        self._neighbors: dict[int, tuple[int, ...]] = {}
        #: The operator's own, for this thread and this solve.
        self.state: dict[Any, Any] = {}

    def _run(self) -> Any:
        if self.caller != get_ident():
            raise RuntimeError("a run can be used only within the call that was given it")
        return self._view

    def _instance(self) -> Any:
        return self._run().instance.contents

    def _solution(self) -> Any:
        return self._run().solution.contents

    # ---- The solution ----

    @property
    def customers(self) -> list[int]:
        """Those that may be removed: not left out, and not on a frozen route."""
        solution = self._solution()
        return list(solution.customers[:solution.customer_count])

    @property
    def routes(self) -> list[Route]:
        """Those that have customers and are not frozen."""
        solution = self._solution()
        routes = (solution.routes[i].contents for i in range(solution.route_count))
        return [_copy_route(route) for route in routes if route.size]

    def route_of(self, customer: int) -> Route | None:
        route = self._solution().route_of[within(customer, self.customer_count, "customer")]
        return _copy_route(route.contents) if route else None

    def neighbors(self, customer: int) -> list[int]:
        """Its nearest customers, nearest first, less those that may not be removed."""
        run = self._run()
        if customer not in self._neighbors:
            first = within(customer, self.customer_count, "customer") * run.neighbor_count
            self._neighbors[customer] = tuple(run.neighbors[first:first + run.neighbor_count])
        solution = run.solution.contents
        if solution.customer_count == self.customer_count and solution.unassigned_count == 0:
            return list(self._neighbors[customer])
        route_of = solution.route_of
        return [near for near in self._neighbors[customer] if route_of[near]]

    @property
    def cost(self) -> float:
        return float(self._solution().cost)

    # ---- The search ----

    @property
    def best_cost(self) -> float:
        return float(self._run().best_cost)

    @property
    def iteration(self) -> int:
        return int(self._run().iteration)

    @property
    def phase(self) -> float:
        """What a schedule such as cooling should follow, from 0 to 1."""
        return float(self._run().phase)

    @property
    def typical_leg(self) -> float:
        return float(self._run().typical_leg)

    # ---- Random numbers: those of run.h ----

    def _bits(self) -> int:
        run = self._run()
        bits: int = (run.random_state + 0x9e3779b97f4a7c15) & _MASK
        run.random_state = bits
        bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9 & _MASK
        bits = (bits ^ bits >> 27) * 0x94d049bb133111eb & _MASK
        return bits ^ bits >> 31

    def random_below(self, count: int) -> int:
        if not 0 < count <= c.UNLIMITED:
            raise ValueError(f"cannot draw one of {count}")
        return (self._bits() >> 32) * int(count) >> 32

    def random_unit(self) -> float:
        """Between 0 and 1, both excluded."""
        return ((self._bits() >> 12) + 0.5) / 2**52

    def shuffle(self, items: list[Any]) -> None:
        """In place."""
        for index in range(len(items) - 1, 0, -1):
            other = self.random_below(index + 1)
            items[index], items[other] = items[other], items[index]

    def random_customer(self) -> int:
        solution = self._solution()
        return int(solution.customers[self.random_below(solution.customer_count)])
