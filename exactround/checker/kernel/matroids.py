"""Every kind of matroid, each given by its greedy algorithm."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache

from .exact import Row, Span, is_prime
from .limits import stay_within
from .reader import indexing, sized
from .rules import Rejected, require, require_equal, show
from .shapes import Record
from .work import spend

Oracle = Callable[[frozenset[int]], bool]


class Matroid:
    """A matroid on the elements 0, …, n − 1. `listed` holds the rows (set, max) of an explicit kind."""

    n: int
    listed: list[tuple[list[int], int]] | None = None

    def greedy(self, order: Sequence[int]) -> list[int]:
        """Those of the distinct elements in `order` that are independent of the ones before them."""
        raise NotImplementedError

    def independent(self, elements: Sequence[int]) -> bool:
        return len(self.greedy(elements)) == len(elements)

    def extensions(self, independent: list[int], others: list[int]) -> list[int]:
        """Those of `others` that can each be added to an independent set."""
        return [e for e in others if self.independent([*independent, e])]

    @cached_property
    def rank(self) -> int:
        return len(self.greedy(range(self.n)))


class Explicit(Matroid):
    """Free, uniform, partition and laminar matroids."""

    def __init__(self, n: int, listed: list[tuple[list[int], int]]) -> None:
        self.n, self.listed = n, listed
        self.caps = [cap for _, cap in listed]
        self.holders: dict[int, list[int]] = {}
        for k, (members, _) in enumerate(listed):
            for e in members:
                self.holders.setdefault(e, []).append(k)
        self.depth = max(map(len, self.holders.values()), default=0)

    def greedy(self, order: Sequence[int]) -> list[int]:
        spend(len(self.caps) + len(order) * (3 + self.depth))
        room, chosen = list(self.caps), []
        for e in order:
            holders = self.holders.get(e, [])
            if all(map(room.__getitem__, holders)):
                chosen.append(e)
                for k in holders:
                    room[k] -= 1
        return chosen


class Graphic(Matroid):
    def __init__(self, edges: list[list[str | int]]) -> None:
        numbers: dict[str | int, int] = {}
        self.ends = [(numbers.setdefault(u, len(numbers)), numbers.setdefault(v, len(numbers))) for u, v in edges]
        self.n, self.vertices = len(edges), len(numbers)

    def greedy(self, order: Sequence[int]) -> list[int]:
        spend(self.vertices // 4 + 2 * len(order))
        parent = list(range(self.vertices))
        return [e for e in order if self._joins(parent, e, merge=True)]

    def extensions(self, independent: list[int], others: list[int]) -> list[int]:
        spend(self.vertices // 4 + 2 * (len(independent) + len(others)))
        parent = list(range(self.vertices))
        for e in independent:
            self._joins(parent, e, merge=True)
        return [e for e in others if self._joins(parent, e, merge=False)]

    def _joins(self, parent: list[int], e: int, merge: bool) -> bool:
        """Whether the edge joins two trees of the union-find forest `parent`."""
        u, v = self.ends[e]
        while parent[u] != u:
            parent[u] = parent[parent[u]]
            u = parent[u]
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        if merge:
            parent[u] = v
        return u != v


class Linear(Matroid):
    def __init__(self, columns: list[Row], prime: int | None) -> None:
        self.n, self.columns, self.prime = len(columns), columns, prime

    def greedy(self, order: Sequence[int]) -> list[int]:
        spend(sum(5 + len(self.columns[e].columns) for e in order))
        span = Span(self.prime)
        return [e for e in order if span.add(self.columns[e])]


class Transversal(Matroid):
    def __init__(self, n: int, sets: list[list[int]]) -> None:
        self.n, self.holders = n, Explicit(n, [(members, 1) for members in sets]).holders

    def greedy(self, order: Sequence[int]) -> list[int]:
        spend(3 * len(order))
        owner: dict[int, int] = {}
        return [e for e in order if self._augment(owner, e)]

    def _augment(self, owner: dict[int, int], e: int) -> bool:
        """Match e too, if a breadth-first search finds an alternating path to a set with no owner."""
        queue = list(self.holders.get(e, []))
        spend(len(queue))
        before: dict[int, int | None] = dict.fromkeys(queue)
        for k in queue:
            if k not in owner:
                while (previous := before[k]) is not None:
                    owner[k], k = owner[previous], previous
                owner[k] = e
                return True
            spend(5 + len(self.holders[owner[k]]))
            fresh = [other for other in self.holders[owner[k]] if other not in before]
            before.update(dict.fromkeys(fresh, k))
            queue += fresh
        return False


class Bases(Matroid):
    def __init__(self, n: int, bases: list[list[int]]) -> None:
        self.n, self.bases = n, [frozenset(base) for base in bases]

    def greedy(self, order: Sequence[int]) -> list[int]:
        bases, chosen = self.bases, []
        for e in order:
            spend(3 + len(bases))
            if holding := [base for base in bases if e in base]:
                bases = holding
                chosen.append(e)
        return chosen

    def exchanges(self) -> bool:
        """The exchange axiom: for each base B and e in it, every base holds an element that completes B − e."""
        if not self.bases:
            return False
        # An element of every base meets the axiom by itself. Each of the others gets one bit of a mask.
        common = frozenset.intersection(*self.bases)
        place = {e: k for k, e in enumerate(frozenset.union(*self.bases) - common)}
        completions = defaultdict(set)
        for base in self.bases:
            spend((len(base) - len(common)) * (5 + len(place) // 32))
            mask = sum(1 << place[e] for e in base - common)
            for e in base - common:
                completions[mask ^ (1 << place[e])].add(e)
        distinct = set(map(frozenset, completions.values()))
        spend(sum(min(len(some), len(self.bases[0])) for some in distinct) * len(self.bases) // 2)
        return all(not base.isdisjoint(some) for some in distinct for base in self.bases)


class Dual(Matroid):
    def __init__(self, of: Matroid) -> None:
        self.n, self.of = of.n, of

    def greedy(self, order: Sequence[int]) -> list[int]:
        """An element is taken exactly when the primal greedy, run from the other end, leaves it."""
        spend(3 * self.n)
        named = set(order)
        primal = set(self.of.greedy([*(e for e in range(self.n) if e not in named), *reversed(order)]))
        return [e for e in order if e not in primal]


class Minor(Matroid):
    def __init__(self, of: Matroid, contract: list[int], delete: list[int]) -> None:
        gone = {*contract, *delete}
        self.remaining = [e for e in range(of.n) if e not in gone]
        self.n, self.of, self.contracted = len(self.remaining), of, of.greedy(contract)

    def greedy(self, order: Sequence[int]) -> list[int]:
        spend(3 * len(order) + len(self.contracted))
        taken = set(self.of.greedy(self.contracted + [self.remaining[e] for e in order]))
        return [e for e in order if self.remaining[e] in taken]

    def independent(self, elements: Sequence[int]) -> bool:
        return self.of.independent(self.contracted + [self.remaining[e] for e in elements])


class Asked(Matroid):
    """An oracle's matroid: by the oracle itself if one is handed in, else by its recorded answers."""

    def __init__(self, n: int, answers: list[tuple[list[int], bool]], oracle: Oracle | None) -> None:
        self.n, self.oracle = n, lru_cache(maxsize=4096)(oracle) if oracle is not None else None
        self.answers: dict[frozenset[int], bool] = {}
        for members, answer in answers:
            asked = frozenset(indexing(members, n, "an answer"))
            first = self.answers.setdefault(asked, answer)
            require(first == answer, "oracle.consistent", "the set {} has both answers", members)
            if self.oracle:
                require_equal(answer, bool(self.oracle(asked)), "oracle.agrees", f"the answer for {show(members)}")

    def greedy(self, order: Sequence[int]) -> list[int]:
        chosen: list[int] = []
        for e in order:
            if self.independent([*chosen, e]):
                chosen.append(e)
        return chosen

    def independent(self, elements: Sequence[int]) -> bool:
        asked = frozenset(elements)
        if not asked:
            return True
        if self.oracle:
            return bool(self.oracle(asked))
        spend(len(asked))
        if asked not in self.answers:
            raise Rejected("oracle.answered", f"no answer is recorded for the set {show(sorted(asked))}")
        return self.answers[asked]


