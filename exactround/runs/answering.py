"""What a Result and Draws can do with their answer."""

import os
from abc import ABC, abstractmethod
from typing import Any

from ..arithmetic.brief import brief_call
from ..formats.answers import Answer, Origin, answer_frame, answer_rows
from .display import html_repr


class Answering(ABC):
    _origin: Origin

    @abstractmethod
    def _answer(self) -> Answer:
        """Raises InputError if there is none."""

    @abstractmethod
    def _facts(self) -> dict[str, object]:
        """What the repr shows."""

    @property
    def assumptions(self) -> list[str]:
        """In sentences, what was assumed where the input is silent, and how a table was read."""
        return list(self._origin.assumptions)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write the answer as `--solution` does: to .csv, .tsv, .xlsx, .sol or .json, and never over an input."""
        self._answer().write(path)

    def table(self) -> list[list[Any]]:
        """The answer's headings and then its rows. The answer's numbers are int or mpq, and a file's own cells text."""
        return answer_rows(self._answer())

    def to_frame(self) -> Any:
        """The answer as a pandas DataFrame. If the source was one, this is a copy of it with the answer filled in."""
        return answer_frame(self._answer())

    def __repr__(self) -> str:
        return brief_call(type(self).__name__, self._facts())

    def _repr_html_(self) -> str:
        facts = self._facts()
        return html_repr(type(self).__name__, facts, self.table() if facts.get("status", "ok") == "ok" else [])
