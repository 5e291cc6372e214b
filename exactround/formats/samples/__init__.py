"""Many outputs of a sampler, as R, NumPy and `draw --repeat` write them. docs/spec/assess.md has the rules."""

from .grid import SampleGrid
from .layout import Batch, read_batch, read_layout
from .opening import cells_of, grid_of, grid_of_text
from .wanted import Wanted

__all__ = ["Batch", "SampleGrid", "Wanted", "cells_of", "grid_of", "grid_of_text", "read_batch", "read_layout"]
