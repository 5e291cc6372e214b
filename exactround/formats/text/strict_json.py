"""JSON with nothing left to chance: exact numbers, no repeated key, no NaN, bounded depth."""

import json
import re
from decimal import Decimal
from itertools import accumulate
from typing import Any

from gmpy2 import mpq

from ...errors import InputError, LimitError
from ...limits import limit, require_within
from .decoding import within_memory
from .document import Numerals, Text, require_expandable
from .values import require_distinct

_ALL_BUT_BRACKETS = re.compile(r'(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+"?)++', re.DOTALL)
_JSON = re.compile(
    r"""\s*+(\{\s*+(["'“/}]|\w++\s*+:|$)|\[\s*+([\[\]{"−.+-]|NaN|Inf|null|true|false|[0-9][^\]\n]*+(\n|$|\]\s*+$)|$))"""
)
_STEP = {"[": 1, "{": 1, "]": -1, "}": -1}


def is_json(text: Text) -> bool:
    return bool(_JSON.match(text.content))


def read_json(text: Text) -> Any:
    """The value in a file that is meant to hold an instance.

    Python writes Infinity for no bound, and NaN for a graph's missing attribute. They become Decimals, which are
    refused later wherever a number is needed.
    """
    if text.content.startswith('{"type":"header"'):
        raise InputError(f"{text.name}: this is a certificate, where an instance is expected")
    allowed = ("Infinity", "-Infinity", *["NaN"] * ('"nodes"' in text.content))
    return _parsed(text.whole(), text.name, allowed)


def parse_json(text: str, place: str) -> Any:
    """The value of a JSON text, with integers as int and every other number as the mpq that it spells."""
    return _parsed(text, place, ())


def _parsed(text: str, place: str, constants: tuple[str, ...]) -> Any:
    numerals = Numerals()

    def exact(token: str) -> mpq:
        try:
            return numerals.read(token, place)
        except LimitError:
            return numerals.read(token, place_of(token))

    def whole(token: str) -> int:
        return int(token) if len(token) < 100 else int(exact(token))

    def constant(token: str) -> Decimal:
        if token in constants:
            return Decimal(token)
        raise InputError(f"{place_of(token)}: {token} is not a rational number")

    def place_of(token: str) -> str:
        line = text.count("\n", 0, text.find(token)) + 1
        return f"{place}, line {line}"

    def unrepeated(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            keys = [key for key, _ in pairs]
            require_distinct(keys, f"{place}, in the object with the keys {', '.join(map(repr, keys[:6]))[:80]}", "key")
        return found

    with within_memory(place):
        _require_bounded(text, place)
        try:
            return json.loads(
                text, parse_float=exact, parse_int=whole, parse_constant=constant, object_pairs_hook=unrepeated
            )
        except json.JSONDecodeError as error:
            where = f"{place}, line {error.lineno}, column {error.colno}"
            raise InputError(f"{where}: not valid JSON: {_cause(error)}") from None


def _require_bounded(text: str, place: str) -> None:
    require_within("entries", text.count(","), f"{place}: the number of values")
    require_expandable(text, place)
    depths = accumulate(map(_STEP.__getitem__, _ALL_BUT_BRACKETS.sub("", text)))
    require_within("nesting", next(filter(limit("nesting").__lt__, depths), 0), f"{place}: the depth of nesting")


def _cause(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[max(0, error.pos - 200) : error.pos].rstrip(), error.doc[error.pos : error.pos + 20]
    if not rest.strip():
        return "the text ends too early; is the file cut short?"
    if rest.startswith(("//", "/*", "#")):
        return "JSON has no comments"
    if rest[0] in "]}" and before.endswith(","):
        return "there is a comma before the closing bracket"
    if rest[0] in "'“”‘’":
        return 'strings need straight double quotes, "like this"'
    if re.match(r"[+−./]|-\.", rest):
        return 'a number such as 1/2, +1, -.5 or −1 needs quotes, as in "1/2"'
    return f"{error.msg.removesuffix(' at').lower()}, at {rest.splitlines()[0]!r}"
