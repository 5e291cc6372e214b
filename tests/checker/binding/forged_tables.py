"""Certificates that hold, and whose override `table` claims flags that their instance cannot have come from."""

from fractions import Fraction

from tests.checker.builder import Builder, system
from tests.checker.kernel.forged import Forgery


def quota(name, members, low, high=None, **keys):
    return {"set": members, "min": str(low), "max": str(high or low), "name": name, "hard": True} | keys


ALL = quota("number chosen", [0, 1, 2, 3], 2)
NORTH, SOUTH = quota("r=N", [0, 1], 1, group="r"), quota("r=S", [2, 3], 1, group="r")
AGE = {"a": {"0": "40", "1": "60", "3": "2"}, "name": "age", "group": "age"}
WOMEN, MEN = ({"set": members, "name": f"s={s}", "group": "s"} for s, members in (("f", [0, 2]), ("m", [1, 3])))
UNITS = {"size": 2, "id": "id", "quota": ["r"], "balance": ["age", "s", "r"]}
TOTALS = [
    *(quota(name, members, 1, group="rows") for name, members in (("N", [0, 1]), ("S", [2, 3]))),
    *(quota(name, members, 1, group="columns") for name, members in (("a", [0, 2]), ("b", [1, 3]))),
    quota("grand total", [0, 1, 2, 3], 2),
]
CELLS = {"cells": True, "multiple": "5"}
OTHER = {"a_switch": True, "column": "c", "columns": ["c", "d"], "number": 3}
STRATA = {"size": 1, "per": "r", "id": "id", "with_chances": True}
NOISY = {"probability": "p", "id": "id", "quota": ["r"], "repaired": True}
SUBTOTALS = CELLS | {"subtotals": {"rows": [[1, 0, 0]], "columns": [[1, 1, 1]]}}
BLOCKS = CELLS | {"quota": ["k"]}


