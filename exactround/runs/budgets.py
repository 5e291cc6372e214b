"""The run `budget`."""

from dataclasses import replace
from typing import Unpack

from gmpy2 import mpq

from ..arithmetic.numbers import rational
from ..arithmetic.vectors import Vector
from ..certificate.applications import refutation_records
from ..certificate.records import start_record
from ..errors import InputError
from ..formats.text.labelled import matched
from ..formats.text.values import entries, is_list
from ..model.instance import Instance
from ..problems.budget.search import Search
from ..problems.budget.theorem9 import Theorem9, require_budgets
from ..problems.relaxation.start import Start
from ..problems.rounding.tries import rounded_point
from ..problems.system import System
from .claims import point_claims
from .job import Body, Job
from .keywords import with_keywords
from .options import RoundingOptions, positive
from .result import Result

DEFAULT_EPSILON = mpq(1, 10)


@with_keywords()
def budget(
    source: object, *, budgets: object = None, epsilon: object = DEFAULT_EPSILON, **options: Unpack[RoundingOptions]
) -> Result:
    """Theorem 9: a base that costs at most 1 + ε times each budget, or a proof that no base meets the budgets.

    Returns
    -------
    Result
        `chosen` has the positions of the base's elements, and `values` its costs, unless `status` is "infeasible".

    Examples
    --------
    >>> import exactround
    >>> costs = {"rows": [{"a": [1, 2, 9]}, {"a": [4, 3, 1]}], "matroid": {"kind": "uniform", "rank": 2}}
    >>> result = exactround.budget(costs, budgets=[3, 7])
    >>> print(result.chosen, *result.values)
    [0, 1] 3 7
    """
    job = Job("budget", options, RoundingOptions, source)
    extra = {"epsilon": read_epsilon(epsilon)}
    instance = with_budgets(job, job.load(source), budgets)
    theorem = Theorem9(instance, extra["epsilon"])
    search = Search(theorem, job.progress)
    for y in search.points():
        system = theorem.system(y, job.settings.tolerance == "uniform")
        job.choose_seed(system)
        if theorem.accepts(rounded_point(system, job.settings)):
            return job.write(instance, job.walk_options(instance, y) | extra, _rounding(job, system))
    return job.infeasible(instance, job.walk_options() | extra, refutation_records(search.refutation()))


def read_epsilon(epsilon: object) -> mpq:
    return positive(epsilon, "epsilon") or DEFAULT_EPSILON


def with_budgets(job: Job, instance: Instance, budgets: object) -> Instance:
    """The instance with `budgets` as its rows' max, if they are given. One that Theorem 9 cannot take is refused."""
    if budgets is not None and instance.rows:
        labels = [row.name or f"x{j}" for j, row in enumerate(instance.rows)]
        limits = job.overrides["budgets"] = _read_budgets(matched(budgets, labels, "budgets"))
        if len(limits) != len(instance.rows):
            names = ", ".join(row.name or f"row {j}" for j, row in enumerate(instance.rows[:8]))
            raise InputError(
                f"budgets: expected {len(instance.rows)}, one for each cost "
                f"({names}{', …' if len(instance.rows) > 8 else ''}), found {len(limits)}"
            )
        instance = replace(instance, rows=[replace(row, max=limit) for row, limit in zip(instance.rows, limits)])
    require_budgets(instance)
    return instance


def _read_budgets(budgets: object) -> Vector:
    if isinstance(budgets, str):
        budgets = [word.strip() for word in budgets.split(",")]
    listed = entries(budgets, "budgets") if is_list(budgets) else [budgets]
    return [rational(value, f"budgets[{j}]") for j, value in enumerate(listed)]


def _rounding(job: Job, system: System) -> Body:
    """The walk that succeeded, taken again for the record."""
    start = Start(system.y)
    yield start_record(system.instance, start)
    x, steps = yield from job.round(system)
    if any(deviation > bound for deviation, bound in zip(system.deviations(x), system.bounds)):
        raise ArithmeticError("a walk ended differently when it was repeated")
    return point_claims("budget", system, x, start) | {"status": "ok", "steps": steps}
