"""Certificates that hold in themselves, and yet are not what the user meant or blame the user for their own moves."""

from tests.checker.builder import Builder, row, system
from tests.checker.kernel.forged import Forgery, unsolved
from tests.checker.scenes import ONE_OF, THIRDS, TRIANGLE, pair


def overrides():
    budgeted = system(2, row("1 1", max="9"), matroid=ONE_OF, y="1/2 1/2")
    for problem, override in (("basis", {"budgets": ["9"]}), ("round", {"budgets": ["9"]}), ("budget", {"y": True})):
        builder = Builder(problem, budgeted, {"overrides": override})
        yield Forgery("header.overrides", builder.start().finish("1 0").result())
    yield Forgery("header.overrides", unsolved("relax", system(1, y="1"), overrides={"y": True}))


def moves():
    for instance, witness in [
        (system(3, y="1/2 1/2 1"), {}),
        (system(3, y="1/2 1/2 1", matroid={"kind": "uniform", "rank": 2}), {}),
        (system(3, y="1/2 1/2 1", matroid=TRIANGLE), {"witness": THIRDS}),
    ]:
        repaired = Builder("round", instance).start("2/3 2/3 2/3", moved="2/3", **witness)
        yield Forgery("start.needless", repaired.finish("1 1 0").result())
    # The given numbers are valid. Settling them, or choosing a point near them, breaks Theorem 4's inequality.
    for given, x in (("3/5 3/5", "1 1"), ("1/2 1/2", "9/10 9/10")):
        builder = pair("partial", within="2/5", **{"lambda": "0"})
        yield Forgery("solution.blamed", builder.solution(given, x).result())


def expectations():
    records = Builder("round", system(2, y="1/2 1/2"), {"overrides": {"y": True}}).start().finish("1 0").result()
    yield Forgery("stated.same", records, stated={"y": ["1/2", "1/3"]})
    yield Forgery("stated.all", records, stated={"strict": True})
    seeded = records[0]["options"] | {"signs": "seed"}
    yield Forgery("stated.confirmed", [records[0] | {"options": seeded}, *records[1:]], stated={"seed": 0})
    yield Forgery("answer.same", records, stated={"solution": [0, 1]})


GROUPS = (overrides, moves, expectations)
