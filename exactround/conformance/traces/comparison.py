"""The first step at which a foreign trace leaves a run."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from gmpy2 import mpq

from ...arithmetic.numbers import decimal_text, rational
from ...arithmetic.vectors import ZERO, Vector
from ...certificate import plain
from ...errors import InputError
from ...runs.checked import checked
from .completions import completion_cause
from .diagnosis import Divergence
from .foreign import Point, read_trace
from .hypotheses import Cause
from .precision import advice, last_place
from .reference import Completion, Move, certified_moves

DEFAULT_TOLERANCE = mpq(1, 10**6)
SAMPLE = 20
"""This many points, on each side of the one that differs, show how many digits a trace has."""


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """True only if the traces are the same. After a "tie" they part through no fault, and the rest is not compared.

    `agreed` steps were within the tolerance, and at most `largest_gap` apart. So `step`, counted from 0 over all walks,
    is the first to differ. It differs most at `variable`, where the values are `ours` and `theirs`. The field
    `walk` counts from 0; the text counts walks from 1, as a report does.
    """

    status: Literal["same", "tie", "different"]
    agreed: int
    largest_gap: mpq
    step: int | None = None
    walk: int | None = None
    variable: int | None = None
    ours: mpq | None = None
    theirs: mpq | None = None
    cause: str | None = None
    explanation: str | None = None
    notes: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return self.status == "same"

    def to_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {key: plain(value) for key, value in vars(self).items() if value is not None}

    def text(self) -> str:
        """What the command prints."""
        if self:
            lines = [f"same: all {self.agreed:,} steps agree, to within {decimal_text(self.largest_gap, 2)}"]
        else:
            where = "after our last walk" if self.walk is None else f"in walk {self.walk + 1}"
            lines = [f"{self.status}: the traces part at step {self.step}, {where} (steps count from 0, walks from 1)"]
            if self.ours is not None:
                theirs = "not a number" if self.theirs is None else decimal_text(self.theirs, 12)
                lines.append(f"  variable {self.variable}: ours is {decimal_text(self.ours, 12)}, yours is {theirs}")
            label = "not a fault" if self.status == "tie" else f"likely cause ({self.cause})"
            lines.append(f"  {label}: {self.explanation}")
        return "\n".join(lines + self.notes)


def compare(certificate: object, trace: object, *, tolerance: object = DEFAULT_TOLERANCE) -> Comparison:
    """Find the first step of `trace` that is more than `tolerance` from the certificate's, and its likely cause.

    Parameters
    ----------
    certificate
        Its path, or its Result.
    trace
        Your implementation's whole point after each step: a sequence or a file, or a run's output that has such a
        sequence under "trace".
    tolerance
        How far a coordinate may be from ours.

    Returns
    -------
    Comparison
        It is true only if the traces are the same. `status` is "same", "tie" or "different"; `step` and `cause` say
        where and why they part, and `text()` says it in words.

    Examples
    --------
    >>> import exactround
    >>> result = exactround.partial([[1, 1, 0, 0]], y="1/2", lam=1, gamma="1/2")
    >>> found = exactround.compare(result, [[0.4975, 0.8510, 0.3680, 0.2835], [0.5] * 4], tolerance="1/1000")
    >>> found.status, found.step
    ('different', 1)
    """
    allowed = DEFAULT_TOLERANCE if tolerance is None else rational(tolerance, "tolerance")
    if not 0 <= 2 * allowed < 1:
        raise InputError(f"tolerance: expected a number of at least 0 and below 1/2, found {allowed}")
    with checked(certificate) as ours:
        n, moves, notes = certified_moves(ours)
        return replace(compare_moves(moves, read_trace(trace, n), allowed), notes=notes)


def compare_moves(ours: Iterable[Move | Completion], theirs: Sequence[Point], tolerance: mpq) -> Comparison:
    """Their completion is optional. Whether points agree is decided exactly."""
    steps, stops, used, largest = 0, 0, 0, ZERO

    def parted(finding: Cause, **place: Any) -> Comparison:
        status: Literal["tie", "different"] = "tie" if finding.cause == "tie" else "different"
        return Comparison(status=status, agreed=steps, largest_gap=largest, step=steps, **place, **finding._asdict())

    for move in ours:
        walk = move.walk.number if isinstance(move, Move) else None
        if used == len(theirs):
            if isinstance(move, Completion):
                break
            return parted(_too_short(move), walk=walk)
        point, other = move.point, theirs[used]
        if None in other:
            i = other.index(None)
            finding = Cause("not-a-number", "look for a division by 0, such as a null vector that is normalised")
            return parted(finding, walk=walk, variable=i, ours=point[i])
        gaps = [abs(a - b) for a, b in zip(point, other)]
        if (gap := max(gaps, default=ZERO)) > tolerance:
            i = gaps.index(gap)
            finding = _cause(move, theirs, tolerance, stops, gap)
            return parted(finding, walk=walk, variable=i, ours=point[i], theirs=other[i])
        used, largest = used + 1, max(largest, gap)
        if isinstance(move, Move):
            steps, stops = steps + 1, stops + (move.mu < 1)
    if used < len(theirs):
        return parted(Cause("too-long", f"our run is over, and your trace has {len(theirs) - used:,} more points"))
    return Comparison(status="same", agreed=steps, largest_gap=largest)


def _cause(move: Move | Completion, theirs: Sequence[Vector], tolerance: mpq, stops: int, gap: mpq) -> Cause:
    if isinstance(move, Completion):
        return completion_cause(move, theirs[move.t], tolerance)
    start, after = move.walk.local.lift(move.start), theirs[move.t]
    if move.t == 0 and all(abs(a - b) <= tolerance for a, b in zip(start, after)):
        return Cause("start-point", "your trace begins with the start; its first entry is the point after step 0")
    unit = last_place(theirs[max(0, move.t - SAMPLE) : move.t + SAMPLE])
    digits = f"your numbers end at the place of {decimal_text(unit)}, which looks like limited precision"
    if tolerance < unit and gap <= tolerance + unit:
        return Cause("precision", f"{digits}, and agree that far; print more digits, or {advice(unit)}")
    before = start if move.previous is None else theirs[move.t - 1]
    finding = Divergence(move, before, after, tolerance, stops, theirs[move.t + 1 :]).cause()
    if tolerance < unit:
        return Cause(finding.cause, f"{finding.explanation}. But {digits}; for a surer cause, {advice(unit)}")
    return finding


def _too_short(move: Move) -> Cause:
    if move.previous is None:
        words = f"we start a walk with {len(move.start)} active variables; the trace runs over all walks"
    else:
        words = f"our walk goes on, in a face of dimension {len(move.basis)}"
    return Cause("too-short", f"your trace ends here, and {words}")
