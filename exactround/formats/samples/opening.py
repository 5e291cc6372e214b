"""From a file or a Python value to its grid."""

import io
import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain, islice, repeat
from typing import Any, TypeAlias

import numpy as np

from ...errors import InputError
from ..answers.spelling import unguarded
from ..tables.opening import ZIP
from ..tables.workbook import read_worksheet
from ..text.decoding import read_bytes, require_decoded, text_of, within_memory
from ..text.delimited import DECLARED, SEPARATORS, cell_texts, first_lines, raw_lines
from ..text.document import Text
from ..text.records import COMMENT, delimiter_of, words_of
from ..text.values import is_frame, shown
from .grid import SampleGrid
from .wanted import Wanted

Lines: TypeAlias = Iterator[tuple[int, list[Any]]]
"""Each line's number and its cells."""

TIMES_THE_LIMIT = 4
"""How much larger than another file one of samples may be. numpy.savetxt spends 25 bytes on each 0."""

_TITLE_LINES = 50
_LISTED = re.compile(r"""'([^']*)'|"([^"]*)"|([^\s,]+)""")
_DRAW = re.compile(r"draw_([0-9]{1,9})(_[0-9]+)?")
_OPENING_COMMENTS = re.compile(r"(?:# (.*)\n)+")
_WHOLE_JSON = re.compile(r"\s*(\{|\[\s*\[)")


def grid_of(source: Any, wanted: Wanted, encoding: str | None, decimal: str | None) -> SampleGrid:
    """`source` is a path, an array, a DataFrame, or any other iterable of samples."""
    if not isinstance(source, str | os.PathLike):
        return _of_value(source, "the samples")
    with within_memory(name := os.fsdecode(source)):
        data = read_bytes(name, TIMES_THE_LIMIT)
        if data.startswith(b"\x93NUMPY"):
            try:
                return _of_value(np.load(io.BytesIO(data), allow_pickle=False), name)
            except (ValueError, EOFError) as error:
                raise InputError(f"{name}: this .npy file cannot be read ({error})") from None
        if data.startswith(ZIP):
            if b".npy" in data[:300]:
                raise InputError(f"{name}: this is an .npz archive; save the one array with numpy.save")
            return _of_lines(enumerate(read_worksheet(bytes(data), name, None).lines, 1), name, wanted)
        content = text_of(data, name, encoding)
        del data
        require_decoded(content, name)
        if _WHOLE_JSON.match(content):
            return _of_json(content, name, wanted)
        return grid_of_text(content, name, wanted, decimal)


def grid_of_text(content: str, name: str, wanted: Wanted, decimal: str | None) -> SampleGrid:
    head = content[: 2**20]
    if declared := DECLARED.match(head):
        delimiter, content = declared[1], content[declared.end() :]
    elif re.match(r"\s*\[.*\][^\S\n]*(\n|$)", head):
        delimiter = " "
    elif (delimiter := delimiter_of(Text(name, head, decimal))) == " " and decimal != "comma":
        # Most lines of a list may hold one id, and so no separator.
        sample = "".join(first_lines(head))
        delimiter = next((each for each in SEPARATORS if each in sample), " ")
    if delimiter == " ":
        lines = _spaced(content, set(wanted.names))
    else:
        lines = _delimited(content, delimiter, name, bool(declared))
    grid = _of_lines(_with_header(lines, head, wanted), name, wanted)
    if delimiter != "," and not any(re.fullmatch(r"-?[0-9]*\.[0-9eE+-]+", word) for word in grid.words):
        grid.decimal = "comma" if delimiter == ";" else decimal
    return grid


def _with_header(lines: Lines, head: str, wanted: Wanted) -> Lines:
    """numpy.savetxt writes its header as a comment. One that gives the ids in another order may not be passed over."""
    comments = _OPENING_COMMENTS.match(head)
    if comments and (first := next(lines, None)):
        words = re.split(r"\s*[,;\t]\s*" if re.search("[,;\t]", comments[1]) else " +", comments[1].strip())
        variables, in_order = [wanted.variable(word, None) for word in words], list(range(wanted.n))
        if len(words) == len(first[1]) == wanted.n and set(variables) == set(in_order) and variables != in_order:
            yield first[0] - 1, words
        yield first
    yield from lines


def cells_of(sample: Any, place: str) -> Sequence[object]:
    """One sample as a list. A lone number or id is a list of one."""
    if isinstance(sample, Mapping) or sample is None:
        raise InputError(f"{place}: expected a list of numbers or of ids, found {shown(sample)}")
    sample = sample.tolist() if hasattr(sample, "tolist") else sample
    return list(sample) if isinstance(sample, Iterable) and not isinstance(sample, str) else [sample]


