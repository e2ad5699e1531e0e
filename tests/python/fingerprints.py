"""What counts as a changed operator."""

import os
import pathlib
import sys

import ails
from support import command

SOURCE = """
import dataclasses, functools, random, threading, ails, helpers
from random import choice

SHARE, WORDS, LOCK, x = 0.5, {"a", "b", "c"}, threading.Lock(), 1

@functools.cache
def weight(customer):
    return customer * 2

@dataclasses.dataclass
class Rule:
    least: int
    def holds(self, count):
        return count > self.least

def make(extra, rule):
    @ails.removal
    def mine(run, degree, floor=3):  # a comment
        with LOCK:
            near = sorted(run.neighbors(0), key=lambda c: weight(c) + run.x[c])
        size = max(floor, int(SHARE * degree) + extra + helpers.margin()) + len(WORDS)
        return near[:size] if rule.holds(size) and choice("a") in {"a", "b"} else mine(run, 1)
    return mine

mine = make(4, Rule(5))
mine.observer(lambda run, outcome: 6)
"""
pathlib.Path("helpers.py").write_text("MARGIN = 7\ndef margin():\n    return MARGIN\n")
sys.path.append(os.getcwd())


def fingerprint(source):
    scope = {}
    exec(source, scope)
    return scope["mine"].fingerprint()


def test_whatever_an_operator_reads_counts():
    edits = [("[:size]", "[size:]"), ("floor=3", "floor=2"), ("make(4", "make(9"), ("0.5", "0.6"),
             ("* 2", "* 3"), ("+ run.x", "- run.x"), ("run.x", "run.y"), ("Rule(5)", "Rule(1)"),
             ("count >", "count <"), ('"c"}', '"d"}'), (": 6", ": 8")]
    found = {fingerprint(SOURCE), *(fingerprint(SOURCE.replace(*edit)) for edit in edits)}
    sys.modules["helpers"].MARGIN = 8
    assert len(found | {fingerprint(SOURCE)}) == len(edits) + 2


def test_comments_places_and_other_variables_do_not():
    edits = [("a comment", "another"), ("import data", "\n\nimport data"), ("(), 1", "(), 2")]
    assert all(old in SOURCE for old, _ in edits)
    assert {fingerprint(SOURCE.replace(*edit)) for edit in edits} == {fingerprint(SOURCE)}


def test_nor_does_the_process():
    pathlib.Path("operator_file.py").write_text(SOURCE + "print(mine.fingerprint())")
    first, second = (command(sys.executable, "operator_file.py", sanitized=True) for _ in range(2))
    assert first == second and len(first) > 60


def test_data_may_be_deep_and_circular():
    def holding(last):
        chain = head = []
        for _ in range(5000):
            chain.append([head])
            chain = chain[-1]
        chain.append(last)
        return ails.removal(lambda run, degree: head).fingerprint()
    assert holding(1) == holding(1) != holding(2)
