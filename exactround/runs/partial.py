"""The run `partial`: one walk."""

from typing import Unpack

from ..certificate.records import farkas_record, start_record
from ..problems.relaxation import Refuted
from ..problems.relaxation.start import find_start, with_integer_bounds
from ..problems.rounding.partial import default_lambda, partial_rounding, row_lambdas
from ..problems.system import System
from .claims import point_claims
from .job import Body, Job
from .options import WalkOptions, positive
from .overrides import with_y
from .result import Result


def partial(
    source: object, *, y: object = None, lam: object = None, repair: bool = False, **options: Unpack[WalkOptions]
) -> Result:
    """Theorems 4 and 5: one walk from y, to a point x of the polytope with |a·(x − y)| ≤ λ√W(y) + ‖a‖/n² on every row.

    `lam` is the λ of rows that have none. A walk that makes under 1/40 of the fractional variables integral is retried.
    """
    job = Job("partial", options, WalkOptions, source, y)
    given = with_y(job, job.load(source), y)
    instance, default = with_integer_bounds(given), positive(lam, "lambda", or_zero=True)
    extra = {"lambda": default_lambda(instance, job.settings) if default is None else default}
    start = find_start(instance, repair, job.progress)
    if isinstance(start, Refuted):
        return job.infeasible(given, job.walk_options() | extra, [farkas_record(start.ray)])

    def body() -> Body:
        yield start_record(instance, start)
        events = partial_rounding(instance, start.y, row_lambdas(instance, extra["lambda"]), job.settings)
        x, steps = yield from job.record(events, start.y)
        claims = point_claims("partial", System(instance, start.y), x, start)
        return claims | {"status": "ok", "steps": steps, "stalled": steps == 0}

    return job.write(given, job.walk_options(instance, start.y) | extra, body())
