"""The fixtures of format 2 hold all that it adds, and their draws can still be made."""

from pathlib import Path

import pytest

import exactround
from exactround.certificate import read_records

FIXTURES = {path.name: list(read_records(path)) for path in sorted(Path(__file__).parent.glob("format-2/*.jsonl.gz"))}
DRAWS = [name for name, records in FIXTURES.items() if "fingerprint" in records[-1] and "answers" not in records[0]]


def test_the_fixtures_hold_all_that_the_format_adds():
    headers = [records[0] for records in FIXTURES.values()]
    assert {header["version"] for header in headers} == {2}
    assert {header["problem"] for header in headers} == {"draw", "round", "basis", "partial", "route"}
    assert {"flight", "fair-step", "fair-snap"} <= {
        record["type"] for records in FIXTURES.values() for record in records
    }
    assert {"hard", "table"} <= {key for header in headers for key in header["overrides"]}
    flags = {key for header in headers for key in header["overrides"].get("table", {})}
    assert {"probability", "size", "weight", "id", "quota", "balance", "cells", "multiple"} <= flags
    assert any("max_lengths" in header["instance"] for header in headers)
    assert {header["options"]["trace"] for header in headers if header["options"].get("profile") == "fair"} == {
        False,
        True,
    }


@pytest.mark.parametrize("name", DRAWS)
def test_a_released_draw_is_drawn_again(name):
    header, _, result = FIXTURES[name]
    again = exactround.draw(header["instance"], seed=result["seed"], tolerance=header["options"]["tolerance"])
    assert ([str(value) for value in again.x], again.fingerprint) == (result["x"], result["fingerprint"])
