"""Forged certificates of systems and networks. Each is consistent but for the one rule that it is listed under."""

import gzip
from dataclasses import dataclass, field

from tests.checker.builder import Builder, encoded, network, path, prices, row, system
from tests.checker.scenes import (
    AT_MOST_ONE,
    COVER,
    DETOUR,
    DIRECT,
    HALVES,
    HEAVY,
    LEAST,
    ONE_OF,
    THIRDS,
    TRIANGLE,
    WHOLE,
    asked,
    given_paths,
    pair,
    roads,
    route,
    tree,
    with_matroid,
)


@dataclass
class Forgery:
    """`also` names the rules that are bound to fail with `rule`; the others are handed to the checker."""

    rule: str
    content: list | bytes
    also: tuple = ()
    instance: dict | None = None
    oracle: object = None
    stated: dict = field(default_factory=dict)


def unsolved(problem, instance, **header):
    """A refutation by the first row, 0 ≥ 1, which stands whatever else the instance holds."""
    ray = ["1"] + ["0"] * len(instance["rows"])
    impossible = instance | {"rows": [{"set": [], "min": "1"}, *instance["rows"]]}
    return Builder(problem, system(0), header | {"instance": impossible}).add("farkas", ray=ray).infeasible()


def files():
    records = pair().finish("1 0").result()
    good = encoded(records)
    yield Forgery("file.gzip", gzip.compress(good)[:-3])
    yield Forgery("file.gzip", gzip.compress(good) + b"more")
    yield Forgery("file.newline", good[:-1])
    named = Builder("round", system(1, names=["NAME"])).start().finish("1").result()
    yield Forgery("file.ascii", encoded(named).replace(b"NAME", "é".encode()))
    for old, new in [(b'"steps": 0', b'"steps": 7, "steps": 0'), (b'"steps": 0', b'"steps": 0.0'), (b"\n", b"\n\n")]:
        yield Forgery("record.json", good.replace(old, new))
    yield Forgery("record.json", good.replace(b'"seed": 0', b'"seed": NaN'))
    for old, new in [
        (b'"version": 1', b'"version": true'),
        (b'"version": 1', b'"version": 4'),
        (b'"steps": 0', b'"steps": false'),
        (b'"steps": 0', b'"steps": -1'),
        (b'"steps": 0', b'"steps": 0, "verified": true'),
        (b'"type": "finish"', b'"type": "Verified"'),
        (b', "overrides": {}', b""),
        *((b"[0, 1]", indices) for indices in (b"[-1, 1]", b"[1, 1]", b"[1, 0]", b"[0, true]", b'[0, 1], "a": {}')),
        *((b'"set": [0, 1]', b'"a": {"%s": "1"}' % key) for key in (b"-1", b"00", b"0 ")),
        *((b'"1/2"', number) for number in (b'"2/4"', b'"+1/2"', b'"0.5"', b'"01/2"', b'"1/0"', b'"1/2\\n"', b"1")),
        *((b'"0"', zero) for zero in (b'"-0"', b'"0/1"', b'"0/2"', b'""')),
    ]:
        yield Forgery("record.shape", good.replace(old, new))
    for options in ({"k0": "0"}, {"gamma": "0"}, {"gamma": "3/2"}, {"steps": 0}, {"lambda": "1"}, {"tries": [0]}):
        yield Forgery("record.shape", pair(**options).finish("1 0").result())
    yield Forgery("record.shape", pair("partial", **{"lambda": "-1"}).records)
    yield Forgery("record.shape", Builder("budget", HEAVY, epsilon="0").records)
    yield Forgery("record.shape", route("-1").records)
    yield Forgery("record.shape", Builder("round", system(1, y="1")).start(moved="0").records)
    yield Forgery("record.shape", pair().phase(width="0").records)
    yield Forgery("record.shape", pair(profile="paper").phase(lambdas="-1").records)
    yield Forgery("record.length", pair().add("finish", x="1").records)
    yield Forgery("record.length", pair().phase().add("end", x="1", steps=1, kept=True).records)
    for short in (prices("1 1", "1"), prices("1 1 0", "")):
        yield Forgery("record.length", route("1/3").add("prices", **short).records)
    for within in ("1/2", "-1/10"):
        yield Forgery("record.shape", pair(within=within).solution("1 0").result())
    yield Forgery("record.shape", unsolved("round", system(1, row("1", tolerance="0"))))
    yield Forgery("record.shape", unsolved("round", system(1, row("1", **{"lambda": "-1/2"}))))
    yield Forgery("record.order", records[:-1])
    yield Forgery("record.order", pair().finish("1 0").polish("1 0").result())
    yield Forgery("record.order", pair(polish=True).finish("1 0").result())
    yield Forgery("record.keys", Builder("round", COVER).start("1 1").finish("1 1").result())
    yield Forgery("record.keys", Builder("relax", COVER).start("1 1/2", duals="2", moved="1").result())
    yield Forgery("record.keys", Builder("relax", COVER).start("1 1/2", duals="2", witness=WHOLE).result())
    yield Forgery("record.keys", with_matroid({"kind": "free"}, answers=[]).result())
    yield Forgery("record.length", Builder("relax", COVER).start("1 1/2", duals="2 0").result())
    for key in ("y", "cost", "lower", "upper", "names"):
        yield Forgery("record.length", unsolved("round", system(2, **{key: ["1"]})))
    for matroid in (
        TRIANGLE,
        {"kind": "linear", "columns": [["1"]], "field": "Q"},
        {"kind": "linear", "columns": [["1"], ["1", "0"]], "field": "Q"},
    ):
        yield Forgery("record.length", unsolved("round", system(2, matroid=matroid)))
    for instance in (
        system(2, {"set": [0, 2]}),
        system(2, {"a": {"2": "0"}}),
        system(2, continuous=[2]),
        system(2, matroid={"kind": "laminar", "sets": [{"set": [2], "max": 1}]}),
        system(2, matroid={"kind": "transversal", "sets": [[2]]}),
        system(2, matroid={"kind": "bases", "bases": [[2]]}),
        system(2, matroid={"kind": "minor", "of": ONE_OF, "contract": [3], "delete": []}),
    ):
        yield Forgery("record.index", unsolved("round", instance))


