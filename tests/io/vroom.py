"""VROOM's JSON through the command, against an oracle that follows VROOM's documentation."""

import copy
import json
import math
import random
import subprocess
from collections import Counter
from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, permutations
from pathlib import Path
from typing import Any

Json = dict[str, Any]
ALWAYS = [[0, math.inf]]


def ails(*arguments: str, text: str = "") -> "subprocess.CompletedProcess[str]":
    return subprocess.run(["ails", *arguments], input=text, capture_output=True, text=True)


def ask(problem: Json | str, *options: str, iterations: int = 1500) -> Json:
    run = ails("solve", "-", "--format", "vroom", "--max-iterations", str(iterations), *options,
               text=problem if isinstance(problem, str) else json.dumps(problem))
    answer: Json = json.loads(run.stdout)
    assert run.returncode == answer["code"], run.stderr
    return answer


# ---- The oracle ----

def tasks_of(problem: Json) -> list[Json]:
    none = [0] * len(problem["vehicles"][0].get("capacity", []))
    tasks = [{"on": job.get("pickup", none), "off": job.get("delivery", none), **job, "type": "job"}
             for job in problem.get("jobs", [])]
    for number, shipment in enumerate(problem.get("shipments", [])):
        amount = shipment.get("amount", none)
        for kind, on, off in (("pickup", amount, none), ("delivery", none, amount)):
            tasks.append({**shipment, **shipment[kind], "type": kind, "on": on, "off": off,
                          "pair": number})
    return tasks


def time_of(task: Json, key: str, vehicle: Json) -> int:
    return int(task.get(key + "_per_type", {}).get(vehicle.get("type"), task.get(key, 0)))


def begin(task: Json, now: float) -> float:
    return min((max(now, opens) for opens, closes in task.get("time_windows", ALWAYS)
                if now <= closes + 1e-6), default=math.inf)


def drive(problem: Json, vehicle: Json, steps: list[Json]) -> float:
    """The cost of tasks and breaks in this order, at their earliest times; inf if none is valid."""
    matrices, prices = problem["matrices"][vehicle.get("profile", "car")], vehicle.get("costs", {})
    pace = round(100 / vehicle.get("speed_factor", 1)) / 100
    now, last = vehicle.get("time_window", ALWAYS[0])
    at, ahead, aboard = vehicle.get("start_index"), 0.0, set()
    room = vehicle.get("capacity", [])
    load = [sum(s["off"][k] for s in steps if s["type"] == "job") for k in range(len(room))]
    sums: Counter[str] = Counter()
    for step in [*steps, {"type": "end", "location_index": vehicle.get("end_index")}]:
        limits = [*zip(load, room), *zip(load, step.get("max_load", []))]
        if any(held > most for held, most in limits) or not set(step.get("skills", [])) <= set(
                vehicle.get("skills", [])):
            return math.inf
        if step["type"] == "break":
            if begin(step, now) == math.inf:
                return math.inf
            ahead += begin(step, now) - now
            now = begin(step, now) + step.get("service", 0)
            continue
        to = step["location_index"]
        leg = {key: 0 if None in (at, to) else rows[at][to] for key, rows in matrices.items()}
        sums.update(leg)
        work = time_of(step, "service", vehicle) + (to != at) * time_of(step, "setup", vehicle)
        now = begin(step, now + max(0, pace * leg["durations"] - ahead)) + work
        sums.update(work=work, tasks=step["type"] != "end")
        if step["type"] == "delivery" and step["pair"] not in aboard:
            return math.inf
        aboard ^= {step["pair"]} if "pair" in step else set()
        load = [held + step["on"][k] - step["off"][k] if "on" in step else held
                for k, held in enumerate(load)]
        at, ahead = to, 0
    used = {"max_tasks": sums["tasks"], "max_travel_time": pace * sums["durations"],
            "max_distance": sums["distances"]}
    if aboard or now == math.inf or now > last + 1e-6 or any(
            amount > vehicle.get(key, math.inf) + 1e-6 for key, amount in used.items()):
        return math.inf
    travel = sums["costs"] if "costs" in matrices else (
        prices.get("per_hour", 3600) * pace * sums["durations"] / 3600
        + prices.get("per_km", 0) * sums["distances"] / 1000)
    tasks = prices.get("per_task_hour", 0) * sums["work"] / 3600
    return float(prices.get("fixed", 0) + travel + tasks)


