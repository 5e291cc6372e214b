"""A network: its short paths, and the bounds on its edges' loads."""

from collections import defaultdict
from fractions import Fraction
from itertools import pairwise

from .goals import corollary_2_bounds
from .limits import stay_within
from .matroids import is_laminar
from .reader import indexing, sized
from .rules import require
from .shapes import Record
from .work import spend

Label = str | int


class Network:
    """A well-formed network. `arcs[u]` holds (v, edge) for each way to leave u; None is an unlimited capacity."""

    def __init__(self, instance: Record) -> None:
        edges, self.pairs = instance["edges"], instance["pairs"]
        stay_within("variables", len(edges), "the number of edges")
        stay_within("rows", len(self.pairs), "the number of pairs")
        if "max_lengths" in instance:
            self.max_lengths: list[int] = sized(instance["max_lengths"], len(self.pairs), "max_lengths")
            require(len(set(self.max_lengths)) > 1, "network.lengths", "max_lengths needs two different values")
            self.max_length = max(self.max_lengths, default=0)
        else:
            self.max_length, self.max_lengths = instance["max_length"], [instance["max_length"]] * len(self.pairs)
        self.capacities: list[Fraction | None] = [edge.get("capacity") for edge in edges]
        self.automatic = all(capacity is None for capacity in self.capacities)
        self.arcs: dict[Label, list[tuple[Label, int]]] = defaultdict(list)
        for k, edge in enumerate(edges):
            self.arcs[edge["from"]].append((edge["to"], k))
            if not instance["directed"]:
                self.arcs[edge["to"]].append((edge["from"], k))
        ends = [[edge["from"], edge["to"]] for edge in edges]
        self.vertices = len({vertex for pair in ends + self.pairs for vertex in pair})
        listed = instance.get("requirements", [{"pairs": [p], "min": 1} for p in range(len(self.pairs))])
        self.sets = [indexing(item["pairs"], len(self.pairs), "a requirement") for item in listed]
        self.needs: list[int] = [item["min"] for item in listed]
        require(is_laminar(self.sets), "network.laminar", "the requirements are not laminar")

    def is_short(self, path: Record) -> bool:
        """Whether the nodes are those of a short path of the pair, along the edges if any are named."""
        [pair], nodes, edges = indexing([path["pair"]], len(self.pairs), "a path"), path["nodes"], path["edges"]
        simple = len(set(nodes)) == len(nodes) <= self.max_lengths[pair] + 1
        if not simple or nodes[:1] + nodes[-1:] != self.pairs[pair]:
            return False
        spend(sum(len(self.arcs[u]) for u in nodes[:-1]) // 2)
        if edges is None:
            return all(any(head == v for head, _ in self.arcs[u]) for u, v in pairwise(nodes))
        return len(edges) == len(nodes) - 1 and all((v, k) in self.arcs[u] for (u, v), k in zip(pairwise(nodes), edges))

    def distances(self, source: Label, max_length: int, weights: list[int]) -> dict[Label, int]:
        """The least weight of a short path to each vertex that has one (Bellman–Ford; no weight is negative)."""
        best, changed = {source: 0}, {source: 0}
        for _ in range(min(max_length, self.vertices)):
            last, changed = changed, {}
            for u, distance in last.items():
                spend((2 + len(self.arcs[u])) * (2 + distance.bit_length() // 256))
                for v, k in self.arcs[u]:
                    if v not in best or distance + weights[k] < best[v]:
                        best[v] = changed[v] = distance + weights[k]
            if not changed:
                break
        return best

    def through(self, paths: list[Record]) -> list[list[int]]:
        """For each edge, the paths that use it."""
        users: list[list[int]] = [[] for _ in self.capacities]
        for i, path in enumerate(paths):
            for k in path["edges"]:
                users[k].append(i)
        return users

    def serving(self, paths: list[Record]) -> list[list[int]]:
        """For each requirement, the paths of its pairs."""
        of_pair = defaultdict(list)
        for i, path in enumerate(paths):
            of_pair[path["pair"]].append(i)
        spend(sum(len(of_pair[pair]) for members in self.sets for pair in members) * 4)
        return [[i for pair in members for i in of_pair[pair]] for members in self.sets]

    def finite_capacities(self, unlimited: Fraction) -> list[Fraction]:
        return [unlimited if capacity is None else capacity for capacity in self.capacities]

    def bounds(self, unlimited: Fraction) -> list[Fraction]:
        return corollary_2_bounds(self.max_length, self.vertices, self.finite_capacities(unlimited))
