"""What a rounding is measured against: each row's target, its bound by the paper's theorems, and its tolerance."""

from collections import Counter, defaultdict
from fractions import Fraction
from math import ceil, floor

from .exact import ONE, ZERO, Row, Vector, at_most_two_roots, lg, root
from .shapes import Record
from .system import Range, System, outside
from .work import product_cost, spend


class Goals:
    """The rows' targets. `bounds` is empty where no theorem gives any. `hard` has the hard rows' ranges."""

    def __init__(self, options: Record, system: System, y: Vector, bounds: list[Fraction]) -> None:
        self.rows, self.bounds = system.rows, bounds
        self.targets: list[Range] = [
            (row.at(y),) * 2 if interval == (None, None) else interval
            for row, interval in zip(self.rows, system.ranges)
        ]
        self.hard: dict[int, Range] = {
            j: _neighbours(self.rows[j].at(y)) if system.ranges[j] == (None, None) else system.ranges[j]
            for j in sorted(system.hard)
        }
        uniform = options.get("tolerance") == "uniform"
        self.tolerances: list[Fraction] = [
            row.get("tolerance", ONE if uniform else bound or ONE)
            for row, bound in zip(system.instance["rows"], bounds)
        ]

    def deviations(self, x: Vector) -> list[Fraction]:
        return [outside(row.at(x), target) for row, target in zip(self.rows, self.targets)]

    def broken(self, x: Vector) -> list[int]:
        """The hard rows that are out of their range."""
        return [j for j, interval in self.hard.items() if outside(self.rows[j].at(x), interval)]

    def worst_soft(self, x: Vector) -> Fraction:
        """The largest deviation over tolerance among the soft rows."""
        soft = [ZERO if j in self.hard else deviation for j, deviation in enumerate(self.deviations(x))]
        return largest_ratio(soft, self.tolerances)


def _neighbours(value: Fraction) -> Range:
    return Fraction(floor(value)), Fraction(ceil(value))


def largest_ratio(deviations: list[Fraction], scales: list[Fraction]) -> Fraction:
    return max((deviation / scale for deviation, scale in zip(deviations, scales)), default=ZERO)


def row_bounds(problem: str, options: Record, system: System, y: Vector) -> list[Fraction]:
    if problem == "budget":
        pay_for_each_row(system, options["epsilon"])
        return [options["epsilon"] * (high or ZERO) for _, high in system.ranges]
    by_theorem = problem in ("round", "basis") or (problem == "draw" and options.get("tolerance") == "theorem")
    return theorem_7_bounds(system, y) if by_theorem else []


def theorem_7_bounds(system: System, y: Vector) -> list[Fraction]:
    """μ·min{√j, √(n·lg(2 + m/n)), √(L·b) + L, √D·lg n} for each row, with every root and logarithm rounded down."""
    place = {i: i for i in system.integers}
    rows = [row.restricted(place) for row in system.rows] if system.continuous else system.rows
    n, m = max(2, len(system.integers)), max(2, len(rows))
    logs, lg_n, by_size = lg(m) * lg(n), lg(n), root(n * lg(2 + Fraction(m, n)))
    u = Vector([top if 0 <= top <= y.bottom else top % y.bottom for top in y.tops], y.bottom)
    groups = [row.get("group") for row in system.instance["rows"]]
    in_all: Counter[int] = Counter()
    in_group: dict[str | None, Counter[int]] = defaultdict(Counter)
    for row, group in zip(rows, groups):
        in_all.update(row.columns)
        in_group[group].update(row.columns)
    delta = max(in_all.values(), default=0)
    by_sparsity = {
        group: root(max(1, min(delta, len(in_group) * max(counts.values(), default=0)))) * lg_n
        for group, counts in in_group.items()
    }
    bounds = []
    for j, (row, group) in enumerate(zip(rows, groups), start=1):
        absolute, mu = row.absolute(), row.largest()
        bounds.append(mu * min(root(j), by_size, root(logs * absolute.at(u) / mu) + logs, by_sparsity[group]))
    return bounds


def corollary_2_bounds(max_length: int, vertices: int, capacities: list[Fraction]) -> list[Fraction]:
    """min{√H·lg v, √b·lg v + (lg v)²} for each capacity b."""
    lg_v = lg(max(2, vertices))
    by_length = root(max(1, max_length)) * lg_v
    return [min(by_length, (root(capacity) + lg_v) * lg_v) for capacity in capacities]


def pay_for_each_row(system: System, option: Fraction) -> None:
    """An option is written once, however long it is, and then enters the arithmetic of every row."""
    bits = 2 * (option.numerator.bit_length() + option.denominator.bit_length())
    spend(len(system.rows) * (product_cost(bits, bits) + bits // 32))


def own_lambdas(options: Record, system: System) -> list[Fraction]:
    pay_for_each_row(system, options["lambda"])
    return [row.get("lambda", options["lambda"]) for row in system.instance["rows"]]


def theorem_4_failures(options: Record, system: System, y: Vector, x: Vector) -> list[int]:
    """The rows that miss |a·(x − y)| ≤ λ·√W(y) + ‖a‖/n², here multiplied by n²."""
    near = [0 if i in system.continuous else min(top % y.bottom, -top % y.bottom) for i, top in enumerate(y.tops)]
    weights, ones = Vector([top * top for top in near], y.bottom**2), Vector([1] * system.n, 1)
    move, n2 = x.plus(y, -1), system.n**2
    return [
        j
        for j, (row, squares, lam) in enumerate(
            zip(system.rows, map(Row.squared, system.rows), own_lambdas(options, system))
        )
        if not at_most_two_roots(n2 * row.at(move), (n2 * lam) ** 2 * squares.at(weights), squares.at(ones))
    ]
