"""An instance in the JSON form, from a file or from Python values."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

from gmpy2 import mpq

from ...arithmetic.numbers import rational
from ...arithmetic.vectors import ZERO, indicator, sparse
from ...errors import InputError
from ...limits import require_within
from ...model.instance import Instance, Position, Row
from ..text import values
from ..text.values import fields, indices, integer, is_list, items, shown, vector
from .frames import aligned
from .json_matroid import Blueprint, read_matroid

KEYS = (
    *("n", "y", "cost", "sense", "offset", "lower", "upper", "continuous", "names"),
    *("rows", "matroid", "base", "positions"),
)
_ROW_KEYS = ("a", "set", "min", "max", "lambda", "tolerance", "group", "name", "hard")


def read_instance(value: object, source: str) -> Instance:
    """The instance, with every type, length and index checked."""
    given = aligned(fields(value, source, (), KEYS), source)
    lists = _lists(given, source)
    sizes = {key: len(found) for key, found in lists.items()}
    listed = items(given.get("rows", []), f"{source}: rows")
    require_within("rows", len(listed), f"{source}: the number of rows")
    rows = []
    for j, item in enumerate(listed):
        row, size = _row(item, f"{source}: rows[{j}]")
        rows.append(row)
        if size is not None:
            sizes[f"rows[{j}].a"] = size
    blueprint = read_matroid(given.get("matroid", {"kind": "free"}), f"{source}: matroid")
    n = _size(given.get("n"), sizes, rows, blueprint, source)
    for j, row in enumerate(rows):
        values.require_below(row.a, n, f"{source}: rows[{j}]")
        rows[j] = row if all(row.a.values()) else replace(row, a={i: a for i, a in row.a.items() if a})
    continuous = indices(given.get("continuous", []), f"{source}: continuous")
    values.require_below(continuous, n, f"{source}: continuous")
    if "y" in given and "y" not in lists:
        lists["y"] = [rational(given["y"], f"{source}: y")] * n
    try:
        matroid = blueprint.build(n)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    return Instance(
        n,
        rows,
        matroid,
        base=values.boolean(given.get("base", False), f"{source}: base"),
        sense=_sense(given.get("sense", "min"), f"{source}: sense"),
        offset=rational(given.get("offset", ZERO), f"{source}: offset"),
        continuous=frozenset(continuous),
        positions=read_positions(given.get("positions", []), f"{source}: positions"),
        **lists,
    )


def read_positions(value: object, place: str) -> list[Position] | None:
    positions = []
    for i, item in enumerate(items(value, place)):
        at = f"{place}[{i}]"
        parts = items(item, at)
        if len(parts) != 3:
            raise InputError(f"{at}: expected [vertex, x, y], found a list of {len(parts)}")
        positions.append((values.label(parts[0], at), rational(parts[1], at), rational(parts[2], at)))
    values.require_distinct([vertex for vertex, _, _ in positions], place, "vertex")
    return positions or None


def _lists(given: Mapping[str, Any], source: str) -> dict[str, Any]:
    """The keys that hold one entry a variable."""
    lists: dict[str, Any] = {}
    for key in ("y", "cost", "lower", "upper", "names"):
        place = f"{source}: {key}"
        if key not in given or (key == "y" and not is_list(given[key])):
            continue
        found = enumerate(values.entries(given[key], place))
        if key == "names":
            lists[key] = [values.name(item, f"{place}[{i}]") for i, item in found]
        elif key in ("lower", "upper"):
            lists[key] = [_bound(item, key == "upper", f"{place}[{i}]") for i, item in found]
        else:
            lists[key] = vector(given[key], place)
    return lists


def _bound(value: object, upper: bool, place: str) -> mpq | None:
    """None for null, and for the infinity that bounds nothing on this side."""
    if value is None or values.is_infinite(value, 1 if upper else -1):
        return None
    return rational(value, place)


def _row(value: object, place: str) -> tuple[Row, int | None]:
    """The row, still with any zeros that a sparse `a` lists, and its length if it is dense."""
    if isinstance(value, Row):
        value = {"lambda" if key == "lam" else key: item for key, item in vars(value).items()}
    given = {"a": value} if is_list(value) else fields(value, place, (), _ROW_KEYS)
    if ("a" in given) == ("set" in given):
        raise InputError(f"{place}: a row needs either 'a' or 'set', and not both")
    size = None
    if "set" in given:
        _refuse_names(given["set"], f"{place}.set")
        a = indicator(indices(given["set"], f"{place}.set"))
    elif values.is_object(given["a"]):
        a = _sparse_entries(given["a"], f"{place}.a")
    else:
        dense = vector(given["a"], f"{place}.a")
        a, size = sparse(dense), len(dense)
    low, high = (_bound(given.get(key), key == "max", f"{place}.{key}") for key in ("min", "max"))
    lam, tolerance = (rational(given[k], f"{place}.{k}") if k in given else None for k in ("lambda", "tolerance"))
    group, name = (values.name(given[k], f"{place}.{k}") if k in given else None for k in ("group", "name"))
    hard = values.boolean(given.get("hard", False), f"{place}.hard")
    return Row(a, low, high, lam, tolerance, group, name, hard), size


def _refuse_names(members: object, place: str) -> None:
    if isinstance(members, list) and members and isinstance(members[0], str) and any(map(str.isalpha, members[0])):
        raise InputError(f"{place}[0]: {shown(members[0])} is not a number; a set lists positions in `names`, from 0")


def _sparse_entries(given: Mapping[object, object], place: str) -> dict[int, mpq]:
    keys = [integer(key, f"{place}, a key") for key in given]
    values.require_distinct(keys, place, "index")
    found = (a if type(a) is mpq else rational(a, f"{place}[{shown(key)}]") for key, a in given.items())
    return dict(sorted(zip(keys, found)))


def _size(declared: object, sizes: dict[str, int], rows: list[Row], blueprint: Blueprint, source: str) -> int:
    """n: as declared, or else the common length, or else one more than the largest index."""
    if blueprint.size is not None:
        sizes = {**sizes, "matroid": blueprint.size}
    if declared is not None:
        n, witness = integer(declared, f"{source}: n"), "n is"
    elif sizes:
        first = next(iter(sizes))
        n, witness = sizes[first], f"{first} has"
    else:
        n, witness = max([blueprint.at_least, *(max(row.a) + 1 for row in rows if row.a)]), ""
    require_within("variables", n, f"{source}: n")
    for key, size in sizes.items():
        if size != n:
            raise InputError(f"{source}: {key} has {size} entries, but {witness} {n}")
    if n == 0:
        raise InputError(f"{source}: there are no variables; give 'n', 'y' or 'rows'")
    return n


def _sense(value: object, place: str) -> Literal["min", "max"]:
    word = value.lower() if isinstance(value, str) else None
    if word not in ("min", "max"):
        raise InputError(f'{place}: expected "min" or "max", found {shown(value)}')
    return "max" if word == "max" else "min"
