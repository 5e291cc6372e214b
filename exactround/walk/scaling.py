"""The classes Uₖ and Vₖ, and the scales s."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from gmpy2 import mpq

from ..arithmetic.sizes import ceil_lg, floor_lg
from ..arithmetic.vectors import ONE, ZERO, Vector
from ..errors import InputError
from .constants import ALPHA
from .inputs import as_vector


class ScaleClass(NamedTuple):
    """Uₖ holds the values in (2⁻ᵏ⁻¹, 2⁻ᵏ], and Vₖ those as far from 1. The classes k = ℓ hold all that are nearer.

    Attributes
    ----------
    side
        "U" for values of at most ½, and "V" for the others.
    k
        The index, from 1 to ℓ.

    Examples
    --------
    >>> from exactround import walk
    >>> member = walk.ScaleClass("U", 7)
    >>> print(member, member.scale, *member.interval)
    U7 1/128 0 5/16
    """

    side: Literal["U", "V"]
    k: int

    def __str__(self) -> str:
        return f"{self.side}{self.k}"

    @property
    def scale(self) -> mpq:
        """The scale of each member, 2⁻ᵏ."""
        return mpq(1, 2**self.k)

    @property
    def interval(self) -> tuple[mpq, mpq]:
        """The range that Q allows a member: at most α times its scale from its own end of [0, 1]."""
        reach = min(ALPHA * self.scale, ONE)
        return (ZERO, reach) if self.side == "U" else (1 - reach, ONE)


def levels(n: int) -> int:
    """ℓ = 3⌈log₂ n⌉, and 1 for n = 1."""
    return max(1, 3 * ceil_lg(n))


def classes(y: Sequence[mpq], n: int | None = None) -> list[ScaleClass]:
    """The class of each coordinate of y ∈ [0, 1]ⁿ. The paper puts ½ in both U₁ and V₁; here it is in U₁.

    Parameters
    ----------
    y
        The start, with entries from 0 to 1.
    n
        The paper's n. By default, the length of y.

    Returns
    -------
    list of ScaleClass
        One for each coordinate.

    Examples
    --------
    >>> from exactround import walk
    >>> print(*walk.classes(["1/2", "1/5", "9/10"]))
    U1 U2 V3
    """
    y = as_vector(y, "y")
    if outside := [i for i, value in enumerate(y) if not 0 <= value <= 1]:
        raise InputError(f"y[{outside[0]}]: expected a number from 0 to 1, found {y[outside[0]]}")
    ell = levels(n or len(y) or 1)

    def index(distance: mpq) -> int:
        return min(ell, floor_lg(1 / mpq(distance))) if distance else ell

    return [ScaleClass("U", index(v)) if 2 * v <= 1 else ScaleClass("V", index(1 - v)) for v in y]


def scales(y: Sequence[mpq], n: int | None = None) -> Vector:
    """sᵢ = 2⁻ᵏ for i in Uₖ or Vₖ: the diagonal of D⁻¹.

    Parameters
    ----------
    y
        The start, with entries from 0 to 1.
    n
        The paper's n. By default, the length of y.

    Returns
    -------
    vector
        One scale for each coordinate.

    Examples
    --------
    >>> from exactround import walk
    >>> print(*walk.scales(["1/2", "1/5", "9/10"]))
    1/2 1/4 1/8
    """
    return [c.scale for c in classes(y, n)]
