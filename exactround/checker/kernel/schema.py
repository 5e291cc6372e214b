"""The keys of every record, and the shape of each value. What depends on other records is checked later."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from .exact import to_decimal
from .fingerprint import compact
from .shapes import (
    Misshapen,
    Record,
    Shape,
    any_list,
    any_object,
    boolean,
    count,
    expected,
    fields,
    index_set,
    inside,
    integer,
    items,
    label,
    list_of,
    not_negative,
    one_of,
    or_else,
    positive,
    rational,
    tagged,
    text,
    where,
)

_INDEX = re.compile(r"0|[1-9][0-9]{0,29}")


def as_text(value: Any) -> str:
    return value if isinstance(label(value), str) else to_decimal(value)


def sparse_row(number: Shape) -> Shape:
    def shape(value: Any) -> dict[int, Fraction]:
        for key in any_object(value):
            if not (type(key) is str and _INDEX.fullmatch(key)):
                raise expected("an index as a key", key)
        try:
            return dict(zip(map(int, value), map(number, value.values())))
        except Misshapen:  # Now go slowly, to name the place.
            return {int(key): inside(f"[{key}]", number, entry) for key, entry in value.items()}

    return shape


def _one_among(*keys: str) -> Callable[[Record], bool]:
    return lambda record: sum(key in record for key in keys) == 1


def instance_shapes(number: Shape, whole: Shape, indices: Shape, entries: Shape) -> tuple[Shape, Shape]:
    """The shapes of a system and of a network, given those of a number, a count, a set and a row's `a`."""

    def matroid(value: Any) -> Record:
        return kinds(value)

    numbers, ends = list_of(number), list_of(items(label, label))
    capped = fields({"sets": list_of(fields({"set": indices, "max": whole}))})
    kinds = tagged(
        "kind",
        {
            "free": fields({}),
            "uniform": fields({"rank": whole}),
            "partition": capped,
            "laminar": capped,
            "graphic": fields({"edges": ends}),
            "linear": fields({"columns": list_of(numbers), "field": or_else("Q", whole)}),
            "transversal": fields({"sets": list_of(indices)}),
            "bases": fields({"bases": list_of(indices)}),
            "dual": fields({"of": matroid}),
            "minor": fields({"of": matroid, "contract": indices, "delete": indices}),
            "oracle": fields({}),
        },
    )
    row_keys = {"set": indices, "a": entries, "min": number, "max": number, "group": as_text, "name": as_text}
    row_keys |= {"lambda": not_negative(number), "tolerance": positive(number), "hard": one_of(True)}
    row = where(fields({}, row_keys), "one of 'set' and 'a'", _one_among("set", "a"))
    positions = {"positions": list_of(items(label, number, number))}
    ranges = list_of(or_else(None, number))
    system = fields(
        {"n": whole, "rows": list_of(row), "matroid": matroid},
        {"y": numbers, "cost": numbers, "sense": one_of("min", "max"), "offset": number, "base": boolean}
        | {"lower": ranges, "upper": ranges, "continuous": indices, "names": list_of(as_text), **positions},
    )
    edge = fields({"from": label, "to": label}, {"capacity": not_negative(number), "name": as_text})
    network = fields(
        {"directed": boolean, "edges": list_of(edge), "pairs": ends},
        {"max_length": whole, "max_lengths": list_of(whole)}
        | {"requirements": list_of(fields({"pairs": indices, "min": whole})), **positions},
    )
    return system, where(network, "one of 'max_length' and 'max_lengths'", _one_among("max_length", "max_lengths"))


_SYSTEM, _NETWORK = instance_shapes(rational, count, index_set, sparse_row(rational))
_RATIONALS = list_of(rational)
_WITNESS = {"witness": list_of(items(rational, index_set))}
_PRICES = {"edges": _RATIONALS, "requirements": _RATIONALS}
_PATH = {"pair": count, "nodes": list_of(label), "edges": list_of(count)}
_NAMES = {"variable": count, "side": count, "class": text, "cost": count, "rank": index_set}
_OWN_OPTIONS = {"partial": {"lambda": not_negative(rational)}, "budget": {"epsilon": positive(rational)}}
_GIVEN = {"within": where(rational, "a number in [0, 1/2)", lambda within: 0 <= 2 * within < 1)}
_RUN = {
    "seed": integer,
    "signs": one_of("seed", "given"),
    "profile": one_of("paper", "practical", "fair"),
    "method": one_of("literal", "fast"),
    "trace": boolean,
    "polish": boolean,
    "tolerance": one_of("theorem", "uniform"),
}
_CHOSEN = {
    "k0": positive(rational),
    "gamma": where(rational, "a number in (0, 1]", lambda gamma: 0 < gamma <= 1),
    "steps": positive(integer),
    "tries": items(integer, count),
    "flight": one_of(True),
}
_SEED = where(text, "1 to 10,000 characters, none a lone surrogate", re.compile("[^\ud800-\udfff]{1,10000}").fullmatch)
_DRAW = {"seed": _SEED, "tolerance": one_of("largest", "uniform", "theorem")}
_DIGEST = where(text, "64 lower-case hexadecimal digits", re.compile("[0-9a-f]{64}").fullmatch)
_COLUMN = where(text, "a column's heading", bool)
_COLUMNS = where(list_of(_COLUMN), "one or more distinct columns", lambda names: 0 < len(names) == len(set(names)))
TABLE_2 = {"probability", "size", "weight", "id", "quota", "balance", "cells", "multiple", "sheet", "digest"}
_TABLE_3 = {"all_lines", "per", "with_chances", "repaired", "subtotals", "other"}


