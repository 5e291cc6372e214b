"""A file against what `--solution` would write for the certified answer. docs/spec/answers.md has the rules."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from gmpy2 import mpq

from ...errors import InputError
from ...model.instance import Instance
from ...model.network import Network
from ..tables import Cells, Units, table_flags
from ..tables.figures import is_figure
from ..tables.opening import ZIP
from ..tables.sheet import Cell, Figure, Sheet, Typed
from ..tables.workbook import open_workbook
from ..text.decoding import read_bytes, read_text, within_memory
from ..text.labels import truth
from ..text.strict_json import parse_json
from ..text.values import composed, is_frame, is_list, shown
from .answer import Answer
from .chosen import require_chances
from .differing import AnswerDiffers
from .doubts import beside_the_answer, listed_lines, rivals, unvouched_disguises
from .listings import Lines, path_lines, point_lines, solver_lines, value_lines
from .origin import Origin
from .reading import Answered, answered_table, opened_answer, read_answer
from .spelling import cell_text

_NUMBER = re.compile(r"[-+]?[0-9.]+([eE][-+]?[0-9]+|/[0-9]+)?|true|false", re.IGNORECASE)
_PLAIN_HEADINGS = ("", "name", "value", "x", "chosen")
_FOREIGN = "a form that --solution does not write, of which only the numbers were read"


@dataclass
class AnswerComparison:
    """`certified` has the answer as an x or as paths; a given solution has it twice, as judged and as given.

    `override` is the certificate's `table`, and `yours` the user's own table, if that has the override's digest.
    `y` is the point that the run started from.
    """

    instance: Instance | Network
    certified: Sequence[Any]
    given: bool
    override: Mapping[str, Any] | None
    yours: Units | Cells | None
    reading: Mapping[str, Any]
    y: Sequence[mpq] = ()
    doubts: list[str] = field(default_factory=list)
    """What the solution has that nothing vouches for, in words that can follow "it has"."""
    warnings: list[str] = field(default_factory=list)
    """The same, for what the user's table vouches for and may yet mislead."""
    table: Units | Cells | None = None
    """The run's table, if the solution repeats it."""

    def answer_in(self, source: object) -> Any:
        """One of `certified` if the file is what would be written for it, and otherwise the numbers that it holds."""
        is_file = isinstance(source, str | os.PathLike) and os.path.isfile(source)
        if not (is_file or is_frame(source)):
            found = self._leniently(source)
            self.doubts += [] if self._is_bare(source) else [_FOREIGN]
            return found
        with within_memory(str(source) if is_file else "the solution"):
            sheet, text = self._opened(source), None
            if is_file:
                with suppress(InputError):
                    text = read_text(str(source), self.reading.get("encoding"))
            if text is not None and (found := self._as_for_solvers(text)) is not None:
                return found
            if sheet is not None and (found := self._as_written(sheet)) is not None:
                self.doubts += unvouched_disguises(sheet, self.yours.block.sheet if self.yours else None)
                return found
            return self._as_foreign(source, sheet, text)

    def _opened(self, source: object) -> Sheet | None:
        """Of several sheets, the run's, or else the first. The others are then named as such."""
        stated = {key: self.reading.get(key) for key in ("encoding", "decimal")}
        with suppress(InputError):
            return opened_answer(source, (self.override or {}).get("sheet"), stated)
        with suppress(InputError):
            if not is_frame(source) and (data := read_bytes(str(source))).startswith(ZIP):
                return opened_answer(source, open_workbook(bytes(data), str(source)).sheetnames[0], stated)
        return None

    def _as_for_solvers(self, text: str) -> Any:
        if isinstance(instance := self.instance, Network) or not text.startswith("=obj="):
            return None
        lines = [tuple(line.split(" ")) for line in text.splitlines()]
        return next((x for x in self.certified if lines == solver_lines(instance, x)), None)

    def _as_written(self, sheet: Sheet) -> Any:
        """The answer, if the sheet is a listing of it, or is the run's table with any answer."""
        if self.yours is not None and self.yours.block.sheet.earlier:
            sheet = sheet.as_earlier()
        if isinstance(self.yours, Units):
            self.yours.chances = self.y
        for answer in self.certified:
            for table, lines in self._forms(sheet, answer):
                if not _difference(sheet, lines):
                    self._take(sheet, table, lines)
                    return answer
        if self.override is None or isinstance(self.instance, Network):
            return None
        sheet, found = self._answered(sheet, self.instance, self.override)
        if found is None:
            return None
        if isinstance(found[0], Units):
            found[0].chances = self.y
            require_chances(sheet, found[0])
        table, x = self.yours or found[0], found[1]
        lines = _filled(table, x)
        if difference := _difference(sheet, lines):
            self.doubts.append(difference)
        self._take(sheet, table, lines)
        return x

    def _answered(self, sheet: Sheet, instance: Instance, override: Mapping[str, Any]) -> tuple[Sheet, Answered | None]:
        """An earlier release may have read the run's table by a guess, or by other texts."""
        refusal = None
        try:
            if found := answered_table(sheet, instance, override):
                return sheet, found
        except InputError as error:
            refusal = error
        with suppress(InputError):
            if found := answered_table(earlier := sheet.as_earlier(), instance, override):
                self.doubts.append("a table that only an earlier release reads as the run did")
                return earlier, found
        if refusal:
            raise refusal
        return sheet, None

    def _forms(self, sheet: Sheet, answer: Any) -> Iterator[tuple[Units | Cells | None, Lines]]:
        if self.yours is not None:
            yield self.yours, _filled(self.yours, answer)
        if isinstance(self.instance, Network):
            yield None, path_lines(self.instance, answer)
        elif sheet.lines[0] == ["name", "value"]:
            yield None, value_lines(self.instance.labels(), answer)
        elif self.override is None:
            yield None, point_lines(self.instance, answer)

    def _take(self, sheet: Sheet, table: Units | Cells | None, lines: Lines) -> None:
        """The digest leaves out blank lines, so only the user's own table can vouch for them."""
        self.table, filled = table, [r for r, line in enumerate(sheet.lines) if line]
        vouched = table is None or table is self.yours
        if filled != (_not_blank(lines) if vouched else list(range(len(filled)))):
            blank = [r for r in range(filled[-1]) if not sheet.lines[r]]
            self.doubts.append(f"blank lines ({listed_lines(sheet, blank)})" if blank else "lost its blank lines")
        if table is not None:
            (self.warnings if vouched else self.doubts).extend(rivals(table))
            self.doubts += [] if vouched else beside_the_answer(table)

    def _as_foreign(self, source: object, sheet: Sheet | None, text: str | None) -> Any:
        """Someone else's form. The answer to a table is expected in ours, unless it was given to `certify`."""
        if text is not None and self._is_bare_text(text):
            return self._leniently(source)
        if sheet is not None and self.override is not None and not self.given:
            self._require_no_other_words(sheet)
        self.doubts.append(_FOREIGN)
        return self._leniently(source)

    def _require_no_other_words(self, sheet: Sheet) -> None:
        flags = table_flags(self.override or {})
        names = self.instance.labels() if isinstance(self.instance, Instance) else []
        known = set(map(composed, (*names, *_PLAIN_HEADINGS, *(flags.ids if flags else ()))))
        for r, line in enumerate(sheet.lines):
            for text in (text for text in line if composed(text) not in known):
                if not all(composed(word) in known or is_figure(word) or truth(word) for word in text.split()):
                    raise AnswerDiffers(
                        f"{sheet.place(r)}: this is not the run's table with its answer, as --solution writes it, "
                        f"and a plain list of values would not have {shown(text)}"
                    )

    def _is_bare_text(self, text: str) -> bool:
        """JSON that has nothing but the answer, or one number for each variable and nothing else."""
        if text.lstrip().startswith(("{", "[")):
            with suppress(InputError):
                return self._is_bare(parse_json(text, "the solution"))
        words = re.findall(r"[^\s,;]+", text)
        plain = isinstance(self.instance, Instance) and len(words) == self.instance.n
        return plain and all(map(_NUMBER.fullmatch, words))

    def _is_bare(self, value: object) -> bool:
        """Whether every key in the value is one that its reader uses."""
        if isinstance(value, Mapping):
            if len(value) == 1 and (key := next(iter(value))) in ("x", "y", "edges", "paths"):
                return isinstance(value[key], Mapping) or self._is_bare(value[key])
            return not any(is_list(each) or isinstance(each, Mapping) for each in value.values()) and (
                isinstance(self.instance, Instance) and set(value) <= set(self.instance.labels())
            )
        if isinstance(value, list | tuple) and isinstance(self.instance, Instance):
            return all(len(each) == 2 for each in value if isinstance(each, Mapping))
        return True

    def _leniently(self, source: object) -> Any:
        return read_answer(source, self.instance, self.override, **self.reading)


