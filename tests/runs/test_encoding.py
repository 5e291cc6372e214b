"""The quick way to a record's text gives what `json.dumps` does."""

import json
import random

import pytest

from exactround.certificate.encoding import json_text
from exactround.formats import load, to_json


@pytest.mark.parametrize("sort_keys", [False, True])
@pytest.mark.parametrize("n", [3, 1200])
def test_the_text_is_that_of_json(n, sort_keys):
    rng = random.Random(n)
    dense = [f"{rng.randint(-99, 99)}/{rng.randint(1, 12)}" for _ in range(n)]
    rows = [
        {"a": dense, "name": 'a "rów"', "min": -9999},
        {"set": [0, 2], "group": "a"},
        {"a": [0] * n},
        {"a": {"1": 5}},
    ]
    instance = to_json(load({"y": ["1/2"] * n, "rows": rows, "names": [f'"rows":{i}' for i in range(n)]}))
    for record in (
        {"type": "header", "instance": instance, "options": {"b": 1, "a": None}},
        {"instance": {}},
        {"a": 1},
    ):
        assert json_text(record, sort_keys) == json.dumps(record, separators=(",", ":"), sort_keys=sort_keys)
