"""The path LP, solved exactly by column generation."""

from collections.abc import Callable, Iterable, Sequence

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...arithmetic.vectors import ONE, ZERO, Vector, floor, over_common_denominator
from ...limits import require_within
from ...lp import Constraint, LinearProgram, Optimal, solve
from ...lp.program import StartingBasis
from ...model.network import Network
from .flow import Flow, Prices, Unroutable, is_automatic, loads, requirements
from .paths import Path, ShortPaths


def solve_routing(network: Network, progress: Callable[[str], None] | None = None) -> Flow | Unroutable:
    """A fractional routing within the capacities, or of least congestion if there are none; or a proof of none.

    Both are one program: the least t with every load at most its capacity plus t, where no capacities means all 0.
    """
    report = progress or (lambda message: None)
    program, short, everyone = _PathProgram(network), ShortPaths(network), range(len(network.pairs))
    program.add(short.lightest([1] * len(network.edges), everyone))
    unreachable = set(everyone).difference(path.pair for path in program.paths)
    hopeless = [mpq(each.min > 0 and each.pairs <= unreachable) for each in program.requirements]
    if any(hopeless):
        return Unroutable(Prices([ZERO] * len(network.edges), hopeless), sorted(unreachable))
    while True:
        overload, values, prices = program.least_overload()
        report(f"LP with {len(program.paths):,} paths: overload {decimal_text(overload)}")
        if not overload or not program.add(_underpriced(program, short, values, prices)):
            break
    if overload and not is_automatic(network):
        return Unroutable(prices, sorted(unreachable))
    used = sorted((path, value) for path, value in zip(program.paths, program.shortest(overload)) if value)
    paths, values = [path for path, _ in used], [value for _, value in used]
    return Flow(paths, values, overload, prices) if is_automatic(network) else Flow(paths, values)


class _PathProgram:
    """The LP over the paths found so far. Variable 0 is t, and variable p + 1 is path p."""

    def __init__(self, network: Network) -> None:
        self.network, self.requirements = network, requirements(network)
        automatic = is_automatic(network)
        self.limits = {
            e: edge.capacity or ZERO for e, edge in enumerate(network.edges) if automatic or edge.capacity is not None
        }
        self.paths: dict[Path, None] = {}
        self.holding: list[list[int]] = [[] for _ in network.pairs]
        for k, requirement in enumerate(self.requirements):
            for i in requirement.pairs:
                self.holding[i].append(k)
        self._serving: list[dict[int, mpq]] = [{} for _ in self.requirements]
        self._through = {e: {0: -ONE} for e in self.limits}
        self._basis: StartingBasis | None = None

    def add(self, paths: Iterable[Path]) -> bool:
        """Whether any of them is new."""
        before = len(self.paths)
        for path in paths:
            if path not in self.paths:
                self.paths[path] = None
                rows = [self._serving[k] for k in self.holding[path.pair]]
                for row in rows + [self._through[e] for e in path.edges if e in self.limits]:
                    row[len(self.paths)] = ONE
        require_within("variables", len(self.paths), "the number of paths in the LP")
        return len(self.paths) > before

    def least_overload(self) -> tuple[mpq, Vector, Prices]:
        answer = self._solve([ONE, *[ZERO] * len(self.paths)], None)
        k = len(self.requirements)
        price = dict(zip(self.limits, answer.duals[k:]))
        prices = Prices([-price.get(e, ZERO) for e in range(len(self.network.edges))], answer.duals[:k])
        return answer.value, answer.x[1:], prices

    def shortest(self, overload: mpq) -> Vector:
        """The values with the fewest vertices in all. Every path costs something, so none is used needlessly."""
        return self._solve([ZERO, *(mpq(len(path.nodes)) for path in self.paths)], overload).x[1:]

    def _solve(self, cost: Vector, overload: mpq | None) -> Optimal:
        rows = [Constraint(a, mpq(each.min), None) for a, each in zip(self._serving, self.requirements)]
        rows += [Constraint(self._through[e], None, limit) for e, limit in self.limits.items()]
        lower, upper = [overload or ZERO, *[ZERO] * len(self.paths)], [overload, *[None] * len(self.paths)]
        answer = solve(LinearProgram(cost, rows, lower, upper), self._basis)
        if not isinstance(answer, Optimal):
            raise ArithmeticError("the path LP, which has an optimum, was found to have none")
        self._basis = answer.basis
        return answer


def _underpriced(program: _PathProgram, short: ShortPaths, values: Sequence[mpq], prices: Prices) -> list[Path]:
    """For each pair whose cheapest short path pays less than it earns, that path. Ties avoid the fullest edges."""
    rewards = [sum((prices.requirements[k] for k in holding), ZERO) for holding in program.holding]
    crowding = _crowding(program, values)
    above_ties = sum(crowding) + 1
    weights = [int(price) * above_ties + tie for price, tie in zip(over_common_denominator(prices.edges)[0], crowding)]
    cheapest = short.lightest(weights, (i for i, reward in enumerate(rewards) if reward))
    return [path for path in cheapest if sum(prices.edges[e] for e in path.edges) < rewards[path.pair]]


def _crowding(program: _PathProgram, values: Sequence[mpq]) -> list[int]:
    """A positive weight for each edge, which grows steeply as its load nears what the LP allows it."""
    totals = loads(program.network, ((path.edges, value) for path, value in zip(program.paths, values) if value))
    overload = max(totals[e] - limit for e, limit in program.limits.items())
    fill = {e: totals[e] / (limit + overload) for e, limit in program.limits.items()}
    return [1 + int(floor(16 * fill.get(e, ZERO) ** 4)) for e in range(len(totals))]