def is_laminar(sets: list[list[int]]) -> bool:
    """Whether any two sets are nested or disjoint: largest first, each must lie in one smallest earlier set."""
    smallest: dict[int, int] = {}
    for k, members in enumerate(sorted(sets, key=len, reverse=True)):
        if len(set(map(smallest.get, members))) > 1:
            return False
        smallest.update(dict.fromkeys(members, k))
    return True


def rests_on_oracle(spec: Record) -> bool:
    return rests_on_oracle(spec["of"]) if "of" in spec else spec["kind"] == "oracle"


def build_matroid(spec: Record, n: int, answers: list[tuple[list[int], bool]], oracle: Oracle | None) -> Matroid:
    """The matroid on n elements that `spec` describes, once it is seen to be a matroid."""
    stay_within("variables", n, "the number of variables")
    spend(5 * n)
    match spec["kind"]:
        case "free":
            return Explicit(n, [])
        case "uniform":
            return Explicit(n, [(list(range(n)), spec["rank"])])
        case "partition" | "laminar":
            sets = [indexing(item["set"], n, "a set of the matroid") for item in spec["sets"]]
            disjoint = len(set().union(*sets)) == sum(map(len, sets))
            require(disjoint or spec["kind"] == "laminar", "matroid.partition", "the sets are not disjoint")
            require(disjoint or is_laminar(sets), "matroid.laminar", "the sets are not laminar")
            return Explicit(n, [(item["set"], item["max"]) for item in spec["sets"]])
        case "graphic":
            return Graphic(sized(spec["edges"], n, "the matroid's edges"))
        case "linear":
            return _linear(spec, n)
        case "transversal":
            return Transversal(n, [indexing(members, n, "a set of the matroid") for members in spec["sets"]])
        case "bases":
            matroid = Bases(n, [indexing(base, n, "a base") for base in spec["bases"]])
            require(matroid.exchanges(), "matroid.exchange", "there is no base, or the exchange axiom fails")
            return matroid
        case "dual":
            return Dual(build_matroid(spec["of"], n, answers, oracle))
        case "minor":
            gone = spec["contract"] + spec["delete"]
            require(len(set(gone)) == len(gone), "matroid.minor", "an element is both contracted and deleted")
            indexing(gone, n + len(gone), "the minor")
            return Minor(build_matroid(spec["of"], n + len(gone), answers, oracle), spec["contract"], spec["delete"])
    return Asked(n, answers, oracle)


def _linear(spec: Record, n: int) -> Linear:
    listed = sized(spec["columns"], n, "the matroid's columns")
    columns = [Row.of(enumerate(sized(column, len(listed[0]), "a column"))) for column in listed]
    if spec["field"] == "Q":
        return Linear(columns, None)
    prime = spec["field"]
    require(prime < 2**64 and is_prime(prime), "matroid.field", "{} is not a prime below 2^64", prime)
    require(all(column.bottom == 1 for column in columns), "matroid.field", "an entry over GF(p) is not an integer")
    return Linear(columns, prime)
