"""The kit for authors of other implementations: test vectors, and the comparison of traces."""

from .traces.comparison import Comparison, compare
from .vectors.case import Case
from .vectors.library import judge, load_cases

__all__ = ["Case", "Comparison", "compare", "judge", "load_cases"]
