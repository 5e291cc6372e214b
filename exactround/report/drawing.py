"""A graph on the page: where its vertices go, and the curves of its edges."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ceil
from ..model.instance import Label
from .chart import GRID, Point
from .words import name

Ends: TypeAlias = Sequence[Label]

LABELLED_VERTICES = 60

_BEND = 0.18
_ARROW = GRID / 50
_LOOP = GRID / 14
_FLATTEST = mpq(1, 4)


@dataclass(frozen=True)
class Stroke:
    style: str
    title: str
    path: str
    width: float


@dataclass(frozen=True)
class Vertex:
    """`fault` says how it breaks its degree bound, if it does."""

    label: str
    point: Point
    fault: str


@dataclass(frozen=True)
class Drawing:
    """The strokes lie on a sheet that is GRID wide and `height` high. `routes` can be picked out one at a time."""

    title: str
    height: int
    vertices: Sequence[Vertex]
    edges: Sequence[Stroke]
    routes: Sequence[Stroke]
    legend: Sequence[tuple[str, str]]
    note: str

    @property
    def labelled(self) -> bool:
        return len(self.vertices) <= LABELLED_VERTICES


class Canvas:
    """Uses the instance's positions if every vertex has one, and otherwise lays the graph out by its `skeleton`."""

    def __init__(
        self,
        labels: Sequence[Label],
        edges: Sequence[Ends],
        skeleton: Sequence[Ends],
        positions: Sequence[Sequence[str]],
    ) -> None:
        self._edges, self._index = edges, {label: k for k, label in enumerate(labels)}
        given: dict[Label, tuple[mpq, mpq]] = {label: (mpq(x), mpq(y)) for label, x, y in positions}
        if all(label in given for label in labels):
            self.note, points = "The vertices are at the instance's positions.", [given[label] for label in labels]
        else:
            self.note = f"{'Some vertex has no position' if given else 'The instance has no positions'}, so the places"
            self.note += " of the vertices mean nothing."
            from .layout import layout  # This loads networkx, which is slow.

            places = layout(len(labels), self._numbered(skeleton), self._numbered(edges))
            points = [(mpq(place.real), mpq(place.imag)) for place in places]
        self.height, self._places = _fitted(points)
        self._bends = _bends(self._numbered(edges))

    def _numbered(self, edges: Sequence[Ends]) -> list[tuple[int, int]]:
        return [(self._index[u], self._index[v]) for u, v in edges]

    def vertices(self, faults: Mapping[Label, str]) -> list[Vertex]:
        return [
            Vertex(name(label), (place.real / GRID, 1 - place.imag / self.height), faults.get(label, ""))
            for label, place in zip(self._index, self._places)
        ]

    def curve(self, e: int, *, lane: float = 0, arrow: bool = False) -> str:
        """SVG path data for edge e. Parallel edges bend apart, and so do the lanes of one edge."""
        first, second = (self._index[label] for label in self._edges[e])
        u, v = self._places[first], self._places[second]
        if first == second:
            size = _LOOP * (1 + self._bends[e])
            return f"M{_at(u)}c{_at(size * (-1 - 1j))} {_at(size * (1 - 1j))} 0 0"
        sideways = (v - u) * 1j * (1 if first < second else -1) * (self._bends[e] + lane)
        data = f"M{_at(u)}Q{_at((u + v) / 2 + sideways)} {_at(v)}"
        if arrow and u != v:
            tip, back = (u + v + sideways) / 2, (u - v) / abs(u - v) * _ARROW
            data += f"M{_at(tip + back * (1 + 0.6j))} {_at(tip)} {_at(tip + back * (1 - 0.6j))}"
        return data


def _fitted(points: Sequence[tuple[mpq, mpq]]) -> tuple[int, list[complex]]:
    """The sheet's height, and the points centred on it at one scale for both directions, with y pointing up."""
    xs, ys = zip(*points)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    span = max(width, height) or ONE
    sheet = mpq(ceil(GRID * max(height / span, _FLATTEST)), GRID)
    left, top = min(xs) - (span - width) / 2, max(ys) + (sheet * span - height) / 2
    return int(sheet * GRID), [GRID * complex(float((x - left) / span), float((top - y) / span)) for x, y in points]


def _bends(edges: Sequence[tuple[int, int]]) -> list[float]:
    pairs = [(min(edge), max(edge)) for edge in edges]
    totals, seen, bends = Counter(pairs), Counter[tuple[int, int]](), []
    for pair in pairs:
        bends.append(_BEND * (2 * seen[pair] + 1 - totals[pair]) / totals[pair])
        seen[pair] += 1
    return bends


def _at(place: complex) -> str:
    return f"{round(place.real)} {round(place.imag)}"
