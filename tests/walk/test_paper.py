"""The algorithm on one page is the literal walk."""

import ast
import inspect
import pydoc
import random

import pytest
from gmpy2 import mpq

from exactround import InputError
from exactround.walk import GivenSigns, Signs, Snap, paper, polytope, walk
from tests.matroids.samples import KINDS

from .polytopes import random_q


@pytest.mark.parametrize("kind", KINDS)
def test_it_is_the_literal_walk_step_for_step(kind):
    snaps = 0
    for seed in range(4):
        q = random_q(kind, 6, random.Random(seed), class_sums=seed == 0)
        settings = {"gamma": mpq(1, 2 + seed), "steps": [None, None, 3, 0][seed]}
        events = list(paper(q, Signs(seed), **settings))
        assert events == list(walk(q, Signs(seed), method="literal", **settings))
        snaps += sum(isinstance(event, Snap) for event in events)
    assert snaps


def test_a_whole_step_that_lands_on_a_wall_changes_the_face():
    q, lines = polytope(["1/2", "1/4"], class_sums=False), ["++", "++", "-", "-", "-", "-"]
    events = list(paper(q, GivenSigns(lines), gamma="1/2"))
    assert events == list(walk(q, GivenSigns(lines), gamma="1/2"))
    assert events[-1].x == [1, 0] and not any(isinstance(event, Snap) for event in events)


def test_it_fits_on_a_page_and_help_says_where():
    source = inspect.getsource(paper)
    body = source.splitlines()[ast.parse(source).body[0].body[1].lineno - 1 :]
    assert len([line for line in body if line]) <= 40 and all(f"# Step {k}." in source for k in range(1, 7))
    assert "walk/paper.py" in pydoc.render_doc(paper) and "walk/paper.py" in pydoc.render_doc("exactround.walk.paper")


def test_a_likely_mistake_is_named():
    with pytest.raises(InputError, match=r"polytope\(y, sides\)"):
        next(paper(["1/2", "1/2"]))
    with pytest.raises(InputError, match=r"Signs\(seed\)"):
        next(paper(polytope(["1/2", "1/2"]), 7))
