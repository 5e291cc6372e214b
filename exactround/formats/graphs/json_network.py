"""A routing instance in the JSON form, from a file or from Python values."""

from ...arithmetic.numbers import rational
from ...limits import require_within
from ...model.network import Edge, Network, Requirement
from ..systems.json_instance import read_positions
from ..text import values
from ..text.values import fields, integer, is_list, items, label

KEYS = ("directed", "edges", "pairs", "max_length", "max_lengths", "requirements", "positions")


def read_network(value: object, source: str) -> Network:
    """The network, with every type checked. It is directed unless it says otherwise."""
    given = fields(value, source, ("edges",), [key for key in KEYS if key != "edges"])
    edges = items(given["edges"], f"{source}: edges")
    require_within("variables", len(edges), f"{source}: the number of edges")
    pairs = items(given.get("pairs", []), f"{source}: pairs")
    requirements = None
    if "requirements" in given:
        listed = items(given["requirements"], f"{source}: requirements")
        requirements = [_requirement(item, f"{source}: requirements[{k}]") for k, item in enumerate(listed)]
    bounds = None
    if "max_lengths" in given:
        place = f"{source}: max_lengths"
        bounds = [integer(bound, f"{place}[{i}]") for i, bound in enumerate(items(given["max_lengths"], place))]
    return Network(
        directed=values.boolean(given.get("directed", True), f"{source}: directed"),
        edges=[_edge(item, f"{source}: edges[{e}]") for e, item in enumerate(edges)],
        pairs=[values.label_pair(item, f"{source}: pairs[{i}]") for i, item in enumerate(pairs)],
        max_length=integer(given["max_length"], f"{source}: max_length") if "max_length" in given else None,
        requirements=requirements,
        positions=read_positions(given.get("positions", []), f"{source}: positions"),
        max_lengths=bounds,
    )


def _edge(value: object, place: str) -> Edge:
    if is_list(value):
        return Edge(*values.label_pair(value, place))
    if isinstance(value, Edge):
        value = {"from": value.tail, "to": value.head, "capacity": value.capacity, "name": value.name}
    given = fields(value, place, ("from", "to"), ("capacity", "name"))
    bounded = "capacity" in given and not values.is_infinite(given["capacity"])
    return Edge(
        label(given["from"], f"{place}.from"),
        label(given["to"], f"{place}.to"),
        rational(given["capacity"], f"{place}.capacity") if bounded else None,
        values.name(given["name"], f"{place}.name") if "name" in given else None,
    )


def _requirement(value: object, place: str) -> Requirement:
    given = fields(vars(value) if isinstance(value, Requirement) else value, place, ("pairs", "min"))
    pairs = values.indices(given["pairs"], f"{place}.pairs")
    return Requirement(frozenset(pairs), integer(given["min"], f"{place}.min"))
