"""Claim 3: few steps are truncated."""

from collections.abc import Sequence

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, Vector
from ..machinery.checks import Statement, counterexamples
from ..machinery.findings import repair
from ..machinery.walks import watched
from ..machinery.watching import Observer, named
from .fact_1 import loosened_row


class Truncations(Observer):
    SUBJECT = "truncations"
    SUMMARY = (
        "In every walk ({walks}) tight rows stayed tight, and each truncation ({truncations}) lowered the dimension."
    )
    _dimension, _must_fall, _truncations = 0, False, 0

    def basis(self, vectors: Sequence[Vector]) -> None:
        k, before = len(vectors), self._dimension or len(self.q.y) + 1
        self.expect(k < before, f"the dimension went from {before} to {k}")
        self._dimension, self._must_fall = k, False

    def step(self, g: Vector, mu: mpq, x: Vector) -> None:
        self.expect(not self._must_fall, "a truncation did not lower the dimension")
        self._must_fall, self._truncations = mu < 1, self._truncations + (mu < 1)
        self.at_most("the number of truncations, against n", self._truncations, len(x))
        self.snap(x)

    def snap(self, x: Vector) -> None:
        self.expect(not self.walk.loosened, f"{named(self.walk.loosened)} was tight and is so no longer")

    def leap(self, steps: int, net: Sequence[int], x: Vector) -> None:
        self.step([], ONE, x)

    def end(self, x: Vector, steps: int) -> None:
        self.count(truncations=self._truncations)


CLAIM_3 = Statement(
    "claim-3",
    "Claim 3: few steps are truncated",
    "At most n steps are truncated.",
    "walk.loop.walk walk.q.Polytope.dimension",
    [watched(Truncations), *counterexamples(loosened_row)],
    [
        repair(
            2,
            "proof",
            "It needs tight rows to stay tight. Steps 1 to 6 keep them so, but the snap of Fact 1 may not. We "
            "snap within the current face.",
        )
    ],
    on_instance=lambda case: [watched(Truncations, case)],
)
