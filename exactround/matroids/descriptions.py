"""What a reader of a matroid's JSON form, such as the checker, knows about it."""

from .laminar import Laminar
from .matroid import Dual, Matroid
from .minor import Minor


def is_explicit(matroid: Matroid) -> bool:
    """Whether the description lists the polytope's rows: free, uniform, partition and laminar."""
    return isinstance(matroid, Laminar)


def hidden_oracle(matroid: Matroid) -> Matroid | None:
    """The matroid, under any duals and minors, that describes itself only as "oracle"."""
    while isinstance(matroid, Dual | Minor):
        matroid = matroid.of
    return matroid if type(matroid).describe is Matroid.describe else None