def _other_flags(value: Any) -> Record:
    """Flags that are shown and not interpreted. None has the name of a key that is."""
    for name, setting in where(any_object, "one or more flags", bool)(value).items():
        if not re.fullmatch("[a-z]+(_[a-z]+)*", name) or name in TABLE_2 | _TABLE_3:
            raise expected("the name of a flag that the format does not specify", name)
        shapes = {bool: one_of(True), int: count, list: _COLUMNS}
        inside(f".{name}", shapes.get(type(setting), text), setting)
    return dict(value)


_ANY_TABLE = {"sheet": text, "all_lines": one_of(True), "other": _other_flags}
_UNITS = _ANY_TABLE | {"id": _COLUMN, "quota": _COLUMNS, "balance": _COLUMNS, "with_chances": one_of(True)}
_SPANS = where(list_of(items(count, count, count)), "one or more subtotals", bool)
_SUBTOTALS = where(fields({}, {"rows": _SPANS, "columns": _SPANS}), "'rows' or 'columns'", bool)
_CELLS = _ANY_TABLE | {"id": _COLUMNS, "quota": _COLUMNS, "subtotals": _SUBTOTALS}


def _table(value: Any) -> Record:
    where(any_object, "one of 'probability', 'size' and 'cells'", _one_among("probability", "size", "cells"))(value)
    if "cells" in value:
        return fields({"cells": one_of(True), "multiple": positive(rational), "digest": _DIGEST}, _CELLS)(value)
    if "probability" in value:
        return fields({"probability": _COLUMN, "digest": _DIGEST}, _UNITS | {"repaired": one_of(True)})(value)
    size = _COLUMN if "per" in value and isinstance(value["size"], str) else count
    return fields({"size": size, "digest": _DIGEST}, _UNITS | {"weight": _COLUMN, "per": _COLUMN})(value)


_Y, _HARD = {"y": one_of(True)}, {"hard": or_else("all", list_of(text))}
_SYSTEM_OVERRIDES = _Y | {"degree": rational, "budgets": _RATIONALS}
_OVERRIDES = {
    "draw": _Y | _HARD | {"table": _table},
    "round": _SYSTEM_OVERRIDES | _HARD | {"table": _table},
    "basis": _SYSTEM_OVERRIDES | _HARD,
    "route": {"max_length": count, "capacity": or_else("auto", rational), "pairs": one_of(True)},
}


def _header(problem: str) -> Shape:
    own = _OWN_OPTIONS.get(problem, {})
    computed = {"draw": fields(_DRAW)} if problem == "draw" else {"walk": fields(_RUN | own, _CHOSEN)}
    options = tagged("source", computed | {"given": fields(_GIVEN | own)})
    required = {
        "format": one_of("exactround"),
        "version": one_of(1, 2, 3),
        "instance": _NETWORK if problem == "route" else _SYSTEM,
        "overrides": fields({}, _OVERRIDES.get(problem, _SYSTEM_OVERRIDES)),
        "options": fields({}) if problem == "relax" else options,
    }
    header = fields(required, {"answers": list_of(items(index_set, boolean))})
    # A draw's fingerprint is that of the instance as it is written, which parsing does not keep.
    return (lambda value: header(value) | {"written": compact(value["instance"])}) if problem == "draw" else header


def _row_name(value: Any) -> tuple[str, Any]:
    kind, which = items(one_of(*_NAMES), lambda which: which)(any_list(value))
    parsed = _NAMES[kind](which)
    return kind, tuple(parsed) if kind == "rank" else parsed


