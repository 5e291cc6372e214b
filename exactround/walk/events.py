"""What a walk yields, in the order in which it happens, and what `Result.events` adds around the walks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

from gmpy2 import mpq

from ..arithmetic.brief import brief_call, brief_fields
from ..arithmetic.vectors import Vector, floor
from .fair_step import Toss
from .inputs import as_vector
from .q import Polytope
from .rows import RowName
from .truncation import Truncation


class _Brief:
    __repr__ = brief_fields


@dataclass(frozen=True, repr=False)
class Face(_Brief):
    """The walk has reached a new face.

    Attributes
    ----------
    t
        The number of steps taken so far.
    dimension
        dim V, which is positive.

    Examples
    --------
    >>> from exactround import walk
    >>> events = walk.paper(walk.polytope(["1/2"] * 3), gamma=1)
    >>> next(event for event in events if isinstance(event, walk.Face))
    Face(t=0, dimension=2)
    """

    t: int
    dimension: int


@dataclass(frozen=True, repr=False)
class Basis(_Brief):
    """Step 3: the basis b₁, …, bₖ of V′ that is used until the face changes.

    Attributes
    ----------
    vectors
        The almost orthonormal vectors of Fact 2.

    Examples
    --------
    >>> from exactround import walk
    >>> face, basis, *others = walk.paper(walk.polytope(["1/2", "1/2"]))
    >>> print(*basis.vectors[0])
    -363/512 363/512
    """

    vectors: list[Vector]


@dataclass(frozen=True, repr=False)
class Step(_Brief):
    """Steps 4 to 6: one move of the walk.

    Attributes
    ----------
    t
        The number of steps that this walk took before it.
    signs
        The gₕ, one for each vector of the basis.
    truncation
        How much of the step fitted in Q, and which row stopped it.
    x
        The new point.

    Examples
    --------
    >>> from exactround import walk
    >>> events = walk.paper(walk.polytope(["1/2"] * 3), gamma="1/2")
    >>> next(event for event in events if isinstance(event, walk.Step))
    Step(t=0, signs=[1, -1], truncation=Truncation(mu=1), x=[7441/17496, 5110/6561, 15529/52488])
    """

    t: int
    signs: list[int]
    truncation: Truncation
    x: Vector


@dataclass(frozen=True, repr=False)
class Snap(_Brief):
    """Fact 1, after a truncated step.

    Attributes
    ----------
    x
        The new point, which is on the same face and has few digits.
    duals
        The multipliers of Fact 1's LP, each beside its row's name. The fast method gives None.

    Examples
    --------
    >>> from exactround import walk
    >>> events = walk.paper(walk.polytope(["1/2"] * 3), gamma=1)
    >>> next(event for event in events if isinstance(event, walk.Snap)).x
    [mpq(1601,4374), mpq(1,1), mpq(293,2187)]
    """

    x: Vector
    duals: list[tuple[RowName, mpq]] | None


@dataclass(frozen=True, repr=False)
class FairStep(_Brief):
    """A step of a fair walk, which is truncated both ways so that it has no drift.

    Attributes
    ----------
    t
        The number of steps that this walk took before it.
    signs
        The gₕ, one for each vector of the basis.
    toss
        The truncations `forward` and `backward`, and the signed length `xi` that the coin picked.
    x
        The new point.

    Examples
    --------
    >>> from exactround import walk
    >>> import exactround
    >>> events = exactround.partial([[1, 1, 0]], profile="fair", trace=True).events()
    >>> next(event for event in events if isinstance(event, walk.FairStep)).toss
    Toss(forward=Truncation(mu=1), backward=Truncation(mu=1), xi=-1)
    """

    t: int
    signs: list[int]
    toss: Toss
    x: Vector


@dataclass(frozen=True, repr=False)
class FairSnap(_Brief):
    """The snap of a fair walk, after a truncated step to the point u.

    Attributes
    ----------
    target, duals
        Fact 1's point for u, and the multipliers of its LP.
    reached
        Whether the coin picked the target.
    x
        The new point, which is the target if it was reached, and otherwise 2u − target.

    Examples
    --------
    >>> from exactround import walk
    >>> import exactround
    >>> events = exactround.partial([[1, 1, 0, 0, 1]], y="1/3", profile="fair", trace=True).events()
    >>> snap = next(event for event in events if isinstance(event, walk.FairSnap))
    >>> snap.reached, snap.x == snap.target
    (False, False)
    """

    target: Vector
    duals: list[tuple[RowName, mpq]] | None
    reached: bool
    x: Vector


@dataclass(frozen=True, repr=False)
class Leap(_Brief):
    """Many steps on one face, taken at once.

    Attributes
    ----------
    t
        The number of steps that this walk took before it.
    steps
        How many steps it stands for.
    net
        For each vector of the basis, the sum of its signs over those steps.

    Examples
    --------
    >>> from exactround import walk
    >>> import exactround
    >>> events = exactround.partial([[1, 1, 0]], profile="paper", trace=True).events()
    >>> next(event for event in events if isinstance(event, walk.Leap))
    Leap(t=0, steps=8016, net=[-60, -76])
    """

    t: int
    steps: int
    net: list[int]


@dataclass(frozen=True, repr=False)
class End(_Brief):
    """The end of a walk.

    Attributes
    ----------
    x
        The end point.
    steps
        The number of steps taken.
    dimension
        dim V at the end. It is 0 unless the steps ran out.

    Examples
    --------
    >>> from exactround import walk
    >>> events = walk.paper(walk.polytope(["1/2"] * 3), gamma=1)
    >>> next(event for event in events if isinstance(event, walk.End))
    End(x=[0, 1, 1/2], steps=3, dimension=0)
    """

    x: Vector
    steps: int
    dimension: int


Event: TypeAlias = Face | Basis | Step | Snap | FairStep | FairSnap | Leap | End


@dataclass(frozen=True)
class PhaseStart:
    """A run begins a walk.

    Until the PhaseStop, vectors have one entry for each active variable, less the integer below it, and row names
    number the variables in the same way. `whole` gives such a point in all variables.

    Attributes
    ----------
    number
        The walk's number in the run, from 1.
    active
        The variables that are fractional, which alone it moves.
    start
        The point at which it starts, in all of the run's variables.
    gamma, steps
        The step size γ, and the most steps T or None.

    Examples
    --------
    >>> import exactround
    >>> phase, *others, stop = exactround.partial({"y": [1, "1/2", "1/2"], "rows": []}, trace=True).events()
    >>> print(phase.active, *stop.x, "is", *phase.whole(stop.x))
    [1, 2] 0 1 is 1 0 1
    """

    number: int
    active: list[int]
    start: Vector
    gamma: mpq
    steps: int | None
    _find_q: Callable[[], Polytope] = field(compare=False)

    def __repr__(self) -> str:
        return brief_call("PhaseStart", {name: vars(self)[name] for name in ("number", "active", "gamma", "steps")})

    @cached_property
    def q(self) -> Polytope:
        """The walk's polytope Q, with its start `q.y` and its scales `q.s`."""
        return self._find_q()

    def whole(self, x: Sequence[mpq]) -> Vector:
        """A point of this walk, in all of the run's variables."""
        point = list(self.start)
        for i, value in zip(self.active, as_vector(x, "x", len(self.active))):
            point[i] = floor(point[i]) + value
        return point


