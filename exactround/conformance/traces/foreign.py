"""What another program writes: JSON with numbers in any form, and traces."""

import json
import os
from collections.abc import Mapping
from typing import Any, TypeAlias

from gmpy2 import mpq

from ...arithmetic.numbers import rational
from ...errors import InputError
from ...formats import read_text
from ...formats.text.decoding import within_memory
from ...formats.text.values import is_list, items

Point: TypeAlias = list[mpq | None]
"""None stands for a coordinate that is not a finite number."""

_NOT_FINITE = ("none", "nan", "inf", "infinity")


def parse(text: str, place: str) -> Any:
    """JSON in which decimals stay as their text, so that they are read exactly. NaN and Infinity are let through."""
    try:
        return json.loads(text, parse_float=str)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{place}: not valid JSON: {getattr(error, 'msg', 'it is too deep or too long')}") from None


def read_trace(source: object, n: int) -> list[Point]:
    """The points of a trace: a file of JSON Lines, a file with one JSON list, or a sequence.

    Of a run's output, alone or within an answer to `vectors --run`, they are those under "trace".
    """
    if not isinstance(source, str | os.PathLike):
        return trace_points(_output(source).get("trace", source), n)
    name = os.fsdecode(source)
    with within_memory(name):
        text = read_text(source)
        if "".join(text[:4096].split())[:2] in ("[[", "[{", "[]"):
            return trace_points(parse(text, name), n, name)
        if "trace" in (output := _output(_only_value(text))):
            return trace_points(output["trace"], n, f"{name}, trace")
        lines = ((f"{name}, line {number}", line) for number, line in enumerate(text.split("\n"), 1) if line.strip())
        return [_point(parse(line, place), n, place) for place, line in lines]


def trace_points(value: object, n: int, name: str = "the trace") -> list[Point]:
    return [_point(entry, n, f"{name}, entry {t}") for t, entry in enumerate(items(value, name))]


def _only_value(text: str) -> object:
    """None unless the whole text is one JSON value."""
    try:
        return parse(text, "the trace")
    except InputError:
        return None


def _output(value: object) -> Mapping[str, Any]:
    """The object that may be a run's output, or an empty one."""
    if not isinstance(value, Mapping):
        return {}
    return inner if isinstance(inner := value.get("output"), Mapping) else value


def _point(entry: object, n: int, place: str) -> Point:
    if isinstance(entry, Mapping):
        entry = entry.get("x")
    if not is_list(entry):
        raise InputError(f'{place}: expected the point after a step: a list of {n} numbers, or {{"x": [...]}}')
    values = items(entry, place)
    if len(values) != n:
        raise InputError(f"{place}: expected all {n} coordinates of the point, found {len(values)}")
    return [None if _is_not_finite(value) else rational(value, place) for value in values]


def _is_not_finite(value: object) -> bool:
    return not isinstance(value, int | mpq) and str(value).lower().lstrip("+-") in _NOT_FINITE
