"""How the user's files are read. The checker alone reads JSON; `exactround check` hands in a reader of every format."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..kernel.matroids import Oracle
from ..kernel.reader import BROKEN_GZIP
from ..kernel.shapes import Misshapen, Record, any_object, items, label, list_of
from ..kernel.verdict import Unreadable
from .userfile import load_file, number, read_instance


@dataclass(frozen=True)
class UsersInstance:
    """The parsed instance, before any override but `table`, and what else its reader found.

    `digest` is that of the table, if it was read as one. `unlabelled` says that a DataFrame's labels were left out.
    """

    instance: Record
    digest: str | None = None
    oracle: Oracle | None = None
    unlabelled: bool = False


class JsonFiles:
    """Each method takes a path or a Python value, and the certificate's parsed header. It may raise Unreadable."""

    own = True
    """Whether this reader is part of the checker."""

    def __init__(self) -> None:
        # What each file has that may make it look other than it was read, such as "hidden rows".
        self.disguises: dict[str, list[str]] = {"instance": [], "solution": []}

    def instance(self, source: Any, header: Record) -> UsersInstance:
        return UsersInstance(read_instance(source))

    def y(self, source: Any, header: Record) -> list[Fraction]:
        """One number for all variables, a list, or an object that has one under "y" or "x"."""
        with _parsing("--y"):
            try:
                return [number(source)] * header["instance"]["n"]
            except Misshapen:
                return list_of(number)(_contents(source, "y", "x"))

    def pairs(self, source: Any, header: Record) -> list[list[str | int]]:
        with _parsing("--pairs"):
            return list_of(items(label, label))(_contents(source, "pairs"))

    def solution(self, source: Any, header: Record) -> list[Any]:
        """A number for each variable. For a network, paths with `pair`, `nodes`, `count` and `edges` or None."""
        with _parsing("--solution"):
            if header["problem"] == "route":
                return list_of(_path)(_contents(source, "paths"))
            return list_of(number)(_contents(source, "x"))


def _path(value: Any) -> Record:
    path = any_object(value)
    found = {"pair": label(path.get("pair")), "nodes": list_of(label)(path.get("nodes"))}
    edges = None if path.get("edges") is None else list_of(label)(path["edges"])
    return found | {"edges": edges, "count": number(path.get("count", 1))}


def _contents(source: Any, *keys: str) -> Any:
    """The value, or the JSON in the file that it names; of an object, what it has under the first of the keys."""
    value = load_file(source) if isinstance(source, str | os.PathLike) else source
    return next((value[key] for key in keys if key in value), value) if isinstance(value, dict) else value


@contextmanager
def _parsing(what: str) -> Iterator[None]:
    try:
        yield
    except (Misshapen, ValueError, *BROKEN_GZIP) as error:
        raise Unreadable(f"cannot parse {what} as JSON (`exactround check` reads other formats): {error}") from error