@dataclass(frozen=True, repr=False)
class PhaseStop(_Brief):
    """A run ends a walk.

    Attributes
    ----------
    x
        The end point, in the walk's own coordinates.
    steps
        The number of steps taken.
    kept
        False if the walk made too few variables integral, so that the run tries it again.

    Examples
    --------
    >>> from exactround import walk
    >>> import exactround
    >>> events = exactround.partial([[1, 1, 0, 0]], lam=1, gamma="1/2", trace=True).events()
    >>> next(event for event in events if isinstance(event, walk.PhaseStop))
    PhaseStop(x=[3/8, 1, 5/8, 0], steps=5, kept=True)
    """

    x: Vector
    steps: int
    kept: bool


@dataclass(frozen=True, repr=False)
class Jump(_Brief):
    """A move of a run that is no part of a walk.

    Attributes
    ----------
    kind
        "flight" comes before the walks on a wide system, and "regrid" shortens the digits between two walks.
        "restart" goes back to y, when the fair profile's walks have fallen short.
        "finish" rounds the variables that the walks left, and "polish" is the local search after that.
    x
        The new point, in all of the run's variables.

    Examples
    --------
    >>> from exactround import walk
    >>> import exactround
    >>> events = exactround.round([[1, 1, 0, 0]], trace=True).events()
    >>> next(event for event in events if isinstance(event, walk.Jump))
    Jump(kind='finish', x=[0, 1, 0, 0])
    """

    kind: Literal["flight", "regrid", "restart", "finish", "polish"]
    x: Vector
