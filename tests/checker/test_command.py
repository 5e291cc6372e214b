"""The checker copied alone into an empty folder: its exit codes, its limits, and its work under `python -O`."""

import ast
import gzip
import json
import os
import resource
import shutil
import subprocess
import sys
import tracemalloc
from pathlib import Path

import gmpy2
import pytest

from exactround import checker, limits
from exactround.checker import LimitReached, Unreadable, check
from exactround.checker.kernel.limits import DEFAULTS
from tests.checker.builder import Builder, encoded, system
from tests.checker.forgeries import FORGERIES
from tests.checker.honest import honest
from tests.checker.scenes import closed, leaping, pair

SOURCE = Path(checker.__file__).parent
GOOD = encoded(honest()["relax"])


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    """Run Python with no site packages, under a cap of 1 GB and 30 s of CPU, beside a copy of the checker."""
    folder = tmp_path_factory.mktemp("alone")
    shutil.copytree(SOURCE, folder / "checker", ignore=shutil.ignore_patterns("__pycache__"))

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    def run(*arguments, **variables):
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "EXACT"))}
        command = [sys.executable, "-S", *map(str, arguments)]
        done = subprocess.run(
            command, cwd=folder, env=inherited | variables, preexec_fn=cap, capture_output=True, text=True
        )
        assert "Traceback" not in done.stderr
        return done

    return run


def test_it_imports_only_itself_and_the_standard_library():
    for file in SOURCE.rglob("*.py"):
        depth = len(file.relative_to(SOURCE).parts)
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.Import):
                assert {alias.name.split(".")[0] for alias in node.names} <= sys.stdlib_module_names
            elif isinstance(node, ast.ImportFrom):
                assert node.level <= depth
                assert node.level or node.module.split(".")[0] in sys.stdlib_module_names


def test_exit_codes(alone, saved):
    good, instance = saved(GOOD), saved([honest()["relax"][0]["instance"]])
    for arguments, code, output in [
        ([good], 0, "verified: the LP's point"),
        ([good, "--instance", instance, "--json"], 0, '{"verdict": "verified"'),
        ([saved(honest()["farkas"])], 0, "is infeasible"),
        ([saved(honest()["given cycle"])], 0, "is invalid"),
        ([saved(GOOD[:-9])], 1, "rejected: record 3"),
        ([saved(b""), "--json"], 1, '"rule": "record.order"'),
        ([good, "--instance", saved(b"{}")], 1, "instance.same"),
        (["absent"], 2, "cannot read"),
        ([good, "--instance", good], 2, "cannot parse"),
        ([], 2, "usage"),
        ([good, "--limit", "speed=1"], 2, "expected NAME=INTEGER"),
        ([good, "--limit", "variables=1", "--limit", "rows=9"], 4, "--limit variables=N"),
    ]:
        done = alone("-m", "checker", *arguments, LC_ALL="C", PYTHONIOENCODING="ascii")
        assert done.returncode == code
        assert output in (done.stdout if code < 2 else done.stderr)
        assert ("verified" in done.stdout + done.stderr) == (code == 0)
    assert alone("-m", "checker", good, EXACTROUND_LIMITS="rows=0").returncode == 4
    assert alone("-m", "checker", good, "--limit", "rows=1", EXACTROUND_LIMITS="rows=0").returncode == 0


def test_every_verdict_is_the_same_when_optimised(alone, saved):
    forgeries = [forgery.content for forgery in FORGERIES]
    files = [saved(content) for content in [*honest().values(), *forgeries]]
    script = "import checker, json, sys; print(json.dumps([checker.check(f).to_json() for f in sys.argv[1:]]))"
    done = alone("-OO", "-X", "int_max_str_digits=640", "-c", script, *files, PYTHONHASHSEED="12345")
    assert json.loads(done.stdout) == [check(file).to_json() for file in files]


