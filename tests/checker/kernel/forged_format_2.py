"""Forged headers, hard rows, flights and length bounds of format 2, written by hand."""

from tests.checker.builder import Builder, network, path, prices, row, system
from tests.checker.kernel.forged import Forgery, unsolved

V2 = {"version": 2}
EXACTLY_ONE = {"set": [0, 1], "hard": True}
TWO_UNITS = system(2, EXACTLY_ONE | {"min": "1", "max": "1", "name": "number chosen"}, y="1/2 1/2", names=["1", "2"])
DIGEST = {"digest": "0" * 64}


def hard_pair(*rows, header=None, n=2, **options):
    """Variables at 1/2, where the hard row asks for exactly one of the first two."""
    return Builder("round", system(n, EXACTLY_ONE, *rows), V2 | (header or {}), **options).start()


def with_options(records, **options):
    return [records[0] | {"options": records[0]["options"] | options}, *records[1:]]


def flying(instance=None, **options):
    return Builder("round", instance or system(2), V2, **{"flight": True, "signs": "seed"} | options).start()


def flown(builder, z, **keys):
    builder.regrid(z, **keys).records[-1]["type"] = "flight"
    return builder


def two_bounds(*lengths, header=None, **options):
    """The one path from a to c has two edges. Both pairs ask for it."""
    instance = network("ab:2 bc:2", "ac ac")
    del instance["max_length"]
    return Builder("route", instance | {"max_lengths": list(lengths)}, V2 | (header or {}), **options)


def unreachable(builder, *pairs):
    rewards = " ".join(str(int(pair in pairs)) for pair in range(2))
    return builder.add("prices", **prices("0 0", rewards)).infeasible(unreachable=list(pairs))


def honest():
    yield "hard row", hard_pair().phase(bounds=[["1", "1"]]).end().finish("1 0").result()
    yield "hard by number", hard_pair(header={"overrides": {"hard": ["0"]}}).finish("0 1").result()
    yield (
        "table",
        Builder("round", TWO_UNITS, V2 | {"overrides": {"table": {"size": 1} | DIGEST}}).start().finish("0 1").result(),
    )
    yield "flight", flown(flying(), "1 1/4").finish("1 0").result()
    yield "own bound", unreachable(two_bounds(1, 2), 0)
    yield "given, hard", hard_pair(within="0").solution("1 1").result(faults=["hard"])


def headers():
    bare = system(1)
    yield Forgery("header.version", unsolved("round", bare, **V2))
    yield Forgery("header.version", hard_pair(header={"version": 1}).finish("1 0").result())
    yield Forgery("header.version", unsolved("relax", system(2, EXACTLY_ONE)))
    yield Forgery("header.version", unsolved("round", bare, overrides={"hard": []}))
    table = {"overrides": {"table": {"size": 1} | DIGEST}}
    yield Forgery("header.version", Builder("round", TWO_UNITS, table).start().finish("0 1").result())
    yield Forgery("header.version", with_options(unsolved("round", bare), flight=True, signs="seed"))
    yield Forgery("header.version", with_options(unsolved("partial", bare), profile="fair", signs="seed", k0="9"))
    yield Forgery("header.version", unreachable(two_bounds(1, 2, header={"version": 1}), 0))
    flight, fair = {"flight": True, "signs": "seed"}, {"profile": "fair", "signs": "seed", "k0": "9"}
    for problem, change in [("basis", {}), ("round", {"profile": "paper"}), ("round", {"signs": "given"})]:
        yield Forgery("header.flight", with_options(unsolved(problem, bare, **V2), **flight | change))
    for change in [{"signs": "given"}, {"gamma": "1/2"}, {"steps": 3}, {"tries": [0, 2]}, {"k0": "128"}]:
        yield Forgery("header.fair", with_options(unsolved("partial", bare, **V2), **fair | change))


