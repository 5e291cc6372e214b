"""A certificate carries the lowest format version that can hold it, so that an older checker reads what it can."""

from collections.abc import Mapping
from typing import Any

VERSION = 3
"""The newest format that has its fixtures in tests/released."""

_TABLE_2 = {"probability", "size", "weight", "id", "quota", "balance", "cells", "multiple", "sheet", "digest"}


def lowest_version(
    problem: str, instance: Mapping[str, Any], overrides: Mapping[str, Any], options: Mapping[str, Any]
) -> int:
    """The version for a header with these parts."""
    table = overrides.get("table", {})
    needs_3 = (
        not table.keys() <= _TABLE_2
        or (problem, options.get("source")) == ("draw", "given")
        or ("cells" in table and ("id" in table or "quota" in table))
        or (options.get("profile") == "fair" and problem != "partial")
    )
    needs_2 = (
        problem == "draw"
        or options.get("profile") == "fair"
        or "flight" in options
        or "hard" in overrides
        or "table" in overrides
        or "max_lengths" in instance
        or any("hard" in row for row in instance.get("rows", ()))
    )
    return 3 if needs_3 else 2 if needs_2 else 1
