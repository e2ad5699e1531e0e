"""Nothing outlives its memory, and no memory outlives its use."""

import copy
import ctypes
import gc
import sys

import ails
from support import demo, raises


def test_a_run_that_is_kept_refuses():
    kept = []
    ails.solve(demo, "ails", max_iterations=3,
               removal=ails.removal(lambda run, degree: kept.append(run) or [0]))
    gc.collect()
    for ask in (lambda run: run.routes, lambda run: run.distance(0, 1), ails.Run.random_unit,
                lambda run: copy.copy(run).neighbors(0), lambda run: run.data("prize")):
        with raises(RuntimeError, "only within the call"):
            ask(kept[0])
    assert kept[0].demand == demo.demand


def test_results_and_copies_keep_what_they_need():
    instance = ails.generate(9)
    copies = [copy.copy(instance), copy.deepcopy(instance)]
    result = copy.deepcopy(ails.solve(instance, max_iterations=9))
    del instance
    gc.collect()
    assert [ails.check(other, result).text() for other in copies] == [result.text()] * 2


class mallinfo2(ctypes.Structure):
    _fields_ = [("counts", ctypes.c_size_t * 10)]


def in_use():
    """The bytes that C holds, and the blocks that Python does."""
    gc.collect()
    process = ctypes.CDLL(None)
    if hasattr(process, "__sanitizer_get_current_allocated_bytes"):
        return process["__sanitizer_get_current_allocated_bytes"](), sys.getallocatedblocks()
    process.mallinfo2.restype = mallinfo2
    counts = process.mallinfo2().counts
    return counts[4] + counts[7], sys.getallocatedblocks()


def test_a_thousand_solves_leak_nothing():
    def solve(times):
        for seed in range(times):
            removal = ails.removal(lambda run, degree: [run.random_customer() if seed % 9 else -1])
            instance = ails.build([0, 1, 2], [ails.Vehicle(9)], positions=[(0, 0), (1, 1), (2, 0)])
            try:
                ails.solve(instance, "sisr", removal=removal, max_iterations=2, seed=seed,
                           initial=[[0]], progress=id).text()
            except ails.Error:
                assert seed % 9 == 0

    def growth():
        before = in_use()
        solve(500)
        return [after - earlier for earlier, after in zip(before, in_use())]

    solve(100)
    # A leak shows in both halves, and a table of Python's that grows once does not.
    grown = list(map(min, growth(), growth()))
    # The smallest allocation, lost once a solve, would be 8,000 bytes or 500 blocks.
    assert grown[0] < 6000 and grown[1] < 150, grown
