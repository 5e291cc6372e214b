"""The definitions of docs/spec/certificate.md by brute force, on raw JSON. Nothing here comes from the checker."""

import json
from fractions import Fraction as F
from functools import cache
from itertools import combinations, permutations
from math import ceil, floor, isqrt

import mpmath
import networkx as nx
from sympy import GF, QQ
from sympy.polys.matrices import DomainMatrix

mp = mpmath.mp.clone()
mp.prec = 400


def subsets(elements):
    return [list(some) for size in range(len(elements) + 1) for some in combinations(elements, size)]


def independent(spec, n, chosen, answers=()):
    return _independent(json.dumps([spec, n, sorted(chosen), answers]))


@cache
def _independent(question):
    spec, n, chosen, answers = json.loads(question)
    kind = spec["kind"]
    if kind == "free" or not chosen:
        return True
    if kind == "uniform":
        return len(chosen) <= spec["rank"]
    if kind in ("partition", "laminar"):
        return all(len(set(item["set"]) & set(chosen)) <= item["max"] for item in spec["sets"])
    if kind == "graphic":
        return nx.is_forest(nx.MultiGraph([tuple(spec["edges"][e]) for e in chosen]))
    if kind == "linear":
        field = QQ if spec["field"] == "Q" else GF(spec["field"])
        rows = [[field(F(a).numerator) / field(F(a).denominator) for a in spec["columns"][e]] for e in chosen]
        return DomainMatrix(rows, (len(rows), len(rows[0])), field).rank() == len(chosen)
    if kind == "transversal":
        return any(all(e in s for e, s in zip(chosen, sets)) for sets in permutations(spec["sets"], len(chosen)))
    if kind == "bases":
        return any(set(chosen) <= set(base) for base in spec["bases"])
    if kind == "dual":
        return rank(spec["of"], n, set(range(n)) - set(chosen), answers) == rank(spec["of"], n, range(n), answers)
    if kind == "minor":
        gone = spec["contract"] + spec["delete"]
        remaining = [e for e in range(n + len(gone)) if e not in gone]
        sets = (spec["contract"], spec["contract"] + [remaining[e] for e in chosen])
        before, after = (rank(spec["of"], n + len(gone), s, answers) for s in sets)
        return after - before == len(chosen)
    return [chosen, True] in answers


def rank(spec, n, elements, answers=()):
    return next(len(some) for some in reversed(subsets(list(elements))) if independent(spec, n, some, answers))


@cache
def lg(x):
    return F(int(mp.floor(4096 * mp.log(mp.mpf(F(x).numerator) / F(x).denominator, 2) + mp.mpf(2) ** -300)), 4096)


def root(x):
    return F(isqrt(floor(x * 2**40)), 2**20)


def real(x):
    return mp.mpf(F(x).numerator) / F(x).denominator


def dot(a, x):
    return sum((F(p) * F(q) for p, q in zip(a, x, strict=True)), F(0))


def optional(value):
    return None if value is None else F(value)


