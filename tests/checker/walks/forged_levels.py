"""Roundings of the fair profile, written by hand from docs/spec/promise.md; and forgeries of them."""

from fractions import Fraction as F
from itertools import count

from tests.checker.builder import Builder, row, system
from tests.checker.kernel.forged import Forgery
from tests.checker.reference import dot
from tests.checker.reference_schedule import Plan
from tests.checker.walks.forged_fair import FALSE, PLUS, TRUE, Fair, roots, seed_with


class Levels(Builder):
    fair_step = Fair.fair_step

    def __init__(self, instance, version=3, **options):
        super().__init__("round", instance, {"version": version}, profile="fair", signs="seed", **options)
        if "k0" not in options:
            del self.options["k0"]
        self.levels, self.tries, self.restarts = [], 0, 0

    def start(self):
        super().start()
        rows = [dict(enumerate(a)) for a in self.plain.a]
        self.plan = Plan(rows, self.y, self.instance["matroid"]["kind"] == "free", "cost" in self.instance)
        return self

    def phase(self, **keys):
        self._localise()
        f, tau = len(self.z), self.plan.tau
        n, g = max(f, 32), next(g for g in count(1) if tau * g * g > 8 * f)
        self.gamma, self.scales = F(1, g), [roots(z * (1 - z), n)[1] for z in self.z]
        r = max([0, *(r for r, size in enumerate(self.plan.sizes[:-1]) if f <= size)])
        walls = {j: self.plan.wall(r, j) for j, a in enumerate(self.plain.a) if any(a[i] for i in self.active)}
        bounds = [
            [dot(a, self.x) + s * walls[j] for s in (-1, 1)] if j in walls else None for j, a in enumerate(self.plain.a)
        ]
        self.tries += 1
        self.level = {"level": r, "fractional": f, "held": [j for j in walls if not walls[j]], "tries": self.tries}
        record = {"active": self.active, "n": n, "gamma": self.gamma, "steps": f + tau * g * g, "classes": False}
        return self.add("phase", **record | {"level": r, "bounds": bounds} | keys)

    def end(self, x=None, kept=True):
        if kept:
            self.levels, self.tries = [*self.levels, self.level], 0
        return super().end(x, kept)

    def restart(self):
        self.x, self.levels, self.restarts = self.y, [], self.restarts + 1
        return self.add("restart")

    def result(self, **keys):
        promises = [self.plan.promise(j) for j in range(len(self.plain.a))]
        trivial = [j for j, promise in enumerate(promises) if promise == self.plan.reach(j)]
        own = {"promise": promises, "trivial": trivial, "levels": self.levels, "restarts": self.restarts}
        return super().result(**own | keys)


def four(**options):
    """The levels have 4 variables and 1. The last row is zero on the fractional variables."""
    return Levels(
        system(5, row("2 2 0 -1/2 0"), row("0 0 1 0 0"), row("0 0 0 0 1"), y="1/2 1/2 1/2 1/2 0"), **options
    ).start()


def twelve():
    """The first level's budget pays for the one row, so it is held."""
    return Levels(system(12, {"set": [0, 1]}, y="1/2 " * 12)).start()


def descended(builder, **keys):
    return builder.phase(**keys).end("1 0 1 1/2").phase().end("1")


def closed(builder, x="1 0 1 1 0", **keys):
    return builder.finish(x).result(**keys)


def single(*ranges):
    """One variable at 1/2 with the stride 1/4. Two fair steps take it to 1."""
    return Levels(system(1, y="1/2"), trace=True, seed=seed_with(*ranges)).start()


def up(builder):
    return builder.phase().basis("1").fair_step("+", "1", "1", True).fair_step("+", "1", "1", True).end()


def honest():
    yield "levels", closed(descended(four()))
    yield "a level skipped", closed(four().phase().end("1 0 1 1"))
    yield "a row held", closed(twelve().phase().end("1 0 " * 6), "1 0 " * 6)
    yield "a retry", closed(descended(four().phase().end("1 0 1/2 1/2", kept=False)))
    yield "a restart", closed(descended(descended(four()).restart()))
    yield "levels, polished", descended(four(polish=True)).finish("1 0 1 1 0").polish("1 0 0 0 0").result()
    yield "no level", closed(Levels(system(2, row("1 0"), y="1/2 1/2", cost="1 1")).start(), "1 0")
    yield "levels, traced", closed(up(up(single(*[PLUS, TRUE] * 4)).restart()), "1")


