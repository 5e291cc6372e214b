"""How the user's files are read. The checker alone reads JSON; `exactround check` hands in a reader of every format."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from ..kernel.matroids import Oracle
from ..kernel.reader import BROKEN_GZIP
from ..kernel.run import Run
from ..kernel.shapes import Misshapen, Record, any_object, items, label, list_of
from ..kernel.verdict import Unreadable
from .remarks import Remarks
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
    """Each method takes a path or a Python value, and what the certificate says. It may raise Unreadable."""

    own = True
    """Whether this reader is part of the checker."""

    def __init__(self) -> None:
        self.remarks = Remarks()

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

    def solution(self, source: Any, run: Run) -> list[Any]:
        """A number for each variable. For a network, paths with `pair`, `nodes`, `count` and `edges` or None."""
        with _parsing("--solution"):
            whole, key = _contents(source), "paths" if run.problem == "route" else "x"
            value = whole.get(key, whole) if isinstance(whole, dict) else whole
            others = set(whole) - {key} if value is not whole else set()
            if run.problem == "route":
                answer: list[Any] = list_of(_path)(value)
                others |= {name for path in value for name in path} - set(answer[0]) if answer else set()
            else:
                names = run.header["instance"].get("names")
                by_name = isinstance(value, dict) and names and set(value) == set(names)
                answer = list_of(number)([value[name] for name in names] if by_name else value)
        if others:
            self.remarks.doubt("solution", may_not_show("solution", ["keys beside the answer, which were not read"]))
        return answer


def may_not_show(file: str, kinds: Iterable[str]) -> str:
    return f"your {file} may not show what was compared: it has {', '.join(kinds)}"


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
