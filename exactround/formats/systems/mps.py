"""MPS files: linear and mixed-integer programs."""

import re
from dataclasses import dataclass, field

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO
from ...errors import InputError
from ...limits import require_within
from ...matroids import Free
from ...model.instance import Instance, Row
from ..text.document import Text
from ..text.values import shown
from ..validation import require_size
from .mps_cards import Card, cards, fits_fixed_columns

_INFINITE = 10**30
_INFINITY = re.compile(r"([+−-]?)inf(?:inity)?", re.IGNORECASE)
_PULP_MAXIMISES = re.compile(r"\s*\*SENSE:Maximize", re.IGNORECASE)
_WITH_VALUE, _WITHOUT_VALUE = ("LO", "UP", "FX", "LI", "UI"), ("FR", "MI", "PL", "BV")


def read_mps(text: Text, fixed: bool | None = None) -> Instance:
    """The program. Unless `fixed` says which it is, it is free MPS, or failing that fixed (names with spaces)."""
    try:
        return _Program(text).read(bool(fixed))
    except InputError:
        if fixed is not None or not fits_fixed_columns(text):
            raise
    return _Program(text).read(fixed=True)


@dataclass
class _Constraint:
    kind: str
    a: dict[int, mpq] = field(default_factory=dict)
    sides: dict[str, mpq] = field(default_factory=dict)

    def interval(self) -> tuple[mpq | None, mpq | None]:
        rhs, width = self.sides.get("RHS", ZERO), self.sides.get("RANGES")
        if width is None:
            return None if self.kind == "L" else rhs, None if self.kind == "G" else rhs
        downwards = self.kind == "L" or (self.kind == "E" and width < 0)
        return (rhs - abs(width), rhs) if downwards else (rhs, rhs + abs(width))


@dataclass
class _Column:
    index: int
    integer: bool
    bounds: dict[str, mpq | None] = field(default_factory=dict)

    def interval(self) -> tuple[mpq | None, mpq | None]:
        """An integer column with no bound at all is binary. A negative upper bound alone frees the lower one."""
        if not self.bounds:
            return ZERO, ONE if self.integer else None
        upper = self.bounds.get("upper")
        return self.bounds.get("lower", None if upper is not None and upper < 0 else ZERO), upper


