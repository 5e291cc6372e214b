"""The drawing of a result: the chosen edges of a graphic matroid, or the routes through a network."""

from collections.abc import Sequence

from gmpy2 import mpq

from ..arithmetic.vectors import ONE, ZERO, vector
from ..model.instance import Label
from .conflict import priced_edges
from .drawing import Canvas, Drawing, Ends, Stroke
from .subject import Subject
from .targets import Targets
from .words import count, interval, names, number, sentences

LARGEST = 6000
"""The most vertices, and the most edges in use, that are drawn."""
IDLE_EDGES = 600
ROUTES = 300
ROUTES_AT_ONCE = 12

_COLOURS = ("up", "third", "fourth", "fifth")
_LANES = 0.2


def draw(subject: Subject) -> Drawing | str | None:
    """The drawing; or why a graph is not drawn; or None if there is no graph, or nothing to show on it."""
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
    if not labels or (subject.x is None and not routed):
        return None
    skeleton: Sequence[Ends] = edges if routed or not used else [edges[e] for e in used]
    sheet = Canvas(labels, edges, skeleton, source.get("positions", ()))
    return (_routes if routed else _tree)(subject, sheet, amounts)


def _idle(subject: Subject, sheet: Canvas, amounts: Sequence[mpq]) -> tuple[list[Stroke], str]:
    """The edges that are not in use, or a note that there are too many of them."""
    idle, routed = [e for e, amount in enumerate(amounts) if not amount], subject.problem == "route"
    if len(idle) > (LARGEST if routed else IDLE_EDGES):
        return [], f"The {len(idle):,} edges that are not in use are left out."
    title, arrow = subject.row_name if routed else subject.variable_name, routed and subject.source["directed"]
    width = 1 if routed or len(idle) < IDLE_EDGES / 4 else 0.4
    return [Stroke("idle", title(e), sheet.curve(e, arrow=arrow), width) for e in idle], ""


def _tree(subject: Subject, sheet: Canvas, x: Sequence[mpq]) -> Drawing:
    strokes, left_out = _idle(subject, sheet, x)
    overfull = set(subject.single.get("solution", {}).get("violated", ()))
    for e, value in enumerate(x):
        if value:
            style, width = ("up", 2.5) if value == 1 else ("down dashed", 1 + 2 * float(min(abs(value), ONE)))
            title = f"{subject.variable_name(e)}: {number(value)}"
            strokes.append(Stroke("fault" if e in overfull else style, title, sheet.curve(e), width))
    cycle = "chosen, in a set that holds a cycle" if subject.whole else "in a set whose sum is above its rank"
    meanings = ("up", "chosen"), ("down dashed", "neither 0 nor 1"), ("fault", cycle), ("idle", "not in use")
    faults = _degree_faults(subject)
    legend = _legend(strokes, *meanings) + [("dot fault", "breaks its degree bound")] * bool(faults)
    note = sentences([sheet.note, left_out])
    return Drawing("The chosen edges", sheet.height, sheet.vertices(faults), strokes, [], legend, note)


def _degree_faults(subject: Subject) -> dict[Label, str]:
    """The vertices whose edges, each counted once, make up a row that is violated."""
    stars: dict[Label, set[int]] = {}
    for e, ends in enumerate(subject.source["matroid"]["edges"]):
        for vertex in ends:
            stars.setdefault(vertex, set()).add(e)
    faults, targets = {}, Targets(subject)
    for j in targets.broken:
        a = subject.instance.rows[j].a
        if set(a.values()) == {ONE}:
            faults[frozenset(a)] = f"degree {number(targets.values[j])}, not {interval(*targets.target(j))}"
    return {vertex: faults[frozenset(star)] for vertex, star in stars.items() if frozenset(star) in faults}


def _routes(subject: Subject, sheet: Canvas, loads: Sequence[mpq]) -> Drawing:
    strokes, left_out = _idle(subject, sheet, loads)
    violated, largest = set(subject.result.get("violated", ())), max(loads, default=ZERO)
    for e, load in enumerate(loads):
        if load:
            title, curve = (
                f"{subject.row_name(e)}: load {number(load)}",
                sheet.curve(e, arrow=subject.source["directed"]),
            )
            strokes.append(Stroke("over" if e in violated else "load", title, curve, 1.5 + 6 * float(load / largest)))
    for e in priced_edges(subject):
        curve = sheet.curve(e, arrow=subject.source["directed"])
        strokes.append(Stroke("fault", f"{subject.row_name(e)}: a bottleneck", curve, 4))
    paths = subject.result.get("paths", [])
    few, routes = len(paths) <= ROUTES_AT_ONCE, []
    for k, path in enumerate(paths[:ROUTES]):
        lane = _LANES * ((k + 0.5) / len(paths) - 0.5) if few else 0
        style = _COLOURS[k % len(_COLOURS)] if few else "up unseen"
        title = f"{names(path['nodes'], ' → ')}, used {count(path['count'], 'time')}"
        routes.append(Stroke(style, title, "".join(sheet.curve(e, lane=lane) for e in path["edges"]), 2))
    meanings = ("load", "in use; wider is more"), ("over", "above its capacity"), ("fault", "a bottleneck")
    legend = _legend(strokes, *meanings, ("idle", "not in use" if paths else "an edge"))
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
        "The routes" if paths else "The network", sheet.height, sheet.vertices({}), strokes, routes, legend, note
    )


def _legend(strokes: Sequence[Stroke], *meanings: tuple[str, str]) -> list[tuple[str, str]]:
    styles = {stroke.style for stroke in strokes}
    return [(style, meaning) for style, meaning in meanings if style in styles]
