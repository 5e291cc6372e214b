"""The fingerprint of a draw: the SHA-256 of all that fixes it but its seed."""

import json
from hashlib import sha256
from typing import Any

from .exact import Vector, to_decimal


def compact(value: Any) -> str:
    """JSON in ASCII, with no white space and with sorted keys."""
    try:
        return json.dumps(value, separators=(",", ":"), sort_keys=True)
    except ValueError:  # Somewhere inside is an integer with more digits than the interpreter will print.
        if isinstance(value, dict):
            return "{" + ",".join(f"{compact(key)}:{compact(value[key])}" for key in sorted(value)) + "}"
        return "[" + ",".join(map(compact, value)) + "]" if isinstance(value, list) else to_decimal(value)


def fingerprint(instance: str, tolerance: str, y: Vector) -> str:
    """`instance` is the compact text of the header's."""
    ratios = (value.as_integer_ratio() for value in y.fractions())
    written = [to_decimal(p) if q == 1 else f"{to_decimal(p)}/{to_decimal(q)}" for p, q in ratios]
    text = f'{{"draw":1,"instance":{instance},"tolerance":{compact(tolerance)},"y":{compact(written)}}}'
    return sha256(text.encode()).hexdigest()
