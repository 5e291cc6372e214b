"""Limits on the size of input and of work, and the way to raise them."""

import os
import re
from functools import lru_cache

from .errors import InputError, LimitError

__all__ = ["DEFAULTS", "VARIABLE", "limit", "require_within"]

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


def limit(name: str) -> int:
    """The limit in force: the default, unless EXACTROUND_LIMITS holds `name=value`."""
    return _in_force(os.environ.get(VARIABLE, ""))[name]


def require_within(name: str, value: int, what: str) -> None:
    """Raise LimitError if `value` is above the limit `name`. `what` names the place and the quantity."""
    if value > limit(name):
        shown = f"{value:,}" if value < 10**30 else "over 10^30"
        raise LimitError(f"{what} is {shown}, above the limit of {limit(name):,}; raise it with --limit {name}=N")


@lru_cache(maxsize=8)
def _in_force(setting: str) -> dict[str, int]:
    limits = dict(DEFAULTS)
    for item in filter(None, (part.strip() for part in setting.split(","))):
        name, _, value = item.partition("=")
        if name not in limits or not re.fullmatch(r"[0-9]{1,30}", value):
            raise InputError(f"limit {item!r}: expected NAME=INTEGER, with NAME one of {', '.join(limits)}")
        limits[name] = int(value)
    return limits
