"""A graph with pairs to connect: the input of routing."""

from collections.abc import Sequence
from dataclasses import dataclass

from gmpy2 import mpq

from .instance import Label, Position


@dataclass(frozen=True)
class Edge:
    """An arc, or in an undirected network a link whose two directions share one load."""

    tail: Label
    head: Label
    capacity: mpq | None = None
    name: str | None = None


@dataclass(frozen=True)
class Requirement:
    """At least `min` paths in all between the pairs with these indices."""

    pairs: frozenset[int]
    min: int


@dataclass(frozen=True)
class Network:
    """Without `requirements` each pair needs one path. Where no edge has a capacity, congestion is minimised.

    Where the pairs' length bounds differ, `max_lengths` has one for each pair, in place of `max_length`.
    """

    directed: bool
    edges: Sequence[Edge]
    pairs: Sequence[tuple[Label, Label]]
    max_length: int | None = None
    requirements: Sequence[Requirement] | None = None
    positions: Sequence[Position] | None = None
    max_lengths: Sequence[int] | None = None

    def length_bound(self, pair: int | None = None) -> int:
        """The most edges on a path of this pair, or of any pair."""
        if self.max_lengths is None:
            return self.max_length or 0
        return max(self.max_lengths) if pair is None else self.max_lengths[pair]
