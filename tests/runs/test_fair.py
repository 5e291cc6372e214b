"""`partial --profile fair`: its runs, its records against docs/spec/fair.md, and its summary."""

import hashlib
import itertools
import json
import random
from fractions import Fraction

import pytest
from gmpy2 import mpq

import exactround
from exactround import InputError, LimitError
from exactround.certificate import read_records
from exactround.cli.partial_summary import DEFAULT_SEED, NO_SIDE_CAN_BIND
from exactround.cli.program import main
from exactround.matroids import Dual, Free, Minor, Uniform, contains
from tests.benchmarks.generated import dense_system
from tests.matroids.samples import KINDS, random_matroid, random_point

TRIANGLES = {
    "y": ["1/2"] * 6,
    "rows": [{"set": [0, 1, 2], "lambda": "1/2"}],
    "matroid": {"kind": "graphic", "edges": [list(edge) for edge in itertools.combinations(range(4), 2)]},
    "base": True,
}


def fair(source, **options):
    """Every run of these tests is checked, and so the checker works out each promise again."""
    result = exactround.partial(source, profile="fair", **options)
    verdict = exactround.check(result)
    assert verdict, verdict.text()
    return result


def records(result, *kinds):
    return [record for record in read_records(result.certificate) if record["type"] in kinds]


