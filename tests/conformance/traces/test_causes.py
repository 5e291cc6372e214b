"""Causes that are easily taken for others. The foreign program is the NumPy one, with a part replaced."""

import re
from functools import cache

import numpy as np
import pytest
from gmpy2 import mpq

import exactround
from exactround import compare
from exactround.conformance.traces.precision import last_place
from tests.conformance.traces.test_compare import points
from tests.outside.floats import run, step
from tests.outside.instances import draw, halves, laminar, mixed, pinned


@cache
def scene(problem, family, n, m, seed):
    given = draw(problem, family, n, m, seed, gamma="1/4")
    return given, getattr(exactround, problem)(given["instance"], seed=seed, gamma="1/4", trace=True, method="literal")


def trace(given):
    return [point.tolist() for point in run.run(given)["trace"]]


def advised(found):
    return re.search(r"--tolerance (\S+)", found.explanation)[1]


@pytest.mark.parametrize("seed", [0, 2])
def test_noise_at_the_class_boundaries_of_a_later_walk_is_a_tie(seed, monkeypatch):
    given, result = scene("round", pinned, 20, 20, 1)
    classes, rng = step.classes, np.random.default_rng(seed)

    def noisy(z, n):
        later = len(z) < 20
        return classes(z + later * rng.choice([-1e-8, 1e-8], len(z)), n)

    monkeypatch.setattr(step, "classes", noisy)
    found = compare(result, trace(given))
    assert found.status == "tie" and found.walk > 0


@pytest.mark.parametrize("crossing", [[0, 3, 4], [1, 2, 5, 6, 7], [7]])
def test_any_of_many_variables_may_cross_a_class_boundary(crossing):
    def partial(moved):
        near = [mpq(1, 2**k) + mpq(1 if i in moved else -1, 10**20) for i, k in enumerate([2] * 4 + [3] * 4)]
        return {"y": near + [mpq(2, 5), mpq(1, 5), mpq(1, 10)] * 2}

    ours, theirs = (exactround.partial(partial(moved), trace=True) for moved in ([], crossing))
    assert compare(ours, points(theirs)).status == "tie"


def test_many_powers_of_2_in_the_next_class(monkeypatch):
    given = draw("partial", halves, 18, 2, 0)
    given["instance"]["y"] = ["1/2", "1/4", "7/8"] * 6
    result, classes = exactround.partial(given["instance"], trace=True), step.classes
    monkeypatch.setattr(step, "classes", lambda z, n: classes(z + 1e-7 * np.sign(0.5 - z), n))
    assert compare(result, trace(given)).cause == "class-boundary"


@pytest.mark.parametrize("factor", [0.3, 0.8])
@pytest.mark.parametrize(("family", "seed"), [(halves, 0), (mixed, 1), (laminar, 2), (mixed, 3)])
def test_a_narrow_width_is_a_side_bound_at_whatever_step_it_shows(family, seed, factor, monkeypatch):
    given, result = scene("round", family, 16, 8, seed)
    width = run.width
    monkeypatch.setattr(run, "width", lambda *state: factor * width(*state))
    assert compare(result, trace(given)).cause == "side-bound"


@pytest.mark.parametrize("scale", [1 / 2, 1 / 16])
def test_any_constant_scale_is_scaling(scale, monkeypatch):
    given, result = scene("partial", mixed, 16, 3, 2)
    start = run.Polytope.__init__

    def constant(q, *arguments):
        start(q, *arguments)
        q.s = np.full(len(q.s), scale)

    monkeypatch.setattr(run.Polytope, "__init__", constant)
    assert compare(result, trace(given)).cause == "scaling"


@pytest.mark.parametrize(("n", "cause"), [(2, "precision"), (3, "drift"), (4, "drift")])
def test_our_coarse_grid_is_named_and_hides_no_fault(n, cause):
    given = draw("round", halves, n, 0, 0)
    result, right = exactround.round(given["instance"], trace=True), trace(given)
    found = compare(result, right)
    assert found.cause == cause and "grids" in found.explanation and "--tolerance" in found.explanation
    assert compare(result, right, tolerance="1e-2")
    given["options"]["gamma"] = "0.12"
    assert compare(result, trace(given)).cause == "gamma"


@pytest.mark.parametrize("form", [".5f", ".3f", ".4g"])
def test_too_few_digits_are_named(form):
    given, result = scene("partial", mixed, 16, 3, 2)
    short = [[float(format(value, form)) for value in point] for point in trace(given)]
    found = compare(result, short)
    assert found.cause == "precision" and "limited precision" in found.explanation
    assert compare(result, short, tolerance=advised(found))
    wrong = compare(result, short[1:])
    assert wrong.cause != "precision" and advised(wrong) == advised(found)


def test_exact_numbers_are_not_taken_for_short_ones():
    assert last_place([[mpq(3, 8), mpq(1), None]]) == last_place([[mpq(1, 3), mpq(1, 10)]]) == last_place([]) == 0
    assert last_place([[mpq("12.34"), mpq("0.1234")]]) == mpq(1, 100)
