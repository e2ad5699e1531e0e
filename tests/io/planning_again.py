"""Plans random days again at random times, and compares the two plans from their JSON alone."""

import csv
import json
import math
import os
import random
import warnings
from collections import Counter
from itertools import takewhile
from pathlib import Path
from typing import Any

import ails

Json = dict[str, Any]
PRESETS = sorted(path.stem for path in Path(os.environ["SOURCE_DIR"], "conf").glob("*.ini"))
DAYS = 3 * len(PRESETS)
warnings.simplefilter("ignore", ails.Notice)


def clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


class Day:
    """Two tables, which change as the day goes on."""

    def __init__(self, seed: int) -> None:
        r = self.random = random.Random(seed)
        self.collects, self.ships, self.soft = (r.random() < 0.6 for _ in range(3))
        self.stops: list[Json] = [{"id": name, "kind": "depot", "x": x, "y": 0}
                                  for name, x in (("West", -8), ("East", 8))]
        self.count = 0
        self.add_stops(22, 8 * 60)
        self.fleet: list[Json] = []
        for kind, capacity in (("Van", 14), ("Truck", 24)):
            depot = r.choice(["West", "East"])
            shared = {"name": kind, "capacity": capacity, "fixed cost": capacity, "cost per km": 1,
                      "speed (km/h)": r.choice([20, 30]), "working hours": "07:00-19:00",
                      "depot": depot, "end depot": r.choice([depot, depot, "West"]),
                      "reload at": r.choice(["", depot]), "reload time (min)": 10,
                      "cost per hour": r.choice([0, 6])}
            shared |= {"break (min)": 30, "break window": "10:00-12:00"} if seed % 2 else {
                "break (min)": 20, "break after work (min)": 120}
            self.fleet += [{"plate": f"{kind} {k}", **shared} for k in range(4)]

    def add_stops(self, count: int, now: int) -> None:
        r = self.random
        for _ in range(count):
            self.count += 1
            opens = r.randrange(now, max(now + 1, 15 * 60))
            stop = {"id": f"S{self.count}", "kind": "delivery", "x": r.randint(-15, 15),
                    "y": r.randint(-15, 15), "demand": r.randint(1, 5), "service (min)": 15,
                    "time window": r.choice(["", f"{clock(opens)}-{clock(opens + 150)}"]),
                    "pinned": r.choice(["yes"] + [""] * 7)}
            if self.soft and r.random() < 0.3:
                stop["lateness cost"] = 0.05
            if self.ships and r.random() < 0.2:
                stop |= {"shipment": f"K{self.count}", "time window": ""}
                self.stops.append(stop | {"id": f"P{self.count}", "kind": "pickup",
                                          "x": r.randint(-15, 15)})
            elif self.collects and r.random() < 0.3:
                stop["kind"] = "pickup"
            self.stops.append(stop)

    def cancel(self) -> None:
        gone = self.random.choice(self.stops[2:])
        self.stops = [stop for stop in self.stops if stop is not gone and not (
            gone.get("shipment") and stop.get("shipment") == gone["shipment"])]

    def read(self) -> ails.Instance:
        for name, rows in (("stops.csv", self.stops), ("fleet.csv", self.fleet)):
            with open(name, "w", newline="") as file:
                writer = csv.DictWriter(file, list({key: 0 for row in rows for key in row}))
                writer.writeheader()
                writer.writerows(rows)
        return ails.read("stops.csv", fleet="fleet.csv")


def visits(route: Json) -> list[Json]:
    return [route["start"], *route["stops"], route["end"]]


def start_of(stop: Json) -> float:
    return float(stop["arrival"] + stop["wait"])


def trip_of(stops: list[Json], position: int) -> int:
    return sum(bool(stop.get("reload")) for stop in stops[:position + 1])


