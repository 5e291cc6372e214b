"""Fair walks written by hand from docs/spec/fair.md, with mpmath for the promise; and forgeries of them."""

from fractions import Fraction as F
from hashlib import shake_256
from itertools import count
from math import floor, isqrt

from tests.checker.builder import Builder, row, system, vector
from tests.checker.kernel.forged import Forgery
from tests.checker.reference import dot, mp, real


def stream(seed, t):
    """The first 64 bits of a stream, as a binary fraction."""
    data = shake_256(f"exactround:{seed}:{t}".encode()).digest(8)
    return sum(F(data[k // 8] >> k % 8 & 1, 2 ** (k + 1)) for k in range(64))


def roots(v, n):
    """down(v) and up(v)."""
    grid = next(2**k for k in count() if not v or 4**k * v >= n**6)
    down = F(isqrt(floor(grid**2 * v)), grid)
    return down, down + F(down**2 != v, grid)


class Fair(Builder):
    def __init__(self, instance, **options):
        k0 = "9" if instance["matroid"]["kind"] == "free" else "128"
        super().__init__("partial", instance, {"version": 2}, profile="fair", signs="seed", k0=k0, **options)

    def phase(self, alpha=5, tau=1024, promise=None, **keys):
        self._localise()
        f, nears = len(self.z), [min(z, 1 - z) for z in self.z]
        n, g = max(f, 32), next(g for g in count(1) if tau * g * g > 8 * f)
        self.gamma, steps = F(1, g), f + tau * g * g
        self.scales = [roots(near * (min(1, alpha * near) - near), n)[1] for near in nears]
        lambdas = [F(r.get("lambda", self.options["lambda"])) for r in self.plain.rows]
        cost = [F(c) for c in self.instance.get("cost", [0] * self.plain.n)]
        bounds, tight, condition = [], 0, 0
        for a, lam in zip([*self.plain.a, cost], [*lambdas, 0]):
            w, v = (sum((a[i] * s) ** 2 for i, s in zip(self.active, sizes)) for sizes in (nears, self.scales))
            beta = roots(lam * lam * w, n)[0]
            bounds.append([dot(a, self.x) - beta, dot(a, self.x) + beta] if w else None)
            if w:
                tight += min(1, 2 * mp.exp(-real(beta**2 * g * g / (2 * (1 + F(2, n**3)) * steps * v))))
                condition += mp.exp(-real(lam * lam / F(self.options["k0"])))
        lost = F(1, tau) + F(sum(alpha * near < 1 for near in nears), alpha * f)
        over_kappa = 1 if self.options["k0"] == "9" else 2
        share = F(
            max(0, int(mp.floor(real(10**6 * (1 - over_kappa * lost)) - 10**6 * over_kappa * mp.mpf(tight) / f))), 10**6
        )
        record = {"active": self.active, "n": n, "gamma": self.gamma, "steps": steps, "classes": False}
        record["fair"] = {"alpha": alpha, "tau": tau, "share": share, "chance": share / (2 - share)} | (promise or {})
        record["hypotheses"] = {"lambda_sum": bool(condition < real(F(f, 16))), "positive_share": share > 0}
        return self.add("phase", **record | {"lambdas": lambdas, "bounds": bounds[:-1]} | keys)

    def fair_step(self, signs, forward, backward, coin, **keys):
        """Each way is a μ, or a μ and the variable that stops it."""
        ways = [
            {"mu": way} if isinstance(way, str) else {"mu": way[0], "row": ["variable", way[1]]}
            for way in (forward, backward)
        ]
        xi = F(ways[0]["mu"]) if coin else -F(ways[1]["mu"])
        self._move([xi if sign == "+" else -xi for sign in signs], 1)
        return self.add(
            "fair-step", **{"signs": signs, "forward": ways[0], "backward": ways[1], "coin": coin, "x": self.z} | keys
        )

    def fair_snap(self, target, coin, **keys):
        self.z = [F(v) if coin else 2 * u - F(v) for u, v in zip(self.z, vector(target))]
        return self.add("fair-snap", **{"target": vector(target), "coin": coin, "x": self.z} | keys)


def seed_with(*ranges):
    """The least seed whose streams 0, 1, … begin within these ranges. The sign + is a stream of at least 1/2."""
    return next(s for s in count() if all(F(low) <= stream(s, t) < F(high) for t, (low, high) in enumerate(ranges)))


PLUS, TRUE, FALSE = ("1/2", 1), (0, "1/4"), ("3/4", 1)


def single(*ranges, rows=(), **options):
    """One variable at 1/16 and capped at 5/16, whose stride is 1/8: a whole step up, or half a step down to 0."""
    builder = Fair(system(1, *rows, y="1/16"), trace=True, seed=seed_with(*ranges), **options)
    return builder.start().phase().basis("1")


def down(builder, backward=("1/2", 0), **keys):
    return builder.fair_step("+", "1", backward, False, **keys)


def untraced(*rows, y="1/2 1/4", **keys):
    return Fair(system(2, *rows, y=y, **keys), **{"lambda": "40"}).start()


def two_steps(target="0 1/2", coin=True):
    """From (1/16, 1/2) down to x0 = 0, a snap, and a step that takes x1 down to 0."""
    builder = Fair(system(2, y="1/16 1/2"), trace=True, seed=seed_with(("3/4", 1), FALSE, TRUE, PLUS, FALSE))
    builder.start().phase().basis("1 0", "0 1").fair_step("++", "1", ("1/2", 0), False).fair_snap(target, coin)
    z = builder.z[1]
    return builder.basis("0 1").fair_step("+", "1", (str(2 * z), 1), False).end().result()


def honest():
    yield "fair", untraced(row("1 3"), cost="1 2").phase().end("3/5 1/5").result()
    yield "fair trace", down(single(PLUS, FALSE)).end().result()
    yield "fair snap", down(single(PLUS, FALSE, TRUE)).fair_snap("0", True).end().result()
    yield "fair, two faces", two_steps("0 1/4")


def phases():
    def closed(builder):
        return builder.end().result()

    for promise in ({"share": "999999/1000000"}, {"chance": "1"}):
        yield Forgery("fair.promise", closed(untraced(row("1 3")).phase(promise=promise)))
    # The row's term is far too small to compute, and still keeps p below 3/4.
    rounded_up = {"share": "3/4", "chance": "3/5"}
    yield Forgery("fair.promise", closed(untraced(row("1 3", **{"lambda": "9999"})).phase(tau=4, promise=rounded_up)))
    for hypotheses in ({"lambda_sum": False, "positive_share": True}, {"lambda_sum": True, "positive_share": False}):
        yield Forgery("phase.hypotheses", closed(untraced().phase(hypotheses=hypotheses)))
    for keys in ({"n": 2}, {"gamma": "1/2"}, {"steps": 1025}):
        yield Forgery("phase.constants", closed(untraced().phase(**keys)))
    yield Forgery("phase.classes", closed(untraced().phase(classes=True)))
    yield Forgery("phase.beta", closed(untraced(row("1 0")).phase(bounds=[["-20", "21"]])))
    yield Forgery("end.inside", untraced().phase(alpha=2).end("1/2 3/4").result())
    yield Forgery("fair.kept", closed(untraced().phase().end(kept=False).phase()))
    for tuning in ({"alpha": 1}, {"tau": 1025}):
        yield Forgery("record.shape", closed(untraced().phase(promise=tuning)))
    fair, plain = closed(untraced().phase()), closed(Builder("partial", system(2, y="1/2 1/4")).start().phase())
    yield Forgery("record.keys", [fair[0], *plain[1:]])
    yield Forgery("record.keys", [plain[0], *fair[1:]])


def traces():
    def closed(builder):
        return builder.end().result()

    yield Forgery("step.signs", closed(down(single(TRUE, FALSE))))
    yield Forgery("fair.coin", closed(down(single(PLUS, TRUE))))
    # The chance of going up is 1/3. An even coin would go up on these bits.
    up = single(PLUS, ("1/3", "1/2"), PLUS, TRUE).fair_step("+", "1", ("1/2", 0), True)
    yield Forgery("fair.coin", closed(up.fair_step("+", "1", "1", True)))
    yield Forgery("fair.coin", closed(down(single(PLUS, FALSE, FALSE)).fair_snap("0", True)))
    yield Forgery("fair.point", closed(down(single(PLUS, FALSE), x="1/4")))
    yield Forgery("fair.point", closed(down(single(PLUS, FALSE, TRUE)).fair_snap("0", True, x="1/4")))
    for mu in ("0", "2", "-1"):
        yield Forgery("fair.mu", closed(single(PLUS, FALSE).fair_step("+", mu, ("1/2", 0), False)))
    # The way that is not taken sets the coin's chance, so it may be neither too short nor too long.
    yield Forgery("step.maximal", closed(single(PLUS, FALSE).fair_step("+", ("3/4", 0), ("1/2", 0), False)))
    too_long = single(PLUS, TRUE, PLUS, TRUE).fair_step("+", "1", "1", True).fair_step("+", "1", "1", True)
    yield Forgery("step.inside", closed(too_long), also=("point.bounds",))
    yield Forgery("record.keys", closed(down(single(PLUS, FALSE), backward="1/2")))
    yield Forgery("record.keys", closed(down(single(PLUS, FALSE), other_witness=[["1", []]])))
    yield Forgery("record.keys", closed(down(single(PLUS, FALSE, TRUE, method="literal")).fair_snap("0", True)))
    yield Forgery("record.order", closed(single(PLUS).step("+")))
    full = single(PLUS, TRUE, TRUE).fair_step("+", "1", ("1/2", 0), True)
    yield Forgery("record.order", closed(full.fair_snap("3/16", True)))
    yield Forgery("snap.distance", two_steps("0 1/3"))


GROUPS = [phases, traces]
