"""The simplex method's basis, which finds each circuit without solving for it afresh.

A *column* is an arc of the network, or the value of one of the m rows that the network does not hold. The basis starts
as the tree and all those values. When a row's value leaves, the row is *held*, and the basis gains a *slot*: an arc
outside the tree, which stands for the cycle that it closes. The slots' cycles can undo any change of the held rows.
"""

from operator import mul

from ..kernel.work import product_cost, spend
from .network import Cycle, Tree, WallNetwork

# An honest draw on a square system has a small certificate and costs many products with the inverse. These keep no
# memory, so they pay only a part of their work.
_DISCOUNT = 8


class HeldBasis:
    """`inverse`, over `determinant`, turns a change of the `held` rows into the multiples of the slots that make it.

    `entries` has each variable's entries in the m rows, and `unheld` each other row's change along each slot's cycle.
    """

    def __init__(self, network: WallNetwork, entries: list[dict[int, int]], m: int) -> None:
        self.tree, self.entries, self.m = Tree(network), entries, m
        self.first_row = len(network.ends)
        self.slots: list[int] = []
        self.cycles: list[Cycle] = []
        self.held: list[int] = []
        self.unheld: dict[int, list[int]] = {r: [] for r in range(m)}
        self.inverse: list[list[int]] = []
        self.determinant = 1
        # Of the last circuit: its arc, that arc's cycle and effect on the rows, the slots' multiples, and their length.
        self.entering = -1
        self.cycle: Cycle = {}
        self.effect: list[int] = []
        self.multiples: list[int] = []
        self.bits = 0

    def circuit(self, arc: int) -> dict[int, int]:
        """The non-zero changes of the basis and the arc, in integers, when the arc rises by the determinant."""
        self.entering, self.cycle = arc, self.tree.cycle(arc)
        self.effect = self._effect(self.cycle)
        on_held = [self.effect[r] for r in self.held]
        self.multiples = [sum(map(mul, row, on_held)) for row in self.inverse]
        change = {link: sign * self.determinant for link, sign in self.cycle.items()}
        for multiple, cycle in zip(self.multiples, self.cycles):
            if multiple:
                for link, sign in cycle.items():
                    change[link] = change.get(link, 0) - sign * multiple
        for r in self.unheld:
            change[self.first_row + r] = self._left_over(r)
        self.bits = max(map(int.bit_length, change.values()))
        products = self.m * len(self.slots) // (2 * _DISCOUNT) + len(change) + sum(map(len, self.cycles))
        spend(20 + products * product_cost(self.bits, 0))
        return {link: amount for link, amount in change.items() if amount}

    def _effect(self, cycle: Cycle) -> list[int]:
        """The change of each row along a cycle."""
        effect, terms = [0] * self.m, 0
        for link, sign in cycle.items():
            if link < len(self.entries):
                terms += len(self.entries[link])
                for r, entry in self.entries[link].items():
                    effect[r] += sign * entry
        spend(terms + self.m // 8)
        return effect

    def _left_over(self, r: int) -> int:
        """The change of a row that is not held, along the last circuit."""
        return self.determinant * self.effect[r] - sum(map(mul, self.unheld[r], self.multiples))

    def exchange(self, leaving: int) -> None:
        """Put the arc of the last circuit in place of a column that the circuit changes."""
        if leaving >= self.first_row:
            self._pivot(self._hold(leaving - self.first_row))
        elif through := [h for h, cycle in enumerate(self.cycles) if leaving in cycle]:
            if self.slots[through[0]] != leaving:
                self._out_of_tree(leaving, through)
            self._pivot(through[0])
        else:
            self.tree.exchange(leaving, self.entering)

    def _hold(self, r: int) -> int:
        """Border the inverse with row r, and with a new slot that has the row's value until the pivot replaces it."""
        spend(len(self.slots) ** 2 * product_cost(self.bits, 0) // _DISCOUNT)
        self.multiples.append(self._left_over(r))
        along = self.unheld.pop(r)
        border = [-sum(map(mul, along, column)) for column in zip(*self.inverse)]
        for row in (*self.inverse, *self.unheld.values()):
            row.append(0)
        self.inverse.append([*border, self.determinant])
        self.held.append(r)
        self.slots.append(self.first_row + r)
        self.cycles.append({})
        return len(self.slots) - 1

    def _out_of_tree(self, leaving: int, through: list[int]) -> None:
        """Swap an arc of the tree with that of the first slot whose cycle runs through it. The basis stays the same."""
        h, signs = through[0], [self.cycles[g][leaving] for g in through]
        spend(len(through) * len(self.slots) * product_cost(self.bits, 0))
        self.inverse[h] = [sum(map(mul, signs, column)) for column in zip(*(self.inverse[g] for g in through))]
        carried = sum(sign * self.multiples[g] for sign, g in zip(signs, through))
        self.multiples[h] = carried - self.cycle.get(leaving, 0) * self.determinant
        self.tree.exchange(leaving, self.slots[h])
        for g in through[1:]:
            self._fill(g, self.slots[g], self.tree.cycle(self.slots[g]))
        self.cycle = self.tree.cycle(self.entering)

    def _fill(self, h: int, arc: int, cycle: Cycle) -> None:
        self.slots[h], self.cycles[h] = arc, cycle
        if self.unheld:
            effect = self._effect(cycle)
            for r, along in self.unheld.items():
                along[h] = effect[r]

    def _pivot(self, h: int) -> None:
        """Bareiss's exchange in slot h, whose divisions are exact. The determinant is kept positive."""
        old, new = self.determinant, abs(self.multiples[h])
        pivot = self.inverse[h] if self.multiples[h] > 0 else [-entry for entry in self.inverse[h]]
        moved = [g for g, multiple in enumerate(self.multiples) if g != h and (multiple or new != old)]
        bits = max(self.bits, *map(int.bit_length, pivot))
        spend(2 * len(moved) * (len(pivot) + 2) * product_cost(bits, bits) // _DISCOUNT)
        for g in moved:
            multiple = self.multiples[g]
            self.inverse[g] = [(new * entry - multiple * other) // old for entry, other in zip(self.inverse[g], pivot)]
        self.inverse[h], self.determinant = pivot, new
        self._fill(h, self.entering, self.cycle)
