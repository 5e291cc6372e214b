"""The "matroid" object of a JSON instance."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ... import matroids
from ...errors import InputError
from ...limits import require_within
from ...matroids import Matroid
from ..text.values import fields, indices, integer, items, label_pair, members, shown, suggestion, vector

_KEYS = {
    "free": ((), ()),
    "uniform": (("rank",), ()),
    "partition": (("sets",), ()),
    "laminar": (("sets",), ()),
    "graphic": (("edges",), ()),
    "linear": (("columns",), ("field",)),
    "transversal": (("sets",), ()),
    "bases": (("bases",), ()),
    "dual": (("of",), ()),
    "minor": (("of",), ("contract", "delete")),
}


@dataclass(frozen=True)
class Blueprint:
    """A matroid that waits for n. `size` is n where the description shows it; it needs `at_least` elements."""

    build: Callable[[int], Matroid]
    size: int | None = None
    at_least: int = 0


def read_matroid(value: object, place: str, depth: int = 1) -> Blueprint:
    """Check the form of a description. The matroid checks its own axioms when it is built."""
    require_within("nesting", depth, f"{place}: the depth of nesting")
    if isinstance(value, Matroid):
        return Blueprint(lambda _: value, value.n)
    kind = _kind(value, place)
    required, optional = _KEYS[kind]
    given = fields(value, place, ("kind", *required), optional)
    match kind:
        case "free":
            return Blueprint(matroids.Free)
        case "uniform":
            rank = integer(given["rank"], f"{place}.rank")
            require_within("variables", rank, f"{place}.rank")
            return Blueprint(lambda n: matroids.Uniform(n, rank))
        case "partition" | "laminar":
            return _capped(matroids.Partition if kind == "partition" else matroids.Laminar, given["sets"], place)
        case "graphic":
            listed = items(given["edges"], f"{place}.edges")
            edges = [label_pair(edge, f"{place}.edges[{i}]") for i, edge in enumerate(listed)]
            return Blueprint(lambda _: matroids.Graphic(edges), len(edges))
        case "linear":
            return _linear(given, place)
        case "transversal":
            return _family(matroids.Transversal, given["sets"], f"{place}.sets")
        case "bases":
            return _family(matroids.Bases, given["bases"], f"{place}.bases")
    inner = read_matroid(given["of"], f"{place}.of", depth + 1)
    if kind == "dual":
        return Blueprint(lambda n: matroids.Dual(inner.build(n)), inner.size, inner.at_least)
    return _minor(inner, given, place)


def _kind(value: object, place: str) -> str:
    if not isinstance(value, Mapping):
        raise InputError(f'{place}: expected an object such as {{"kind": "free"}}, found {shown(value)}')
    if "kind" not in value:
        fields(value, place, ("kind",), sorted({key for keys in _KEYS.values() for key in (*keys[0], *keys[1])}))
    kind = value["kind"].lower() if isinstance(value["kind"], str) else None
    if kind == "oracle":
        raise InputError(
            f"{place}: an oracle is a Python function, which a file cannot hold; in the Python API, "
            'pass an exactround.matroids.Oracle as the instance\'s "matroid"'
        )
    if kind is None or kind not in _KEYS:
        raise InputError(f"{place}.kind: unknown kind {shown(value['kind'])}; {suggestion(kind, _KEYS)}")
    return kind


def _capped(build: Callable[..., Matroid], value: object, place: str) -> Blueprint:
    sets = []
    for j, item in enumerate(items(value, f"{place}.sets")):
        at = f"{place}.sets[{j}]"
        given = fields(item, at, ("set", "max"))
        sets.append((indices(given["set"], f"{at}.set"), integer(given["max"], f"{at}.max")))
        require_within("variables", sets[-1][1], f"{at}.max")
    return Blueprint(lambda n: build(n, sets), None, _span([elements for elements, _ in sets]))


def _family(build: Callable[..., Matroid], value: object, place: str) -> Blueprint:
    sets = [indices(item, f"{place}[{j}]") for j, item in enumerate(members(value, place))]
    return Blueprint(lambda n: build(n, sets), None, _span(sets))


def _linear(given: Mapping[str, Any], place: str) -> Blueprint:
    listed = items(given["columns"], f"{place}.columns")
    columns = [vector(column, f"{place}.columns[{i}]") for i, column in enumerate(listed)]
    field = given.get("field", "Q")
    if isinstance(field, str) and not field.isdigit():
        if field.upper() != "Q":
            raise InputError(f'{place}.field: expected "Q" or a prime, found {shown(field)}')
        return Blueprint(lambda _: matroids.Linear(columns, "Q"), len(columns))
    prime = integer(field, f"{place}.field")
    if prime.bit_length() > 4096:
        raise InputError(f"{place}.field: a prime of more than 4,096 bits is not supported")
    return Blueprint(lambda _: matroids.Linear(columns, prime), len(columns))


def _minor(inner: Blueprint, given: Mapping[str, Any], place: str) -> Blueprint:
    contract, delete = (indices(given.get(key, []), f"{place}.{key}") for key in ("contract", "delete"))
    removed = len(contract) + len(delete)
    return Blueprint(
        lambda n: matroids.Minor(inner.build(n + removed), contract, delete),
        None if inner.size is None else max(0, inner.size - removed),
        max(inner.at_least, _span([contract, delete])) - removed,
    )


def _span(sorted_sets: list[list[int]]) -> int:
    return max((elements[-1] + 1 for elements in sorted_sets if elements), default=0)
