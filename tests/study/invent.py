"""Writes a study of invented runs from docs/study-folder.md alone, as input for the report.

usage: invent.py FOLDER INSTANCES SEEDS NAME:GAP...

A setup's gap on instance i (from 0) is GAP * (1 + i / INSTANCES) percent on odd seeds, and half as
much again on even seeds.
"""

import json
import pathlib
import sys

folder = pathlib.Path(sys.argv[1])
instance_count, seed_count = int(sys.argv[2]), int(sys.argv[3])
gaps = dict(argument.rsplit(":", 1) for argument in sys.argv[4:])

setups = [
    {"name": name, "folder": f"s{index}", "base": name, "swept": {}, "code": {},
     "settings": {"": {"search.neighbors": str(20 + index), "search.degree": "fixed"}}}
    for index, name in enumerate(gaps)
]
instances = [
    {"name": f"i{index}", "folder": f"i{index}", "variant": "", "fingerprint": str(index),
     "customers": 50, "best_known": 1000}
    for index in range(instance_count)
]
seeds = list(range(1, seed_count + 1))
folder.mkdir()
(folder / "study.json").write_text(json.dumps(
    {"format": 1, "version": "1.0.0", "budget": {"time-limit": 5.0, "threads": 1.0},
     "seeds": seeds, "setups": setups, "instances": instances}))

for setup in setups:
    for index, instance in enumerate(instances):
        place = folder / "runs" / setup["folder"] / instance["folder"]
        place.mkdir(parents=True)
        for seed in seeds:
            gap = float(gaps[setup["name"]]) * (1 + index / instance_count) * (1.5 - seed % 2 / 2)
            cost = 1000 + 10 * gap
            (place / f"{seed}.json").write_text(json.dumps({
                "status": "feasible", "cost": cost, "seconds": 5, "iterations": 1000,
                "progress": [[5 / 1.2**step, cost + step**2 / 9] for step in range(30, -1, -1)],
                "operators": {f"stage.step-{step}": [1000, 0.25, 10, 1] for step in range(15)},
            }))
