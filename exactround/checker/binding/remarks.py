"""What the reading of the user's files has brought to light, in words, for the verdict to repeat."""

from dataclasses import dataclass, field
from typing import Literal

File = Literal["instance", "solution"]


@dataclass
class Remarks:
    """The three methods differ in how much weight the verdict gives to the text."""

    doubts: dict[File, list[str]] = field(default_factory=lambda: {"instance": [], "solution": []})
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def doubt(self, file: File, clause: str) -> None:
        """Something that the check cannot vouch for. It stands in the first line, and --strict rejects it."""
        self.doubts[file].append(_one_line(clause))

    def warn(self, clause: str) -> None:
        """It stands in the first line, and is no rejection."""
        self.warnings.append(_one_line(clause))

    def note(self, sentence: str) -> None:
        """A fact about how a file was read. It stands under "Proved"."""
        self.notes.append(_one_line(sentence))


def _one_line(text: str) -> str:
    """In printable ASCII, since it may quote a file."""
    return "".join(c if " " <= c <= "~" else ascii(c)[1:-1] for c in text)
