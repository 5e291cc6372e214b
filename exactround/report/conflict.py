"""Why there is no answer: the rows that a proof of infeasibility uses."""

from dataclasses import dataclass

from gmpy2 import mpq

from .subject import Subject
from .words import TABLE_ROWS, PageTable, count, first_of, interval, names, number, sentences


@dataclass(frozen=True)
class Conflict:
    title: str
    explanation: str
    table: PageTable


def conflicts(subject: Subject) -> list[Conflict]:
    """Nothing unless the result is infeasible."""
    if subject.result["status"] != "infeasible":
        return []
    found = _of_network(subject) if subject.problem == "route" else [_of_system(subject)]
    return [conflict for conflict in found if conflict.table.rows]


def priced_edges(subject: Subject) -> dict[int, mpq]:
    """The edges that a proof against any routing uses, with their prices."""
    prices = subject.single.get("prices", {}).get("edges", ())
    return {e: mpq(price) for e, price in enumerate(prices) if price != "0"}


def _of_system(subject: Subject) -> Conflict:
    """A positive multiplier uses a row's min, and a negative one its max."""
    rows, rays = subject.instance.rows, subject.rays
    used = sorted({(j, multiplier > 0) for ray in rays for j, multiplier in ray.items()})
    lines = [
        [
            subject.row_name(j),
            interval(rows[j].min, None) if at_least else interval(None, rows[j].max),
            number(abs(rays[0][j])) if len(rays) == 1 else "",
            names([subject.variable_name(i) for i in sorted(rows[j].a)], most=6),
        ]
        for j, at_least in used[:TABLE_ROWS]
    ]
    free = subject.source["matroid"]["kind"] == "free"
    within = "the variables' bounds" + " and the matroid" * (not free)
    if len(rays) == 1:
        reason = f"Add them up with these weights, and they ask for more than any point within {within} can give."
    else:
        reason = f"The proof splits the bases into {count(len(rays), 'case')}, and refutes each by a sum of these rows."
    cube = free and all(subject.bounds(i) == (0, 1) for i in range(subject.instance.n))
    advice = "Every variable is between 0 and 1. " * cube + "Loosening only other rows will not help."
    explanation = f"These limits cannot all be met. {reason} {advice}"
    table = PageTable(("Row", "Must be", "Weight", "Its variables"), lines, (0, 3), first_of(len(used), "row"))
    return Conflict("The rows in conflict", explanation, table)


def _of_network(subject: Subject) -> list[Conflict]:
    source, prices = subject.source, priced_edges(subject)
    pairs = [names(pair, " to ") for pair in source["pairs"]]
    lengths = source.get("max_lengths") or [source["max_length"]] * len(pairs)
    unreachable = [[pairs[p], count(lengths[p], "edge")] for p in subject.result["unreachable"]]
    requirements = source.get("requirements", [{"pairs": [p], "min": 1} for p in range(len(pairs))])
    demands = [
        [names([pairs[p] for p in each["pairs"]], most=4), number(each["min"]), number(price)]
        for each, price in zip(requirements, subject.single["prices"]["requirements"])
        if price != "0"
    ]
    edges = [[subject.row_name(e), number(source["edges"][e]["capacity"]), number(w)] for e, w in prices.items()]
    reason = sentences(
        [
            "These cannot all be routed.",
            "Charge the edges' prices below, and every short path for a demand costs at least that demand's price. "
            "The paths needed then cost more than all the capacity is worth." * bool(edges),
        ]
    )
    return [
        Conflict("Pairs with no short path", "", _cut(("Pair", "Longest path allowed"), unreachable)),
        Conflict("The demands in conflict", reason, _cut(("Pairs", "Paths needed", "Price"), demands)),
        Conflict(
            "The bottlenecks", "More capacity elsewhere will not help.", _cut(("Edge", "Capacity", "Price"), edges)
        ),
    ]


def _cut(headings: tuple[str, ...], lines: list[list[str]]) -> PageTable:
    return PageTable(headings, lines[:TABLE_ROWS], note=first_of(len(lines), "line"))
