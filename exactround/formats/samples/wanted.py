"""What the reader of samples knows of the instance."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from gmpy2 import mpq

from ...arithmetic.vectors import ONE, ZERO, Vector
from ..text.labels import whole_numbers
from ..text.values import composed


@dataclass(frozen=True)
class Wanted:
    """`names` is empty unless the user gave some. A sample's numbers are x times `unit`.

    With `lists`, a sample may be a list of the chosen variables. `is_possible` judges one x.
    """

    y: Vector
    names: list[str]
    lists: bool
    is_possible: Callable[[Vector], bool]
    unit: mpq = ONE

    @property
    def n(self) -> int:
        return len(self.y)

    @cached_property
    def size(self) -> mpq:
        """The number of variables that a sample chooses on average."""
        return sum(self.y, ZERO)

    def variable(self, word: str, number: mpq | None) -> int | None:
        """The variable with this id. The id 7 may be written as any number that equals it, such as 7.0e+00."""
        found = self._variables.get(composed(word))
        return self._variables.get(str(number)) if found is None and number is not None else found

    @cached_property
    def _variables(self) -> dict[str, int]:
        names = self.names or [f"x{i}" for i in range(self.n)]
        # R and pandas read the id 007 as a number, and write it as 7.
        plain = whole_numbers(names)
        unpadded = {str(value): i for i, value in enumerate(plain)} if len(set(plain)) == self.n else {}
        return unpadded | {composed(name): i for i, name in enumerate(names)}
