"""A small matroid of each kind, beside the definition of its independent sets, and points of its polytope."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import combinations

import networkx as nx
from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Vector, sparse
from ...matroids import Bases, Graphic, Laminar, Linear, Matroid, Minor, Oracle, Partition, Transversal, Uniform
from .definitions import RowSpan
from .scenes import Dice

SIZE = 7
Members = frozenset[int]


def subsets(elements: Iterable[int]) -> list[Members]:
    """From the smallest to the largest."""
    listed = list(elements)
    return [frozenset(subset) for size in range(len(listed) + 1) for subset in combinations(listed, size)]


class Defined:
    """The product's `matroid`, and the sets that its definition calls independent."""

    def __init__(self, name: str, matroid: Matroid, is_independent: Callable[[Members], bool]) -> None:
        self.name, self.matroid = name, matroid
        self.independent = list(filter(is_independent, subsets(range(SIZE))))
        self.bases = [members for members in self.independent if len(members) == len(self.independent[-1])]

    @cached_property
    def ranks(self) -> dict[Members, int]:
        return {subset: max(len(subset & base) for base in self.bases) for subset in subsets(range(SIZE))}

    def slacks(self, x: Sequence[mpq]) -> dict[Members, mpq]:
        """r(S) − x(S) for each set S."""
        return {subset: rank - sum((x[e] for e in subset), ZERO) for subset, rank in self.ranks.items()}

    def points(self, dice: Dice) -> Iterator[Vector]:
        """Mixtures of a few bases, on which many sets are tight, and one of smaller sets."""
        for count, sets in ((2, self.bases), (3, self.bases), (5, self.bases), (4, self.independent)):
            chosen = [sets[dice.below(len(sets))] for _ in range(count)]
            yield [mpq(sum(e in members for members in chosen), count) for e in range(SIZE)]


def defined_matroids(dice: Dice) -> Iterator[Defined]:
    name = dice.order(SIZE)
    parts = [(name[:3], 1), (name[3:6], 2)]
    nested = [(name[:2], 1), (name[:4], 2), (name[4:6], 1), (name, 3)]
    for kind, matroid, caps in (
        ("uniform", Uniform(SIZE, 3), [(name, 3)]),
        ("partition", Partition(SIZE, parts), parts),
        ("laminar", Laminar(SIZE, nested), nested),
    ):
        yield Defined(kind, matroid, _within(caps))

    edges = [[*combinations(range(4), 2), (0, 1)][e] for e in name]
    forests = Defined("graphic", Graphic(edges), lambda s: not s or nx.is_forest(nx.MultiGraph([edges[e] for e in s])))
    yield forests
    yield Defined("dual", forests.matroid.dual(), lambda s: any(not s & base for base in forests.bases))
    yield Defined("bases", Bases(SIZE, forests.bases), forests.independent.__contains__)
    yield Defined("oracle", Oracle(SIZE, forests.independent.__contains__), forests.independent.__contains__)
    yield Defined("minor", Minor(Uniform(SIZE + 2, 4), [0], [1]), lambda s: len(s) <= 3)

    # The Fano plane: its columns have one more dependent triple over GF(2) than over the rationals.
    columns = [[(e + 1) >> bit & 1 for bit in range(3)] for e in name]
    yield Defined("linear", Linear(columns), lambda s: RowSpan(sparse(map(mpq, columns[e])) for e in s).rank == len(s))
    yield Defined("binary", Linear(columns, 2), _none_of(lambda t: not any(sum(b) % 2 for b in _rows(columns, t))))

    family = [{*name[:4]}, {*name[2:5]}, {*name[4:]}]
    yield Defined(
        "transversal", Transversal(SIZE, family), _none_of(lambda t: sum(bool(t & s) for s in family) < len(t))
    )


def _within(caps: list[tuple[list[int], int]]) -> Callable[[Members], bool]:
    return lambda members: all(len(members.intersection(elements)) <= cap for elements, cap in caps)


def _none_of(is_obstacle: Callable[[Members], bool]) -> Callable[[Members], bool]:
    return lambda members: not any(map(is_obstacle, subsets(members)[1:]))


def _rows(columns: list[list[int]], members: Members) -> Iterator[tuple[int, ...]]:
    return zip(*(columns[e] for e in members))
