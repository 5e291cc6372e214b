"""Short reprs. An exact vector can have thousands of digits, and a notebook would print them all."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from gmpy2 import mpq

from .numbers import decimal_text, text

ITEMS = 4
LONGEST_EXACT = 12


def brief(value: object) -> str:
    """A number exactly if that is short, and otherwise after `~`; a long list by its first items and its length."""
    if isinstance(value, mpq):
        short = max(value.numerator.num_digits(), value.denominator.num_digits()) <= LONGEST_EXACT
        return exact if short and len(exact := text(value)) <= LONGEST_EXACT else "~" + decimal_text(value, 4)
    if isinstance(value, Mapping):
        return f"<{len(value):,} entries>"
    if isinstance(value, list) and value and isinstance(value[0], list | tuple):
        return f"<{len(value):,} items>"
    if isinstance(value, list):
        more = [f"... {len(value):,} in all"] if len(value) > ITEMS else []
        return f"[{', '.join([*map(brief, value[:ITEMS]), *more])}]"
    return repr(value)


def brief_fields(record: Any) -> str:
    """A dataclass's repr, with each field in brief and those that are None left out."""
    values = ((field.name, getattr(record, field.name)) for field in fields(record) if field.repr)
    return f"{type(record).__name__}({', '.join(f'{name}={brief(v)}' for name, v in values if v is not None)})"
