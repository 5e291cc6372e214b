"""One number for each variable: a starting point, or someone's solution."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeGuard

from gmpy2 import mpq

from ...arithmetic.numbers import parse_number, rational
from ...arithmetic.vectors import ZERO
from ...errors import InputError
from ..text.decoding import Path, within_memory
from ..text.document import Numerals, Text
from ..text.labelled import matched
from ..text.labels import truth
from ..text.records import Record
from ..text.strict_json import is_json, parse_json
from ..text.table import Table, is_heading, is_numeric, numerals_for, read_table
from ..text.values import composed, is_list, is_object, items, shown, suggestion, vector
from .solver_output import Written, written_values


def load_vector(
    source: object,
    n: int,
    *,
    names: Sequence[str] | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> list[mpq]:
    """Exactly n rationals, from one number for all, a sequence, a Series (by label), a mapping or a file.

    A file holds a JSON list, a JSON object with "y" or "x", numbers in one column or one row, or `name value` lines,
    where a variable that is absent is 0. A string that is a number is never taken for a path.
    """
    if is_path(source):
        with within_memory(os.fsdecode(source)):
            text = Text.open(source, encoding, decimal)
            if is_json(text):
                return vector_from_value(parse_json(text.whole(), text.name), n, names, text.name, ("y", "x"))
            return vector_from_text(text, n, names)
    if isinstance(source, str):
        source = Numerals(decimal).read(source.strip(), "the vector")
    return vector_from_value(source, n, names, "the vector", ("y", "x"))


def is_path(source: object) -> TypeGuard[Path]:
    """Whether this names a file. A string does unless it is a number, or a mistyped one that no file is called."""
    if not isinstance(source, str):
        return isinstance(source, os.PathLike)
    try:
        parse_number(source)
    except InputError:
        return os.path.exists(source) or not is_numeric(source)
    return False


def vector_from_value(value: object, n: int, names: Sequence[str] | None, place: str, keys: Sequence[str]) -> list[mpq]:
    """Of an object, the first of `keys` that holds a vector is taken; with none, its keys are variables' names."""
    if is_object(value):
        if "parameters" in value and is_list(value.get("variables")):
            return _from_pulp(items(value["variables"], place), names, f"{place}: variables")
        for key in keys:
            if is_list(value.get(key)) or isinstance(value.get(key), Mapping):
                return vector_from_value(value[key], n, names, f"{place}: {key}", ())
        if names is not None and (not keys or any(key in names for key in value) or not set(keys) & set(value)):
            return _by_name(((place, k, rational(x, f"{place}[{shown(k)}]")) for k, x in value.items()), names)
        key = next((key for key in keys if key in value), "")
        if not key:
            raise InputError(f'{place}: expected a list of numbers, or an object that has one under "x" or "y"')
        value, place = value[key], f"{place}: {key}"
    value = matched(value, names, place)
    return _of_length(vector(value, place), n, place) if is_list(value) else [rational(value, place)] * n


def vector_from_text(text: Text, n: int, names: Sequence[str] | None, rows: Sequence[str] = ()) -> list[mpq]:
    """`rows` are the names of the instance's rows, which a solver may list too."""
    if (written := written_values(text, rows)) is not None:
        return _from_solver(written, text, n, names)
    table = read_table(text)
    records = table.records
    if len(records) > 1 and records[0].cells == ["0"] and len(records) == n + 1:
        raise InputError(f"{records[0].place}: there are {n + 1} values, but {n} variables; is this 0 a header?")
    header = records[0].cells if len(records) > 1 and _is_header(records[0].cells, names or ()) else None
    body = records[1:] if header else records
    width = len(body[0].cells)
    if width == 1:
        return _of_length(_numbers(table, [(place, cells[0]) for place, cells in body]), n, text.name)
    if len(body) == 1 and not (width == 2 and _is_named_value(body[0].cells, n, names, text.name)):
        row = _of_length(_numbers(table, [(body[0].place, cell) for cell in body[0].cells]), n, text.name)
        if header and names and set(header) & set(names):
            return _by_name(((records[0].place, name, x) for name, x in zip(header, row)), names)
        return row
    if width > 2:
        raise InputError(f"{text.name}: expected one row, one column or `name value` lines; found {width} columns")
    return _from_two_columns(table, header is not None or not records[0].cells[0], n, names)


