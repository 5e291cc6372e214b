"""Forged walks and traces. Each is consistent but for the one rule that it is listed under."""

from fractions import Fraction as F

from tests.checker.builder import Builder, row, system
from tests.checker.kernel.forged import Forgery
from tests.checker.scenes import (
    ONE_OF,
    THIRDS,
    TRIANGLE,
    closed,
    corner,
    forest_leap,
    leaping,
    listed_leap,
    pair,
    square,
    tree,
    truncated,
)


def priced(**options):
    return Builder("round", system(2, y="1/2 1/2", cost="1 2"), **options).start()


def phases():
    whole = system(2, y="1 0")
    yield Forgery("phase.needed", closed(Builder("round", whole).start().phase()))
    yield Forgery("phase.needed", closed(Builder("round", whole).start().regrid([]).phase()))
    yield Forgery("record.order", pair("partial").result())
    yield Forgery("record.order", pair("partial").phase().end(kept=False).result())
    yield Forgery("record.order", pair("partial").phase().end().phase().end().result())
    yield Forgery("record.order", pair().regrid("1/2 1/2").finish("1 0").result())
    yield Forgery("phase.active", closed(pair().phase(active=[0])))
    for keys in ({"n": 3}, {"gamma": "1/4"}, {"steps": 5}):
        yield Forgery("phase.constants", closed(pair().phase(**keys)))
    yield Forgery("phase.classes", pair("partial").phase(classes=False).end("1 1/2").result())
    yield Forgery("phase.lambdas", pair("partial").phase(lambdas="3").end().result())
    yield Forgery("record.length", closed(pair(profile="paper").phase(lambdas="1 1")))
    yield Forgery("record.length", closed(pair().phase(bounds=[])))
    yield Forgery("phase.unbound", closed(pair(profile="paper").phase(bounds=[["0", "2"]])))
    yield Forgery("phase.unbound", closed(Builder("round", system(2, row("0 0"))).start().phase(bounds=[["0", "0"]])))
    for bounds in (["0", "2"], None):
        yield Forgery("phase.beta", pair("partial").phase(bounds=[bounds]).end().result())
    for bounds in (["-1/100", "2"], ["0", "201/100"], [None, "2"], ["0", None], [None, None], None):
        yield Forgery("phase.width", closed(pair().phase(bounds=[bounds])))
    own = Builder("round", system(2, row("1 1", tolerance="1/2"))).start()
    yield Forgery("phase.width", closed(own.phase(bounds=[["0", "2"]])))
    small = Builder("round", system(2, row("1/2 1/2")), tolerance="theorem").start()
    yield Forgery("phase.width", closed(small.phase(bounds=[["-1/2", "3/2"]])))
    yield Forgery("phase.start", pair().phase(bounds=[["3/2", "2"]]).end("1 1").finish("1 1").result())
    for claim in ({"n_above_k0": True}, {"few_rows": False}, {"lambda_sum": True}, {"paper_constants": True}):
        yield Forgery("phase.hypotheses", pair("partial").phase(hypotheses=claim).end().result())


def ends():
    yield Forgery("end.inside", pair().phase(width="1/4").end("1 1/3").finish("1 0").result())
    yield Forgery("end.inside", pair().phase(width="1/4").end("0 2/3").finish("0 1").result())
    yield Forgery("end.inside", pair().phase(classes=True).end("1 1").finish("1 1").result())
    yield Forgery("end.inside", Builder("partial", system(2, y="1/2 3/5")).start().phase().end("1 1/10").result())
    yield Forgery("end.inside", priced().phase().end("1 1").finish("1 1").result())
    for y, x in (("1/64 1/2", "161/256 1/2"), ("63/64 1/2", "95/256 1/2")):
        yield Forgery(
            "end.inside",
            Builder("round", system(3, y=f"{y} 1/2")).start().phase().end(f"{x} 0").finish("1 1 0").result(),
        )
    for x, rounded in (("3/2", "3"), ("-1/2", "0")):
        wide = Builder("round", system(1, y="3/2", upper="5")).start()
        yield Forgery("end.inside", wide.phase().end(x).finish(rounded).result())
    yield Forgery("end.limit", pair(steps=5).phase().end(steps=6).finish("1 0").result())
    yield Forgery("end.point", pair().phase().end("1 0", steps=0).finish("1 0").result())
    yield Forgery("end.stalled", pair("partial").phase().end(steps=0).result())
    for y, x in (("1/1000 1/2", "-1/1000 1/2"), ("999/1000 1/2", "1001/1000 1/2")):
        wide = Builder("round", system(2, y=y, lower="-5 0", upper="5 1")).start()
        yield Forgery("regrid.cube", closed(wide.regrid(x).phase(), "0 0" if x[0] == "-" else "1 0"))
    yield Forgery("regrid.cost", closed(priced().regrid("1/2 129/256").phase()))
    yield Forgery("regrid.distance", closed(pair().regrid("129/256 517/1024").phase()))
    yield Forgery("finish.rounds", pair().finish("1 1/2").result())
    yield Forgery("finish.rounds", pair().phase().end("0 1/2").finish("1 0").result())
    mixed = system(2, y="3/2 1/2", upper="5 1", continuous=[1])
    for x in ("3 1/2", "0 1/2", "1 1"):
        yield Forgery("finish.rounds", Builder("round", mixed).start().finish(x).result())
        yield Forgery("polish.rounds", Builder("round", mixed, polish=True).start().finish("1 1/2").polish(x).result())
    yield Forgery("polish.rounds", pair(polish=True).finish("1 0").polish("1/2 1/2").result())
    yield Forgery("finish.cost", priced().finish("0 1").result())
    yield Forgery("polish.cost", priced(polish=True).finish("0 0").polish("1 0").result())
    yield Forgery("polish.deviation", pair(polish=True).finish("1 0").polish("1 1").result())


