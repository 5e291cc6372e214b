"""The run `draw`: a random rounding with E[x] = y."""

import numbers
import secrets
from functools import partial
from typing import Any, Literal, Unpack, overload

from gmpy2 import mpz

from ..arithmetic.vectors import Vector
from ..certificate.fingerprint import fingerprint_of
from ..certificate.records import farkas_record, start_record
from ..errors import InputError
from ..formats import to_json
from ..formats.tables import TableFlags, Units
from ..formats.text.labels import warn
from ..formats.text.values import shown
from ..limits import require_within
from ..model.instance import Instance
from ..model.table_flags import TableOptions
from ..parallel import parallel_map
from ..problems.draw.draw import Draw
from ..problems.relaxation import Refuted
from ..problems.relaxation.start import with_integer_bounds
from ..problems.system import System
from .claims import point_claims
from .draws import Draws, rounded_up
from .job import Body, Job
from .keywords import Keyword, with_keywords
from .options import RunOptions, choice, switch, whole
from .overrides import with_hard, with_y
from .result import Result

LONGEST_SEED = 10_000
NO_ID = (
    "without --id the fingerprint does not fix who stands on which line, so lines could be swapped once the seed is "
    "known; for a lottery, give --id COLUMN"
)

_BIASED = "keeping the better of two points would bias the draw; `round` does that, and is not a sampler"
_NO_WALK = "a draw takes none of the paper's walks; the instance and the seed fix it"
REFUSED = dict.fromkeys(("tries", "polish", "polish_work"), _BIASED)
REFUSED |= dict.fromkeys(("signs", "trace", "profile", "method", "gamma", "steps", "k0", "leap"), _NO_WALK)


class DrawOptions(RunOptions, TableOptions, total=False):
    y: object
    repair: bool
    hard: object
    seed: int | str | None
    tolerance: Literal["largest", "uniform", "theorem"] | None
    jobs: int | None
    scheduler: str | None