def with_breaks(vehicle: Json, order: tuple[Json, ...]) -> Iterator[list[Json]]:
    breaks = sorted(vehicle.get("breaks", []), key=lambda one: one["time_windows"])
    for legs in combinations_with_replacement(range(len(order) + 1), len(breaks)):
        steps = list(order)
        for one, leg in reversed(list(zip(breaks, legs))):
            steps.insert(leg, {**one, "type": "break"})
        yield steps


def optimum(problem: Json) -> tuple[int, int, float]:
    """The highest sum of priorities, then the most tasks, then the least cost."""
    tasks = tasks_of(problem)
    least = {frozenset[int](): 0.0}
    for vehicle in problem["vehicles"]:
        before = dict(least)
        for size in range(1, len(tasks) + 1):
            for chosen in combinations(range(len(tasks)), size):
                cost = min(drive(problem, vehicle, steps)
                           for order in permutations(tasks[i] for i in chosen)
                           for steps in with_breaks(vehicle, order))
                for served, so_far in before.items():
                    if served.isdisjoint(chosen) and so_far + cost < least.get(
                            served.union(chosen), math.inf):
                        least[served.union(chosen)] = so_far + cost
    priority, count, cost = max(
        (sum(tasks[i].get("priority", 0) for i in served), len(served), -cost)
        for served, cost in least.items())
    return priority, count, -cost


def check_steps(vehicle: Json, route: Json, given: list[Json]) -> None:
    """The times and loads that the answer states add up."""
    steps = route["steps"]
    assert (steps[0]["type"], steps[-1]["type"]) == ("start", "end")
    opens, closes = vehicle.get("time_window", ALWAYS[0])
    assert opens <= steps[0]["arrival"] and steps[-1]["arrival"] <= closes
    for last, step, task in zip(steps, steps[1:], [*given, {}]):
        left = last["arrival"] + last["waiting_time"] + last["setup"] + last["service"]
        assert step["arrival"] - left == step["duration"] - last["duration"] >= 0
        start = step["arrival"] + step["waiting_time"]
        assert begin(task, start) == start and step["service"] == time_of(task, "service", vehicle)
        assert step.get("description") == task.get("description")
        if "on" in task and "capacity" in vehicle:
            assert step["load"] == [held + on - off for held, on, off in
                                    zip(last["load"], task["on"], task["off"])]
    for key in ("setup", "service", "waiting_time"):
        assert route[key] == sum(step[key] for step in steps)
    assert (route["duration"], route.get("distance")) == (
        steps[-1]["duration"], steps[-1].get("distance"))


def check(problem: Json, answer: Json) -> tuple[int, int, float]:
    tasks = {(task["type"], task["id"]): task for task in tasks_of(problem)}
    idle, cost, served = {vehicle["id"]: vehicle for vehicle in problem["vehicles"]}, 0.0, []
    for route in answer["routes"]:
        vehicle = idle.pop(route["vehicle"])
        tasks |= {("break", one["id"]): {**one, "type": "break"}
                  for one in vehicle.get("breaks", [])}
        given = [tasks.pop((step["type"], step["id"])) for step in route["steps"][1:-1]]
        check_steps(vehicle, route, given)
        assert abs(drive(problem, vehicle, given) - route["cost"]) <= 0.5 + 1e-6
        cost += drive(problem, vehicle, given)
        served += [task for task in given if task["type"] != "break"]
    assert set(tasks) == {(task["type"], task["id"]) for task in answer["unassigned"]}
    summary, priority = answer["summary"], sum(task.get("priority", 0) for task in served)
    assert (summary["priority"], summary["unassigned"]) == (priority, len(tasks))
    for key in ("cost", "duration", "setup", "service", "waiting_time"):
        assert summary[key] == sum(route[key] for route in answer["routes"])
    return priority, len(served), cost


# ---- Problems ----

