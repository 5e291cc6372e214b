"""Typed access to parsed JSON, or to the Python values that stand for it. Every refusal names its place."""

import difflib
import numbers
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from decimal import Decimal
from itertools import islice
from typing import Any, TypeGuard

from gmpy2 import mpq, mpz

from ...arithmetic.numbers import decimal_text, rational
from ...errors import InputError
from ...limits import require_within
from ...model.instance import Label
from .labels import infinity

LABEL_DIGITS = 100


def shown(value: object) -> str:
    """A short description of any value, for a message."""
    if isinstance(value, str):
        return repr(value if len(value) <= 60 else value[:57] + "...")
    if value is None or isinstance(value, bool):
        return {None: "null", True: "true", False: "false"}[value]
    if isinstance(value, int | mpz | mpq):
        return decimal_text(mpq(value))
    if isinstance(value, float | Decimal):
        return str(value)
    if isinstance(value, Mapping):
        return "an object"
    return "a list" if isinstance(value, list | tuple) else f"a value of type {type(value).__name__}"


def suggestion(word: object, choices: Collection[str]) -> str:
    """The end of a message: the choice that `word` probably misspells, or else all of them."""
    by_lower = {choice.lower(): choice for choice in choices}
    close = difflib.get_close_matches(word[:60].strip().lower(), by_lower, 1) if isinstance(word, str) else []
    if close:
        return f"did you mean {by_lower[close[0]]!r}?"
    return f"expected one of {', '.join(islice(choices, 20))}{', ...' if len(choices) > 20 else ''}"


def mapping(value: object, place: str) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{place}: expected an object, found {shown(value)}")
    return value


def fields(value: object, place: str, required: Sequence[str], optional: Sequence[str] = ()) -> dict[str, Any]:
    """An object with all the `required` keys and no unknown one. A key that is null counts as absent."""
    for key in (value := mapping(value, place)):
        if key not in required and key not in optional:
            raise InputError(f"{place}: unknown key {shown(key)}; {suggestion(key, [*required, *optional])}")
    for key in required:
        if value.get(key) is None:
            raise InputError(f"{place}: the key {key!r} is missing")
    return {key: item for key, item in value.items() if item is not None}


def is_list(value: object) -> bool:
    """Whether `value` is a sequence or an array, as opposed to a scalar, a string, a set or an object."""
    if isinstance(value, list | tuple):
        return True
    return bool(getattr(value, "shape", ())) or (isinstance(value, Sequence) and not isinstance(value, str | bytes))


def is_object(value: object) -> TypeGuard[Mapping[Any, Any]]:
    """Whether `value` maps keys to values. SciPy's dok arrays are dictionaries only by their make."""
    return isinstance(value, Mapping) and not hasattr(value, "shape")


def is_frame(value: Any) -> bool:
    """Whether `value` is a pandas DataFrame."""
    return hasattr(value, "iloc") and value.ndim == 2


def items(value: Any, place: str) -> list[Any]:
    """The entries of a list, in order; of a two-dimensional array, its rows."""
    if isinstance(value, list):
        return value
    if not is_list(value):
        raise InputError(f"{place}: expected a list, found {shown(value)}")
    if hasattr(value, "recordmask") and value.mask.any():
        raise InputError(f"{place}: the array has masked entries; fill them in")
    if is_frame(value):
        # Column by column, since an array of the whole would turn large integers into floats.
        columns = [items(value.iloc[:, k], place) for k in range(value.shape[1])]
        return [[column[j] for column in columns] for j in range(value.shape[0])]
    if hasattr(value, "toarray"):
        value = value.toarray()
    if hasattr(value, "__array__") and not hasattr(value, "is_Matrix"):
        # Not tolist(), which would widen a float32 and so change the decimal that it prints as.
        array = value.__array__()
        return array.astype(int).tolist() if array.dtype.kind == "b" else list(array)
    return value.tolist() if hasattr(value, "tolist") else list(value)


def members(value: object, place: str) -> list[Any]:
    """The entries of a list or a set, where order does not matter."""
    return list(value) if isinstance(value, Set) else items(value, place)


