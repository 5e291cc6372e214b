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
from .options import RoundingOptions, RoundOptions, WalkOptions
from .overrides import with_degree, with_hard, with_y
from .result import Result


def relax(source: object, *, degree: object = None, **options: Unpack[WalkOptions]) -> Result:
    """The exact optimum of the LP relaxation, with its dual; or a proof that the LP is infeasible.

    It takes the walk's options, so that one set serves every run. They change nothing here.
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


def round(
    source: object, *, y: object = None, repair: bool = False, hard: object = None, **options: Unpack[RoundOptions]
) -> Result:
    """Theorem 7: an integral point of the matroid polytope that costs at most what y does and keeps the rows close.

    y is the argument, else the instance's own, else ½ for a bare matrix, else the LP's optimum. `hard` names rows that
    may not be violated. This is not a sampler: a variable's chance of being rounded up is not its y. `draw` is one.
    """
    job = Job("round", options, RoundOptions, source, y)
    job.refuse_beside_table(y)
    return _round(job, with_y(job, with_hard(job, job.load(source), hard), y), repair)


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

    `degree` bounds every vertex of a graph.
    """
    job = Job("basis", options, RoundingOptions, source, y)
    return _round(job, with_y(job, with_hard(job, with_degree(job, job.load(source), degree), hard), y), repair)


def _round(job: Job, given: Instance, repair: bool) -> Result:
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
    if isinstance(table := job.origin.table, Cells):
        # The walk may leave a total of 99.999 at 99, which nobody would publish.
        system = replace(system, table_width=len(table.margins.columns))
        job.settings = replace(job.settings, polish=True)
    job.choose_seed(system)

    def body() -> Body:
        yield start_record(instance, start)
        x, steps = yield from job.round(system)
        return point_claims(job.problem, system, x, start) | {"status": "ok", "steps": steps}

    return job.write(given, job.walk_options(instance, start.y) | present(flight=system.wide or None), body())