def compare_route(old: Json, new: Json, now: int, present: set[str], seen: Counter[str]) -> None:
    """`old` has left by now, and `new` is what its vehicle does instead."""
    before, after = [stop for stop in visits(old) if stop["id"] in present], visits(new)
    done = [stop for stop in before if start_of(stop) < now]
    for was, stop in zip(done[:-1], after):
        assert was["id"] == stop["id"] and stop["done"]
        assert all(math.isclose(was[key], stop[key], abs_tol=1e-6)
                   for key in ("arrival", "wait", "departure")), (was, stop)
    last = after[len(done) - 1]
    assert last["id"] == done[-1]["id"]
    assert "demand" not in last or math.isclose(start_of(last), start_of(done[-1]))
    if len(before) == len(visits(old)):
        assert all(was["aboard"] == stop["aboard"] for was, stop in zip(done[:-1], after)
                   if "aboard" in was and "aboard" in stop)
        breaks = [[(round(one["start"], 6), one["after"]) for one in route.get("breaks", [])
                   if one["start"] < now] for route in (old, new)]
        assert breaks[0] == breaks[1], breaks
        seen.update(breaks=len(breaks[0]))
    seen.update(done=len(done), reloads=trip_of(done, len(done)))

    # The vehicle sets out for a stop in the past only if it did.
    for at in range(len(done), len(after)):
        assert start_of(after[at]) >= now - 1e-6
        assert after[at - 1]["departure"] >= now - 1e-6 or after[at]["id"] == before[at]["id"]

    # The present trip delivers exactly the goods that were loaded for it.
    if done[-1] is not before[-1]:
        trip = trip_of(before, len(done) - 1)
        loaded = [{stop["id"] for at, stop in enumerate(stops)
                   if stop.get("demand") and trip_of(stops, at) == trip}
                  for stops in (before, after)]
        assert loaded[0] == loaded[1]
        fetched = {stop["pickup_for"] for stop in done if "pickup_for" in stop}
        seen.update(aboard=len(loaded[0]), shipments=len(fetched - {stop["id"] for stop in done}))


def compare(day: Day, old: Json, new: Json, now: int, seen: Counter[str]) -> None:
    present, plates = {stop["id"] for stop in day.stops}, {row["plate"] for row in day.fleet}
    pinned = {stop["id"] for stop in day.stops if stop.get("pinned")}
    routes = {route["vehicle"]: route for route in new["routes"]}
    driver = {stop["id"]: plate for plate, route in routes.items() for stop in route["stops"]}
    for route in old["routes"]:
        customers = [stop for stop in route["stops"] if stop["id"] in present and "demand" in stop]
        if route["vehicle"] not in plates:
            served = [stop for stop in customers
                      if start_of(stop) < now and "pickup_for" not in stop]
            assert not any(stop["id"] in driver for stop in served)
            seen.update(lost=len(served))
        elif customers:
            assert all(driver[stop["id"]] == route["vehicle"] for stop in customers
                       if stop["id"] in pinned)
            first_trip = takewhile(lambda stop: "demand" in stop, route["stops"])
            has_left = route["start"]["arrival"] < now
            successor = routes.pop(route["vehicle"], {}) if has_left else {}
            # A first trip that loses all its stops is no part of the new plan.
            if has_left and any(stop["id"] in present for stop in first_trip):
                compare_route(route, successor, now, present, seen)
    assert all(route["start"]["arrival"] >= now - 1e-6 for route in routes.values())
    seen.update(moved=sum(stop["moved"] for route in new["routes"] for stop in route["stops"]),
                added=sum(stop["added"] for route in new["routes"] for stop in route["stops"]))


def live_through(seed: int, seen: Counter[str]) -> None:
    day, preset = Day(seed), PRESETS[seed % len(PRESETS)]
    r, now, whole = day.random, 8 * 60, True
    result = ails.solve(day.read(), max_iterations=400)
    for _ in range(2):
        now += r.randrange(20, 170)
        unchanged = ails.check(result.instance, result, initial=result, now=clock(now))
        assert unchanged.feasible, unchanged.faults
        day.add_stops(3, now + 60)
        day.cancel()
        day.cancel()
        if r.random() < 0.25:
            day.fleet.pop(r.choice([0, 4]))
            whole = False
        instance, earlier, price = day.read(), result, r.choice([0, 4])
        result = ails.solve(instance, preset, initial=earlier, now=clock(now), move_cost=price,
                            max_iterations=200 if preset in ("default", "sisr") else 30,
                            checked=seed % 4 == 0)
        # No other vehicle may be able to take over in time.
        if not result.feasible and not whole:
            return
        assert result.feasible, result.faults
        compare(day, json.loads(earlier.text("json")), json.loads(result.text("json")), now, seen)
        again = ails.check(instance, result, initial=earlier, now=clock(now), move_cost=price)
        assert again.feasible and again.cost <= result.cost + 1e-6, (again.faults, again.cost)
        assert not whole or ails.check(instance, result).feasible


def test_what_was_done_is_unchanged_under_every_preset() -> None:
    seen: Counter[str] = Counter()
    for seed in range(DAYS):
        try:
            live_through(seed, seen)
        except Exception as fault:
            raise AssertionError(f"on day {seed}") from fault
    assert all(seen[kind] > 2 for kind in (
        "done", "reloads", "aboard", "shipments", "moved", "added", "lost", "breaks")), seen
