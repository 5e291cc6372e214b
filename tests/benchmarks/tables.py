"""Markdown tables, and the marks on their targets."""

from decimal import Decimal

from gmpy2 import mpq

from .running import Failure


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(cell, line)) + " |" for line in lines)


def cell(value):
    if value is None:
        return "–"
    if isinstance(value, float):
        return noisy(value)
    if isinstance(value, mpq):
        return f"{float(value):,.2f}"
    return f"{value:,}" if isinstance(value, int) else str(value).replace("|", "\\|")


def noisy(value):
    """A time, or a figure that comes from times, to the two significant digits that a second run may repeat."""
    rounded = Decimal(f"{value:.1e}")
    return "< 0.01" if 0 <= value < 0.01 else f"{rounded:,f}"


def mark(met, target=None):
    word = "met" if met else "MISSED"
    return word if target is None else f"{target}: {word}"


def marks(**conditions):
    """One mark for several conditions, which names those that fail."""
    missed = [name for name, met in conditions.items() if not met]
    return f"MISSED ({', '.join(missed)})" if missed else "met"


def outcomes(header, names, runs, cells):
    """A table with the row `name, *cells(name, run)` for each run. One that failed says why in the last column."""
    blank = [None] * (len(header) - 2)
    rows = [
        [name, *blank, f"MISSED ({run})"] if isinstance(run, Failure) else [name, *cells(name, run)]
        for name, run in zip(names, runs, strict=True)
    ]
    return table(header, rows)


def decimal(value):
    return f"{float(value):.10g}"


def agrees(value, published):
    """Whether an exact value rounds to the published decimal, which is taken to have at least three places."""
    places = max(3, len(published.partition(".")[2]))
    return abs(value - mpq(published)) <= mpq(1, 2 * 10**places)
