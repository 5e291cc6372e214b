"""The vectors for the fingerprint of a draw."""

from collections.abc import Iterator, Mapping
from typing import Any

from ....arithmetic.vectors import vector
from ....certificate.fingerprint import fingerprint_of
from ....formats.text.values import shown
from ..case import Case, Choices, Draft, Json, Kind, entry, require
from .draw_samples import TOLERANCES, uneven_rows, with_fixed_variables
from .samples import instance


def _drafts(draws: Choices) -> Iterator[Draft]:
    def draft(name: str, mistake: str, system: Json, tolerance: str = "largest") -> Draft:
        return Draft(name, mistake, {"instance": system, "y": system["y"], "tolerance": tolerance})

    def named(*names: str) -> Json:
        return instance(["1/2"] * len(names), names=list(names))

    thirds = ["1/3", "2/3"]
    yield draft("smallest", "white space; keys left in the order in which they came", instance(["1/2"]))
    yield draft("tolerance", "the tolerance left out", instance(["1/2"]), "uniform")
    yield draft("indices", "the keys of a row sorted as numbers", instance(thirds * 6, [{"a": list(range(2, 14))}]))
    yield draft("quotes", "a slash or a bracket that is escaped", named('say "a"', "b\\c", "d/e", "<f & 'g'>"))
    yield draft("controls", "a long escape for a short one; DEL left as it is", named("a\b\f\n\r\tb", "c\x01\x1f\x7fd"))
    yield draft("accents", "UTF-8 for escapes; upper-case digits", named("Liège", "Zu\u0308rich", "東京"))
    yield draft("astral", "one escape for a character above U+FFFF", named("\U0001f3b2", "\U00020bb7"))
    row = {"set": [0, 1], "min": 1, "max": 2, "hard": True, "name": "all", "group": "sums"}
    full = instance(["-1/3", "7/3"], [row], cost=[1, "-1/2"], sense="max", offset=3, lower=[None, 0], upper=[0, None])
    yield draft("all-keys", "null, true or a negative number written otherwise", full, "theorem")
    forest = {"kind": "graphic", "edges": [[1, "1"], ["1", -2], [-2, 1]]}
    yield draft("labels", "a label that changes its type", instance(["2/3"] * 3, matroid=forest, base=True))
    bare = instance(["1/2"] * 2, [{"set": [0, 1]}])
    y = bare.pop("y")
    yield Draft("no-y", "y put into the instance", {"instance": bare, "y": y, "tolerance": "largest"})
    outside = instance(["3/2", "1/2"])
    yield Draft(
        "repaired", "the instance's y for the start", {"instance": outside, "y": ["1", "1/2"], "tolerance": "largest"}
    )
    for label in draws.labels:
        system = instance(with_fixed_variables(draws, 12), uneven_rows(draws, 12, 2))
        yield draft(f"random-{label}", "any other text", system, TOLERANCES[draws.integer(0, 2)])


def _fingerprint(given: Json) -> Json:
    return {"fingerprint": fingerprint_of(given["instance"], vector(given["y"]), given["tolerance"])}


def _judge(case: Case, answer: Mapping[str, Any]) -> None:
    ours, theirs = case.output["fingerprint"], entry(answer, "fingerprint")
    require(isinstance(theirs, str) and theirs == ours, f"fingerprint: expected {ours}, found {shown(theirs)}")


KINDS = (
    Kind(
        "fingerprint",
        {"instance": "system", "y": "vector", "tolerance": "tolerance"},
        {"fingerprint": "digest"},
        _drafts,
        _fingerprint,
        _judge,
        version=2,
    ),
)
