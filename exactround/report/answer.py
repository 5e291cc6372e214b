"""The answer in the user's own terms: what was chosen, the variables' values, or the routes."""

from dataclasses import dataclass

from gmpy2 import mpq

from ..arithmetic.vectors import vector
from ..certificate import Record
from ..problems.local import fractional
from ..problems.system import distance
from .subject import Subject
from .words import TABLE_ROWS, PageTable, count, first_of, names, number, sentences

NAMES_SHOWN = 10_000


@dataclass(frozen=True)
class ShownAnswer:
    """`chosen` names the variables at 1, with their chances in a draw, if that says all. The table then has details."""

    summary: str
    table: PageTable
    chosen: list[tuple[str, str]] | None = None


def title(subject: Subject) -> str:
    if subject.given:
        return "The solution that was given" + ", which is invalid" * (subject.result["status"] == "invalid")
    if subject.problem == "relax":
        return "The LP's optimum"
    return "The answer" if subject.whole else "The answer, which is only partly rounded"


def answer(subject: Subject) -> ShownAnswer:
    """For any result but an infeasible one."""
    if subject.problem == "route":
        return _routes(subject)
    x = subject.x or []
    if not subject.binary:
        left = len(fractional(subject.instance, x))
        summary = f"The values of {count(len(x), 'variable')}."
        summary += f" {count(left, 'integer variable')} {_are(left)} left fractional." * bool(left)
        return ShownAnswer(summary, _variables(subject))
    chosen = [i for i, value in enumerate(x) if value]
    summary = (
        f"{number(len(chosen)) if chosen else 'None'} of {count(len(x), _noun(subject))} {_are(len(chosen))} chosen."
    )
    chances = subject.y if subject.problem == "draw" else None
    if chances and chosen:
        summary += " Beside each is the chance that it had."
    if len(chosen) > NAMES_SHOWN:
        summary += f" The first {NAMES_SHOWN:,} are listed, and the download has them all."
    named = [(subject.variable_name(i), number(chances[i], 4) if chances else "") for i in chosen[:NAMES_SHOWN]]
    return ShownAnswer(summary, _variables(subject), named)


def _are(amount: int) -> str:
    return "is" if amount <= 1 else "are"


def _noun(subject: Subject) -> str:
    graphic = subject.source["matroid"]["kind"] == "graphic"
    return "edge" if graphic else "unit" if subject.table or subject.problem == "draw" else "variable"


def _variables(subject: Subject) -> PageTable:
    """Faulty variables come first. Of too many for the table, those that end at 0 come last."""
    x, solution = subject.x or [], subject.single.get("solution")
    given = vector(solution["given"]) if solution else x
    start = "Chance" if subject.problem == "draw" and subject.binary else subject.start_heading
    points = {"As given": given, start: subject.y}
    columns = {"Value": x} | {heading: point for heading, point in points.items() if point and point != x}
    wrong = _wrong_variables(subject)
    shown = sorted(range(len(x)), key=lambda i: (i not in wrong, len(x) > TABLE_ROWS and not x[i]))[:TABLE_ROWS]
    lines = [
        [subject.variable_name(i), *(number(point[i]) for point in columns.values()), wrong.get(i, "")] for i in shown
    ]
    headings = [_noun(subject).capitalize(), *columns, "Fault"]
    return PageTable(headings, lines, (0, len(headings) - 1), _rest_in_download(len(x)), range(len(wrong)))


def _wrong_variables(subject: Subject) -> dict[int, str]:
    """What is wrong with each variable of an invalid solution."""
    x, found = subject.x or [], subject.result.get("faults", ())
    wrong: dict[int, str] = {}
    if "matroid" in found:
        wrong |= {i: "in a set that exceeds its rank" for i in subject.single["solution"]["violated"] if x[i]}
    if "fractional" in found:
        wrong |= dict.fromkeys(fractional(subject.instance, x), "not whole")
    if "bounds" in found:
        wrong |= {i: "outside its bounds" for i, value in enumerate(x) if distance(value, subject.bounds(i))}
    return wrong


def _routes(subject: Subject) -> ShownAnswer:
    paths, pairs = subject.routes, subject.source["pairs"]
    lengths = subject.source.get("max_lengths")
    shown = sorted(paths, key=lambda path: not _wrong_route(path))[:TABLE_ROWS]
    lines = [
        [
            names(pairs[path["pair"]], " to "),
            names(path["nodes"], " → ", most=40),
            number(path["count"]),
            number(lengths[path["pair"]]) if lengths else "",
            _wrong_route(path),
        ]
        for path in shown
    ]
    headings = "Pair", "Route", "Times used", "Edges allowed", "Fault"
    faulty = {k for k, line in enumerate(lines) if line[-1]}
    summary = f"{count(len(paths), 'route')} for {count(len(pairs), 'pair')}."
    return ShownAnswer(summary, PageTable(headings, lines, (0, 1, 4), _rest_in_download(len(paths)), faulty))


def _wrong_route(path: Record) -> str:
    if path["edges"] is None:
        return "not a short path of its pair"
    times = mpq(path["count"])
    return "not used a whole number of times" * (times < 0 or times.denominator != 1)


def _rest_in_download(total: int) -> str:
    return sentences([first_of(total, "line"), "The download has them all." * (total > TABLE_ROWS)])
