"""Limits on the size of what is read, and the variable that changes them."""

import os
import re
from functools import lru_cache

from .verdict import LimitReached, Unreadable

VARIABLE = "EXACTROUND_LIMITS"

DEFAULTS = {
    "variables": 2_000_000,
    "rows": 1_000_000,
    "entries": 20_000_000,
    "digits": 100_000,
    "exponent": 10_000,
    "nesting": 64,
    "bytes": 128 * 2**20,
    "record": 128 * 2**20,
    "unpacked": 16 * 2**30,
    "work": 2_000,
    "fractional": 5_000,
    "guesses": 1_000_000,
    "steps": 20_000_000,
}

# A computed number may have this many times the digits of a number in the instance.
GROWTH = 20


def limit(name: str) -> int:
    """The limit in force: the default, unless EXACTROUND_LIMITS holds `name=value`."""
    return _in_force(os.environ.get(VARIABLE, ""))[name]


def exceeded(name: str, what: str) -> LimitReached:
    return LimitReached(f"{what} is above the limit {name}={limit(name)}; raise it with --limit {name}=N")


def stay_within(name: str, value: int, what: str) -> None:
    if value > limit(name):
        raise exceeded(name, what)


@lru_cache(maxsize=8)
def _in_force(setting: str) -> dict[str, int]:
    limits = dict(DEFAULTS)
    for item in filter(None, map(str.strip, setting.split(","))):
        name, _, value = item.partition("=")
        if name not in limits or not re.fullmatch(r"[0-9]{1,30}", value):
            raise Unreadable(f"limit {item!a}: expected NAME=INTEGER, with NAME one of {', '.join(limits)}")
        limits[name] = min(int(value), 2**62)
    return limits
