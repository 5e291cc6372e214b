"""Fixed instances for whole draws: seeds, quotas, rank rows, landings, and hard rows that allow no draw."""

from collections.abc import Iterable, Iterator

from ..case import Json
from .coin import SEEDS
from .matroid import KITE
from .samples import instance

Y = ["1/2", "1/3", "2/3", "1/4", "3/4", "1/2", "2/5", "3/5"]
"""Its sum is 4."""

SOFT = {"a": [3, 1, 4, 1, 5, 9, 2, 6]}


def hard(members: Iterable[int], **bounds: object) -> Json:
    return {"set": list(members), "hard": True} | bounds


def corner_systems() -> Iterator[tuple[str, str, Json, str]]:
    """Each with its name, the mistake that it is after, and its seed."""
    for name, mistake, system in (*_quotas(), *_rank_rows(), *_landings(), *_refused()):
        yield name, mistake, system, "0"
    for name, mistake, seed in SEEDS:
        yield name, mistake, instance(Y * 2, [hard(range(16))]), seed


def _quotas() -> Iterator[tuple[str, str, Json]]:
    def times(g: object, **bounds: object) -> Json:
        return {"a": [g] * 5 + [0] * 3, "hard": True} | bounds

    yield "integral", "a step with no active variable", instance([0, 1, 1], [{"set": [0, 1]}])
    yield "one-variable", "the coin's two sides exchanged", instance(["3/10"])
    yield "no-rows", "a wrong order, or a wrong stream for the coins", instance(Y * 2)
    yield "floor-to-ceiling", "a hard row with no bounds held at its value", instance(Y, [hard(range(5)), SOFT])
    yield "drawn-in", "a range that is not drawn in to whole counts", instance(Y, [times(3, min=4, max=11), SOFT])
    yield "negative", "bounds not exchanged under a negative entry", instance(Y, [times(-2, min=-7, max=-3), SOFT])
    yield "small-entries", "the floor and ceiling of the count, and not of the row", instance(Y, [times("1/2"), SOFT])
    yield "at-least", "a missing bound taken for 0", instance(Y, [hard(range(5), min=2), SOFT])
    twice = [hard(range(8)), hard(range(8), max=4), hard(range(4)), {"set": [0, 1, 2, 3]}, SOFT, SOFT]
    yield "dependent", "equal sets taken to cross; rows that depend on one another", instance(Y, twice)
    square = [hard([i, (i + 1) % 4]) for i in range(4)]
    yield "even-ring", "any two sets that cross refused", instance(Y, [*square, SOFT])
    path = [hard([0, 1]), hard([3, 4]), hard([1, 2]), hard([2, 3])]
    yield "path", "two families found greedily", instance(Y, [*path, SOFT])
    slack: list[Json] = [{"a": [1, 2, -3, 0, 0, 0, 0, 0], "min": -3, "max": 3, "hard": True}, SOFT]
    yield "unbreakable", "a hard row refused that no rounding can break", instance(Y, slack)
    fixed = [{"a": [7, 2, 2, 2, 0], "min": 9, "max": 11, "hard": True}]
    yield "fixed-entry", "the entry of a variable that cannot move", instance([1, *Y[:4]], fixed)
    ring = [hard([0, 1, 3]), hard([1, 2, 4]), hard([0, 2, 5])]
    yield "fixed-crossing", "sets that cross only in a variable that cannot move", instance([1, *Y[:5]], ring)
    loose = {"kind": "partition", "sets": [{"set": [0, 2], "max": 2}]}
    yield "slack-set", "a listed set that cannot bind", instance(Y, [hard([0, 1]), hard([1, 2]), SOFT], matroid=loose)


def _rank_rows() -> Iterator[tuple[str, str, Json]]:
    halves, y = ["1/2"] * 5, ["1/2", "1/2", "1/3", "1/3", "1/3"]
    yield "contracted", "an edge at 1 that is not contracted", instance([1, *halves], matroid=KITE)
    full = {"kind": "uniform", "rank": 3}
    yield "used-up", "an element at 1 not counted against the rank", instance([1, *y], matroid=full)
    matched = {"kind": "transversal", "sets": [[0, 1, 2], [2, 3, 4]]}
    yield "matched", "only the whole set's rank row", instance(y, matroid=matched)
    plane = {"kind": "linear", "field": "Q", "columns": [[1, 2], [-2, -4], [0, 1], [1, 1], [1, 0]]}
    yield "parallel", "only the whole set's rank row", instance(y, matroid=plane)


def _landings() -> Iterator[tuple[str, str, Json]]:
    """In each of these x depends on the rule that is named. y, in tenths, and the rows have a digit for each entry."""
    for name, mistake, tenths, rows in (
        ("opening", "an opening from the longest row, or from integral variables", "54261", "01055 53105 03305"),
        ("reopening", "an opening from a slack row, or only after the flight", "75134", "03120 13150 31502"),
        ("root", "a root that is not rounded down", "11633", "10531 55032 11503"),
        ("growth", "a width that grows by other than 17/16", "923976", "023111 530513 312205"),
        ("six-bits", "a width that is rounded down, or not at all", "17923", "00313 01551 21151"),
    ):
        y = [f"{digit}/10" for digit in tenths]
        yield name, mistake, instance(y, [{"a": list(row)} for row in rows.split()])


def _refused() -> Iterator[tuple[str, str, Json]]:
    """Under the rings this seed would reach an integral point, so giving up only when stuck does not pass."""
    quarters, pairs = ["1/4"] * 6, [hard([0, 1]), hard([1, 2])]
    yield "odd-ring", "a draw under three sets that cross", instance(quarters, [*pairs, hard([0, 2])])
    five = [hard([i, (i + 1) % 5]) for i in range(5)]
    yield "ring-of-five", "only triples of sets tested", instance(["1/5"] * 5, five)
    budget = [{"a": [1, 2, 1, 0, 0, 0], "max": 2, "hard": True}]
    yield "unequal", "a draw under a hard row that counts no set", instance(quarters, budget)
    tight = [hard(range(3), max="3/2")]
    yield "outside", "a draw from a y that is outside the whole counts", instance(["1/2"] * 3, tight)
    listed = {"kind": "partition", "sets": [{"set": [0, 2], "max": 1}]}
    yield "ring-with-matroid", "a listed set left out of the families", instance(quarters, pairs, matroid=listed)
    yield "beside-a-graph", "two families beside a matroid that takes one", instance(quarters, pairs, matroid=KITE)
