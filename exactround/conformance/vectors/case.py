"""A test case, a kind of case, and the reading of an answer."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias, TypeVar

from gmpy2 import mpq

from ...arithmetic.bits import BitStream
from ...arithmetic.numbers import decimal_text, rational
from ...arithmetic.vectors import Vector
from ...formats.text.values import indices, items, require_below, shown

Json: TypeAlias = dict[str, Any]
_T = TypeVar("_T")


@dataclass(frozen=True)
class Case:
    """`input` and `output` are JSON data with rationals as strings; `decimal` is the output in floats.

    `mistake` is what the case is after. An `exact` case needs exact arithmetic, and its tolerance is 0.
    """

    id: str
    kind: str
    mistake: str
    exact: bool
    tolerance: str
    input: Json = field(repr=False)
    output: Json = field(repr=False)
    decimal: Json = field(repr=False)

    def request(self) -> Json:
        """What a program under test is sent."""
        return {"id": self.id, "kind": self.kind, "exact": self.exact, "input": self.input}


class Mismatch(Exception):
    """An answer is wrong. The message says how."""


class Draft(NamedTuple):
    """A case before it is solved."""

    name: str
    mistake: str
    input: Json
    exact: bool = False


class Choices:
    """Random choices that depend on the seed and the name alone, in every version of Python."""

    def __init__(self, seed: int, name: str, count: int) -> None:
        self._bits = BitStream(seed, int.from_bytes(name.encode("ascii"), "big"))
        self.labels = [f"{seed}.{k}" for k in range(count)]
        """One for each random case of a family."""

    def integer(self, low: int, high: int) -> int:
        return low + self._bits.take(64) % (high - low + 1)

    def fraction(self, denominator: int) -> mpq:
        """Strictly between 0 and 1."""
        return mpq(self.integer(1, denominator - 1), denominator)

    def point(self, n: int, denominator: int) -> Vector:
        return [self.fraction(denominator) for _ in range(n)]

    def integers(self, n: int, low: int, high: int) -> Vector:
        return [mpq(self.integer(low, high)) for _ in range(n)]

    def shuffled(self, entries: Sequence[_T]) -> list[_T]:
        return sorted(entries, key=lambda _: self._bits.take(64))

    def subset(self, n: int, size: int) -> list[int]:
        return sorted(self.shuffled(range(n))[:size])


def require(holds: object, message: str) -> None:
    if not holds:
        raise Mismatch(message)


def entry(answer: Mapping[str, Any], key: str) -> Any:
    require(key in answer, f"the output has no {key!r}")
    return answer[key]


def numbers(value: object, n: int, place: str) -> Vector:
    found = items(value, place)
    require(len(found) == n, f"{place}: expected {n} numbers, found {len(found)}")
    return [rational(number, f"{place}[{i}]") for i, number in enumerate(found)]


def index_set(value: object, n: int, place: str) -> list[int]:
    found = indices(value, place)
    require_below(found, n, place)
    return found


def require_count(case: Case, answer: Mapping[str, Any], key: str) -> None:
    ours, theirs = case.output[key], rational(entry(answer, key), key)
    require(ours == theirs, f"{key}: expected {ours}, found {decimal_text(theirs, 12)}")


def require_same(ours: Sequence[_T], theirs: Sequence[_T], place: str) -> None:
    """The message names the first entry that differs, since a slip there shifts all that follow."""
    for i, (expected, found) in enumerate(zip(ours, theirs)):
        require(expected == found, f"{place}[{i}]: expected {shown(expected)}, found {shown(found)}")
    require(len(ours) == len(theirs), f"{place}: expected {len(ours)} entries, found {len(theirs)}")


def require_close(case: Case, answer: Mapping[str, Any], key: str, *, relative: bool = False) -> None:
    """The number, or each number of the list, under `key` is within the case's tolerance of the exact one."""
    exact, given = case.output[key], entry(answer, key)
    if isinstance(exact, list):
        pairs = zip((f"{key}[{i}]" for i in range(len(exact))), map(mpq, exact), numbers(given, len(exact), key))
    else:
        pairs = zip([key], [mpq(exact)], [rational(given, key)])
    for place, ours, theirs in pairs:
        allowed = mpq(case.tolerance) * (abs(ours) if relative else 1)
        if (gap := abs(ours - theirs)) > allowed:
            shown = [decimal_text(value, 12) for value in (ours, theirs)]
            raise Mismatch(f"{place}: expected {shown[0]}, found {shown[1]}, which is off by {decimal_text(gap, 2)}")


def all_close(case: Case, answer: Mapping[str, Any], *, relative: bool = False) -> None:
    """The judge of a kind whose outputs are all numbers that the input determines."""
    for key in case.output:
        require_close(case, answer, key, relative=relative)


@dataclass(frozen=True)
class Kind:
    """`inputs` and `outputs` name each key's type in the schemas. `judge` raises Mismatch or InputError.

    `version` is that of the vectors which brought this kind, and the one that its file carries.
    """

    name: str
    inputs: Mapping[str, str]
    outputs: Mapping[str, str]
    drafts: Callable[[Choices], Iterator[Draft]]
    solve: Callable[[Json], Json]
    judge: Callable[[Case, Mapping[str, Any]], None] = all_close
    tolerance: mpq = field(default_factory=lambda: mpq(1, 10**9))
    version: int = 1
