"""A walk's trace: every basis (Fact 2), step (Claim 1), snap (Fact 1) and leap."""

from fractions import Fraction
from math import lcm
from operator import mul

from ..bits import Stream
from ..kernel.exact import Vector, combination, largest_coprime
from ..kernel.limits import stay_within
from ..kernel.reader import has_key, sized
from ..kernel.rules import require, require_at_most, require_equal
from ..kernel.run import Run
from ..kernel.shapes import Record
from ..kernel.system import Witness
from .face import TightSpan
from .phase import Name, Phase, RowOfQ


def seeded_signs(seed: int, t: int, count: int) -> str:
    stream = Stream(seed, t)
    return "".join("+" if stream.bit() else "-" for _ in range(count))


def sizes(phase: Phase) -> tuple[int, int]:
    """B₁ and B₂."""
    scales = phase.scales.tops
    b1, b2 = len(scales), largest_coprime(scales)
    for constraint in phase.rows.values():
        row = constraint.row
        for side in (constraint.low, constraint.high):
            if side is not None:
                b1 = max(b1, largest_coprime([side, *(constraint.scale * top for top in row.tops)]))
        b2 = max(b2, largest_coprime([top * scales[i] for i, top in zip(row.columns, row.tops)]))
    return b1, b2


class Trace:
    """Follows a walk from its start. On one face, the point z and the `strides` γ·(sᵢbᵢ) share their bottom."""

    def __init__(self, run: Run, phase: Phase, witness: Witness) -> None:
        self.run, self.phase, self.face = run, phase, TightSpan(phase, witness)
        self.z, self.steps = phase.start, 0
        self.b1, self.b2 = sizes(phase)
        self.grid = 2 * phase.n**8 * self.b1
        self.strides: list[list[int]] = []
        self.columns: list[tuple[int, ...]] = []
        self.walls: list[tuple[RowOfQ, int, int]] | None = None

    def follow(self) -> None:
        """Check records until the dimension is 0 or T steps are taken."""
        run, most, basis_dimension = self.run, self.phase.most_steps, None
        while self.face.dimension and (most is None or self.steps < most):
            if run.records.next_type() == "end":
                require(False, "trace.complete", "the walk stops after {} steps, with room to go on", self.steps)
                return
            if basis_dimension != self.face.dimension:
                basis_dimension = self.face.dimension
                self.basis(run.records.take("basis"))
            self.move()
            run.moves += 1
            stay_within("steps", run.moves, "the number of steps and leaps")

    def move(self) -> None:
        record = self.run.records.take("step", "leap")
        (self.step if record["type"] == "step" else self.leap)(record)

    def basis(self, record: Record) -> None:
        n, scales, gamma = self.phase.n, self.phase.scales, self.phase.gamma
        vectors = [Vector.of(sized(vector, len(scales.tops), "a vector")) for vector in record["vectors"]]
        require_equal(len(vectors), self.face.dimension, "basis.count", "the number of vectors")
        most_bits, precision = 128 + 4 * n * n * (1 + self.b2.bit_length()), n**4 * self.b2
        strides = []
        for h, b in enumerate(vectors):
            require_at_most(b.bottom.bit_length(), most_bits, "basis.size", f"the denominator's bits in vector {h}")
            tops = [gamma.numerator * s * top for s, top in zip(scales.tops, b.tops)]
            strides.append(Vector(tops, gamma.denominator * scales.bottom * b.bottom))
            require(self.face.keeps(strides[h]), "basis.face", "vector {} leaves the face", h)
            require(any(b.tops), "basis.orthonormal", "vector {} is zero", h)
            for k, other in enumerate(vectors[: h + 1]):
                unit = b.bottom * other.bottom
                error = abs(sum(map(mul, b.tops, other.tops)) - unit * (h == k))
                if error * precision > unit:
                    what = f"the error in the inner product of vectors {k} and {h}"
                    require_at_most(Fraction(error, unit), Fraction(1, precision), "basis.orthonormal", what)
        self.z = self.z.over(lcm(self.z.bottom, *{stride.bottom for stride in strides}))
        self.strides = [stride.over(self.z.bottom).tops for stride in strides]
        self.columns, self.walls = list(zip(*self.strides)), None

    def direction(self, multiples: list[int]) -> Vector:
        sized(multiples, len(self.strides), "the list of signs")
        return Vector([sum(map(mul, multiples, column)) for column in self.columns], self.z.bottom)

    def arrive(self, z: Vector, record: Record, rule: str) -> None:
        """Move to z, which must be in Q, and find its face."""
        system = self.phase.system
        tight, witness = self.phase.tight(z, rule), system.witness(record)
        system.require_member(self.phase.lift(z), witness)
        self.face.reach(z, tight, witness)
        self.z = z

    def signed(self, signs: str, t: int) -> Vector:
        """The direction of these signs, which come from stream t unless they were given."""
        direction = self.direction([1 if sign == "+" else -1 for sign in signs])
        if self.run.options["signs"] == "seed":
            drawn = seeded_signs(self.run.options["seed"], t, len(self.strides))
            require_equal(list(signs), list(drawn), "step.signs", "signs")
        return direction

    def require_stopped(self, z: Vector, direction: Vector, name: Name) -> None:
        """The named row is tight at z, and the direction goes on to violate it."""
        wall = self.phase.named(name)
        (below, above), slope = wall.slacks(z), wall.row.dot(direction.tops)
        blocks = (below == 0 and slope < 0) or (above == 0 and slope > 0)
        require(blocks, "step.maximal", "the row {} does not stop the step here", wall.name)

    def step(self, record: Record) -> None:
        direction, mu = self.signed(record["signs"], self.run.moves), record["mu"]
        require(0 <= mu <= 1, "step.mu", "mu is {}, outside [0, 1]", mu)
        z = self.z.plus(direction, mu)
        if self.phase.local(record).distance(z):
            require_equal(record["x"], z.fractions(), "step.point", "x")
        self.arrive(z, record, "step.inside")
        self.steps += 1
        if has_key(record, "row", mu < 1):
            self.require_stopped(z, direction, record["row"])
            self.snap(self.run.records.take("snap"))

    def snap(self, record: Record) -> None:
        u, z = self.z, self.phase.local(record)
        self.require_near(u, z)
        self.arrive(z, record, "snap.inside")
        self.require_nearest(u, z, record)

    def require_near(self, u: Vector, z: Vector) -> None:
        """z is on u's face, as near to u and as short as Fact 1 says."""
        n = self.phase.n
        require(self.face.keeps(z.plus(u, -1)), "snap.face", "a row that was tight is tight no more")
        require_at_most(z.distance(u), Fraction(1, n**7 * self.b1), "snap.distance", "the l1 distance")
        # An exponent of twice the denominator's bits is enough to decide, however large n is.
        most = self.grid**2 * (n * self.b1**2) ** min(n, 2 * z.bottom.bit_length())
        require_at_most(z.bottom**2, most, "snap.size", "the square of the common denominator")

    def require_nearest(self, u: Vector, z: Vector, record: Record) -> None:
        """The literal method's multipliers give a subgradient g, by which z is ℓ₁-nearest to u′ on u's face."""
        if not has_key(record, "duals", self.run.options["method"] == "literal"):
            return
        duals, floored = record["duals"], Vector([top * self.grid // u.bottom for top in u.tops], self.grid)
        distinct = len({name for name, multiplier in duals if multiplier}) == len(duals)
        require(distinct, "snap.names", "a row is named twice, or has the multiplier 0")
        terms = []
        for name, multiplier in duals:
            wall = self.phase.named(name)
            below, above = wall.slacks(z)
            allowed = wall.slack(u) == 0 or (below if multiplier > 0 else above) == 0
            require(allowed, "snap.multiplier", "the row {} is not tight as the multiplier {} needs", name, multiplier)
            terms.append((multiplier, wall.row))
        g = combination(terms, len(u.tops))
        for i, top, gap in zip(self.phase.active, g.tops, z.plus(floored, -1).tops):
            fits = abs(top) <= g.bottom and top * gap == g.bottom * abs(gap)
            require(fits, "snap.optimal", "the multipliers give g = {} at variable {}", Fraction(top, g.bottom), i)

    def leap(self, record: Record) -> None:
        phase, steps = self.phase, record["steps"]
        z = self.z.plus(self.direction(record["net"]))
        possible = all(abs(net) <= steps and (net - steps) % 2 == 0 for net in record["net"])
        require(possible, "leap.net", "{} are not all sums of {} signs", record["net"], steps)
        self.run.leaps += 1
        f, listed = len(phase.active), phase.system.matroid.listed
        walls = 2 * f + 2 * len(phase.system.rows) + (2**f if listed is None else len(listed))
        ten_e = 7 * (65 + walls.bit_length() + 2 * self.run.leaps.bit_length())
        for wall, absolute, squares in self.open_walls():
            slack = wall.slack(self.z)
            far = steps * absolute < slack or 2 * steps * ten_e * squares <= 10 * slack * slack
            require(far, "leap.margin", "the row {} is too near for a leap of {} steps", wall.name, steps)
            require(wall.slack(z) > 0, "leap.inside", "the leap reaches the row {}", wall.name)
        self.z = z
        self.steps += steps

    def open_walls(self) -> list[tuple[RowOfQ, int, int]]:
        """Each row that moves on this face, with Σ|pₕ| and Σpₕ² in the units of its slack."""
        if self.walls is None:
            self.walls = []
            for wall in [*self.phase.rows.values(), *self.phase.listed]:
                changes = [wall.scale * wall.row.dot(stride) for stride in self.strides]
                if any(changes):
                    self.walls.append((wall, sum(map(abs, changes)), sum(map(mul, changes, changes))))
        return self.walls
