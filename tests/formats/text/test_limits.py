import gzip
import subprocess
import sys

import pytest

from exactround.errors import InputError, LimitError
from exactround.formats import load
from exactround.limits import VARIABLE, limit
from tests.formats.samples import CSV, GRAPHML, JSON, MPS, SAMPLES, TSPLIB

UNDER_A_CAP = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
from exactround.errors import ExactRoundError
from exactround.formats import load
for problem, path in zip(sys.argv[1::2], sys.argv[2::2]):
    try:
        print("read", load(path, problem) and path)
    except ExactRoundError as error:
        print(type(error).__name__, error)
"""
HUGE = 10**12
LAUGHS = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(12))
BANNER = "%%MatrixMarket matrix"


def bomb(piece, megabytes, start=b""):
    return gzip.compress(start) + gzip.compress(piece * (2**20 // len(piece))) * megabytes


def hostile_files():
    for text, problem in SAMPLES.values():
        yield text.replace("0.5", "1e999999999"), problem, "exponent="
    yield '{"y": [1e999999999]}', "round", "exponent="
    yield f'{{"n": {HUGE}}}', "round", "variables="
    yield f'{{"rows": [{{"set": [{HUGE}]}}], "y": "1/2"}}', "round", "variables="
    yield f'{{"matroid": {{"kind": "bases", "bases": [[{HUGE}]]}}}}', "basis", "variables="
    yield f'{{"edges": [[1, 2]], "max_length": {HUGE}}}', "route", "variables="
    yield f"{BANNER} coordinate real general\n1 {HUGE} 0", "round", "variables="
    yield f"{BANNER} coordinate real general\n{HUGE} 1 0", "round", "rows="
    yield f"{BANNER} coordinate real general\n1 1 {HUGE}", "round", "entries="
    yield f"{BANNER} array real general\n1000000 1000000", "round", "entries="
    yield f"1 {HUGE}\n1 1 1\n", "round", "variables="
    yield f"1 {HUGE}\n1\n", "round", "variables="
    yield TSPLIB.replace("DIMENSION: 3", f"DIMENSION: {HUGE}"), "basis", "variables="
    yield TSPLIB.replace("DIMENSION: 3", "DIMENSION: 100000"), "basis", "variables="
    yield '{"y": ' + "[" * 10**6, "round", "nesting="
    yield "<graphml>" + "<a>" * 10**6, "basis", "nesting="
    yield (
        GRAPHML.replace("<graphml", f'<!DOCTYPE g [<!ENTITY e0 "1">{LAUGHS}]><graphml').replace("0.001", "&e12;"),
        "basis",
        "entities",
    )
    yield '{"y": [' + ",".join(f'"{k}e9999"' for k in range(300_000)) + "]}", "round", "bytes="
    yield "1" * 10**6, "round", "digits="
    yield bomb(b"0", 4096), "round", "bytes="
    yield bomb(b"\n", 30), "round", "entries="
    yield bomb(b"#\n", 2), "round", "no data"
    yield bomb(b"0,", 50), "round", "entries="
    yield bomb(b"0,", 50, b'{"y": ['), "round", "entries="


@pytest.mark.skipif(sys.platform != "linux", reason="RLIMIT_AS is enforced on Linux")
def test_hostile_files_are_refused_under_a_gigabyte(files):
    cases = list(hostile_files())
    arguments = [
        word for k, (content, problem, _) in enumerate(cases) for word in (problem, files.write(content, f"{k}"))
    ]
    done = subprocess.run([sys.executable, "-c", UNDER_A_CAP, *arguments], capture_output=True, text=True, check=True)
    for line, (_, _, cause) in zip(done.stdout.splitlines(), cases, strict=True):
        assert line.startswith("LimitError" if cause.endswith("=") else "InputError") and cause in line, line


def test_reading_needs_no_large_library():
    code = "import sys, exactround.formats; print({'numpy', 'sympy', 'networkx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("text", "name", "enough"),
    [
        (CSV, "variables", 3),
        (CSV, "rows", 3),
        (CSV, "entries", 12),
        (CSV, "bytes", 40),
        (JSON, "nesting", 5),
        (MPS, "rows", 2),
    ],
    ids=range(6),
)
def test_a_limit_is_exact_and_can_be_raised(files, monkeypatch, text, name, enough):
    monkeypatch.setenv(VARIABLE, f"{name}={enough - 1}")
    with pytest.raises(LimitError, match=f"--limit {name}=N"):
        files.load(text)
    monkeypatch.setenv(VARIABLE, f"{name}={enough}")
    assert files.load(text).rows


def test_brackets_in_strings_are_not_nesting(files):
    assert files.load('{"names": ["\\"' + "[" * 100 + '"]}').n == 1


def test_a_matroid_that_holds_itself_reaches_the_limit():
    matroid = {"kind": "dual"}
    matroid["of"] = matroid
    with pytest.raises(LimitError, match="nesting="):
        load({"n": 1, "matroid": matroid})


@pytest.mark.parametrize("setting", ["row=5", "rows=-1", "rows", "rows=1e6"])
def test_a_bad_setting_is_named(monkeypatch, setting):
    monkeypatch.setenv(VARIABLE, setting)
    with pytest.raises(InputError, match=setting):
        limit("rows")
