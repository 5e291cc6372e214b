"""Forged draws. `honest()` yields (name, records), and each of `GROUPS` yields forgeries with `rule` and `content`."""

import hashlib
import json
from fractions import Fraction as F

import exactround
from tests.checker.builder import row, system, vector
from tests.checker.kernel.forged import Forgery
from tests.checker.reference import Plain

EIGHT = system(8, row("3 1 4 1 5 9 2 6"), {"set": [0, 1, 2, 3], "hard": True}, y="1/2 1/4 3/4 1/2 1/3 1/3 1/3 1/5")
PATH = {"kind": "graphic", "edges": [[0, 1], [1, 2], [2, 3]]}
HALF_OF_ALL = [["1/2", [0, 1, 2]], ["1/2", []]]


def drawn(instance, seed, **options):
    """The records that the solver writes."""
    certificate = exactround.draw(instance, seed=seed, **options).certificate
    return [json.loads(line) for line in certificate.read_bytes().splitlines()]


def claimed(instance, x, steps, seed="s", tolerance="largest", witness=None, **keys):
    """A certificate that says x was drawn, with every figure and the fingerprint right for that x."""
    header = {"type": "header", "format": "exactround", "version": 2, "problem": "draw", "instance": instance}
    header |= {"overrides": {}, "options": {"source": "draw", "seed": seed, "tolerance": tolerance}}
    y, x = instance["y"], [F(value) for value in (vector(x) if isinstance(x, str) else x)]
    text = json.dumps(
        {"draw": 1, "instance": instance, "tolerance": tolerance, "y": y}, sort_keys=True, separators=(",", ":")
    )
    result = {"type": "result", "status": "ok", **Plain(header).figures(list(map(F, y)), x)}
    result |= {} if "upper" in instance else {"chosen": [i for i, value in enumerate(x) if value == 1]}
    result |= {"steps": steps, "seed": seed, "fingerprint": hashlib.sha256(text.encode()).hexdigest()}
    return [header, {"type": "start", "y": y} | ({"witness": witness} if witness else {}), result | keys]


def in_forest(x, *rows, **keys):
    """A draw that is not replayed."""
    return claimed(system(3, *rows, y="1/2 1/2 1/2", matroid=PATH), x, 3, witness=HALF_OF_ALL, **keys)


def honest():
    result = drawn(EIGHT, "s")[-1]
    yield "draw", claimed(EIGHT, result["x"], result["steps"])
    yield "draw in a forest", in_forest("1 0 1", {"set": [0, 1], "hard": True})


def draws():
    good = drawn(EIGHT, "s")[-1]
    x, steps = good["x"], good["steps"]
    other = next(found for seed in range(99) if (found := drawn(EIGHT, seed)[-1]["x"]) != x)
    yield Forgery("draw.replay", claimed(EIGHT, other, steps))
    yield Forgery("draw.steps", claimed(EIGHT, x, steps + 1))
    yield Forgery("result.hard", claimed(EIGHT, ["1"] * 4 + x[4:], steps), also=("draw.replay",))
    yield Forgery("result.hard", in_forest("1 1 0", {"set": [0, 1], "hard": True}))
    yield Forgery("draw.rounds", in_forest("1 0 1/2"), also=("witness.sum",))
    settled = system(3, y="1/2 1/2 1", matroid=PATH)
    yield Forgery("draw.rounds", claimed(settled, "1 0 0", 2, witness=[["1/2", [0]], ["1/2", [1]]]))
    cycle = system(2, y="1/2 1/2", matroid={"kind": "graphic", "edges": [[0, 1], [0, 1]]})
    yield Forgery("witness.independent", claimed(cycle, "1 1", 1, witness=[["1/2", [0]], ["1/2", [1]]]))
    header, start, result = claimed(EIGHT, x, steps)
    renamed = header | {"instance": EIGHT | {"names": list("abcdefgh")}}
    yield Forgery("result.value", [renamed, start, result])
    yield Forgery("result.value", [header, start, result | {"seed": "t"}])
    yield Forgery("result.keys", [header, start, result | {"constant": "1"}])
    yield Forgery("record.keys", [header, start, {key: result[key] for key in result if key != "x"}])
    yield Forgery("record.order", [header, start, {"type": "finish", "x": x}, result])
    yield Forgery("header.version", [header | {"version": 1}, start, result])
    for seed in ("", 7, "\ud800", "x" * 10_001):
        yield Forgery("record.shape", [header | {"options": header["options"] | {"seed": seed}}, start, result])


def kinds():
    def hard(*rows, **keys):
        return system(3, *({"hard": True} | each for each in rows), y="1/2 1/2 1/2", **keys)

    sides = [{"set": pair} for pair in ([0, 1], [1, 2], [0, 2])]
    third_side = {"kind": "partition", "sets": [{"set": [0, 2], "max": 1}]}
    for instance in (
        hard(*sides),
        hard(*sides[:2], matroid=third_side),
        hard(row("1 2 3", max="4")),
        hard({"set": [0, 1, 2], "max": "8/5"}),
    ):
        yield Forgery("draw.kind", claimed(instance, "0 1 0", 1))
    yield Forgery("draw.kind", claimed(hard(*sides[:2], matroid=PATH), "0 1 0", 1, witness=HALF_OF_ALL))


GROUPS = [draws, kinds]
