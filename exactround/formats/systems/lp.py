"""CPLEX LP files: linear and mixed-integer programs."""

import re
from collections import defaultdict

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO
from ...errors import InputError
from ...limits import require_within
from ...model.instance import Instance, Row
from ..text.document import Text
from ..text.labels import infinity, warn
from ..text.values import shown
from ..validation import require_size
from .lp_tokens import Token, tokens
from .programs import Variable, as_instance, bound, coefficient, side

_LP_SOLVE = re.compile(r"^\s*+(/\*|(max|min)\w*+:[^;]*+;)", re.IGNORECASE)


def read_lp(text: Text) -> Instance:
    """The program, with its variables in the order in which they first appear."""
    if _LP_SOLVE.match(text.content):
        raise InputError(f"{text.name}: this is lp_solve's LP format, not CPLEX's; have lp_solve write MPS")
    return _LpFile(text).read()


def _directions(relation: str) -> tuple[int, ...]:
    """The bounds that `expression RELATION value` sets: 1 for the upper, and −1 for the lower."""
    return (1,) if "<" in relation else (-1,) if ">" in relation else (1, -1)


class _LpFile:
    """What has been read so far. `ahead` holds the tokens that have been looked at, but not taken."""

    def __init__(self, text: Text) -> None:
        self.text, self.stream = text, tokens(text)
        self.ahead: list[Token] = []
        self.index: dict[str, int] = {}
        self.rows: list[Row] = []
        self.bounds: dict[int, dict[int, mpq | None]] = {1: {}, -1: {}}
        self.declared: dict[str, set[int]] = {"generals": set(), "binaries": set()}
        self.doubts: defaultdict[str, list[str]] = defaultdict(list)

    def read(self) -> Instance:
        if (sense := self._peek()).kind != "section" or sense.word not in ("min", "max"):
            raise self._unexpected("`minimize` or `maximize`")
        self._take("section")
        self._take("label")
        cost, offset = self._expression()
        while (section := self._expect("section", "+, - or the next section").word) != "end":
            while self._peek().kind != "section":
                if section == "constraints":
                    self._constraint()
                elif section == "bounds":
                    self._bound()
                else:
                    self._declaration(section)
        if self._peek().word != "end" or next(self.stream, None):
            raise self._unexpected("nothing after `end`")
        require_size(len(self.rows), len(self.index), self.text.name)
        variables = {name: self._variable(name) for name in self.index}
        for doubt, names in self.doubts.items():
            more = f" (and {len(names) - 1:,} more)" if names[1:] else ""
            warn(f"{self.text.name}: {shown(names[0])}{more} {doubt}")
        return as_instance(self.text.name, variables, self.rows, cost, offset, sense.word == "max")

    def _constraint(self) -> None:
        """[name:] [value RELATION] expression [RELATION value]. A constant in the expression moves across."""
        place, label = self._peek().place, self._take("label")
        sides = self._leading_side()
        a, constant = self._expression()
        self._trailing_side(sides, place)
        if not self._peek().opens_line and self._peek().kind != "label":
            raise self._unexpected("the end of the constraint (variables go on its left)")
        low, high = (None if (value := sides.get(direction)) is None else value - constant for direction in (-1, 1))
        require_within("rows", len(self.rows) + 1, f"{place}: the number of rows")
        self.rows.append(Row(a, low, high, name=label.word if label else None))

    def _bound(self) -> None:
        """[value RELATION] name [RELATION value], or: name free."""
        place, sides = self._peek().place, self._leading_side()
        i = self._column(self._expect("name", "a variable"))
        if not sides and self._peek().word.lower() == "free" and self._take("name"):
            sides = {1: None, -1: None}
        else:
            self._trailing_side(sides, place)
        for direction, value in sides.items():
            self.bounds[direction][i] = value

    def _declaration(self, section: str) -> None:
        token = self._expect("name", "a variable")
        if token.word not in self.index:
            self.doubts["is in no row, bound or objective; is it misspelt?"].append(token.word)
        self.declared[section].add(self._column(token))

    def _variable(self, name: str) -> Variable:
        """A binary variable keeps any bounds that are tighter than 0 and 1."""
        i = self.index[name]
        low, high = self.bounds[-1].get(i, ZERO), self.bounds[1].get(i)
        if i not in self.declared["binaries"]:
            return Variable(low, high, i in self.declared["generals"])
        if low is None or low < 0 or (high is not None and high > 1):
            self.doubts["is binary, so its wider bounds are cut to 0 and 1"].append(name)
        return Variable(ZERO if low is None else max(low, ZERO), ONE if high is None else min(high, ONE), True)

    def _expression(self) -> tuple[dict[int, mpq], mpq]:
        """The coefficients and the constant of a sum, which may be empty. Terms of one variable add up."""
        a: dict[int, mpq] = {}
        constant, more = ZERO, self._peek().kind in ("sign", "number", "name")
        while more:
            factor, number = mpq(self._sign()), self._take("number")
            if number or infinity(self._peek().word):
                number = number or self._peek()
                factor *= coefficient(self.text, number.word, number.place)
            if name := (self._take("name") if number else self._expect("name", "a number or a variable")):
                i = self._column(name)
                a[i] = a.get(i, ZERO) + factor
            elif self._peek().kind == "number" and not self._peek().opens_line:
                raise self._unexpected("a name, which in an LP file cannot start with a digit (MPS allows that)")
            else:
                constant += factor
            more = self._peek().kind == "sign"
        return a, constant

    def _leading_side(self) -> dict[int, mpq | None]:
        signed = int(self._peek().kind == "sign")
        value = self._peek(signed)
        if not (value.kind == "number" or infinity(value.word)) or self._peek(signed + 1).kind != "relation":
            return {}
        given = self._value()
        directions = _directions(self._expect("relation", "<=, >= or =").word)
        return {-direction: bound(given, -direction, value.place) for direction in directions}

    def _trailing_side(self, sides: dict[int, mpq | None], place: str) -> None:
        if sides and self._peek().kind != "relation":
            return
        directions, given = _directions(self._expect("relation", "+, -, <=, >= or =").word), self._value()
        if sides.keys() & directions:
            raise InputError(f"{place}: the two relations of a range have to be both <= or both >=")
        sides.update({direction: bound(given, direction, place) for direction in directions})

    def _value(self) -> mpq:
        sign = self._sign()
        token = self._expect("name" if infinity(self._peek().word) else "number", "a number")
        return sign * side(self.text, token.word, token.place)

    def _sign(self) -> int:
        sign = 1
        while token := self._take("sign"):
            sign *= 1 if token.word == "+" else -1
        return sign

    def _column(self, name: Token) -> int:
        if name.word not in self.index:
            require_within("variables", len(self.index) + 1, f"{name.place}: the number of variables")
        return self.index.setdefault(name.word, len(self.index))

    def _peek(self, skip: int = 0) -> Token:
        while len(self.ahead) <= skip:
            self.ahead.append(next(self.stream, None) or Token(self.text.name, "section", "end", True))
        return self.ahead[skip]

    def _take(self, kind: str) -> Token | None:
        return self.ahead.pop(0) if self._peek().kind == kind else None

    def _expect(self, kind: str, expected: str) -> Token:
        if token := self._take(kind):
            return token
        raise self._unexpected(expected)

    def _unexpected(self, expected: str) -> InputError:
        place, kind, word, _ = self._peek()
        return InputError(f"{place}: expected {expected}, found {'the section ' * (kind == 'section')}{shown(word)}")
