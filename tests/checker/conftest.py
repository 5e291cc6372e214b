import itertools

import pytest

from exactround.checker import check
from tests.checker.builder import encoded
from tests.checker.generated import KINDS, PROBLEMS, solved


@pytest.fixture
def saved(tmp_path):
    """Write records, or bytes, to a new file."""
    numbers = itertools.count()

    def save(content):
        target = tmp_path / f"{next(numbers)}.jsonl"
        target.write_bytes(content if isinstance(content, bytes) else encoded(content))
        return target

    return save


@pytest.fixture
def judge(tmp_path):
    """The verdict on records, or on bytes."""

    def verdict(content, instance=None, oracle=None, **stated):
        target = tmp_path / "certificate.jsonl"
        target.write_bytes(content if isinstance(content, bytes) else encoded(content))
        return check(target, instance, oracle, **stated)

    return verdict


@pytest.fixture(autouse=True)
def default_limits(monkeypatch):
    monkeypatch.setenv("EXACTROUND_LIMITS", "")


@pytest.fixture(scope="session")
def solver_runs(tmp_path_factory):
    """(instance, records) for every problem over every kind of matroid, about half of them traced."""
    folder = tmp_path_factory.mktemp("solved")
    return [solved(folder, seed) for seed in range(2 * len(PROBLEMS) * len(KINDS))]
