"""The step loop of Section 2."""

from collections.abc import Iterator
from typing import Literal, TypeAlias

from gmpy2 import mpq

from ..arithmetic.bits import GivenSigns, Signs
from ..errors import InputError
from ..limits import require_within
from .checked import walk_arguments
from .constants import PRACTICAL_GAMMA
from .events import Basis, End, Event, Face, FairSnap, FairStep, Snap, Step
from .fair_step import Coin
from .fast import FastWalker
from .leap import LeapingWalker, can_gain
from .literal import LiteralWalker
from .q import Polytope
from .walker import FairWalker, Walker

Method: TypeAlias = Literal["literal", "fast"]

LEAPS_BETWEEN_REPORTS = 4096


def walk(
    q: Polytope,
    signs: Signs | None = None,
    *,
    gamma: mpq = PRACTICAL_GAMMA,
    steps: int | None = None,
    method: Method = "literal",
    trace: bool = True,
    leap: bool = False,
    walls: int | None = None,
    coin: Coin | None = None,
) -> Iterator[Event]:
    """The random walk of Theorem 5 from q.y, until it has taken `steps` steps or no direction is left.

    `paper` is the same walk with none of the options, and is the one to read. The paper snaps at every step; here
    only after a truncation, since on one face the point stays on a lattice.

    Parameters
    ----------
    q
        The polytope Q, from `polytope`.
    signs
        `Signs(seed)` or `GivenSigns(lines)`. By default, the seed 0.
    gamma
        The step size γ.
    steps
        The most steps T. By default there is no bound.
    method
        "literal" computes each step as the appendix does, and "fast" by cheaper means, with other bases.
    trace
        Without it, only Face and End are yielded.
    leap
        With a small γ and signs from a seed, take runs of steps that stay on a face at once. Face is then repeated
        now and then, to show progress.
    walls
        The R of the leaps' margin, if Q's own count is not to be used.
    coin
        A function that is true with the chance that it is given. With it the walk is fair. Each step is truncated
        both ways, and the coin picks a way so that E[x] stays at y.

    Yields
    ------
    Event
        Each `next` does the work of one event. The last is an End.

    Examples
    --------
    >>> from exactround import walk
    >>> q = walk.polytope(["1/2", "1/2"])
    >>> list(walk.walk(q, walk.Signs(1), trace=False))
    [Face(t=0, dimension=1), End(x=[..., ...], steps=..., dimension=0)]
    """
    signs, gamma = walk_arguments(q, signs, gamma, steps)
    if method not in ("literal", "fast"):
        raise InputError('a walk needs the method "literal" or "fast"')
    if leap and coin:
        raise InputError("a fair walk cannot leap: a leap is only nearly unbiased")
    stepper: FairWalker = LiteralWalker(q, gamma) if method == "literal" else FastWalker(q, gamma)
    walker: Walker = stepper
    leaper = None
    if leap and can_gain(gamma, 1) and not isinstance(signs, GivenSigns):
        walker = leaper = LeapingWalker(walker, q, gamma, walls)
    t = 0
    while walker.dimension > 0 and t != steps:
        k = walker.dimension
        yield Face(t, k)
        if trace:
            yield Basis(walker.basis())
        while walker.dimension == k and t != steps:
            require_within("steps", signs.drawn + 1, "the number of steps and leaps")
            if leaper and (leapt := leaper.leap(signs, t, steps)):
                t += leapt.steps
                if trace:
                    yield leapt
                if signs.leaps % LEAPS_BETWEEN_REPORTS == 0:
                    yield Face(t, k)
                continue
            g = signs.draw(k)
            yield from _fair_step(stepper, t, g, coin, trace) if coin else _step(walker, t, g, trace)
            t += 1
    yield End(walker.point(), t, walker.dimension)


def _step(walker: Walker, t: int, g: list[int], trace: bool) -> Iterator[Step | Snap]:
    truncation = walker.step(g)
    if trace:
        yield Step(t, g, truncation, walker.point())
    if truncation.mu < 1:
        duals = walker.snap()
        if trace:
            yield Snap(walker.point(), duals)


def _fair_step(walker: FairWalker, t: int, g: list[int], coin: Coin, trace: bool) -> Iterator[FairStep | FairSnap]:
    tossed = walker.fair_step(g, coin)
    if trace:
        yield FairStep(t, g, tossed, walker.point())
    if tossed.short and (reached := fair_snap(walker, coin)) is not None and trace:
        yield FairSnap(*walker.snap_target(), reached, walker.point())


def fair_snap(walker: FairWalker, coin: Coin) -> bool | None:
    """Fact 1's floor would bias the walk, so an even coin picks between its point v and v's mirror image in u.

    Reaching v every second time keeps sizes from adding up. If the mirror image is outside Q, the walk stays at u:
    truncating there would double the size. The result says whether v was reached, or is None if the walk stayed.
    """
    if not walker.find_snap():
        return None
    walker.take_snap(reached := coin(mpq(1, 2)))
    return reached
