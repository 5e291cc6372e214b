"""The practical schedule: every row stays within c·tⱼ of its target over the whole run, and c grows."""

from gmpy2 import mpq

from ...arithmetic.enclosures import sqrt_above
from ...arithmetic.sizes import floor_lg, round_up
from ...arithmetic.vectors import ONE, ZERO, sparse_dots
from ...lp import Constraint
from ...walk import scales
from ...walk.side_bounds import weights
from ..local import Local, fractional
from ..system import System, distance, shifted, widened
from .phase import Phase
from .settings import Settings

GROWTH = mpq(5, 4)
LATE_GROWTH = mpq(9, 8)
"""Once half the variables are integral, phases are cheap, and their widths decide the final deviation."""

OPENING = mpq(3, 16)


def widened_phase(system: System, local: Local, previous: mpq, settings: Settings) -> Phase:
    """The next phase after one of width `previous` (0 at first). No side constraint is tight at its start."""
    late = 2 * len(local.active) <= len(fractional(system.instance, system.y))
    grown = (LATE_GROWTH if late else GROWTH) * max(previous, reached_width(system, local))
    width = round_up(max(grown, _opening(system, local)) or ONE)
    sides = [
        Constraint(a, *shifted(widened(target, width * t), offset)) if a else None
        for a, offset, target, t in zip(local.soft_rows, local.offsets, system.targets, system.tolerances)
    ]
    return Phase(local, len(local.active), settings, sides, width=width)


def reached_width(system: System, local: Local) -> mpq:
    """The width that the rows which can still move take up now."""
    rows = zip(local.soft_rows, sparse_dots(local.soft_rows, local.z), local.offsets, system.targets, system.tolerances)
    return max((distance(offset + value, target) / t for a, value, offset, target, t in rows if a), default=ZERO)


def _opening(system: System, local: Local) -> mpq:
    """A width below which a walk would gain little: at it, f/2 rows are still held to a fraction of their √W(s).

    Fewer rows than that can all be tight and leave room, so they start four times narrower. Each doubling of the
    rows beyond f makes the walk meet f of them sooner, so those start wider.
    """
    rows = zip(weights(local.soft_rows, scales(local.z)), system.tolerances)
    spreads = sorted((weight / t**2 for weight, t in rows if weight), reverse=True)
    if not spreads:
        return ZERO
    f = len(local.active)
    crowding = 1 + 2 * max(0, floor_lg(mpq(len(spreads), f)))
    spread = crowding * spreads[f // 2] if f // 2 < len(spreads) else spreads[-1] / 16
    return OPENING * sqrt_above(spread, max(0, 16 - floor_lg(spread) // 2))