_SYSTEM_SOLUTION = fields({"given": _RATIONALS, "x": _RATIONALS}, _WITNESS | {"violated": index_set})
_GIVEN_PATH = _PATH | {"edges": or_else(None, list_of(count)), "given": rational, "count": rational}
_NETWORK_SOLUTION = fields({"paths": list_of(fields(_GIVEN_PATH))})
_HYPOTHESES = {"n_above_k0": boolean, "few_rows": boolean, "lambda_sum": or_else(None, boolean)}
_PHASE = {
    "active": index_set,
    "n": count,
    "gamma": rational,
    "steps": or_else(None, count),
    "classes": boolean,
    "bounds": list_of(or_else(None, items(or_else(None, rational), or_else(None, rational)))),
}
_PAPER_PHASE = fields(
    _PHASE | {"hypotheses": fields(_HYPOTHESES | {"paper_constants": boolean})},
    {"width": positive(rational), "lambdas": list_of(or_else(None, not_negative(rational)))},
)
_TUNING = where(integer, "an integer from 2 to 1024", lambda value: 2 <= value <= 1024)
_FAIR_PHASE = fields(
    _PHASE
    | {"fair": fields({"alpha": _TUNING, "tau": _TUNING, "share": rational, "chance": rational})}
    | {"lambdas": list_of(not_negative(rational))}
    | {"hypotheses": fields({"lambda_sum": boolean, "positive_share": boolean})}
)
_LEVEL_PHASE = fields(_PHASE | {"level": count})
_LEVEL = fields({"level": count, "fractional": count, "held": index_set, "tries": count})
_SIGNS = where(text, "only + and -", lambda signs: not signs.strip("+-"))
_DUALS = {"duals": list_of(items(_row_name, rational))}
_REACH = fields({"mu": rational}, {"row": _row_name})
_TOSS, _WITNESSES = {"coin": boolean, "x": _RATIONALS}, _WITNESS | {"other_witness": _WITNESS["witness"]}
_RESULT = (
    dict.fromkeys(("x", "values", "deviations", "bounds", "promise"), _RATIONALS)
    | dict.fromkeys(("max_deviation", "constant", "cost", "start_cost", "lp_value", "moved"), rational)
    | dict.fromkeys(("violated", "chosen", "unreachable", "trivial"), index_set)
    | {
        "steps": count,
        "integral": count,
        "restarts": count,
        "levels": list_of(_LEVEL),
        "stalled": boolean,
        "faults": list_of(text),
        "seed": text,
        "fingerprint": text,
    }
    | {"edges": list_of(items(label, label)), "paths": list_of(fields(_PATH | {"count": count}))}
)
_PROBLEMS = ("partial", "round", "basis", "budget", "route", "relax", "draw")
_RECORDS: dict[str, Shape] = {
    "header": tagged("problem", {problem: _header(problem) for problem in _PROBLEMS}),
    "start": fields({"y": _RATIONALS}, _WITNESS | {"duals": _RATIONALS, "moved": positive(rational)}),
    "farkas": fields({"ray": _RATIONALS}),
    "guess": fields({"element": count}),
    "prices": fields(_PRICES),
    "paths": fields(
        {"paths": list_of(fields(_PATH | {"value": rational}))}, {"congestion": rational, "prices": fields(_PRICES)}
    ),
    "regrid": fields({"x": _RATIONALS}, _WITNESS),
    "flight": fields({"x": _RATIONALS}, _WITNESS),
    "phase": lambda value: (_FAIR_PHASE if "fair" in value else _LEVEL_PHASE if "level" in value else _PAPER_PHASE)(
        value
    ),
    "basis": fields({"vectors": list_of(_RATIONALS)}),
    "step": fields({"signs": _SIGNS, "mu": rational, "x": _RATIONALS}, _WITNESS | {"row": _row_name}),
    "snap": fields({"x": _RATIONALS}, _WITNESS | _DUALS),
    "fair-step": fields({"signs": _SIGNS, "forward": _REACH, "backward": _REACH} | _TOSS, _WITNESSES),
    "fair-snap": fields({"target": _RATIONALS} | _TOSS, _WITNESSES | _DUALS),
    "leap": fields({"steps": where(integer, "at least 2", lambda steps: steps >= 2), "net": list_of(integer)}),
    "end": fields({"x": _RATIONALS, "steps": count, "kept": boolean}, _WITNESS),
    "restart": fields({}),
    "finish": fields({"x": _RATIONALS}),
    "polish": fields({"x": _RATIONALS}),
    "solution": lambda value: (_NETWORK_SOLUTION if "paths" in value else _SYSTEM_SOLUTION)(value),
    "result": fields({"status": one_of("ok", "infeasible", "invalid")}, _RESULT),
}

parse_record = tagged("type", _RECORDS)
