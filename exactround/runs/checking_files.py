"""The user's files as the checker wants them, read by exactround's own readers."""

import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any

from gmpy2 import mpq

from ..certificate import Record
from ..checker.binding.answer import certified_answers
from ..checker.binding.files import JsonFiles, UsersInstance, may_not_show
from ..checker.binding.userfile import read_instance
from ..checker.kernel.fingerprint import compact
from ..checker.kernel.rules import Rejected
from ..checker.kernel.run import Run
from ..errors import InputError
from ..formats import GivenPath, load, load_vector, to_json
from ..formats.answers import AnswerComparison, AnswerDiffers, misleading_disguises
from ..formats.graphs.pairs import load_pairs
from ..formats.tables import Cells, Misread, TableFlags, Units, read_as_certified, table_flags
from ..formats.text.decoding import read_bytes
from ..formats.text.values import is_frame, items
from ..limits import require_within
from ..matroids.descriptions import hidden_oracle
from ..model.instance import Instance


class AnyFiles(JsonFiles):
    """Whatever in the certificate bears on how a file is read, such as its problem, the verdict shows."""

    own = False

    def __init__(self, **reading: Any) -> None:
        super().__init__()
        self._reading = reading
        self._table: Units | Cells | None = None
        self._of_text = {key: reading[key] for key in ("encoding", "decimal")}

    def instance(self, source: Any, header: Record) -> UsersInstance:
        problem, flags = header["problem"], table_flags(header["overrides"].get("table", {}))
        as_table = flags is not None and not isinstance(source, Instance | Mapping)
        # The first release took a DataFrame without its labels.
        unlabelled = not as_table and is_frame(source) and not _has_names(header["instance"])
        try:
            if flags is not None and as_table:
                return self._as_table(source, flags, header)
            source = items(source, "the instance") if unlabelled else source
            loaded = load(source, "round" if problem == "draw" else problem, **self._reading)
        except Misread as error:
            raise Rejected("instance.same", _ascii(str(error))) from None
        except InputError as error:
            how = (
                "as a table, by the certificate's own flags" if as_table else f"for `{problem}`, as the certificate is"
            )
            raise InputError(f"{error} (your instance was read {how})") from None
        oracle = hidden_oracle(loaded.matroid) if isinstance(loaded, Instance) else None
        asked = None if oracle is None else oracle.is_independent
        return UsersInstance(read_instance(to_json(loaded)), oracle=asked, unlabelled=unlabelled)

    def _as_table(self, source: object, flags: TableFlags, header: Record) -> UsersInstance:
        _require_few_lines(source, header)
        digest = header["overrides"]["table"]["digest"]
        self._table = table = read_as_certified(source, flags, header["instance"], digest, **self._reading)
        for clause in table.doubts:
            self.remarks.doubt("instance", clause)
        if kinds := misleading_disguises(table.block.sheet):
            self.remarks.warn(may_not_show("instance", kinds))
        self._note_reading(table)
        described = to_json(table.instance)
        # The same text would be read as the same instance, so the checker need not read it twice.
        is_same = "written" in header and compact(described) == header["written"]
        return UsersInstance(header["instance"] if is_same else read_instance(described), digest=table.digest())

    def _note_reading(self, table: Units | Cells) -> None:
        for sentence in table.reading():
            self.remarks.note(sentence)

    def y(self, source: Any, header: Record) -> list[Fraction]:
        system = _certified(header)
        return _fractions(load_vector(source, system.n, names=system.labels(), **self._of_text))

    def pairs(self, source: Any, header: Record) -> list[list[str | int]]:
        return list(map(list, load_pairs(source, _certified(header), **self._of_text)))

    def solution(self, source: Any, run: Run) -> list[Any]:
        header, routed = run.header, run.problem == "route"
        certified = [[_given_path(each) if routed else mpq(each) for each in one] for one in certified_answers(run)]
        override = header["overrides"].get("table")
        y = list(map(mpq, run.y.fractions())) if run.y and "with_chances" in (override or {}) else []
        instance = _certified(header) if self._table is None else self._table.instance  # That was found to be the same.
        comparison = AnswerComparison(instance, certified, run.given, override, self._table, self._reading, y)
        try:
            with _readable_again(source) as readable:
                _require_few_lines(readable, header)
                answer = comparison.answer_in(readable)
        except AnswerDiffers as error:
            raise Rejected("answer.same", _ascii(str(error))) from None
        if comparison.table is not None and self._table is None:
            self._note_reading(comparison.table)
        if comparison.doubts:
            self.remarks.doubt("solution", may_not_show("solution", comparison.doubts))
        if comparison.warnings:
            self.remarks.warn(may_not_show("solution", comparison.warnings))
        if comparison.table is None and (multiple := (override or {}).get("multiple", 1)) != 1:
            self.remarks.warn(f"your solution gives the table's cells in units of {multiple}")
        if not routed:
            return _fractions(answer)
        return [
            {"pair": path.pair, "nodes": list(path.nodes), "edges": path.edges, "count": _fractions([path.count])[0]}
            for path in answer
        ]


@contextmanager
def _readable_again(source: object) -> Iterator[object]:
    """A pipe can be read only once, so a copy stands in for it."""
    if not (isinstance(source, str | os.PathLike) and os.path.exists(source)) or os.path.isfile(source):
        yield source
        return
    with tempfile.TemporaryDirectory(prefix="exactround-") as folder:
        name = os.fsdecode(source)
        (copy := Path(folder, os.path.basename(name) or "solution")).write_bytes(read_bytes(name))
        try:
            yield copy
        except InputError as error:
            raise type(error)(str(error).replace(str(copy), name)) from None


def _given_path(path: Record) -> GivenPath:
    return GivenPath(path["pair"], path["nodes"], mpq(path["count"]), path["edges"])


def _require_few_lines(source: object, header: Record) -> None:
    """The file may come from whoever is audited, and a few compressed kilobytes can hold millions of lines."""
    if not (isinstance(source, str | os.PathLike) and os.path.isfile(source)):
        return
    instance, name = header["instance"], os.fsdecode(source)
    size = instance.get("n", 0) + sum(len(instance.get(key, ())) for key in ("rows", "edges", "pairs"))
    data = read_bytes(name)
    if len(data) > 20 * os.path.getsize(name):
        spare = max(data.count(b"\n"), data.count(b"\r")) - 4 * size
        require_within("rows", 10 * spare, f"{name}: ten times the number of lines that the certificate has no use for")


def _ascii(text: str) -> str:
    return text.encode("ascii", "backslashreplace").decode()


def _has_names(instance: Record) -> bool:
    return "names" in instance or any("name" in row for row in instance.get("rows", []))


def _certified(header: Record) -> Any:
    """The header's Instance or Network. Of the matroids, only a graph matters to the reading of a vector."""
    instance = header["instance"]
    if header["problem"] == "route":
        return load(instance, "route")
    rows = instance["rows"] if "table" in header["overrides"] else []
    matroid = instance["matroid"] if instance["matroid"]["kind"] == "graphic" else {"kind": "free"}
    return load(instance | {"rows": rows, "matroid": matroid})


def _fractions(values: Iterable[mpq]) -> list[Fraction]:
    return [Fraction(int(value.numerator), int(value.denominator)) for value in values]
