"""Claim 2: few rank rows are tight."""

from collections.abc import Sequence

from gmpy2 import mpq

from ...arithmetic.vectors import Vector, indicator
from ...matroids import Free, Partition, Uniform, tight_chain
from ...model.instance import Instance
from ...problems.local import Local
from ...walk import polytope
from ..machinery.checks import Statement, counterexamples, seeded
from ..machinery.definitions import RowSpan, rank_slacks
from ..machinery.faces import TightRows
from ..machinery.findings import at_most, contrast, found, repair
from ..machinery.model import Evidence
from ..machinery.scenes import HALF, KINDS, Dice, fractions
from ..machinery.walks import watched
from ..machinery.watching import Observer
from .matroid_polytope import FACES


def tight_ranks(seed: int) -> Evidence:
    """Claim 2 by enumeration, at points with no integral coordinate."""
    dice, pairs = Dice(seed), Partition(10, [([i, i + 1], 1) for i in range(0, 10, 2)])
    matroids = [dice.matroid(kind, 10) for kind in KINDS for _ in range(3)]
    cases = [Local(Instance(10, [], m), dice.point_in(m, base=True)) for m in matroids if not isinstance(m, Free)]
    cases.append(Local(Instance(10, [], pairs), [HALF] * 10))
    largest = mpq(0)
    for case in cases:
        rank = RowSpan(indicator(subset) for subset, slack in rank_slacks(case.matroid, case.z) if slack == 0).rank
        chain = tight_chain(case.matroid, case.z)
        is_tight = all(sum(case.z[e] for e in subset) == case.matroid.rank(subset) for subset in chain)
        if 2 * rank > len(case.z) or RowSpan(map(indicator, chain)).rank != rank or not is_tight:
            return found(
                f"At a point with {len(case.z)} coordinates the tight sets have rank {rank}, and the "
                f"product's chain has {len(chain)} sets, {'all' if is_tight else 'not all'} tight.",
                holds=False,
            )
        largest = max(largest, mpq(rank, len(case.z) or 1))
    return found(
        f"At {len(cases)} points of six kinds of matroid, with n ≤ 10, every set was tested. The product's chain "
        "spanned the tight ones each time.",
        at_most("the rank of the tight sets, over n", largest, HALF),
    )


class RankRows(Observer):
    SUBJECT = "faces"
    SUMMARY = "On each face ({faces}) the tight rank rows were set beside the tight variable bounds."

    def basis(self, vectors: Sequence[Vector]) -> None:
        if not isinstance(self.q.matroid, Free):
            added = self.walk.tight.added_by_rank_rows
            self.at_most("the rank that the rank rows add, against n/2", added, mpq(len(self.q.y), 2))
            self.count(faces=1)


def integral_coordinates() -> Evidence:
    matroid, x = Uniform(2, 1), fractions("1 0")
    rank = RowSpan(indicator(subset) for subset, slack in rank_slacks(matroid, x) if slack == 0).rank
    added = TightRows(polytope(x, (), matroid)).added_by_rank_rows
    return contrast(
        9,
        f"the claim needs 0 < x < 1, and is used after variables have become integral. In the matroid of rank 1, "
        f"x = (1, 0) has {rank} independent tight rank rows, where n/2 = 1.",
        rank > 1,
        f"they add {added} to the rank of the tight variable bounds, and Lemma 3 needs only that this is at most n/2.",
        added <= 1,
    )


CLAIM_2 = Statement(
    "claim-2",
    "Claim 2: few rank rows are tight",
    "At a point of the matroid polytope with no integral coordinate, at most n/2 tight rank rows are linearly "
    "independent.",
    "matroids.tight_chain walk.q.Polytope.face",
    [seeded(tight_ranks), FACES, watched(RankRows), *counterexamples(integral_coordinates)],
    [
        repair(
            9,
            "use",
            "Lemma 3 uses it at points with integral coordinates. There the rank rows add at most n/2 to the rank "
            "of the tight variable bounds, and we test that too.",
        )
    ],
    on_instance=lambda case: [watched(RankRows, case)],
)
