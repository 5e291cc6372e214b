"""The vectors under tests/released/ are never regenerated. A new version of their format adds a folder."""

import gzip
import json
from pathlib import Path

import pytest

from exactround.conformance import Case, judge

FILES = sorted((Path(__file__).parents[2] / "released").glob("vectors-*/*.json.gz"))


@pytest.mark.parametrize(("version", "kinds"), [(1, 13), (2, 8), (3, 2)])
def test_each_version_has_all_its_kinds(version, kinds):
    assert sum(path.parent.name == f"vectors-{version}" for path in FILES) == kinds


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_released_cases_load_and_their_outputs_pass(path):
    cases = [Case(**case) for case in json.loads(gzip.decompress(path.read_bytes()))["cases"]]
    assert len(cases) >= 2
    for case in cases:
        assert judge(case, case.output) is None, case.id
        assert case.exact or judge(case, case.decimal) is None, case.id
        assert judge(case, dict.fromkeys(case.output, "?")), case.id
