"""The runs on a linear system: relax, round and basis."""

from dataclasses import replace
from typing import Unpack

from ..certificate.records import farkas_record, start_record
from ..formats.tables import Cells
from ..model.fields import present
from ..model.instance import Instance
from ..problems.local import fractional
from ..problems.relaxation import Refuted
from ..problems.relaxation.start import lp_start, with_integer_bounds
from ..problems.rounding.flight import is_wide
from ..problems.system import System, linear_system
from .claims import point_claims
from .job import Body, Job
from .keywords import with_keywords
from .options import RoundingOptions, RoundOptions, WalkOptions
from .overrides import with_degree, with_hard, with_y
from .result import Result


@with_keywords()
def relax(source: object, *, degree: object = None, **options: Unpack[WalkOptions]) -> Result:
    """The exact optimum of the LP relaxation, with its dual; or a proof that the LP is infeasible.

    It takes the walk's keywords, so that one set serves every run. They change nothing here.

    Returns
    -------
    Result
        `x` is the optimum and `lp_value` its cost, unless `status` is "infeasible".

    Examples
    --------
    >>> import exactround
    >>> result = exactround.relax({"cost": [1, 3], "rows": [{"a": [2, 2], "min": 3}]})
    >>> print(*result.x, result.lp_value)
    1 1/2 5/2
    """
    job = Job("relax", options, WalkOptions, source)
    instance = with_degree(job, job.load(source), degree)
    start = lp_start(instance, job.progress)
    if isinstance(start, Refuted):
        return job.infeasible(instance, {}, [farkas_record(start.ray)])

    def body() -> Body:
        yield start_record(instance, start)
        return {"status": "ok"} | point_claims("relax", System(instance, start.y), start.y, start)

    return job.write(instance, {}, body())


@with_keywords()
def round(
    source: object, *, y: object = None, repair: bool = False, hard: object = None, **options: Unpack[RoundOptions]
) -> Result:
    """Theorem 7: an integral point of the matroid polytope that costs at most what y does and keeps the rows close.

    Walks make most variables integral, and the finish rounds the rest. Rows that are not hard may be violated.
    A variable's chance of being rounded up is not its y: for a random sample, use `draw`.

    Returns
    -------
    Result
        `x` is the point, and `deviations` has each row's distance from its target, unless `status` is "infeasible".

    Examples
    --------
    >>> import exactround
    >>> result = exactround.round([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]], y="1/2", seed=1)
    >>> print(result.status, sum(result.x), result.max_deviation)
    ok 2 0
    """
    job = Job("round", options, RoundOptions, source, y)
    job.refuse_beside_table(y)
    given, table = with_y(job, with_hard(job, job.load(source, repair), hard), y), job.origin.table
    return round_instance(job, given, repair, isinstance(table, Cells))


@with_keywords()
def basis(
    source: object,
    *,
    degree: object = None,
    y: object = None,
    repair: bool = False,
    hard: object = None,
    **options: Unpack[RoundingOptions],
) -> Result:
    """Theorem 8: a base that costs at most the LP's optimum and exceeds the degree constraints by little.

    Returns
    -------
    Result
        `chosen` has the positions of the base's elements, and for a graph `edges` has its edges, unless `status` is
        "infeasible".

    Examples
    --------
    >>> import exactround
    >>> result = exactround.basis({"cost": [3, 1, 4, 2], "matroid": {"kind": "uniform", "rank": 2}})
    >>> print(result.chosen, result.cost)
    [1, 3] 3
    """
    job = Job("basis", options, RoundingOptions, source, y)
    return round_instance(job, with_y(job, with_hard(job, with_degree(job, job.load(source), degree), hard), y), repair)


def round_instance(job: Job, given: Instance, repair: bool, of_cells: bool = False) -> Result:
    """The run of `round` or `basis`. `of_cells` says that the variables are a table's cells, and the rows totals."""
    instance = with_integer_bounds(given)
    start = job.start(instance, repair)
    if isinstance(start, Refuted):
        return job.infeasible(given, job.walk_options(), [farkas_record(start.ray)])
    system = linear_system(instance, start.y, job.settings.tolerance == "uniform")
    may_fly = (
        job.problem == "round" and (s := job.settings).method == "auto" and s.profile == "practical" and not s.signs
    )
    if may_fly and is_wide(instance, len(fractional(instance, start.y))):
        system = replace(system, wide=True)
    if of_cells:
        # The walk may leave a total of 99.999 at 99, which nobody would publish.
        grand_total_first = sorted(instance.rows, key=lambda row: row.group is not None)
        system = replace(system, totals=[row.a for row in grand_total_first])
        job.settings = replace(job.settings, polish=True)
    job.choose_seed(system)

    def body() -> Body:
        yield start_record(instance, start)
        x, steps = yield from job.round(system)
        return point_claims(job.problem, system, x, start) | {"status": "ok", "steps": steps}

    return job.write(given, job.walk_options(instance, start.y) | present(flight=system.wide or None), body())
