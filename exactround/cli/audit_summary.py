"""An audit's entries in the terminal."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from .terminal import printable, width

if TYPE_CHECKING:
    from ..audit import Entry, Evidence

_STYLES = {"holds": "green", "holds-as-repaired": "green", "not-applicable": "dim", "fails": "bold red"}
_COLUMNS = "    {:>9} {} {:<10}{:>5}  "


def print_entries(entries: "Sequence[Entry]") -> None:
    from rich.console import Console

    from ..audit.machinery.model import qualifier

    console = Console(highlight=False, markup=False, emoji=False, soft_wrap=True)
    for entry in (entry for entry in entries if entry.evidence):
        words = qualifier(entry)
        heading = f"{entry.id}: {entry.verdict}" + (f" ({words})" if words else "")
        console.print(_wrapped(heading, "", "  "), style=_STYLES[entry.verdict])
        console.print(_wrapped(f"{entry.title}. {entry.statement}", "  ", "  "))
        console.print(_wrapped(", ".join(entry.code), "  Code: ", "    "))
        for item in entry.evidence:
            console.print("\n".join(_evidence(item)))
        console.print()
    for verdict, heading in (("not-applicable", "This run says nothing about: "), ("fails", "Failed: ")):
        if ids := [entry.id for entry in entries if entry.verdict == verdict]:
            console.print(_wrapped(", ".join(ids), heading, "  "), style=_STYLES[verdict])
    counts = Counter[str](entry.verdict for entry in entries)
    totals = ", ".join(f"{counts[verdict]} {verdict}" for verdict in _STYLES if counts[verdict])
    console.print(_wrapped(totals, "Verdicts: ", "  "))


def _evidence(item: "Evidence") -> Iterator[str]:
    mark = "FAILED" if not item.passed else "illustration" if item.illustration else "passed"
    yield _wrapped(item.text, f"  - {item.kind}, {mark}: ", "    ")
    if item.measures:
        heading = "proved" if all(each.proved for each in item.measures) else "alarm"
        yield _COLUMNS.format("measured", " ", heading, "used").rstrip()
    for each in item.measures:
        used = "" if each.used is None else f"{each.used}%" if each.used < 1000 else ">999%"
        notes = [each.quantity, *[f"in {each.interval}"] * bool(each.interval)]
        text = ("" if each.holds else "FAILED: ") + "; ".join(notes)
        if heading == "alarm" and each.proved:
            text += " (proved)"
        first = _COLUMNS.format(each.measured, each.relation.replace("=", "≈"), each.bound, used)
        yield _wrapped(text, first, " " * len(_COLUMNS.format("", " ", "", "")))
    if item.potential:
        last = item.potential[-1]
        text = (
            f"In one walk Φ went from {item.potential[0].measured} to {last.measured} in {last.steps:,} steps, where "
            f"Φ(y) + γ²·Σ dim V was {last.expected}. --json and --html have it at each face."
        )
        yield _wrapped(text, "    ", "    ")
    if item.caveat:
        yield _wrapped(item.caveat, "    Caveat: ", "    ")


def _wrapped(text: str, first: str, rest: str) -> str:
    """To the terminal's width, and to 80 columns in a file or a pipe."""
    columns = max(len(rest) + 16, min(120, width() or 80))
    wrapper = textwrap.TextWrapper(columns, first, rest, break_long_words=False, break_on_hyphens=False)
    return wrapper.fill(printable(text))
