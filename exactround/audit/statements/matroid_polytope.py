"""What the statements take from the matroids, set beside each kind's definition and all 2ⁿ rank rows."""

from collections.abc import Callable, Iterator
from functools import partial

from gmpy2 import mpq

from ...arithmetic.vectors import Vector, indicator
from ...matroids import contains, decompose, tight_chain, violated_set, violated_sets
from ...model.instance import Instance
from ...problems.local import Local
from ...walk import polytope
from ..machinery.checks import Check, seeded
from ..machinery.definitions import RowSpan
from ..machinery.findings import compared
from ..machinery.kinds import SIZE, Defined, defined_matroids, subsets
from ..machinery.model import Evidence
from ..machinery.scenes import HAIR, Dice

Questions = Callable[[Defined, Vector], Iterator[tuple[str, bool]]]


def _membership(kind: Defined, x: Vector) -> Iterator[tuple[str, bool]]:
    """At x, and a hair beyond it in each coordinate."""
    matroid, q, independent = kind.matroid, polytope(x, (), kind.matroid, class_sums=False), set(kind.independent)
    yield "ranks", all(matroid.rank(subset) == rank for subset, rank in kind.ranks.items())
    yield "independent sets", all(matroid.is_independent(subset) == (subset in independent) for subset in kind.ranks)
    yield "polytope", not contains(matroid, [-HAIR, *x[1:]])
    yield "base polytope", contains(matroid, x, base=True) == (sum(x) == len(kind.bases[0]))
    for z in (x, *([value + HAIR * (i == e) for i, value in enumerate(x)] for e in range(SIZE))):
        slacks = kind.slacks(z)
        least, worst, cuts = min(slacks.values()), violated_set(matroid, z), violated_sets(matroid, z)
        yield "polytope", contains(matroid, z) == (z in q) == (least == 0)
        yield "most violated set", slacks[worst or frozenset()] == least
        yield "cuts", bool(cuts) == (least < 0) and all(slacks[cut] < 0 for cut in cuts)


def _faces(kind: Defined, x: Vector) -> Iterator[tuple[str, bool]]:
    tight = [subset for subset, slack in kind.slacks(x).items() if not slack]
    chain, q = tight_chain(kind.matroid, x), polytope(x, (), kind.matroid, class_sums=False)
    pinned = [indicator([e]) for e in range(SIZE) if x[e] in (0, 1)]
    rank, face = RowSpan([*pinned, *map(indicator, tight)]).rank, q.face(x)
    yield "chain", set(chain) <= set(tight) and RowSpan([*pinned, *map(indicator, chain)]).rank == rank
    yield "face of Q", RowSpan(row.a for row in face).rank == rank == SIZE - q.dimension(face)


def _minors(kind: Defined, x: Vector) -> Iterator[tuple[str, bool]]:
    local, ones = Local(Instance(SIZE, [], kind.matroid), x), frozenset(e for e in range(SIZE) if x[e] == 1)
    lifted = ((subset, ones.union(local.active[t] for t in subset)) for subset in subsets(range(len(local.active))))
    yield "minor", all(local.matroid.rank(subset) == kind.ranks[whole] - len(ones) for subset, whole in lifted)
    parts = decompose(kind.matroid, x)
    mean = [sum((weight for weight, members in parts if e in members), mpq(0)) for e in range(SIZE)]
    is_convex = sum(weight for weight, _ in parts) == 1 and all(weight > 0 for weight, _ in parts)
    yield "convex combination", is_convex and mean == x and all(members in kind.independent for _, members in parts)


def in_every_kind(questions: Questions, seed: int) -> Evidence:
    dice, answers = Dice(seed), list[tuple[str, bool]]()
    for kind in (kinds := list(defined_matroids(dice))):
        answers += (answer for x in kind.points(dice) for answer in questions(kind, x))
        if not all(agrees for _, agrees in answers):
            return compared(f"A matroid of the kind {kind.name} was set beside its definition.", answers)
    text = f"{len(kinds)} kinds of matroid with n = {SIZE} were set beside their definitions, with every set tested."
    return compared(text, answers)


def _check(questions: Questions) -> Check:
    return seeded(partial(in_every_kind, questions))


MEMBERSHIP, FACES, MINORS = _check(_membership), _check(_faces), _check(_minors)
