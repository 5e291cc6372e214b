"""A base together with its fundamental circuits: all that the general method asks of a matroid."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from .masks import lowest, mask_of, members
from .validation import not_a_matroid, shown


class Base(ABC):
    """A base B, which never changes. Sets are bit masks."""

    mask: int
    trusted = True
    """Whether the axioms hold by construction."""

    @abstractmethod
    def partners(self, entering: int, among: int) -> int:
        """Elements t of `among` ⊆ B for which B + entering − t is a base: at least one, if there is any."""

    @abstractmethod
    def exchanged(self, entering: int, leaving: int) -> "Base":
        """B + entering − leaving, where `leaving` is a partner of `entering`."""


class QueriedBase(Base):
    """Finds each partner by bisection: B + s − T is independent exactly when T meets the circuit of s."""

    trusted = False

    def __init__(self, is_independent: Callable[[list[int]], bool], mask: int) -> None:
        self.mask = mask
        self._is_independent = is_independent
        self._elements = members(mask)
        self._known: dict[int, tuple[int, int]] = {}

    def partners(self, entering: int, among: int) -> int:
        inside, outside = self._known.get(entering, (0, 0))
        suspects = among & ~outside
        if suspects and not inside & among:
            if self._meets_circuit(entering, suspects):
                partner = self._bisect(entering, members(suspects))
                inside |= 1 << partner
                outside |= suspects & ((1 << partner) - 1)
            else:
                outside |= suspects
            self._known[entering] = inside, outside
        return inside & among

    def exchanged(self, entering: int, leaving: int) -> Base:
        return QueriedBase(self._is_independent, self.mask ^ 1 << entering ^ 1 << leaving)

    def _meets_circuit(self, entering: int, removed: int) -> bool:
        return self._is_independent([entering, *[e for e in self._elements if not removed >> e & 1]])

    def _bisect(self, entering: int, suspects: list[int]) -> int:
        """The first of the suspects that is a partner, given that one is."""
        if self._meets_circuit(entering, 1 << suspects[0]):
            return suspects[0]
        rest = suspects[1:]
        while len(rest) > 1:
            half = len(rest) // 2
            rest = rest[:half] if self._meets_circuit(entering, mask_of(rest[:half])) else rest[half:]
        if not rest or not self._meets_circuit(entering, 1 << rest[0]):
            raise not_a_matroid(
                f"element {entering} can replace {shown(suspects)} in {shown(self._elements)}, but none of them alone"
            )
        return rest[0]


class Cobase(Base):
    """The complement of a base: s replaces t here exactly when t replaces s there."""

    def __init__(self, base: Base, ground: int) -> None:
        self.mask, self._base, self._ground = ground ^ base.mask, base, ground
        self.trusted = base.trusted
        self._strangers: dict[int, int] = {}

    def partners(self, entering: int, among: int) -> int:
        while suspects := among & ~self._strangers.setdefault(entering, 0):
            t = lowest(suspects)
            if self._base.partners(t, 1 << entering):
                return 1 << t
            self._strangers[entering] |= 1 << t
        return 0

    def exchanged(self, entering: int, leaving: int) -> Base:
        return Cobase(self._base.exchanged(leaving, entering), self._ground)