def headers():
    yield Forgery("header.polish", pair("partial", polish=True).phase().end().result())
    for tries in ([1, 5], [-2, 2]):
        yield Forgery("header.tries", pair(tries=tries).finish("1 0").result())
    for overrides in ({"degree": "2"}, {"budgets": ["5"]}, {"budgets": []}, {"y": True}):
        yield Forgery("header.overrides", pair(header={"overrides": overrides}).finish("1 0").result())
    yield Forgery("header.overrides", unsolved("basis", system(3, matroid=TRIANGLE), overrides={"degree": "2"}))
    for overrides in ({"capacity": "auto"}, {"capacity": "2"}, {"max_length": 3}):
        records = Builder("route", roads(1), {"overrides": overrides}).paths(*HALVES).finish("1 0").result()
        yield Forgery("header.overrides", records)
    for other in ({"rows": [{"a": [1, 2]}]}, roads()):
        yield Forgery("instance.same", pair().finish("1 0").result(), instance=other)
    yield Forgery("instance.binary", unsolved("round", system(2, matroid=ONE_OF, upper="1 2")))
    yield Forgery("instance.binary", unsolved("basis", system(2, continuous=[0])))
    yield Forgery("instance.range", unsolved("round", system(1, row("1", min="1", max="1/2"))))
    yield Forgery("instance.range", unsolved("round", system(1, lower="1/3", upper="2/3")))
    for odd in (row("1 -1/2", max="1"), row("1", min="0", max="1"), row("1", max="-1/2"), row("1")):
        refuted = Builder("budget", system(2, row("1", max="0"), odd)).add("farkas", ray="-1 0")
        yield Forgery("instance.budget", refuted.infeasible())
    nested, crossing = ([{"set": s, "max": 1} for s in sets] for sets in ([[0], [0, 1]], [[0, 1], [0, 1, 2], [1, 2]]))
    for rule, matroid in [
        ("matroid.partition", {"kind": "partition", "sets": nested}),
        ("matroid.laminar", {"kind": "laminar", "sets": crossing}),
        ("matroid.exchange", {"kind": "bases", "bases": [[0, 1], [2, 3]]}),
        ("matroid.exchange", {"kind": "bases", "bases": [[0], [0, 1]]}),
        ("matroid.exchange", {"kind": "bases", "bases": []}),
        ("matroid.minor", {"kind": "minor", "of": ONE_OF, "contract": [0], "delete": [0]}),
        ("matroid.field", {"kind": "linear", "columns": [["1"]] * 4, "field": 3215031751}),
        ("matroid.field", {"kind": "linear", "columns": [["1"]] * 4, "field": 2**64 + 13}),
        ("matroid.field", {"kind": "linear", "columns": [["1/2"]] + [["1"]] * 3, "field": 3}),
    ]:
        yield Forgery(rule, unsolved("round", system(4, matroid=matroid)))
    yield Forgery("oracle.answered", asked([[[0], True]]).finish("1 0").result())
    yield Forgery("record.index", asked([*AT_MOST_ONE, [[2], True]]).finish("1 0").result())
    yield Forgery("oracle.consistent", asked([*AT_MOST_ONE, [[0], False]]).finish("1 0").result())
    yield Forgery("oracle.agrees", asked().finish("1 0").result(), oracle=lambda chosen: True)
    yield Forgery("oracle.used", pair().finish("1 0").result(), oracle=lambda chosen: not chosen)