def headers():
    yield Forgery("header.version", closed(descended(four(version=2))))
    yield Forgery("record.keys", closed(descended(four(k0="9"))))
    yield Forgery("header.fair", closed(descended(four(steps=9))))
    hard = Levels(system(1, row("1", hard=True), y="1")).start().finish("1")
    yield Forgery("header.fair", Builder.result(hard))


def walks():
    yield Forgery("level.number", closed(descended(four(), level=1)))
    yield Forgery("level.wall", closed(descended(four(), bounds=[["-9", "9"], ["-9", "9"], None])))
    yield Forgery("level.wall", closed(descended(four(), bounds=[None] * 3)))
    yield Forgery(
        "phase.unbound",
        closed(twelve().phase().end("1 0 " * 5 + "1 1/2").phase(bounds=[["0", "9"]]).end("0"), "1 0 " * 6),
    )
    yield Forgery("phase.constants", closed(descended(four(), steps=50)))
    yield Forgery("level.kept", closed(four().phase().end("1 0 1/2 1/2").phase().end("1 1")))
    yield Forgery("level.kept", closed(descended(four().phase().end("1 0 1 1/2", kept=False))))
    yield Forgery("level.complete", closed(four()))
    yield Forgery("level.complete", closed(four().phase().end("1 0 1 1/2")))
    yield Forgery("level.complete", closed(descended(four().phase().end("1 0 1 1/2").restart())))
    yield Forgery("end.inside", closed(twelve().phase().end("1 " * 12), "1 " * 12))
    # The second walk's streams go on from the first's.
    yield Forgery("fair.coin", closed(up(up(single(*[PLUS, TRUE] * 3, PLUS, FALSE)).restart()), "1"))


def orders():
    def unwalked():
        return Levels(system(2, y="1/2 1/2", cost="1 1")).start()

    yield Forgery("record.order", closed(unwalked().restart(), "1 0"))
    yield Forgery("record.order", closed(unwalked().phase().end("1 0"), "1 0"))
    yield Forgery("record.order", closed(descended(four().regrid("1/2 1/2 1/2 1/2"))))
    plain = Builder("round", system(1, y="1/2")).start().phase().end("1").finish("1").result()
    fair = closed(Levels(system(1, y="1/2")).start().phase().end("1"), "1")
    yield Forgery("record.keys", [fair[0], *plain[1:]])
    yield Forgery("record.keys", [plain[0], *fair[1:]])
    yield Forgery("record.order", [*plain[:4], {"type": "restart"}, *plain[2:]])


def results():
    one_of_two = Levels(system(2, y="1/2 1/2", matroid={"kind": "uniform", "rank": 1})).start()
    yield Forgery("finish.base", closed(one_of_two.phase().end("0 0"), "0 0"))
    # Walks within their walls keep the promise by themselves, but on an instance far too large for a test.
    wide = Levels(system(40, {"set": list(range(40))}, y="1/2 " * 40)).start()
    yield Forgery("finish.promise", closed(wide, "0 " * 40), also=("level.complete",))
    # The last row cannot move. The polish moves it, and by less than the first row deviates.
    polished = four(polish=True).phase().end("1 1 1 1").finish("1 1 1 1 0").polish("1 0 1 1 1")
    yield Forgery("polish.promise", polished.result())
    level = {"level": 0, "fractional": 4, "held": [], "tries": 1}
    wrong = [{"promise": ["9", "1/2", "0"]}, {"trivial": []}, {"restarts": 1}, {"levels": []}]
    wrong += [{"levels": [level | change]} for change in ({"held": [0]}, {"tries": 2}, {"level": 1}, {"fractional": 3})]
    for keys in wrong:
        yield Forgery("result.value", closed(four().phase().end("1 0 1 1"), **keys))
    yield Forgery("result.keys", closed(descended(four()), without=("promise",)))


GROUPS = [headers, walks, orders, results]
