"""Short reprs. An exact vector can have thousands of digits, and a notebook would print them all."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from gmpy2 import mpq

from .numbers import decimal_text, text

ITEMS, LONGEST_EXACT, LONGEST_TEXT = 4, 12, 120


def brief(value: object) -> str:
    """A number exactly if that is short, and otherwise after `~`; a long list by its first items and its length."""
    if isinstance(value, mpq):
        return exact if len(exact := text(value)) <= LONGEST_EXACT else "~" + decimal_text(value, 4)
    if isinstance(value, list) and value and isinstance(value[0], list | tuple) and mpq in map(type, value[0]):
        return f"<{len(value):,} items>"
    if isinstance(value, list):
        more = [f"... {len(value):,} in all"] if len(value) > ITEMS else []
        return f"[{', '.join([*map(brief, value[:ITEMS]), *more])}]"
    return cut(repr(value))


def cut(text: str) -> str:
    return text if len(text) <= LONGEST_TEXT else text[: LONGEST_TEXT - 3] + "..."


def brief_call(kind: str, facts: Mapping[str, object]) -> str:
    """`kind(name=value, ...)`, without the facts that are None."""
    return f"{kind}({', '.join(f'{name}={brief(value)}' for name, value in facts.items() if value is not None)})"


def brief_fields(record: Any) -> str:
    """A dataclass's repr."""
    return brief_call(type(record).__name__, {field.name: getattr(record, field.name) for field in fields(record)})
