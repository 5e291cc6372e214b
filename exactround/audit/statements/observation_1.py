"""Observation 1: each row is a martingale."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, pairwise

from gmpy2 import mpq

from ...arithmetic import binomial
from ...arithmetic.enclosures import sqrt_above
from ...arithmetic.vectors import Vector, indicator
from ...walk import Signs, Step, polytope, walk
from ...walk.constants import paper_gamma
from ...walk.literal import LiteralWalker
from ..machinery.checks import Check, Statement, Study, counterexamples
from ..machinery.definitions import change, squares
from ..machinery.findings import HARMLESS, at_most, contrast, found, repair, shown, tightest
from ..machinery.intervals import SHARP_RISK, hoeffding
from ..machinery.model import Evidence
from ..machinery.moments import MOMENTS, Moments, all_steps, summed
from ..machinery.scenes import HALF, ending, walked
from ..machinery.walks import watched
from ..machinery.watching import Observer
from .variant_leaping import SUMS_OF_LEAPS


def martingale(trials: list[list[Moments]]) -> Evidence:
    faces = [face for trial in trials for face in trial]
    centred, size = all(face.is_centred for face in faces), max(face.squared_size for face in faces)
    variances = (at_most("the variance of Z, over W(s)", f.variance, 1 + f.dimension * f.accuracy) for f in faces)
    return found(
        f"{summed(faces)} For each side constraint and each variable, the mean of Z was "
        f"{'exactly 0' if centred else 'not always 0'}.",
        at_most("|Z|, over n‖a‖", sqrt_above(size), 1),
        *tightest(variances),
        holds=centred,
        caveat="The paper takes the basis as exactly orthonormal. Fact 2's allows the variance a factor "
        "1 + dim V/(n⁴B).",
    )


class Variances(Observer):
    SUBJECT, LIMIT = "bases", "Whether the signs are fair is not tested here."
    SUMMARY = (
        "Each single step ({steps}) was exactly μγ·D⁻¹G. Z was bounded over all signs, for each side constraint on "
        "each face ({rows} cases)."
    )

    def basis(self, vectors: Sequence[Vector]) -> None:
        """A basis that is orthonormal to within δ can exceed W(s) by the factor 1 + kδ, and no more."""
        for row in (row for row in self.q.rows if row.name.kind == "side"):
            changes = list(self.walk.directions.changes(row))
            share = squares(changes) / self.walk.frame.weight(row.a)
            self.at_most("the variance of Z, over W(s)", share, 1 + len(changes) * self.walk.accuracy)
            largest = sum(map(abs, changes)) ** 2 / (self.q.n**2 * squares(row.a.values()))
            self.at_most("|Z|, over n‖a‖", sqrt_above(largest), 1)
            self.count(rows=1)
        self.count(bases=1)

    def step(self, g: Vector, mu: mpq, x: Vector) -> None:
        self.expect(x == self.walk.moved(g, mu), "the step is not μγ·D⁻¹G")
        self.count(steps=1)


def _signs(seed: int) -> dict[str, list[int]]:
    """Events that each have chance ½, and are independent within a list. The walk is too short to reach a wall."""
    n, steps = 32, 500
    q = polytope([HALF] * n, class_sums=False)
    events = ending(walk(q, Signs(seed), gamma=mpq(1, 2 * steps), steps=steps, method="fast"), n)
    signs = [event.signs for event in events if isinstance(event, Step)]
    flat = list(chain.from_iterable(signs))
    sums = binomial.sums_of_signs(10**20 + 1, 4000, Signs(seed).stream())
    return {
        "a sign is +": [sign > 0 for sign in flat],
        "it equals the next sign": [a == b for a, b in pairwise(flat)],
        "it equals its own value in the next step": [a == b for a, b in zip(flat, flat[n:])],
        "a leap's sum of 10²⁰ + 1 signs is positive": [total > 0 for total in sums],
    }


SIGNS = Study(_signs, 12)


def fair_signs(trials: list[dict[str, list[int]]]) -> Evidence:
    samples = {event: [hit for trial in trials for hit in trial[event]] for event in trials[0]}
    return found(
        f"The mean is 0 only if the walk's signs are fair. {len(trials)} walks gave {len(samples['a sign is +']):,}.",
        *(hoeffding(hits, 1, SHARP_RISK).around(f"the chance that {event}", HALF) for event, hits in samples.items()),
        caveat="A bias smaller than the width of these intervals would not be seen.",
    )


def differences_and_steps() -> Evidence:
    y, a, most = [HALF, HALF], indicator([0]), 5
    q, gamma = polytope(y), paper_gamma(2)
    first = all_steps(LiteralWalker, q, gamma)[0]
    z = change(a, y, first) / gamma
    following = sum(change(a, first, end) for end in all_steps(LiteralWalker, replace(q, y=first), gamma))
    taken = walked(q, 0, gamma=gamma, steps=most).steps
    return contrast(
        12,
        f"the Zₜ are called a martingale, yet after Z₀ = {shown(z)} the mean of Z₁ is {following} and not Z₀. And the "
        "loop t = 0, …, T makes T + 1 steps, where the sums of the proof have T.",
        z != following,
        f"the Zₜ are the differences of a martingale, and with T = {most} the walk takes {taken} steps.",
        following == 0 and taken == most,
        HARMLESS,
    )


OBSERVATION_1 = Statement(
    "observation-1",
    "Observation 1: each row is a martingale",
    "A row's changes Zₜ under D⁻¹G form a martingale. Given the past, each has mean 0, size at most n‖a‖ and "
    "variance at most W(s).",
    "walk.literal.direction walk.fast.FastWalker.step arithmetic.bits.Signs arithmetic.binomial.sums_of_signs",
    [
        Check("exact", MOMENTS, martingale),
        watched(Variances),
        Check("statistical", SIGNS, fair_signs),
        SUMS_OF_LEAPS,
        *counterexamples(differences_and_steps),
    ],
    [repair(12, "statement", "The Zₜ are the differences of a martingale. The three properties are true as printed.")],
    on_instance=lambda case: [watched(Variances, case)],
    standing="restated",
)
