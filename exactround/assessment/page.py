"""An assessment as an HTML page."""

from collections.abc import Callable
from pathlib import Path

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ONE, ZERO
from ..atomic import atomic_file
from ..report.chart import Axis, Chart, Mark, linear, path
from ..report.rendering import render
from ..report.words import TABLE_ROWS, PageTable, first_of, name
from . import wording
from .findings import Findings
from .means import MeanTest, band

_BAND_POINTS = 60
_TONES = {"ok": "plain", "inconclusive": "warn", "fault": "bad"}


def write_page(found: Findings, target: Path) -> None:
    headline, *sentences = wording.verdict(found)
    charts, tables = [], []
    if found.balance and found.balance.rows:
        lines = [[name(row), *sizes] for row, *sizes in wording.spread_lines(found.balance)]
        note = f"{wording.spread_caption(found.balance, found.problem)} {first_of(len(lines), 'row')}"
        tables.append(("Balance", PageTable(wording.SPREAD_HEADINGS, lines[:TABLE_ROWS], note=note)))
    if found.tests:
        word = wording.frequency(found)
        variables, pools = (sorted(each, key=lambda test: test.ln_tail) for each in vars(found.tests).values())
        charts = _charts(variables, word)
        groups = ("Variables", "variable", variables), ("Pools", "pool", pools)
        tables += [(f"{title}, the worst first", _table(tests, noun, word)) for title, noun, tests in groups if tests]
    context = {"headline": headline, "sentences": sentences, "charts": charts, "tables": tables}
    with atomic_file(target) as file:
        file.write(render("assessment.html", tone=_TONES[found.status], **context))


def _charts(tests: list[MeanTest], word: str) -> list[Chart]:
    """Many samples make the band too thin to see, so the second chart takes the chance away."""
    x = linear("chance", max(test.chance for test in tests))
    top = next(mpq(text) for _, text in reversed(x.ticks))
    chances = [top * mpq(k, _BAND_POINTS) ** 2 * (3 - mpq(2 * k, _BAND_POINTS)) for k in range(_BAND_POINTS + 1)]
    edges = [list(zip(chances, edge)) for edge in zip(*(band(tests[0], chance) for chance in chances))]
    shown = tests[:TABLE_ROWS]
    points = [*edges[0], *edges[1], *((test.chance, test.mean) for test in shown)]
    legend = [("dot up", "passes"), ("dot fault", "fails"), ("down dashed", "the band"), ("open thin", "no bias")]

    def chart(title: str, y: Axis, height: Callable[[mpq, mpq], mpq], note: str) -> Chart:
        def place(chance: mpq, mean: mpq) -> tuple[float, float]:
            return x.place(chance), y.place(height(chance, mean))

        marks = [
            Mark("open thin", "", path([[place(ZERO, ZERO), place(top, top)]])),
            Mark("down dashed", "", path([place(*point) for point in edge] for edge in edges)),
        ]
        for test in reversed(shown):
            label = f"{name(test.name)}: chance {decimal_text(test.chance)}, {word} {decimal_text(test.mean)}"
            marks.append(Mark("dot fault" if test.fails else "dot up", label, point=place(test.chance, test.mean)))
        return Chart(title, x, y, marks, legend, note)

    note = "Each dot is a variable, and one outside the band fails its test."
    if tests[0].mean_square is not None:
        note += " One whose values vary little may fail inside it."
    if len(shown) < len(tests):
        note += f" Only the worst {len(shown):,} are drawn."
    whole = linear(word, min(ONE, max(mean for _, mean in points)))
    half = linear(f"{word} − chance", max(abs(mean - chance) for chance, mean in points))
    ticks = {(1 + sign * share) / 2: "−" * (sign < 0 < share) + text for share, text in half.ticks for sign in (-1, 1)}
    both = Axis(half.label, lambda value: (1 + half.place(value)) / 2, sorted(ticks.items()))
    return [
        chart(f"{word.capitalize()} against chance", whole, lambda _, mean: mean, note),
        chart("The difference, enlarged", both, lambda chance, mean: mean - chance, ""),
    ]


def _table(tests: list[MeanTest], noun: str, word: str) -> PageTable:
    shown = tests[:TABLE_ROWS]
    lines = [
        [name(test.name), decimal_text(test.chance), decimal_text(test.mean), "fails" if test.fails else ""]
        for test in shown
    ]
    faulty = {k for k, test in enumerate(shown) if test.fails}
    return PageTable((noun, "chance", word, "test"), lines, note=first_of(len(tests), noun), faulty=faulty)
