"""MPS files: linear and mixed-integer programs."""

import re
from dataclasses import dataclass, field

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO
from ...errors import InputError
from ...limits import require_within
from ...model.instance import Instance, Row
from ..text.assumed import assume
from ..text.document import Text
from ..text.values import shown
from ..validation import require_size
from .mps_cards import Card, cards, fits_fixed_columns
from .programs import INFINITE, Variable, as_instance, bound, coefficient, side

_PULP_MAXIMISES = re.compile(r"\s*\*SENSE:Maximize", re.IGNORECASE)
_WITH_VALUE, _WITHOUT_VALUE = ("LO", "UP", "FX", "LI", "UI"), ("FR", "MI", "PL", "BV")


def read_mps(text: Text, fixed: bool | None = None) -> Instance:
    """The program. Unless `fixed` says which it is, it is free MPS, or failing that fixed (names with spaces)."""
    try:
        return _MpsFile(text).read(bool(fixed))
    except InputError:
        if fixed is not None or not fits_fixed_columns(text):
            raise
    return _MpsFile(text).read(fixed=True)


@dataclass
class _Constraint:
    kind: str
    a: dict[int, mpq] = field(default_factory=dict)
    sides: dict[str, mpq] = field(default_factory=dict)

    def interval(self, place: str) -> tuple[mpq | None, mpq | None]:
        """A range is the distance from the right-hand side to the other side."""
        rhs = self.sides.get("RHS", ZERO)
        width = self.sides.get("RANGES", ZERO if self.kind == "E" else INFINITE)
        direction = -1 if self.kind == "L" or (self.kind == "E" and width < 0) else 1
        near = bound(rhs, -direction, place)
        if near is None and abs(width) < INFINITE:
            raise InputError(f"{place}: an infinite right-hand side leaves an equation or a range no value")
        far = None if abs(width) == INFINITE else rhs + direction * abs(width)
        return (near, far) if direction > 0 else (far, near)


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


class _MpsFile:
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
            row.a[column.index] = coefficient(self.text, value, card.place)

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
            row.sides[card.section] = (coefficient if row.kind == "N" else side)(self.text, value, card.place)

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
        return bound(side(self.text, token, card.place), direction, card.place)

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
        require_size(0, len(self.columns), self.text.name)
        free = [name for name, row in self.rows.items() if row.kind == "N"]
        if self.objective is not None and self.objective not in free:
            raise InputError(f"{self.text.name}: OBJNAME {shown(self.objective)} is not an N row")
        objective = self.rows[self.objective or free[0]] if free else None
        if binary := [name for name, column in self.columns.items() if column.integer and not column.bounds]:
            assume(
                f"Integer columns with no line in BOUNDS were given the bounds 0 and 1, as MPS readers do "
                f"({len(binary):,}, such as {shown(binary[0])}). A PL line, or an UP line, gives one a wider range."
            )
        variables = {name: Variable(*column.interval(), column.integer) for name, column in self.columns.items()}
        rows = (
            Row(row.a, *row.interval(f"{self.text.name}: the row {shown(name)}"), name=name)
            for name, row in self.rows.items()
            if row.kind != "N"
        )
        offset = -objective.sides.get("RHS", ZERO) if objective else ZERO
        return as_instance(self.text.name, variables, rows, objective.a if objective else None, offset, self.maximise)


def _malformed(card: Card, expected: str) -> InputError:
    return InputError(f"{card.place}: in {card.section}, expected {expected}; found {shown(' '.join(card.fields))}")
