"""The keyword options that the runs share, and their validation."""

import difflib
import numbers
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypedDict

from gmpy2 import mpq

from ..arithmetic.numbers import rational
from ..errors import InputError
from ..formats import read_text
from ..model.table_flags import TableOptions
from ..problems.rounding.settings import Settings

MAX_GAMMA_DIGITS = 40
"""So that T = K/γ² is an integer that any JSON reader with big integers takes."""


class ReadingOptions(TypedDict, total=False):
    """How to read the input."""

    format: str | None
    encoding: str | None
    decimal: Literal["point", "comma"] | None
    header: bool | None
    index: bool | None
    progress: Callable[[str], None] | None


class FileOptions(ReadingOptions, total=False):
    """`output` is where the certificate goes: by default, a file that is removed when Python exits."""

    output: str | os.PathLike[str] | None


class CertifyOptions(FileOptions, TableOptions, total=False):
    pass


class RunOptions(FileOptions, total=False):
    """`solution` is a file for the answer."""

    solution: str | os.PathLike[str] | None


class WalkOptions(RunOptions, total=False):
    seed: int
    signs: str | os.PathLike[str] | Sequence[str] | None
    profile: Literal["practical", "paper", "fair"]
    method: Literal["auto", "literal", "fast"]
    trace: bool
    gamma: Any
    steps: int | None
    k0: Any
    leap: bool


class RoundingOptions(WalkOptions, total=False):
    tolerance: Literal["theorem", "uniform"]
    polish: bool
    polish_work: int | None
    tries: int
    jobs: int | None
    scheduler: str | None


class RoundOptions(RoundingOptions, TableOptions, total=False):
    pass


def require_known(options: Mapping[str, Any], kind: type) -> None:
    for name in options:
        if name not in kind.__annotations__:
            close = difflib.get_close_matches(name, kind.__annotations__, 1)
            raise InputError(f"unknown option {name!r}" + (f"; did you mean {close[0]!r}?" if close else ""))


def read_settings(options: Mapping[str, Any]) -> Settings:
    gamma = positive(options.get("gamma"), "gamma")
    if gamma is not None and (gamma > 1 or gamma.denominator > 10**MAX_GAMMA_DIGITS):
        raise InputError(f"gamma: expected at most 1, with a denominator of at most 10^{MAX_GAMMA_DIGITS}")
    signs = _signs(options.get("signs"))
    if signs is not None and options.get("tries", 1) != 1:
        raise InputError("tries: there is nothing to try when the signs are given")
    return Settings(
        seed=whole(options.get("seed"), "seed", 0) or 0,
        signs=signs,
        profile=choice(options, "profile", "practical", "paper", "fair"),
        method=choice(options, "method", "auto", "literal", "fast"),
        trace=switch(options, "trace", False),
        tolerance=choice(options, "tolerance", "theorem", "uniform"),
        gamma=gamma,
        steps=whole(options.get("steps"), "steps", 1),
        k0=positive(options.get("k0"), "k0"),
        leap=switch(options, "leap", True) and signs is None,
        polish=switch(options, "polish", False),
        polish_work=whole(options.get("polish_work"), "polish_work", 1),
    )


def whole(value: object, name: str, least: int) -> int | None:
    """An option that is absent, or an integer of at least `least` and at most 60 digits."""
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise InputError(f"{name}: expected an integer, found {type(value).__name__}")
    if not least <= int(value) < 10**60:
        raise InputError(f"{name}: expected an integer of at least {least} with at most 60 digits")
    return int(value)


def positive(value: object, name: str, *, or_zero: bool = False) -> mpq | None:
    """An option that is absent, or a positive rational."""
    if value is None:
        return None
    number = rational(value, name)
    if number < 0 or (number == 0 and not or_zero):
        raise InputError(f"{name}: expected a number {'of at least' if or_zero else 'above'} 0, found {number}")
    return number


def switch(options: Mapping[str, Any], name: str, default: bool) -> bool:
    value = options.get(name)
    if value is not None and value not in (False, True):
        raise InputError(f"{name}: expected True or False, found {value!r}")
    return default if value is None else bool(value)


def choice(options: Mapping[str, Any], name: str, *choices: str) -> Any:
    value = options.get(name) or choices[0]
    if value not in choices:
        raise InputError(f"{name}: expected one of {', '.join(choices)}, found {value!r}")
    return value


def _signs(source: str | os.PathLike[str] | Sequence[str] | None) -> list[str] | None:
    if source is None:
        return None
    lines = read_text(source).splitlines() if isinstance(source, str | os.PathLike) else list(source)
    if not all(isinstance(line, str) for line in lines):
        raise InputError("signs: expected a file, or a list with one string of + and - for each step")
    return [signs for line in lines if (signs := "".join(line.replace("\N{MINUS SIGN}", "-").split()))]
