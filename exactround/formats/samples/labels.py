"""The header and the column of labels around the samples, and the order of the variables that they give."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ...errors import InputError
from ..tables.figures import is_missing
from ..text.labels import counts
from ..text.values import shown
from .grid import SampleGrid
from .wanted import Wanted

Labels = list[int] | None
"""The codes of the labels, if there are any."""


def take_labels(grid: SampleGrid, wanted: Wanted) -> tuple[Labels, Labels]:
    """Remove the labels of the columns and those of the lines from the grid, and return them."""
    filled = [r for r, line in enumerate(grid.lines) if len(line)]
    if not grid.framed or len(filled) < 2:
        return None, None
    top, *body = (grid.lines[r] for r in filled)
    inner, header = [line[1:] for line in body], None
    are_longer = all(len(line) == len(top) for line in inner) and len({line[0] for line in body}) == len(body)
    if grid.words[top[0]] == "":  # R's write.csv and pandas leave the corner empty, and write.table leaves it out.
        header, has_side = top[1:], True
    elif are_longer and _are_labels(grid, top, inner, wanted):
        header, has_side = top, True
    else:
        rest = inner if len(top) > 1 else body
        has_corner = grid.numbers[top[0]] is None and _are_labels(grid, top[1:], inner, wanted)
        if not has_corner and not _are_labels(grid, top, rest, wanted):
            body, inner = [top, *body], [top[1:], *inner]
        else:
            header = top
        has_side = _are_labels(grid, [line[0] for line in body], inner, wanted)
        header = header[1:] if header is not None and has_side else header
    if header is not None:
        for r in reversed(range(filled[0] + 1)):
            grid.drop(r)
    if has_side:
        grid.lines = [line[1:] for line in grid.lines]
    return None if header is None else header.tolist(), [int(line[0]) for line in body] if has_side else None


def _are_labels(grid: SampleGrid, codes: Sequence[int], rest: list[Any], wanted: Wanted) -> bool:
    """Whether these cells cannot be of one kind with the `rest`."""
    if not len(codes) or len(set(codes)) < len(codes) or not (others := grid.used(rest)):
        return False
    words, numbers = grid.words, grid.numbers
    variables = [wanted.variable(words[c], numbers[c]) for c in codes]
    if all(numbers[c] is None and not is_missing(words[c]) for c in codes):
        # Ids can only label numbers, and only those that are not ids themselves.
        values = (numbers[c] is not None and wanted.variable(words[c], numbers[c]) is None for c in others)
        return set(variables) == {None} or any(values)
    if len({len(line) for line in rest}) > 1 and len(codes) <= wanted.n:
        return False
    if len(codes) == wanted.n > 2 and None not in variables:
        return not set(codes) <= set(others)
    is_long = len(codes) >= wanted.n or wanted.n in (len(rest), len(rest[0])) or numbers[others[-1]] is None
    return len(codes) > 2 and counts([words[c] for c in codes], 0, 1) and codes[-1] not in others and is_long


def are_ids(grid: SampleGrid, labels: Labels, wanted: Wanted) -> bool:
    """Whether the labels are the variables' ids. Numbers that only count might label anything."""
    if labels is None or counts([grid.words[c] for c in labels], 0, 1):
        return False
    variables = {wanted.variable(grid.words[c], grid.numbers[c]) for c in labels}
    return len(labels) == len(variables - {None}) == wanted.n


def order_of(grid: SampleGrid, labels: Labels, wanted: Wanted) -> list[int] | None:
    """Where each variable stands among the labels, or None if the variables are in the instance's order."""
    if labels is None or len(labels) != wanted.n:
        return None
    variables = [wanted.variable(grid.words[c], grid.numbers[c]) for c in labels]
    if all(i in (None, k) for k, i in enumerate(variables)):
        return None
    if are_ids(grid, labels, wanted):
        return sorted(range(wanted.n), key=lambda k: variables[k] or 0)
    if not wanted.names or (counts([grid.words[c] for c in labels], 0, 1) and None in variables):
        return None
    times = Counter(variables)
    strange = next((c for c, i in zip(labels, variables) if i is None or times[i] > 1), None)
    cause = (
        "they may count the variables, or be their ids in another order"
        if strange is None
        else f"some are ids in another order, but {shown(grid.words[strange])} is none, or is repeated"
    )
    raise InputError(
        f"{grid.name}: the labels leave the order of the variables in doubt: {cause}. "
        "Write the variables in the instance's order, with their ids or with no labels"
    )
