"""The `phase` record: a walk's local coordinates, its constants, and its polytope Q."""

from collections import defaultdict
from fractions import Fraction
from functools import cached_property
from math import ceil, lcm
from typing import Any

from ..kernel.exact import ONE, ZERO, Row, Vector, exponentials_below, floor_root
from ..kernel.goals import Goals, own_lambdas
from ..kernel.limits import stay_within
from ..kernel.reader import has_key, sized
from ..kernel.rules import Rejected, require, require_equal, show
from ..kernel.run import Run
from ..kernel.shapes import Record
from ..kernel.system import Range, System

Name = tuple[str, Any]

ALPHA = 40


class RowOfQ:
    """low ≤ row·z ≤ high. Multiplied by `scale`·`row.bottom`, the row and its bounds are integers."""

    def __init__(self, name: Name, row: Row, low: Fraction | int | None, high: Fraction | int | None) -> None:
        self.name, self.row = name, row
        self.scale = lcm(*((side * row.bottom).denominator for side in (low, high) if side is not None))
        self.low, self.high = (None if side is None else int(side * row.bottom * self.scale) for side in (low, high))

    def slacks(self, z: Vector) -> tuple[int | None, int | None]:
        """The room to the lower and to the upper bound, in those integers, times z's bottom."""
        value = self.scale * self.row.dot(z.tops)
        below = None if self.low is None else value - self.low * z.bottom
        return below, None if self.high is None else self.high * z.bottom - value

    def slack(self, z: Vector) -> int:
        """The room to the nearer bound."""
        return min(room for room in self.slacks(z) if room is not None)


