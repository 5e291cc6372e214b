"""The JSON Schema of each file of vectors."""

from collections.abc import Mapping
from typing import Any

from .case import Json, Kind

FORMAT = "exactround-vectors"


def _list(of: Json) -> Json:
    return {"type": "array", "items": of}


def _object(keys: Mapping[str, Any], closed: bool = True) -> Json:
    """A key that ends in ? is optional."""
    return {
        "type": "object",
        "properties": {key.removesuffix("?"): value for key, value in keys.items()},
        "required": [key for key in keys if not key.endswith("?")],
        "additionalProperties": not closed,
    }


def _or_null(schema: Json) -> Json:
    return {"anyOf": [schema, {"type": "null"}]}


_RATIONAL = {"type": "string", "pattern": "^(0|-?[1-9][0-9]*(/[1-9][0-9]*)?)$"}
_NUMBER = {"type": ["number", "string"]}
_COUNT = {"type": "integer", "minimum": 0}
_SEED = {"type": "string", "pattern": "^[0-9]+$"}
_SET = _list(_COUNT) | {"uniqueItems": True}
_MATROID = _object(
    {
        "kind": {"enum": ["free", "uniform", "partition", "laminar", "graphic", "linear", "transversal"]},
        "rank?": _COUNT,
        "sets?": _list({"anyOf": [_SET, _object({"set": _SET, "max": _COUNT})]}),
        "edges?": _list(_list(_COUNT)),
        "columns?": _list(_list(_RATIONAL)),
        "field?": {"const": "Q"},
    }
)
_SYSTEM = _object({"n": _COUNT, "y": _list(_RATIONAL), "rows": _list({"type": "object"}), "matroid": _MATROID}, False)
_HEADER = {"description": "As in the header of a certificate."}
_OBJECT = {"type": "object"}
_TEXT = {"type": "string", "minLength": 1}
_TOLERANCE = {"enum": ["largest", "uniform", "theorem"]}
_NETWORK = _object({"directed": {"type": "boolean"}, "edges": _list({"type": "object"}), "pairs": _list(_SET)}, False)

_TYPES: dict[str, Json] = {
    "rational": _RATIONAL,
    "vector": _list(_RATIONAL),
    "matrix": _list(_list(_RATIONAL)),
    "rows": _list(_object({"a": _list(_RATIONAL), "min?": _RATIONAL, "max?": _RATIONAL})),
    "number": _NUMBER,
    "numbers": _list(_NUMBER),
    "points": _list(_list(_NUMBER)),
    "trace": _list({"anyOf": [_list(_NUMBER), _object({"x": _list(_NUMBER)}, False)]}),
    "count": _COUNT,
    "seed": _SEED,
    "signs": {"type": "string", "pattern": "^[+-]*$"},
    "classes": _list({"type": "string", "pattern": "^[UV][1-9][0-9]*$"}),
    "set or null": _or_null(_SET),
    "sets": _list(_SET),
    "matroid": _MATROID,
    "problem": {"enum": ["partial", "round", "basis", "budget", "route"]},
    "instance": {"description": "As in the header of a certificate.", "anyOf": [_SYSTEM, _NETWORK]},
    "options": _object(
        {"tolerance": {"enum": ["theorem", "uniform"]}, "seed?": _SEED, "steps?": _COUNT}
        | dict.fromkeys(("gamma?", "lambda?", "epsilon?"), _RATIONAL)
    ),
    "paths": _list(_object({"pair": _COUNT, "nodes": _SET, "edges": _SET, "value": _RATIONAL})),
    "walks": _list(
        _object(
            {"first_step": _COUNT, "active": _SET, "classes": {"type": "boolean"}, "width?": _NUMBER}
            | {"bounds": _list(_or_null(_list(_or_null(_NUMBER))))}
        )
    ),
    "text": _TEXT,
    "boolean": {"type": "boolean"},
    "booleans": _list({"type": "boolean"}),
    "indices": _SET,
    "numbers or null": _or_null(_list(_NUMBER)),
    "digest": {"type": "string", "pattern": "^[0-9a-f]{64}$"},
    "tolerance": _TOLERANCE,
    "system": _HEADER | _object({"n": _COUNT, "rows": _list(_OBJECT), "matroid": _OBJECT}, False),
    "system with y": _HEADER | _SYSTEM,
    "draw options": _object({"seed": _TEXT, "tolerance": _TOLERANCE}),
    "fair options": _object({"seed?": _SEED, "lambda?": _RATIONAL}),
    "seed option": _object({"seed": _SEED}),
}


def schema(kind: Kind) -> Json:
    """`$defs/input` is what a program is given, and `$defs/output` what it returns."""
    text, output = {"type": "string"}, {"$ref": "#/$defs/output"}
    case = {"id": text, "kind": {"const": kind.name}, "mistake": text, "exact": {"type": "boolean"}}
    case |= {"tolerance": _RATIONAL, "input": {"$ref": "#/$defs/input"}, "output": output, "decimal": output}
    file: Json = {"format": {"const": FORMAT}, "version": {"const": kind.version}}
    file |= {"kind": {"const": kind.name}, "seed": _SEED}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"The {kind.name} vectors of exactround, version {kind.version}",
        **_object(file | {"cases": _list(_object(case))}),
        "$defs": {
            "input": _object({key: _TYPES[name] for key, name in kind.inputs.items()}),
            "output": _object({key: _TYPES[name] for key, name in kind.outputs.items()}, False),
        },
    }
