import hashlib
import json
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import jsonschema
import numpy as np
import pytest

from exactround import InputError
from exactround.cli import main
from exactround.conformance import judge, load_cases
from exactround.conformance.vectors.kinds.samples import matroid_of
from exactround.conformance.vectors.library import KINDS
from exactround.testing import assert_conforms, cases
from tests.outside.floats.system import System

FOLDER = Path(__file__).parents[3] / "certificates" / "vectors"
FOLDERS = {1: FOLDER, 2: FOLDER.with_name("vectors-2"), 3: FOLDER.with_name("vectors-3")}
CASES = {case.id: case for case in load_cases(version=3)}


def fractions(texts):
    return list(map(Fraction, texts))


def test_the_committed_files_regenerate_byte_for_byte(tmp_path):
    assert main(["vectors", "--seed", "0", "-o", str(tmp_path)]) == 0
    assert sorted(file.name for file in tmp_path.iterdir()) == sorted(file.name for file in FOLDER.iterdir())
    for file in FOLDER.iterdir():
        assert (tmp_path / file.name).read_bytes() == file.read_bytes(), f"run: exactround vectors --seed 0 -o {FOLDER}"
    assert sum(file.stat().st_size for file in FOLDER.iterdir()) < 10**6


@pytest.mark.parametrize("kind", KINDS)
def test_each_file_meets_its_schema(kind):
    folder = FOLDERS[KINDS[kind].version]
    schema, data = (json.loads((folder / f"{kind}{suffix}").read_text()) for suffix in (".schema.json", ".json"))
    for case in data["cases"]:
        del case["decimal"].get("trace", [])[3:]
    jsonschema.validate(data, schema)
    assert [case["id"] for case in data["cases"]] == [name for name, case in CASES.items() if case.kind == kind]
    data["cases"][0]["input"].popitem()
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(data, schema)


@pytest.mark.parametrize("case", cases(version=3))
def test_our_answer_passes_and_garbage_does_not(case):
    assert_conforms(case, case.output)
    if not case.exact:
        assert_conforms(case, {key: value for key, value in case.decimal.items() if key != "trace"})
    for garbage in ("?", {"a": 1}, [[["x"]]], float("nan"), True, "1e999999", [10**30] * 3):
        assert judge(case, dict.fromkeys(case.output, garbage))
    assert judge(case, {}) and judge(case, None)


def test_other_seeds_make_other_cases_that_pass():
    kinds = [kind for kind in KINDS if kind not in ("run", "fair-run", "promise-run")]
    drawn = load_cases(*kinds, seed=11, count=3)
    assert all(judge(case, case.output) is None for case in drawn)
    assert {case.kind for case in drawn if case.id not in CASES} == set(kinds)
    assert len({case.id for case in drawn}) == len(drawn)
    with pytest.raises(InputError, match="truncation"):
        load_cases("truncate")


def test_bits_and_truncations_against_their_definitions():
    for case in load_cases("bits"):
        data = hashlib.shake_256("exactround:{seed}:{step}".format(**case.input).encode()).digest(200)
        bits = np.unpackbits(np.frombuffer(data, np.uint8), bitorder="little")[: case.input["count"]]
        assert case.output["signs"] == "".join("-+"[bit] for bit in bits)
    for case in load_cases("truncation", "rank-truncation"):
        x, d = np.array(fractions(case.input["x"])), np.array(fractions(case.input["d"]))
        unit = np.eye(len(x), dtype=object)
        rows = [(a, 1) for a in unit] + [(-a, 0) for a in unit]
        for row in case.input.get("rows", []):
            a = np.array(fractions(row["a"]))
            rows += [(sign * a, sign * Fraction(row[key])) for key, sign in (("min", -1), ("max", 1)) if key in row]
        if "matroid" in case.input:
            rows += [(unit[list(subset)].sum(axis=0), rank) for subset, rank in ranks(case).items()]
        assert all(a @ x <= b for a, b in rows), case.id
        assert Fraction(case.output["mu"]) == min([1] + [(b - a @ x) / (a @ d) for a, b in rows if a @ d > 0])


def test_the_case_for_the_order_of_bits_fails_the_other_order():
    case = CASES["bits/one"]
    (byte,) = hashlib.shake_256("exactround:{seed}:{step}".format(**case.input).encode()).digest(1)
    assert judge(case, {"signs": "-+"[byte >> 7]})


