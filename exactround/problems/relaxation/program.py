"""A linear program over a matroid's polytope, and its Lagrangian, which the greedy algorithm minimises."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Vector, over_common_denominator
from ...lp import Constraint
from ...matroids import Matroid
from ..system import shifted


@dataclass(frozen=True)
class Relaxed:
    """An optimal vertex, its cost without the offset, and one dual for each row to prove it."""

    y: Vector
    value: mpq
    duals: Vector


@dataclass(frozen=True)
class Refuted:
    """One multiplier for each row, which together prove that no point of the polytope meets the rows."""

    ray: Vector


class Priced(NamedTuple):
    """The set that minimises a Lagrangian, and the lower bound that it proves."""

    chosen: list[int]
    bound: mpq


class MatroidProgram:
    """Minimise cost·x over the rows and the independence polytope, or with `base` the base polytope."""

    def __init__(self, matroid: Matroid, base: bool, cost: Sequence[mpq], rows: Sequence[Constraint]) -> None:
        self.matroid, self.base, self.cost, self.rows, self.n = matroid, base, cost, rows, len(cost)
        self._cost, self._cost_denominator = _integers(cost)
        self._rows: list[dict[int, int]] = []
        self.denominators: list[int] = []
        for row in rows:
            numerators, denominator = _integers(list(row.a.values()))
            self._rows.append(dict(zip(row.a, numerators)))
            self.denominators.append(denominator)

    def face(self, ones: Sequence[int], keep: Sequence[int]) -> "MatroidProgram":
        """The program in the elements `keep`, with the independent set `ones` at 1 and all else at 0."""
        position = {e: t for t, e in enumerate(keep)}
        rows = [
            Constraint(
                {position[e]: entry for e, entry in row.a.items() if e in position},
                *shifted((row.lower, row.upper), used),
            )
            for row, used in zip(self.rows, self.loads(ones))
        ]
        return MatroidProgram(self.matroid.minor(ones, keep), self.base, [self.cost[e] for e in keep], rows)

    def loads(self, chosen: Iterable[int]) -> Vector:
        """The value of each row on a set."""
        inside = set(chosen)
        return [mpq(sum(map(a.__getitem__, inside.intersection(a))), q) for a, q in zip(self._rows, self.denominators)]

    def reduced(self, multipliers: Sequence[mpq], with_cost: bool = True) -> tuple[list[int], int]:
        """cost − Σ multiplierⱼ·aⱼ, or the same for the zero cost, as numerators over one denominator."""
        scaled = [multiplier / q for multiplier, q in zip(multipliers, self.denominators)]
        (unit, *multiples), denominator = _integers([mpq(int(with_cost), self._cost_denominator), *scaled])
        totals = [unit * c for c in self._cost]
        for multiple, a in zip(multiples, self._rows):
            if multiple:
                for e, entry in a.items():
                    totals[e] -= multiple * entry
        return totals, denominator

    def order(self, reduced: list[int], ties: Iterable[int]) -> list[int]:
        """The elements that the greedy algorithm scans, cheapest first and otherwise as in `ties`."""
        return sorted(ties if self.base else (e for e in ties if reduced[e] < 0), key=reduced.__getitem__)

    def price(self, multipliers: Sequence[mpq], ties: Iterable[int], with_cost: bool) -> Priced:
        reduced, denominator = self.reduced(multipliers, with_cost)
        chosen = self.matroid.greedy(self.order(reduced, ties))
        leaning = (y * (row.lower if y > 0 else row.upper) for y, row in zip(multipliers, self.rows) if y)
        return Priced(chosen, sum(leaning, ZERO) + mpq(sum(reduced[e] for e in chosen), denominator))


def _integers(v: Sequence[mpq]) -> tuple[list[int], int]:
    numerators, denominator = over_common_denominator(v)
    return list(map(int, numerators)), int(denominator)