def bomb(start, filler, megabytes):
    return gzip.compress(start) + gzip.compress(filler * (2**20 // len(filler))) * megabytes


@pytest.mark.parametrize(
    ("content", "code"),
    [
        pytest.param(GOOD.replace(b'"5"', b'"1e999999999"'), 1, id="exponent in a string"),
        pytest.param(GOOD.replace(b'"5"', b"1e999999999"), 1, id="exponent"),
        pytest.param(GOOD.replace(b'"n": 2', b'"n": 1000000000000'), 4, id="n"),
        pytest.param(GOOD.replace(b'"5"', b'"' + b"7" * 10**6 + b'"'), 4, id="digits"),
        pytest.param(GOOD.replace(b'"5"', b'"' + b"\\u0037" * 10**6 + b'"'), 4, id="escaped digits"),
        pytest.param(b"[" * 10**6 + b"\n", 4, id="nesting"),
        pytest.param(b'{"of":' * 10**5 + b"0" + b"}" * 10**5 + b"\n", 4, id="nested objects"),
        pytest.param(b"[]" * 99 + b'"\\' * 10**6 + b"\n", 1, id="open strings"),
        pytest.param(bomb(b"", b"\0", 4000), 4, id="bomb"),
        pytest.param(bomb(b"", b"\n", 4000), 1, id="bomb of lines"),
        pytest.param(bomb(b"[", b"0,", 100) + gzip.compress(b"0]\n"), 4, id="bomb of values"),
        pytest.param(bomb(b"[", b"[],", 100) + gzip.compress(b"0]\n"), 4, id="bomb of lists"),
    ],
)
def test_a_hostile_certificate_is_refused_under_a_cap(alone, saved, content, code):
    assert alone("-m", "checker", saved(content)).returncode == code


@pytest.mark.parametrize(
    "content",
    [
        b'{"y": [1e999999999]}',
        b'{"y": ["1e-999999999"]}',
        b'{"n": 1000000000000}',
        b'{"rows": [{"set": [1e12]}]}',
        b"[" * 10**6,
        bomb(b"", b" ", 4000),
    ],
    ids=["exponent", "exponent in a string", "n", "index", "nesting", "bomb"],
)
def test_a_hostile_instance_is_refused_under_a_cap(alone, saved, content):
    assert alone("-m", "checker", saved(GOOD), "--instance", saved(content)).returncode == 4


def test_the_limits_are_the_solvers():
    assert DEFAULTS == limits.DEFAULTS


@pytest.mark.parametrize(
    ("name", "certificate", "needed", "instance"),
    [
        ("variables", "relax", 2, None),
        ("variables", "route", 3, None),
        ("variables", "relax", 9, {"n": 9}),
        ("rows", "many rows", 18, None),
        ("rows", "no short path", 3, None),
        ("entries", "relax", 2, None),
        ("digits", "round", 6, None),
        ("digits", "relax", 4, {"offset": "1/1000"}),
        ("exponent", "relax", 7, {"offset": "1e-7"}),
        ("nesting", "relax", 5, None),
        ("bytes", "relax", 3, b"{}\n"),
        ("record", "relax", max(map(len, GOOD.splitlines(keepends=True))), None),
        ("unpacked", "relax", len(GOOD), None),
        ("guesses", "nested guesses", 3, None),
        ("steps", "leaps and steps", 4, None),
        ("steps", "round", 2, None),
    ],
)
def test_each_limit_binds_exactly(judge, saved, monkeypatch, name, certificate, needed, instance):
    arguments = honest()[certificate], saved(instance) if isinstance(instance, bytes) else instance
    monkeypatch.setenv("EXACTROUND_LIMITS", f"{name}=0, {name}={needed}")
    assert judge(*arguments).rule == (None if instance is None else "instance.same")
    monkeypatch.setenv("EXACTROUND_LIMITS", f"{name}={needed - 1}")
    with pytest.raises(LimitReached, match=f"--limit {name}=N"):
        judge(*arguments)


def test_limits_may_be_huge_but_not_malformed(judge, monkeypatch):
    monkeypatch.setenv("EXACTROUND_LIMITS", ",".join(f"{name}={10**29}" for name in DEFAULTS))
    assert judge(GOOD)
    with pytest.raises(LimitReached, match="nesting"):
        judge(b"[" * 10**5 + b"\n")
    for setting in ("rows=-1", "speed=1"):
        monkeypatch.setenv("EXACTROUND_LIMITS", setting)
        with pytest.raises(Unreadable):
            judge(GOOD)


def test_running_out_of_memory_is_a_limit(judge):
    def exhausted(chosen):
        raise MemoryError

    with pytest.raises(LimitReached, match="memory"):
        judge(honest()["oracle"], oracle=exhausted)


def test_brackets_are_counted_before_they_are_parsed(judge):
    with pytest.raises(LimitReached, match="lists and objects"):
        judge(b"[]" * (10**7 + 1) + b"\n")


def test_brackets_in_names_are_not_nesting(judge):
    assert judge(Builder("round", system(1, names=['\\"' + "[" * 99])).start().finish("1").result())


@pytest.mark.parametrize("digits", [5000, DEFAULTS["digits"]])
def test_long_numbers_need_no_change_to_the_interpreter(judge, digits):
    long, before = gmpy2.mpz(10**digits // 7).digits(), sys.get_int_max_str_digits()
    records = Builder("round", system(1, cost="777", y="1")).start().finish("1").result()
    assert judge(encoded(records).replace(b"777", long.encode()), {"cost": [long], "y": [1]})
    assert judge(encoded(records).replace(b"777", long.encode(), 2)).rule == "result.value"
    assert judge(encoded(pair(seed=777).finish("1 0").result()).replace(b"777", long.encode()))
    assert sys.get_int_max_str_digits() == before


def test_computed_numbers_may_be_longer_than_the_instances(judge, monkeypatch):
    monkeypatch.setenv("EXACTROUND_LIMITS", "digits=6")
    assert judge(Builder("relax", system(1)).start(f"1/{10**119}", duals=[]).result())
    assert judge(closed(pair().phase().end(f"1/{10**119} 1", kept=False).phase()))
    with pytest.raises(LimitReached):
        judge(closed(pair().phase().end(f"1/{10**120} 1", kept=False).phase()))


def test_memory_does_not_grow_with_a_trace(saved):
    peaks = []
    for count in (200, 2000):
        builder = leaping(2 * count)
        builder.records += [{"type": "leap", "steps": 2, "net": [0, 0]}] * count
        file = saved(builder.end(steps=2 * count).finish("1 0").result())
        tracemalloc.start()
        verdict = check(file)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        assert verdict
    assert peaks[1] < peaks[0] + 50_000
