"""The trace of a fair walk: a step is truncated both ways and a snap mirrored, and a coin picks one of the two."""

from fractions import Fraction

from ..bits import Stream
from ..kernel.exact import Vector
from ..kernel.reader import has_key, sized
from ..kernel.rules import Rejected, require_equal, show
from ..kernel.shapes import Record
from .trace import Trace


class FairTrace(Trace):
    def move(self) -> None:
        short = self.fair_step(self.run.records.take("fair-step"))
        if short and self.run.records.next_type() == "fair-snap":
            self.fair_snap(self.run.records.take("fair-snap"))

    def fair_step(self, record: Record) -> bool:
        """Whether the step is short."""
        direction = self.signed(record["signs"], self.run.streams)
        self.run.streams += 1
        opposite = Vector([-top for top in direction.tops], direction.bottom)
        ends = self.furthest(direction, record["forward"]), self.furthest(opposite, record["backward"])
        forward, backward = record["forward"]["mu"], record["backward"]["mu"]
        self.toss(record, backward / (forward + backward), ends, "step.inside")
        self.steps += 1
        short: bool = (forward if record["coin"] else backward) < 1
        if short:
            self.z = Vector.of(self.z.fractions())  # A new basis follows, so the bottom need not be the strides'.
        return short

    def furthest(self, direction: Vector, reach: Record) -> Vector:
        """One end of a step. Unless it is a whole step away, a row of Q stops it there."""
        if not 0 < reach["mu"] <= 1:
            raise Rejected("fair.mu", f"mu is {show(reach['mu'])}, outside (0, 1]")
        end = self.z.plus(direction, reach["mu"])
        if has_key(reach, "row", reach["mu"] < 1):
            self.require_stopped(end, direction, reach["row"])
        return end

    def fair_snap(self, record: Record) -> None:
        u, target = self.z, Vector.of(sized(record["target"], len(self.phase.active), "target"))
        self.require_near(u, target)
        mirror = Vector.of(u.plus(u.plus(target, -1)).fractions())
        self.toss(record, Fraction(1, 2), (target, mirror), "snap.inside")
        self.require_nearest(u, target, record)

    def toss(self, record: Record, chance: Fraction, ends: tuple[Vector, Vector], rule: str) -> None:
        """Both ends are in Q. Move to the first if the coin with this chance is true, and else to the second."""
        coin = Stream(self.run.options["seed"], self.run.streams).coin(chance.numerator, chance.denominator)
        self.run.streams += 1
        require_equal(record["coin"], coin, "fair.coin", "coin")
        z, other = ends if record["coin"] else reversed(ends)
        if self.phase.local(record).distance(z):
            require_equal(record["x"], z.fractions(), "fair.point", "x")
        system = self.phase.system
        has_key(record, "other_witness", system.matroid.listed is None)
        self.phase.tight(other, rule)
        system.require_member(self.phase.lift(other), record.get("other_witness", []))
        self.arrive(z, record, rule)
