"""ails.compare runs the command's study, with operators that only this process has."""

import contextlib
import csv
import gc
import io
import json
import os
import pathlib
import pickle
import signal

import ails
from support import DEMO, EXAMPLES, SOURCE, command, demo, raises

SMALL = f"{SOURCE}/docs/examples/study/region-40.vrp"
BUDGET = {"seeds": 2, "max_iterations": 20, "jobs": 1}


def nearest(extra):
    @ails.removal
    def near(run, degree):
        return run.neighbors(run.random_customer())[:degree + extra]
    return "ails", {"search.removal": [near]}


@ails.removal
def concentric(run, degree):
    chosen = [run.random_customer()]
    for center in chosen:
        chosen += [c for c in run.neighbors(center) if c not in chosen][:degree - len(chosen)]
    return chosen


def plans(study, setup):
    files = sorted((study.folder / "runs" / setup).glob("*/*.sol"))
    assert files
    return [file.read_text() for file in files]


def said(*arguments, **keys):
    """A study, and what it printed."""
    with contextlib.redirect_stderr(io.StringIO()) as messages:
        return ails.compare(*arguments, **keys), messages.getvalue()


def test_an_operator_and_its_namesake_in_C_give_the_same_plans():
    study = ails.compare({"python": ("ails", {"search.removal": concentric}),
                          "c": ("ails", {"search.removal": "concentric"}), "other": nearest(0)},
                         [DEMO, SMALL], folder="ports", **BUDGET)
    assert plans(study, "python") == plans(study, "c") != plans(study, "other")
    code = [setup["code"]["removal.concentric"]
            for setup in json.loads((study.folder / "study.json").read_text())["setups"][:2]]
    assert code[0] != code[1]


def test_the_command_reads_and_extends_the_study():
    study = ails.compare({"ails": "ails", "k=0.5/near": nearest(0)}, SMALL, folder="own", **BUDGET)
    assert study.json == json.loads(command("ails", "report", "own", "--json"))
    assert study.runs == ails.report("own").runs == pickle.loads(pickle.dumps(study)).runs
    with open("own/runs.csv") as file:
        rows = [(row["setup"], int(row["seed"])) for row in csv.DictReader(file)]
    assert rows == [(row["setup"], row["seed"]) for row in study.runs] and len(rows) == 4
    alone = ails.solve(ails.read(SMALL), *nearest(0), max_iterations=20, seed=2)
    assert abs(study.runs[3]["cost"] - alone.cost) < 1e-6
    assert "&lt;svg" in study._repr_html_() and study.verdict in str(study)
    command("ails", "compare", "-c", "ails", SMALL, "--seeds=3", "--max-iterations=20", "-o", "own")
    assert len(ails.report("own").runs) == 5


def test_it_resumes_and_notices_a_changed_operator():
    ails.compare({"near": nearest(0)}, SMALL, folder="resumed", **BUDGET)
    study, messages = said({"near": nearest(0), "more": nearest(5)}, SMALL, folder="resumed",
                           **BUDGET)
    assert "2 runs to make" in messages and plans(study, "near") != plans(study, "more")
    with raises(ails.Error, "setup near has changed .*: the code of removal.near is not the same"):
        ails.compare({"near": nearest(1)}, SMALL, folder="resumed", **BUDGET)


def test_a_faulty_operator_fails_its_runs_alone():
    def faulty(run, degree):
        print("100% mine")
        raise LookupError("100%s")

    def with_removal(function):
        return "ails", {"search.removal": ails.removal(function)}

    study, messages = said({"ails": "ails", "raises": with_removal(faulty),
                            "exits": with_removal(lambda run, degree: os._exit(7))},
                           SMALL, **BUDGET)
    last = {row["setup"]: row for row in study.runs}
    assert last["ails"]["status"] == "feasible" and "100% mine" in messages
    assert f"LookupError: 100%s ({__file__}:" in last["raises"]["message"]
    assert "exit status 7" in last["exits"]["message"]


def test_an_interruption_keeps_the_finished_runs():
    this = os.getpid()

    @ails.removal
    def interrupting(run, degree):
        os.kill(this, signal.SIGINT)
        signal.pause()

    signal.signal(signal.SIGINT, signal.default_int_handler)
    with raises(KeyboardInterrupt, ""):
        ails.compare({"ails": "ails", "stuck": ("ails", {"search.removal": interrupting})}, SMALL,
                     folder="interrupted", **BUDGET)
    assert [row["setup"] for row in ails.report("interrupted").runs] == ["ails"]
    with raises(ChildProcessError, ""):
        os.wait()


def test_keywords_are_options():
    study = ails.compare(["sisr"], SMALL, sweep={"search.removal": [concentric, "random"]},
                         settings={"search.insertion": "near-insertion"}, plugins=EXAMPLES,
                         first_seed=7, threads=2, retry_failed=True, ablate=False, **BUDGET)
    assert {(row["setup"], row["seed"], row["status"]) for row in study.runs} == {
        (f"sisr removal={name}", seed, "feasible")
        for name in ("concentric", "random") for seed in (7, 8)}
    fair = ails.compare(["ails"], SMALL, terms={"longest-route": 2}, **BUDGET)
    alone = ails.solve(ails.read(SMALL), "ails", terms={"longest-route": 2}, max_iterations=20)
    assert abs(fair.runs[0]["cost"] - alone.cost) < 1e-6 and alone.objectives
    part = ails.compare(["ails"], SMALL, folder="shards", shard="1/2", **BUDGET)
    assert len(part.runs) == 1


def test_a_race_drops_an_operator_that_keeps_failing():
    broken = "ails", {"search.removal": ails.removal(lambda run, degree: [-1])}
    instances = [ails.generate(9, seed=seed) for seed in range(8)]
    study = ails.compare({"ails": "ails", "near": nearest(0), "broken": broken}, instances,
                         race=True, **BUDGET)
    runs = {setup["name"]: setup["runs"] for setup in study.setups}
    assert runs["broken"] < runs["ails"] == 16


def test_instances_may_be_lists_or_in_memory():
    pathlib.Path("list.csv").write_text(f"instance,best_known\n{SMALL},1000\n")
    study = ails.compare(["ails"], ["list.csv", demo], **BUDGET)
    rows = {row["customers"]: row for row in study.runs}
    assert abs(rows[40]["gap"] - (rows[40]["cost"] / 10 - 100)) < 1e-6
    alone = ails.solve(demo, "ails", max_iterations=20, seed=2)
    assert abs(rows[demo.customer_count]["cost"] - alone.cost) < 1e-6
    folder = study.folder
    assert folder.exists()
    del study
    gc.collect()
    assert not folder.exists()


def test_misuse_is_explained():
    with raises(ails.Error, "did you mean --seeds"):
        ails.compare(["ails"], SMALL, seed=1)
    with raises(ails.Error, "gone.vrp: No such file"):
        ails.compare(["ails"], "gone.vrp")
    with raises(ails.Error, "--slurm"):
        ails.compare({"near": nearest(0)}, SMALL, folder="cluster", slurm=True, **BUDGET)
    by_type = ails.build([0, 1], [ails.Vehicle(1)], positions=[(0, 0), (1, 1)],
                         data={"vehicles_own_rule": [(1, 2)]})
    with raises(ails.Error, "by its own files: .*vehicles_own_rule"):
        ails.compare(["ails"], by_type)
    with raises(TypeError, "needs a name"):
        ails.compare([nearest(0)], SMALL)
    with raises(TypeError, "a pair of one and a dictionary"):
        ails.compare({"mine": concentric}, SMALL)
