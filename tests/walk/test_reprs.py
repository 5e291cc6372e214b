"""What a notebook shows of Q and of a walk's events."""

from gmpy2 import mpq

from exactround.arithmetic.brief import brief
from exactround.walk import Signs, polytope, theorem_4_sides, walk


def test_q_and_every_event_fit_a_few_lines():
    y = [mpq(1 + i % 5, 7) for i in range(16)]
    q = polytope(y, theorem_4_sides(y, [[(i * j) % 3 for i in range(16)] for j in (1, 2)], [1, 1]))
    assert repr(q).startswith("<Polytope in 16 variables; rows: 16 variable, 2 side, ")
    events = list(walk(q, Signs(0), gamma="1/8"))
    assert {type(event).__name__ for event in events} == {"Face", "Basis", "Step", "Snap", "End"}
    assert max(len(repr(item)) for item in [q, *q.rows, *events]) < 240
    assert repr(events[-1]).startswith("End(x=[") and "... 16 in all], steps=" in repr(events[-1])


def test_a_rounded_number_says_that_it_is():
    assert brief([mpq(1, 3), mpq(10**20 + 1, 3 * 10**20), mpq(10**9000)]) == "[1/3, ~0.3333, ~1e9000]"
