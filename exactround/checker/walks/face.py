"""The face of Q that a walk has reached."""

from functools import lru_cache

from ..kernel.exact import Row, Span, Vector
from ..kernel.system import Witness
from .phase import Name, Phase, RowOfQ


class TightSpan:
    """Independent `rows` that span all that were tight so far. A checked walk never loosens a tight row."""

    def __init__(self, phase: Phase, witness: Witness) -> None:
        self.phase = phase
        self.rows: list[Row] = []
        self._span = Span()
        self._seen: set[Name] = set()
        self._arcs = lru_cache(maxsize=4 * len(phase.active))(self._exchanges)
        self.reach(phase.start, phase.tight_at_start, witness)

    @property
    def dimension(self) -> int:
        return len(self.phase.active) - len(self.rows)

    def reach(self, z: Vector, tight: list[RowOfQ], witness: Witness) -> None:
        """Add the rows that are tight at z: those given, and the rank rows, listed or shown by its witness."""
        for constraint in tight + [listed for listed in self.phase.listed if listed.slack(z) == 0]:
            self._add(constraint.name, constraint.row)
        for members in self._tight_sets(z, witness) if witness else []:
            self._add(("rank", members), Row.indicator([self.phase.place[e] for e in members]))

    def keeps(self, move: Vector) -> bool:
        """Whether the move is parallel to the face."""
        return not any(row.dot(move.tops) for row in self.rows)

    def _add(self, name: Name, row: Row) -> None:
        if name not in self._seen:
            self._seen.add(name)
            if self._span.add(row):
                self.rows.append(row)

    def _tight_sets(self, z: Vector, witness: Witness) -> list[tuple[int, ...]]:
        """For each fractional element that reaches no loose one, the set that it reaches."""
        x = self.phase.lift(z)
        ones, fractional = tuple(self.phase.system.ones(x)), tuple(self.phase.system.fractional(x))
        loose: set[int] = set()
        reached = {e: {e} for e in fractional}
        for _, members in witness:
            addable, arcs = self._arcs(ones, fractional, tuple(members))
            loose.update(addable)
            for e, other in arcs:
                reached[e].add(other)
        for middle in fractional:
            for found in reached.values():
                if middle in found:
                    found |= reached[middle]
        return [tuple(sorted(found)) for found in reached.values() if found.isdisjoint(loose)]

    def _exchanges(
        self, ones: tuple[int, ...], fractional: tuple[int, ...], members: tuple[int, ...]
    ) -> tuple[list[int], list[tuple[int, int]]]:
        """The elements that one set of a witness can take, and the pairs (e, e′) where e can only replace e′."""
        extensions = self.phase.system.matroid.extensions
        inside = [e for e in members if e in fractional]
        lacking = [e for e in fractional if e not in members]
        addable = extensions([*ones, *inside], lacking)
        spanned = [e for e in lacking if e not in addable]
        arcs = [(e, out) for out in inside for e in extensions([*ones, *(i for i in inside if i != out)], spanned)]
        return addable, arcs
