"""Writes instances for PyVRP, and reads them by the rules of the package vrplib."""

import math
import os
import warnings
from pathlib import Path

import ails

SOURCE = Path(os.environ["SOURCE_DIR"])
Rows = list[list[float]]
warnings.simplefilter("ignore", ails.Notice)


def parse(path: str) -> tuple[dict[str, str], dict[str, Rows]]:
    """Keywords come first. Rows are all numbers, and all but two sections number theirs."""
    keywords: dict[str, str] = {}
    sections: dict[str, Rows] = {}
    name = ""
    for line in Path(path).read_text(encoding="utf-8").splitlines():
        if "EOF" in line:
            assert line == "EOF", line
        elif "_SECTION" in line:
            name = line.removesuffix("_SECTION").lower()
            sections[name] = []
        elif not name:
            key, value = line.split(":", 1)
            keywords[key.strip().lower()] = value.strip()
        else:
            row = [float(word) for word in line.split()]
            if name not in ("edge_weight", "depot"):
                assert row.pop(0) == len(sections[name]) + 1, line
            sections[name].append(row)
    assert keywords["edge_weight_type"] in ("EUC_2D", "CEIL_2D", "FLOOR_2D", "EXPLICIT")
    depots = [row[0] for row in sections["depot"][:-1]]
    assert depots == list(range(1, len(depots) + 1))
    assert all(row[0].is_integer() for row in sections["vehicles_unit_distance_cost"])
    for name in ("demand", "backhaul", "capacity", "time_window", "service_time", "release_time",
                 "prize", "vehicles_max_reloads", "vehicles_max_distance", "vehicles_max_duration"):
        assert all(math.isfinite(value) for row in sections.get(name, []) for value in row), name
    return keywords, sections


def export(stops: str, fleet: str) -> tuple[dict[str, str], dict[str, Rows]]:
    Path("stops.csv").write_text(stops.replace("|", "\n"))
    Path("fleet.csv").write_text(fleet.replace("|", "\n"))
    ails.read("stops.csv", fleet="fleet.csv").write("out.vrp", "pyvrp")
    return parse("out.vrp")


def reads_back(instance: ails.Instance) -> None:
    """A plan for the instance has the same cost and no fault in the file."""
    instance.write("out.vrp", "pyvrp")
    keywords, _ = parse("out.vrp")
    plan = ails.solve(instance, max_iterations=200)
    copy = ails.read("out.vrp")
    assert len(copy.type_names) == len(instance.type_names), keywords
    again = ails.check(copy, plan)
    assert plan.feasible and again.feasible, again.faults
    assert math.isclose(again.cost, plan.cost, rel_tol=1e-9), (again.cost, plan.cost)


def test_the_day_example() -> None:
    day = SOURCE / "docs/examples/day"
    reads_back(ails.read(day / "stops.csv", fleet=day / "fleet.csv"))
    keywords, sections = parse("out.vrp")
    assert keywords["cost_scale"] == "100"
    assert sections["vehicles_unit_distance_cost"] == [[30], [30], [38], [62]]
    assert sections["vehicles_fixed_cost"] == [[3500], [3500], [9500], [14000]]
    assert "vehicles_speed" in keywords["comment"] and "prize" not in keywords["comment"]


def test_a_sample_of_each_format() -> None:
    for name in sorted(os.listdir(SOURCE / "tests/fuzz/seeds/instance")):
        reads_back(ails.read(SOURCE / "tests/fuzz/seeds/instance" / name))


def test_depots_come_first_and_blanks_are_numbers() -> None:
    _, sections = export("id,kind,x,y,demand,pickup,opens,closes|a,,1,0,3,,,50|Y,depot,0,0,,,,|"
                         "b,,2,0,4,2,7,", "name,count,capacity|Van,1,10")
    assert sections["node_coord"] == [[0, 0], [1, 0], [2, 0]]
    assert sections["demand"] == [[0], [3], [4]] and sections["backhaul"] == [[0], [0], [2]]
    assert sections["time_window"] == [[0, 1e12], [0, 50], [7, 1e12]]


def test_measures_stand_side_by_side() -> None:
    _, sections = export("id,x,y,demand,volume,pickup volume|Y,0,0,0,,|a,1,0,3,2,|b,2,0,4,,1",
                         "count,capacity,volume|1,10,5|1,20,")
    assert sections["demand"] == [[0, 0], [3, 2], [4, 0]]
    assert sections["backhaul"] == [[0, 0], [0, 0], [0, 1]]
    assert sections["capacity"] == [[10, 5], [20, 1e12]]
    reads_back(ails.read("stops.csv", fleet="fleet.csv"))


def test_costs_are_scaled_together() -> None:
    stops = "id,x,y,demand,prize|Y,0,0,0,|a,1,0,3,0.07"
    keywords, sections = export(stops, "count,capacity,fixed cost,rate|1,9,1.1,1.5|1,5,2,0.07")
    assert sections["vehicles_unit_distance_cost"] == [[150], [7]]
    assert sections["vehicles_fixed_cost"] == [[110], [200]] and sections["prize"] == [[0], [7]]
    _, sections = export(stops, "count,capacity,rate|1,9,0.3333333333333")
    assert sections["vehicles_unit_distance_cost"] == [[333333]]
    keywords, _ = export(stops, "count,capacity,rate|1,9,2")
    assert "cost_scale" not in keywords


def test_a_name_does_not_end_the_file() -> None:
    _, sections = export("id,x,y,demand,skills|Y,0,0,0,|a,1,0,3,geofence",
                         "count,capacity,skills|1,9,geofence")
    assert "depot" in sections