class ActivePart:
    """The active variables at a point x, and their local coordinates z = x − ⌊x⌋."""

    def __init__(self, system: System, x: Vector) -> None:
        self.active = system.fractional(x)
        self.place = {i: k for k, i in enumerate(self.active)}
        self.start = Vector([x.tops[i] % x.bottom for i in self.active], x.bottom)
        floors = list(x.tops)
        for i, top in zip(self.active, self.start.tops):
            floors[i] -= top
        self.floors = Vector(floors, x.bottom) if system.continuous else Vector([top // x.bottom for top in floors], 1)

    def local(self, record: Record) -> Vector:
        return Vector.of(sized(record["x"], len(self.active), "x"))

    def lift(self, z: Vector) -> Vector:
        """The system's point with the local coordinates z."""
        bottom = lcm(self.floors.bottom, z.bottom)
        tops = list(self.floors.over(bottom).tops)
        for i, top in zip(self.active, z.over(bottom).tops):
            tops[i] += top
        return Vector(tops, bottom)


class Phase(ActivePart):
    """A checked `phase` record. `rows` are Q's rows but the rank rows."""

    def __init__(self, run: Run, system: System, goals: Goals, x: Vector, record: Record) -> None:
        super().__init__(system, x)
        self.system = system
        if not self.active:
            raise Rejected("phase.needed", "no variable is active, so there is nothing to walk")
        stay_within("fractional", len(self.active), "the number of active variables")
        require_equal(record["active"], self.active, "phase.active", "active")
        fair = run.options["profile"] == "fair"
        has_key(record, "fair", fair and run.problem == "partial")
        has_key(record, "level", fair and run.problem != "partial")
        self.n, self.gamma, self.most_steps = self._constants(run, record)
        derived = {"n": self.n, "gamma": self.gamma, "steps": self.most_steps}
        require_equal({key: record[key] for key in derived}, derived, "phase.constants", "phase")

        self.rows: dict[Name, RowOfQ] = {}
        self.scales = self._add_variables(run, record)
        self.squared_scales = self.scales.squared()
        if (cost := system.c.restricted(self.place)).columns:
            self._add_equality(("cost", 0), cost)
        self._add_sides(run, goals, x, record)
        self.tight_at_start = self.tight(self.start, "phase.start")
        self._check_hypotheses(run, record)

    @cached_property
    def listed(self) -> list[RowOfQ]:
        """The rows of an explicit matroid that hold an active variable."""
        return [
            RowOfQ(("listed", k), local, None, cap - whole.at(self.floors))
            for k, (members, cap) in enumerate(self.system.matroid.listed or [])
            if (local := (whole := Row.indicator(members)).restricted(self.place)).columns
        ]

    def _constants(self, run: Run, record: Record) -> tuple[int, Fraction, int | None]:
        """n, γ and T."""
        n, paper = self.system.n if run.problem == "partial" else len(self.active), run.options["profile"] == "paper"
        gamma = run.options.get("gamma", Fraction(1, n**6 if paper else 8))
        return n, gamma, run.options.get("steps", ceil(16000 / gamma**2) if paper else None)

    def _add_variable(self, position: int, reach: Fraction) -> None:
        """The variable stays within `reach` of the end that it starts nearer to."""
        name = ("variable", self.active[position])
        sides = (ZERO, reach) if 2 * self.start.tops[position] <= self.start.bottom else (1 - reach, ONE)
        self.rows[name] = RowOfQ(name, Row.indicator([position]), *sides)

    def _add_equality(self, name: Name, row: Row) -> None:
        value = row.at(self.start)
        self.rows[name] = RowOfQ(name, row, value, value)

    def _add_variables(self, run: Run, record: Record) -> Vector:
        """Add the variable rows and the class equalities, and return the scales s."""
        require(record["classes"] or run.problem != "partial", "phase.classes", "partial keeps the class equalities")
        ell, bottom = max(1, 3 * (self.n - 1).bit_length()), self.start.bottom
        classes, scales = defaultdict(list), []
        for position, top in enumerate(self.start.tops):
            k = min(ell, (bottom // min(top, bottom - top)).bit_length() - 1)
            scales.append(Fraction(1, 2**k))
            self._add_variable(position, min(ALPHA * scales[-1], ONE))
            classes[f"{'U' if 2 * top <= bottom else 'V'}{k}"].append(position)
        if record["classes"]:
            for name, members in classes.items():
                self._add_equality(("class", name), Row.indicator(members))
        return Vector.of(scales)

    def _add_sides(self, run: Run, goals: Goals, x: Vector, record: Record) -> None:
        m = len(self.system.rows)
        by_width = has_key(record, "width", run.options["profile"] == "practical" and run.problem != "partial")
        if has_key(record, "lambdas", not by_width):
            sized(record["lambdas"], m, "lambdas")
            if run.problem == "partial":
                require_equal(record["lambdas"], own_lambdas(run.options, self.system), "phase.lambdas", "lambdas")
        for j, (row, bounds) in enumerate(zip(self.system.rows, sized(record["bounds"], m, "bounds"))):
            local = row.restricted(self.place)
            if j in goals.hard and local.columns and not by_width:
                require_equal(record["lambdas"][j], 0, "phase.hard", f"lambdas[{j}], of a hard row")
            if not local.columns or not (by_width or record["lambdas"][j] is not None):
                require_equal(bounds, None, "phase.unbound", f"bounds[{j}]")
                continue
            if j in goals.hard:
                _require_within(j, bounds, goals.hard[j], ZERO, "phase.hard")
            elif by_width:
                _require_within(j, bounds, goals.targets[j], record["width"] * goals.tolerances[j], "phase.width")
            else:
                value, beta = row.at(x), self._beta(local.squared(), record["lambdas"][j])
                require_equal(bounds, [value - beta, value + beta], "phase.beta", f"bounds[{j}]")
            self._add_side(j, local, bounds)

    def _add_side(self, j: int, local: Row, bounds: list[Fraction | None] | None) -> None:
        if bounds and bounds != [None, None]:
            fixed = self.system.rows[j].at(self.floors)
            low, high = (None if side is None else side - fixed for side in bounds)
            self.rows["side", j] = RowOfQ(("side", j), local, low, high)

    def _beta(self, squares: Row, lam: Fraction) -> Fraction:
        """λ′·√W + √A/n³, each term rounded down to the grid 1/G."""
        norm, n6 = Fraction(sum(squares.tops), squares.bottom), self.n**6
        grid = 2 ** (((ceil(64 * n6 / norm) - 1).bit_length() + 1) // 2)
        walked = min(lam / 2, self.n - 1)
        spread = squares.at(self.squared_scales)
        return Fraction(floor_root((grid * walked) ** 2 * spread) + floor_root(grid**2 * norm / n6), grid)

    def _check_hypotheses(self, run: Run, record: Record) -> None:
        n, k0 = self.n, run.options["k0"]
        exponents = [lam * lam / k0 for lam in record.get("lambdas", []) if lam is not None]
        constants = (self.gamma, self.most_steps, k0, record["classes"])
        derived = {
            "n_above_k0": n > k0,
            "few_rows": len(self.system.rows) <= 2**n,
            "lambda_sum": exponentials_below(exponents, Fraction(n, 16)) if "lambdas" in record else None,
            "paper_constants": constants == (Fraction(1, n**6), 16000 * n**12, 192000, True),
        }
        require_equal(record["hypotheses"], derived, "phase.hypotheses", "hypotheses")
        run.failed_hypotheses.update(name for name, holds in derived.items() if not holds)

    def tight(self, z: Vector, rule: str) -> list[RowOfQ]:
        """The rows that are tight at z, once z is seen to meet all of `rows`. The matroid is checked apart."""
        tight = []
        for constraint in self.rows.values():
            slack = constraint.slack(z)
            if slack == 0:
                tight.append(constraint)
            elif slack < 0:
                excess = Fraction(-slack, constraint.scale * constraint.row.bottom * z.bottom)
                require(False, rule, "the point is outside Q: it violates the row {} by {}", constraint.name, excess)
        return tight

    def named(self, name: Name) -> RowOfQ:
        """The row of Q with this name. A rank row's bound comes from the matroid itself."""
        kind, members = name
        if kind == "rank" and members and all(e in self.place for e in members):
            ones = self.system.ones(self.floors)
            rank = len(self.system.matroid.greedy([*ones, *members])) - len(ones)
            return RowOfQ(name, Row.indicator([self.place[e] for e in members]), None, rank)
        if name not in self.rows:
            raise Rejected("trace.name", f"Q has no row {show(name)}")
        return self.rows[name]


def _require_within(j: int, bounds: Range | None, target: Range, margin: Fraction, rule: str) -> None:
    for bound, side, outward in zip(bounds or (None, None), target, (-1, 1)):
        if side is not None:
            widest = side + outward * margin
            within = bound is not None and outward * bound <= outward * widest
            require(within, rule, "row {} has the bound {}, where the widest allowed is {}", j, bound, widest)
