"""A copy from a pickle is the same to every writer and to the search, without its files."""

import gc
import glob
import json
import math
import pickle
import re
import sys
import warnings

import ails
from support import SEEDS, SOURCE, command, demo


def copied(value):
    return pickle.loads(pickle.dumps(value))


def samples():
    instances = [ails.read(path) for path in sorted(glob.glob(f"{SEEDS}/*"))]
    instances += [ails.read(stops, fleet=stops.replace("stops.csv", "fleet.csv"))
                  for stops in sorted(glob.glob(f"{SOURCE}/docs/examples/*/stops.csv"))]
    roads = [[0, 1.25, math.inf, 3], [9, 0, 2, 1], [4, 9, 0, 7], [2, 2, 5, 0]]
    shorter = [[distance / 2 for distance in row] for row in roads]
    fleet = [ails.Vehicle(1, count=1, end_depot=3), ails.Vehicle(1, depot=3, open=True)]
    return instances + [
        ails.build([1, 0, 1, 0], fleet, distances=roads, depots=[1, 3],
                   data={"vehicles_profile": [1, None], "profile_distance_1": shorter}),
        ails.from_rows([{"id": "D", "lat": 52.5, "lon": 13.4, "weight (t)": None},
                        {"id": "Café", "lat": 52.6, "lon": 13.3, "weight (t)": 1.5}],
                       [{"name": "van", "capacity (kg)": 2000, "count": 1}],
                       matrix=[[0, 14], [15, 0]]),
        ails.read(f"{SEEDS}/solomon.txt", round="dimacs")]


def texts(result):
    def text(name):
        try:
            return result.text(name)
        except ails.Error as error:
            return str(error)
    return [text(name) for name in
            ("solution", "json", "route-sheet", "svg", "html", "geojson", "trace", "vrplib")]


def test_instances_give_the_same_plans_and_results_the_same_texts():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ails.Notice)
        pairs = [[ails.solve(each, max_iterations=20) for each in (instance, copied(instance))]
                 for instance in samples()]
    for result, again in pairs:
        assert (again.routes, again.cost) == (result.routes, result.cost), result.instance
        copy = copied(copied(result))
        gc.collect()
        assert texts(copy) == texts(result), result.instance
        assert (copy.statistics, copy.left_out) == (result.statistics, result.left_out)
    assert sum(result.feasible for result, _ in pairs) > 12


def test_objectives():
    result = ails.solve(demo, objective=["vehicles", "longest-route"], max_iterations=20)
    longest = max(route.distance for route in result.routes)
    assert result.objectives == {"vehicles": len(result.routes), "longest-route": longest}
    assert result.cost == longest < result.total_cost
    assert result.trace[-1].best_objectives == result.objectives
    assert texts(copied(result)) == texts(result)
    fair = ails.check(demo, result, terms={"longest-route": 2})
    assert math.isclose(fair.cost, result.total_cost + 2 * longest)


def test_terms_join_those_of_the_preset():
    site = ails.from_rows([{"x": 0, "y": 0, "demand": 0, "opening cost": 7},
                           {"x": 3, "y": 4, "demand": 1, "opening cost": None}],
                          [{"capacity": 1, "count": 1}])
    result = ails.solve(site, terms="longest-route", max_iterations=1)
    assert result.objectives == {"depots": 7, "longest-route": 10}


def test_a_day_is_planned_again_from_a_copy():
    folder = f"{SOURCE}/docs/examples/day"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ails.Notice)
        day = ails.read(f"{folder}/stops.csv", fleet=f"{folder}/fleet.csv")
        morning = ails.solve(day, max_iterations=20)
        noon, again = (ails.solve(plan.instance, initial=plan, now="10:00", max_iterations=20)
                       for plan in (morning, copied(morning)))
    assert noon.feasible and noon.now == 600 and again.routes == noon.routes
    assert texts(copied(noon)) == texts(noon)


def test_a_broken_plan_keeps_its_faults():
    broken = ails.check(demo, [ails.Route((0, 0))])
    assert copied(broken).faults == broken.faults != []
    assert json.loads(copied(broken).text("json")) == json.loads(broken.text("json"))


def test_a_pool_of_new_processes_takes_instances_and_operators_and_gives_results():
    with open("pool.py", "w") as file:
        file.write("""if True:
        import concurrent.futures, functools, multiprocessing, ails

        @ails.removal
        def nearest(run, degree):
            return run.neighbors(run.random_customer())[:degree]

        if __name__ == "__main__":
            instance = ails.generate(30)
            solve = functools.partial(ails.solve, removal=nearest, max_iterations=30)
            context = multiprocessing.get_context("spawn")
            with concurrent.futures.ProcessPoolExecutor(1, context) as pool:
                result = pool.submit(solve, instance, "ails").result()
            assert result.text() == solve(instance, "ails").text()
            print(result.statistics["removal.nearest"].calls)
        """)
    assert re.fullmatch(r"[1-9]\d+\n", command(sys.executable, "pool.py", sanitized=True))
