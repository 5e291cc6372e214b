"""What `draw --repeat` returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from gmpy2 import mpq

from ..arithmetic.vectors import Vector, floor
from ..certificate import plain
from ..formats.answers import Answer, Origin, draws_answer
from ..limits import require_within
from ..model.fields import present
from ..model.instance import Instance
from ..problems.draw.draw import Draw
from .answering import Answering
from .display import html_repr


def rounded_up(plan: Draw, y: Vector, seed: str) -> bytes:
    """One bit for each variable: whether the draw of this seed is above y there."""
    x, _ = plan.of_seed(seed)
    return np.packbits([xi > yi for xi, yi in zip(x, y)]).tobytes()


@dataclass(frozen=True, repr=False)
class Draws(Answering):
    """Many draws from one instance, as `draw(source, repeat=N)` gives them. Item k is the point x of draw k.

    Attributes
    ----------
    instance, y
        What was drawn from, and the fractional point. Set `frequencies` beside y.
    fingerprint
        The digest that all the draws share.
    seed, seeds
        The seed that was given, and the one under which `draw` repeats and certifies each draw.

    Examples
    --------
    >>> import exactround
    >>> one_of_two = {"y": ["1/4", "3/4"], "matroid": {"kind": "uniform", "rank": 1}}
    >>> draws = exactround.draw(one_of_two, repeat=3, seed="May", jobs=1)
    >>> draws.seeds[2], draws[2] == exactround.draw(one_of_two, seed="May/3").x
    ('May/3', True)
    """

    instance: Instance
    y: Vector
    fingerprint: str
    seed: str
    seeds: Sequence[str]
    _bits: Sequence[bytes]
    _origin: Origin = field(default_factory=Origin, compare=False)
    status = "ok"

    def __len__(self) -> int:
        return len(self.seeds)

    def __getitem__(self, k: int) -> Vector:
        """The point x of draw k."""
        return [low + up for low, up in zip(self._floors, self._ups(self._bits[k]).tolist())]

    @cached_property
    def frequencies(self) -> Vector:
        """The mean of x over the draws, which for a 0/1 variable is the share of them that choose it."""
        counts = sum((self._ups(bits) for bits in self._bits), np.zeros(len(self.y), dtype=np.int64))
        return [low + mpq(count, len(self)) for low, count in zip(self._floors, counts.tolist())]

    def to_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        head = {"status": self.status, "seed": self.seed, "fingerprint": self.fingerprint}
        head |= present(assumptions=self.assumptions or None)
        table = {"names": self.instance.labels(), "y": self.y, "frequencies": self.frequencies}
        return plain(head | table | {"draws": [{"seed": seed, "x": self[k]} for k, seed in enumerate(self.seeds)]})

    @property
    def names(self) -> list[str]:
        """The variables' names, in the order of x."""
        return list(self.instance.labels())

    def _answer(self) -> Answer:
        require_within("entries", len(self) * self.instance.n, "the number of cells in the table of draws")
        return draws_answer(self._origin, self.instance, self.y, self.frequencies, [self[k] for k in range(len(self))])

    def _facts(self) -> dict[str, object]:
        return {"draws": len(self), "seed": self.seed, "fingerprint": self.fingerprint}

    def _repr_html_(self) -> str:
        rows = [("name", "y", "frequency"), *zip(self.names, self.y, self.frequencies)]
        return html_repr("Draws", self._facts(), rows)

    @cached_property
    def _floors(self) -> Vector:
        return [value if i in self.instance.continuous else mpq(floor(value)) for i, value in enumerate(self.y)]

    def _ups(self, bits: bytes) -> Any:
        return np.unpackbits(np.frombuffer(bits, dtype=np.uint8), count=len(self.y))
