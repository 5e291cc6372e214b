"""What an answer has to know of the input: its table or its dialect, and the files that it must not replace."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...atomic import same_place, writable_path
from ...errors import ExactRoundError, InputError
from ..tables import Cells, Units
from ..tables.dialect import Dialect
from ..tables.figures import is_figure
from ..tables.opening import open_sheet
from ..tables.workbook import openpyxl

ANSWER_SUFFIXES = (".csv", ".tsv", ".xlsx", ".sol")
_NOT_WRITTEN = (".xls", ".xlsm", ".ods", ".parquet", ".pdf", ".html", ".jsonl", ".mps", ".lp", ".zip")


def suffix_of(path: str | os.PathLike[str]) -> str:
    return Path(os.fsdecode(path).lower().removesuffix(".gz")).suffix


@dataclass
class Origin:
    """`kept` are the run's input files, of which `source` holds the instance. All names are absolute."""

    kept: list[str] = field(default_factory=list)
    source: str | None = None
    certificate: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    table: Units | Cells | None = None
    assumptions: list[str] = field(default_factory=list)

    def target(self, path: object) -> Path:
        """The place for an answer, or an error if none may be written there."""
        target = writable_path(path, "solution", self.kept)
        if self.certificate and same_place(target, self.certificate):
            raise InputError(f"solution: {path} is the certificate; choose another name")
        if suffix_of(target) in _NOT_WRITTEN:
            raise InputError(f"solution: cannot write {suffix_of(target)}; use {', '.join(ANSWER_SUFFIXES)} or .json")
        if suffix_of(target) == ".xlsx":
            openpyxl()
        return target

    def dialect_for(self, suffix: str) -> Dialect:
        """The input's, unless the two names differ as .csv and .tsv do."""
        dialect = self.table.block.sheet.dialect if self.table else self._dialect_of_source()
        if suffix == ".tsv":
            return replace(dialect, separator="\t")
        if suffix == ".csv" and dialect.separator == "\t" and suffix_of(self.source or "") == ".tsv":
            return replace(dialect, separator=";" if dialect.decimal == "comma" else ",")
        return dialect

    def _dialect_of_source(self) -> Dialect:
        """Of a matrix or an edge list in delimited text. It is looked up only when an answer is written."""
        stated = Dialect(encoding=self.encoding or "utf-8", decimal=self.decimal)
        if not (self.source and suffix_of(self.source) in (".csv", ".tsv", ".txt") and os.path.isfile(self.source)):
            return stated
        try:
            sheet = open_sheet(self.source, encoding=self.encoding, decimal=self.decimal)
        except ExactRoundError:
            return stated
        figures = [text for line in sheet.lines[:200] for text in line if is_figure(text)]
        marks = (mark for text in figures for mark in ".," if mark in text)
        shown = {".": "point", ",": "comma"}.get(next(marks, ""))
        return replace(sheet.dialect, decimal=self.decimal or shown)
