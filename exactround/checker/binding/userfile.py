"""The user's own instance in JSON, whose forms are looser than a certificate's."""

import json
import os
import re
from fractions import Fraction
from functools import lru_cache
from numbers import Rational
from typing import Any

from ..kernel.exact import from_decimal
from ..kernel.limits import limit, stay_within
from ..kernel.reader import BROKEN_GZIP, load_json, opened
from ..kernel.schema import as_text, instance_shapes, sparse_row
from ..kernel.shapes import Misshapen, Record, any_list, any_object, expected, index_set, items, label, list_of
from ..kernel.verdict import Unreadable

_NUMBER = re.compile(r"([-+]?)(?:([0-9]+)/(0*[1-9][0-9]*)|(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?(?:[eE]([-+]?)([0-9]+))?)")


def number(value: Any) -> Fraction:
    """An integer, a decimal or p/q, read exactly. A float stands for the decimal that Python prints for it."""
    if type(value) is str and len(value) < 40 and "e" not in value.lower():
        return _short_number(value, limit("digits"))
    return _number(value)


@lru_cache(maxsize=2**16)
def _short_number(written: str, digits: int) -> Fraction:
    """Large instances repeat their numbers. The limit in force is part of the key."""
    return _number(written)


def _number(value: Any) -> Fraction:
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


def whole(value: Any) -> int:
    parsed = value if type(value) is int else number(value)
    if parsed < 0 or parsed.denominator > 1:
        raise expected("an integer >= 0", value)
    return int(parsed)


def _entries(value: Any) -> dict[int, Fraction]:
    if isinstance(value, dict):
        return sparse_row(number)({as_text(key): entry for key, entry in value.items()})
    return dict(enumerate(list_of(number)(value)))


_SYSTEM, _NETWORK = instance_shapes(number, whole, lambda value: index_set(sorted(list_of(whole)(value))), _entries)


def read_instance(source: str | os.PathLike[str] | Record) -> Record:
    """The parsed instance in a JSON file or a dict, with the defaults filled in. `max_length` may stay absent."""
    try:
        raw = source if isinstance(source, dict) else load_file(source)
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


def load_file(path: str | os.PathLike[str]) -> Any:
    with opened(path) as file:
        data = file.read(limit("bytes") + 1)
    stay_within("bytes", len(data), "the size of the instance")
    try:
        written = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        written = data.decode("cp1252")
    if re.match(r'\{"type": ?"header"', written):
        raise ValueError("this is a certificate")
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
