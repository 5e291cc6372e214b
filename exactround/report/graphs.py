"""The drawing of a result: the chosen edges of a graphic matroid, or the routes through a network."""

from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO
from ..model.instance import Label
from .drawing import Drawing, Ends, Sheet, Stroke
from .subject import Subject, vector
from .words import count, names, number, sentences

LARGEST = 6000
"""The most vertices, and the most edges in use, that are drawn."""
IDLE_EDGES = 600
ROUTES = 300
ROUTES_AT_ONCE = 12

_COLOURS = ("up", "third", "fourth", "fifth")
_LANES = 0.2


def draw(subject: Subject) -> Drawing | str | None:
    """The drawing; or why a graph is not drawn; or None if the instance has no graph."""
    source, routed = subject.source, subject.problem == "route"
    if not routed and source["matroid"]["kind"] != "graphic":
        return None
    edges = [(edge["from"], edge["to"]) for edge in source["edges"]] if routed else source["matroid"]["edges"]
    labels: list[Label] = list(dict.fromkeys(label for ends in (*edges, *source.get("pairs", ())) for label in ends))
    amounts = vector(subject.result.get("values" if routed else "x", ["0"] * len(edges)))
    used = [e for e, amount in enumerate(amounts) if amount]
    if max(len(labels), len(used)) > LARGEST:
        sizes = f"{len(labels):,} vertices and {len(used):,} edges in use"
        return f"The graph is not drawn: it has {sizes}, and a page has room for {LARGEST:,} of each."
    if not labels:
        return None
    skeleton: Sequence[Ends] = edges if routed or not used else [edges[e] for e in used]
    sheet = Sheet(labels, edges, skeleton, source.get("positions", ()))
    return (_routes if routed else _tree)(subject, sheet, amounts)


def _idle(subject: Subject, sheet: Sheet, amounts: Sequence[mpq]) -> tuple[list[Stroke], str]:
    """The edges that are not in use, or a note that there are too many of them."""
    idle, routed = [e for e, amount in enumerate(amounts) if not amount], subject.problem == "route"
    if len(idle) > (LARGEST if routed else IDLE_EDGES):
        return [], f"The {len(idle):,} edges that are not in use are left out."
    title, arrow = subject.row_name if routed else subject.variable_name, routed and subject.source["directed"]
    return [Stroke("idle", title(e), sheet.curve(e, arrow=arrow), 1) for e in idle], ""


def _tree(subject: Subject, sheet: Sheet, x: Sequence[mpq]) -> Drawing:
    strokes, left_out = _idle(subject, sheet, x)
    for e, value in enumerate(x):
        if value:
            style, width = ("up", 2.5) if value == 1 else ("down dashed", 1 + 2 * float(min(abs(value), ONE)))
            strokes.append(Stroke(style, f"{subject.variable_name(e)}: {number(value)}", sheet.curve(e), width))
    legend = _legend(strokes, ("up", "chosen"), ("down dashed", "neither 0 nor 1"), ("idle", "not in use"))
    title = "The graph" if subject.x is None else "The chosen edges"
    return Drawing(title, sheet.height, sheet.vertices(), strokes, [], legend, sentences([sheet.note, left_out]))


def _routes(subject: Subject, sheet: Sheet, loads: Sequence[mpq]) -> Drawing:
    strokes, left_out = _idle(subject, sheet, loads)
    violated, largest = set(subject.result.get("violated", ())), max(loads, default=ZERO)
    for e, load in enumerate(loads):
        if load:
            title, curve = (
                f"{subject.row_name(e)}: load {number(load)}",
                sheet.curve(e, arrow=subject.source["directed"]),
            )
            strokes.append(Stroke("over" if e in violated else "load", title, curve, 1.5 + 6 * float(load / largest)))
    paths = subject.result.get("paths", [])
    few, routes = len(paths) <= ROUTES_AT_ONCE, []
    for k, path in enumerate(paths[:ROUTES]):
        lane = _LANES * ((k + 0.5) / len(paths) - 0.5) if few else 0
        style = _COLOURS[k % len(_COLOURS)] if few else "up unseen"
        title = f"{names(path['nodes'], ' → ')}, used {count(path['count'], 'time')}"
        routes.append(Stroke(style, title, "".join(sheet.curve(e, lane=lane) for e in path["edges"]), 2))
    legend = _legend(strokes, ("load", "in use; wider is more"), ("over", "above its capacity"), ("idle", "not in use"))
    note = sentences(
        [
            sheet.note,
            left_out,
            "Each coloured line is one route." * bool(few and paths),
            "Pick a route to see it." * (not few),
            f"The first {ROUTES:,} of the {len(paths):,} routes can be picked." * (len(paths) > ROUTES),
        ]
    )
    return Drawing(
        "The routes" if paths else "The network", sheet.height, sheet.vertices(), strokes, routes, legend, note
    )


def _legend(strokes: Sequence[Stroke], *meanings: tuple[str, str]) -> list[tuple[str, str]]:
    styles = {stroke.style for stroke in strokes}
    return [(style, meaning) for style, meaning in meanings if style in styles]