@pytest.mark.parametrize("method", ["literal", "fast"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_keeps_the_polytope_the_cost_and_the_rows(kind, method):
    rng = random.Random(kind)
    matroid = random_matroid(kind, 9, rng)
    y = [(u + v) * mpq(9, 20) for u, v in zip(random_point(matroid, rng, True), random_point(matroid, rng, True))]
    cost, *rows = ([rng.randint(-3, 3) for _ in y] for _ in range(3))
    given = [{"a": dict(enumerate(a)), "lambda": lam} for lam, a in enumerate(rows)]
    result = fair({"y": y, "cost": cost, "matroid": matroid, "rows": given}, method=method, trace=method == "fast")
    assert result.x != y and contains(matroid, result.x) and result.cost == result.start_cost
    for lam, a in enumerate(rows):
        change = sum(e * (new - old) for e, new, old in zip(a, result.x, y))
        assert change**2 <= lam**2 * sum((e * min(old, 1 - old)) ** 2 for e, old in zip(a, y))
    assert (result.options["k0"], records(result, "header")[0]["version"]) == (9 if kind == "free" else 128, 2)


def test_general_integers_go_to_a_neighbour_and_other_variables_stay():
    source = {"y": ["-7/3", "15/2", 4, "1/5"], "lower": [-9] * 4, "upper": [9] * 4, "continuous": [3], "rows": []}
    ends = {tuple(fair(source, seed=seed).x) for seed in range(24)}
    assert {(u, v, 4, mpq(1, 5)) for u in (-3, -2) for v in (7, 8)} <= ends
    assert all(-3 <= u <= -2 and 7 <= v <= 8 and rest == [4, mpq(1, 5)] for u, v, *rest in ends)


def test_a_walk_that_makes_nothing_integral_is_kept():
    source = {"y": ["1/2"] * 3, "rows": [{"set": [i], "lambda": "1/2"} for i in range(3)]}
    result = fair(source)
    assert (result.integral, result.share, result.chance) == (0, 0, 0)
    (phase,), (end,) = records(result, "phase"), records(result, "end")
    assert end["kept"] and phase["hypotheses"] == {"lambda_sum": False, "positive_share": False}


def test_the_default_lambda_meets_the_condition_on_the_fractional_variables():
    source = dense_system(32) | {"y": ["1/3"] * 8 + [0] * 24}
    result = fair(source)
    assert result.options["lambda"] == 7 and result.share >= mpq(1, 8)
    assert records(result, "phase")[0]["hypotheses"] == {"lambda_sum": True, "positive_share": True}
    assert not records(fair(source, lam=6), "phase")[0]["hypotheses"]["lambda_sum"]
    assert result.to_json()["fair"] == records(result, "phase")[0]["fair"]


@pytest.mark.parametrize("matroid", [Minor(Free(9), [], [8]), Dual(Dual(Free(8)))])
def test_the_promise_goes_by_the_kind_of_the_instances_matroid(matroid):
    shares = [fair(dense_system(8) | {"matroid": m}, lam=9).share for m in (matroid, Uniform(8, 8), Free(8))]
    assert shares[0] == shares[1] < shares[2]


def stream(seed, t):
    data = hashlib.shake_256(f"exactround:{seed}:{t}".encode()).digest(32)
    return [byte >> k & 1 for byte in data for k in range(8)]


def coin(bits, chance):
    return Fraction(int("".join(map(str, bits)), 2), 2 ** len(bits)) < chance


def witnessed(witness, point):
    return all(sum(Fraction(w) for w, members in witness if i in members) == v % 1 for i, v in enumerate(point))


@pytest.mark.parametrize("method", ["literal", "fast"])
def test_a_trace_follows_from_the_seed_as_specified(method):
    result = fair(TRIANGLES, seed=5, trace=True, method=method)
    (phase,), streams = records(result, "phase"), (stream(5, t) for t in itertools.count())
    z, gamma, scale = [Fraction(1, 2)] * 6, Fraction(phase["gamma"]), Fraction(1, 2)
    for record in records(result, "basis", "fair-step", "fair-snap"):
        if record["type"] == "basis":
            basis = [list(map(Fraction, b)) for b in record["vectors"]]
            continue
        if record["type"] == "fair-step":
            signs = [2 * bit - 1 for bit in next(streams)[: len(basis)]]
            assert record["signs"] == "".join("+" if sign > 0 else "-" for sign in signs)
            d = [gamma * scale * sum(g * e for g, e in zip(signs, column)) for column in zip(*basis)]
            up, down = (Fraction(record[end]["mu"]) for end in ("forward", "backward"))
            assert ("row" in record["forward"], "row" in record["backward"]) == (up < 1, down < 1)
        else:
            d, up, down = [Fraction(v) - u for u, v in zip(z, record["target"])], Fraction(1), Fraction(1)
            assert ("duals" in record) == (method == "literal")
        assert record["coin"] is coin(next(streams), down / (up + down))
        ends = [[u + length * e for u, e in zip(z, d)] for length in (up, -down)]
        z, other = ends if record["coin"] else ends[::-1]
        assert list(map(Fraction, record["x"])) == z
        assert witnessed(record["witness"], z) and witnessed(record["other_witness"], other)
    assert z == result.x == fair(TRIANGLES, seed=5, method=method).x
    assert len(records(result, "fair-step")) == result.steps and records(result, "fair-snap")


@pytest.mark.parametrize("option", [{"signs": ["++"]}, {"gamma": "1/8"}, {"steps": 5}, {"k0": 9}, {"leap": False}])
def test_options_that_would_bias_it_or_mean_nothing_are_refused(option):
    with pytest.raises(InputError, match=f"{next(iter(option))}: not with the fair profile"):
        fair(TRIANGLES, **option)


def test_the_limit_on_steps_treats_all_seeds_alike(monkeypatch):
    result = fair(TRIANGLES)
    most = 2 * records(result, "phase")[0]["steps"] + 6
    monkeypatch.setenv("EXACTROUND_LIMITS", f"steps={most}")
    assert fair(TRIANGLES).x == result.x
    monkeypatch.setenv("EXACTROUND_LIMITS", f"steps={most - 1}")
    with pytest.raises(LimitError, match="may take"):
        fair(TRIANGLES)


@pytest.fixture
def summary(tmp_path, capsys):
    def run(source, *flags):
        (tmp_path / "in.json").write_text(json.dumps(source))
        main(["partial", str(tmp_path / "in.json"), "-o", str(tmp_path / "out.jsonl"), *flags])
        return capsys.readouterr().out

    return run


def test_the_summary_says_what_is_promised(summary):
    assert "promises that, on average, at least" in summary(dense_system(16), "--profile", "fair")
    assert "promises nothing" in summary(dense_system(16), "--profile", "fair", "--lambda", "1")
    stuck = {"y": ["1/2"], "rows": [{"set": [0], "lambda": 0}]}
    assert "the rows with lambda = 0" in summary(stuck, "--profile", "fair")
    assert "integral already" in summary(stuck | {"y": [1]}, "--profile", "fair")
    assert "Infeasible" in summary({"n": 1, "rows": [{"set": [0], "min": 2}]}, "--profile", "fair")


@pytest.mark.parametrize("flags", [["fair"], ["practical"], ["paper", "--gamma", "1/8"]])
def test_the_summary_says_when_no_side_constraint_can_bind(summary, flags):
    assert NO_SIDE_CAN_BIND in summary(dense_system(12), "--profile", *flags, "--lambda", "30")
    assert NO_SIDE_CAN_BIND not in summary(dense_system(12), "--profile", *flags, "--lambda", "1")


def test_rows_that_cannot_bind_still_set_tau_so_the_summary_does_not_deny_their_effect(summary):
    bare = {"y": ["1/2"] * 12, "rows": []}
    slack = bare | {"rows": [{"set": list(range(12)), "lambda": 4}] * 12}
    free, walled = fair(bare), fair(slack)
    assert not walled.sides_can_bind and walled.tau < free.tau and walled.x != free.x
    text = summary(slack, "--profile", "fair")
    assert "no row shortened a step" in text and "no bearing" not in text


def test_the_summary_warns_that_the_default_seed_is_not_random(summary):
    assert DEFAULT_SEED in summary(TRIANGLES, "--profile", "fair")
    assert DEFAULT_SEED not in summary(TRIANGLES, "--profile", "fair", "--seed", "81723")
    assert DEFAULT_SEED not in summary(TRIANGLES)
