"""Which way a grid holds its samples. Each way that fits is tried, and a file that fits two is refused."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from gmpy2 import mpq

from ...arithmetic.vectors import ZERO, Vector, ceil, floor
from ...errors import InputError
from ...limits import require_within
from ..text.labels import counts
from ..text.values import shown
from .grid import SampleGrid
from .labels import are_ids, order_of, take_labels
from .wanted import Wanted

DIRECTIONS = {
    "lines": "a sample on each {noun}",
    "columns": "a sample in each column",
    "wrapped": "one sample after another",
}
KINDS = {
    "values": "as a number for each variable",
    "ids": "as a list of ids",
    "from-0": "as a list of positions that count from 0",
    "from-1": "as a list of positions that count from 1",
}
_LOOKED_AT = 200
_R_WIDTHS = 5, 1
"""R's write() breaks its lines after this many numbers, or words."""


@dataclass(frozen=True)
class Batch:
    """Variable i of sample k is `values[codes[i, k]]`. `place` names a sample; `notes` say how they were read."""

    values: Vector
    codes: Any
    place: Callable[[int], str]
    notes: list[str]

    def __len__(self) -> int:
        return self.codes.shape[1]

    def sample(self, k: int) -> Vector:
        return [self.values[c] for c in self.codes[:, k].tolist()]


class _Way(NamedTuple):
    direction: str
    kind: str


def read_layout(layout: object) -> frozenset[str]:
    if layout is None:
        return frozenset()
    words = frozenset(word.strip() for word in str(layout).split(","))
    if not words <= {*DIRECTIONS, *KINDS} or max(len(words & {*each}) for each in (DIRECTIONS, KINDS)) > 1:
        raise InputError(
            f"layout: expected one of {', '.join(DIRECTIONS)}, or one of {', '.join(KINDS)}, or one of each with a "
            f"comma between; found {shown(layout)}"
        )
    return words


def read_batch(grid: SampleGrid, wanted: Wanted, layout: frozenset[str]) -> Batch:
    """`layout` holds the user's words on it."""
    if not grid.lines or (not layout and not any(map(len, grid.lines)) and grid.noun == "line"):
        raise InputError(f"{grid.name}: there are no samples in it")
    reader = _Reader(grid, wanted, layout)
    return reader.batch(reader.only_way())


