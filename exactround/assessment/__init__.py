"""`assess`: what many outputs of another program show about it. docs/spec/assess.md has the tests and their proofs."""

from .assessing import assess
from .assessment import Assessment

__all__ = ["Assessment", "assess"]
