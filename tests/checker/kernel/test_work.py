"""A small certificate gets a verdict or the limit `work` before it has cost much."""

import gzip
import resource
import subprocess
import sys
from pathlib import Path

import gmpy2
import pytest

from exactround import checker
from tests.checker.builder import Builder, encoded, system
from tests.checker.honest import honest

CASES = Path(__file__).parents[2] / "runs" / "checking" / "cases"


def long_fraction():
    """Two million digits above and below, whose gcd alone would take a minute."""
    records = encoded(Builder("relax", system(1)).start("1/7", duals=[]).records)
    return records.replace(b"1/7", b"1" * 1_999_999 + b"/" + b"12" * 999_999 + b"3")


def many_denominators():
    primes = [gmpy2.mpz(10**6)]
    while len(primes) < 8000:
        primes.append(gmpy2.next_prime(primes[-1]))
    header = Builder("relax", system(1)).header | {"instance": {"n": 200_000, "rows": [], "matroid": {"kind": "free"}}}
    return encoded([header, {"type": "start", "y": [f"1/{p}" for p in primes] + ["1/3"] * 192_000, "duals": []}])


def long_option():
    """One long number that every row is multiplied by."""
    header = Builder("partial", system(1), within="0").header
    header["instance"] = {"n": 1, "rows": [{"set": [0]}] * 20_000, "matroid": {"kind": "free"}}
    header["options"]["lambda"] = "7" * 99_999
    return encoded([header, {"type": "start", "y": ["1/2"]}, {"type": "solution", "given": ["1"], "x": ["1"]}])


@pytest.mark.parametrize(
    ("content", "code"),
    [
        pytest.param((CASES / "nested-minors.jsonl").read_bytes, 4, id="nested-minors"),
        pytest.param((CASES / "wide-bases.jsonl").read_bytes, 0, id="wide-bases"),
        pytest.param((CASES / "many-guesses.jsonl").read_bytes, 4, id="many-guesses"),
        *(
            pytest.param(lambda make=make: gzip.compress(make()), 4, id=make.__name__)
            for make in (long_fraction, many_denominators, long_option)
        ),
    ],
)
def test_a_small_certificate_cannot_cost_much(saved, content, code):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))

    file = saved(content())
    assert file.stat().st_size < 70_000
    command, folder = [sys.executable, "-S", "-m", "checker", file], Path(checker.__file__).parents[1]
    done = subprocess.run(command, cwd=folder, preexec_fn=cap, capture_output=True, text=True)
    assert (done.returncode, "--limit work=N" in done.stderr) == (code, code == 4), done.stderr


def test_the_limit_is_the_users_to_set(judge, monkeypatch):
    monkeypatch.setenv("EXACTROUND_LIMITS", "work=1")
    assert judge(honest()["round"])
    monkeypatch.setenv("EXACTROUND_LIMITS", "work=0")
    with pytest.raises(checker.LimitReached, match="work=0"):
        judge(honest()["round"])
