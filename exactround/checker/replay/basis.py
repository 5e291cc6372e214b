"""The simplex method's basis, which finds each circuit without solving for it afresh.

A *column* is an arc of the network, or the value of one of the m rows that the network does not hold. The basis is a
spanning tree and m more columns, one in each *slot*. Slot r starts with row r's own value, and may then get an arc,
which stands for the cycle that it closes in the tree.
"""

from operator import mul

from ..kernel.work import product_cost, spend
from .network import Cycle, Network, Tree


class Basis:
    """`inverse`, over `determinant`, turns a change of the rows into the multiple of each slot that makes it.

    It is kept only for the rows in `bound`, whose values have left their slots. For the others it is the identity.
    `entries` has each variable's entries in the m rows.
    """

    def __init__(self, network: Network, entries: list[dict[int, int]], m: int) -> None:
        self.tree, self.entries = Tree(network), entries
        self.first_row = len(network.ends)
        self.slots = list(range(self.first_row, self.first_row + m))
        self.cycles: list[Cycle] = [{column: -1} for column in self.slots]
        self.inverse: list[list[int]] = [[] for _ in range(m)]
        self.bound: list[int] = []
        self.determinant = 1
        self.bits = 0
        # The arc of the last circuit, its cycle, and the multiples of the slots that make the same change of the rows.
        self.entering = -1
        self.cycle: Cycle = {}
        self.multiples: list[int] = []

    def circuit(self, arc: int) -> dict[int, int]:
        """The non-zero changes of the basis and the arc, in integers, when the arc rises by the determinant."""
        self.entering, self.cycle = arc, self.tree.cycle(arc)
        change = {link: sign * self.determinant for link, sign in self.cycle.items()}
        self.multiples = self._multiples(self.cycle) if self.slots else []
        for multiple, cycle in zip(self.multiples, self.cycles):
            if multiple:
                for link, sign in cycle.items():
                    change[link] = change.get(link, 0) - sign * multiple
        self.bits = max(map(int.bit_length, change.values()))
        spend(self.tree.walked + (len(change) + sum(map(len, self.cycles))) * product_cost(self.bits, 0))
        self.tree.walked = 0
        return {link: amount for link, amount in change.items() if amount}

    def _multiples(self, cycle: Cycle) -> list[int]:
        effect, m = [0] * len(self.slots), len(self.slots)
        spend(m * (len(cycle) + len(self.bound) // 2) * product_cost(self.bits, 0))
        for link, sign in cycle.items():
            if link < len(self.entries):
                for r, entry in self.entries[link].items():
                    effect[r] += sign * entry
        on_bound = [effect[r] for r in self.bound]
        return [
            sum(map(mul, row, on_bound)) + (own * self.determinant if column >= self.first_row else 0)
            for row, own, column in zip(self.inverse, effect, self.slots)
        ]

    def exchange(self, leaving: int) -> None:
        """Put the arc of the last circuit in place of a column that the circuit changes."""
        through = [h for h, cycle in enumerate(self.cycles) if leaving in cycle]
        if not through:
            self.tree.exchange(leaving, self.entering)
            return
        if self.slots[through[0]] != leaving:
            self._out_of_tree(leaving, through)
        self._pivot(through[0])

    def _out_of_tree(self, leaving: int, through: list[int]) -> None:
        """Swap an arc of the tree with that of the first slot whose cycle runs through it. The basis stays the same."""
        h, signs = through[0], [self.cycles[g][leaving] for g in through]
        spend(len(through) * (len(self.bound) + 1) * product_cost(self.bits, 0))
        self.inverse[h] = [sum(map(mul, signs, column)) for column in zip(*(self.inverse[g] for g in through))]
        carried = sum(sign * self.multiples[g] for sign, g in zip(signs, through))
        self.multiples[h] = carried - self.cycle.get(leaving, 0) * self.determinant
        self.tree.exchange(leaving, self.slots[h])
        self.slots[h] = leaving
        for g in through[1:]:
            self.cycles[g] = self.tree.cycle(self.slots[g])
        self.cycle = self.tree.cycle(self.entering)

    def _pivot(self, h: int) -> None:
        """Bareiss's exchange in slot h, whose divisions are exact. The determinant is kept positive."""
        old, new = self.determinant, abs(self.multiples[h])
        if self.slots[h] >= self.first_row:
            self.bound.append(h)
            for g, row in enumerate(self.inverse):
                row.append(old if g == h else 0)
        pivot = self.inverse[h] if self.multiples[h] > 0 else [-entry for entry in self.inverse[h]]
        moved = [g for g, multiple in enumerate(self.multiples) if g != h and (multiple or new != old)]
        bits = max(self.bits, *map(int.bit_length, pivot))
        spend(2 * len(moved) * (len(pivot) + 2) * product_cost(bits, bits))
        for g in moved:
            multiple = self.multiples[g]
            self.inverse[g] = [(new * entry - multiple * other) // old for entry, other in zip(self.inverse[g], pivot)]
        self.inverse[h], self.determinant = pivot, new
        self.slots[h], self.cycles[h] = self.entering, self.cycle