def overrides():
    def overridden(*rows, **keys):
        return hard_pair(*rows, header={"overrides": keys}).finish("1 0").result()

    for names in ("all", ["1"], ["g"], ["2"], ["00"], ["nobody"]):
        yield Forgery("header.overrides", overridden({"set": [0], "group": "g"}, hard=names))
    # A name comes before a number.
    yield Forgery("header.overrides", overridden({"set": [0], "name": "0"}, hard=["0"]))
    table = {"overrides": {"y": True, "table": {"size": 1} | DIGEST}}
    yield Forgery("header.overrides", Builder("round", TWO_UNITS, V2 | table).start().finish("0 1").result())
    for keys in ({"max_length": 2}, {"pairs": True}):
        yield Forgery("header.overrides", unreachable(two_bounds(1, 2, header={"overrides": keys}), 0))
    for table in [
        {"size": 1},
        DIGEST,
        {"size": 1, "digest": "A" * 64},
        {"size": 1, "probability": "p"} | DIGEST,
        {"probability": "p", "weight": "w"} | DIGEST,
        {"probability": ""} | DIGEST,
        {"size": 1, "quota": []} | DIGEST,
        {"size": 1, "balance": ["a", "a"]} | DIGEST,
        {"size": 1, "multiple": "5"} | DIGEST,
        {"cells": True} | DIGEST,
        {"cells": True, "multiple": "5", "balance": ["a"]} | DIGEST,
    ]:
        yield Forgery("record.shape", overridden(table=table))
    yield Forgery("record.shape", unsolved("partial", system(1), **V2, overrides={"hard": "all"}))
    yield Forgery("instance.same", overridden(), instance={"rows": [{"set": [0, 1]}]})
    yield Forgery("instance.same", overridden(hard=["0"]), instance={"rows": [{"set": [0], "hard": True}], "n": 2})
    swapped = two_bounds(2, 1).instance
    yield Forgery("instance.same", unreachable(two_bounds(1, 2), 0), instance=swapped)


def hard_rows():
    yield Forgery("record.shape", unsolved("round", system(1, {"set": [0], "hard": False}), **V2))
    yield Forgery("instance.hard", unsolved("partial", system(2, EXACTLY_ONE), **V2))
    for x in ("1 1", "0 0"):
        yield Forgery("result.hard", hard_pair().finish(x).result())
    capped = Builder("round", system(2, row("2 3", max="5/2", hard=True), y="1/2 1/2"), V2).start()
    yield Forgery("result.hard", capped.finish("0 1").result())
    yield Forgery("result.hard", hard_pair(polish=True).finish("1 0").polish("1 1").result())
    for bounds in (["1", "3/2"], ["1/2", "1"], [None, "1"], None):
        yield Forgery("phase.hard", hard_pair().phase(bounds=[bounds]).end().finish("1 0").result())
    paper = hard_pair(profile="paper").phase(lambdas="1", bounds=[["1", "1"]])
    yield Forgery("phase.hard", paper.end().finish("1 0").result())
    # The soft row gets worse, though it stays below the deviation of the hard row, which does not count.
    rows = {"set": [2], "hard": True}, row("1/4 0 1/4")
    yield Forgery("polish.deviation", hard_pair(*rows, n=3, polish=True).finish("0 1 1").polish("1 0 1").result())
    judged = hard_pair(within="0").solution("1 1").result()
    yield Forgery("result.status", judged, also=("result.value",))


def flights():
    yield Forgery("record.order", flying().finish("1 0").result())
    yield Forgery("record.order", flown(hard_pair(), "1 0").finish("1 0").result())
    yield Forgery("record.order", flown(flown(flying(), "1 1/4"), "1/2").finish("1 0").result())
    yield Forgery("phase.needed", flown(flying(system(1, y="1")), []).finish("1").result())
    wide = system(1, y="1/2", upper="3")
    yield Forgery("regrid.cube", flown(flying(wide), "2").finish("2").result())
    yield Forgery("regrid.cost", flown(flying(system(2, y="1/2 1/2", cost="1 2")), "1 0").finish("1 0").result())
    one = system(2, y="1/2 1/2", matroid={"kind": "uniform", "rank": 1})
    yield Forgery("point.matroid", flown(flying(one), "1 1/2").finish("1 0").result())


def lengths():
    yield Forgery("network.lengths", unreachable(two_bounds(1, 1), 0, 1))
    yield Forgery("record.length", unreachable(two_bounds(1, 2, 3), 0))
    both = two_bounds(1, 2)
    both.instance["max_length"] = 2
    yield Forgery("record.shape", unreachable(both, 0))
    yield Forgery("prices.paths", two_bounds(1, 2).add("prices", **prices("0 0", "0 1")).infeasible(unreachable=[0]))
    long = [path(pair, "abc", [0, 1], value="1") for pair in range(2)]
    routed = Builder("route", network("ab:2 bc:2", "ac ac")).paths(*long).finish("0 0").result()
    yield Forgery("paths.short", [two_bounds(1, 2).header, *routed[1:]])


GROUPS = [headers, overrides, hard_rows, flights, lengths]
