"""Other ways to take a step. A mistake is named when it reproduces the foreign step; floats suffice for that."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np
from gmpy2 import mpq
from numpy.typing import NDArray

from ...arithmetic.bits import BitStream, sign_text
from ...arithmetic.elimination import null_space, orthogonal_null_space
from ...arithmetic.vectors import ONE, ZERO, Sparse, Vector, dense, indicator
from ...walk import classes
from .reference import Move
from .ties import nearly_tight, on_class_boundary, starts_exactly, tight_by_chance

Floats: TypeAlias = NDArray[np.float64]
_T = TypeVar("_T")

MOST_TRIED = 8
"""Of several rows or variables in doubt, all are tried together, and this many alone."""

ALL_SUBSETS = 12
MOST_SUBSETS = 32
"""Of up to 12 variables on class boundaries every subset is screened, and this many that pass are tried."""


class Cause(NamedTuple):
    """A short name for a cause, and the evidence in words."""

    cause: str
    explanation: str


Hypothesis: TypeAlias = tuple[Cause, Floats]
"""A finding, and the full step that it predicts."""


def floats(values: Sequence[mpq]) -> Floats:
    return np.array([float(max(-(10**100), min(value, 10**100))) for value in values])


def ungridded(move: Move) -> Floats:
    """Our step on the orthonormal basis itself, without Fact 2's grid."""
    return _step(move, [row.a for row in move.face], move.walk.q.s)


def ties(move: Move, before: Vector, change: Vector, tolerance: mpq) -> Iterator[Hypothesis]:
    """The steps that follow if a decision that lay within the tolerance goes the other way.

    The foreign step, by `change` from `before`, shows which of the many ways are worth a try.
    """
    walk, face = move.walk, [row.a for row in move.face]
    for rows in _together_and_alone(nearly_tight(move, tolerance)):
        words = f"{walk.describe(rows[0])} is slack by less than the tolerance, and you hold it tight"
        yield Cause("tie", words), _step(move, face + [row.a for row in rows], walk.q.s)
    for rows in _together_and_alone(tight_by_chance(move)):
        words = f"the step before reached {walk.describe(rows[0])} exactly, and you take it to be just slack"
        yield Cause("tie", words), _step(move, [row.a for row in move.face if row not in rows], walk.q.s)
    doubtful = on_class_boundary(walk, tolerance) if move.previous is None else {}
    for chosen in _choices(move, doubtful, before, change, tolerance):
        z = [doubtful[i] if i in chosen else value for i, value in enumerate(move.start)]
        exact = [i for i in chosen if starts_exactly(walk, i, tolerance)]
        variable = walk.local.active[(exact or chosen)[0]]
        if exact:
            words = f"variable {variable} starts exactly at a power of 2 from 0 or 1, and you put it in the next class"
            yield Cause("class-boundary", words), _step_with_classes(move, z)
        else:
            words = f"variable {variable} starts within the tolerance of another class, and you put it there"
            yield Cause("tie", words), _step_with_classes(move, z)


def mistakes(move: Move) -> Iterator[Hypothesis]:
    """The steps that the usual mistakes in the scales and the basis lead to."""
    q, face = move.walk.q, [row.a for row in move.face]
    s, ones = floats(q.s), [ONE] * len(q.s)
    unscaled = _step(move, face, ones)
    yield Cause("scaling", "your step is the one with every scale equal to 1, or to another constant"), unscaled
    yield Cause("scaling", "the basis is right, but the step is not multiplied by the scales"), floats(move.d) / s
    yield Cause("scaling", "the rows are not multiplied by the scales before the basis is found"), unscaled * s
    distances = [min(value, 1 - value) for value in q.y]
    yield Cause("scaling", "your scales are min(y, 1 - y), not powers of 2"), _step(move, face, distances)
    classless = [row.a for row in move.face if row.name.kind != "class"]
    yield Cause("class-equality", "your step is the one with no class equalities"), _step(move, classless, q.s)
    kernel = null_space(_scaled(face, q.s), len(s))
    skewed = Cause("skewed-basis", "your basis is the null space's, without Gram-Schmidt")
    yield skewed, _along(move, _units(kernel), s)
    raw = [floats([mpq(entry, last) for entry in u]) for u in kernel for last in [next(filter(None, reversed(u)))]]
    yield skewed, _along(move, raw, s)
    backwards = _units(orthogonal_null_space(_scaled(face, q.s), len(s), backwards=True))
    for basis in (backwards, backwards[::-1]):
        yield Cause("basis-order", "Gram-Schmidt runs from the last vector to the first"), _along(move, basis, s)


