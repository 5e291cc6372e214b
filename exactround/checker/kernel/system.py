"""A system of rows over a polytope: membership, and the bound that multipliers give."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from .exact import ONE, ZERO, Row, Vector, combination
from .limits import stay_within
from .matroids import Matroid
from .reader import has_key, indexing, sized
from .rules import require, require_at_most, require_equal
from .scattered import row_of
from .shapes import Record

Range = tuple[Fraction | None, Fraction | None]
Witness = list[tuple[Fraction, list[int]]]
Position = tuple[Vector, Witness]


def outside(value: Fraction, interval: Range) -> Fraction:
    """The distance of a value from an interval."""
    low, high = interval
    if low is not None and value < low:
        return low - value
    return value - high if high is not None and value > high else ZERO


class System:
    """A well-formed instance. `plain` says that the polytope is only the box of the variables' bounds."""

    def __init__(self, instance: Record, problem: str, matroid: Matroid) -> None:
        self.instance, self.matroid = instance, matroid
        self.n: int = instance["n"]
        for key in ("y", "cost", "lower", "upper", "names"):
            if key in instance:
                sized(instance[key], self.n, key)
        self.continuous = set(indexing(instance.get("continuous", []), self.n, "continuous"))
        self.integers = [i for i in range(self.n) if i not in self.continuous]
        self.base: bool = instance.get("base", False) or problem in ("basis", "budget")
        self.plain: bool = instance["matroid"]["kind"] == "free" and not self.base
        self.inward: list[int] = []  # The integer variables whose bounds are rounded.
        self.box = self._box(inward=problem != "relax")
        self.binary = not self.continuous and self.box.count((ZERO, ONE)) == self.n
        require(self.plain or self.binary, "instance.binary", "a matroid needs integer variables with bounds 0 and 1")
        stay_within("rows", len(instance["rows"]), "the number of rows")
        self.rows = [
            Row.indicator(row["set"]) if "set" in row else row_of(row["a"].items()) for row in instance["rows"]
        ]
        stay_within("entries", sum(len(row.columns) for row in self.rows), "the number of entries")
        self.ranges: list[Range] = [(row.get("min"), row.get("max")) for row in instance["rows"]]
        for j, (row, (low, high)) in enumerate(zip(instance["rows"], self.ranges)):
            indexing(list(row.get("set", row.get("a"))), self.n, f"row {j}")
            require(low is None or high is None or low <= high, "instance.range", "row {} has min above max", j)
            if problem == "budget":
                budget = low is None and high is not None and high >= 0 and min(self.rows[j].tops, default=0) >= 0
                require(budget, "instance.budget", "row {} needs a max >= 0, no min and no negative entry", j)
        self.hard = {j for j, row in enumerate(instance["rows"]) if "hard" in row}
        require(not self.hard or problem not in ("partial", "budget"), "instance.hard", "{} has no hard row", problem)
        cost, self.sign = Row.of(enumerate(instance.get("cost", []))), -1 if instance.get("sense") == "max" else 1
        self.c = Row(cost.columns, [self.sign * top for top in cost.tops], cost.bottom)

    def _box(self, inward: bool) -> list[Range]:
        if "lower" not in self.instance and "upper" not in self.instance:
            return [(ZERO, ONE)] * self.n
        box = list(zip(self.instance.get("lower", [ZERO] * self.n), self.instance.get("upper", [ONE] * self.n)))
        for i, (low, high) in enumerate(box):
            if inward and i not in self.continuous and any(end and end.denominator > 1 for end in box[i]):
                low, high = box[i] = low and Fraction(ceil(low)), high and Fraction(floor(high))
                self.inward.append(i)
            require(low is None or high is None or low <= high, "instance.range", "variable {} has no value", i)
        return box

    def point(self, values: list[Fraction], what: str) -> Vector:
        return Vector.of(sized(values, self.n, what))

    def cost(self, x: Vector) -> Fraction:
        return self.sign * self.c.at(x) + self.instance.get("offset", ZERO)

    def fractional(self, x: Vector) -> list[int]:
        """The integer variables that are not integers at x."""
        return [i for i in self.integers if x.tops[i] % x.bottom]

    def ones(self, x: Vector) -> list[int]:
        return [i for i, top in enumerate(x.tops) if top == x.bottom]

    def out_of_bounds(self, x: Vector) -> list[int]:
        if self.binary:
            return [i for i, top in enumerate(x.tops) if not 0 <= top <= x.bottom]
        return [i for i, value in enumerate(x.fractions()) if outside(value, self.box[i])]

    def witness(self, record: Record) -> Witness:
        """The record's witness, which it must have exactly when the matroid is not explicit."""
        return record["witness"] if has_key(record, "witness", self.matroid.listed is None) else []

    def require_member(self, x: Vector, witness: Witness) -> None:
        """x is in the polytope."""
        beyond = self.out_of_bounds(x)
        require(not beyond, "point.bounds", "the variables {} are outside their bounds", beyond)
        self.require_independent(x, witness)
        if self.base:
            require_equal(Fraction(sum(x.tops), x.bottom), self.matroid.rank, "point.base", "the sum against the rank")

    def require_independent(self, x: Vector, witness: Witness) -> None:
        """x, which is within its bounds, is in the independence polytope."""
        if self.matroid.listed is not None:
            for members, cap in self.matroid.listed:
                total = Fraction(sum(map(x.tops.__getitem__, members)), x.bottom)
                require_at_most(total, cap, "point.matroid", "the sum over a set of the matroid")
            return
        weights = Vector.of([weight for weight, _ in witness])
        require(all(top > 0 for top in weights.tops), "witness.positive", "a weight is not positive")
        require_equal(Fraction(sum(weights.tops), weights.bottom), ONE, "witness.total", "the sum of the weights")
        ones, sums = self.ones(x), dict.fromkeys(self.fractional(x), 0)
        for top, (_, members) in zip(weights.tops, witness):
            held = [e for e in members if e in sums]
            require(held == members, "witness.support", "the set {} holds a coordinate that is not fractional", members)
            independent = self.matroid.independent(ones + held)
            require(independent, "witness.independent", "the set {}, with the coordinates at 1, is dependent", members)
            for e in held:
                sums[e] += top
        derived = {e: Fraction(top, weights.bottom) for e, top in sums.items()}
        require_equal({e: Fraction(x.tops[e], x.bottom) for e in sums}, derived, "witness.sum", "the point")

    def bound(
        self, c: Row, multipliers: list[Fraction], held: Sequence[int] = (), barred: Sequence[int] = ()
    ) -> Fraction | None:
        """bound(c, π), over the bases that hold `held` and avoid `barred`; None, for infinity, if there is none."""
        total = ZERO
        for j, (pi, (low, high)) in enumerate(zip(sized(multipliers, len(self.rows), "the multipliers"), self.ranges)):
            if pi:
                side = low if pi > 0 else high
                require(
                    side is not None, "multipliers.sign", "row {} lacks the bound that the multiplier {} needs", j, pi
                )
                total += pi * (side or 0)
        reduced = combination([(ONE, c), *((-pi, row) for pi, row in zip(multipliers, self.rows))], self.n)
        if self.plain:
            return total + self._least_in_box(reduced.tops) / reduced.bottom
        fixed = {*held, *barred}
        others = [e for e in range(self.n) if e not in fixed and (self.base or reduced.tops[e] < 0)]
        chosen = self.matroid.greedy([*held, *sorted(others, key=reduced.tops.__getitem__)])
        if fixed and not (len(chosen) == self.matroid.rank and set(held) <= set(chosen)):
            return None
        return total + Fraction(sum(reduced.tops[e] for e in chosen), reduced.bottom)

    def _least_in_box(self, costs: list[int]) -> Fraction:
        total = ZERO
        for i, (cost, (low, high)) in enumerate(zip(costs, self.box)):
            end = low if cost > 0 else high
            require(not cost or end is not None, "multipliers.finite", "the minimum is unbounded along variable {}", i)
            if cost and end:
                total += cost * end
        return total
