"""The header's instance is the user's own, as the overrides change it."""

from ..kernel.exact import ONE, ZERO
from ..kernel.limits import stay_within
from ..kernel.rules import first_difference, gap_between, require_no, show
from ..kernel.shapes import Record
from .overrides import check_overrides, overridden


def check_instance(header: Record, users: Record | None) -> None:
    """With no instance of the user's, the header's must still bear the marks of its overrides."""
    problem, overrides = header["problem"], header["overrides"]
    if not overrides and users is None:
        return
    embedded = by_value(header["instance"], problem)
    check_overrides(problem, overrides, embedded)
    if users is not None:
        require_no(_difference(embedded, users, problem, overrides), "instance.same")


def by_value(instance: Record, problem: str) -> Record:
    """A copy in which every way of writing the same thing looks the same."""
    if "edges" in instance:
        implied = [{"pairs": [p], "min": 1} for p in range(len(instance["pairs"]))]
        return {key: value for key, value in instance.items() if (key, value) != ("requirements", implied)}
    n = instance["n"]
    stay_within("variables", n, "the number of variables")
    defaults = {"n": n, "sense": "min", "offset": ZERO, "lower": [ZERO] * n, "upper": [ONE] * n, "continuous": []}
    base = instance.get("base", False) or problem in ("basis", "budget")
    return defaults | instance | {"rows": list(map(_row_by_value, instance["rows"])), "base": base}


def _row_by_value(row: Record) -> Record:
    entries = dict.fromkeys(row["set"], ONE) if "set" in row else row["a"]
    entries = entries if all(entries.values()) else {i: a for i, a in entries.items() if a}
    return {key: value for key, value in row.items() if key != "set"} | {"a": entries}


def _difference(embedded: Record, users: Record, problem: str, overrides: Record) -> str | None:
    if ("edges" in users) != ("edges" in embedded):
        kinds = ("a routing network", "a system of rows")[:: 1 if "edges" in users else -1]
        return f"your file holds {kinds[0]}, and the certificate of `{problem}` {kinds[1]}"
    yours = by_value(overridden(users, overrides, embedded), problem)
    if yours == embedded:
        return None
    for key, things in (("n", "variables"), ("rows", "rows"), ("edges", "edges"), ("pairs", "pairs")):
        sizes = [each[key] if key == "n" else len(each[key]) for each in (yours, embedded) if key in each]
        if sizes and sizes[0] != sizes[1]:
            changed = ", with the rows of the override degree," if key == "rows" and "degree" in overrides else ""
            return f"your file{changed} has {sizes[0]} {things} and the certificate {sizes[1]}"
    place, ours, theirs = first_difference(embedded, yours, "instance")
    return (
        f"the certificate is not about your file: {place} is {show(theirs)} in your file"
        f" and {show(ours)} in the certificate{gap_between(theirs, ours)}"
    )