def sign_mistake(move: Move, theirs: list[int]) -> Cause:
    """Why a step on the right basis has these signs."""
    k, t, seed = len(theirs), move.t, move.walk.run.settings.seed

    def drawn(counter: int, flip: int = 0) -> list[int]:
        bits = BitStream(seed, counter).take(k + 8)
        return [1 if bits >> (h ^ flip) & 1 else -1 for h in range(k)]

    suspects = {
        "every sign is inverted: a 1 bit is +": [-sign for sign in move.signs],
        "the signs, or the basis vectors, are in reverse order": move.signs[::-1],
        "the bits of each byte are read from the highest, and should be from the lowest": drawn(t, 7),
        "the counter starts again with each walk, and should run on": drawn(t - move.walk.first),
        "the counter is one ahead: it starts at 0": drawn(t + 1),
        "the counter is one behind: every step counts, a truncated one too": drawn(t - 1),
    }
    why = next((words for words, signs in suspects.items() if signs == theirs), None)
    yours, ours = sign_text(theirs), sign_text(move.signs)
    why = why or "check the seed and the hash, and that no basis vector is negated or out of place"
    return Cause("signs", f"on our basis your signs are {yours}, and ours are {ours}; {why}")


def _together_and_alone(found: list[_T]) -> list[list[_T]]:
    return [found] * (len(found) > 1) + [[each] for each in found[:MOST_TRIED]]


def _choices(
    move: Move, doubtful: dict[int, mpq], before: Vector, change: Vector, tolerance: mpq
) -> Iterator[list[int]]:
    """Which variables may have changed class.

    First come those that have in their own point. Then any of a few; those that cross one way, with or without the
    halves; and those that share a value. A choice counts only if their step keeps the sums of the classes that result.
    """
    z, n = move.start, move.walk.q.n
    ours = classes(z, n)
    other = dict(zip(doubtful, classes(list(doubtful.values()), n)))
    groups = [[i for i in doubtful if 0 < before[i] < 1 and classes([before[i]], n) == [other[i]]]]

    def keeps_sums(chosen: Sequence[int]) -> bool:
        sums = dict.fromkeys([*ours, *other.values()], ZERO)
        for i, amount in enumerate(change):
            sums[other[i] if i in chosen else ours[i]] += amount
        return not move.walk.phase["classes"] or max(map(abs, sums.values())) <= tolerance * len(z)

    if len(doubtful) <= ALL_SUBSETS:
        subsets = (list(chosen) for size in range(len(doubtful), 0, -1) for chosen in combinations(doubtful, size))
        groups += islice(filter(keeps_sums, subsets), MOST_SUBSETS)
    coarser = [i for i in doubtful if other[i].k < ours[i].k]
    finer = [i for i in doubtful if other[i].k > ours[i].k]
    halves = [i for i in doubtful if other[i].k == ours[i].k]
    values = list(dict.fromkeys(z[i] for i in doubtful))[:MOST_TRIED]
    groups += [coarser, finer, coarser + halves, finer + halves, *([i for i in doubtful if z[i] == v] for v in values)]
    return filter(keeps_sums, filter(None, groups + _together_and_alone(list(doubtful))))


def _step_with_classes(move: Move, z: Vector) -> Floats:
    members = classes(z, move.walk.q.n)
    rows = [row.a for row in move.face if row.name.kind != "class"]
    if move.walk.phase["classes"]:
        rows += [indicator(i for i, member in enumerate(members) if member == c) for c in sorted(set(members))]
    return _step(move, rows, [member.scale for member in members])


def _step(move: Move, rows: Sequence[Sparse], s: Vector) -> Floats:
    return _along(move, _units(orthogonal_null_space(_scaled(rows, s), len(s))), floats(s))


def _scaled(rows: Sequence[Sparse], s: Vector) -> list[Vector]:
    return [dense({i: entry * s[i] for i, entry in a.items()}, len(s)) for a in rows]


def _units(vectors: Sequence[Sequence[mpq]]) -> list[Floats]:
    shrunk = (floats([mpq(entry, largest) for entry in u]) for u in vectors for largest in [max(map(abs, u))])
    return [u / np.linalg.norm(u) for u in shrunk]


def _along(move: Move, basis: Sequence[Floats], s: Floats) -> Floats:
    """A basis with more vectors than ours takes its further signs from the seed."""
    bits = BitStream(move.walk.run.settings.seed, move.t).take(len(basis))
    signs = move.signs + [1 if bits >> h & 1 else -1 for h in range(len(move.signs), len(basis))]
    return float(move.walk.gamma) * s * sum((sign * b for sign, b in zip(signs, basis)), np.zeros(len(s)))