def entries(value: object, place: str) -> list[Any]:
    """The entries of a vector, which may be an array with one row or one column."""
    found = items(value, place)
    shape = getattr(value, "shape", ())
    if len(shape) == 2 and 1 in shape:
        return [entry for row in found for entry in row]
    return found


def vector(value: object, place: str) -> list[mpq]:
    """Rationals. Equal integers and strings share one object, which keeps a large instance small."""
    found = entries(value, place)
    require_within("variables", len(found), f"{place}: the number of entries")
    known: dict[int | str, mpq] = {}

    def read(i: int, x: Any) -> mpq:
        if type(x) not in (int, str):
            return rational(x, f"{place}[{i}]")
        if x not in known:
            known[x] = rational(x, f"{place}[{i}]")
        return known[x]

    return [x if type(x) is mpq else read(i, x) for i, x in enumerate(found)]


def integer(value: object, place: str) -> int:
    """A whole number that is not negative."""
    if type(value) is int and value >= 0:
        return value
    number = rational(value, place)
    if number.denominator != 1 or number < 0:
        raise InputError(f"{place}: expected a whole number, at least 0, found {shown(number)}")
    return int(number)


def indices(value: object, place: str) -> list[int]:
    """Distinct whole numbers, sorted."""
    found = [
        x if type(x) is int and x >= 0 else integer(x, f"{place}[{i}]") for i, x in enumerate(members(value, place))
    ]
    require_distinct(found, place, "index")
    if max(found, default=0) >= 2**63:
        raise InputError(f"{place}: the index {shown(max(found))} is out of range")
    return sorted(found)


def require_distinct(values: Sequence[Label], place: str, what: str) -> None:
    if len(set(values)) < len(values):
        seen = set()
        for value in values:
            if value in seen:
                raise InputError(f"{place}: the {what} {shown(value)} is repeated")
            seen.add(value)


def composed(word: str) -> str:
    """The word with each accent joined to its letter, as most systems, but not all, write it."""
    return unicodedata.normalize("NFC", word)


def require_one_spelling(words: Iterable[str], place: str) -> None:
    """Refuse two names that print alike, since they were probably meant to be one."""
    spellings: dict[str, str] = {}
    for word in words:
        if (other := spellings.setdefault(composed(word), word)) != word:
            raise InputError(
                f"{place}: the names {other!a} and {word!a} look alike but spell their accents differently"
            )


def require_below(found: Iterable[int], n: int, place: str) -> None:
    if (largest := max(found, default=-1)) >= n:
        raise InputError(f"{place}: the index {shown(largest)} is out of range; there are {n}, numbered from 0")


def is_infinite(value: object, sign: int = 1) -> bool:
    """Whether this is the infinity of this sign, as a float, a Decimal or a word. It stands for no bound."""
    inexact = isinstance(value, str | numbers.Real | Decimal) and not isinstance(value, numbers.Rational)
    return inexact and infinity(str(value)) == sign


def boolean(value: object, place: str) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{place}: expected true or false, found {shown(value)}")
    return value


def label(value: object, place: str) -> Label:
    """A string that can be printed, or an integer."""
    if isinstance(value, str):
        if not value.isascii() and any("\ud800" <= character <= "\udfff" for character in value):
            raise InputError(f"{place}: {shown(value)} holds half of a surrogate pair, which is not text")
        return str(value)
    if isinstance(value, mpq) and value.denominator == 1:
        value = value.numerator
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise InputError(f"{place}: expected a string or an integer, found {shown(value)}")
    if abs(int(value)) >= 10**LABEL_DIGITS:
        raise InputError(f"{place}: write a name of more than {LABEL_DIGITS} digits as a string")
    return int(value)


def name(value: object, place: str) -> str:
    """A string, or an integer kept as a string."""
    return str(label(value, place))


def label_pair(value: object, place: str) -> tuple[Label, Label]:
    ends = items(value, place)
    if len(ends) != 2:
        raise InputError(f"{place}: expected two vertices, found {len(ends)}")
    return label(ends[0], place), label(ends[1], place)
