"""Carathéodory's theorem: thin a convex combination of sets to at most n + 1 of them."""

from gmpy2 import mpq, mpz

from .tableau import UNIT, Column, ColumnBase


def thinned(weights: dict[int, mpz], elements: list[int]) -> dict[int, mpq]:
    """Positive weights on at most len(elements) + 1 of the masks, with the same total on each element and in all."""
    masks = sorted(weights, key=weights.__getitem__, reverse=True)
    kept = {j: mpq(weights[mask]) for j, mask in enumerate(masks)}
    tableau = ColumnBase([[1, *(mask >> e & 1 for e in elements)] for mask in masks])
    for j in range(len(masks)):
        if len(kept) <= len(elements) + 1:
            break
        column = tableau.column(j)
        row = next((i for i, k in enumerate(tableau.basic) if k == UNIT and column.entries[i]), None)
        if row is None and (emptied := _empty_one(j, column, tableau.basic, kept)) != j:
            row = tableau.basic.index(emptied)
        if row is not None:
            tableau = tableau.pivoted(j, row, column)
    return {masks[j]: weight for j, weight in kept.items() if weight}


def _empty_one(j: int, column: Column, basic: list[int], kept: dict[int, mpq]) -> int:
    """Hand the weight of set j to the basic sets, of which it is an affine combination, until one set has none."""
    shares = {k: mpq(entry, column.determinant) for k, entry in zip(basic, column.entries) if entry}
    limits = {j: kept[j]} | {k: kept[k] / -share for k, share in shares.items() if share < 0}
    emptied = min(limits, key=limits.__getitem__)
    kept[j] -= limits[emptied]
    for k, share in shares.items():
        kept[k] += share * limits[emptied]
    del kept[emptied]
    return emptied
