"""The groups of arguments that commands share. Each `dest` is the name of the Python option."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from ..model.table_flags import TABLE_FLAGS, option

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Commands = object


def add_command(commands: Commands, name: str, summary: str) -> argparse.ArgumentParser:
    """Abbreviated flags are off: a later flag could make a script's abbreviation ambiguous."""
    return commands.add_parser(
        name, help=summary, description=summary[0].upper() + summary[1:] + ".", allow_abbrev=False
    )


def add_reading(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the input")
    vars(group.add_argument("--format", help="%(known)s; detected by default"))["known"] = _FormatNames()
    group.add_argument("--encoding", help="the file's code page, such as cp1252, if it is not Unicode")
    group.add_argument(
        "--decimal", choices=["point", "comma"], help="the decimal mark, where a file leaves it in doubt"
    )
    for flag, part in (("--header", "row"), ("--index", "column")):
        group.add_argument(
            flag, action=argparse.BooleanOptionalAction, help=f"whether a table's first {part} holds names"
        )


class _FormatNames:
    """Looked up only when help is printed, since the readers are slow to import."""

    def __str__(self) -> str:
        from ..formats import FORMATS

        return ", ".join(FORMATS)


def add_table(parser: argparse.ArgumentParser) -> None:
    titles = {"units": "a table with one unit a row", "cells": "a two-way table", "both": "either kind of table"}
    groups = {of: parser.add_argument_group(title) for of, title in titles.items()}
    kinds: dict[str, dict[str, Any]] = {
        "column": {"metavar": "COLUMN"},
        "columns": {"metavar": "COLUMN,...", "action": _Joined},
        "size": {"metavar": "K"},
        "number": {"metavar": "M"},
        "name": {"metavar": "NAME"},
        "switch": {"action": "store_const", "const": True},
    }
    for name, flag in TABLE_FLAGS.items():
        groups[flag.of].add_argument(option(name), help=flag.help.replace("%", "%%"), **kinds[flag.takes])


class _Joined(argparse.Action):
    """A flag that is given twice adds to its list, where argparse would drop the first value."""

    def __call__(self, parser: object, namespace: argparse.Namespace, values: Any, flag: str | None = None) -> None:
        earlier = getattr(namespace, self.dest)
        setattr(namespace, self.dest, values if earlier is None else f"{earlier},{values}")


def reading_options(arguments: argparse.Namespace) -> dict[str, Any]:
    """The values of the flags that `add_reading` adds. The readers are not loaded for this."""
    return {name: getattr(arguments, name) for name in ("format", "encoding", "decimal", "header", "index")}


def stem(path: str) -> str:
    """The NAME in a default output's name: the file's, without its folder, its .gz and its last suffix."""
    return Path(Path(path).name.removesuffix(".gz")).stem


def add_files(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="FILE", help="the instance")
    parser.add_argument(
        "-o",
        "--output",
        metavar="CERT",
        help="the certificate, compressed if it ends in .gz (default: NAME.cert.jsonl here)",
    )
    parser.add_argument(
        "--solution", metavar="FILE", help="write the answer in the input's own terms: .csv, .tsv, .xlsx, .sol or .json"
    )
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    add_reading(parser)


def add_start(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--y", metavar="VALUE|FILE", help="the fractional point (default: the file's, else the LP's optimum)"
    )
    parser.add_argument("--repair", action="store_true", help="move an infeasible y to the nearest feasible point")


def add_degree(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--degree", metavar="B", help="bound the degree of every vertex of a graph")


def add_hard(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--hard", metavar="all|NAME,...", help="rows, or groups of rows, that may not be violated")


def add_lambda(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lambda", dest="lam", metavar="L", help="λ for rows that have none of their own")


def add_walk(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("the walk")
    group.add_argument("--seed", type=int, default=0, metavar="N", help="default: 0")
    group.add_argument("--signs", metavar="FILE", help="take the signs from a file: a line of + and - for each step")
    group.add_argument("--trace", action="store_true", help="record every basis, step and snap in the certificate")
    group.add_argument(
        "--profile",
        choices=["practical", "paper", "fair"],
        help="the walk's constants: practical (the default), the paper's own, or fair, whose guarantee is proved",
    )
    group.add_argument(
        "--method",
        choices=["auto", "literal", "fast"],
        help="default: literal up to 40 fractional variables, else fast",
    )
    group.add_argument("--gamma", metavar="G", help="the step size (default: 1/8, or n^-6 under the paper profile)")
    group.add_argument("--steps", type=int, metavar="T", help="the most steps in one walk")
    group.add_argument("--k0", metavar="K", help="the constant K0 of Theorem 4 (default: 192000)")
    group.add_argument("--no-leap", dest="leap", action="store_false", help="take each of the paper's steps singly")


def add_rounding(parser: argparse.ArgumentParser) -> None:
    add_walk(parser)
    group = parser.add_argument_group("the rounding")
    group.add_argument(
        "--tolerance",
        choices=["theorem", "uniform"],
        help="hold each row in proportion to its bound (default), or all alike",
    )
    group.add_argument(
        "--polish", action="store_true", help="improve the result by local search, which is not in the paper"
    )
    group.add_argument("--polish-work", type=int, metavar="N", help="the work that --polish may do")
    group.add_argument("--tries", type=int, default=1, metavar="N", help="keep the best of N seeds")
    add_workers(group)


def add_workers(parser: argparse._ActionsContainer) -> None:
    parser.add_argument("--jobs", type=int, metavar="N", help="use N processes (default: all cores)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="use the Dask cluster at this address")
