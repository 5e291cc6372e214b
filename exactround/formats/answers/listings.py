"""The answers that are lists of their own: values by name, edges, paths and repeated draws. The header comes first."""

from collections.abc import Iterable, Sequence
from typing import Protocol, TypeAlias

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text
from ...matroids import Graphic
from ...model.instance import Instance, Label
from ...model.network import Network
from ..tables.sheet import Cell
from .spelling import exact_text

Lines: TypeAlias = list[list[Cell]]


class ListedPath(Protocol):
    @property
    def pair(self) -> int: ...
    @property
    def nodes(self) -> Sequence[Label]: ...
    @property
    def edges(self) -> Sequence[int] | None: ...
    @property
    def count(self) -> int | mpq: ...


def point_lines(instance: Instance, x: Sequence[mpq]) -> Lines:
    if isinstance(instance.matroid, Graphic) and instance.names is None:
        return edge_lines(instance.matroid.edges, x)
    return value_lines(instance.labels(), x)


def value_lines(names: Sequence[str], x: Sequence[mpq]) -> Lines:
    return [["name", "value"], *([name, value] for name, value in zip(names, x))]


def solver_lines(instance: Instance, x: Sequence[mpq]) -> list[tuple[str, str]]:
    """`name value` lines below the objective, as in MIPLIB's solution files."""
    objective = decimal_text(instance.cost_of(x) or mpq(0), 17)
    return [("=obj=", objective), *zip(instance.labels(), map(exact_text, x))]


def edge_lines(edges: Sequence[tuple[Label, Label]], x: Sequence[mpq]) -> Lines:
    """The edges that x uses. Their numbers are added where the ends do not tell, and their values unless all are 1."""
    numbered, valued = has_twins(edges), any(value not in (0, 1) for value in x)
    lines: Lines = [["from", "to", *["edge"] * numbered, *["value"] * valued]]
    return lines + [[*edges[e], *[e] * numbered, *[value] * valued] for e, value in enumerate(x) if value]


def path_lines(network: Network, paths: Sequence[ListedPath]) -> Lines:
    """One path a line, and one vertex a cell. The edges' numbers are added where the vertices do not tell."""
    numbered = has_twins(((edge.tail, edge.head) for edge in network.edges), network.directed)
    longest = max((len(path.nodes) for path in paths), default=1)
    lines: Lines = [["pair", "count", *["edges"] * numbered, *(f"vertex_{k}" for k in range(longest))]]
    return lines + [[p.pair, p.count, *["|".join(map(str, p.edges or ()))] * numbered, *p.nodes] for p in paths]


def has_twins(edges: Iterable[tuple[Label, Label]], directed: bool = False) -> bool:
    """Whether two edges would be written alike."""
    written = [ends_key(str(u), str(v), directed) for u, v in edges]
    return len(set(written)) < len(written)


def ends_key(u: str, v: str, directed: bool = False) -> tuple[str, str]:
    u, v = u.strip(), v.strip()
    return (u, v) if directed or u <= v else (v, u)
