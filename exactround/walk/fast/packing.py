"""Packed vectors, which live in `arithmetic`."""

from ...arithmetic.packing import Packing

__all__ = ["Packing"]
