"""Someone else's solution: how its numbers are settled, and what is wrong with it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ZERO, Vector, floor, sparse_dot
from ..errors import InputError
from ..matroids import Free, contains, violated_set
from ..model.instance import Instance, Label
from ..model.network import Network
from .local import fractional
from .relaxation.repair import nearest_feasible
from .rounding.partial import rows_beyond_theorem_4
from .routing.flow import requirements
from .system import System, Target, clip, distance

Faults: TypeAlias = dict[str, str]
"""Each fault's name and its first occurrence in words, in the certificate's order."""


def settle_number(value: mpq, within: mpq) -> mpq:
    """The nearest integer if that is at most `within` away, and otherwise the value itself."""
    nearest = mpq(floor(value + mpq(1, 2)))
    return nearest if abs(nearest - value) <= within else value


def settle(instance: Instance, given: Sequence[mpq], within: mpq, y: Vector | None = None) -> Vector:
    """Integer variables move to the nearest integer, and continuous ones into their bounds, if `within` suffices.

    With `y`, the continuous ones move to y instead, where a draw leaves them.
    """

    def into_bounds(value: mpq, bounds: Target) -> mpq:
        return clip(value, bounds) if distance(value, bounds) <= within else value

    return [
        into_bounds(value, instance.bounds(i) if y is None else (y[i], y[i]))
        if i in instance.continuous
        else settle_number(value, within)
        for i, value in enumerate(given)
    ]


def settle_into_polytope(instance: Instance, given: Sequence[mpq], within: mpq) -> Vector:
    """The settled point, or if that is outside the polytope, the ℓ₁-nearest one inside and `within` of `given`.

    Coordinates that settled on an integer stay there if they can. With no such point, the settled one is returned.
    """
    x = settle(instance, given, within)
    if isinstance(instance.matroid, Free) and not instance.base:
        return x
    if not all(0 <= value <= 1 for value in x) or contains(instance.matroid, x, instance.base):
        return x
    for keep_integers in (True, False):
        box = [
            (v, v) if keep_integers and v.denominator == 1 else (max(ZERO, g - within), min(mpq(1), g + within))
            for v, g in zip(x, given)
        ]
        lower, upper = zip(*box)
        if (nearest := nearest_feasible(replace(instance, rows=[], lower=lower, upper=upper), x)) is not None:
            return nearest
    return x


def point_faults(
    problem: str, system: System, x: Vector, lambdas: Sequence[mpq] = ()
) -> tuple[Faults, frozenset[int] | None]:
    """The faults of x, and the violated set if it is outside the matroid polytope. `lambdas` are for `partial`."""
    instance, matroid = system.instance, system.instance.matroid
    faults: Faults = {}
    violated = None
    if outside := [i for i, value in enumerate(x) if distance(value, instance.bounds(i))]:
        amount = decimal_text(distance(x[outside[0]], instance.bounds(outside[0])))
        faults["bounds"] = f"{instance.variable_name(outside[0])} is outside its bounds by {amount}{_more(outside)}"
    if problem != "partial" and (loose := fractional(instance, x)):
        value = decimal_text(x[loose[0]], 17)
        faults["fractional"] = f"{instance.variable_name(loose[0])} is {value}, not an integer{_more(loose)}"
    if problem == "draw" and (strays := _strays(instance, system.y, x)):
        value, chance = (decimal_text(point[strays[0]], 17) for point in (x, system.y))
        faults["rounding"] = f"{instance.variable_name(strays[0])} is {value}, where y is {chance}{_more(strays)}"
    if not outside and not isinstance(matroid, Free) and (violated := violated_set(matroid, x)):
        members = ", ".join(map(str, sorted(violated)[:20])) + (", ..." if len(violated) > 20 else "")
        excess = decimal_text(sum(x[i] for i in violated) - (rank := matroid.rank(violated)))
        faults["matroid"] = f"the sum over the elements {members} exceeds their rank, {rank}, by {excess}"
    if instance.base and (total := sum(x, ZERO)) != (rank := matroid.rank(range(instance.n))):
        faults["base"] = f"the sum is {decimal_text(total, 17)}, and a base has {rank} elements"
    if broken := system.broken(x):
        j = broken[0]
        amount = decimal_text(distance(sparse_dot(instance.rows[j].a, x), system.ranges[j]))
        faults["hard"] = f"the hard {instance.row_name(j)} is out of its range by {amount}{_more(broken)}"
    if problem == "budget":
        deviations = system.deviations(x)
        if over := [j for j, bound in enumerate(system.bounds) if deviations[j] > bound]:
            excess, allowed = (decimal_text(column[over[0]]) for column in (deviations, system.bounds))
            faults["budget"] = (
                f"{instance.row_name(over[0])} is {excess} over budget; {allowed} is allowed{_more(over)}"
            )
    if problem == "partial":
        changes = [sparse_dot(row.a, x) - sparse_dot(row.a, system.y) for row in instance.rows]
        if over := rows_beyond_theorem_4(instance, system.y, changes, lambdas):
            change = decimal_text(changes[over[0]])
            faults["theorem-4"] = f"{instance.row_name(over[0])} changes by {change}, beyond its bound{_more(over)}"
    return faults, violated


def _strays(instance: Instance, y: Vector, x: Vector) -> list[int]:
    """The variables that have moved farther than a rounding of y can take them. A continuous one may not move."""
    return [i for i, (a, b) in enumerate(zip(x, y)) if (a != b if i in instance.continuous else abs(a - b) >= 1)]


def is_moves_fault(
    system: System, given: Vector, faults: Faults, violated: frozenset[int] | None, lambdas: Sequence[mpq]
) -> bool:
    """Whether the given numbers of `partial` have none of the faults of the point that they were moved to.

    They are then judged where they stand: a solution is never invalid because of a move that was made for it.
    """
    own = point_faults("partial", system, given, lambdas)[0].keys() - {"matroid"}
    overfull = violated and sum(given[i] for i in violated) > system.instance.matroid.rank(violated)
    return not overfull and own.isdisjoint(faults)


@dataclass(frozen=True)
class JudgedPath:
    """A given path as the certificate holds it. `edges` is None if it is not a short path of its pair."""

    pair: int
    nodes: Sequence[Label]
    edges: list[int] | None
    given: mpq
    count: mpq


class PathJudge:
    """Settles the paths of one solution in turn, and collects their faults."""

    def __init__(self, network: Network, within: mpq) -> None:
        self._network, self._within = network, within
        self._joining: dict[tuple[Label, Label], list[int]] = {}
        for e, edge in enumerate(network.edges):
            for arc in [(edge.tail, edge.head)] + ([] if network.directed else [(edge.head, edge.tail)]):
                self._joining.setdefault(arc, []).append(e)
        self._loads = [ZERO] * len(network.edges)
        self._flaws: list[str] = []
        self.paths: list[JudgedPath] = []

    def add(self, pair: int, nodes: Sequence[Label], given: mpq, edges: list[int] | None) -> None:
        """Where `edges` does not say which of several parallel edges is meant, the one with most room left is."""
        count, place = settle_number(given, self._within), f"path {len(self.paths)}"
        choices = [self._joining.get(arc, []) for arc in pairwise(nodes)]
        if flaw := self._flaw(pair, nodes):
            self._flaws.append(f"{place} {flaw}")
            edges = None
        elif edges is None:
            edges = [min(parallel, key=self._fullness) for parallel in choices]
        elif len(edges) != len(choices) or any(e not in parallel for e, parallel in zip(edges, choices)):
            raise InputError(f"the solution, {place}: its edges do not join its nodes")
        for e in edges or ():
            self._loads[e] += count
        self.paths.append(JudgedPath(pair, nodes, edges, given, count))

    def faults(self) -> Faults:
        faults: Faults = {}
        if self._flaws:
            faults["path"] = self._flaws[0] + _more(self._flaws)
        if odd := [k for k, path in enumerate(self.paths) if path.count < 0 or path.count.denominator != 1]:
            times = decimal_text(self.paths[odd[0]].count, 17)
            faults["fractional"] = f"path {odd[0]} is used {times} times{_more(odd)}"
        served = [ZERO] * len(self._network.pairs)
        for path in self.paths:
            served[path.pair] += path.count
        totals = ((each, sum((served[i] for i in each.pairs), ZERO)) for each in requirements(self._network))
        if missed := [(each, total) for each, total in totals if total < each.min]:
            each, total = missed[0]
            faults["requirement"] = (
                f"the pairs {sorted(each.pairs)} need {each.min} and have {decimal_text(total, 17)}{_more(missed)}"
            )
        return faults

    def _flaw(self, pair: int, nodes: Sequence[Label]) -> str | None:
        source, sink = self._network.pairs[pair]
        if not nodes or (nodes[0], nodes[-1]) != (source, sink):
            return f"does not go from {source} to {sink}, as pair {pair} does"
        if gap := next((arc for arc in pairwise(nodes) if arc not in self._joining), None):
            return f"goes from {gap[0]} to {gap[1]}, where there is no edge"
        if len(set(nodes)) < len(nodes):
            return "visits a vertex twice"
        if len(nodes) - 1 > (most := self._network.length_bound(pair)):
            return f"has {len(nodes) - 1} edges, and the most allowed is {most}"
        return None

    def _fullness(self, e: int) -> tuple[bool, mpq]:
        capacity = self._network.edges[e].capacity
        return capacity is not None, self._loads[e] - (capacity or ZERO)


def _more(found: Sequence[object]) -> str:
    return f" (and {len(found) - 1:,} more)" if len(found) > 1 else ""