class _Program:
    """What has been read so far."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.rows: dict[str, _Constraint] = {}
        self.columns: dict[str, _Column] = {}
        self.set_names: dict[str, str] = {}
        self.maximise = bool(_PULP_MAXIMISES.match(text.content))
        self.objective: str | None = None
        self.last_column = ""
        self.in_marker = False

    def read(self, fixed: bool) -> Instance:
        handlers = {
            "NAME": self._stray,
            "OBJSENSE": self._sense,
            "OBJNAME": self._objective_name,
            "ROWS": self._row,
            "COLUMNS": self._column,
            "RHS": self._side,
            "RANGES": self._side,
            "BOUNDS": self._bound,
        }
        for card in cards(self.text, fixed):
            handlers[card.section](card)
        return self._instance()

    def _stray(self, card: Card) -> None:
        raise InputError(f"{card.place}: expected ROWS, found {shown(' '.join(card.fields))}")

    def _sense(self, card: Card) -> None:
        word = card.fields[0].upper()
        if not re.fullmatch(r"(MAX|MIN)(IMI[SZ]E)?", word):
            raise InputError(f"{card.place}: OBJSENSE is MAX or MIN, found {shown(card.fields[0])}")
        self.maximise = word.startswith("MAX")

    def _objective_name(self, card: Card) -> None:
        self.objective = card.fields[0]

    def _row(self, card: Card) -> None:
        fields = self._uncommented(card)
        if len(fields) != 2:
            weighted = fields[0].upper() == "N" and len(fields) == 6
            raise _malformed(
                card, "one objective (weighted ones are not supported)" if weighted else "a type and a name"
            )
        kind, name = fields[0].upper(), fields[1]
        if kind not in ("N", "L", "G", "E"):
            raise InputError(f"{card.place}: the row type {shown(kind)} is not supported, only N, L, G and E")
        if name in self.rows:
            raise InputError(f"{card.place}: the row {shown(name)} is declared twice")
        require_within("rows", len(self.rows), f"{card.place}: the number of rows")
        self.rows[name] = _Constraint(kind)

    def _column(self, card: Card) -> None:
        name, *rest = self._uncommented(card)
        if (rest and rest[0].upper() == "'MARKER'") or (rest[:1] == ["MARKER"] and "MARKER" not in self.rows):
            return self._marker(card)
        name = self.last_column = name or self.last_column
        if not name or len(rest) not in (2, 4):
            raise _malformed(card, "a column, then one or two rows with their values")
        if name not in self.columns:
            require_within("variables", len(self.columns) + 1, f"{card.place}: the number of columns")
            self.columns[name] = _Column(len(self.columns), self.in_marker)
        column = self.columns[name]
        if column.integer != self.in_marker:
            raise InputError(f"{card.place}: the column {shown(name)} is both inside and outside integer markers")
        for row_name, value in zip(rest[::2], rest[1::2]):
            row = self._known_row(row_name, card)
            if column.index in row.a:
                raise InputError(f"{card.place}: column {shown(name)} has a second entry in row {shown(row_name)}")
            row.a[column.index] = self.text.number(value, card.place)

    def _marker(self, card: Card) -> None:
        word = card.fields[-1].strip("'").upper()
        if word not in ("INTORG", "INTEND"):
            raise InputError(f"{card.place}: the marker {shown(word)} is not supported, only INTORG and INTEND")
        self.in_marker = word == "INTORG"

    def _side(self, card: Card) -> None:
        fields = self._uncommented(card)
        name, *rest = fields if len(fields) % 2 else ["", *fields]
        if len(rest) not in (2, 4):
            raise _malformed(card, "a set name, then one or two rows with their values")
        for row_name, value in zip(rest[::2], rest[1::2]):
            row = self._known_row(row_name, card)
            self._only_set(name, card)
            if card.section in row.sides:
                raise InputError(f"{card.place}: the row {shown(row_name)} is in {card.section} twice")
            row.sides[card.section] = self.text.number(value, card.place)

    def _bound(self, card: Card) -> None:
        kind, rest = card.fields[0].upper(), card.fields[1:]
        if kind not in _WITH_VALUE + _WITHOUT_VALUE:
            what = " (semi-continuous)" if kind in ("SC", "SI") else ""
            raise InputError(f"{card.place}: the bound type {shown(kind)}{what} is not supported")
        if len(rest) == 1 or (
            len(rest) == 2 and rest[0] in self.columns and (kind in _WITH_VALUE or rest[1] not in self.columns)
        ):
            rest = ["", *rest]
        if len(rest) != 3 and (kind in _WITH_VALUE or len(rest) != 2):
            raise _malformed(card, "a bound type, a set name, a column and a value")
        if rest[1] not in self.columns:
            raise InputError(f"{card.place}: the column {shown(rest[1])} is not in COLUMNS")
        self._only_set(rest[0], card)
        column = self.columns[rest[1]]
        column.integer |= kind in ("LI", "UI", "BV")
        if kind in ("LO", "LI", "FX"):
            column.bounds["lower"] = self._bound_value(rest[2], -1, card)
        if kind in ("UP", "UI", "FX"):
            column.bounds["upper"] = self._bound_value(rest[2], 1, card)
        if kind in ("FR", "MI", "BV"):
            column.bounds["lower"] = ZERO if kind == "BV" else None
        if kind in ("FR", "PL", "BV"):
            column.bounds["upper"] = ONE if kind == "BV" else None

    def _bound_value(self, token: str, direction: int, card: Card) -> mpq | None:
        if infinity := _INFINITY.fullmatch(token):
            value = mpq(_INFINITE if infinity[1] in "+" else -_INFINITE)
        else:
            value = self.text.number(token, card.place)
        if value * direction <= -_INFINITE:
            raise InputError(f"{card.place}: the infinite bound {shown(token)} leaves the column no value")
        return None if value * direction >= _INFINITE else value

    def _uncommented(self, card: Card) -> list[str]:
        """The fields before a $ that does not start the name of a row."""
        for k, word in enumerate(card.fields[2:], 2):
            if word.startswith("$") and word not in self.rows:
                return card.fields[:k]
        return card.fields

    def _known_row(self, name: str, card: Card) -> _Constraint:
        if name not in self.rows:
            raise InputError(f"{card.place}: the row {shown(name)} is not in ROWS")
        return self.rows[name]

    def _only_set(self, name: str, card: Card) -> None:
        if name and self.set_names.setdefault(card.section, name) != name:
            first = self.set_names[card.section]
            raise InputError(
                f"{card.place}: several {card.section} sets ({shown(first)}, {shown(name)}) are not supported; keep one"
            )

    def _instance(self) -> Instance:
        n = len(self.columns)
        require_size(0, n, self.text.name)
        free = [name for name, row in self.rows.items() if row.kind == "N"]
        if self.objective is not None and self.objective not in free:
            raise InputError(f"{self.text.name}: OBJNAME {shown(self.objective)} is not an N row")
        objective = self.rows[self.objective or free[0]] if free else None
        intervals = [column.interval() for column in self.columns.values()]
        rows = [
            Row({i: row.a[i] for i in sorted(row.a) if row.a[i]}, *row.interval(), name=name)
            for name, row in self.rows.items()
            if row.kind != "N"
        ]
        return Instance(
            n,
            rows,
            Free(n),
            cost=[objective.a.get(i, ZERO) for i in range(n)] if objective else None,
            sense="max" if objective and self.maximise else "min",
            offset=-objective.sides.get("RHS", ZERO) if objective else ZERO,
            lower=[low for low, _ in intervals],
            upper=[high for _, high in intervals],
            continuous=frozenset(column.index for column in self.columns.values() if not column.integer),
            names=list(self.columns),
        )


def _malformed(card: Card, expected: str) -> InputError:
    return InputError(f"{card.place}: in {card.section}, expected {expected}; found {shown(' '.join(card.fields))}")