def steps():
    def unit(count=1, **keys):
        return square(count, **keys).basis("1 0", "0 1")

    yield Forgery("trace.complete", square(5).end("1/2 1/2").finish("1 0").result())
    yield Forgery("trace.complete", closed(unit(2).step("++")))
    stripped = [record for record in closed(unit().step("++")) if record["type"] not in ("basis", "step")]
    yield Forgery("trace.complete", stripped, also=("end.steps", "end.point"))
    yield Forgery("record.order", closed(unit().step("++").step("--")))
    yield Forgery("record.order", closed(unit(2).step("++").basis("1 0", "0 1").step("--")))
    yield Forgery("record.order", closed(unit().step("++").snap()))
    yield Forgery("record.order", closed(truncated()))
    yield Forgery("record.order", closed(pair(steps=1).phase().basis("1 0", "0 1").step("++")))
    yield Forgery("end.steps", unit(2).step("++").step("--").end(steps=1).finish("1 0").result())
    yield Forgery("end.point", unit().step("++").end("1 0").finish("1 0").result())
    yield Forgery("record.length", square(1).basis("1", "0 1").records)
    yield Forgery("basis.count", closed(square(1).basis("1 0").step("+")))
    yield Forgery("basis.size", closed(square(1).basis("1 0", f"1/{2**160} 1").step("++")))
    for vectors in (("1 0", "1/15 1"), ("1 0", "0 21/20"), ("19/20 0", "0 1"), ("1 0", "1 0")):
        yield Forgery("basis.orthonormal", closed(square(1).basis(*vectors).step("++")))
    uneven = square(1, row("1 3")).basis("1 0", "1/47 1")
    yield Forgery("basis.orthonormal", closed(uneven.step("+-")))
    yield Forgery("basis.orthonormal", closed(square(1, y="1/2 1/4").basis("1 0", "1/31 1").step("++")))
    alone = Builder("round", system(1), trace=True, steps=1).start().phase()
    yield Forgery("basis.orthonormal", closed(alone.basis("0").step("+"), "1"))
    on_side = Builder("round", system(2, row("1 1")), trace=True, steps=1).start().phase(bounds=[["0", "1"]])
    yield Forgery("basis.face", closed(on_side.basis("1 0").step("-")))
    forest = tree(problem="round", trace=True, steps=1, gamma="1/3").phase().basis("1 0 0", "0 1 0")
    lower = [["1/3", [0, 2]], ["1/3", [1, 2]], ["1/6", [0, 1]], ["1/6", []]]
    yield Forgery("basis.face", forest.step("--", witness=lower).end(witness=lower).finish("1 1 0").result())
    for signs in ("+-", "-+"):
        yield Forgery("step.signs", closed(unit(signs="seed", seed=-3).step(signs)))
    yield Forgery("step.signs", closed(unit(2, signs="seed", seed=-3).step("++").step("++"), "1 1"))
    yield Forgery("record.length", closed(unit().add("step", signs="+", mu="1", x="3/4 1/2")))
    yield Forgery("record.shape", closed(unit().step("+0")))
    yield Forgery("step.mu", closed(unit().step("++", "3/2")))
    backward = unit().step("+-", "-1/2", row=["variable", 0]).snap()
    yield Forgery("step.mu", closed(backward), also=("step.maximal",))
    yield Forgery("step.point", closed(unit().step("++", x="3/4 1/4")))
    narrow = square(2, row("1 1"), width="1/4").basis("1 0", "0 1")
    yield Forgery("step.inside", closed(narrow.step("++").step("--")))
    capped = Builder("round", system(2, matroid=ONE_OF, y="1/3 1/3"), trace=True, gamma="1/2", steps=2).start()
    yield Forgery("point.matroid", closed(capped.phase().basis("1 0", "0 1").step("++").step("--")))
    for signs in ("++", "--"):
        yield Forgery("step.maximal", closed(unit().step(signs, "1/2", row=["variable", 0]).snap()))
    for bounds in (["1/2", "1"], ["0", "1/2"]):
        along = Builder("round", system(2, row("1 0")), trace=True, steps=1).start().phase(bounds=[bounds])
        yield Forgery("step.maximal", closed(along.basis("0 1").step("+", "1/2", row=["side", 0]).snap()))
    loose = Builder("round", system(3, matroid=TRIANGLE, y="1/2 1/2 1/2"), trace=True, gamma="1", steps=1)
    loose.start(witness=[["1/2", [0, 1]], ["1/2", [2]]]).phase().basis("1 0 0", "0 1 0", "0 0 1")
    loose.step("+++", "1/3", row=["rank", [0, 1]], witness=THIRDS).snap(witness=THIRDS)
    yield Forgery("step.maximal", loose.end(witness=THIRDS).finish("1 1 0").result())
    for name in (["side", 0], ["class", "U1"], ["cost", 0], ["variable", 2], ["rank", []], ["rank", [0, 2]]):
        yield Forgery("trace.name", closed(unit().step("++", "1/2", row=name).snap()))


