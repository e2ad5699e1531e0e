"""Reading and building. The places are on a line, 5 apart."""

import glob
import json
import math
import pathlib
import unittest

import ails
from support import SEEDS, SOURCE, raises, warns

LINE = [(0, 0), (3, 4), (6, 8)]
VAN = [ails.Vehicle(10)]


def cost(instance):
    return ails.solve(instance, max_iterations=100).cost


def test_every_format_is_read():
    samples = glob.glob(f"{SEEDS}/*")
    assert len(samples) > 10
    assert all(ails.read(pathlib.Path(sample)).customer_count > 0 for sample in samples)
    with raises(ails.Error, "solomon.txt"):
        ails.read(f"{SEEDS}/solomon.txt", format="vroom")
    day = f"{SOURCE}/docs/examples/day"
    instance = ails.read(f"{day}/stops.csv", fleet=f"{day}/fleet.csv")
    assert [instance.labels[depot] for depot in instance.depots] == ["YARD", "HUB"]
    assert instance.data("time_window")[0] == [450, 600] and instance.type_names[0] == "Cargo bike"


def test_a_bad_file_is_named_with_its_line():
    with raises(ails.Error, r"negative-demand.vrp:\d+: "):
        ails.read(f"{SOURCE}/tests/io/cases/negative-demand.vrp")


def test_inspecting():
    day = f"{SOURCE}/docs/examples/day"
    report = ails.inspect(f"{day}/stops.csv", fleet=f"{day}/fleet.csv", columns={"prize": "ignore"})
    roles = {column["heading"]: column["role"] for column in report["columns"]}
    assert roles["goods ready"] == "release_time" and roles["prize"] is None
    assert "shipments" in [rule["name"] for rule in report["rules"]] and report["error"] is None
    assert "(--fleet)" in ails.inspect(f"{day}/stops.csv")["error"]


def test_lists():
    instance = ails.build([6, 0, 6], VAN, positions=LINE, depots=[1], labels="aDb")
    assert instance.labels == ("a", "b", "D") and instance.places == (0, 2, 1)
    assert instance.distance(0, 1) == 10 and cost(instance) == 20
    one_way = [[0, 1, math.inf], [9, 0, 2], [4, 9, 0]]
    assert cost(ails.build([0, 1, 1], VAN, distances=one_way)) == 7
    elsewhere = [ails.Vehicle(10, depot=0, end_depot=2)]
    assert cost(ails.build([0, 1, 0], elsewhere, positions=LINE, depots=[0, 2])) == 10


def test_named_data_of_every_shape():
    def with_data(**data):
        fleet = [ails.Vehicle(10, 100), ails.Vehicle(10, 200)]
        return cost(ails.build([0, 6, 6], fleet, positions=LINE, data=data))
    assert with_data() == 230
    assert with_data(vehicles_max_distance=15) == math.inf
    assert with_data(prize=[None, None, 7]) == 117
    assert with_data(vehicles_max_distance=[15, None]) == 330
    assert with_data(vehicles_reload_depot=[[1, 0, 0], [0, 0, 0]]) == 130
    slow = [[0, 50, 50], [50, 0, 50], [50, 50, 0]]
    assert with_data(duration=slow, vehicles_time_window=[(0, 99), (0, 100)]) == 430


def test_lists_of_windows_breaks_and_speeds():
    def back_at(**data):
        """There are four places, as many as the ends of two windows."""
        instance = ails.build([0, 1, 1, 1], VAN, positions=[*LINE, (9, 12)], data=data)
        route, = json.loads(ails.check(instance, [[0, 1, 2]]).text("json"))["routes"]
        return route["end"]["arrival"]
    fixed = {"vehicles_time_window": [(0, 999)], "time_window": [None, (0, 5), None, None]}
    assert back_at(**fixed) == 30
    assert back_at(**fixed, opening_hours=[None, [], [(0, 8), (20, 30)], (0, 99)]) == 40
    assert back_at(**fixed, vehicles_break_length=7, vehicles_break_window=[(6, 6)]) == 37
    assert back_at(**fixed, traffic_period=[0, 5, 6, 7], traffic_speed=[1, .5, .5, .5]) == 55
    with raises(ValueError, "time_window must have 4 rows of 2"):
        back_at(time_window=[None, (0, 5), 9, None])


def test_arrays():
    try:
        import numpy
    except ImportError:
        raise unittest.SkipTest("NumPy is not installed")
    roads = numpy.array([[0, 9, 4], [1, 0, 9], [9, 2, 0]], dtype=numpy.float32).T
    instance = ails.build(numpy.array([0, 1, 1]), VAN, distances=roads, depots=numpy.array([0]),
                          data={"service_time": numpy.float64(1)})
    assert instance.distance(2, 0) == 1 and cost(instance) == 7
    assert ails.check(instance, [numpy.array([0, 1])]).cost == 7


def test_lists_that_do_not_fit():
    for wrong in ({"positions": LINE[:2]}, {"distances": [[0, 1, 2], [1, 0], [1, 2, 0]]},
                  {"positions": LINE, "data": {"prize": [1]}}, {"labels": "ab"}, {"depots": [1]}):
        with raises(ValueError, "rows|places|demand"):
            ails.build([0, 1, 1], VAN, **wrong)
    with raises(ails.Error, "negative"):
        ails.build([0, -1, 1], VAN, positions=LINE)
    with raises(IndexError, "node 3"):
        ails.build([0, 1, 1], VAN, positions=LINE).distance(0, 3)


def test_rows():
    stops = [{"id": "D", "x": 0, "y": 0, "demand": None},
             {"id": "Café, 2", "x": 3.0, "y": 4.0, "demand": 1, "skills": ["cold", "lift"]}]
    fleet = [{"name": "A", "capacity": 9, "count": 1, "skills": "cold", "open": False},
             {"name": "B", "capacity": 9, "count": 1, "skills": {"cold", "lift"}, "open": True}]
    instance = ails.from_rows(stops, fleet)
    assert instance.labels[0] == "Café, 2" and cost(instance) == 5
    assert cost(ails.from_rows(stops, fleet, matrix=[[0, 1.125], [8, 0]])) == 1.125
    for windows in ([("08:00", "09:00"), ("14:00", "15:00")], [[480, 540], [840, 900]]):
        day = ails.from_rows([stops[0], {**stops[1], "time windows": windows}],
                             [{**fleet[0], "speed": 1}])
        assert list(day.data("opening_hours")[0]) == [480, 540, 840, 900]
    with warns(ails.Notice, '^stops:1: .*"mood" is not used'):
        ails.from_rows([{**stop, "mood": "fine"} for stop in stops], fleet)
    with raises(ails.Error, '^stops:3: column "demand"'):
        ails.from_rows([stops[0], {**stops[1], "demand": "lots"}], fleet)