def invent(seed: int, jobs: int) -> Json:
    r = random.Random(seed)
    places = [(r.uniform(0, 900), r.uniform(0, 900)) for _ in range(jobs + 1)]
    dawn = r.choice([0, 1_700_000_000])

    def matrix(scale: float) -> list[list[int]]:
        return [[round(scale * (math.dist(a, b) + 0.2 * max(a[0] - b[0], 0))) for b in places]
                for a in places]

    def some(chance: float, **members: Any) -> Json:
        return {key: value for key, value in members.items() if r.random() < chance}

    def windows(first: int) -> list[list[int]]:
        opens = dawn + first + r.randrange(1500)
        return [[opens, opens + 600], [opens + 2000, opens + 2600]][:r.randint(1, 2)]

    def amount(most: int) -> list[int]:
        return [r.randint(most // 2, most), r.randint(most // 2, most)]

    def task(number: int) -> Json:
        return {"id": number, "location_index": r.randrange(len(places)), **some(
            0.4, setup=90, service=r.randrange(300), setup_per_type={"a": 20}, description="é",
            service_per_type={"b": 400}), **some(0.4 * timed, time_windows=windows(0))}

    def order() -> Json:
        return some(0.3, skills=[r.randint(1, 2)], priority=r.choice([1, 2, 3, 100]))

    def vehicle(number: int) -> Json:
        ends = r.choice([["start_index"], ["end_index"]] + [["start_index", "end_index"]] * 3)
        breaks = [{"id": k, "service": 200, "time_windows": windows(1000 * k),
                   **some(0.3, max_load=amount(6), description="tea")} for k in (1, 0)]
        profile = r.choice(["car", "car", "bike"])
        prices = {"per_hour": r.choice([0, 1800]), "per_km": 70} if profile == "car" else {}
        return {"id": number, "capacity": amount(10), "profile": profile,
                "skills": [1, 2][number % 2:],
                **{end: r.randrange(2) for end in ends}, "type": r.choice("ab"),
                "costs": some(0.4, fixed=500, per_task_hour=900, **prices),
                **some(0.25, speed_factor=r.choice([0.7, 1.5]), max_tasks=3, max_distance=14000),
                **some(0.5 * timed, time_window=[dawn, dawn + 5000], max_travel_time=1500,
                       breaks=breaks[:r.randint(1, 2)])}

    timed = seed % 4 > 0
    return {"vehicles": [vehicle(7 + number) for number in range(2 + jobs // 6)],
            "jobs": [task(j) | order() | some(0.6, delivery=amount(5), pickup=amount(4))
                     for j in range(jobs)],
            "shipments": [{"pickup": task(s), "delivery": task(s), "amount": amount(4), **order()}
                          for s in range(1 + jobs // 6)],
            "matrices": {"car": {"durations": matrix(1), "distances": matrix(10)},
                         "bike": {"durations": matrix(2), "distances": matrix(8),
                                  "costs": matrix(3)}}}


def on_a_line() -> Json:
    return {"vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "capacity": [3]}],
            "jobs": [{"id": j, "location_index": j, "delivery": [1]} for j in (1, 2, 3)],
            "matrix": [[100 * abs(a - b) for b in range(4)] for a in range(4)]}


def test_small_problems_with_every_key_get_the_optimum() -> None:
    seen: Counter[str] = Counter()
    for seed in range(24):
        problem = invent(seed, 3)
        answer = ask(problem)
        got, best = check(problem, answer), optimum(problem)
        assert got[:2] == best[:2] and abs(got[2] - best[2]) < 1e-3, (seed, got, best)
        seen.update(step["type"] for route in answer["routes"] for step in route["steps"])
        seen.update(unassigned=len(answer["unassigned"]), setup=answer["summary"]["setup"])
    assert all(seen[kind] > 3 for kind in ("job", "pickup", "break", "unassigned", "setup")), seen


def test_larger_problems_get_valid_answers_which_check_accepts() -> None:
    for seed in range(100, 104):
        problem = invent(seed, 24)
        answer = ask(problem, iterations=300)
        assert check(problem, answer)[1] > 5
        Path("problem.json").write_text(json.dumps(problem))
        run = ails("check", "problem.json", "-", text=json.dumps(answer))
        assert run.returncode == 0, run.stdout + run.stderr


def test_the_sum_of_priorities_counts_and_not_the_highest() -> None:
    problem = on_a_line()
    for job, size, priority in zip(problem["jobs"], (3, 1, 2), (50, 30, 30)):
        job.update(delivery=[size], priority=priority, location=[0.5, 52], description="shop")
    assert ask(problem)["unassigned"] == [
        {"id": 1, "type": "job", "description": "shop", "location": [0.5, 52], "location_index": 1}]


def test_an_answer_may_have_no_route() -> None:
    problem = on_a_line()
    for job in problem["jobs"]:
        job["skills"] = [4]
    answer = ask(problem)
    assert (answer["routes"], len(answer["unassigned"]), answer["summary"]["cost"]) == ([], 3, 0)


def test_tasks_are_served_whatever_they_cost() -> None:
    problem = on_a_line()
    del problem["vehicles"][0]["start_index"]
    assert ask(problem, iterations=50)["summary"]["cost"] == 300
    problem = on_a_line()
    near = problem.pop("matrix")
    problem["matrices"] = {"car": {"durations": near}, "ship": {
        "durations": near, "costs": [[10**5 * leg for leg in row] for row in near]}}
    problem["vehicles"] += [problem["vehicles"][0] | {"id": 2, "profile": "ship", "skills": [1]}]
    problem["jobs"][0]["skills"] = [1]
    assert ask(problem, iterations=50)["unassigned"] == []


def test_steps_are_where_the_search_begins() -> None:
    problem = on_a_line()
    problem["vehicles"].append({**problem["vehicles"][0], "id": 5, "steps": [
        {"type": "start"}, *({"type": "job", "id": j} for j in (2, 1, 3)), {"type": "end"}]})
    route, = ask(problem, "-c", "sisr", iterations=0)["routes"]
    assert (route["vehicle"], route["cost"]) == (5, 800)
    assert ask(problem)["summary"]["cost"] == 600


def test_faults_are_named_in_an_answer_with_the_code_2() -> None:
    steps = [{"type": "job", "id": j} for j in (1, 2)]
    faults: list[tuple[str, Json, str]] = [
        ("jobs", {"service": -1}, "jobs[0].service must be"),
        ("jobs", {"delivery": [1, 1]}, "jobs[0].delivery must be"),
        ("jobs", {"time_windows": [[9, 8]]}, "jobs[0].time_windows must be"),
        ("jobs", {"priority": 101}, "jobs[0].priority must be"),
        ("jobs", {"id": 2}, "job 2 is there twice"),
        ("jobs", {"location_index": 4}, "location_index 4 is beyond"),
        ("vehicles", {"profile": "bike"}, "matrices.bike.durations is missing"),
        ("vehicles", {"max_distance": 5}, "matrices.car.distances is missing"),
        ("vehicles", {"steps": [{"type": "pickup", "id": 1}]}, "pickup 1, which is no task"),
        ("vehicles", {"steps": steps, "max_tasks": 1}, "the routes in the input break a rule"),
    ]
    for key, change, text in faults:
        problem = copy.deepcopy(on_a_line())
        problem[key][0].update(change)
        answer = ask(problem)
        assert answer["code"] == 2 and text in answer["error"], answer
    whole: list[tuple[Json | str, str]] = [
        ('{"jobs":\n[', ":2: broken JSON"), ("[]", "must be an object"),
        ("{}", "vehicles is missing"),
        (on_a_line() | {"options": {"g": True}}, "options.g must be false"),
        ({"vehicles": [{"id": 1, "start": [0, 52]}], "jobs": [{"id": 1, "location": [0, 53]}]},
         "calls no routing server. Ask one")]
    for problem_or_text, text in whole:
        assert text in ask(problem_or_text)["error"]


def test_an_unknown_key_gets_a_note() -> None:
    problem = on_a_line()
    problem["jobs"][1]["time_window"] = [0, 1]
    run = ails("inspect", "-", text=json.dumps(problem))
    assert run.returncode == 0 and "jobs[1].time_window is no key" in run.stdout, run.stdout
