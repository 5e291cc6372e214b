"""Finding the instance's vertices from the way a solution writes them."""

from collections.abc import Collection, Iterable

from ...errors import InputError
from ...model.instance import Label
from ..text.values import composed, shown


class Vertices:
    """Text cannot tell 1 from "1", and other tools confuse them, so either finds whichever the instance has."""

    def __init__(self, edges: Iterable[tuple[Label, Label]]) -> None:
        self._by_text: dict[str, set[Label]] = {}
        for edge in edges:
            for vertex in edge:
                self._by_text.setdefault(composed(str(vertex)), set()).add(vertex)

    @property
    def words(self) -> Collection[str]:
        return self._by_text.keys()

    def from_value(self, given: Label) -> Label:
        """The vertex meant, or `given` if the instance has none like it."""
        alike = self._by_text.get(composed(str(given)), {given})
        return given if given in alike else min(alike, key=ascii)

    def from_text(self, word: str, place: str) -> Label:
        if len(self._by_text.get(composed(word), ())) > 1:
            raise InputError(
                f"{place}: {shown(word)} is how two different vertices are written; give the solution as JSON"
            )
        return self.from_value(word)
