"""Shapes: functions that turn a JSON value into a parsed one, or say what was expected and where."""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from operator import lt
from typing import Any

from .exact import from_decimal
from .rules import show

Shape = Callable[[Any], Any]
Record = dict[str, Any]

_RATIONAL = re.compile(r"(0|-?[1-9][0-9]*)(?:/([1-9][0-9]*))?")


class Misshapen(Exception):
    """A value has the wrong shape. `path` grows as the exception passes outward."""

    def __init__(self, fault: str) -> None:
        self.fault, self.path = fault, ""

    def __str__(self) -> str:
        return f"{self.path.lstrip('.')}: {self.fault}" if self.path else self.fault


def expected(what: str, value: Any) -> Misshapen:
    return Misshapen(f"expected {what}, found {show(value)}")


def typed(what: str, *types: type) -> Shape:
    """A value of exactly one of the types, so that `true` is no integer."""

    def shape(value: Any) -> Any:
        if type(value) not in types:
            raise expected(what, value)
        return value

    return shape


integer = typed("an integer", int)
boolean = typed("true or false", bool)
text = typed("a string", str)
label = typed("a string or an integer", str, int)
any_list = typed("a list", list, tuple)
any_object = typed("an object", dict)


def where(inner: Shape, what: str, holds: Callable[[Any], object]) -> Shape:
    def shape(value: Any) -> Any:
        parsed = inner(value)
        if not holds(parsed):
            raise expected(what, value)
        return parsed

    return shape


def not_negative(inner: Shape) -> Shape:
    return where(inner, "a number >= 0", lambda number: number >= 0)


def positive(inner: Shape) -> Shape:
    return where(inner, "a number > 0", lambda number: number > 0)


def one_of(*choices: Any) -> Shape:
    what = " or ".join(map(show, choices))
    return where(lambda value: value, what, lambda value: any(type(value) is type(c) and value == c for c in choices))


def or_else(constant: str | None, inner: Shape) -> Shape:
    return lambda value: value if type(value) is type(constant) and value == constant else inner(value)


def inside(step: str, inner: Shape, value: Any) -> Any:
    try:
        return inner(value)
    except Misshapen as error:
        error.path = step + error.path
        raise


def list_of(inner: Shape) -> Shape:
    def shape(value: Any) -> list[Any]:
        items, parsed = any_list(value), []
        try:
            for item in items:
                parsed.append(inner(item))
        except Misshapen as error:
            error.path = f"[{len(parsed)}]{error.path}"
            raise
        return parsed

    return shape


def items(*inners: Shape) -> Shape:
    """A list with one item of each shape."""

    def shape(value: Any) -> list[Any]:
        if len(any_list(value)) != len(inners):
            raise expected(f"a list of {len(inners)} items", value)
        return [inner(item) for inner, item in zip(inners, value)]

    return shape


def fields(required: Mapping[str, Shape], optional: Mapping[str, Shape] | None = None) -> Shape:
    """An object with all the required keys, and no others than the optional ones."""
    known = {**required, **(optional or {})}

    def shape(value: Any) -> Record:
        for key in any_object(value):
            if key not in known:
                raise Misshapen(f"unknown key {show(key)}")
        for key in required:
            if key not in value:
                raise Misshapen(f"missing key {show(key)}")
        return {key: inside(f".{key}", known[key], item) for key, item in value.items()}

    return shape


def tagged(tag: str, variants: Mapping[str, Shape]) -> Shape:
    """An object whose key `tag` chooses the shape of the rest."""
    names = one_of(*variants)

    def shape(value: Any) -> Record:
        name = inside(f".{tag}", names, any_object(value).get(tag))
        return {tag: name} | variants[name]({key: item for key, item in value.items() if key != tag})

    return shape


def rational(value: Any) -> Fraction:
    """A string that holds an integer, or p/q in lowest terms with q > 1."""
    if type(value) is not str:
        raise expected("a rational in a string", value)
    return _short_rational(value) if len(value) < 12 else _rational(value)


def _rational(value: str) -> Fraction:
    if match := _RATIONAL.fullmatch(value):
        bottom = from_decimal(match[2] or "1")
        number = Fraction(from_decimal(match[1]), bottom)
        if number.denominator == bottom and match[2] != "1":
            return number
    raise expected("an integer or p/q in lowest terms", value)


_short_rational = lru_cache(maxsize=2**16)(_rational)
count = not_negative(integer)


def index_set(value: Any) -> list[int]:
    if not (set(map(type, any_list(value))) <= {int} and all(map(lt, [-1, *value], value))):
        raise expected("a strictly increasing list of indices", value)
    return list(value)