def points():
    for y, x in (("-1/2 0", "0 0"), ("3/2 0", "1 0")):
        yield Forgery("point.bounds", Builder("round", system(2, y=y)).start().finish(x).result())
    for y in ("-1/2", "5/2"):
        free = system(1, y=y, upper="2", continuous=[0])
        yield Forgery("point.bounds", Builder("round", free).start().finish(y).result())
    capped = system(2, matroid=ONE_OF, y="1/2 1/2")
    yield Forgery("point.matroid", Builder("round", capped).start().finish("1 1").result())
    yield Forgery("point.matroid", Builder("round", capped).start().phase().end("1 1/100").finish("1 0").result())
    yield Forgery(
        "point.matroid", Builder("round", capped).start().regrid("1/2 65/128").phase().end("1 0").finish("1 0").result()
    )
    yield Forgery("point.matroid", Builder("round", capped, polish=True).start().finish("1 0").polish("1 1").result())
    yield Forgery("point.base", tree().finish("1 0 0").result())
    yield Forgery("point.base", Builder("round", capped | {"base": True}).start().finish("0 0").result())

    def forest(y, *witness):
        return tree([list(term) for term in witness], y, "round").finish("1 1 0").result()

    quarters = [("3/8", members) for _, members in THIRDS]
    yield Forgery("witness.positive", forest("3/4 3/4 3/4", *quarters, ("-1/8", [])))
    yield Forgery("witness.positive", forest("2/3 2/3 2/3", *THIRDS, ("0", [])))
    yield Forgery("witness.total", forest("3/4 3/4 3/4", *quarters))
    yield Forgery("witness.total", forest("1 1 0"))
    yield Forgery("witness.support", forest("1 1/2 0", ("1/2", [1]), ("1/2", [2])))
    yield Forgery("witness.independent", forest("3/4 3/4 3/4", ("3/4", [0, 1, 2]), ("1/4", [])))
    yield Forgery("witness.independent", forest("1 3/4 3/4", ("3/4", [1, 2]), ("1/4", [])))
    yield Forgery("witness.independent", tree(problem="round").finish("1 1 1").result())
    yield Forgery("witness.independent", asked([]).finish("1 1").result(), oracle=lambda chosen: len(chosen) < 2)
    yield Forgery("witness.sum", forest("3/4 3/4 3/4", *THIRDS))


