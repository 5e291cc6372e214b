"""Answer files of every form, as the release d055af9 wrote them, each beside its certificate and its input."""

from pathlib import Path

import pytest

import exactround

ANSWERS = sorted(Path(__file__).parent.glob("answers-1/*/answer.*"))


def test_there_is_a_file_of_every_form():
    assert {path.name.removeprefix("answer.") for path in ANSWERS} == {"csv", "tsv", "xlsx", "json", "sol", "csv.gz"}


@pytest.mark.parametrize("answer", ANSWERS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_released_answer_verifies(answer):
    assert exactround.check(answer.parent / "certificate.jsonl", solution=answer)


MISREAD = {"average", "subtotals", "suma", "uncalculated", "years"}
"""The release read these inputs by a guess that was wrong."""


@pytest.mark.filterwarnings("ignore::exactround.InputWarning")
@pytest.mark.parametrize("answer", ANSWERS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_its_input_vouches_for_it_unless_that_was_misread(answer):
    folder = answer.parent
    header = {"no-header": False, "escaped-cr": True}.get(folder.name)
    verdict = exactround.check(folder / "certificate.jsonl", *folder.glob("input.*"), solution=answer, header=header)
    if folder.name in MISREAD:
        assert "misread" in verdict.message or "by a guess" in verdict.message
    else:
        # One has a column `chosen` of its own, and the other comments that the release wrote anew.
        named = f"{folder.name}/{answer.name}" in ("second-stage/answer.csv", "escaped-cr/answer.xlsx")
        assert verdict and ("may not show" in verdict.message) == named
