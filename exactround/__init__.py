"""Exact discrepancy rounding inside a matroid polytope, after Bansal and Nagarajan, with checked certificates.

`partial` takes one of the paper's walks; `round`, `basis`, `budget` and `route` are its applications. Each returns a
`Result` and writes a certificate, which `check` verifies. `exactround.walk.paper` is the algorithm on one page.

Names and subpackages are loaded on first use, so that importing the checker loads nothing of the solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .errors import ExactRoundError, InputError, InputWarning, LimitError
from .version import __version__ as __version__

if TYPE_CHECKING:
    from . import walk as walk
    from .assessment import Assessment, assess
    from .checker import Verdict
    from .conformance import compare
    from .runs.budgets import budget
    from .runs.certifying import certify
    from .runs.checking import check
    from .runs.drawing import draw
    from .runs.draws import Draws
    from .runs.example import demo
    from .runs.partial import partial
    from .runs.reading import read_result
    from .runs.result import Result, Route
    from .runs.routing import route
    from .runs.systems import basis, relax, round

__all__ = [
    "Assessment",
    "Draws",
    "ExactRoundError",
    "InputError",
    "InputWarning",
    "LimitError",
    "Result",
    "Route",
    "Verdict",
    "assess",
    "basis",
    "budget",
    "certify",
    "check",
    "compare",
    "demo",
    "draw",
    "partial",
    "read_result",
    "relax",
    "round",
    "route",
]

_HOMES = {
    "Assessment": ".assessment",
    "Draws": ".runs.draws",
    "Result": ".runs.result",
    "Route": ".runs.result",
    "Verdict": ".checker",
    "assess": ".assessment",
    "basis": ".runs.systems",
    "budget": ".runs.budgets",
    "certify": ".runs.certifying",
    "check": ".runs.checking",
    "compare": ".conformance",
    "demo": ".runs.example",
    "draw": ".runs.drawing",
    "partial": ".runs.partial",
    "read_result": ".runs.reading",
    "relax": ".runs.systems",
    "round": ".runs.systems",
    "route": ".runs.routing",
}


_PACKAGES = ("audit", "checker", "conformance", "formats", "lp", "matroids", "report", "testing", "walk")


def __getattr__(name: str) -> Any:
    if name in _PACKAGES:
        return import_module(f".{name}", __name__)
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, "walk"})