def _of_value(source: Any, name: str) -> SampleGrid:
    grid = SampleGrid(name, "row", framed=is_frame(source))
    if is_frame(source):
        grid.add(["", *source.columns], 0)
        for number, row in enumerate(source.itertuples(name=None), 1):
            grid.add([row[0], *(cell for cell in row[1:] if cell is not None)], number)
        return grid
    source = np.asarray(source.toarray()) if hasattr(source, "toarray") else source
    if not isinstance(source, Iterable) or isinstance(source, Mapping) or getattr(source, "ndim", 1) == 0:
        raise InputError(f"{name}: expected a file, an array, a list of samples or a function; found {shown(source)}")
    for number, sample in enumerate(np.asarray(source) if isinstance(source, np.matrix) else source, 1):
        grid.add(cells_of(sample, f"{name}, row {number:,}"))
    return grid


def _of_json(content: str, name: str, wanted: Wanted) -> SampleGrid:
    """A list of lists, or what `draw --repeat` prints or writes as JSON."""
    try:
        value = json.loads(content, parse_float=str)
        if isinstance(value, list):
            return _of_value(value, name)
        if "draws" not in value:
            return _of_lines(enumerate([list(value), *map(list, zip(*value.values()))], 1), name, wanted)
        grid = SampleGrid(name, "draw", ("lines", "values"), framed=True)
        grid.add(["", *value["names"]])
        for number, draw in enumerate(value["draws"], 1):
            grid.add(["", *draw["x"]], number)
    except (ValueError, RecursionError, KeyError, TypeError):
        raise InputError(f"{name}: as JSON, expected one list of samples, or the output of `draw --repeat`") from None
    grid.unscaled = True
    return grid


def _spaced(content: str, names: set[str]) -> Lines:
    for number, found in enumerate(re.finditer(r".*\n|.+", content), 1):
        if (line := found[0].strip()) in names:
            yield number, [line]
        elif line[:1] + line[-1:] == "[]":
            yield number, _listed(line)
        elif not re.match(COMMENT, line):
            yield number, words_of(line)


def _listed(line: str) -> list[Any]:
    """A list as JSON has it, or as Python or NumPy prints it."""
    with suppress(ValueError, RecursionError):
        return json.loads(line, parse_float=str)
    return ["".join(parts) for parts in _LISTED.findall(line[1:-1])]


def _delimited(content: str, delimiter: str, name: str, skipped: int) -> Lines:
    for number, raw in raw_lines(content, delimiter, lambda k: f"{name}, line {k}", 1 + skipped, COMMENT):
        if not re.match(COMMENT, delimiter.join(raw[:2])):
            yield number, cell_texts(raw)


def _of_lines(lines: Lines, name: str, wanted: Wanted) -> SampleGrid:
    head = list(islice(lines, _TITLE_LINES))
    for k, (number, cells) in enumerate(head):
        count = int(last[1]) if cells and (last := _DRAW.fullmatch(str(cells[-1]))) else 0
        if 0 < count < len(cells) and str(cells[-count - 1]).startswith("frequency"):
            return _of_draws(number, cells[-count:], chain(head[k + 1 :], lines), name, wanted)
    grid = SampleGrid(name, framed=True)
    for number, cells in chain(head, lines):
        while cells and cells[-1] == "":
            cells.pop()
        grid.add(cells, number)
    return grid


def _of_draws(start: int, headings: list[str], lines: Lines, name: str, wanted: Wanted) -> SampleGrid:
    """The file of `draw --repeat`: the user's table, then y, the frequency, and a column for each draw."""
    count, known = len(headings), set(wanted.names)
    body = [(number, cells) for number, cells in lines if len(cells) > count + 1 and cells[-1] != ""]
    if len(body) == wanted.n + 1:
        totals = (str(column[:-1].count("1")) for column in zip(*(cells[-count:] for _, cells in body)))
        if list(totals) == body[-1][1][-count:]:
            body.pop()
    columns = [[unguarded(str(cell)) for cell in column] for column in zip(*(c[: -count - 2] for _, c in body))]
    ids = max(columns, key=lambda column: (column == wanted.names, len(known.intersection(column))), default=[])
    grid = SampleGrid(name, layout=("columns", "values"), framed=True)
    grid.add(["", *headings], start)
    for (number, cells), label in zip(body, ids if known.intersection(ids) else repeat("")):
        grid.add([label, *cells[-count:]], number)
    return grid