def programs():
    capped = system(1, row("1", max="1"), cost="1")
    yield Forgery("multipliers.sign", Builder("relax", capped).start("0", duals="1").result())
    yield Forgery(
        "multipliers.sign", Builder("relax", system(1, row("1", min="0"), cost="1")).start("0", duals="-1").result()
    )
    yield Forgery(
        "multipliers.finite", Builder("relax", system(1, cost="1", lower="null")).start("0", duals=[]).result()
    )
    far = system(1, row("1", min="5"), upper="null")
    yield Forgery("multipliers.finite", Builder("round", far).add("farkas", ray="1").infeasible())
    for bound in ({"min": "3/2"}, {"max": "1/2"}):
        yield Forgery(
            "start.rows", Builder("round", system(2, row("1 1", **bound), y="1/2 1/2")).start().finish("1 0").result()
        )
    own = system(2, y="1/2 1/2")
    yield Forgery("start.given", Builder("round", own).start("1 0").finish("1 0").result())
    yield Forgery(
        "start.moved", Builder("round", system(2, y="2 0")).start("1 0", moved="1/1000").finish("1 0").result()
    )
    yield Forgery("start.half", Builder("round", system(2)).start("1/2 0").finish("1 0").result())
    yield Forgery("start.optimal", Builder("relax", COVER).start("1/2 1", duals="2").result())
    yield Forgery("start.optimal", Builder("relax", COVER | {"sense": "max"}).start("1 1/2", duals="2").result())
    dear = Builder("basis", system(3, matroid=TRIANGLE, cost="1 2 3")).start("1 0 1", duals=[], witness=WHOLE)
    yield Forgery("start.optimal", dear.finish("1 0 1").result())
    yield Forgery(
        "farkas.positive", Builder("round", system(2, row("1 1", min="2"))).add("farkas", ray="1").infeasible()
    )
    yield Forgery("farkas.positive", Builder("relax", COVER).add("farkas", ray="0").infeasible())
    yield Forgery("farkas.positive", Builder("budget", HEAVY).add("farkas", ray="-1 -1").infeasible())

    def guessed(*steps, instance=HEAVY, problem="budget"):
        builder = Builder(problem, instance)
        for step in steps:
            builder.add("guess", element=step) if isinstance(step, int) else builder.add("farkas", ray=step)
        return builder.infeasible()

    light = system(2, row("20 0", max="10"), matroid=ONE_OF)
    yield Forgery("farkas.positive", guessed(0, "-1", "-1", instance=light))
    yield Forgery("farkas.positive", guessed(1, "-1", "-1", instance=light))
    yield Forgery("record.order", guessed(0, "-1", instance=light))
    yield Forgery("record.order", guessed(0, 1, "0", "-1", instance=light))
    yield Forgery("record.order", guessed(0, "-1 0", "0 -1", problem="basis"))
    yield Forgery("record.index", guessed(2, "0 0", "-1 -1"))
    yield Forgery("guess.fresh", guessed(0, 0, "-1 0", "0 -1"))