def written(value):
    """The JSON form of a value that holds Fractions."""
    if isinstance(value, dict):
        return {key: written(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [written(item) for item in value]
    return str(value) if isinstance(value, F) else value


class Plain:
    """A header's system, in dense Fractions."""

    def __init__(self, header):
        self.header, self.problem, self.options = header, header["problem"], header["options"]
        self.instance = instance = header["instance"]
        self.n, self.rows = instance["n"], instance["rows"]
        self.a = [
            [F(i in row["set"]) if "set" in row else F(row["a"].get(str(i), 0)) for i in range(self.n)]
            for row in self.rows
        ]
        self.ranges = [(optional(row.get("min")), optional(row.get("max"))) for row in self.rows]
        self.integers = [i for i in range(self.n) if i not in instance.get("continuous", [])]
        self.lower = [optional(low) for low in instance.get("lower", [0] * self.n)]
        self.upper = [optional(high) for high in instance.get("upper", [1] * self.n)]
        for i in self.integers if self.problem != "relax" else []:
            self.lower[i], self.upper[i] = self.lower[i] and ceil(self.lower[i]), self.upper[i] and floor(self.upper[i])
        self.base = instance.get("base", False) or self.problem in ("basis", "budget")
        self.sign = -1 if instance.get("sense") == "max" else 1

    def rank(self, elements):
        return rank(self.instance["matroid"], self.n, elements, self.header.get("answers", []))

    def rank_rows(self):
        if self.instance["matroid"]["kind"] == "free":
            return []
        return [(some, self.rank(some)) for some in subsets(range(self.n))]

    def cost(self, x):
        return dot(self.instance.get("cost", [0] * self.n), x) + F(self.instance.get("offset", 0))

    def targets(self, y):
        return [(dot(a, y),) * 2 if pair == (None, None) else pair for a, pair in zip(self.a, self.ranges)]

    def deviations(self, y, x):
        return [distance(dot(a, x), *target) for a, target in zip(self.a, self.targets(y))]

    def bounds(self, y):
        if self.problem == "budget":
            return [F(self.options["epsilon"]) * (high or 0) for _, high in self.ranges]
        n, m = max(2, len(self.integers)), max(2, len(self.rows))
        groups = [row.get("group") for row in self.rows]

        def sparsity(rows):
            return max((sum(a[i] != 0 for a in rows) for i in self.integers), default=0)

        bounds = []
        for j, a in enumerate(self.a):
            mu = max((abs(a[i]) for i in self.integers), default=0) or 1
            b = sum((abs(a[i]) * (y[i] if 0 <= y[i] <= 1 else y[i] % 1) for i in self.integers), F(0)) / mu
            own = sparsity([other for other, group in zip(self.a, groups) if group == groups[j]])
            d, logs = max(1, min(sparsity(self.a), len(set(groups)) * own)), lg(m) * lg(n)
            bounds.append(mu * min(root(j + 1), root(n * lg(2 + F(m, n))), root(logs * b) + logs, root(d) * lg(n)))
        return bounds

    def meets_theorem_4(self, y, x):
        near = [min(y[i] % 1, -y[i] % 1) if i in self.integers else 0 for i in range(self.n)]
        for row, a in zip(self.rows, self.a):
            weight = mp.sqrt(real(sum((p * d) ** 2 for p, d in zip(a, near))))
            most = real(row.get("lambda", self.options["lambda"])) * weight + mp.sqrt(real(dot(a, a))) / self.n**2
            if real(abs(dot(a, x) - dot(a, y))) > most + mp.mpf(2) ** -300:
                return False
        return True

    def faults(self, y, x):
        outside = any(distance(*triple) for triple in zip(x, self.lower, self.upper))
        found = {
            "bounds": outside,
            "fractional": self.problem not in ("partial", "relax") and any(x[i] % 1 for i in self.integers),
            "matroid": not outside and any(sum(x[i] for i in some) > most for some, most in self.rank_rows()),
            "base": self.base and sum(x) != self.rank(range(self.n)),
            "budget": self.problem == "budget" and any(d > b for d, b in zip(self.deviations(y, x), self.bounds(y))),
            "theorem-4": self.problem == "partial" and not self.meets_theorem_4(y, x),
        }
        return [name for name, present in found.items() if present]

    def figures(self, y, x):
        """The keys of the result that follow from the two points."""
        deviations = self.deviations(y, x)
        result = {"x": x, "values": [dot(a, x) for a in self.a], "deviations": deviations}
        result["max_deviation"] = max(deviations, default=F(0))
        result["violated"] = [j for j, d in enumerate(deviations) if d and self.ranges[j] != (None, None)]
        if self.problem in ("round", "basis", "budget"):
            result["bounds"] = self.bounds(y)
        if self.problem in ("round", "basis"):
            result["constant"] = max((d / b for d, b in zip(deviations, result["bounds"])), default=F(0))
        if "cost" in self.instance:
            result["cost"] = self.cost(x)
            if self.problem != "relax" and (self.problem, self.options["source"]) != ("budget", "given"):
                result["start_cost"] = self.cost(y)
        if self.problem == "partial":
            result["integral"] = sum(y[i] % 1 != 0 and x[i] % 1 == 0 for i in self.integers)
        if self.problem in ("basis", "budget"):
            result["chosen"] = [i for i in range(self.n) if x[i] == 1]
            if self.instance["matroid"]["kind"] == "graphic":
                result["edges"] = [self.instance["matroid"]["edges"][e] for e in result["chosen"]]
        return written(result)


def distance(value, low, high):
    return max(F(0), F(0) if low is None else low - value, F(0) if high is None else value - high)


def requirements(network):
    return network.get("requirements", [{"pairs": [p], "min": 1} for p in range(len(network["pairs"]))])


def short_paths(network, pair):
    """Every short path of the pair, as (nodes, edges)."""
    source, sink = network["pairs"][pair]
    arcs = [(edge["from"], edge["to"], k) for k, edge in enumerate(network["edges"])]
    arcs += [] if network["directed"] else [(v, u, k) for u, v, k in arcs]
    walks = [([source], [])]
    for nodes, edges in walks:
        if len(edges) < network["max_length"]:
            walks += [([*nodes, v], [*edges, k]) for u, v, k in arcs if u == nodes[-1] and v not in nodes]
    return [(nodes, edges) for nodes, edges in walks if nodes[-1] == sink]


def route_bounds(network, capacities):
    ends = [[edge["from"], edge["to"]] for edge in network["edges"]] + network["pairs"]
    lg_v = lg(max(2, len({vertex for pair in ends for vertex in pair})))
    return [min(root(max(1, network["max_length"])) * lg_v, root(b) * lg_v + lg_v**2) for b in capacities]


def route_figures(network, paths, counts, congestion, unlimited):
    default = unlimited if congestion is None else ceil(F(congestion))
    capacities = [F(edge.get("capacity", default)) for edge in network["edges"]]
    loads = [sum((c for path, c in zip(paths, counts) if k in path["edges"]), F(0)) for k in range(len(capacities))]
    deviations = [max(F(0), load - capacity) for load, capacity in zip(loads, capacities)]
    bounds = route_bounds(network, capacities)
    result = {"x": counts, "values": loads, "deviations": deviations, "max_deviation": max(deviations, default=F(0))}
    result |= {"violated": [k for k, d in enumerate(deviations) if d], "bounds": bounds}
    result["constant"] = max((d / b for d, b in zip(deviations, bounds)), default=F(0))
    result["paths"] = [
        {"pair": path["pair"], "nodes": path["nodes"], "edges": path["edges"], "count": int(count)}
        for path, count in zip(paths, counts)
        if count
    ]
    return written(result | ({} if congestion is None else {"lp_value": congestion}))


def route_faults(network, paths, counts):
    def served(item):
        return sum(count for path, count in zip(paths, counts) if path["pair"] in item["pairs"])

    found = {
        "path": any((path["nodes"], path["edges"]) not in short_paths(network, path["pair"]) for path in paths),
        "fractional": any(count < 0 or count % 1 for count in counts),
        "requirement": any(served(item) < item["min"] for item in requirements(network)),
    }
    return [name for name, present in found.items() if present]
