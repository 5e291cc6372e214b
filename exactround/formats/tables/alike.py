"""Names that differ and yet print alike."""

import re
import unicodedata
from collections.abc import Sequence

_UNSEEN = re.compile(
    "[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u2065\u3164\ufe00-\ufe0f\uffa0\ufff0-\ufff8\U000e0000-\U000e0fff]"
)
_AS_LATIN = str.maketrans(
    "АВЕКМНОРСТХУЅІЈаеорсухѕіјһ" + "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧον" + "‐‒–−’ʼ\u2800",
    "ABEKMHOPCTXYSIJaeopcyxsijh" + "ABEZHIKMNOPTYXov" + "----'' ",
)


def _as_printed(name: str) -> str:
    """Without what cannot be seen, with single spaces, and with Latin letters for their Cyrillic and Greek doubles."""
    if not (name.isascii() and name.isprintable()):
        letters = _UNSEEN.sub("", unicodedata.normalize("NFKD", name))
        seen = (c for c in letters if c.isspace() or unicodedata.category(c) not in ("Cf", "Cc"))
        name = unicodedata.normalize("NFD", "".join(seen).translate(_AS_LATIN))
    return " ".join(name.split())


def printing_alike(names: Sequence[str]) -> list[list[int]]:
    """The positions of each set of two or more names that a reader cannot tell apart."""
    found: dict[str, list[int]] = {}
    for k, name in enumerate(names):
        found.setdefault(_as_printed(name), []).append(k)
    return [positions for positions in found.values() if len(positions) > 1]
