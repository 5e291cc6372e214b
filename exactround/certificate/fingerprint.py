"""The fingerprint of a draw: all that fixes it but its seed, in 64 characters that can be published beforehand."""

import hashlib

from ..arithmetic.vectors import Vector
from .encoding import json_text
from .records import Record


def fingerprint_of(instance: Record, y: Vector, tolerance: str) -> str:
    """`instance` is the header's. The 1 stands for the rules of the draw; other rules would get another number."""
    fixed = {"draw": 1, "instance": instance, "tolerance": tolerance, "y": list(map(str, y))}
    return hashlib.sha256(json_text(fixed, sort_keys=True).encode("ascii")).hexdigest()
