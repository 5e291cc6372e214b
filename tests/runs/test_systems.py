"""relax, partial and round, from Python: the promises, recomputed here, and the checker's verdict."""

import itertools
import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from gmpy2 import mpq

import exactround
from exactround import InputError
from exactround.arithmetic.vectors import l1_distance
from exactround.certificate import read_records
from exactround.formats import load
from exactround.lp import Constraint, nearest_point
from exactround.matroids import Dual, Matroid, Minor, Oracle, Partition
from exactround.problems.local import Local
from exactround.problems.rounding.completion import best_completion
from exactround.problems.system import linear_system
from tests.matroids.samples import KINDS, random_matroid, random_point, subsets
from tests.shared_data import data_file

BIG = "9" * 5000
HALF = ["1/2"] * 6
STALL_36 = [v for k in range(1, 19) for v in (mpq(3, 2 ** (k + 2)), 1 - mpq(3, 2 ** (k + 2)))]

DEGENERATE = {
    "one variable": {"y": ["1/3"], "rows": [{"a": [1]}]},
    "no rows": {"y": HALF},
    "zero and repeated rows": {"y": HALF, "rows": [{"a": [0] * 6}, {"set": []}, *[{"set": [0, 1, 2]}] * 3]},
    "integral": {"y": [0, 1, 1], "rows": [{"set": [0, 1]}], "cost": [1, 2, 3]},
    "tiny": {"y": ["1e-40"] * 4 + ["1/2"] * 2, "rows": [{"set": [0, 1, 4]}]},
    "many tiny": {"y": ["1e-40"] * 18, "rows": [{"set": [0, 1, 4]}], "cost": [1] * 18},
    "long entries": {"y": HALF, "rows": [{"a": [BIG, 1, f"1/{BIG}", -1, 0, 2]}], "cost": [BIG, 1, 2, 3, 4, 5]},
    "stall": {"y": ["1/3", "2/3"], "rows": [{"a": [1, -1]}]},
    "widest stall": {"y": STALL_36, "rows": [{"set": list(range(0, 36, 3))}]},
    "pinned by the cost": {"y": ["1/2"], "cost": [-1]},
    "zero cost": {"y": HALF, "cost": [0] * 6},
    "own tolerances": {
        "y": HALF,
        "rows": [{"set": [0, 1], "tolerance": "1e-30"}, {"set": [1, 2], "tolerance": "1e30"}],
    },
}


def checked(result, source=None):
    verdict = exactround.check(result, source)
    assert verdict.verified, verdict.text()
    return result


def symbolic(value):
    return sympy.Rational(int(value.numerator), int(value.denominator))


def random_system(rng, n, m):
    y = [mpq(rng.randint(0, 12), 12) for _ in range(n)]
    rows = [{"a": [mpq(rng.randint(-4, 4), rng.randint(1, 3)) for _ in y]} for _ in range(m)]
    for row in rows:
        value = sum(e * v for e, v in zip(row["a"], y))
        row |= rng.choice([{}, {"min": value}, {"max": value + 1}, {"min": value, "max": value}])
        row |= rng.choice([{}, {"lambda": rng.randint(0, 3)}, {"group": "g"}])
    return {"y": y, "rows": rows, "cost": [rng.randint(-5, 9) for _ in y], "sense": rng.choice(["min", "max"])}


@pytest.mark.parametrize("method", ["literal", "fast"])
@pytest.mark.parametrize("name", DEGENERATE)
def test_degenerate_inputs_end_correctly(name, method):
    source = DEGENERATE[name]
    options = {"method": method, "trace": name not in ("widest stall", "long entries"), "gamma": "1/2"}
    checked(exactround.partial(source, **options), source)
    result = checked(exactround.round(source, **options), source)
    assert set(result.x) <= {0, 1} and all(x == y for x, y in zip(result.x, result.y) if y in (0, 1))


@pytest.mark.parametrize("name", ["one variable", "integral", "stall", "widest stall"])
def test_partial_says_when_nothing_can_move(name):
    result = exactround.partial(DEGENERATE[name])
    assert result.stalled and result.x == result.y


@pytest.mark.parametrize("seed", range(8))
def test_partial_meets_theorem_4_as_stated(seed):
    source = random_system(random.Random(seed), 12, 4)
    result = checked(exactround.partial(source, seed=seed, lam=1, trace=True, method=["literal", "fast"][seed % 2]))
    for row in source["rows"]:
        change = abs(sum(e * (x - y) for e, x, y in zip(row["a"], result.x, source["y"])))
        weight = sum((e * min(y, 1 - y)) ** 2 for e, y in zip(row["a"], source["y"]))
        norm = sympy.sqrt(symbolic(sum(e * e for e in row["a"])))
        assert symbolic(change) <= row.get("lambda", 1) * sympy.sqrt(symbolic(weight)) + norm / 144


def test_a_failed_walk_is_retried():
    result = checked(exactround.partial({"y": ["1/2"] * 4}, steps=2, gamma="2/5", trace=True, seed=1))
    kept = [record["kept"] for record in read_records(result.certificate) if record["type"] == "end"]
    assert len(kept) > 1 and kept == [False] * (len(kept) - 1) + [True] and result.integral > 0


