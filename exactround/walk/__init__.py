"""Section 2 and the appendix: scales, Q, Facts 1 and 2, Claim 1 and the step loop.

Begin with `paper`, in paper.py, which is the whole algorithm on one page. The functions take the same numbers and
arrays as the runs, and give `gmpy2.mpq`. A row is a list, or a dict from index to entry.
"""

from ..arithmetic.bits import GivenSigns, Signs
from ..lp import Constraint
from .basis import near_orthonormal_basis
from .checked import direction, truncate
from .events import Basis, End, Event, Face, FairSnap, FairStep, Jump, Leap, PhaseStart, PhaseStop, Snap, Step
from .loop import walk
from .paper import paper
from .q import Polytope, polytope, theorem_4_sides
from .scaling import ScaleClass, classes, scales
from .side_bounds import side_bound
from .snapping import floor_to_grid, snap, snap_on_face
from .truncation import Truncation

__all__ = [
    "Basis",
    "Constraint",
    "End",
    "Event",
    "Face",
    "FairSnap",
    "FairStep",
    "GivenSigns",
    "Jump",
    "Leap",
    "PhaseStart",
    "PhaseStop",
    "Polytope",
    "ScaleClass",
    "Signs",
    "Snap",
    "Step",
    "Truncation",
    "classes",
    "direction",
    "floor_to_grid",
    "near_orthonormal_basis",
    "paper",
    "polytope",
    "scales",
    "side_bound",
    "snap",
    "snap_on_face",
    "theorem_4_sides",
    "truncate",
    "walk",
]
