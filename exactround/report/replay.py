"""The point of a verified run, record by record."""

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, Vector, dot, floor, vector
from ..certificate import Record
from ..certificate.rebuilding import alpha_of
from ..problems.local import fractional
from ..walk import classes
from ..walk.fair.constants import scale
from .subject import STEPS, Subject


class Replay:
    """`z` holds the active variables' local coordinates, and `x` all variables as of the last kept end point.

    `walks` counts the walks begun, `steps` the steps of the present one, and `earlier_steps` those of all before it.
    """

    def __init__(self, subject: Subject, y: Vector) -> None:
        self._subject, self._y = subject, [subject.walked(i, value) for i, value in enumerate(y)]
        self.x = list(self._y)
        self.walks = self.steps = self.earlier_steps = 0
        self.dimension: int | None = None
        self._phase: Record = {}
        self._origins: Vector = []
        self._scales: Vector = []
        self._basis: list[list[str]] = []
        self._columns: list[Vector] = []
        self._z: Vector = []
        self._net: list[int] = []
        self._stand_at(self.x)

    def follow(self, record: Record) -> None:
        match record["type"]:
            case "phase":
                self._stand_at(self.x)
                self.walks, self.earlier_steps, self.steps = self.walks + 1, self.earlier_steps + self.steps, 0
                self._begin(record)
            case "basis":
                self._basis, self._columns, self.dimension = record["vectors"], [], len(record["vectors"])
            case "step" | "snap" | "fair-step" | "fair-snap":
                self._z, self._net = vector(record["x"]), []
                self.steps += record["type"] in STEPS
            case "leap":
                self._net = [a + b for a, b in zip(self._net, record["net"])] or record["net"]
                self.steps += record["steps"]
            case "end":
                self._z, self._net, self.steps = vector(record["x"]), [], record["steps"]
                self.dimension = 0 if self._subject.options["trace"] and self.steps != self._phase["steps"] else None
                if record["kept"]:
                    self._keep()
            case "regrid" | "flight":
                self._stand_at(self.x)
                self._z = vector(record["x"])
                self._keep()
            case "restart":
                self._stand_at(list(self._y))
            case "finish" | "polish":
                self._stand_at(vector(record["x"]))

    @property
    def z(self) -> Vector:
        """A leap records no point. Leaps are added up, and applied only when the point is asked for."""
        if self._net:
            self._columns = self._columns or [vector(column) for column in zip(*self._basis)]
            gamma, moves = mpq(self._phase["gamma"]), zip(self._z, self._scales, self._columns)
            self._z, self._net = [z + gamma * s * dot(self._net, column) for z, s, column in moves], []
        return self._z

    def value(self, i: int) -> mpq:
        """Variable i now, as the result counts it."""
        place = self._places.get(i)
        return self._subject.walked(i, self.x[i] if place is None else self._floors[place] + self.z[place])

    def potential(self) -> mpq | None:
        """Φ of Lemma 1's proof: the sum of squared distances from each variable's origin, over its scale."""
        if not self._scales:
            return None
        return sum((((z - origin) / s) ** 2 for z, origin, s in zip(self.z, self._origins, self._scales)), ZERO)

    def _begin(self, phase: Record) -> None:
        """A variable's origin is its class's own end of [0, 1], or in a fair walk its start."""
        self._phase, start = phase, self._z
        if alpha := alpha_of(phase):
            self._origins, self._scales = start, [scale(min(z, 1 - z), alpha, len(start)) for z in start]
        else:
            found = classes(start, phase["n"])
            self._origins, self._scales = [ZERO if c.side == "U" else ONE for c in found], [c.scale for c in found]

    def _stand_at(self, x: Vector) -> None:
        """Take x as the point, between walks."""
        self.x, self._scales, self.dimension = x, [], None
        self._places = {i: place for place, i in enumerate(fractional(self._subject.instance, x))}
        self._floors = [floor(x[i]) for i in self._places]
        self._z = [x[i] - low for i, low in zip(self._places, self._floors)]
        self._net = []

    def _keep(self) -> None:
        for i, low, z in zip(self._places, self._floors, self._z):
            self.x[i] = low + z
