"""No change to a header goes unseen by someone who checks it against their own file, whatever its format."""

import copy
import json
import random
import re
from pathlib import Path

import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError, LimitError
from exactround.certificate import read_records
from exactround.formats import FORMATS
from tests.formats import samples

MANUAL = (Path(__file__).parents[3] / "docs" / "spec" / "rules.md").read_text(encoding="utf-8")
NO_CLAIM = set(re.findall(r"`(\w+)`", MANUAL.split("## Fields that bear on no claim")[1].split("\n#")[0]))

SYSTEM = '{"y": [0.5, 0.5, 0.25], "rows": [{"a": [1, 2, 0], "name": "r", "lambda": 2}, {"set": [1, 2], "max": 1}]}'
COSTS = "from,to,money,days\na,b,2,9\nb,c,3,8\nc,a,9,2\n"
NUMBERS = "1,2,5\n2,3,4\n1,3,9\n"
UNITS = "id,w,p,region\na,1,0.5,N\nb,2,0.5,N\nc,1,0.25,S\nd,2,0.75,S\n"
CELLS = "region,x,y\nN,1.5,2.25\nS,0.5,3.75\n"
ROUTING = {"max_length": 2, "pairs": [["a", "c"]], "capacity": 3}

# The file's format and content, the run, and its options.
RUNS = [
    ("json", SYSTEM, "partial", {"lam": 3, "trace": True, "gamma": "1/2"}),
    ("json", SYSTEM, "partial", {"profile": "fair", "y": "1/4"}),
    ("json", SYSTEM, "round", {"hard": "r", "tries": 2, "jobs": 1, "polish": True, "steps": 50}),
    ("json", SYSTEM, "draw", {"seed": "s", "y": 1, "repair": True}),
    ("json", SYSTEM, "certify", {"solution": [1, 0, 0], "within": "1/10"}),
    ("json", samples.NETWORK, "route", {"capacity": "auto"}),
    ("csv", NUMBERS, "round", {"y": "1/3"}),
    ("tsv", NUMBERS.replace(",", "\t"), "draw", {"seed": 1}),
    ("edges", NUMBERS, "basis", {"degree": 2, "hard": "all"}),
    ("edges", COSTS, "budget", {"budgets": [11, 11], "epsilon": "1/4"}),
    ("edges", COSTS, "budget", {"budgets": [1, 1]}),
    ("edges", "from,to\na,b\nb,c\na,c\n", "route", ROUTING),
    ("edges", samples.EDGES, "certify", {"solution": [1, 1, 1], "degree": 2}),
    ("mtx", samples.MTX, "partial", {}),
    ("mps", samples.MPS, "relax", {}),
    ("mps-free", samples.MPS, "round", {}),
    ("mps-fixed", samples.MPS.replace("ü", "u"), "draw", {"seed": 2}),
    ("lp", samples.LP, "round", {}),
    ("orlib", samples.ORLIB, "round", {}),
    ("tsplib", samples.TSPLIB, "relax", {"degree": 2}),
    ("graphml", samples.GRAPHML, "basis", {}),
    ("sndlib", samples.SNDLIB, "route", {"max_length": 2}),
    ("csv", UNITS, "draw", {"seed": 3, "size": 2, "weight": "w", "id": "id", "quota": "region", "balance": "p"}),
    ("xlsx", UNITS, "round", {"probability": "p", "hard": "all"}),
    ("csv", CELLS, "draw", {"seed": 4, "cells": True, "multiple": "1/2"}),
]
LONG = "1" + "0" * 4400
PROBLEMS = ["partial", "round", "basis", "budget", "route", "relax", "draw"]
WORDS = [*PROBLEMS, "all", "auto", "given", "paper", "fair", "fast", "uniform", "theorem", "max", "w", "p", "region"]
ADDED = {
    "overrides": {"y": True, "degree": "9", "budgets": ["9", "9"], "hard": [], "max_length": 2, "capacity": "auto"}
    | {"pairs": True, "table": {"size": 1, "digest": "0" * 64}},
    "options": {"lambda": "9", "epsilon": "9", "within": "0", "gamma": "1/8", "steps": 10**6, "tries": [0, 9]}
    | {"flight": True},
    "instance": {"base": True, "offset": "1", "sense": "max", "positions": [[0, "0", "0"]], "continuous": [0]},
}


