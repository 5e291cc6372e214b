"""Theorem 7: the four terms of its bound, and the λ that its proof gives each row."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from gmpy2 import mpq

from ..arithmetic.enclosures import lg_below, ln_enclosure, sqrt_above, sqrt_below
from ..arithmetic.vectors import ONE, ZERO, Sparse, Vector, floor
from ..model.instance import Instance
from .local import Local

C1 = mpq(1, 151)
"""The proof's c₁ < 1/150."""


def sparsity_lambda(k0: mpq, delta: int, size: int) -> mpq:
    """The λ of M₄, √(K₁Δ/|S|) with K₁ = 256·K₀, rounded up. |S| counts the row's fractional variables."""
    return sqrt_above(256 * k0 * delta / size)


class Terms(NamedTuple):
    """The four terms for one row, each rounded down and multiplied by the row's largest entry."""

    position: mpq
    """√j"""
    spencer: mpq
    """√(n·lg(2 + m/n)); the paper's log(m/n) is 0 at m = n."""
    chernoff: mpq
    """√(L·b) + L with L = lg m·lg n"""
    sparsity: mpq
    """√Δ·lg n, or √(g·Δₖ)·lg n by the group-sparse remark if that is less"""


class Theorem7:
    """The theorem is about 0/1 rows. Any other row is taken as its largest entry times a row in [−1, 1]."""

    def __init__(self, instance: Instance, y: Sequence[mpq]) -> None:
        self._instance, self._y = instance, y
        fixed = instance.continuous
        self._rows: list[Sparse] = [
            {i: entry for i, entry in row.a.items() if i not in fixed} if fixed else row.a for row in instance.rows
        ]

    @cached_property
    def terms(self) -> list[Terms]:
        n, m = max(2, self._instance.n - len(self._instance.continuous)), max(2, len(self._rows))
        lg_n = lg_below(n)
        big_l, spencer = lg_below(m) * lg_n, sqrt_below(n * lg_below(2 + mpq(m, n)))
        u = [value if 0 <= value <= 1 else value - floor(value) for value in self._y]
        terms = []
        for j, (a, delta) in enumerate(zip(self._rows, self._sparsities), start=1):
            largest = max(map(abs, a.values()), default=ONE)
            b = sum((abs(entry) * u[i] for i, entry in a.items() if u[i]), ZERO) / largest
            unit = sqrt_below(j), spencer, sqrt_below(big_l * b) + big_l, sqrt_below(delta) * lg_n
            terms.append(Terms(*(largest * term for term in unit)))
        return terms

    def bounds(self) -> Vector:
        """The least term of each row."""
        return [min(terms) for terms in self.terms]

    def lambdas(self, local: Local, k0: mpq) -> list[mpq | None]:
        """The proof's λ for a phase, by the row's least term (M₁ to M₄), rounded up. None is ∞."""
        f = len(local.active)

        def choose(j: int, terms: Terms, a: Sparse, delta: int) -> mpq | None:
            if not a:
                return None
            if min(terms) in (terms.position, terms.spencer):
                return ZERO if j <= C1 * f else sqrt_above(2 * k0 * ln_enclosure(j / (C1 * f))[1])
            return None if min(terms) == terms.chernoff else sparsity_lambda(k0, delta, len(a))

        return [choose(j, *row) for j, row in enumerate(zip(self.terms, local.rows, self._sparsities), start=1)]

    @cached_property
    def _sparsities(self) -> list[int]:
        """min(Δ, g·Δₖ) for each row, where the rows fall into g groups and Δₖ is Δ within the row's own."""
        overall: Counter[int] = Counter()
        groups: dict[str | None, Counter[int]] = {}
        for row, a in zip(self._instance.rows, self._rows):
            overall.update(a.keys())
            groups.setdefault(row.group, Counter()).update(a.keys())
        delta = max(overall.values(), default=0)
        within = {group: len(groups) * max(counts.values(), default=0) for group, counts in groups.items()}
        return [max(1, min(delta, within[row.group])) for row in self._instance.rows]
