"""`Result.events` gives back what the walks yielded, and `read_result` what the run returned."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import exactround
from exactround import InputError, InputWarning, walk
from exactround.certificate import read_records
from exactround.matroids import Oracle
from exactround.walk.fair_step import seeded_coin

ROOT = Path(__file__).parents[2]
CUBE = {"y": [1, "1/2", "1/3", "2/3", "1/2", 0, "1/2", "1/2"], "rows": [{"set": [0, 1, 2, 4], "lambda": 1}]}
EDGES = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3], [3, 4]]
TREE = {
    "y": ["1/2"] * 6 + [1],
    "rows": [{"set": [0, 1, 2], "lambda": 4}],
    "matroid": {"kind": "graphic", "edges": EDGES},
}
ORACLE = {"y": ["1/3"] * 5, "rows": [], "matroid": Oracle(5, lambda subset: len(subset & {0, 1}) <= 1)}


def as_recorded(event):
    """Without the counts of the binary search, which a certificate does not keep."""
    if isinstance(event, walk.Truncation):
        return walk.Truncation(event.mu, event.row)
    if isinstance(event, walk.Step):
        return replace(event, truncation=as_recorded(event.truncation))
    if isinstance(event, walk.FairStep):
        ends = {end: as_recorded(getattr(event.toss, end)) for end in ("forward", "backward")}
        return replace(event, toss=replace(event.toss, **ends))
    return event


@pytest.mark.parametrize("source", [CUBE, TREE, ORACLE], ids=["cube", "tree", "oracle"])
@pytest.mark.parametrize(
    ("options", "kind"),
    [
        ({"gamma": "1/2"}, walk.Snap),
        ({"method": "fast"}, walk.Snap),
        ({"profile": "fair"}, walk.FairStep),
        ({"profile": "paper", "gamma": "1/200", "steps": 3000}, walk.Basis),
    ],
)
def test_the_events_are_those_that_the_walk_yields(source, options, kind):
    result = exactround.partial(source, trace=True, **options)
    events = list(result.events())
    phase, *trace, stop = events[: [type(event) for event in events].index(walk.PhaseStop) + 1]
    assert events == list(exactround.read_result(result.certificate).events())
    assert kind in map(type, trace) and sum(getattr(e, "steps", hasattr(e, "signs")) for e in trace) == stop.steps
    assert phase.whole(events[-1].x) == result.x
    if options.get("profile") != "paper":
        signs = walk.Signs(0)
        coin = seeded_coin(signs) if kind is walk.FairStep else None
        again = walk.walk(phase.q, signs, gamma=phase.gamma, method=result.options["method"], coin=coin)
        assert trace == [as_recorded(event) for event in again if not isinstance(event, walk.Face | walk.End)]


def test_leaps_count_in_the_time_of_later_steps():
    t, events = 0, list(exactround.read_result(ROOT / "certificates/partial-leaps.jsonl").events())
    for event in (event for event in events if isinstance(event, walk.Step | walk.Leap)):
        assert event.t == t
        t += getattr(event, "steps", 1)
    assert t == events[-1].steps and walk.Leap in map(type, events)


@pytest.mark.filterwarnings("ignore:this run kept no trace")
@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/released/format-*/*.jsonl*")), ids=lambda path: path.name)
def test_every_released_certificate_gives_its_result_and_a_chain_of_events(path):
    result = exactround.read_result(path)
    *_, last = read_records(path)
    assert {"type": "result"} | {key: result.to_json()[key] for key in last if key != "type"} == last
    if result.status != "ok" or result.options.get("source") != "walk":
        with pytest.raises(InputError, match="there are no events"):
            result.events()
        return
    x, steps = None if result.problem == "route" else result.y, 0
    for event in result.events():
        if isinstance(event, walk.PhaseStart):
            assert x in (None, event.start)
            phase = event
        elif isinstance(event, walk.PhaseStop):
            x, steps = phase.whole(event.x) if event.kept else x, steps + event.steps
        elif isinstance(event, walk.Jump):
            x = event.x
    assert steps == result.steps and (result.problem == "route" or x == result.x)


@pytest.mark.parametrize(
    "run",
    [
        lambda: exactround.basis(TREE | {"cost": [1, 2, 3, 4, 5, 6, 7]}),
        lambda: exactround.route({"edges": [["a", "b"]], "pairs": [["a", "b"]]}, max_length=1),
        lambda: exactround.relax({"n": 1, "rows": [{"set": [0], "min": 0}, {"set": [0], "min": 2}]}),
    ],
)
def test_a_result_that_is_read_has_the_fields_of_the_run(run):
    ran = run()
    read = exactround.read_result(ran.certificate)
    names = [name for name in vars(read) if not name.startswith("_") and name != "instance"]
    assert [getattr(read, name) for name in names] == [getattr(ran, name) for name in names]


def test_a_run_without_a_trace_says_so():
    with pytest.warns(InputWarning, match="kept no trace.*trace=True"):
        assert [type(event) for event in exactround.partial(CUBE).events()] == [walk.PhaseStart, walk.PhaseStop]


def test_a_certificate_that_was_replaced_or_forged_gives_no_events(tmp_path):
    path = tmp_path / "run.jsonl"
    first = exactround.partial(CUBE, trace=True, output=path)
    exactround.partial(CUBE, trace=True, output=path, seed=1)
    with pytest.raises(InputError, match="no longer the certificate of this run"):
        first.events()
    header, *others = path.read_text().splitlines(keepends=True)
    assert json.loads(header)["options"]["seed"] == 1
    path.write_text("".join([header.replace('"seed":1', '"seed":2'), *others]))
    with pytest.raises(InputError, match="rejected"):
        exactround.read_result(path)


def test_the_polytope_of_an_oracle_is_not_made_up():
    phase = next(exactround.read_result(exactround.partial(ORACLE, trace=True).certificate).events())
    with pytest.raises(InputError, match="a Python function"):
        _ = phase.q
