"""Matroids and their polytopes."""

from .bases import Bases
from .free import Free
from .graphic import Graphic
from .laminar import Laminar
from .linear import Linear
from .matroid import Dual, Matroid
from .minor import Minor
from .oracle import Oracle
from .partition import Partition
from .polytope import contains, decompose, tight_chain, violated_set, violated_sets
from .transversal import Transversal
from .uniform import Uniform

__all__ = [
    "Bases",
    "Dual",
    "Free",
    "Graphic",
    "Laminar",
    "Linear",
    "Matroid",
    "Minor",
    "Oracle",
    "Partition",
    "Transversal",
    "Uniform",
    "contains",
    "decompose",
    "tight_chain",
    "violated_set",
    "violated_sets",
]
