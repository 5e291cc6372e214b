"""Optional fields, which a JSON object leaves out."""

from typing import Any


def present(**fields: Any) -> dict[str, Any]:
    """The fields that are not None."""
    return {key: value for key, value in fields.items() if value is not None}
