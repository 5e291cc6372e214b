"""A repair is for an infeasible y alone. The certificate holds no proof that y is one, so that is found here."""

from collections import deque
from functools import cache

from .exact import Vector
from .rules import Rejected
from .system import System, Witness, outside
from .work import spend


def is_infeasible(system: System, y: Vector, repaired: Vector, witness: Witness) -> bool | None:
    """True if y is shown to be infeasible. None if only an oracle could tell, and its answers do not reach that far.

    False if y is feasible, or if `repaired`, which is feasible, could move towards y and so is not the nearest point.
    """
    if system.out_of_bounds(y) or any(outside(row.at(y), ends) for row, ends in zip(system.rows, system.ranges)):
        return True
    if system.base and sum(y.tops) != system.matroid.rank * y.bottom:
        return True
    if system.matroid.listed is not None:
        return any(sum(y.tops[e] for e in members) > cap * y.bottom for members, cap in system.matroid.listed)
    try:
        members = _blocking_set(system, y.plus(repaired, -1).tops, system.ones(repaired), witness)
        return sum(y.tops[e] for e in members) > len(system.matroid.greedy(members)) * y.bottom
    except Rejected:
        return None


def _blocking_set(system: System, gaps: list[int], ones: list[int], witness: Witness) -> list[int]:
    """A set that is tight at the repaired point and has a positive sum of gaps; empty if there is none.

    A set is tight when each of the witness's sets spans it, that is, when it holds all that its elements close a
    circuit with. So let every positive gap flow along such circuits, to the negative gaps and to the elements that
    close none. Where some of it is stuck, the elements that it can reach are the set.
    """

    @cache
    def circuits(e: int) -> set[int] | None:
        found = {e}
        for _, members in witness:
            if e not in members and e not in at_one:
                if (circuit := _circuit(system, e, ones + members)) is None:
                    return None
                found.update(circuit)
        return found

    at_one = set(ones)
    inflow: dict[int, dict[int, int]] = {}
    for source in [e for e, gap in enumerate(gaps) if gap > 0]:
        while gaps[source] > 0:
            before, queue = {source: source}, deque([source])
            while queue and gaps[queue[0]] >= 0 and (ahead := circuits(queue[0])) is not None:
                e = queue.popleft()
                spend(3 * (len(ahead) + len(inflow.get(e, {}))))
                back = [other for other, amount in inflow.get(e, {}).items() if amount]
                fresh = {*ahead, *back} - before.keys()
                before.update(dict.fromkeys(fresh, e))
                queue.extend(sorted(fresh))
            if not queue:
                return sorted(before)
            path = [queue[0]]
            while path[-1] != source:
                path.append(before[path[-1]])
            arcs = list(zip(path[1:], path))
            undone = [(u, v) for u, v in arcs if v not in (circuits(u) or ())]
            room = [-gaps[path[0]]] if gaps[path[0]] < 0 else []
            amount = min([gaps[source], *room, *(inflow[u][v] for u, v in undone)])
            for u, v in arcs:
                head, tail, change = (u, v, -amount) if (u, v) in undone else (v, u, amount)
                inflow.setdefault(head, {})[tail] = inflow.get(head, {}).get(tail, 0) + change
            gaps[source] -= amount
            gaps[path[0]] += amount if room else 0
    return []


def _circuit(system: System, e: int, independent: list[int]) -> list[int] | None:
    """The circuit that e closes with an independent set, or None. The greedy algorithm drops its last element."""
    circuit, rest = [e], independent
    while system.matroid.independent(circuit):
        taken = set(system.matroid.greedy(circuit + rest))
        last = next((k for k, other in enumerate(rest) if other not in taken), None)
        if last is None:
            return None
        circuit, rest = [*circuit, rest[last]], rest[:last]
    return circuit
