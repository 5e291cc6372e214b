"""By how much infeasible rows miss, which tells a mistake in the model from noise in its numbers."""

import os

from gmpy2 import mpq

from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import ZERO
from ..certificate import read_records
from ..model.instance import Instance
from ..runs.result import Result

NOISE = mpq(1, 10**9)
"""A gap below this share of the rows' limits is of the size that floating point leaves."""


def print_gap(result: Result, instance: Instance) -> None:
    """Nothing is said where the proof needs the matroid or several cases."""
    if result.certificate is None or not os.path.isfile(result.certificate):
        return
    rays = [record["ray"] for record in read_records(result.certificate) if record["type"] == "farkas"]
    weights = {j: mpq(rays[0][j]) for j in result.conflict or []} if len(rays) == 1 else {}
    if not weights:
        return
    largest = max(map(abs, weights.values()))
    weights = {j: weight / largest for j, weight in weights.items()}
    limits = [weight * (instance.rows[j].min if weight > 0 else instance.rows[j].max) for j, weight in weights.items()]
    most = _most_within_bounds(instance, weights)
    if most is None or (gap := sum(limits, ZERO) - most) <= 0:
        return
    print(f"The proof shows a gap of {decimal_text(gap, 3)}: every point misses these rows by at least that in all.")
    if gap < NOISE * max(map(abs, limits)):
        print("So small a gap may be floating-point noise in the file, whose numbers are read exactly as written.")


def _most_within_bounds(instance: Instance, weights: dict[int, mpq]) -> mpq | None:
    """The largest value of the rows' weighted sum, or None if it has none."""
    combined: dict[int, mpq] = {}
    for j, weight in weights.items():
        for i, entry in instance.rows[j].a.items():
            combined[i] = combined.get(i, ZERO) + weight * entry
    ends = [(entry, instance.bounds(i)[entry > 0]) for i, entry in combined.items() if entry]
    return None if any(end is None for _, end in ends) else sum((entry * end for entry, end in ends), ZERO)
