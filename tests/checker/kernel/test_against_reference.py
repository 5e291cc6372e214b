"""On seeded random instances, the checker derives the same bounds, phases, faces and faults as brute force does."""

import random
from fractions import Fraction as F
from math import floor

import pytest
import sympy

from exactround.checker.kernel import goals
from tests.checker import reference
from tests.checker.builder import Builder, network, path, row, system
from tests.checker.generated import KINDS, random_matroid
from tests.checker.reference import Plain, independent, subsets, written


def random_rows(rng, n, m, most, **choices):
    return [
        {"a": {str(i): str(F(rng.randint(-9, 9), rng.choice([1, 1, 7]))) for i in rng.sample(range(n), size)}}
        | {key: rng.choice(values) for key, values in choices.items()}
        for size in rng.choices(range(min(n, most) + 1), k=m)
    ]


@pytest.mark.parametrize("shrink", [1, 8])
@pytest.mark.parametrize(("n", "m", "most"), [(1, 3, 1), (2, 2, 2), (3, 20, 3), (24, 40, 1), (16, 24, 3), (5, 2, 5)])
def test_theorem_7_bounds(judge, monkeypatch, n, m, most, shrink):
    """√(L·b) + L is the least term only past 10⁴ variables, unless the logarithm is shrunk on both sides."""
    for module in (goals, reference):
        monkeypatch.setattr(module, "lg", lambda x, lg=module.lg: lg(x) / shrink)
    rng = random.Random(n)
    for groups in (["g"], ["g", "h"]):
        y = [rng.choice([F(0), F(1), F(1, 50), F(-49, 50), F(51, 50), F(2)]) for _ in range(n)]
        rows = random_rows(rng, n, m, most, group=groups)
        instance = system(n, *rows, y=y, lower=["-1"] * n, upper=["2"] * n)
        assert judge(Builder("round", instance).start().finish(" ".join(str(v // 1) for v in y)).result())


def test_the_phase_of_a_partial_walk(judge):
    rng, seen = random.Random(0), set()
    for _ in range(60):
        n = rng.choice([1, 2, 3, 5, 17])
        y = [F(1, 2)] + [rng.choice([F(0), F(1, 2), F(2, 5), F(1, 8), F(999, 1000), F(1, 10**5)]) for _ in range(n - 1)]
        rows = random_rows(rng, n, rng.choice([1, 1, 2, 7]), 4, **{"lambda": ["0", "1/3", "3/2", "3", "40"]})
        builder = Builder("partial", system(n, *rows, y=rng.sample(y, n)), k0=rng.choice(["1", "5/2"])).start().phase()
        seen.add(builder.records[-1]["hypotheses"]["lambda_sum"])
        assert judge(builder.end().result())
    assert seen == {True, False}


def test_the_faults_of_a_given_partial_point(judge):
    rng, seen = random.Random(1), set()
    for _ in range(150):
        y, x = ([F(rng.randint(0, 8), 8) for _ in range(3)] for _ in range(2))
        instance = system(3, *random_rows(rng, 3, 1, 3), y=y, continuous=rng.choice([[], [1]]))
        builder = Builder("partial", instance, within="0", **{"lambda": rng.choice(["0", "1", "2"])}).start()
        verdict = judge(builder.solution(" ".join(map(str, x))).result())
        assert verdict, verdict.text()
        seen.add(verdict.status)
    assert seen == {"ok", "invalid"}


@pytest.mark.parametrize("kind", KINDS)
def test_the_dimension_of_a_face(judge, kind):
    """A walk that claims to be stalled is told the dimension of its face."""
    rng, n = random.Random(kind), 6
    for _ in range(2):
        matroid = random_matroid(rng, n, kind)
        sets = [some for some in subsets(range(n)) if independent(matroid, n, some)]
        rank_rows = Plain(Builder("relax", system(n, matroid=matroid)).header).rank_rows()
        for _ in range(5):
            picks = rng.choices(sets, [30 ** len(some) for some in sets], k=rng.randint(2, 4))
            y = [F(sum(i in some for some in picks), len(picks)) for i in range(n)]
            active = [i for i in range(n) if y[i] % 1]
            if not active:
                continue
            witness = [[F(1, len(picks)), [i for i in some if i in active]] for some in picks]
            builder = Builder("round", system(n, matroid=matroid, y=y), trace=True)
            builder.start(**({} if kind in KINDS[:4] else {"witness": written(witness)})).phase().basis(
                *["0 " * len(active)] * 9
            )
            tight = [[int(i in some) for i in active] for some, most in rank_rows if sum(y[i] for i in some) == most]
            dimension = len(active) - sympy.Matrix(tight).rank()
            expected = f"claimed 9, derived {dimension}," if dimension else "expected end, found basis"
            assert expected in judge(builder.records).message


@pytest.mark.parametrize(("vertices", "max_length"), [(1, 0), (2, 0), (3, 1), (3, 2), (5, 50)])
def test_corollary_2_bounds(judge, vertices, max_length):
    edges = " ".join(f"a{v}:{capacity}" for v, capacity in zip("abcde"[:vertices], ["1/3", "0", "2", "90", "7"]))
    builder = Builder("route", network(edges, "aa", max_length)).paths(path(0, "a", [], value="1"))
    assert judge(builder.finish("0").result())


@pytest.mark.parametrize(
    "norm", ["1 0", "9999/10000 0", "2/3 1/3", "1 1", "707/1000 707/1000", "707/500 0", "64 1", "64 0"]
)
def test_the_grid_of_beta(judge, norm):
    for lam in ("3/5", "5/7", "19/10"):
        builder = Builder("partial", system(2, row(norm), y="1/2 1/5"), **{"lambda": lam})
        assert judge(builder.start().phase().end().result())


@pytest.mark.parametrize(
    ("f", "m", "matroid", "walls"),
    [(3, 5, "free", 16), (3, 4, "uniform", 15), (3, 1, "transversal", 16), (3, 0, "transversal", 14)],
)
def test_the_longest_leap(judge, f, m, matroid, walls):
    keys = {"free": {}, "uniform": {"rank": 9}, "transversal": {"sets": [[i] for i in range(f)]}}[matroid]
    witness = {"witness": [["1/2", []], ["1/2", list(range(f))]]} if matroid == "transversal" else {}
    longest = floor(512**2 / (2 * F(7, 10) * (65 + walls.bit_length() + 2)))
    for steps, rule in ((longest, "record.order"), (longest + 1, "leap.margin")):
        instance = system(f, *[row("0")] * m, matroid={"kind": matroid, **keys}, y=["1/2"] * f)
        builder = Builder("round", instance, trace=True, gamma="1/512").start(**witness).phase()
        assert judge(builder.basis("1 0 0", "0 1 0", "0 0 1").leap(steps, *[steps % 2] * f).records).rule == rule
