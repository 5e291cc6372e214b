"""Instances for the fair profile. The y of a walk has short binary fractions, so that doubles find its plan."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from gmpy2 import mpq

from ....arithmetic.vectors import ONE, ZERO, Vector
from ..case import Choices, Json
from .draw_samples import even_rows
from .matroid import KITE
from .samples import graph, instance, matroid_of, partition


class FairFamily(NamedTuple):
    """`stops_at_t` asks for a walk that has taken all its steps before it reaches a vertex."""

    name: str
    mistake: str
    draw: Callable[[Choices], Json]
    stops_at_t: bool = False
    exact: bool = False


def _input(system: Json, lam: object = None) -> Json:
    return {"instance": system, "options": {} if lam is None else {"lambda": str(lam)}}


def plan_corners() -> Iterator[tuple[str, str, Json]]:
    quarters, mixed = ["1/4"] * 8, ["1/100", "1/10", "1/3", "1/2", "2/3", "9/10", "99/100", "1/2"]
    first, rising = {"set": [0, 1, 2, 3]}, {"a": list(range(1, 9))}
    everything = {"kind": "uniform", "rank": 8}
    for name, mistake, system, lam in (
        ("no-rows", "a tie that does not go to the least alpha", instance(quarters), None),
        ("scales", "a root rounded down, or on another grid; the wrong near end", instance(mixed, [rising]), 5),
        ("above-32", "N left at 32", instance(["1/3"] * 40, [{"set": list(range(40))}]), "7/2"),
        ("square", "g with tau*g^2 equal to 8f", instance(["1/2"] * 32), None),
        ("just-below", "a term too small to compute taken for 0", instance(quarters, [first]), 1000),
        ("equality", "a row with lambda 0 that counts 2", instance(quarters, [first | {"lambda": 0}, rising]), 30),
        ("cost", "the cost left out of C", instance(quarters, [first], cost=list(range(8))), 9),
        (
            "no-promise",
            "a negative share; all pairs with no promise taken for equal",
            instance(quarters, [rising] * 8),
            0,
        ),
        ("dead-row", "a row that cannot move counted in C", instance([1, 0, *quarters], [{"set": [0, 1]}, first]), 9),
        (
            "default",
            "a default lambda from n, and not from f",
            instance([1] * 24 + quarters, [{"set": [24, 25]}]),
            None,
        ),
        ("default-0", "a default lambda of at least 1", instance(["1/4"] * 20, [first]), None),
        ("free-uniform", "the cube's constants for a matroid", instance(quarters, [first], matroid=everything), None),
        ("graph", "the cube's constants for a matroid", instance(["1/2"] * 6, [first], matroid=KITE), 12),
    ):
        yield name, mistake, _input(system, lam)


def base_point(draws: Choices, description: Json, n: int) -> Vector:
    matroid = matroid_of(description, n)
    bases = [matroid.greedy(draws.shuffled(range(n))) for _ in range(8)]
    return [mpq(sum(e in base for base in bases), 8) for e in range(n)]


def _cube(draws: Choices) -> Json:
    first, *others = even_rows(draws, 12, 3)
    return _input(instance(draws.point(12, 64), [first | {"lambda": 0}, *others]), "3/2")


def _general(draws: Choices) -> Json:
    y = [value + draws.integer(-2, 2) for value in draws.shuffled([ZERO, ONE, *draws.point(10, 64)])]
    more = {"lower": [-2] * 12, "upper": [3] * 12, "continuous": [0], "cost": draws.integers(12, 1, 9)}
    return _input(instance(y, even_rows(draws, 12, 2), **more))


def _partition(draws: Choices) -> Json:
    matroid = partition(draws, 12, 4)
    return _input(instance(base_point(draws, matroid, 12), even_rows(draws, 12, 1), matroid=matroid, base=True), 2)


def _forest(draws: Choices) -> Json:
    matroid = graph(draws, 5, 8)
    y = [value * mpq(7, 8) for value in base_point(draws, matroid, 8)]
    return _input(instance(y, even_rows(draws, 8, 1), matroid=matroid), 3)


def _capped(draws: Choices) -> Json:
    """So many rows with this λ make α = τ = 2 the best pair."""
    return _input(instance(draws.point(10, 64), [{"set": draws.subset(10, 5)}] * 40), 4)


def _box(draws: Choices) -> Json:
    """Every wall bounds one variable, so Facts 1 and 2 ask for no LP."""
    return _input(instance(draws.point(8, 21), [{"set": [0]}] * 32), 4)


FAMILIES = (
    FairFamily("cube", "a step truncated one way only; one stream for signs and coin; none for a snap", _cube),
    FairFamily("general", "a cost that may change; a wrong default lambda; a variable that cannot move", _general),
    FairFamily("partition", "class sums; a tight listed set that is left", _partition),
    FairFamily("forest", "a rank row missed in either direction", _forest),
    FairFamily("capped", "a variable that passes its cap; a walk that goes on after T steps", _capped, stops_at_t=True),
    FairFamily("snaps", "a snap that is left out, or has no coin", _box, stops_at_t=True, exact=True),
)
