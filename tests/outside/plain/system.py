"""An instance in the certificate's form, on its active variables."""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations

from .walls import Wall, dot, first_dependence, ones

EXPLICIT = ("free", "uniform", "partition", "laminar")


def number(text):
    return None if text is None else Fraction(text)


def vector(texts):
    return [Fraction(text) for text in texts]


def floor_lg(r):
    e = r.numerator.bit_length() - r.denominator.bit_length()
    return e if Fraction(2) ** e <= r else e - 1


@cache
def lg(x):
    return Fraction(floor_lg(Fraction(x) ** 4096), 4096)


def entries(row):
    if "set" in row:
        return {i: Fraction(1) for i in row["set"]}
    return {int(i): Fraction(entry) for i, entry in row["a"].items() if Fraction(entry)}


def is_independent(matroid, members):
    if matroid["kind"] == "transversal":  # Hall's condition.
        parts = (part for k in range(len(members) + 1) for part in combinations(members, k))
        return all(sum(any(e in s for e in part) for s in matroid["sets"]) >= len(part) for part in parts)
    if matroid["kind"] == "linear":
        return first_dependence([matroid["columns"][e] for e in members]) is None
    trees = []
    for u, v in (matroid["edges"][e] for e in members):
        first, second = (next((tree for tree in trees if end in tree), {end}) for end in (u, v))
        if first == second:
            return False
        trees = [tree for tree in trees if tree not in (first, second)] + [first | second]
    return True


def rank_walls(matroid, y, active):
    """Return the rank rows on the active variables: the listed sets of an explicit matroid, or else all flats."""
    if matroid["kind"] in EXPLICIT:
        listed = [{"set": range(len(y)), "max": matroid["rank"]}] if "rank" in matroid else matroid.get("sets", [])
        return [
            Wall(
                ones(k for k, i in enumerate(active) if i in s["set"]),
                None,
                s["max"] - sum(y[i] == 1 for i in s["set"]),
            )
            for s in listed
        ]
    chosen = [i for i in range(len(y)) if y[i] == 1]
    greedy = {(): []}
    for k, i in enumerate(active):
        for subset, kept in list(greedy.items()):
            greedy[(*subset, k)] = [*kept, i] if is_independent(matroid, [*chosen, *kept, i]) else kept
    ranks = {frozenset(subset): len(kept) for subset, kept in greedy.items()}
    flats = [s for s in ranks if all(ranks[s | {k}] > ranks[s] for k in range(len(active)) if k not in s)]
    return [Wall(ones(s), None, ranks[s]) for s in flats if ranks[s] < len(s)]


class System:
    def __init__(self, instance):
        self.instance, self.rows, self.y = instance, instance["rows"], vector(instance["y"])
        self.integers = [i for i in range(instance["n"]) if i not in instance.get("continuous", [])]
        self.active = [i for i in self.integers if self.y[i].denominator > 1]
        self.start = [self.y[i] % 1 for i in self.active]
        sign = -1 if instance.get("sense") == "max" else 1
        self.cost = {i: sign * c for i, c in enumerate(vector(instance.get("cost", []))) if c}
        self.is_explicit = instance["matroid"]["kind"] in EXPLICIT
        self.rank_walls = rank_walls(instance["matroid"], self.y, self.active)

    def local(self, a):
        return {k: a[i] for k, i in enumerate(self.active) if i in a}

    def whole(self, z):
        moved = dict(zip(self.active, z))
        return [math.floor(v) + moved[i] if i in moved else v for i, v in enumerate(self.y)]

    def theorem_7(self, j):
        def root(x):
            return Fraction(math.isqrt(math.floor(x * 2**40)), 2**20)

        def fullest_column(some):
            return max(sum(i in a for a in some) for i in self.integers)

        rows = [{i: abs(v) for i, v in entries(row).items() if i in self.integers} for row in self.rows]
        groups = [row.get("group") for row in self.rows]
        n, m = max(2, len(self.integers)), max(2, len(rows))
        logs, mu = lg(m) * lg(n), max(rows[j].values(), default=1)
        b = dot(rows[j], [v if 0 <= v <= 1 else v % 1 for v in self.y]) / mu
        in_group = fullest_column([a for a, group in zip(rows, groups) if group == groups[j]])
        degree = max(1, min(fullest_column(rows), len(set(groups)) * in_group))
        return mu * min(root(j + 1), root(n * lg(2 + Fraction(m, n))), root(logs * b) + logs, root(degree) * lg(n))
