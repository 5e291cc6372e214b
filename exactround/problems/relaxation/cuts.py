"""Cutting planes on a core of the elements, which grows until the greedy algorithm on all of them agrees."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import ONE, ZERO, indicator, over_common_denominator
from ...lp import Constraint, Infeasible, LinearProgram, Optimal, Unbounded, solve
from ...lp.program import StartingBasis
from ...matroids import violated_sets
from ...matroids.validation import not_a_matroid
from .program import MatroidProgram, Refuted, Relaxed
from .seed import Cut, core_of, greedy_cuts, shuffled

LAYERS = 4
"""The first core holds this many disjoint bases."""

PATIENCE = 3
"""A cut may be dropped after it has been slack for this many rounds in a row."""


@dataclass
class _RankRow:
    a: dict[int, mpq]
    rank: int
    idle: int = 0


def by_cuts(program: MatroidProgram, duals: Sequence[mpq], report: Callable[[str], None]) -> Relaxed | Refuted:
    """An optimal vertex or a ray, starting from a guess at the duals.

    If the core's LP needs no more cuts, and the greedy set at its multipliers lies in the core, then the multipliers
    prove the same for all elements. So each round ends the run, adds a cut or enlarges the core.
    """
    m, ties = len(program.rows), shuffled(program.n)
    core = _Core(program, core_of(program, duals, ties, LAYERS))
    core.seed(duals)
    rounds = 0
    while True:
        answer, rounds = core.solve(), rounds + 1
        state = f"cost {decimal_text(answer.value)}" if isinstance(answer, Optimal) else "no solution"
        report(f"cutting planes, round {rounds}: {len(core.elements):,} variables, {state}")
        cut = isinstance(answer, Optimal) and core.separate(answer)
        inside = set(core.elements)
        order = core.elements + [e for e in ties if e not in inside]
        if isinstance(answer, Optimal):
            chosen, bound = program.price(answer.duals[:m], order, with_cost=True)
            if not cut and bound == answer.value:
                y = dict(zip(core.elements, answer.x))
                return Relaxed([y.get(e, ZERO) for e in range(program.n)], bound, answer.duals[:m])
        else:
            chosen, bound = program.price(answer.ray[:m], order, with_cost=False)
            if bound > 0:
                return Refuted(answer.ray[:m])
        if new := [e for e in chosen if e not in inside]:
            core.extend(new)
        elif not cut:
            raise not_a_matroid("the greedy algorithm and the rank inequalities give different optima")


class _Core:
    """The program on some of the elements, which span the matroid, with the rank rows found so far."""

    def __init__(self, program: MatroidProgram, elements: list[int]) -> None:
        self.elements = elements
        self._whole, self._program = program, program.face([], elements)
        self._rank = mpq(program.matroid.rank(elements))
        self._cuts: list[_RankRow] = []
        self._basis: StartingBasis | None = None
        self._value: mpq | None = None

    def seed(self, duals: Sequence[mpq]) -> None:
        program = self._program
        self._add(greedy_cuts(program.matroid, program.order(program.reduced(duals)[0], range(program.n))))

    def extend(self, new: list[int]) -> None:
        """Take in more elements, each into every cut that spans it."""
        old, self._value = len(self.elements), None
        self.elements = self.elements + new
        self._program = self._whole.face([], self.elements)
        for cut in self._cuts:
            contracted = self._program.matroid.minor(list(cut.a), range(old, len(self.elements)))
            cut.a.update({old + t: ONE for t in range(len(new)) if not contracted.rank([t])})

    def separate(self, answer: Optimal) -> bool:
        """Add rank rows that the optimum violates; False if there are none.

        Cuts are dropped only when slack, and only when the value has risen, so one core never sees the same cuts twice.
        """
        matroid = self._program.matroid
        self._age(answer, may_drop=self._value is None or answer.value > self._value)
        self._value = answer.value
        found = [(elements, matroid.rank(elements)) for elements in violated_sets(matroid, answer.x)]
        if found:
            self._add(dict.fromkeys(found + self._violated_greedy_cuts(answer)))
        return bool(found)

    def _violated_greedy_cuts(self, answer: Optimal) -> list[Cut]:
        """More cuts, from the greedy algorithm on the reduced costs and on the point itself."""
        program, (x, q) = self._program, over_common_denominator(answer.x)
        by_cost = program.order(program.reduced(answer.duals[: len(program.rows)])[0], range(program.n))
        by_value = sorted((e for e in by_cost if x[e]), key=x.__getitem__, reverse=True)
        cuts = (cut for order in (by_cost, by_value) for cut in greedy_cuts(program.matroid, order))
        return [(elements, rank) for elements, rank in cuts if sum(map(x.__getitem__, elements)) > rank * q]

    def solve(self) -> Optimal | Infeasible:
        program, n = self._program, self._program.n
        total = Constraint(indicator(range(n)), self._rank if program.base else None, self._rank)
        rows = [*program.rows, total, *(Constraint(cut.a, None, mpq(cut.rank)) for cut in self._cuts)]
        answer = solve(LinearProgram(program.cost, rows, [ZERO] * n, [ONE] * n), self._basis)
        if isinstance(answer, Unbounded):
            raise ArithmeticError("a program in the unit cube was found unbounded")
        if isinstance(answer, Optimal):
            self._basis = answer.basis
        return answer

    def _add(self, cuts: Iterable[Cut]) -> None:
        self._cuts += [_RankRow(indicator(elements), rank) for elements, rank in cuts]

    def _age(self, answer: Optimal, may_drop: bool) -> None:
        numerators, q = over_common_denominator(answer.x)
        for cut in self._cuts:
            cut.idle = cut.idle + 1 if sum(map(numerators.__getitem__, cut.a)) < cut.rank * q else 0
        if may_drop:
            fixed, statuses = len(self._program.rows) + 1, answer.basis.rows
            kept = [j for j, cut in enumerate(self._cuts) if cut.idle < PATIENCE]
            self._basis = StartingBasis(answer.basis.columns, [*statuses[:fixed], *(statuses[fixed + j] for j in kept)])
            self._cuts = [self._cuts[j] for j in kept]
