import glob
import json
import os
import pathlib
import runpy
import signal
import threading
import xml.etree.ElementTree as xml

import ails
from support import DEMO, SOURCE, command, demo, raises, warns

FOREVER = {"max_iterations": 10**12}


def test_the_page_of_the_manual():
    page = runpy.run_path("page.py")
    assert page["result"].statistics["removal.heavy"].calls > 0
    assert f"\neta = {page['best']:g}\n" in command("ails", "config", "-c", "tuned.ini")


def test_the_programs_of_releases():
    programs = glob.glob(f"{SOURCE}/tests/compatibility/v*/program.py")
    assert programs and all(runpy.run_path(program)["result"].feasible for program in programs)


def test_the_same_plan_as_the_command():
    with open("mine.ini", "w") as file:
        file.write("extends = ails\n[search]\nremoval = strings\n")
    for config in ("default", "ails", "mine.ini"):
        result = ails.solve(demo, config, {"search.neighbors": 12}, variant="fsmf", seed=5,
                            max_iterations=300)
        assert result.iterations == 300 and result.stop_reason == "iteration-limit"
        assert result.text() == command(
            "ails", "solve", DEMO, "-q", "-c", config, "--set", "search.neighbors=12",
            "--variant", "fsmf", "--seed", "5", "--max-iterations", "300")


def test_editing_lists():
    edits = {"search.removal+=": {"worst": 2}, "search.removal -= ": ["random", "sequence"]}
    assert "\nremoval = concentric, worst*2\n" in ails.configuration("ails", edits)
    with raises(ails.Error, '"worst" is not in search.removal'):
        ails.solve(demo, "ails", {"search.removal-=": "worst"})


def test_checking_and_continuing():
    first = ails.solve(demo, max_iterations=2000)
    assert abs(sum(route.cost for route in first.routes) - first.cost) < 1e-6
    first.write("first.json")
    assert abs(json.loads(pathlib.Path("first.json").read_text())["cost"] - first.cost) < 1e-6
    for plan in (first, first.routes, "first.json"):
        assert ails.check(demo, plan).routes == first.routes
        assert ails.solve(demo, "ails", initial=plan, max_iterations=1).cost <= first.cost
    short = ails.check(demo, first.routes[1:])
    assert short.status == "violated" and short.faults
    twice = [*first.routes, first.routes[0]]
    assert not ails.check(demo, twice).feasible
    assert ails.solve(demo, initial=twice, max_iterations=50).feasible
    for route in (ails.Route((10**6,)), ails.Route((2**32,)), ails.Route((0,), type=-1)):
        with raises(IndexError, "is not from 0 to"):
            ails.check(demo, [route])


def test_continuing_after_a_cancellation():
    stops = [{"id": id, "x": 10 * x, "y": 0, "demand": min(x, 1)} for x, id in enumerate("Yabc")]
    fleet = [{"count": 1, "capacity": 9}]
    ails.solve(ails.from_rows(stops, fleet), max_iterations=9).write("morning.json")
    later = ails.from_rows(stops[:-1], fleet)
    with warns(ails.Notice, 'stop "c" is no customer'):
        assert ails.solve(later, initial="morning.json", max_iterations=9).cost == 40
    with raises(ails.Error, 'stop "c" is no customer'):
        ails.check(later, "morning.json")


def test_no_plan_and_dropping():
    instance = ails.build([0, 1, 50], [ails.Vehicle(9)], positions=[(0, 0), (3, 4), (6, 8)])
    none = ails.solve(instance, max_iterations=9)
    assert none.status == "impossible" and none.faults and none._repr_svg_() is None
    for format in ("solution", "svg", "html", "route-sheet"):
        with raises(ails.Error, "no plan"):
            none.text(format)
    some = ails.solve(instance, max_iterations=9, drop=True)
    assert some.cost == 10 and "50" in some.left_out[1]
    assert xml.fromstring(some._repr_svg_()).tag.endswith("svg")


def test_bad_settings_are_named():
    with raises(ails.Error, 'did you mean "concentric"'):
        ails.solve(demo, removal="concentrik")
    with raises(ails.Error, '"time_limt"; did you mean "time_limit"'):
        ails.solve(demo, time_limt=1)
    with raises(TypeError, "ails.read makes one"):
        ails.solve(DEMO)
    with warns(ails.Notice, "got no call"):
        ails.solve(demo, "default", {"stage.breed.length": 3}, max_iterations=1)


def test_progress_comes_on_the_calling_thread_and_may_stop():
    seen = []

    def follow(now):
        if seen or now.best:
            seen.append((threading.get_ident(), now))
        return len(seen) == 2
    result = ails.solve(demo, "ails", progress=follow, **FOREVER)
    assert result.stop_reason == "cancelled" and seen[0][0] == threading.get_ident()
    assert abs(ails.check(demo, seen[0][1].best).cost - seen[0][1].best_cost) < 1e-6
    assert result.trace[-1].best_cost <= seen[1][1].best_cost
    with raises(ZeroDivisionError, ""):
        ails.solve(demo, progress=lambda now: 1 / 0, **FOREVER)


def test_other_threads_run_and_ctrl_c_returns_the_best_plan():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    begun = threading.Event()
    other = threading.Thread(target=lambda: begun.wait() and os.kill(os.getpid(), signal.SIGINT))
    other.start()
    result = ails.solve(demo, progress=lambda now: now.best and begun.set(), **FOREVER)
    other.join()
    assert result.feasible and result.stop_reason == "cancelled"
