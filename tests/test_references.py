"""Same input, same bytes; and what a release has written still opens."""

import os
import subprocess
import sys

import pytest

import exactround
from exactround.certificate import read_records
from exactround.certificate.versions import VERSION
from exactround.formats import load, to_json
from tests.references import ROOT, RUNS

RELEASED = sorted((ROOT / "tests" / "released").glob("format-*/*.jsonl.gz"))


@pytest.mark.parametrize("hash_seed", ["0", "12345"])
def test_the_reference_certificates_regenerate_byte_for_byte(tmp_path, hash_seed):
    environment = os.environ | {"PYTHONHASHSEED": hash_seed}
    subprocess.run([sys.executable, "-m", "tests.references", tmp_path], cwd=ROOT, env=environment, check=True)
    written, committed = (
        {p.name: p.read_bytes() for p in d.glob("*.jsonl")} for d in (tmp_path, ROOT / "certificates")
    )
    assert written == committed


@pytest.mark.parametrize("name", RUNS)
def test_the_reference_certificates_verify(name):
    assert exactround.check(ROOT / "certificates" / f"{name}.jsonl", RUNS[name][1])


def test_every_format_version_has_fixtures():
    assert {path.parent.name for path in RELEASED} == {f"format-{version}" for version in range(1, VERSION + 1)}


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_released_certificates_verify_and_their_instances_load(path):
    """These files are never regenerated. A change of format adds a folder."""
    assert exactround.check(path)
    header = next(read_records(path))
    if "answers" not in header:
        assert to_json(load(header["instance"], header["problem"])) == header["instance"]
