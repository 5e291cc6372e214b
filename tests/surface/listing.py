"""What a program can rely on, as a table from each name to facts about it that are plain JSON."""

import argparse
import dataclasses
import inspect
import json
import types
import typing
from importlib import import_module
from pathlib import Path
from unittest import mock

from gmpy2 import mpq

from exactround import formats, walk

RELEASED = Path(__file__).with_name("released.jsonl")

MODULES = [
    "exactround",
    "exactround.audit",
    "exactround.checker",
    "exactround.conformance",
    "exactround.formats",
    "exactround.lp",
    "exactround.matroids",
    "exactround.report",
    "exactround.testing",
    "exactround.walk",
]
"""All of their `__all__` is public."""

OTHERS = {"exactround.problems.relaxation": ["Refuted", "Relaxed", "solve_relaxation"]}
"""Names that the docs offer from modules that are otherwise internal."""

PROGRAMS = {"exactround": "exactround.cli", "checker": "exactround.checker.__main__"}

SPECIAL = {"__bool__", "__call__", "__contains__", "__getitem__", "__iter__", "__len__"}


def released():
    return dict(map(json.loads, RELEASED.read_text(encoding="utf-8").splitlines()))


def surface():
    """The table for the code that is installed."""
    table = {}
    for module, names in ({module: import_module(module).__all__ for module in MODULES} | OTHERS).items():
        for name in names:
            table.update(describe(f"{module}.{name}", getattr(import_module(module), name)))
    for name, value in _handed_out().items():
        table.update((f"{name}.{field}", {"is": "attribute"}) for field in _fields(type(value)))
    for program, module in PROGRAMS.items():
        table.update(describe_command(program, _parser_of(import_module(module).main)))
    return json.loads(json.dumps(table))


def describe(name, value):
    """The entries for one object: its own and, for a class, those of its public members."""
    if isinstance(value, types.UnionType):
        yield name, {"is": "union", "members": [member.__name__ for member in typing.get_args(value)]}
    elif inspect.isclass(value):
        yield from _describe_class(name, value)
    elif inspect.isroutine(value):
        yield name, {"is": "function", **_signature(value)}
    elif isinstance(value, tuple | list | set | frozenset | dict):
        yield name, {"is": "collection", "members": sorted(map(str, value))}
    else:
        yield name, {"is": "value"}


def describe_command(name, parser):
    """The entries for a command, for each of its flags, and for its subcommands."""
    positionals = []
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command, subparser in action.choices.items():
                yield from describe_command(f"{name} {command}", subparser)
        elif not action.option_strings:
            positionals.append(action.nargs or 1)
        for flag in action.option_strings:
            facts = {"is": "flag", "values": 1 if action.nargs is None else action.nargs, "default": action.default}
            facts |= {"choices": action.choices and list(action.choices), "required": action.required}
            yield f"{name} {flag}", facts | {"repeats": isinstance(action, argparse._AppendAction)}
    yield name, {"is": "command", "positionals": positionals}


def _describe_class(name, kind):
    bases = [base for base in kind.__mro__[1:-1] if base.__module__ == "builtins" or _is_public(base)]
    facts = {"is": "class", "bases": [base.__name__ for base in bases]}
    fields = _fields(kind)
    if any(map(inspect.isfunction, (kind.__init__, kind.__new__))):
        facts |= _signature(kind)
    yield name, facts | ({"unpacks": fields} if issubclass(kind, tuple) else {})
    members = {member for base in kind.__mro__ if base.__module__ != "builtins" for member in vars(base)}
    for member in sorted({*fields, *members}):
        if member in SPECIAL or not member.startswith("_"):
            value = getattr(kind, member, None)
            if callable(value) and member not in fields:
                yield f"{name}.{member}", {"is": "function", **_signature(value)}
            else:
                yield f"{name}.{member}", {"is": "attribute"}


def _fields(kind):
    if dataclasses.is_dataclass(kind):
        return [field.name for field in dataclasses.fields(kind)]
    return list(getattr(kind, "_fields", ()))


def _is_public(kind):
    return any(kind.__name__ in import_module(module).__all__ for module in MODULES)


def _signature(function):
    """Each parameter as [name, kind] or [name, kind, default]. `**options: Unpack[...]` stands for its keys."""
    parameters = []
    for parameter in inspect.signature(function).parameters.values():
        if typing.get_origin(parameter.annotation) is typing.Unpack:
            (options,) = typing.get_args(parameter.annotation)
            parameters += [[key, "KEYWORD_ONLY", "absent"] for key in options.__annotations__]
        else:
            default = [] if parameter.default is parameter.empty else [_shown(parameter.default)]
            parameters.append([parameter.name, parameter.kind.name, *default])
    return {"parameters": parameters}


def _shown(default):
    return str(default) if isinstance(default, mpq) else getattr(default, "__name__", None) or repr(default)


def _handed_out():
    """Objects that public functions return, and whose classes have no public name. Their fields are held."""
    network = {"edges": [["a", "b"]], "pairs": [["a", "b"]], "max_length": 1}
    instance, row = formats.load([[1]]), walk.polytope(["1/2"]).rows[0]
    return {
        "load(system)": instance,
        "load(system).rows[j]": instance.rows[0],
        "load(network)": formats.load(network, "route"),
        "Polytope.rows[j]": row,
        "Polytope.rows[j].name": row.name,
    }


def _parser_of(main):
    """The parser that a program's `main` builds; the program is stopped as it begins to parse."""

    class Built(Exception):
        pass

    def stop(parser, *_, **__):
        raise Built(parser)

    with mock.patch.object(argparse.ArgumentParser, "parse_known_args", stop), mock.patch("sys.argv", ["x", "--help"]):
        try:
            main()
        except Built as built:
            return built.args[0]
    raise AssertionError(f"{main.__module__} parses no arguments")
