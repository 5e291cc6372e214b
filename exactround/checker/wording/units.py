"""What a reader of a list of winners must be told: who was chosen, and whether the names tell the units apart."""

import re
from collections import defaultdict
from collections.abc import Iterator
from unicodedata import category, normalize

from ..kernel.run import Run
from .words import counted, listed, whole

MOST_CHOSEN, MOST_ALIKE = 50, 8

# Unicode's default ignorable code points that are no format characters.
_IGNORABLE = re.compile(
    "[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u2065\u3164\ufe00-\ufe0f\uffa0\ufff0-\ufff8\U000e0000-\U000e0fff]"
)
_SAME_SHAPE = {
    "ABCEHIJKMOPSTXY": "\u0410\u0412\u0421\u0415\u041d\u0406\u0408\u041a\u041c\u041e\u0420\u0405\u0422\u0425\u0423",
    "acehijopsxy": "\u0430\u0441\u0435\u04bb\u0456\u0458\u043e\u0440\u0455\u0445\u0443",
    "ABEHIKMNOPTXYZ": "\u0391\u0392\u0395\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a7\u03a5\u0396",
    "ov--'' ": "\u03bf\u03bd\u2010\u2212\u2019\u02bc\u2800",
}
_TO_LATIN = str.maketrans("".join(_SAME_SHAPE.values()), "".join(_SAME_SHAPE))


def chooses_units(run: Run) -> bool:
    """Whether the answer reads as a list of winners."""
    cells = "cells" in run.header["overrides"].get("table", {})
    return run.problem in ("round", "draw") and "x" in run.result and run.system.binary and not cells


def chosen_units(run: Run) -> list[str] | list[int]:
    """By their names, or else by their numbers from 0."""
    ones = [i for i, value in enumerate(run.result["x"]) if value == 1]
    names = run.header["instance"].get("names")
    return [names[i] for i in ones] if names else ones


def winners(run: Run) -> str:
    chosen = chosen_units(run)
    how = "" if "names" in run.header["instance"] else ", numbered from 0"
    rest = " All are in the output of --json." if len(chosen) > MOST_CHOSEN else ""
    return f"Chosen{how}: {listed(list(map(whole, chosen)), MOST_CHOSEN) or 'none'}.{rest}"


def has_bare_numbers(run: Run) -> bool:
    """Whether the names only count the units. The header's `id` is no evidence, as no fingerprint covers it."""
    names = run.header["instance"].get("names")
    return names is not None and any(names == list(map(str, range(k, k + len(names)))) for k in (0, 1))


def alike(run: Run) -> list[list[str]]:
    """The groups of names that print alike."""
    groups = defaultdict(list)
    if run.problem == "draw" or chooses_units(run):
        for name in run.header["instance"].get("names", []):
            groups[_as_printed(name)].append(name)
    return [group for group in groups.values() if len(group) > 1]


def _as_printed(name: str) -> str:
    """With nothing invisible, single spaces, and Latin letters for the Greek and Cyrillic ones of their shape."""
    if not (name.isascii() and name.isprintable()):
        seen = (c for c in _IGNORABLE.sub("", name) if c.isspace() or category(c) not in ("Cc", "Cf"))
        name = normalize("NFKD", "".join(seen)).translate(_TO_LATIN)
    return " ".join(name.split())


def of_names(run: Run) -> Iterator[str]:
    if names := [whole(name) for group in alike(run) for name in group]:
        yield f"{len(names)} names print alike, so a unit may be there twice: {listed(names, MOST_ALIKE)}"


def of_certainties(run: Run) -> Iterator[str]:
    """`round` asks only that x is integral, so x may go against a value of y that left no choice."""
    if run.y is None or run.origin not in ("own", "repaired"):
        return
    x, y, names = run.result["x"], run.y.fractions(), run.header["instance"].get("names")
    for chance, verb in ((0, "takes"), (1, "omits")):
        if found := [whole(names[i] if names else i) for i, p in enumerate(y) if p == chance and x[i] == 1 - chance]:
            yield f"it {verb} {counted(len(found), 'unit')} whose chance is {chance} ({listed(found, MOST_ALIKE)})"
