"""The user's file of the answer holds what the certificate certifies."""

from collections import defaultdict
from fractions import Fraction
from typing import Any

from ..kernel.exact import ZERO
from ..kernel.rules import require_no, show
from ..kernel.run import Run
from ..kernel.shapes import Record


def certified_answers(run: Run) -> list[list[Any]]:
    """The final x or the routing. A given solution may also stand as it was before it was settled."""
    if run.problem == "route":
        return _routings(run)
    return [found[key] for found, key in ((run.result, "x"), (run.solution, "given")) if key in found]


def check_answer(run: Run, answer: list[Any]) -> None:
    if run.problem == "route":
        differences = [_other_routing(answer, paths) for paths in certified_answers(run)]
    else:
        differences = [_other_point(answer, x, run.header["instance"].get("names")) for x in certified_answers(run)]
    if all(differences):
        reason = differences[0] if differences else "the certificate has no answer: its instance is infeasible"
        require_no(reason, "answer.same")


def _other_point(yours: list[Fraction], x: list[Fraction], names: list[str] | None) -> str | None:
    if len(yours) != len(x):
        return f"your solution has {len(yours)} variables and the certificate {len(x)}"
    places = [i for i, value in enumerate(x) if yours[i] != value]
    if not places:
        return None
    i = places[0]
    return (
        f"your solution differs from the certified one in {len(places)} of {len(x)} variables: variable {i}"
        f"{f' ({show(names[i])})' if names else ''} is {show(yours[i])} in yours and {show(x[i])} in the certificate"
    )


def _routings(run: Run) -> list[list[Record]]:
    if "paths" not in run.solution:
        return [run.result["paths"]] if "paths" in run.result else []
    paths = run.solution["paths"]
    return [paths, [path | {"count": path["given"]} for path in paths]]


def _other_routing(yours: list[Record], paths: list[Record]) -> str | None:
    """Paths are compared by their vertices, and by their edges too where yours name them."""
    named = [path for path in yours if path["edges"] is not None]
    valid = {(path["pair"], tuple(path["nodes"])) for path in paths if path["edges"] is not None}
    for path in (path for path in yours if path["count"] < 0):
        if not any(each["count"] < 0 and list(each["nodes"]) == list(path["nodes"]) for each in paths):
            return f"the path {show(path['nodes'])} has the count {show(path['count'])} in your solution"
    ours, theirs = _uses(paths, "nodes"), _uses(yours, "nodes")
    for key in ours | theirs:
        if ours[key] != theirs[key]:
            times = f"{show(theirs[key])} times in your solution and {show(ours[key])} in the certificate"
            return f"the path {show(key[1])} of pair {show(key[0])} is used {times}"
    ours = _uses([path for path in paths if path["edges"] is not None], "edges")
    for key, count in _uses([path for path in named if (path["pair"], tuple(path["nodes"])) in valid], "edges").items():
        if count > ours[key]:
            return f"your solution routes pair {show(key[0])} over the edges {show(key[1])}; the certificate has others"
    return None


def _uses(paths: list[Record], key: str) -> dict[tuple[int, tuple[Any, ...]], Fraction]:
    uses: dict[tuple[int, tuple[Any, ...]], Fraction] = defaultdict(lambda: ZERO)
    for path in paths:
        uses[path["pair"], tuple(path[key])] += path["count"]
    return uses