class _Reader:
    def __init__(self, grid: SampleGrid, wanted: Wanted, layout: frozenset[str]) -> None:
        self._grid, self._wanted, self._stated = grid, wanted, layout
        self._labels = dict(zip(("lines", "columns"), take_labels(grid, wanted)))
        self._rows = [r for r, line in enumerate(grid.lines) if len(line)]
        self._widths = [len(grid.lines[r]) for r in self._rows]
        self._used = grid.used(grid.lines)

    def only_way(self) -> _Way:
        grid, wanted = self._grid, self._wanted
        ways = list(self._fitting())
        named = [way for way in ways if way.kind == "values" and are_ids(grid, self._labels.get(way.direction), wanted)]
        ways = named or ways
        if sized := [way for way in ways if way.kind != "values" and self._has_the_size(way)]:
            ways = [way for way in ways if way.kind == "values" or way in sized]
        if len(ways) > 1:
            ways = list(filter(self._is_likely, ways)) or ways
        if not ways:
            raise self._misfit()
        if len(ways) > 1:
            differing = [k for k in (0, 1) if len({way[k] for way in ways}) > 1]
            choices = (f"--layout {','.join(way[k] for k in differing)} for {self._words(way)}" for way in ways)
            raise InputError(f"{grid.name}: this can be read in more than one way. Give {'; or '.join(choices)}")
        return ways[0]

    def _fitting(self) -> Iterator[_Way]:
        grid, n = self._grid, self._wanted.n
        directions, kinds = (
            [word for word in words if word in self._stated] or [word for word in words if word in grid.layout]
            for words in (DIRECTIONS, KINDS)
        )
        is_matrix = len(set(self._widths)) == 1
        if kinds in ([], ["values"]) and all(grid.numbers[c] is not None for c in self._used):
            # R's write() begins a new line with each call, so a call for each sample shows in the lines' lengths.
            call = [5] * (n // 5) + [n % 5]
            is_wrapped = n > 5 and self._widths == call * (len(self._widths) // len(call))
            fits = {
                "lines": is_matrix and self._widths[0] == n,
                "columns": is_matrix and len(self._rows) == n,
                "wrapped": self._widths and sum(self._widths) % n == 0 and (is_wrapped or "wrapped" in self._stated),
            }
            yield from (_Way(each, "values") for each in directions or DIRECTIONS if fits[each])
        if not self._wanted.lists or (not kinds and self._is_binary()):
            return
        seen = []
        for kind in [each for each in kinds or KINDS if each != "values"]:
            variables = self._variables(kind)[self._used].tolist()
            if -1 not in variables and variables not in seen:
                seen.append(variables)
                fits = {"lines": True, "columns": is_matrix and len(self._rows) <= n, "wrapped": False}
                yield from (_Way(each, kind) for each in directions or DIRECTIONS if fits[each])

    def _is_binary(self) -> bool:
        """Whether 0 and 1 are all that it holds, and they are not all the positions or ids that there are."""
        numbers, wanted = [self._grid.numbers[c] for c in self._used], self._wanted
        if not numbers or not set(numbers) <= {0, 1}:
            return False
        return wanted.n > 2 or (set(self._widths) == {wanted.n} and -1 in self._variables("ids")[self._used])

    def _variables(self, kind: str) -> Any:
        """The variable that each word stands for, or −1."""
        grid, wanted = self._grid, self._wanted
        variables = np.full(len(grid.words), -1)
        for c in self._used:
            if kind == "ids":
                i = wanted.variable(grid.words[c], grid.numbers[c])
            else:
                i = None if (number := grid.numbers[c]) is None else number - (kind == "from-1")
            if i is None or i % 1 or not 0 <= i < wanted.n:
                break
            variables[c] = int(i)
        return variables

    def _samples(self, way: _Way) -> Any:
        """The codes of each sample."""
        lines = self._grid.lines
        if way.direction == "lines" and way.kind != "values":
            return lines if self._may_be_empty or not self._rows else lines[: self._rows[-1] + 1]
        cells = np.concatenate(lines)
        return cells.reshape(len(self._rows), -1).T if way.direction == "columns" else cells.reshape(-1, self._wanted.n)

    @cached_property
    def _may_be_empty(self) -> bool:
        """Whether blank lines at the end are samples."""
        return not self._grid.framed or self._wanted.is_possible([ZERO] * self._wanted.n)

    def _is_likely(self, way: _Way) -> bool:
        """Whether most values lie in the range of y's roundings, or no list names a variable twice."""
        samples, y, unit = self._samples(way)[:_LOOKED_AT], self._wanted.y, self._wanted.unit
        if way.kind != "values":
            return all(len(set(sample.tolist())) == len(sample) for sample in samples)
        low, high = unit * floor(min(y)), unit * ceil(max(y))
        inside = np.array([number is not None and low <= number <= high for number in self._grid.numbers])
        return bool(2 * inside[samples].sum() > samples.size)

    def _has_the_size(self, way: _Way) -> bool:
        return bool(abs(len(self._samples(way)[0]) - self._wanted.size) < 1)

    def _words(self, way: _Way) -> str:
        return f"{DIRECTIONS[way.direction].format(noun=self._grid.noun)}, {KINDS[way.kind]}"

    def batch(self, way: _Way) -> Batch:
        grid, wanted, samples = self._grid, self._wanted, self._samples(way)
        require_within("entries", len(samples) * wanted.n, f"{grid.name}: the number of samples times variables")
        reading = self._words(way)
        if way.kind == "values":
            unit = 1 if grid.unscaled else wanted.unit
            values = [ZERO if number is None else number / unit for number in grid.numbers]
            order = order_of(grid, self._labels.get(way.direction), wanted)
            codes = np.ascontiguousarray(samples.T if order is None else samples.T[order])
            reading += "" if order is None else ", in the order of the ids that label them"
        else:
            variables = self._variables(way.kind)
            codes = np.zeros((wanted.n, len(samples)), np.int32)
            for k, sample in enumerate(samples):
                np.add.at(codes[:, k], variables[sample], 1)
            values = list(map(mpq, range(codes.max() + 1)))

        def place(k: int) -> str:
            if way.direction != "lines" or grid.noun == "sample":
                return f"Sample {k + 1:,}"
            return f"Sample {k + 1:,} ({grid.line_name(self._rows[k] if way.kind == 'values' else k)})"

        has_header = self._labels["lines"] is not None and grid.noun == "line"
        note = f"The layout was taken to be {reading}." + " The first line was taken for a header." * has_header
        batch = Batch(values, codes, place, [note])
        if grid.framed and "lines" not in self._stated and way.direction == "lines":
            self._heed_traces_of_writers(way, batch)
        return batch

    def _heed_traces_of_writers(self, way: _Way, batch: Batch) -> None:
        """What R or pandas did to the file would be taken for a fault of the sampler."""
        grid, remedy = self._grid, "If each line is a whole sample, give --layout lines"
        for width in _R_WIDTHS if way.kind != "values" and self._widths else ():
            is_broken = max(self._widths) == width and 2 * self._widths.count(width) >= len(self._widths)
            if is_broken and abs(self._wanted.size - width) >= 1:
                raise InputError(
                    f"{grid.name}: the lines end after {width}, as R's write() ends them, and a sample has about "
                    f"{shown(self._wanted.size)} ids. Give write() a larger ncolumns. {remedy}"
                )
        first = [grid.words[c] for c in grid.lines[0]]
        is_count = len(first) > 1 and counts(first, 0) and self._labels["lines"] is None
        if is_count and not self._wanted.is_possible(batch.sample(0)):
            raise InputError(f"{grid.place(0)}: this counts from 0, as a header by pandas does; remove it. {remedy}")
        if is_count:
            batch.notes.append("The first line was taken for a sample, though pandas writes a header that is the same.")

    def _misfit(self) -> InputError:
        grid, wanted, n = self._grid, self._wanted, self._wanted.n
        for c in self._used:
            word = grid.words[c]
            if grid.numbers[c] is None and not (wanted.lists and wanted.variable(word, None) is not None):
                r = next(r for r in self._rows if c in grid.lines[r])
                hint = "" if wanted.names or not wanted.lists else "; a table's units get their ids from --id COLUMN"
                if not word:
                    return InputError(f"{grid.place(r)}: a cell is empty; the file may hold only samples and labels")
                return InputError(f"{grid.place(r)}: {shown(word)} is no number, and no id of the instance{hint}")
        if odd := [k for k, width in enumerate(self._widths) if width != n] if n in self._widths else []:
            r, width = self._rows[odd[0]], self._widths[odd[0]]
            return InputError(f"{grid.place(r)}: it has {width:,} cells, and the instance has {n:,} variables")
        shape = f"it has {len(self._rows):,} {grid.noun}s of up to {max(self._widths, default=0):,} cells"
        message = f"{grid.name}: {shape}, and the instance has {n:,} variables"
        if self._stated:
            message += f", which does not fit --layout {','.join(sorted(self._stated))}"
        elif wanted.lists and self._is_binary():
            message += ". If its 0s and 1s are lists of the chosen, give --layout ids, from-0 or from-1"
        elif wanted.lists and self._used:
            found = [grid.words[c] for c in sorted(self._used, key=lambda c: grid.numbers[c] or ZERO)]
            message += f". Nor are its cells, from {shown(found[0])} to {shown(found[-1])}, all ids or all positions"
        if max(self._widths, default=0) in _R_WIDTHS and sum(self._widths) % n == 0 and not self._stated:
            message += f". If R's write() broke the lines, and each {n:,} numbers are a sample, give --layout wrapped"
        return InputError(message)
