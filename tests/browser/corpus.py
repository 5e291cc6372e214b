"""Seeded runs of `draw`, `round` and `certify`, which between them use all that the verifier knows."""

import copy
import json
import math
import random
import warnings
from fractions import Fraction as F

import exactround
from tests.checker.reference import written

NAMES = ['"', "\\", "é", "\x7f", "\n\t\b", "😀", "__proto__", "</script>", "\u2028", "10", "2"]


def laminar(rng, elements, depth=2):
    """Some nested or disjoint subsets of the elements."""
    if depth == 0 or len(elements) < 2:
        return []
    elements, cut = rng.sample(elements, len(elements)), rng.randint(1, len(elements) - 1)
    parts = elements[:cut], elements[cut:]
    return [sorted(part) for part in parts if rng.random() < 0.8] + [
        inner for part in parts for inner in laminar(rng, part, depth - 1)
    ]


def sides(rng, value):
    low, high = math.floor(value), math.ceil(value)
    return rng.choice([{}, {}, {"min": low}, {"max": high}, {"min": low - F(1, 2), "max": high + rng.choice([0, 1])}])


def soft_row(rng, y):
    size = rng.choice([1, 1, 5, 1000, 10**12])
    a = [F(rng.randint(-size // 2, size), rng.choice([1, 1, 1, 7 if size < 10**12 else 10**9 + 7])) for _ in y]
    row = {"a": a} | sides(rng, sum(p * q for p, q in zip(a, y)))
    return row | rng.choice([{}, {}, {"tolerance": F(rng.randint(1, 90), 10)}, {"group": rng.choice([1, "1", "g"])}])


def hard_row(rng, members, y):
    g = rng.choice([1, 1, 1, -1, 2])
    count = sides(rng, sum(y[i] for i in members)) if g == 1 else {}
    if g == 2:
        count = {"max": 2 * math.ceil(sum(y[i] for i in members)) + 1}
    return {"a": [g * (i in members) for i in range(len(y))], "hard": True} | count


def system(rng, n):
    """Hard rows and a matroid that fit two laminar families, and soft rows of every sort."""
    grain = rng.choice([2, 3, 10, 97])
    y, everyone = [F(rng.randint(0, grain), grain) for _ in range(n)], list(range(n))
    kind = rng.choice(["free", "free", "free", "general", "uniform", "partition", "laminar"])
    first, second = laminar(rng, everyone, 1 if kind == "partition" else 3), laminar(rng, everyone, rng.randint(0, 3))
    instance = {"n": n}
    if kind == "general":
        y = [value + rng.randint(-2, 2) for value in y]
        instance |= {"lower": [rng.choice([F(-5, 2), -2])] * n, "upper": [rng.choice([3, F(7, 2)])] * n}
        instance["continuous"] = sorted(rng.sample(everyone, rng.randint(0, 1)))
        first, second = ([s for s in family if not set(s) & set(instance["continuous"])] for family in (first, second))
    elif kind == "uniform":
        y[0] += -sum(y) % 1 - (1 if y[0] + -sum(y) % 1 > 1 else 0)
        instance |= {"matroid": {"kind": kind, "rank": int(sum(y))}, "base": rng.random() < 0.5}
    elif kind != "free":
        sets = [{"set": s, "max": math.ceil(sum(y[i] for i in s))} for s in first]
        instance["matroid"], first = {"kind": kind, "sets": sets}, []
    rows = [hard_row(rng, s, y) for s in first + second if rng.random() < 0.7] if rng.random() < 0.7 else []
    rows += [soft_row(rng, y) for _ in range(rng.randint(0, 4))]
    instance["rows"] = rng.sample(rows, len(rows))
    if rng.random() < 0.4:
        cost = [rng.randint(-3, 9) for _ in y]
        instance |= {"cost": cost, "sense": rng.choice(["min", "max"]), "offset": rng.randint(0, 2)}
    if rng.random() < 0.3:
        instance["names"] = [f"{rng.choice(NAMES)}{i}" for i in everyone]
    if rng.random() < 0.06:
        instance["rows"].append({"set": everyone, "min": 4 * n})
    elif rng.random() < 0.85:
        instance["y"] = y
    return written(instance)


def draw(rng, output):
    instance = system(rng, rng.choice([2, 4, 7, 12, 25, 60]))
    seed = rng.choice([rng.randrange(10**30), rng.choice(NAMES), "long " * rng.randint(20, 60)])
    exactround.draw(instance, seed=seed, tolerance=rng.choice(["largest", "uniform", "theorem"]), output=output)


def rounding(rng, output):
    options = {"seed": rng.choice([1, 2**53 + 1]), "polish": rng.random() < 0.4}
    options |= rng.choice([{}, {}, {"tolerance": "uniform"}, {"tries": 2, "jobs": 1}, {"hard": "all"}])
    options |= rng.choice([{"gamma": "1/2"}, {"gamma": "1/2"}, {"profile": "paper", "gamma": "1/2", "steps": 20}])
    exactround.round(system(rng, rng.choice([3, 6, 20, 28])), output=output, **options)


def given(rng, output):
    n = rng.randint(2, 6)
    values = [0, 0, 1, 1, rng.choice([0, 1, 2, "1/2", "0.9999999", "-0.0000001"])]
    exactround.certify(system(rng, n), [rng.choice(values) for _ in range(n)], output=output)


def sample(rng, output):
    n = rng.randint(2, 5)
    instance = system(rng, n)
    near = [rng.choice([value, 0, 1, 1, 2]) for value in instance.get("y", [0] * n)]
    exactround.certify(instance, near, problem="draw", output=output)


def flight(rng, output):
    n = 260
    rows = [[rng.randint(1, 9) for _ in range(n)], {"set": list(range(100)), "hard": True}]
    instance = {"y": ["1/2"] * n, "cost": [rng.randint(1, 3) for _ in range(n)], "rows": rows}
    exactround.round(instance, seed=1, gamma="1/2", output=output)


def table(rng, output):
    source = output.with_suffix(".csv")
    if rng.random() < 0.5:
        lines = [f"r{r}," + ",".join(f"{rng.randint(0, 999) / 10}" for _ in range(4)) for r in range(3)]
        source.write_text("\n".join(["place,a,b,c,d", *lines, ""]))
        exactround.draw(source, cells=True, multiple=5, seed=1, output=output)
    else:
        lines = [f"u{i},{rng.randint(1, 999)},{rng.choice('NSE')},{rng.choice('FM')},{i + 20}" for i in range(20)]
        source.write_text("\n".join(["id,w,region,sex,age", *lines, ""]))
        flags = {"id": "id", "size": 6, "weight": "w", "quota": ["region"], "balance": ["sex", "age"]}
        exactround.draw(source, seed=1, output=output, **flags)


def runs(folder, make, seeds):
    """The records of each run. Some seeds give a job that the solver refuses or cannot do; those are passed over."""
    for seed in seeds:
        output = folder / f"{make.__name__}-{seed}.jsonl"
        try:
            with warnings.catch_warnings(action="ignore"):
                make(random.Random(seed), output)
        except (exactround.InputError, exactround.LimitError):
            continue
        yield [json.loads(line) for line in output.read_text().splitlines()]


def with_key(records, path, key, value):
    """A copy in which the object at this path has the key."""
    records = holder = copy.deepcopy(records)
    for step in path:
        holder = holder[step]
    holder[key] = value
    return records


def additions(records):
    """Copies that each have one key more, or another value for it. A mutation seldom finds these."""
    n, digest = records[0]["instance"]["n"], "0" * 64
    tables = [{"size": 1}, {"size": 1, "weight": "w", "sheet": ""}, {"probability": "p", "weight": "w"}, {}]
    tables += [{"cells": True}, {"cells": True, "multiple": "5", "id": "i"}, {"size": 1, "multiple": "5"}]
    tables += [{"size": 1, "quota": columns} for columns in ([], ["a", "a"], [""], ["a"])]
    header = {
        (): {"version": [1, 2], "answers": [[]], "__proto__": [{}]},
        ("instance",): {
            "base": [True, False],
            "sense": ["min", "max"],
            "offset": ["0", "1"],
            "cost": [["0"] * n],
            "lower": [["0"] * n, ["-1/2"] * n, [None] * n],
            "upper": [["1"] * n, ["3/2"] * n],
            "continuous": [[], [0]],
            "names": [["a"] * n, [10**30] * n, ["\ud800"] * n, [None] * n],
            "positions": [[], [["a", "0", "1/2"]], [[1, "0", "0"]] * 2, [["a", 0, 0]], [["a", "0"]]],
        },
        ("instance", "rows", 0): {
            "hard": [True, False],
            "name": ["", 1],
            "group": ["", -1, None],
            "lambda": ["0"],
            "a": [{}],
            "constructor": ["1"],
        },
        ("overrides",): {
            "y": [True, False],
            "hard": ["all", [], ["0"], ["00"], ["+0"], ["0", "0"], ["g"], ["1"], ["99"], [0], "0"],
            "table": [table | {"digest": digest} for table in tables],
            "degree": ["2"],
            "budgets": [[]],
            "pairs": [True],
        },
        ("options",): {
            "flight": [True, False],
            "tries": [[0, 2**60], [1, 0], [-5, 10]],
            "profile": ["fair"],
            "trace": [True],
            "lambda": ["1"],
        },
    }
    for path, keys in header.items():
        for key, values in keys.items():
            for value in values if "rows" not in path or records[0]["instance"]["rows"] else []:
                yield with_key(records, (0, *path), key, value)
    for k in range(1, len(records)):
        for key, value in {"witness": [], "moved": "1", "duals": [], "violated": [0], "chosen": []}.items():
            yield with_key(records, (k,), key, value)
