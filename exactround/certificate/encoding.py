"""Records as JSON text, in ASCII and with no white space."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any

from .records import Record, plain


def json_text(record: Record, sort_keys: bool = False) -> str:
    """The text of `json.dumps`. Most of a large instance is its rows' entries, and joining those is much quicker."""
    dumps = partial(json.dumps, separators=(",", ":"), default=plain, sort_keys=sort_keys)

    def members(value: Record, special: str, write: Callable[[Any], str]) -> str:
        if special not in value:
            return dumps(value)
        keys = sorted(value) if sort_keys else value
        return "{" + ",".join(f'"{key}":{(write if key == special else dumps)(value[key])}' for key in keys) + "}"

    def entries(a: dict[str, str]) -> str:
        """Indices and rationals need no escapes. A quotation mark sorts before a digit, so the keys decide."""
        pairs = map('":"'.join, a.items())
        return '{"' + '","'.join(sorted(pairs) if sort_keys else pairs) + '"}' if a else "{}"

    def rows(listed: list[Record]) -> str:
        if not any(len(row.get("a", ())) > 100 for row in listed):
            return dumps(listed)
        return "[" + ",".join(members(row, "a", entries) for row in listed) + "]"

    return members(record, "instance", lambda instance: members(instance, "rows", rows))