def places(value, path=()):
    """The path to every value inside."""
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, child in children:
        yield (*path, key)
        yield from places(child, (*path, key))


def others(value, rng):
    """Values of the same type. The text LONG! stands for an integer that Python will not print."""
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, int):
        return [value + 1, rng.choice(["LONG!", value - 1])]
    if isinstance(value, str) and re.fullmatch(r"-?\d+(/\d+)?", value):
        nearly = mpq(value) + mpq(f"1/{LONG}")
        return [str(mpq(value) + 1), rng.choice([LONG, str(nearly)])]
    if isinstance(value, str):
        return [value[:-1] + "0", *rng.sample(WORDS, 2)]
    return [value + value[-1:], value[::-1]] if isinstance(value, list) else []


def changes(header, rng):
    """Every field outside the instance is changed and dropped, and so is a sample of those inside. Some are added."""
    inside = [path for path in places(header) if path[0] == "instance"]
    paths = [path for path in places(header) if path[0] != "instance"] + rng.sample(inside, min(8, len(inside)))
    edits = [(("problem",), problem) for problem in PROBLEMS]
    edits += [((part, key), value) for part, added in ADDED.items() for key, value in added.items()]
    for path in paths:
        edits += [(path, value) for value in [*others(at(header, path), rng), None]]
    for path, value in edits:
        changed = copy.deepcopy(header)
        if value is None:
            del at(changed, path[:-1])[path[-1]]
        else:
            at(changed, path[:-1])[path[-1]] = value
        if changed != header:
            yield path, changed


def at(value, path):
    for key in path:
        value = value[key]
    return value


def saved(folder, format, content):
    path = folder / "file"
    if format != "xlsx":
        path.write_text(content, encoding="utf-8")
        return path
    book = pytest.importorskip("openpyxl").Workbook()
    for line in content.splitlines():
        book.active.append(line.split(","))
    book.save(path)
    return path


def text_of(certificate, source, **reading):
    """The verdict of success; None for a rejection, a limit, or a file that cannot be read for this certificate."""
    try:
        verdict = exactround.check(certificate, source, **reading)
    except (InputError, LimitError):
        return None
    return verdict.text() if verdict else None


@pytest.mark.filterwarnings("ignore::exactround.InputWarning")
@pytest.mark.parametrize(("format", "content", "run", "options"), RUNS, ids=[f"{each[2]}-{each[0]}" for each in RUNS])
def test_a_changed_header_is_rejected_or_shows(tmp_path, format, content, run, options):
    source, reading = saved(tmp_path, format, content), {"format": format} if format.startswith("mps-") else {}
    result = getattr(exactround, run)(source, **options, **reading)
    honest, (header, *_) = text_of(result, source, **reading), read_records(result.certificate)
    assert honest is not None
    rest, forged, unseen = result.certificate.read_text().partition("\n")[2], tmp_path / "forged", []
    for path, changed in changes(header, random.Random(f"{format} {run}")):
        forged.write_text(json.dumps(changed).replace('"LONG!"', LONG) + "\n" + rest)
        if text_of(forged, source, **reading) == honest and path[-1] not in NO_CLAIM:
            unseen.append((path, changed))
    assert unseen == []


def test_every_problem_and_format_is_among_them():
    assert {format for format, *_ in RUNS} >= set(FORMATS)
    assert {run for _, _, run, _ in RUNS} >= set(PROBLEMS)


def test_one_file_read_in_two_ways_is_told_apart(tmp_path):
    source = saved(tmp_path, "csv", NUMBERS)
    assert "read for `round`, as a system with 3 variables, 3 rows" in text_of(exactround.round(source), source)
    assert "read for `basis`, as a graph with 3 edges" in text_of(exactround.basis(source), source)