def sums(group, *parts):
    return [quota(name, members, len(members) // 2, (len(members) + 1) // 2, group=group) for name, members in parts]


OF_ROWS = sums("subtotals", ("N to N / a", [0]), ("N to N / b", [1]), ("N to N / total", [0, 1]))
OF_COLUMNS = sums(
    "subtotals", ("N / b to b", [1]), ("S / b to b", [3]), ("total / b to b", [1, 3]), ("N to N / b to b", [1])
)
BLOCK_1 = sums("by k", ("k=1 / a", [0]), ("k=1 / b", [1]), ("k=1 / total", [0, 1]))
BLOCK_2 = sums("by k", ("k=2 / a", [2]), ("k=2 / b", [3]), ("k=2 / total", [2, 3]))


def claimed(table, rows, x="1 0 0 1", start=(), version=2, **keys):
    instance = system(4, *rows, **{"y": "1/2 1/2 1/2 1/2", "names": list("abcd")} | keys)
    header = {"version": version, "overrides": {"table": table | {"digest": "0" * 64}}}
    return Builder("round", instance, header).start(**dict(start)).finish(x).result()


def units(table=UNITS, rows=(ALL, NORTH, SOUTH, AGE, WOMEN, MEN), **keys):
    return claimed(table, rows, **keys)


def cells(table=CELLS, rows=TOTALS, **keys):
    return claimed(table, rows, **{"names": ["N / a", "N / b", "S / a", "S / b"]} | keys)


def strata(table=STRATA, rows=(ALL, NORTH, SOUTH), version=3, **keys):
    return claimed(table, rows, version=version, **keys)


def noisy(table=NOISY, rows=(ALL, NORTH, SOUTH), noise=Fraction(1, 10**6), y=None):
    start = {"y": "1 0 1/2 1/2", "moved": str(noise)}
    return strata(table, rows, y=y or f"{1 + noise} 0 1/2 1/2", start=start)


def subtotals(table=SUBTOTALS, rows=(*OF_ROWS, *OF_COLUMNS), version=3):
    return cells(table, [*TOTALS, *rows], version=version)


def without(record, *keys):
    return {key: value for key, value in record.items() if key not in keys}


def honest():
    yield "units", units()
    yield "weighted units", units(UNITS | {"weight": "w"}, y="1/4 3/4 1/2 1/2")
    yield "units by number", units({"probability": "p"}, [ALL], names=[1, "2", 3, "4"])
    yield "cells", cells()
    yield "cells with named labels", cells(CELLS | {"id": ["region", "age"]}, version=3)
    yield "units on all lines", units(UNITS | {"all_lines": True}, version=3)
    yield "flags that are not interpreted", units(UNITS | {"other": OTHER}, version=3)
    yield "strata", strata()
    yield "strata of their own sizes", strata(STRATA | {"size": "n", "quota": ["r"]}, y="1/2 1/2 1/2 1/2")
    yield "noisy chances", noisy()
    yield "subtotals", subtotals()
    yield "blocks", subtotals(BLOCKS, BLOCK_1 + BLOCK_2)


def of_units():
    rest = (AGE, WOMEN, MEN)
    for records in [
        units(UNITS | {"size": 3}),
        units(y="1/4 3/4 1/2 1/2"),
        units(y="1/2 1/2 1/2 1", start={"y": "1/2 1/2 1/2 1/2", "moved": "1/2"}),
        units(UNITS | {"quota": ["r", "party"]}),
        units(without(UNITS, "quota")),
        units(without(UNITS, "balance")),
        units(without(UNITS, "id")),
        units(UNITS | {"balance": ["age", "s", "income"]}),
        units(names=list("abca")),
        units(upper="1 1 1 2"),
        units(cost="0 0 0 0"),
        units(matroid={"kind": "uniform", "rank": 2}),
        units(rows=[ALL | {"min": "0"}, NORTH, SOUTH, *rest]),
        units(rows=[ALL | {"name": "all"}, NORTH, SOUTH, *rest]),
        units(rows=[ALL, without(NORTH, "hard"), SOUTH, *rest]),
        units(rows=[ALL, NORTH | {"max": "2"}, SOUTH, *rest]),
        units(rows=[ALL, NORTH | {"name": "N"}, SOUTH, *rest]),
        units(rows=[ALL, NORTH, *rest]),
        units(rows=[ALL, NORTH, NORTH | {"name": "r=S"}, *rest]),
        units(rows=[ALL, NORTH, SOUTH, AGE, WOMEN]),
        units(rows=[ALL, NORTH, SOUTH, AGE | {"max": "99"}, WOMEN, MEN]),
        # This row keeps a and c from being chosen together.
        units(rows=[ALL, NORTH, SOUTH, *rest, quota("", [0, 2], 1)]),
    ]:
        yield Forgery("header.table", records)


def of_cells():
    for records in [
        cells(names=["S / a", "S / b", "N / a", "N / b"]),
        cells(rows=TOTALS[1:]),
        cells(rows=TOTALS[:-1]),
        cells(rows=[*TOTALS, AGE]),
        cells(rows=[TOTALS[0] | {"max": "2"}, *TOTALS[1:]]),
        cells(rows=[*TOTALS[:2], TOTALS[2] | {"set": [0, 1]}, *TOTALS[3:]]),
        cells(lower="-1 0 0 0"),
        units(CELLS),
    ]:
        yield Forgery("header.table", records)


def of_format_3():
    for table in (CELLS | {"id": "id"}, CELLS | {"id": []}, CELLS | {"all_lines": False}, UNITS | {"id": ["id"]}):
        yield Forgery("record.shape", cells(table, version=3))
    for records in (cells(CELLS | {"id": ["id"]}), units(UNITS | {"all_lines": True}), cells(version=3)):
        yield Forgery("header.version", records)


def of_other_flags():
    for other in ({}, [], {"size": 3}, {"all_lines": True}, {"Up": True}, {"a\n": True}, {"a": False}, {"a": {}}):
        yield Forgery("record.shape", units(UNITS | {"other": other}, version=3))
    yield Forgery("record.shape", units(UNITS | OTHER, version=3))
    yield Forgery("header.version", units(UNITS | {"other": OTHER}))
    yield Forgery("header.table", units(UNITS | {"size": 3, "other": OTHER}, version=3))


def of_strata():
    loose = [ALL, NORTH | {"min": "0"}, SOUTH | {"max": "2"}]
    for records in [
        strata(STRATA | {"size": 2}),
        strata(STRATA | {"per": "s"}),
        strata(without(STRATA, "per")),
        strata(rows=[ALL]),
        strata(y="1/4 3/4 1/2 1/2"),
        strata(STRATA | {"size": "n"}, loose, y="1/4 1/4 3/4 3/4"),
        strata(NOISY),
        noisy(without(NOISY, "repaired") | {"with_chances": True}),
        noisy(noise=Fraction(1, 10**5), rows=[ALL | {"max": "3"}, NORTH | {"max": "2"}, SOUTH]),
        noisy(y="1 0 1/2 500001/1000000"),
        noisy(rows=[ALL, NORTH | {"max": "2"}, SOUTH]),
    ]:
        yield Forgery("header.table", records)
    for table in (without(STRATA, "per") | {"size": "n"}, NOISY | {"per": "r"}, STRATA | {"repaired": True}):
        yield Forgery("record.shape", strata(table))
    yield Forgery("header.version", strata(version=2))


def of_subtotals():
    for records in [
        subtotals(rows=OF_ROWS),
        subtotals(rows=[*OF_ROWS, *OF_COLUMNS[:-1]]),
        subtotals(rows=[*OF_ROWS[:2], OF_ROWS[2] | {"max": "2"}, *OF_COLUMNS]),
        subtotals(rows=[OF_ROWS[0] | {"set": [2]}, *OF_ROWS[1:], *OF_COLUMNS]),
        subtotals(rows=[OF_ROWS[0] | {"name": "S to S / a"}, *OF_ROWS[1:], *OF_COLUMNS]),
        *(subtotals(CELLS | {"subtotals": {"rows": [span]}}, OF_ROWS) for span in ([2, 0, 0], [1, 1, 0], [3, 0, 2])),
        subtotals(BLOCKS, []),
        subtotals(BLOCKS, BLOCK_1),
        subtotals(BLOCKS, BLOCK_1 + BLOCK_1),
        subtotals(BLOCKS, BLOCK_1 + BLOCK_2[:2]),
        subtotals(BLOCKS, [*BLOCK_1, *BLOCK_2[:2], without(BLOCK_2[2], "hard")]),
        subtotals(BLOCKS, BLOCK_1 + [row | {"name": row["name"][2:]} for row in BLOCK_2]),
        subtotals(CELLS, BLOCK_1 + BLOCK_2, version=2),
    ]:
        yield Forgery("header.table", records)
    for spans in ({}, {"rows": []}, {"rows": [[0, 0]]}, {"lines": [[1, 0, 0]]}):
        yield Forgery("record.shape", subtotals(CELLS | {"subtotals": spans}))
    yield Forgery("header.version", subtotals(BLOCKS, BLOCK_1 + BLOCK_2, version=2))


GROUPS = (of_units, of_cells, of_format_3, of_other_flags, of_strata, of_subtotals)
