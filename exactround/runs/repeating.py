"""A certificate's run, made again from its header, for a seed that the checker cannot follow by itself."""

import itertools
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

from gmpy2 import mpq

from ..certificate import Record
from ..checker.binding.seed import Answer
from ..checker.kernel.matroids import Oracle
from ..checker.kernel.run import Run
from ..errors import InputError
from ..formats import load
from ..matroids import Oracle as OracleMatroid
from ..problems.draw.draw import Draw
from ..problems.relaxation.start import with_integer_bounds
from ..walk.constants import K0
from .budgets import budget
from .job import Job
from .options import RoundingOptions
from .partial import partial
from .result import Result
from .routing import route
from .systems import round_instance

MOST_SINGLE_STEPS = 10**6
"""A run that claims more steps than this is not tried again without leaps."""


def answers_of_solver(run: Run, oracle: Oracle | None, every_try: bool) -> Iterator[Answer]:
    """The answer for each way of running that the header leaves open."""
    described = run.header["instance"]
    if oracle is not None:
        described = described | {"matroid": _with_oracle(described["matroid"], described["n"], oracle)}
    source: Any = load(described, "round" if run.problem == "draw" else run.problem)
    if run.problem == "draw":
        assert run.y is not None
        plan = Draw(with_integer_bounds(source), list(map(mpq, run.y.fractions())), run.options["tolerance"])
        yield list(map(_fraction, plan.of_seed(run.options["seed"], lambda _: None)[0]))
        return
    for options, of_cells in itertools.product(_ways(run, every_try), _as_cells(run)):
        with tempfile.TemporaryDirectory(prefix="exactround-") as folder:
            try:
                result = _walk(run, source, of_cells, options | {"output": Path(folder, "again.jsonl")})
            except InputError:
                continue  # The solver refuses these options, so it did not make this run with them.
        if result.paths is not None:
            yield [(path.pair, list(path.edges), _fraction(path.count)) for path in result.paths]
        elif result.x is not None:
            yield list(map(_fraction, result.x))


def _with_oracle(matroid: Record, n: int, oracle: Oracle) -> object:
    if matroid["kind"] == "oracle":
        return OracleMatroid(n, oracle)
    removed = len(matroid.get("contract", ())) + len(matroid.get("delete", ()))
    return matroid | {"of": _with_oracle(matroid["of"], n + removed, oracle)}


def _ways(run: Run, every_try: bool) -> Iterator[dict[str, Any]]:
    """The header does not say whether leaps were allowed, nor whether the method was named or left to `auto`."""
    recorded = run.options
    options: dict[str, Any] = {key: recorded[key] for key in ("seed", "profile", "gamma", "steps") if key in recorded}
    if recorded["profile"] != "fair" and recorded["k0"] != K0:
        options["k0"] = recorded["k0"]
    if run.problem != "partial":
        options |= {"tolerance": recorded["tolerance"], "polish": recorded["polish"]}
    if every_try:
        options["seed"], options["tries"] = recorded["tries"]
    # Only `auto` flies, and `budget` chooses the method anew for each point that it rounds.
    methods = ["auto"] if "flight" in recorded else [recorded["method"], *["auto"] * (run.problem == "budget")]
    for method in methods:
        yield options | {"method": method}
        if not run.leaps and run.steps <= MOST_SINGLE_STEPS:
            yield options | {"method": method, "leap": False}


def _as_cells(run: Run) -> list[bool]:
    """A table's cells have a polish of their own. The first certificates of format 2 were made without it."""
    return [True, False] if "cells" in run.header["overrides"].get("table", {}) else [False]


def _walk(run: Run, source: Any, of_cells: bool, options: dict[str, Any]) -> Result:
    repair = run.origin == "repaired"
    match run.problem:
        case "partial":
            return partial(source, lam=run.options["lambda"], repair=repair, **options)
        case "budget":
            return budget(source, epsilon=run.options["epsilon"], **options)
        case "route":
            return route(source, **options)
    return round_instance(Job(run.problem, options, RoundingOptions), source, repair, of_cells)


def _fraction(value: mpq | int) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))
