"""A draw: its x is a rounding of y in the polytope, and is what the replay makes of the seed."""

from .exact import Vector
from .fingerprint import fingerprint
from .goals import Goals
from .reader import has_key
from .rounding import check_rounded
from .rules import require_equal
from .run import Run
from .system import System


def check_draw(run: Run, system: System, goals: Goals, y: Vector, written: str) -> Vector:
    """The x of the result, which has no record of its own. `written` is the compact text of the instance."""
    record, seed = run.records.peek("result"), run.options["seed"]
    has_key(record, "x", True)
    has_key(record, "steps", True)
    x = system.point(record["x"], "x")
    check_rounded(system, y, x, "draw.rounds")
    digest = fingerprint(written, run.options["tolerance"], y)
    run.result |= {"steps": record["steps"], "seed": seed, "fingerprint": digest}
    if replayed := run.replay(run, system, goals, y):
        drawn, steps = replayed
        require_equal(record["x"], drawn.fractions(), "draw.replay", "x, against the draw of this seed")
        require_equal(record["steps"], steps, "draw.steps", "steps")
        run.replayed = True
    return x
