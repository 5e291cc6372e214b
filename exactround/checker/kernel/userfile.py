"""The user's own instance: read in its looser form, changed by the overrides, and compared with the header's."""

import json
import os
import re
from collections import defaultdict
from fractions import Fraction
from numbers import Rational
from typing import Any

from .exact import ONE, ZERO, from_decimal
from .limits import limit, stay_within
from .reader import BROKEN_GZIP, load_json, opened
from .rules import require, require_equal, show
from .run import Run
from .schema import as_text, instance_shapes, sparse_row
from .shapes import Misshapen, Record, any_list, any_object, expected, index_set, items, label, list_of
from .verdict import Unreadable

_NUMBER = re.compile(r"([-+]?)(?:([0-9]+)/(0*[1-9][0-9]*)|(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([-+]?)([0-9]+))?)")


def number(value: Any) -> Fraction:
    """An integer, a decimal or p/q, read exactly. A float stands for the decimal that Python prints for it."""
    if isinstance(value, Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    written = str(value).strip().replace("−", "-") if isinstance(value, str | float) else ""
    stay_within("digits", max(map(len, re.findall("[0-9]+", written)), default=0), "a number in the instance")
    if not (match := _NUMBER.fullmatch(written)):
        raise expected("a number", value)
    sign, top, bottom, whole, decimals, exponent_sign, exponent = match.groups("")
    if top:
        return Fraction(from_decimal(sign.strip("+") + top), from_decimal(bottom))
    power = from_decimal(exponent or "0")
    stay_within("exponent", power, "an exponent in the instance")
    shift = (-power if exponent_sign == "-" else power) - len(decimals)
    return from_decimal(sign.strip("+") + whole + decimals) * Fraction(10) ** shift


def _whole(value: Any) -> int:
    parsed = value if type(value) is int else number(value)
    if parsed < 0 or parsed.denominator > 1:
        raise expected("an integer >= 0", value)
    return int(parsed)


def _entries(value: Any) -> dict[int, Fraction]:
    if isinstance(value, dict):
        return sparse_row(number)({as_text(key): entry for key, entry in value.items()})
    return dict(enumerate(list_of(number)(value)))


_SYSTEM, _NETWORK = instance_shapes(number, _whole, lambda value: index_set(sorted(list_of(_whole)(value))), _entries)


def read_instance(source: str | os.PathLike[str] | Record) -> Record:
    """The parsed instance in a JSON file or a dict, with the defaults filled in. `max_length` may stay absent."""
    try:
        raw = source if isinstance(source, dict) else _load(source)
        raw = _present({"rows": raw} if isinstance(raw, list) else raw)
        return _network(raw) if "edges" in raw else _system(raw)
    except (Misshapen, ValueError, *BROKEN_GZIP) as error:
        raise Unreadable(f"cannot parse the instance: {error}") from error


def _present(value: Any) -> Record:
    """An object without its null keys, which count as absent."""
    return {key: item for key, item in any_object(value).items() if item is not None}


def _network(raw: Record) -> Record:
    edges = [
        _present(edge) if isinstance(edge, dict) else dict(zip(("from", "to"), items(label, label)(edge)))
        for edge in any_list(raw["edges"])
    ]
    defaults = {"directed": True, "pairs": []} | ({} if "max_lengths" in raw else {"max_length": 0})
    network = _NETWORK(defaults | raw | {"edges": edges})
    if "max_lengths" in network:
        if len(network["max_lengths"]) != len(network["pairs"]):
            raise Misshapen("max_lengths needs one bound for each pair")
        if len(set(network["max_lengths"])) < 2:
            bounds = network.pop("max_lengths")
            return network | ({"max_length": bounds[0]} if bounds else {})
    return {key: value for key, value in network.items() if key != "max_length" or key in raw}


def _matroid(value: Any) -> Record:
    spec = _present(value)
    if "of" in spec:
        spec["of"] = _matroid(spec["of"])
    if spec.get("kind") == "minor":
        return {"contract": [], "delete": []} | spec
    return {"field": "Q"} | spec if spec.get("kind") == "linear" else spec


def _row(value: Any) -> Record:
    row = _present(value) if isinstance(value, dict) else {"a": value}
    return {key: item for key, item in row.items() if key != "hard" or item is not False}


def _system(raw: Record) -> Record:
    rows = [_row(row) for row in any_list(raw.get("rows", []))]
    same_y = None if isinstance(raw.get("y", []), list | tuple) else number(raw.pop("y"))
    system = _SYSTEM({"n": 0} | raw | {"rows": rows, "matroid": _matroid(raw.get("matroid", {"kind": "free"}))})
    lengths = _lengths(system, rows)
    n = system["n"] if "n" in raw else max(lengths, default=1 + _largest_index(system))
    stay_within("variables", n, "the number of variables")
    if set(lengths) - {n}:
        raise Misshapen(f"it has {n} variables, and a list of another length")
    return system | {"n": n} | ({} if same_y is None else {"y": [same_y] * n})


def _load(path: str | os.PathLike[str]) -> Any:
    with opened(path) as file:
        data = file.read(limit("bytes") + 1)
    stay_within("bytes", len(data), "the size of the instance")
    try:
        written = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        written = data.decode("cp1252")
    return load_json(written.encode(), limit("digits"), number, "the instance")


def _lengths(system: Record, raw_rows: list[Record]) -> list[int]:
    """The length of each list that has one item for each variable."""
    lists = [system[key] for key in ("y", "cost", "lower", "upper", "names") if key in system]
    lengths = list(map(len, lists + [row["a"] for row in raw_rows if isinstance(row.get("a"), list | tuple)]))
    matroid, gone = system["matroid"], 0
    while "of" in matroid:
        matroid, gone = matroid["of"], gone + len(matroid.get("contract", [])) + len(matroid.get("delete", []))
    return lengths + [len(matroid[key]) - gone for key in ("edges", "columns") if key in matroid]


def _largest_index(system: Record) -> int:
    matroid = system["matroid"]
    sets = [item["set"] if isinstance(item, dict) else item for item in matroid.get("sets", matroid.get("bases", []))]
    sets += [row.get("set", row.get("a")) for row in system["rows"]] + [system.get("continuous", [])]
    return max((max(members, default=-1) for members in sets), default=-1)


def _by_value(instance: Record, problem: str) -> Record:
    """A copy in which every way of writing the same thing looks the same."""
    if "edges" in instance:
        implied = [{"pairs": [p], "min": 1} for p in range(len(instance["pairs"]))]
        return {key: value for key, value in instance.items() if (key, value) != ("requirements", implied)}
    n = instance["n"]
    defaults = {
        "n": n,
        "sense": "min",
        "offset": ZERO,
        "lower": [ZERO] * n,
        "upper": [ONE] * n,
        "continuous": [],
        "base": False,
    }
    rows = []
    for row in instance["rows"]:
        entries = dict.fromkeys(row["set"], ONE) if "set" in row else {i: a for i, a in row["a"].items() if a}
        rows.append({key: value for key, value in row.items() if key != "set"} | {"a": entries})
    return defaults | instance | {"rows": rows} | ({"base": True} if problem in ("basis", "budget") else {})


def _degree_rows(instance: Record, degree: Fraction) -> list[Record]:
    stars: dict[str | int, dict[int, Fraction]] = defaultdict(dict)
    for e, ends in enumerate(instance["matroid"].get("edges", [])):
        for vertex in ends:
            stars[vertex][e] = ONE
    return [{"a": star, "max": degree, "name": as_text(vertex)} for vertex, star in stars.items()]


def _hardened(rows: list[Record], names: list[str] | str) -> list[Record]:
    """Each name makes hard the rows that have it for their name or group; or else the one row that it numbers."""
    if names == "all":
        return [row | {"hard": True} for row in rows]
    labels = [{row[key] for key in ("name", "group") if key in row} for row in rows]
    named = set(names) & set().union(*labels)
    numbers = {
        name: from_decimal(name) if re.fullmatch("0|[1-9][0-9]*", name) else len(rows) for name in set(names) - named
    }
    unknown = sorted(name for name, j in numbers.items() if j >= len(rows))
    require(not unknown, "header.overrides", "hard: no row has the name, group or number {}", unknown)
    numbered = set(numbers.values())
    return [row | {"hard": True} if labels[j] & named or j in numbered else row for j, row in enumerate(rows)]


def _overridden(instance: Record, overrides: Record, embedded: Record) -> Record:
    changed = instance | {key: embedded.get(key, []) for key in ("y", "pairs") if key in overrides}
    if "degree" in overrides:
        changed["rows"] = changed["rows"] + _degree_rows(changed, overrides["degree"])
    if "budgets" in overrides:
        rows, budgets = changed["rows"], overrides["budgets"]
        changed["rows"] = [row | {"max": budget} for row, budget in zip(rows, budgets)] + rows[len(budgets) :]
    if "hard" in overrides:
        changed["rows"] = _hardened(changed["rows"], overrides["hard"])
    if "max_length" in overrides:
        changed.pop("max_lengths", None)
        changed["max_length"] = overrides["max_length"]
    if "capacity" in overrides:
        capacity = {} if overrides["capacity"] == "auto" else {"capacity": overrides["capacity"]}
        changed["edges"] = [{k: v for k, v in edge.items() if k != "capacity"} | capacity for edge in changed["edges"]]
    return changed


def check_instance(run: Run, header: Record, users: Record | None) -> None:
    """The header's instance bears the marks of its overrides, and is what they make of the user's own, if given."""
    embedded, overrides = header["instance"], header["overrides"]
    if overrides:
        _check_marks(_by_value(embedded, run.problem), overrides)
    if users is None:
        run.trust("All this is about the instance inside the certificate; --instance compares that with your file.")
    elif ("edges" in users) != ("edges" in embedded):
        require(False, "instance.same", "one of the two instances is a network, and the other is not")
    else:
        changed = _overridden(users, overrides, embedded)
        require_equal(_by_value(embedded, run.problem), _by_value(changed, run.problem), "instance.same", "instance")
        run.prove("The certificate is about your instance" + (", as changed by its overrides." if overrides else "."))
    if overrides:
        flags = {key: value for key, value in overrides.get("table", {}).items() if key != "digest"}
        shown = [f"{key} = {show(value)}" for key, value in flags.items()]
        others = {key: value for key, value in overrides.items() if key != "table"}
        shown += [f"{key} = {'that in the certificate' if v is True else show(v)}" for key, v in others.items()]
        run.trusted.append(f"That you meant these overrides of the file: {'; '.join(shown)}.")


def _check_marks(embedded: Record, overrides: Record) -> None:
    """Applying the overrides once more, with the degree rows taken off first, changes nothing."""
    before = dict(embedded)
    require(not ("y" in overrides and "table" in overrides), "header.overrides", "a table gives its own y")
    if "pairs" in overrides:
        require("max_lengths" not in embedded, "header.overrides", "pairs leaves the file's max_lengths without a use")
    if "degree" in overrides:
        require(embedded["matroid"]["kind"] == "graphic", "header.overrides", "degree needs a graphic matroid")
        before["rows"] = embedded["rows"][: len(embedded["rows"]) - len(_degree_rows(embedded, ZERO))]
    if "budgets" in overrides:
        require_equal(len(overrides["budgets"]), len(embedded["rows"]), "header.overrides", "the number of budgets")
    require_equal(embedded, _overridden(before, overrides, embedded), "header.overrides", "instance")
