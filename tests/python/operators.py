import traceback

import ails
from support import EXAMPLES, SEEDS, demo, raises


def solve(**keys):
    return ails.solve(demo, "ails", max_iterations=200, **keys)


@ails.removal
def nearest(run, degree):
    return run.neighbors(run.random_customer())[:degree]


def test_ports_give_the_plans_of_the_plugins():
    @ails.removal
    def rings(run, degree):
        chosen = [run.random_customer()]
        for center in chosen:
            chosen += [c for c in run.neighbors(center) if c not in chosen][:degree - len(chosen)]
        return chosen

    ten = ails.degree(lambda run, removal: 10)
    better = ails.acceptance(lambda run, candidate, reference: candidate < reference)
    ported = solve(removal=rings, degree=ten, acceptance=better)
    native = solve(removal="concentric", degree="fixed", acceptance="improving",
                   settings={"degree.fixed.omega": 10})
    assert ported.routes == native.routes
    assert ported.statistics["removal.rings"].successes > 0
    assert all(ported.statistics[f"{kind}.lambda"].calls > 99 for kind in ("degree", "acceptance"))


def test_an_insertion_gives_the_plans_of_its_port():
    @ails.insertion
    def near(run, customers):
        for i in range(1, len(customers)):
            for k in range(i + 1, min(len(customers), i + 32)):
                if (run.distance(customers[i - 1], customers[k])
                        < run.distance(customers[i - 1], customers[i])):
                    customers[i], customers[k] = customers[k], customers[i]
        return customers

    for instance in (demo, ails.read(f"{SEEDS}/trips.vrp"), ails.read(f"{SEEDS}/li-lim.txt")):
        ported, native = (ails.solve(instance, "sisr", insertion=insertion, max_iterations=100,
                                     checked=True, plugins=EXAMPLES)
                          for insertion in (near, "near-insertion"))
        assert ported.feasible and ported.routes == native.routes
        assert ported.statistics["insertion.near"].calls > 50


def test_a_wrong_order_is_an_error():
    for order, fault in ((lambda waiting: waiting[1:], "missing"),
                         (lambda waiting: waiting * 2, "named twice"),
                         (lambda waiting: [*waiting, 2**32], "not among those that wait")):
        with raises(ails.Error, f"insertion 'lambda': customer .* is {fault}"):
            solve(insertion=ails.insertion(lambda run, customers: order(customers)))
    with raises(TypeError, "returned None, not the customers"):
        solve(insertion=ails.insertion(lambda run, customers: customers.sort()))


def test_the_run_shows_the_solution_and_the_observer_the_outcomes():
    outcomes = []

    @ails.removal
    def whole_route(run, degree):
        routes = run.routes
        assert sorted(c for route in routes for c in route) == sorted(run.customers)
        assert abs(sum(route.cost for route in routes) - run.cost) < 1e-6
        assert run.cost >= run.best_cost - 1e-6 and 0 < run.random_unit() < 1
        assert run.distance(0, 1) == demo.distance(0, 1) and run.x == demo.x
        run.state["calls"] = run.state.get("calls", 0) + 1
        return run.route_of(run.random_customer())

    whole_route.observer(lambda run, outcome: outcomes.append((outcome, run.state["calls"])))
    used = solve(removal=whole_route, settings={"stage.fleet-change.alpha": 0})
    used = used.statistics["removal.whole-route"]
    assert len(outcomes) == 200 and outcomes[-1][1] == used.calls
    assert [outcome for outcome, _ in outcomes].count("new-best") == used.new_bests > 0


def test_frozen_routes_reloads_and_threads():
    narrow = {"search.stages": "subproblems", "stage.subproblems.customers": 20,
              "stage.subproblems.length": 2}
    for instance, settings in ((demo, narrow), (ails.read(f"{SEEDS}/trips.vrp"), {})):
        result = ails.solve(instance, "default", settings, removal=nearest, max_iterations=300,
                            threads=2, checked=True)
        assert result.feasible and result.statistics["removal.nearest"].calls > 100


def test_an_exception_ends_the_solve_with_its_traceback():
    def faulty(run, *rest):
        raise LookupError("mine")

    for kind in ("removal", "insertion", "degree", "acceptance"):
        try:
            ails.solve(demo, "ails", max_iterations=10**12, threads=2,
                       **{kind: getattr(ails, kind)(faulty)})
            assert False, kind
        except LookupError as error:
            assert traceback.extract_tb(error.__traceback__)[-1].name == "faulty"


def test_a_wrong_customer_is_an_error():
    n = demo.customer_count
    for chosen, fault in (([n], "range"), ([-1], "range"), ([2**32], "range"), ([3, 3], "twice"),
                          ([*range(n)] * 99, "twice")):
        with raises(ails.Error, f"removal 'lambda': customer .* {fault}"):
            solve(removal=ails.removal(lambda run, degree: chosen))
    for chosen in (None, [1.5], "ab"):
        with raises(TypeError, ""):
            solve(removal=ails.removal(lambda run, degree: chosen))
    for ask in (ails.Run.neighbors, ails.Run.route_of):
        with raises(IndexError, f"customer {n}"):
            solve(removal=ails.removal(lambda run, degree: ask(run, n)))


def test_misuse_is_explained():
    with raises(TypeError, "needs @ails.removal"):
        solve(removal=lambda run, degree: [])
    with raises(ails.Error, "is of kind removal"):
        solve(acceptance=nearest)
    with raises(ValueError, "two operators are named"):
        solve(removal=[nearest, ails.removal(nearest.function)])
    with raises(TypeError, "returned None"):
        solve(acceptance=ails.acceptance(lambda *arguments: None))
