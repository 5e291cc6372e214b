"""Versions 2 and 3: a program in plain Python passes their vectors, and fails them with each planted bug."""

import re
import shlex
import shutil

import pytest

from exactround.conformance import load_cases
from exactround.conformance.vectors.driver import drive

from .commands import HERE, VECTORS, cases, exactround, plant, program
from .plain_bugs import BUGS

CASES = {case.id: case for case in load_cases(version=3)}


def test_it_passes_every_case_of_versions_2_and_3():
    report = exactround("vectors", "--version", 3, "--run", shlex.join(program(package="plain")))
    passed = {case["id"]: case["traced"] for case in report["cases"] if case["status"] == "passed"}
    published = (case for version in (2, 3) for case in cases(VECTORS.with_name(f"vectors-{version}")))
    assert passed == {case["id"]: case["kind"].endswith("-run") for case in published}


@pytest.mark.parametrize("name", BUGS)
def test_the_vectors_catch(name, tmp_path):
    right, wrong, ids = BUGS[name]
    plant(tmp_path, "plain", right, wrong)
    # What a program must answer has to be enough.
    plant(tmp_path, "plain", ', "chances": coins.chances', "")
    plant(tmp_path, "plain", ', "trace": trace', "")
    command = program(tmp_path, package="plain")
    if "-run/" in ids:
        shutil.copytree(HERE / "floats", tmp_path / "floats")
    else:
        command.insert(1, "-S")  # It needs no NumPy, and starts sooner.
    for case, status, message, _ in drive(shlex.join(command), [CASES[each] for each in ids.split()], 60, False):
        # A crash would fail the case too; these messages are about a wrong answer.
        assert status == "failed" and re.match(r"[\w\[\]]+: expected", message), (case.id, message)
