"""The fair walk, this project's variant of Theorems 4 and 5. docs/spec/fair.md has the theorem and its proof."""

from .plan import FairPlan, fair_plan, fair_walk

__all__ = ["FairPlan", "fair_plan", "fair_walk"]