def networks():
    crossing = [{"pairs": pairs, "min": 0} for pairs in ([0, 1], [1, 2])]
    tangled = Builder("route", network("ab:1", "ab ab ab", requirements=crossing))
    yield Forgery("network.laminar", tangled.paths().add("finish", x=[]).result())

    def refuted(instance, edges, requirements):
        return Builder("route", instance).add("prices", **prices(edges, requirements)).infeasible(unreachable=[])

    yield Forgery("prices.sign", refuted(network("ab:1 cd:1", "ab"), "0 -1/2", "0"))
    yield Forgery(
        "prices.sign",
        refuted(network("ab:2", "ab", requirements=[{"pairs": [0], "min": k} for k in (0, 1)]), "0", "-1 1"),
    )
    yield Forgery("prices.paths", refuted(roads("1/2"), "1 0 0", "1"))
    yield Forgery("prices.paths", refuted(network("ab:1/2 ba:1/2", "ab", directed=False), "1 0", "1"))
    yield Forgery("prices.paths", refuted(network("ac:1 ab:0 bc:0", "ac"), "1 1 1", "2"))
    yield Forgery("prices.paths", refuted(network("ac:0 ab:1 bc:1", "ac"), "9 1 1", "3"))
    yield Forgery("prices.paths", refuted(network("ab:1", "aa"), "0", "1"))
    twice = [{"pairs": [0], "min": 1}] * 2
    yield Forgery("prices.paths", refuted(roads("1/2", requirements=twice), "1 1 0", "1 1"))
    yield Forgery("prices.unlimited", refuted(network("ab ba:1", "ab"), "1 0", "1"))
    yield Forgery("prices.gap", refuted(roads("1/2"), "1 1 0", "1"))
    yield Forgery("result.value", refuted(network("ab", "ba"), "0", "1"))

    def routed(instance, *paths, x=None, **keys):
        return Builder("route", instance).paths(*paths, **keys).finish(x or "0 " * len(paths)).result()

    loop = network("ac:1 ab:1 ba:1 cb:1", "ac", max_length=3)
    for instance, wrong in [
        (roads(1, max_length=1), DETOUR),
        (roads(1), path(0, "ab", [1])),
        (roads(1), path(0, "bc", [2])),
        (roads(1), path(0, "ac", [1])),
        (roads(1), path(0, "abc", [1])),
        (roads(1), path(0, "", [])),
        (loop, path(0, "abac", [1, 2, 0])),
        (loop, path(0, "abc", [1, 3])),
    ]:
        yield Forgery("paths.short", routed(instance, wrong | {"value": "1"}))
    whole = DIRECT | {"value": "1"}
    yield Forgery("record.index", routed(roads(1), whole | {"edges": [3]}))
    yield Forgery("record.index", routed(roads(1), whole | {"pair": 1}))
    yield Forgery("record.index", routed(roads(1, requirements=[{"pairs": [1], "min": 1}]), whole))
    yield Forgery("paths.positive", routed(roads(2), DIRECT | {"value": "3/2"}, DETOUR | {"value": "-1/2"}, x="1 0"))
    yield Forgery("paths.positive", routed(roads(2), whole, DETOUR | {"value": "0"}))
    yield Forgery("paths.distinct", routed(roads(1), HALVES[0], HALVES[0], x="1 0"))
    both = network("ac:1", "ac ac", requirements=[{"pairs": [0], "min": 1}, {"pairs": [0, 1], "min": 1}])
    yield Forgery("paths.requirements", routed(both, HALVES[0], HALVES[0] | {"pair": 1}, x="0 1"))
    yield Forgery("paths.needed", routed(roads(2), DIRECT | {"value": "3/2"}, x="1"))
    yield Forgery("paths.capacity", routed(roads("1/2"), whole))
    yield Forgery("paths.congestion", routed(roads(), whole, **LEAST))
    yield Forgery("paths.prices", routed(roads(), whole, congestion="1", prices=prices("1 1 0", "1")))
    yield Forgery("paths.least", routed(roads(), whole, **LEAST | {"congestion": "1"}))
    yield Forgery("record.keys", routed(roads(1), whole, prices=LEAST["prices"]))
    yield Forgery("point.matroid", route(1).paths(*HALVES).finish("1 1").result(), also=("point.base",))
    yield Forgery("phase.width", route(1).paths(*HALVES).phase(bounds=[[None, "2"]] * 3).end().finish("1 0").result())
    mixed = Builder("route", network("ac:1 ab bc", "ac")).paths(*HALVES)
    yield Forgery(
        "phase.width", mixed.phase(bounds=[[None, "1"], [None, "3"], [None, "2"]]).end().finish("1 0").result()
    )
    yield Forgery("point.base", route(1).paths(*HALVES).finish("0 0").result())


