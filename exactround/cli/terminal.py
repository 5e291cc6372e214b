"""Progress, tables, and lines that fit the terminal. rich does the work, and is loaded only when there is some."""

import io
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from itertools import pairwise
from typing import TextIO

NARROWEST, PIPE_PROSE, WIDEST_PROSE = 20, 80, 100
GAP = 2
"""The spaces before each column of a table."""
COMMAND = "  exactround "
"""How a line begins that holds a command to copy."""
_QUOTED = re.compile("'[^']*'|\"[^\"]*\"")


def printable(text: object) -> str:
    """A user's name for something, with control characters escaped."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(text))


def cells(text: str) -> int:
    """The columns that the text takes: two for a wide character, and none for an accent."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def width(stream: TextIO | None = None) -> int | None:
    """COLUMNS, or else the terminal's width. A pipe or a file has none, so that a script finds each sentence whole."""
    columns = 0
    with suppress(KeyError, ValueError):
        columns = int(os.environ["COLUMNS"])
    if columns <= 0:
        with suppress(OSError, ValueError):
            columns = os.get_terminal_size((stream or sys.stdout).fileno()).columns
    return max(columns, NARROWEST) if columns > 0 else None


def wrapped(text: str, columns: int | None) -> str:
    """Each line broken at spaces. A name or a number is never cut, so that it can be copied."""
    return text if columns is None else "\n".join(_wrapped_line(line, columns) for line in text.split("\n"))


def paragraph(text: str, first: str = "", rest: str | None = None) -> str:
    """Prose, which is wrapped in a pipe too. Its first line begins with `first`, and the others with `rest`.

    By default `rest` is as many spaces as `first` is wide.
    """
    rest = " " * cells(first) if rest is None else rest
    room = max(min(width() or PIPE_PROSE, WIDEST_PROSE) - cells(rest), NARROWEST // 2)
    label = "_" * (cells(first) - cells(rest))
    lines = _pieces(label + text, label + text, room)
    return first + f"\n{rest}".join(lines).removeprefix(label)


def _wrapped_line(line: str, columns: int) -> str:
    if cells(line) <= columns:
        return line
    body = line.lstrip(" ")
    indent = line[: len(line) - len(body)]
    joint, shape = "\n" + (indent and indent + "  "), body
    if line.startswith(COMMAND):
        # A command goes on after a backslash, and a quoted word in it stays whole.
        joint, shape = " \\" + joint, _QUOTED.sub(lambda word: word[0].replace(" ", "_"), body)
    return indent + joint.join(_pieces(body, shape, columns - len(joint) + 1))


def _pieces(text: str, shape: str, room: int) -> list[str]:
    """The text, broken where `shape`, which is as long, has spaces. `Text.wrap` would cut a word that is too long."""
    from rich._wrap import divide_line

    breaks = [0, *divide_line(shape, room, fold=False), len(text)]
    return [text[start:end].rstrip(" ") for start, end in pairwise(breaks)]


class _Wrapping(io.StringIO):
    """Holds what is printed until its line is complete, and then passes it on wrapped."""

    def __init__(self, stream: TextIO) -> None:
        super().__init__()
        self._stream, self.pending = stream, ""

    def write(self, text: str) -> int:
        complete, newline, self.pending = (self.pending + text).rpartition("\n")
        self._stream.write(wrapped(complete, width(self._stream)) + newline)
        return len(text)

    def flush(self) -> None:
        self._stream.flush()

    def fileno(self) -> int:
        return self._stream.fileno()

    def isatty(self) -> bool:
        return self._stream.isatty()


@contextmanager
def fitted_output(active: bool = True) -> Iterator[None]:
    """Wrap all that is printed meanwhile to the terminal's width. JSON must not be wrapped."""
    if not active or width() is None:
        yield
        return
    wrapping = _Wrapping(sys.stdout)
    try:
        with redirect_stdout(wrapping):
            yield
    finally:
        sys.stdout.write(wrapping.pending)


def complain(message: object) -> None:
    """An error or a warning, on standard error."""
    print(wrapped(f"exactround: {message}", width(sys.stderr)), file=sys.stderr)


@contextmanager
def progress_line() -> Iterator[Callable[[str], None] | None]:
    """A function that shows what a run is doing, and for how long, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    columns = SpinnerColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as display:
        task = display.add_task("starting")
        yield lambda text: display.update(task, description=text)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """The first column is flush left and the others flush right. Nothing is cut short.

    Where the terminal is too narrow, a long name is wrapped. If that is not enough, the columns that are left over
    follow as another table.
    """
    table = [[printable(cell) for cell in row] for row in (headings, *rows)]
    first, *others = sizes = [max(map(cells, column)) + GAP for column in zip(*table)]
    columns = width() or sum(sizes)
    if first > (room := columns - sum(others)):
        is_split = room < columns // 4
        sizes[0] = min(first, max(columns // 4, min(columns // 2, columns - max(others))) if is_split else room)
    blocks = [[0]]
    for k in range(1, len(sizes)):
        if len(blocks[-1]) > 1 and sum(sizes[j] for j in blocks[-1]) + sizes[k] > columns:
            blocks.append([0])
        blocks[-1].append(k)
    for block in blocks:
        _print_block([[row[k] for k in block] for row in table], [sizes[k] for k in block])


def _print_block(rows: Sequence[Sequence[str]], sizes: Sequence[int]) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    grid = Table.grid()
    for k, size in enumerate(sizes):
        grid.add_column(width=GAP)
        grid.add_column(width=max(1, size - GAP), justify="right" if k else "left", overflow="fold")
    for row in rows:
        grid.add_row(*(part for cell in row for part in (None, Text(cell))))
    console = Console(file=io.StringIO(), width=sum(sizes) + len(sizes), height=1)
    for line in console.render_lines(grid, pad=False):
        print("".join(segment.text for segment in line).rstrip())


def print_headline(line: str) -> None:
    """A line that scripts read. Only a terminal gets it wrapped, whatever COLUMNS says."""
    stream = sys.stdout
    print(line, file=stream._stream if isinstance(stream, _Wrapping) and not stream.isatty() else stream)
