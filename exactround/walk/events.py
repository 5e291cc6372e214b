"""What the walk yields, in the order in which it happens."""

from dataclasses import dataclass
from typing import TypeAlias

from gmpy2 import mpq

from ..arithmetic.brief import brief_fields
from ..arithmetic.vectors import Vector
from .fair_step import Toss
from .rows import RowName
from .truncation import Truncation


class _Brief:
    __repr__ = brief_fields


@dataclass(frozen=True, repr=False)
class Face(_Brief):
    """The walk has reached a face of this positive dimension after t steps."""

    t: int
    dimension: int


@dataclass(frozen=True, repr=False)
class Basis(_Brief):
    """Step 3: the basis b₁, …, bₖ of V′ that is used until the face changes."""

    vectors: list[Vector]


@dataclass(frozen=True, repr=False)
class Step(_Brief):
    """Steps 4 to 6 at time t: the signs g, how far the step went, and the new point."""

    t: int
    signs: list[int]
    truncation: Truncation
    x: Vector


@dataclass(frozen=True, repr=False)
class Snap(_Brief):
    """Fact 1 after a truncated step. The literal method gives the duals of its LP."""

    x: Vector
    duals: list[tuple[RowName, mpq]] | None


@dataclass(frozen=True, repr=False)
class FairStep(_Brief):
    """A step of a fair walk at time t: the signs g, the two ends with the one picked, and the new point."""

    t: int
    signs: list[int]
    toss: Toss
    x: Vector


@dataclass(frozen=True, repr=False)
class FairSnap(_Brief):
    """After a short fair step to u: Fact 1's `target` and duals. x is the target if `reached`, else 2u − target."""

    target: Vector
    duals: list[tuple[RowName, mpq]] | None
    reached: bool
    x: Vector


@dataclass(frozen=True, repr=False)
class Leap(_Brief):
    """`steps` steps on one face from time t on. `net` holds the sum of each basis vector's signs."""

    t: int
    steps: int
    net: list[int]


@dataclass(frozen=True, repr=False)
class End(_Brief):
    """The walk's end point, after `steps` steps."""

    x: Vector
    steps: int
    dimension: int


Event: TypeAlias = Face | Basis | Step | Snap | FairStep | FairSnap | Leap | End