@pytest.mark.parametrize("seed", range(6))
def test_round_keeps_the_cost_and_states_its_deviations(seed):
    source = random_system(random.Random(seed), 26, 8)
    result = checked(exactround.round(source, seed=seed, method=["literal", "fast"][seed % 2], gamma="1/2"), source)
    sign = -1 if source["sense"] == "max" else 1
    assert sign * sum(c * (x - y) for c, x, y in zip(source["cost"], result.x, source["y"])) <= 0
    for row, deviation, bound in zip(source["rows"], result.deviations, result.bounds):
        at_x, at_y = (sum(e * v for e, v in zip(row["a"], point)) for point in (result.x, source["y"]))
        limits = "min" in row or "max" in row
        assert deviation == (
            max(0, row.get("min", at_x) - at_x, at_x - row.get("max", at_x)) if limits else abs(at_x - at_y)
        )
        assert deviation <= result.constant * bound


def test_the_bound_is_the_least_of_the_four_terms_and_the_group_remark():
    n = 64
    rows = [{"set": [j % n], "group": "single"} for j in range(128)] + [{"set": list(range(n)), "group": "all"}] * 72
    bounds = exactround.round({"y": [0] * n, "rows": rows}).bounds
    spencer = (n * np.log2(2 + 200 / n)) ** 0.5
    assert [float(bounds[j]) for j in (8, 199)] == pytest.approx([3, spencer], rel=1e-3)
    rows = [{"set": [0], "group": "many"}] * 500 + [{"a": {"1": 3}, "group": "few"}]
    assert float(exactround.round({"y": [0] * 1024, "rows": rows}).bounds[-1]) == pytest.approx(
        3 * 2**0.5 * 10, rel=1e-3
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("method", ["literal", "fast"])
def test_every_matroid_from_point_to_verified_trace(kind, method):
    rng = random.Random(kind)
    for base in (False, True):
        matroid = random_matroid(kind, 8, rng)
        source = {"y": random_point(matroid, rng, base), "matroid": matroid, "base": base, "rows": [{"set": [0, 2, 5]}]}
        checked(exactround.partial(source, method=method, trace=True, gamma="1/2"), source)
        x = checked(exactround.round(source, method=method, trace=True, gamma="1/2"), source).x
        assert matroid.is_independent(i for i in range(8) if x[i]) and (not base or sum(x) == matroid.rank(range(8)))


@pytest.mark.parametrize("seed", range(12))
def test_the_completion_is_the_best_there_is(seed):
    rng = random.Random(seed)
    source = random_system(rng, 7, 5) | {"sense": "min"}
    source["y"] = y = [mpq(rng.randint(1, 5), 12) for _ in range(7)]
    source["rows"] = [{"a": [e * mpq(10) ** rng.choice([0, 0, -400, 400]) for e in row["a"]]} for row in source["rows"]]
    instance = load(source | {"matroid": {"kind": "uniform", "rank": 3}})
    system = linear_system(instance, y, uniform=seed % 2 == 0)
    points = [list(map(mpq, x)) for x in itertools.product((0, 1), repeat=7) if sum(x) <= 3]
    best = min((system.worst(x), instance.cost_of(x)) for x in points if instance.cost_of(x) <= instance.cost_of(y))
    x = best_completion(system, Local(instance, y))
    assert (system.worst(x), instance.cost_of(x)) == best


def test_general_integers_go_to_a_neighbour_and_continuous_columns_stay():
    source = {
        "cost": [1, 1, 1, -1],
        "lower": [-9, 0, None, 0],
        "upper": [9, None, None, "7/2"],
        "continuous": [2],
        "rows": [{"a": [2, 0, 0, 0], "min": -5}, {"a": [0, 3, 0, 0], "min": 7}, {"a": [0, 0, 4, 0], "min": 1}],
    }
    assert checked(exactround.relax(source), source).x == [mpq(-5, 2), mpq(7, 3), mpq(1, 4), mpq(7, 2)]
    x = checked(exactround.round(source, trace=True), source).x
    assert x[0] in (-3, -2) and x[1] in (2, 3) and x[2:] == [mpq(1, 4), 3]


@pytest.mark.parametrize("run", [exactround.relax, exactround.partial, exactround.round])
def test_infeasible_runs_write_a_proof(run):
    result = checked(run({"n": 2, "rows": [{"set": [0, 1], "min": 3}]}))
    assert result.status == "infeasible" and result.x is None


def test_a_y_that_misses_by_noise_is_refused_or_repaired_on_the_record():
    source = {"y": [0.3333333333] * 3, "rows": [{"set": [0, 1, 2], "min": 1, "max": 1, "name": "sum"}]}
    with pytest.raises(InputError, match=r"row 0 \(sum\) by 1e-10; --repair"):
        exactround.round(source)
    result = checked(exactround.round(source, repair=True), source)
    assert sum(result.y) == 1 and list(read_records(result.certificate))[1]["moved"] == f"1/{10**10}"
    triangle = {"y": [0.6666666667] * 3, "matroid": {"kind": "graphic", "edges": [[0, 1], [1, 2], [0, 2]]}}
    with pytest.raises(InputError, match="exceeds the rank by 1e-10"):
        exactround.partial(triangle)
    assert sum(checked(exactround.partial(triangle, repair=True), triangle).y) == 2


def test_every_kind_of_number_gives_the_same_certificate():
    rows = [[1, 2, 0], [0, 1, 1]]
    sources = [(rows, "1/10"), (np.array(rows), 0.1), (sympy.Matrix(rows), sympy.Rational(1, 10))]
    sources += [(np.array(rows, dtype=float), np.full(3, 0.1)), (rows, [Fraction(1, 10), mpq(1, 10), "0.1"])]
    assert len({exactround.round(a, y=y).certificate.read_bytes() for a, y in sources}) == 1


def test_the_instance_must_be_the_users_own():
    source = random_system(random.Random(0), 6, 2)
    result = exactround.round(source)
    assert exactround.check(result, source) and not exactround.check(result, source | {"cost": [1] * 6})


def test_tries_keeps_the_best_seed_on_any_number_of_cores():
    rng = random.Random(1)
    rows = [[rng.randint(0, 9) for _ in range(24)] for _ in range(8)]
    options = {"method": "fast", "tolerance": "uniform", "gamma": "1/2"}
    singles = [exactround.round(rows, seed=seed, **options).max_deviation for seed in range(3, 7)]
    one, two = (checked(exactround.round(rows, seed=3, tries=4, jobs=jobs, **options)) for jobs in (1, 2))
    assert one.max_deviation == min(singles) < max(singles)
    assert one.certificate.read_bytes() == two.certificate.read_bytes()


def test_sizes_do_not_add_up_from_phase_to_phase():
    rng = random.Random(2)
    rows = [[rng.randint(0, 1) for _ in range(48)] for _ in range(48)]
    result = checked(exactround.round(rows, tolerance="uniform", gamma="1/2"))
    records = list(read_records(result.certificate))
    sizes = [max(mpq(v).denominator.bit_length() for v in r["x"]) for r in records if r["type"] == "end"]
    assert len(sizes) > 4 and max(sizes) < 400 and any(r["type"] == "regrid" for r in records)


class AtMostTwo(Matroid):
    n = 5

    def rank(self, subset):
        return min(2, len(set(subset)))


@pytest.mark.parametrize(
    "matroid", [Oracle(5, lambda s: len(s) <= 2), AtMostTwo(), Dual(Dual(AtMostTwo())), Minor(AtMostTwo(), [], [])]
)
def test_an_oracles_answers_are_recorded_and_can_be_asked_again(matroid):
    result = exactround.round({"y": ["2/5"] * 5, "matroid": matroid, "base": True}, trace=True, gamma="1/2")
    assert any("answers" in line for line in exactround.check(result).trusted)
    assert exactround.check(result, oracle=lambda s: len(s) <= 2)
    assert not exactround.check(result, oracle=lambda s: len(s) <= 1)


def test_a_subclass_of_a_listed_kind_is_certified_as_that_kind():
    class Colours(Partition):
        pass

    checked(exactround.round({"y": ["1/2"] * 4, "matroid": Colours(4, [([0, 1], 1), ([2, 3], 1)])}))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"sede": 1}, "did you mean 'seed'"),
        ({"seed": -1}, "seed"),
        ({"seed": 1.5}, "seed"),
        ({"gamma": 2}, "gamma"),
        ({"gamma": 0}, "gamma"),
        ({"gamma": "1e-9000", "profile": "paper"}, "gamma"),
        ({"method": "quick"}, "method"),
        ({"tries": 0}, "tries"),
        ({"polish": "no"}, "True or False"),
        ({"output": "-"}, "name of a file"),
        ({"signs": ["+"], "tries": 2}, "tries"),
        ({"y": 2}, "outside the bounds"),
        ({"output": "no/such/folder/x.jsonl"}, "no folder"),
    ],
)
def test_bad_options_are_named(options, cause):
    with pytest.raises(InputError, match=cause):
        exactround.round([[1, 1]], **options)


@pytest.mark.parametrize("name", ["mps/p0033.mps", "mps/markshare1.mps", "mps/enigma.mps", "mtx/can___24.mtx"])
def test_real_files(name):
    checked(exactround.round(data_file(name), method="literal"), data_file(name))


@pytest.mark.parametrize("kind", KINDS)
def test_a_repair_is_as_short_as_the_dense_l1_lp_over_all_rank_rows(kind):
    rng = random.Random(kind)
    matroid, y = random_matroid(kind, 5, rng), [mpq(rng.randint(-2, 12), 10) for _ in range(5)]
    rows = [Constraint(dict.fromkeys(s, mpq(1)), mpq(0), mpq(matroid.rank(s))) for s in subsets(5) if s]
    repaired = checked(exactround.partial({"y": y, "matroid": matroid}, repair=True, gamma=1)).y
    assert l1_distance(y, repaired) == l1_distance(y, nearest_point(y, rows).point)
