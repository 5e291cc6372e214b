"""Theorem 9: a base within several budgets. `search` makes the guesses."""

from .theorem9 import Theorem9

__all__ = ["Theorem9"]