def snaps():
    yield Forgery("snap.face", closed(truncated().snap("3583/4096 7/12")))
    yield Forgery("snap.distance", closed(truncated().snap(f"7/8 {F(7, 12) + F(5, 4096)}")))
    yield Forgery("snap.size", closed(truncated().snap(f"7/8 {F(305839, 524296)}")))
    # The step stops at x0 = 1, with x1 a hair below the side x1 ≤ 9/10, and the snap crosses that side.
    hair = Builder("round", system(2, row("0 1"), y="80001/100000 1/2"), trace=True, gamma="1", steps=2).start()
    hair.phase(bounds=[["0", "9/10"]]).basis("1 0", "0 1").step("++", "19999/25000", row=["variable", 0])
    yield Forgery("snap.inside", closed(hair.snap("1 9001/10000").basis("0 1").step("-")))

    def literal(x, *duals):
        return closed(truncated(method="literal").snap(f"7/8 {x}", duals=[list(dual) for dual in duals]))

    side, x1 = ["side", 0], ["variable", 1]
    yield Forgery("record.keys", closed(truncated(method="literal").snap()))
    yield Forgery("snap.names", literal("2389/4096", (side, "1/2"), (side, "1/2")))
    yield Forgery("snap.names", literal("2389/4096", (side, "0")))
    yield Forgery("snap.multiplier", literal("7/12", (x1, "1")))
    yield Forgery("snap.multiplier", literal("597/1024", (x1, "-1")))
    yield Forgery("snap.optimal", literal("7/12"))
    yield Forgery("snap.optimal", literal("597/1024"))
    yield Forgery("snap.optimal", literal("2389/4096", (side, "101/100")))
    yield Forgery("snap.optimal", literal("2389/4096", (side, "-101/100")))
    # The snap moves away from the grid point, up to a bound that was not tight, and then leans on that bound.
    lean = corner(method="literal", y="80001/100000 1/2", rows=[row("0 1")], width="2/5")
    lean.step("++", "19999/25000", row=["variable", 0]).snap("1 9/10", duals=[[side, "1"]])
    yield Forgery("snap.multiplier", closed(lean))


def leaps():
    yield Forgery("record.shape", closed(leaping(1).leap(1, 1, 1)))
    for net in ((6, 0), (0, -6), (1, 0)):
        yield Forgery("leap.net", closed(leaping(4).leap(4, *net)))
    yield Forgery("leap.margin", closed(leaping(2638, row("1 0"), row("0 0")).leap(2638, 0, 0)))
    yield Forgery("leap.margin", closed(leaping(32, row("1 -1"), width="1/16").leap(32, 0, 0)))
    for y in ("1/1024 1/2", "1023/1024 1/2"):
        yield Forgery("leap.margin", closed(leaping(32, y=y).leap(32, 0, 0)))
    capped = Builder("round", system(2, matroid=ONE_OF, y="1/2 7/16"), trace=True, gamma="1/512", steps=32).start()
    yield Forgery("leap.margin", closed(capped.phase().basis("1 0", "0 1").leap(32, 0, 0)))
    yield Forgery("leap.margin", forest_leap(2638))
    yield Forgery("leap.margin", listed_leap(2638))
    yield Forgery("leap.margin", closed(leaping(2 + 2601).leap(2, 0, 0).leap(2601, 1, 1)))
    for net in (512, -512):
        yield Forgery("leap.inside", closed(leaping(512).leap(512, 0, net), "1 1" if net > 0 else "1 0"))
    yield Forgery("end.limit", closed(leaping(3).leap(4, 0, 0)))


GROUPS = (phases, ends, steps, snaps, leaps)
