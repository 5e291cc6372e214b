"""Corollary 2 and Theorem 10: short paths with low congestion."""

from .flow import corollary_2_terms, routing_system

__all__ = ["corollary_2_terms", "routing_system"]
