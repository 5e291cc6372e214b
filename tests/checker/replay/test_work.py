"""A small certificate cannot ask the replay for much work, and honest draws use little of what is allowed."""

import gzip
import random

import pytest

import exactround
from exactround.checker import LimitReached, check
from tests.benchmarks.draws import margins, units
from tests.checker.builder import encoded, system
from tests.checker.replay.forged import claimed

RNG = random.Random(0)
LONG = "1" + "0" * 20_000


def dense(n, m, **keys):
    return [{"a": {str(i): RNG.choice(["4294967291", "1"]) for i in range(n)}} | keys for _ in range(m)]


COSTLY = {
    "variables": (30_000, []),
    "exchanges": (48, dense(48, 48)),
    "crossings": (3, [{"set": pair, "max": "1", "hard": True} for pair in ([0, 1], [1, 2])] * 700),
    "nested soft rows": (3, [{"set": [0, 1, 2]}] * 1500),
    "long tolerances": (12, dense(12, 6, tolerance=f"{LONG[:-1]}1/{LONG}")),
}


@pytest.mark.parametrize("name", COSTLY)
def test_a_small_certificate_reaches_the_limit_in_the_replay(judge, monkeypatch, name):
    n, rows = COSTLY[name]
    header, start, result = claimed(system(1, y="1/2"), "0", 1)
    y = ["1/2"] * n
    records = [header | {"instance": system(n, *rows, y=y)}, start | {"y": y}, result | {"x": ["0"] * n}]
    content = gzip.compress(encoded(records))
    assert len(content) < 3000
    monkeypatch.setenv("EXACTROUND_LIMITS", "work=100")
    with pytest.raises(LimitReached, match="work=100") as raised:
        judge(content)
    assert "replay" in {entry.path.parent.name for entry in raised.traceback}


def frame(n):
    """Chances in proportion to a size, and the estimate of a total, whose entries have n denominators."""
    sizes = [RNG.randint(10**5, 10**6) for _ in range(n)]
    total = sum(sizes)
    return {
        "y": [f"{9 * size}/{total}" for size in sizes],
        "rows": [[f"{RNG.randint(1, 99) * total}/{9 * size}" for size in sizes]],
    }


@pytest.mark.parametrize("source", [units(500, strata=50), margins(25), frame(3000)], ids=["strata", "table", "frame"])
def test_an_honest_draw_needs_a_small_part_of_the_work_allowed(tmp_path, monkeypatch, source):
    exactround.draw(source, seed=1, output=tmp_path / "draw.jsonl.gz")
    monkeypatch.setenv("EXACTROUND_LIMITS", "work=30")
    assert check(tmp_path / "draw.jsonl.gz")
