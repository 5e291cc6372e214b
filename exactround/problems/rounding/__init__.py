"""Theorems 4, 5, 7 and 8: one walk, and walks in phases until the point is integral."""

from .loop import round_system

__all__ = ["round_system"]
