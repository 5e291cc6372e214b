"""The bundled examples, which are made up."""

import json
from importlib.resources import files
from typing import Unpack

from .keywords import KEYWORDS, with_keywords
from .options import RoundingOptions
from .partial import partial
from .result import Result
from .systems import round

SIX_TREES = {
    "names": ["Ash", "Cedar", "Fir", "Beech", "Holly", "Oak"],
    "y": ["1/2"] * 6,
    "rows": [{"name": "shade", "set": [0, 1, 3]}, {"name": "evergreen", "set": [1, 2, 4]}],
    "matroid": {"kind": "uniform", "rank": 3},
}


def small_walk(seed: int, output: str) -> Result:
    """The walk that the command `demo` shows. Its steps are large, so that there are few."""
    return partial(SIX_TREES, lam=2, gamma="1/2", method="literal", trace=True, seed=seed, output=output)


@with_keywords(trace=KEYWORDS["trace"]._replace(default=True))
def demo(**options: Unpack[RoundingOptions]) -> Result:
    """`round` on a made-up planting plan: choose 10 of 20 kinds of tree, and keep eight qualities near the plan's.

    It gives a Result to explore, with a trace. A walk makes some variables integral, and the finish rounds the others.
    This is the run of `exactround demo --json`; the plain command shows a smaller one.

    Returns
    -------
    Result
        As from `round`.

    Examples
    --------
    >>> import exactround
    >>> result = exactround.demo()
    >>> print(sum(result.x), exactround.check(result).verified)
    10 True
    """
    options.setdefault("trace", True)
    return round(json.loads(files(__package__).joinpath("example.json").read_text(encoding="utf-8")), **options)