@overload
def draw(source: object, *, fingerprint: Literal[True], **options: Unpack[DrawOptions]) -> str | Result: ...
@overload
def draw(source: object, *, repeat: int, **options: Unpack[DrawOptions]) -> Draws | Result: ...
@overload
def draw(source: object, **options: Unpack[DrawOptions]) -> Result: ...
@with_keywords(
    DrawOptions,
    seed=Keyword("Any text or integer. By default, a fresh random one, which the result states."),
    tolerance=Keyword('How the soft rows are weighed: "largest", "uniform" or "theorem".', "largest"),
)
def draw(source: object, *, repeat: int | None = None, fingerprint: bool = False, **options: Any) -> Any:
    """A random integral point of the matroid polytope with E[x] = y.

    It meets the hard rows, and keeps the others close. It is not in the paper, and takes none of its walks.

    Parameters
    ----------
    repeat
        Make this many draws, and write no certificate.
    fingerprint
        Draw nothing, and return the fingerprint, which fixes all that the draw depends on but the seed.
    **options
        The keywords of a walk, such as `trace` or `tries`, are refused with the reason.

    Returns
    -------
    Result, Draws or str
        A Result, whose `x` is the point; Draws with `repeat`; the fingerprint with `fingerprint`. An infeasible
        instance gives its Result in every case.

    Examples
    --------
    >>> import exactround
    >>> two_of_four = {"y": ["1/4", "3/4", "1/2", "1/2"], "matroid": {"kind": "uniform", "rank": 2}}
    >>> result = exactround.draw(two_of_four, seed="1 May")
    >>> len(result.chosen), result.fingerprint == exactround.draw(two_of_four, fingerprint=True)
    (2, True)
    """
    options = _without_refused(options)
    seed, tolerance = options.pop("seed", None), choice(options, "tolerance", "largest", "uniform", "theorem")
    repeat, fingerprint = whole(repeat, "repeat", 1), switch({"fingerprint": fingerprint}, "fingerprint", False)
    if fingerprint and repeat:
        raise InputError("repeat: --fingerprint draws nothing, so there is nothing to repeat")
    if fingerprint and options.get("solution") is not None:
        raise InputError("solution: --fingerprint draws nothing, so there is no answer to write")
    if repeat and options.get("output") is not None:
        raise InputError("output: --repeat writes no certificate; certify any one of the draws from its own seed")
    seed = secrets.token_hex(16) if seed is None else _seed_text(seed)
    job = Job("draw", options | {"tolerance": None}, DrawOptions, source, options.get("y"))
    job.refuse_beside_table(options.get("y"))
    repair = switch(options, "repair", False)
    given = with_y(job, with_hard(job, job.load(source, repair), options.get("hard")), options.get("y"))
    instance, header = with_integer_bounds(given), {"source": "draw", "seed": seed, "tolerance": tolerance}
    start = job.start(instance, repair)
    if isinstance(start, Refuted):
        return job.infeasible(given, header, [farkas_record(start.ray)])
    plan, described = _plan(job, instance, start.y, tolerance), to_json(given)
    mark = fingerprint_of(described, start.y, tolerance)
    if fingerprint:
        if isinstance(table := job.origin.table, Units) and not table.flags.id:
            warn(NO_ID)
        return mark
    job.progress("drawing")
    if repeat:
        require_within("entries", repeat * (instance.n // 8 + 1), "repeat: the size of the table in bytes")
        seeds = [f"{seed}/{k}" for k in range(1, repeat + 1)]
        one, jobs = partial(rounded_up, plan, start.y), whole(options.get("jobs"), "jobs", 1)
        bits = parallel_map(one, seeds, options.get("scheduler"), jobs)
        return job.answered(Draws(instance, start.y, mark, seed, seeds, bits, job.origin))

    def body() -> Body:
        yield start_record(instance, start)
        x, steps = plan.of_seed(seed, job.progress)
        claims = point_claims("draw", System(instance, start.y), x, start)
        return claims | {"status": "ok", "steps": steps, "seed": seed, "fingerprint": mark}

    return job.write(given, header, body(), described)


def _plan(job: Job, instance: Instance, y: Vector, tolerance: Any) -> Draw:
    try:
        return Draw(instance, y, tolerance)
    except InputError as error:
        if job.origin.table is None or "hard" in job.overrides:
            raise
        raise InputError(f"{error}. For a table: {_fewer_quotas(job.origin.table.flags)}") from None


def _fewer_quotas(flags: TableFlags) -> str:
    if flags.cells:
        return "keep only subtotals that nest, all of rows or all of columns; those of --quota count too"
    return f"keep {'one' if flags.per else 'two'} of the columns in --quota, and move the others to --balance"


def _without_refused(options: dict[str, Any]) -> dict[str, Any]:
    for name, reason in REFUSED.items():
        value = options.get(name)
        if value is not None and not (name in ("polish", "trace") and value is False) and (name, value) != ("tries", 1):
            raise InputError(f"--{'no-leap' if name == 'leap' else name.replace('_', '-')} is not for `draw`: {reason}")
    return {name: value for name, value in options.items() if name not in REFUSED}


def _seed_text(seed: object) -> str:
    """An integer means its decimal digits, so that 7 and "7" are one seed."""
    if isinstance(seed, bool) or not isinstance(seed, str | numbers.Integral):
        raise InputError(f"seed: expected a text or an integer, found {shown(seed)}")
    text = seed if isinstance(seed, str) else str(mpz(int(seed)))
    if not 0 < len(text) <= LONGEST_SEED:
        raise InputError(f"seed: expected from 1 to {LONGEST_SEED:,} characters, found {len(text):,}")
    if any("\ud800" <= c <= "\udfff" for c in text):
        raise InputError("seed: it is not valid Unicode; is the terminal's encoding UTF-8?")
    return text
