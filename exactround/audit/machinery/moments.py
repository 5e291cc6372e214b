"""Exact expectations: the product takes its step once for every sign vector."""

from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.vectors import Vector
from ...walk import Polytope, Signs, Snap, polytope, theorem_4_sides, walk
from ...walk.constants import paper_gamma
from ...walk.fast import FastWalker
from ...walk.literal import LiteralWalker
from .checks import MOST_TRIALS, Study
from .definitions import Scaling, change, squares
from .scenes import Dice, ending, fractions

START = fractions("1/2 1/3 2/5 1/5 1/4 1/6 1/10 1/12 3/5 2/3")
"""Four classes, of three scales. It lies in the uniform matroid of rank 4."""
FACES = 3


class Moments(NamedTuple):
    """Of one step on one face. Sizes and variances are the largest over the rows, relative to their bounds."""

    dimension: int
    is_centred: bool
    squared_size: mpq
    variance: mpq
    rise: mpq
    """The expected rise of Φ, over γ² times the dimension."""
    accuracy: mpq
    """Fact 2's 1/(n⁴B)."""


def moments(seed: int) -> list[Moments]:
    """By both methods, at the paper's γ, on the first faces that a walk reaches."""
    dice, n = Dice(seed), len(START)
    rows = [dice.signed_row(n) for _ in range(3)]
    matroid = dice.matroid("uniform" if seed % MOST_TRIALS % 2 else "free", n)
    q = polytope(START, theorem_4_sides(START, rows, fractions("0 1 2")), matroid)
    frame, gamma, found = Scaling(START, n), paper_gamma(n), []
    rows += [{i: mpq(1)} for i in range(n)]
    snaps = (event.x for event in ending(walk(q, Signs(seed)), n) if isinstance(event, Snap))
    for x, kind in product([START, *islice(snaps, FACES - 1)], (LiteralWalker, FastWalker)):
        if not (ends := all_steps(kind, replace(q, y=x), gamma)):
            continue
        k, z = len(ends).bit_length() - 1, [[change(a, x, end) / gamma for end in ends] for a in rows]
        found.append(
            Moments(
                dimension=k,
                is_centred=not any(map(sum, z)),
                squared_size=max(max(map(abs, zs)) ** 2 / (n * n * squares(a.values())) for a, zs in zip(rows, z)),
                variance=max(squares(zs) / len(zs) / frame.weight(a) for a, zs in zip(rows, z)),
                rise=(sum(map(frame.potential, ends)) / len(ends) - frame.potential(x)) / (gamma**2 * k),
                accuracy=mpq(1, n**4 * q.basis_entry_bound),
            )
        )
    return found


def all_steps(kind: type[LiteralWalker | FastWalker], q: Polytope, gamma: mpq) -> list[Vector]:
    """The point after one step from q.y, for every sign vector. Empty if there is no step, or one reaches a wall."""
    walker = kind(q, gamma)
    k, ends = walker.dimension, []
    for signs in product((-1, 1), repeat=k) if k else ():
        if walker.step(signs).mu < 1 or walker.dimension < k:
            return []
        ends.append(walker.point())
        walker.move_to(q.y)
    return ends


MOMENTS = Study(moments, 6)


def summed(faces: list[Moments]) -> str:
    return (
        f"One step at the paper's γ was taken with every sign vector, by both methods, in {len(faces)} cases with "
        f"n = {len(START)} and a dimension of up to {max(face.dimension for face in faces)}."
    )