def _filled(table: Units | Cells, x: Any) -> Lines:
    return Answer(Origin(table=table), changes=table.changes(x)).sheet_lines()


def _not_blank(lines: Lines) -> list[int]:
    return [r for r, line in enumerate(lines) if any(not isinstance(cell, str) or cell for cell in line)]


def _difference(sheet: Sheet, lines: Lines) -> str | None:
    """The first cell that is not as it would be written, if blank lines are passed over."""
    found, meant = [r for r, line in enumerate(sheet.lines) if line], [lines[r] for r in _not_blank(lines)]
    if len(found) != len(meant):
        return f"{len(found):,} lines where --solution writes {len(meant):,}"
    for r, line in zip(found, meant):
        for c, (text, cell) in enumerate(zip_longest(sheet.lines[r], line, fillvalue="")):
            if text is not cell and not _is_spelling(text, cell, sheet.dialect.separator):
                place = f"{sheet.line_name(r)}, column {sheet.column_name(c)}"
                return f"{shown(text)} in {place}, where --solution writes {shown(cell_text(cell))}"
    return None


def _is_spelling(text: str, cell: Cell, separator: str) -> bool:
    """A number is written with the input's decimal mark, which the certificate does not record."""
    if isinstance(cell, str):
        return text == cell or text == re.sub(r"\r\n?", "\n", cell).strip()
    if not isinstance(cell, Figure) and cell.denominator == 1:
        return text == str(cell)
    if text == cell_text(cell) and (separator == "," or isinstance(text, Typed)):
        return True
    return any(text == cell_text(cell, mark, unmistakable=True) for mark in ".,")
