"""The flags by which a user states what a run was told. Both commands and both functions take them from this table."""

import argparse
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any, NamedTuple

from ..kernel.schema import as_text
from ..kernel.shapes import Misshapen, Record, Shape, boolean, expected, or_else
from ..kernel.verdict import Unreadable
from .userfile import number, whole


class Flag(NamedTuple):
    """`metavar` is None for a switch. `parse` takes the text on a command line, or a Python value."""

    metavar: str | None
    parse: Shape
    help: str


def _number(value: Any) -> Fraction:
    return number(str(value) if isinstance(value, Decimal) else value)


def _listed(value: Any) -> list[Any]:
    if isinstance(value, str):
        return value.split(",")
    return list(value) if isinstance(value, Iterable) else [value]


def _numbers(value: Any) -> list[Fraction]:
    return list(map(_number, _listed(value)))


def _word(value: Any) -> str:
    return as_text(int(value) if isinstance(value, Integral) and not isinstance(value, bool) else value)


def _words(value: Any) -> str | list[str]:
    """A text stays whole, since only the certificate can tell whether a comma in it is part of a name."""
    return value if isinstance(value, str) else list(map(_word, _listed(value)))


def _size(value: Any) -> int | str:
    return value if isinstance(value, str) and re.search(r"[^-+0-9_.,\s]", value) else whole(value)


def _fingerprint(value: Any) -> str:
    digits = "".join(_word(value).split()).lower()
    if not re.fullmatch("[0-9a-f]{64}", digits):
        raise expected("all 64 hexadecimal digits", value)
    return digits


def _hard(value: Any) -> str | list[str]:
    return "all" if value is True else _words(value)


def _file(value: Any) -> Any:
    """It is read later, when the variables or the vertices are known."""
    return value


RUN_FLAGS = {
    "problem": Flag("NAME", _word, "the command that was run, such as draw or basis"),
    "y": Flag("VALUE|FILE", _file, "the fractional point"),
    "repair": Flag(None, boolean, "an infeasible y may have been repaired"),
    "degree": Flag("B", _number, "the bound on every vertex's degree"),
    "budgets": Flag("B1,B2", _numbers, "the budgets"),
    "epsilon": Flag("E", _number, "the share by which a budget may be exceeded"),
    "lam": Flag("L", _number, "the lambda of rows that have none of their own"),
    "k0": Flag("K", _number, "the constant K0 of Theorem 4"),
    "within": Flag("D", _number, "how far each number of a given solution may be moved"),
    "max_length": Flag("H", whole, "the most edges on a path"),
    "capacity": Flag("C|auto", or_else("auto", _number), "the capacity of every edge"),
    "pairs": Flag("FILE", _file, "the pairs to connect"),
    "hard": Flag("all|NAME,...", _hard, "the rows, or groups of rows, that were made hard"),
    "seed": Flag("TEXT", _word, "the seed"),
    "tries": Flag("N", whole, "the number of seeds that were tried"),
    "tolerance": Flag("NAME", _word, "how the soft rows were weighed"),
    "fingerprint": Flag("HEX", _fingerprint, "the fingerprint that was published before the draw"),
}
TABLE_FLAGS = {
    "probability": Flag("COLUMN", _word, "the column of each unit's chance"),
    "size": Flag("K|COLUMN", _size, "the number of units to choose"),
    "per": Flag("COLUMN", _word, "the column of the strata, in each of which that many are chosen"),
    "weight": Flag("COLUMN", _word, "the column that the chances are in proportion to"),
    "id": Flag("COLUMN", _words, "the column of the units' names; beside --cells, the columns of the labels"),
    "quota": Flag("COLUMN,...", _words, "the columns whose counts are hard"),
    "balance": Flag("COLUMN,...", _words, "the columns that are balanced"),
    "with_chances": Flag(None, boolean, "the answer has each unit's chance"),
    "cells": Flag(None, boolean, "the cells of a two-way table were rounded"),
    "multiple": Flag("M", _number, "the cells went to multiples of M"),
    "sheet": Flag("NAME", _word, "the sheet of the workbook"),
    "all_lines": Flag(None, boolean, "no line of the table was taken for a note, a comment or a total"),
}
FLAGS = RUN_FLAGS | TABLE_FLAGS


def flags_of_table(header: Record) -> Record:
    """The flags with which the certificate's table was read, those that are not interpreted last."""
    table = header["overrides"].get("table", {})
    return {name: table[name] for name in TABLE_FLAGS if name in table} | table.get("other", {})


def option(name: str) -> str:
    """How the keyword `name` is spelt on a command line."""
    return "--lambda" if name == "lam" else "--" + name.replace("_", "-")


def add_flags(parser: argparse.ArgumentParser) -> None:
    """Add --solution, --strict and FLAGS. `flags_of` collects them."""
    parser.add_argument("--solution", metavar="FILE", help="also confirm that this file holds the certified answer")
    parser.add_argument("--strict", action="store_true", help="reject a parameter that is neither stated nor a default")
    for title, flags in (("what the run was told", RUN_FLAGS), ("how it was told to read a table", TABLE_FLAGS)):
        group = parser.add_argument_group(f"{title} (a difference is a rejection)")
        for name, flag in flags.items():
            kind: Record = {"metavar": flag.metavar} if flag.metavar else {"action": "store_const", "const": True}
            group.add_argument(option(name), dest=name, help=flag.help, **kind)


def flags_of(arguments: argparse.Namespace) -> Record:
    return {name: getattr(arguments, name) for name in ("solution", "strict", *FLAGS)}


def parse_flags(keywords: Mapping[str, Any]) -> Record:
    """The values of those that are stated. None states nothing, and nor does False for a switch or for `hard`."""
    stated = {}
    for name, value in keywords.items():
        if name not in FLAGS:
            raise Unreadable(f"unknown option {name!a}; what can be stated is {', '.join(FLAGS)}")
        if value is None or (value is False and (FLAGS[name].metavar is None or name == "hard")):
            continue
        try:
            stated[name] = FLAGS[name].parse(value)
        except Misshapen as error:
            raise Unreadable(f"{option(name)}: {error}") from error
    return stated
