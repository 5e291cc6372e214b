"""Overrides: the flags by which a run changed the user's instance into the header's."""

import re
from collections import defaultdict
from fractions import Fraction

from ..kernel.exact import ONE, ZERO, from_decimal
from ..kernel.rules import require, require_equal
from ..kernel.schema import as_text
from ..kernel.shapes import Record

TAKEN_BY = {
    "partial": ("y",),
    "round": ("y", "hard", "table"),
    "draw": ("y", "hard", "table"),
    "basis": ("y", "hard", "degree"),
    "relax": ("degree",),
    "budget": ("budgets",),
    "route": ("max_length", "capacity", "pairs"),
}


def check_overrides(problem: str, overrides: Record, embedded: Record) -> None:
    """The problem takes each override, and applying them once more changes nothing. `embedded` is `by_value`."""
    for name in overrides:
        require(name in TAKEN_BY[problem], "header.overrides", f"`{problem}` has no {name} to override")
    require(not ("y" in overrides and "table" in overrides), "header.overrides", "a table gives its own y")
    if "pairs" in overrides:
        require("max_lengths" not in embedded, "header.overrides", "pairs leaves the file's max_lengths without a use")
    before = dict(embedded)
    if "degree" in overrides:
        require(embedded["matroid"]["kind"] == "graphic", "header.overrides", "degree needs a graphic matroid")
        before["rows"] = embedded["rows"][: len(embedded["rows"]) - len(_degree_rows(embedded, ZERO))]
    if "budgets" in overrides:
        require_equal(len(overrides["budgets"]), len(embedded["rows"]), "header.overrides", "the number of budgets")
    if "hard" in overrides:
        known = named_rows(embedded["rows"], overrides["hard"]) is not None
        require(known, "header.overrides", "hard: one of {} is no row's name, group or number", overrides["hard"])
    require_equal(embedded, overridden(before, overrides, embedded), "header.overrides", "instance")


def overridden(instance: Record, overrides: Record, embedded: Record) -> Record:
    """What the overrides make of an instance. `table` has done its work when the file was read."""
    changed = instance | {key: embedded.get(key, []) for key in ("y", "pairs") if key in overrides}
    if "degree" in overrides:
        changed["rows"] = changed["rows"] + _degree_rows(changed, overrides["degree"])
    if "budgets" in overrides:
        rows, budgets = changed["rows"], overrides["budgets"]
        changed["rows"] = [row | {"max": budget} for row, budget in zip(rows, budgets)] + rows[len(budgets) :]
    if "hard" in overrides:
        hard = named_rows(changed["rows"], overrides["hard"]) or set()
        changed["rows"] = [row | {"hard": True} if j in hard else row for j, row in enumerate(changed["rows"])]
    if "max_length" in overrides:
        changed.pop("max_lengths", None)
        changed["max_length"] = overrides["max_length"]
    if "capacity" in overrides:
        capacity = {} if overrides["capacity"] == "auto" else {"capacity": overrides["capacity"]}
        changed["edges"] = [{k: v for k, v in edge.items() if k != "capacity"} | capacity for edge in changed["edges"]]
    return changed


def named_rows(rows: list[Record], names: list[str] | str) -> set[int] | None:
    """Each name stands for the rows of that name or group, or else for the row that it numbers. None if for none."""
    if names == "all":
        return set(range(len(rows)))
    called = defaultdict(list)
    for j, row in enumerate(rows):
        for label in (row[key] for key in ("name", "group") if key in row):
            called[label].append(j)
    found: set[int] = set()
    for name in set(names):
        if name not in called and not (re.fullmatch("0|[1-9][0-9]*", name) and from_decimal(name) < len(rows)):
            return None
        found.update(called.get(name) or [from_decimal(name)])
    return found


def _degree_rows(instance: Record, degree: Fraction) -> list[Record]:
    stars: dict[str | int, dict[int, Fraction]] = defaultdict(dict)
    for e, ends in enumerate(instance["matroid"].get("edges", [])):
        for vertex in ends:
            stars[vertex][e] = ONE
    return [{"a": star, "max": degree, "name": as_text(vertex)} for vertex, star in stars.items()]
