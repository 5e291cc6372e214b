"""Programs and scripts that were written against a release keep working."""

import argparse
import json
from dataclasses import make_dataclass
from typing import NamedTuple

import pytest

from .breaks import breaks
from .listing import describe, describe_command, released, surface


def test_nothing_released_is_gone_or_changed():
    old = released()
    assert {"exactround.problems.relaxation.solve_relaxation", "exactround round --seed", "checker --json"} <= set(old)
    assert breaks(old, surface()) == []


def listed(value):
    entries = describe_command("x", value) if isinstance(value, argparse.ArgumentParser) else describe("x", value)
    return json.loads(json.dumps(dict(entries)))


def command(*positionals, **flags):
    parser = argparse.ArgumentParser()
    for place, count in enumerate(positionals):
        parser.add_argument(f"word{place}", nargs=count)
    for flag, settings in flags.items():
        parser.add_argument(f"--{flag}", **settings)
    return parser


def record(*fields, **settings):
    return make_dataclass("Record", fields, **settings)


def pair(*fields):
    return NamedTuple("Pair", [(field, int) for field in fields])


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        (lambda a, b=1: 0, lambda a, b=1, c=2, *, d=3: 0, None),
        (lambda *, a, b: 0, lambda b, a=0: 0, None),
        (lambda a, b: 0, lambda a: 0, "b is gone"),
        (lambda a, b: 0, lambda b, a: 0, "a has moved"),
        (lambda a, b=1: 0, lambda a, c=0, b=1: 0, "b has moved"),
        (lambda a, b: 0, lambda a, *, b: 0, "is KEYWORD_ONLY"),
        (lambda a: 0, lambda a, /: 0, "is POSITIONAL_ONLY"),
        (lambda a=1: 0, lambda a=2: 0, "was 1 and is 2"),
        (lambda a=1: 0, lambda a: 0, "was 1 and is gone"),
        (lambda a: 0, lambda a, *, b: 0, "b is added with no default"),
        (lambda a: 0, 3, "was 'function'"),
        (record("a"), record("a", ("b", int, 0)), None),
        (record("a", "b"), record("a"), "x.b is gone"),
        (record("a", "b"), record("b", "a"), "a has moved"),
        (record("a", namespace={"f": lambda self: 0}), record("a"), "x.f is gone"),
        (record("a", bases=(ValueError,)), record("a", bases=(Exception,)), "`bases`"),
        (pair("a", "b"), pair("a", "b", "c"), "`unpacks`"),
        (("csv",), ("csv", "lp"), None),
        (int | str, int | bytes, "`members`"),
        (command(None, a={"choices": "pq"}), command("+", "?", a={"choices": "pqr"}, b={}), None),
        (command(a={}), command(), "x --a is gone"),
        (command(a={"choices": "pq"}), command(a={"choices": "p"}), "`choices`"),
        (command(a={}), command(a={"choices": "p"}), "`choices`"),
        (command(a={"default": 1}), command(a={"default": 2}), "`default`"),
        (command(a={"action": "store_true"}), command(a={"default": False}), "`values`"),
        (command(a={"action": "append"}), command(a={}), "`repeats`"),
        (command(a={}), command(a={"required": True}), "`required`"),
        (command(), command(a={"required": True}), "added and required"),
        (command(None), command(None, None), "`positionals`"),
        (command("*"), command(None), "`positionals`"),
    ],
)
def test_breaks_are_found_and_additions_pass(old, new, complaint):
    found = breaks(listed(old), listed(new))
    assert any(complaint in sentence for sentence in found) if complaint else found == []