@pytest.mark.parametrize(("name", "factor"), [("under-2f", 1), ("2f", 3), ("under-4f", 3), ("4f", 5), ("8f", 7)])
def test_the_widths_tell_each_crowding_factor_from_the_others(name, factor):
    case = CASES[f"width/rows-{name}"]
    system = System(case.input)
    active = system.active(system.y)
    s = 2 ** np.ceil(np.log2(np.minimum(system.y, 1 - system.y)[active]))
    v = sorted(system.a[:, active] ** 2 @ s**2, reverse=True)[len(active) // 2]
    for tried in range(1, 10):
        opening = 3 / 16 * np.sqrt(tried * v)
        unit = 2 ** (np.floor(np.log2(opening)) - 5)
        answer = {"tolerances": system.tolerances, "width": np.ceil(opening / unit) * unit}
        assert (judge(case, answer) is None) == (tried == factor)


def ranks(case):
    n = len(case.input["x"])
    matroid = matroid_of(case.input["matroid"], n)
    return {subset: matroid.rank(subset) for k in range(1, n + 1) for subset in combinations(range(n), k)}


def test_any_violated_set_passes_and_no_other():
    for case in load_cases("separation"):
        x = fractions(case.input["x"])
        violated = {subset: sum(x[e] for e in subset) > rank for subset, rank in ranks(case).items()}
        assert (judge(case, {"set": None}) is None) == (not any(violated.values()))
        for subset in [*list(violated)[::37], *[s for s in violated if violated[s]][:5]]:
            assert (judge(case, {"set": subset}) is None) == violated[subset]


def test_any_maximal_chain_passes_and_no_other():
    for case in load_cases("chain"):
        x, chain = fractions(case.input["x"]), [set()]
        for subset, rank in sorted(ranks(case).items(), key=lambda item: (len(item[0]), -item[0][0])):
            if chain[-1] < set(subset) and sum(x[e] for e in subset) == rank:
                chain.append(set(subset))
        assert_conforms(case, {"chain": chain[1:]})
        assert len(chain) < 2 or judge(case, {"chain": chain[2:]})
        assert len(chain) < 3 or judge(case, {"chain": chain[:0:-1]})


def test_any_orthonormal_basis_passes_and_no_other():
    for case in load_cases("basis", exact=False):
        rows = np.array([fractions(row) for row in case.input["rows"]], float).reshape(-1, case.input["n"])
        rows = np.vstack([rows / np.abs(rows).max(axis=1, keepdims=True), np.zeros(case.input["n"])])
        basis = np.linalg.svd(rows)[2][np.linalg.matrix_rank(rows) :]
        assert_conforms(case, {"vectors": basis})
        if len(basis):
            assert all(judge(case, {"vectors": wrong}) for wrong in (basis[1:], 1.1 * basis, basis + 0.01))


def test_any_nearest_point_passes_as_a_snap_and_no_other():
    case = CASES["snap/one-sum"]
    size = int(case.input["grid"])
    floors = [Fraction(int(size * value), size) for value in fractions(case.input["u"])]
    missing = 1 - sum(floors)
    for i in range(3):
        assert_conforms(case, {"x": [value + missing * (j == i) for j, value in enumerate(floors)]})
    assert "tight at u" in judge(case, {"x": floors})
    assert "denominator" in judge(case, {"x": case.input["u"]})
    assert "further" in judge(case, {"x": [1, 0, 0]})


def test_a_whole_run_is_judged_by_validity_and_by_its_trace():
    case = CASES["run/round-pinned-0.0"]
    other = [1 - value for value in case.decimal["x"]]
    assert judge(case, {"x": other}) is None
    assert judge(case, {"x": other, "trace": case.decimal["trace"]})
    assert judge(case, {"x": other, "trace": [*case.decimal["trace"], case.decimal["x"]]})
    assert "too-short" in judge(case, {"x": case.decimal["x"], "trace": []})
    for name, x, words in [
        ("partial-scales", CASES["run/partial-scales-0.0"].input["instance"]["y"], "too few"),
        ("round-laminar", [0] * 24, "costs"),
        ("round-general", [3] * 15, "not a rounding"),
        ("basis-tree", [1] * 14, "matroid"),
        ("route-laminar", [0] * 16, "not valid"),
    ]:
        assert words in judge(CASES[f"run/{name}-0.0"], {"x": x})


def test_exact_cases_can_be_skipped_in_pytest():
    skipped = [param.id for param in cases("scales", exact=False) if param.marks]
    assert skipped == ["scales/near-powers", "scales/near-one"]
    with pytest.raises(AssertionError, match="put in V1"):
        assert_conforms(CASES["scales/half"], {"classes": ["V1", "V1", "U1"], "scales": [0.5] * 3})
