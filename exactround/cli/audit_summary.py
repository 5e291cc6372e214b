"""An audit's entries in the terminal."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..audit.machinery.model import STANDINGS, Entry, Evidence, gravest, label, outcome
from .terminal import paragraph, printable

_ENTRY_COLUMNS = "{:<18}{:<13}{:<20}"
_MEASURE_COLUMNS = "    {:>9} {} {:<10}{:>5}  "
_TOTALS = {"passed": "passed", "illustrated": "illustrated only", "FAILED": "FAILED", "none": "not tested"}


def print_entries(entries: Sequence[Entry], in_full: bool) -> None:
    """A failure, and the checker's verdict on a certificate, are always given in full."""
    tested = [entry for entry in entries if entry.evidence]
    for entry in tested:
        if in_full or entry.verdict == "fails" or not entry.standing:
            print(*_entry(entry), sep="\n", end="\n\n")
    if not in_full:
        print(*_overview([entry for entry in tested if entry.standing]), sep="\n", end="")
    for verdict, heading in (("not-applicable", "This run says nothing about: "), ("fails", "Failed: ")):
        if ids := [entry.id for entry in entries if entry.verdict == verdict]:
            print(paragraph(", ".join(ids), heading, "  "))
    counts = Counter(map(outcome, entries))
    totals = ", ".join(f"{counts[word]} {text}" for word, text in _TOTALS.items() if counts[word])
    print(paragraph(totals, "Entries: ", "  "))


def _overview(entries: Sequence[Entry]) -> Iterator[str]:
    if not entries:
        return
    yield paragraph(_ENTRY_COLUMNS.format("Entry", "Tests", "The statement") + "What we repair", "", "  ")
    for entry in entries:
        change = gravest(entry.changes)
        line = _ENTRY_COLUMNS.format(entry.id, outcome(entry), STANDINGS[entry.standing or "ours"])
        yield paragraph(line + (change.subject if change else ""), "", "  ")
    yield ""
    yield paragraph(
        "The tests run this code, and are evidence but no proof. The last two columns are our reading of the paper. "
        "Name an entry, or give -v, for all its repairs and its evidence."
    )
    if proved := [entry.id for entry in entries if entry.theorems]:
        yield paragraph(f"Our forms of these have proofs in Coq, which --proofs checks: {', '.join(proved)}.")
    yield ""


def _entry(entry: Entry) -> Iterator[str]:
    yield paragraph(f"{entry.title} ({entry.id})", "", "  ")
    yield _part(entry.statement, "The paper states: " if entry.standing not in (None, "ours") else "")
    if entry.standing:
        yield _part(f"The statement itself is {STANDINGS[entry.standing]}.")
    for change in entry.changes:
        heading = f"Repair {change.repair}, of {change.subject}" if change.repair else change.subject.capitalize()
        yield _part(f"{heading}: {change.text}")
    if entry.theorems:
        yield _part(", ".join(entry.theorems), "Our form of it in Coq, which --proofs checks: ")
    yield _part(", ".join(entry.code), "Code: ")
    yield _part(_TOTALS[outcome(entry)], "Tests: ")
    for item in entry.evidence:
        yield from _evidence(item)


def _part(text: str, heading: str = "") -> str:
    return paragraph(heading + printable(text), "  ", "    ")


def _evidence(item: Evidence) -> Iterator[str]:
    yield _part(item.text, f"- {label(item)}: ")
    if item.measures:
        heading = "proved" if all(each.proved for each in item.measures) else "alarm"
        yield _MEASURE_COLUMNS.format("measured", " ", heading, "used").rstrip()
    for each in item.measures:
        used = "" if each.used is None else f"{each.used}%" if each.used < 1000 else ">999%"
        notes = [each.quantity, *[f"in {each.interval}"] * bool(each.interval)]
        text = ("" if each.holds else "FAILED: ") + "; ".join(notes)
        if heading == "alarm" and each.proved:
            text += " (proved)"
        yield paragraph(text, _MEASURE_COLUMNS.format(each.measured, each.relation.replace("=", "≈"), each.bound, used))
    if item.potential:
        last = item.potential[-1]
        text = (
            f"In one walk Φ went from {item.potential[0].measured} to {last.measured} in {last.steps:,} steps, where "
            f"Φ(y) + γ²·Σ dim V was {last.expected}. --json and --html have it at each face."
        )
        yield paragraph(text, "    ")
    if item.caveat:
        yield paragraph(f"Caveat: {printable(item.caveat)}", "    ")
