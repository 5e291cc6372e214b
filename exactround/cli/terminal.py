"""Progress, tables, and lines that fit the terminal."""

import io
import os
import sys
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from typing import TextIO

NARROWEST = 20
COMMAND = "  exactround "
"""How a line begins that holds a command to copy."""


def printable(text: object) -> str:
    """A user's name for something, with control characters escaped."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(text))


def cells(text: str) -> int:
    """The columns that the text takes: two for a wide character, and none for an accent."""
    if text.isascii():
        return len(text)
    return sum(0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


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


def _wrapped_line(line: str, columns: int) -> str:
    if cells(line) <= columns:
        return line
    body = line.lstrip(" ")
    indent = line[: len(line) - len(body)]
    # A command goes on after a backslash, and a quoted word in it stays whole.
    ending, words = (" \\", _shell_words(body)) if line.startswith(COMMAND) else ("", body.split(" "))
    lines = [indent + words[0]]
    for word in words[1:]:
        if cells(f"{lines[-1]} {word}{ending}") <= columns:
            lines[-1] += " " + word
        elif word:
            lines[-1] = lines[-1].rstrip(" ") + ending
            lines.append(indent + ("  " if indent else "") + word)
    return "\n".join(lines)


def _shell_words(command: str) -> list[str]:
    words, quote = [""], None
    for c in command:
        if c == " " and quote is None:
            words.append("")
            continue
        if c in "'\"" and quote in (None, c):
            quote = None if quote else c
        words[-1] += c
    return words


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

    Where the terminal is too narrow, a long name takes a line of its own. If that is not enough, the columns that are
    left over follow as another table.
    """
    table = [list(headings), *([printable(cell) for cell in row] for row in rows)]
    first, *others = (max(map(cells, column)) + 2 for column in zip(*table))
    columns = width() or first + sum(others)
    if first > (room := columns - sum(others)):
        is_split = room < columns // 4
        first = min(first, max(columns // 4, min(columns // 2, columns - max(others))) if is_split else room)
    block: list[int] = []
    for k, size in enumerate(others):
        if block and first + sum(others[j] for j in block) + size > columns:
            _print_block(table, first, {j + 1: others[j] for j in block})
            block = []
        block.append(k)
    _print_block(table, first, {j + 1: others[j] for j in block})


def _print_block(table: Sequence[Sequence[str]], first: int, sizes: dict[int, int]) -> None:
    for line in table:
        name = "  " + line[0]
        if cells(name) > first:
            print(name)
            name = ""
        numbers = (" " * (size - cells(line[k])) + line[k] for k, size in sizes.items())
        print((name + " " * (first - cells(name)) + "".join(numbers)).rstrip())


def print_headline(line: str) -> None:
    """A line that scripts read. Only a terminal gets it wrapped, whatever COLUMNS says."""
    stream = sys.stdout
    print(line, file=stream._stream if isinstance(stream, _Wrapping) and not stream.isatty() else stream)
