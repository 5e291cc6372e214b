"""Mistakes to plant in a copy of the NumPy program."""

from typing import NamedTuple

from .commands import plant


class Bug(NamedTuple):
    """Replacing `right` by `wrong` fails the vector `case`, and on the run `scene` has the likely `cause`."""

    right: str
    wrong: str
    case: str
    scene: str
    cause: str

    def plant(self, folder):
        """Put a copy of the program, with this bug, into the folder."""
        plant(folder, "floats", self.right, self.wrong)


BUGS = {
    "no scaling": Bug("self.s = s = 2.0**-k", "self.s = s = 1.0 + 0 * k", "run/partial-scales-0.0", "mixed", "scaling"),
    "a missing class equality": Bug(
        "sorted(set(zip(upper, k)))",
        "sorted(set(zip(upper, k)))[1:]",
        "run/partial-scales-0.0",
        "mixed",
        "class-equality",
    ),
    "a skewed basis": Bug(
        "q * np.sign(np.diag(r))", "q @ r / np.linalg.norm(r, axis=0)", "basis/one-sum", "mixed", "skewed-basis"
    ),
    "the signs of QR left as they fall": Bug("q * np.sign(np.diag(r))", "q", "direction/scaled-rows", "mixed", "signs"),
    "an overshooting truncation": Bug(
        "room[moving] / rate[moving]",
        "1.01 * room[moving] / rate[moving]",
        "truncation/upper-face",
        "mixed",
        "overshoot",
    ),
    "a missed rank row": Bug(
        "return sets[flat], ranks[flat]", "return sets[-1:], ranks[-1:]", "run/partial-graphic-0.0", "trees", "rank-row"
    ),
    "reversed bit order": Bug(">> h % 8 & 1", ">> 7 - h % 8 & 1", "bits/one", "mixed", "signs"),
    "a counter that restarts with each walk": Bug(
        "t = len(trace)", "t = q.steps = getattr(q, 'steps', -1) + 1", "run/round-halves-0.0", "halves", "signs"
    ),
    "lambda not halved": Bug("min(lam / 2, n - 1)", "min(lam, n - 1)", "side-bound/set", "mixed", "side-bound"),
    "1/2 in the wrong class": Bug("z > 0.5 + EPS", "z > 0.5 - EPS", "scales/half", "mixed", "class-boundary"),
    "powers of 2 below 1/2 in the next class": Bug(
        "np.floor(EPS - np.log2(distance))",
        "np.maximum(1, np.floor(-EPS - np.log2(distance)))",
        "scales/powers",
        "mixed",
        "class-boundary",
    ),
    "every scale 1/2": Bug(
        "self.s = s = 2.0**-k", "self.s = s = 0.5 + 0 * k", "run/partial-scales-0.0", "mixed", "scaling"
    ),
    "a width that is too narrow": Bug(
        "3 / 16 * math", "1 / 16 * math", "width/opening-halves-0.0", "halves", "side-bound"
    ),
    "no crowding factor": Bug("v *= 1 + 2 *", "v *= 1 + 0 *", "width/rows-2f", "halves", "side-bound"),
    "a width that grows too fast": Bug("else 5 / 4", "else 3 / 2", "width/later-pinned-0.1", "halves", "side-bound"),
    "a completion that rounds to the nearest": Bug(
        "worst = system.worst(points, active)",
        "worst = abs(points - x).sum(axis=1)",
        "completion/halves-0.0",
        "halves",
        "completion",
    ),
}
