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