def solutions():
    for given, x in (("4/5 0", "1 0"), ("9/10 0", "9/10 0"), ("1 0", "19/20 0")):
        yield Forgery("solution.settled", pair(within="1/10").solution(given, x).result())
    blamed = ("solution.blamed",)
    for given, x in (("1/2 1/2", "1/2 1/3"), ("1 1/2", "21/20 1/2")):
        yield Forgery("solution.settled", pair("partial", within="1/10").solution(given, x).result(), blamed)
    for x, keys in (("1/2 11/20", {"violated": [0, 1]}), ("1/2 9/20", {})):
        on_base = Builder("partial", system(2, matroid=ONE_OF, y="1/2 1/2", base=True), within="1/10").start()
        yield Forgery("solution.settled", on_base.solution("1/2 1/2", x, **keys).result(), blamed)
    forest = Builder("partial", system(2, matroid=ONE_OF, y="1/2 1/2"), within="1/10").start()
    yield Forgery("solution.settled", forest.solution("1/2 1/2", "1/2 11/20", violated=[0, 1]).result(), blamed)
    yield Forgery("record.index", tree(within="0").solution("1 1 1", violated=[0, 3]).records)
    yield Forgery("solution.settled", given_paths(DIRECT | {"given": "1/2"}).result())
    yield Forgery("solution.violated", tree(within="0").solution("1 1 0", violated=[0, 1]).result(faults=["matroid"]))
    yield Forgery(
        "witness.independent", tree(within="0", problem="round").solution("1 1 1", witness=WHOLE).result(faults=[])
    )
    wide = Builder("round", system(1, upper="5", y="2"), within="0").start()
    yield Forgery("record.keys", wide.solution("3", violated=[0]).result(faults=["matroid"]))
    yield Forgery("record.keys", tree(within="0").solution("2 0 0", witness=WHOLE).result())
    yield Forgery("record.keys", tree(within="0").solution("2 0 0", violated=[0]).result())
    yield Forgery("record.keys", pair(within="0").add("solution", paths=[]).add("result", status="ok").records)
    yield Forgery(
        "record.keys", Builder("route", roads(1), within="0").solution("1").add("result", status="ok").records
    )
    yield Forgery("solution.path", given_paths(DIRECT | {"edges": None}).result())
    yield Forgery("record.index", given_paths(DIRECT | {"edges": [3]}).records)
    lie = given_paths(DIRECT | {"edges": [1]})
    lie.instance = roads(1) | {"edges": [roads(1)["edges"][k] for k in (1, 0, 2)]}
    yield Forgery("solution.path", lie.result())


def results():
    yield Forgery("result.status", pair().finish("1 0").result(status="infeasible"))
    yield Forgery("result.status", pair(within="0").solution("1 1/2").result(status="ok"))
    yield Forgery("result.keys", pair().finish("1 0").result(without=["constant"]))
    yield Forgery("result.keys", pair().finish("1 0").result(cost="0"))
    yield Forgery("result.value", pair().finish("1 1").result(max_deviation="0"))
    yield Forgery("result.value", pair().finish("1 1").result(bounds=["2"], constant="1/2"))
    yield Forgery("result.value", pair(within="0").solution("2 1/2").result(faults=["bounds"]))
    records = pair().finish("1 0").result()
    yield Forgery("result.last", [*records, records[-1]])
    yield Forgery("result.budget", Builder("budget", HEAVY, epsilon="99/100").start().finish("1 0").result())
    # Q is small enough to imply Theorem 4's inequality, so a walk that breaks the inequality has left Q too.
    escaped = pair("partial", **{"lambda": "0"}).phase().end("1 1").result()
    yield Forgery("end.inside", escaped, also=("result.theorem-4",))
    yield Forgery("result.theorem-4", escaped, also=("end.inside",))


GROUPS = (files, headers, points, programs, networks, solutions, results)
