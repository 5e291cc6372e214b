"""How much work a walk with a small γ will be, so that one that is too large is refused before it starts.

Costs are rough times in microseconds, in integers. They decide only whether a walk starts, never what it does.
"""

from dataclasses import dataclass, replace

from gmpy2 import mpq, mpz

from ...arithmetic.vectors import ceil
from ...errors import LimitError
from ...limits import limit
from ...walk import Polytope
from ...walk.leap import can_gain
from ...walk.loop import Method

DRAW = 180
"""A draw that costs more than this counts as several, so that the default limit of 20,000,000 is about an hour."""

LEAPS_PER_BIT = 160
"""On each face the distance to a wall falls from about 1/γ steps to one, and each halving takes about 2E leaps."""


@dataclass(frozen=True)
class Plan:
    """A walk in Q that is tried up to `attempts` times."""

    q: Polytope
    gamma: mpq
    steps: int | None
    method: Method
    leap: bool
    attempts: int

    def draws(self, k: int) -> int:
        """The expected steps and leaps from a face of dimension k, each weighted by its cost."""
        to_the_end = int(ceil(k.bit_length() / self.gamma**2))
        steps = min(self.steps or to_the_end, to_the_end)
        faces = min(k, int(ceil(2 * k * steps * self.gamma**2)))
        bits = int(ceil(1 / self.gamma)).bit_length()
        if self.leap and can_gain(self.gamma, k):
            count = min(steps, faces * LEAPS_PER_BIT * bits)
            work = count * max(DRAW, self._leap_cost(k)) + faces * self._lattice_cost(k)
        else:
            work = steps * max(DRAW, self._step_cost(k))
        # A walk that T cuts short makes few variables integral, and is tried again.
        attempts = self.attempts if 8 * steps < to_the_end else 1
        return attempts * (work + faces * self._basis_cost(k)) // DRAW

    def _step_cost(self, k: int) -> int:
        arithmetic = len(self.q.y) * k // 2 + self._entries()
        return 60 + (arithmetic if self.method == "literal" else arithmetic // 25) + 2 * self._separation_cost()

    def _leap_cost(self, k: int) -> int:
        """On average over the faces: the binomials, then the slacks."""
        return 20 + 4 * k + len(self.q.listed) * (32 + k) // 64

    def _lattice_cost(self, k: int) -> int:
        """The walls of one face, and the searches for its fences."""
        f = len(self.q.y)
        return k * (self._entries() // 8 + 2 * f + len(self.q.listed)) + 4 * f * k * self._separation_cost()

    def _basis_cost(self, k: int) -> int:
        return k * len(self.q.y) * (min(len(self.q.rows), k) if self.method == "literal" else 1)

    def _separation_cost(self) -> int:
        return 100 + 2 * len(self.q.y) ** 2 if self.q.separates else 0

    def _entries(self) -> int:
        return sum(len(row.a) for row in self.q.listed)


def require_affordable(plan: Plan) -> None:
    """Raise LimitError if the estimate is above the limit `steps`. With a γ too large to leap, a walk always starts."""
    q, allowed = plan.q, limit("steps")
    if not can_gain(plan.gamma, 1) or plan.draws(len(q.y)) <= allowed:
        return
    k = _dimension(q)
    if (draws := plan.draws(k)) <= allowed:
        return
    leaping_helps = not plan.leap and can_gain(plan.gamma, k) and replace(plan, leap=True).draws(k) <= allowed
    raise LimitError(
        f"a walk on {len(q.y):,} variables at this step size is estimated at the work of "
        f"{_shown(draws)} steps, above the limit of {allowed:,}; "
        + ("let it leap (no --no-leap, no --signs), " if leaping_helps else "")
        + "use --profile practical with its own gamma, or raise the limit with --limit steps=N"
    )


def require_progress(plan: Plan, few: int) -> None:
    """Raise LimitError if walks of this length cannot bring all but `few` variables to a bound, however often tried.

    A variable that is not yet near a bound needs some 1/γ² steps to get there. The estimate allows for a hundredth.
    """
    q, gamma = plan.q, plan.gamma
    far = sum(2 * min(value, 1 - value) >= scale for value, scale in zip(q.y, q.s))
    if plan.steps is None or far <= few or not can_gain(gamma, 1):
        return
    needed = int(ceil(1 / gamma**2))
    if needed // (100 * plan.steps) * max(1, plan.draws(len(q.y))) > limit("steps"):
        raise LimitError(
            f"a walk of {_shown(plan.steps)} steps is too short for this step size: a variable needs about "
            f"{_shown(needed)} steps to become integral, so trying again cannot help; "
            "leave out --steps, or give a larger --steps or --gamma"
        )


def _dimension(q: Polytope) -> int:
    """The dimension at the start, to within a factor of 2. Elimination runs only if many rows are tight."""
    face = q.face(q.y)
    return len(q.y) - len(face) if 2 * len(face) <= len(q.y) else q.dimension(face)


def _shown(count: int) -> str:
    """In full below 10¹², and else to two digits."""
    digits = mpz(count).digits()
    return f"{count:,}" if len(digits) <= 12 else f"{digits[0]}.{digits[1]}e{len(digits) - 1}"
