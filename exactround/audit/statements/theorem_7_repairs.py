"""Repairs 13, 14 and 15: the phases of Theorem 7, and its second term."""

from itertools import combinations, product

from gmpy2 import mpq

from ...arithmetic.enclosures import ln_enclosure
from ...arithmetic.vectors import ONE, ZERO, indicator
from ...matroids import Free
from ...model.instance import Instance, Row
from ...problems.local import Local
from ...problems.rounding.phase import lambda_phase
from ...problems.rounding.settings import Settings
from ...problems.system import linear_system
from ...walk import End
from ...walk.constants import K0
from ..machinery.definitions import ALPHA, change, integral, within_theorem_4
from ..machinery.findings import contrast, shown
from ..machinery.model import Evidence
from ..machinery.scenes import HALF, listing, rounded


def progress_on_all_variables() -> Evidence:
    y, a = [HALF] * 4 + [ZERO] * 4, indicator(range(8))
    local = Local(Instance(8, [Row(a)], Free(8)), y)
    phase = lambda_phase(local, len(local.active), [ZERO], Settings())
    return contrast(
        13,
        "each phase is Theorem 4 on all n variables. With four at ½ and four at 0, y itself has n/2 integral "
        "variables and moves no row, so the theorem is met with no progress.",
        ALPHA * integral(y) >= len(y) and within_theorem_4(a, y, y, ZERO, ZERO),
        f"a phase has the {len(phase.q.y)} fractional variables alone, and the row has {len(local.rows[0])} entries on "
        "them. A walk that stays at y counts as failed, and is tried again.",
        len(phase.q.y) == len(local.rows[0]) == 4 and not phase.succeeded(End(local.z, 0, 3)),
        "Discarding a walk conditions the martingale that M₃ needs. That gives L = O(log n·log mn) from any y, and "
        "the paper's L from a vertex. docs/spec/repairs.md has the argument, which is not tested here.",
    )


def arbitrary_below_k0() -> Evidence:
    n = 24
    y, a = [HALF] * n, indicator(range(n))
    x = rounded(linear_system(Instance(n, [Row(a)], Free(n)), y), Settings(method="fast"))
    return contrast(
        14,
        f"with at most K₀ = {K0:,} fractional variables the proof rounds arbitrarily. For one row over {n} variables "
        f"at ½, rounding all of them down is off by {-change(a, y, [ZERO] * n)}, where √j = 1.",
        n <= K0 and abs(change(a, y, [ZERO] * n)) > 1,
        f"the product walks on and then finishes. It is off by {abs(change(a, y, x))}.",
        integral(x) == n and abs(change(a, y, x)) <= 1,
        "The theorem is right, since its O(1) absorbs K₀.",
    )


def vanishing_logarithm() -> Evidence:
    y, rows = [HALF] * 3, [indicator(pair) for pair in combinations(range(3), 2)]
    least = min(max(abs(change(a, y, x)) for a in rows) for x in product((ZERO, ONE), repeat=3))
    system = linear_system(Instance(3, [Row(a) for a in rows], Free(3)), y)
    x = rounded(system, Settings())
    return contrast(
        15,
        f"√(n·log(m/n)) is 0 at m = n. Yet on a triangle with b = 1, each of the 8 roundings is off by {least} "
        "somewhere.",
        ln_enclosure(mpq(len(rows), len(y)))[1] == 0 < least,
        f"with log(2 + m/n), as in the paper's introduction, the bounds are at least {shown(min(system.bounds))}, and "
        f"the result {listing(x)} meets them.",
        all(abs(change(a, y, x)) <= bound for a, bound in zip(rows, system.bounds)),
    )