def _from_solver(written: list[Written], text: Text, n: int, names: Sequence[str] | None) -> list[mpq]:
    """Variables that have no names are listed in order, by HiGHS as c0, c1 and so on."""
    values = [text.number(value, place) for place, _, value in written]
    unnamed = not names or list(names) == [f"x{i}" for i in range(n)]
    if written and all(name is None or (unnamed and name.lower() == f"c{i}") for i, (_, name, _) in enumerate(written)):
        return _of_length(values, n, text.name)
    if written and re.fullmatch(r"X[0-9]{7}", written[0].name or "") and written[0].name not in (names or ()):
        raise InputError(
            f"{written[0].place}: PuLP renamed the variables for CBC, as {shown(written[0].name)}; give as the "
            "instance the file NAME-pulp.mps that goes with this one, or as the solution what toJson writes"
        )
    return _by_name(((place, name, x) for (place, name, _), x in zip(written, values)), _known(names, text.name))


def _from_pulp(variables: list[object], names: Sequence[str] | None, place: str) -> list[mpq]:
    """The variables of a problem that PuLP wrote with `toJson`."""
    given = []
    for i, variable in enumerate(variables):
        if not is_object(variable) or variable.get("varValue") is None:
            raise InputError(f"{place}[{i}]: there is no varValue; was the problem solved before it was written?")
        given.append((f"{place}[{i}]", variable.get("name"), rational(variable["varValue"], f"{place}[{i}].varValue")))
    return _by_name(given, _known(names, place))


def _is_header(cells: list[str], names: Sequence[str]) -> bool:
    """Whether the row is all words, and not a variable with a mistyped value."""
    mistyped = len(cells) == 2 and cells[0] in names and cells[1] not in names
    return all(map(is_heading, cells)) and not any(map(truth, cells)) and not mistyped


def _from_two_columns(table: Table, has_header: bool, n: int, names: Sequence[str] | None) -> list[mpq]:
    """Values by name, or after an index that counts all n variables from 0 or from 1."""
    body, source = table.records[has_header:], table.text.name
    known = set(names or ())
    if all(is_numeric(cells[0]) and cells[1] in known and is_heading(cells[1]) for _, cells in body):
        body = [Record(place, cells[::-1]) for place, cells in body]
    keys = [cells[0] for _, cells in body]
    numbers = _numbers(table, [(place, cells[1]) for place, cells in body])
    if not known.issuperset(keys) and all(map(is_numeric, keys)):
        counted = any(keys == [str(i + start) for i in range(n)] for start in (0, 1))
        may_be_decimals = table.delimiter == "," and all(cells[1].isdigit() for _, cells in body)
        if counted and (has_header or not may_be_decimals or table.text.numerals.decimal):
            return numbers
        if may_be_decimals:
            raise InputError(f"{source}: there are two numbers a line; for decimal commas, give --decimal comma")
    return _by_name(((record.place, key, x) for record, key, x in zip(body, keys, numbers)), _known(names, source))


def _is_named_value(cells: list[str], n: int, names: Sequence[str] | None, source: str) -> bool:
    """Whether a lone row of two cells is `name value`."""
    if is_numeric(cells[0]) and n == 2 and cells[0] in (names or ()):
        raise InputError(f"{source}: this may be two values, or one by name; write the values one a line")
    return (is_heading(cells[0]) and not truth(cells[0])) or cells[0] in (names or ())


def _numbers(table: Table, cells: list[tuple[str, str]]) -> list[mpq]:
    numerals = numerals_for(table, cells)
    return [numerals.read(truth(cell) or cell, place) for place, cell in cells]


def _known(names: Sequence[str] | None, source: str) -> Sequence[str]:
    if names is None:
        raise InputError(f"{source}: the values go by name, but the instance's variables have none; list them in order")
    return names


def _by_name(given: Iterable[tuple[str, object, mpq]], names: Sequence[str]) -> list[mpq]:
    positions = {composed(name): i for i, name in enumerate(names)}
    found: dict[int, mpq] = {}
    for place, name, value in given:
        if (i := positions.get(composed(name) if isinstance(name, str) else "")) is None:
            raise InputError(f"{place}: no variable is called {shown(name)}; {suggestion(name, names)}")
        if i in found:
            raise InputError(f"{place}: the variable {shown(name)} is given twice")
        found[i] = value
    return [found.get(i, ZERO) for i in range(len(names))]


def _of_length(values: list[mpq], n: int, place: str) -> list[mpq]:
    if len(values) != n:
        raise InputError(f"{place}: there are {len(values)} values, but {n} variables")
    return values
