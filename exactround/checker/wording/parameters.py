"""Every override and option, whole: as JSON, and in lines for people."""

from collections.abc import Iterator
from typing import Any

from ..binding.expectation import Expectation
from ..binding.flags import flags_of_table, option
from ..kernel.goals import own_lambdas
from ..kernel.rules import show
from ..kernel.run import Run
from ..kernel.shapes import Record
from .words import as_json, counted, named, span, whole

LONGEST_LIST = 80
"""The characters of a list that is still written out."""

_KEYWORDS = {"lambda": "lam"}
_OWN_LINE = ("epsilon", "lambda", "within", "k0", "seed")


def parameters(run: Run) -> Record:
    """The overrides and the options by their names in the header, and what the instance adds to them."""
    instance = run.header["instance"]
    found = {name: instance.get(name) if value is True else value for name, value in run.header["overrides"].items()}
    found |= run.options
    found |= {key: instance[key] for key in ("max_length", "max_lengths") if key in instance}
    if run.problem == "budget":
        found["budgets"] = [row.get("max") for row in instance["rows"]]
    if run.problem == "partial" and any("lambda" in row for row in instance["rows"]):
        found["lambdas"] = own_lambdas(run.options, run.system)
    if run.problem != "route" and run.system.inward:
        found["inward_bounds"] = [[i, *run.system.box[i]] for i in run.system.inward]
    if run.origin == "repaired" and run.y:
        found["repair"] = {"distance": run.moved, "y": run.y.fractions()}
    if run.promise:
        found["fair"] = run.promise
    return as_json(found)


def settings(run: Run, expectation: Expectation) -> Iterator[str]:
    instance, overrides, options = run.header["instance"], run.header["overrides"], run.options

    def line(name: str, text: str, *remarks: str) -> str:
        stated = ["as you stated"] if _KEYWORDS.get(name, name) in expectation.stated else []
        notes = "; ".join([*filter(None, remarks), *stated])
        return f"{name} = {text}" + (f" ({notes})" if notes else "")

    for name, value in overrides.items():
        if name == "table":
            yield f"table: {table_flags(run)}"
        else:
            value = instance.get(name) if value is True else value
            yield line(name, _value(value), "set by a flag", _against_file(run, name, value, expectation))
    if run.problem == "budget" and "budgets" not in overrides:
        yield line("budgets", _value([row.get("max") for row in instance["rows"]]))
    for name in ("max_length", "max_lengths"):
        if name in instance and name not in overrides:
            yield line(name, _value(instance[name]))
    for name in _OWN_LINE:
        if name in options:
            yield line(name, whole(options[name]), _own_lambdas(instance) if name == "lambda" else "")
    others = {name: value for name, value in (options | run.promise).items() if name not in (*_OWN_LINE, "source")}
    if shown := [f"{name} = {_option(value)}" for name, value in others.items() if name not in ("share", "chance")]:
        yield ", ".join(shown)
    if run.problem != "route" and run.system.inward:
        yield _inward(run)


def table_flags(run: Run) -> str:
    """As they would be typed. One that is not interpreted may have any name, so it is marked."""
    other = run.header["overrides"]["table"].get("other", {})

    def typed(name: str, value: Any) -> str:
        values = ",".join(map(whole, value if isinstance(value, list) else [value]))
        return option(name) + f" {values}" * (value is not True) + " (not interpreted)" * (name in other)

    return " ".join(typed(name, value) for name, value in flags_of_table(run.header).items())


def _option(value: Any) -> str:
    """The schema allows only a few fixed words, so these need no quotes."""
    return value if isinstance(value, str) else whole(value)


def _value(value: Any) -> str:
    """A list that is too long for a line is given by its length and its range."""
    if not isinstance(value, list) or (len(value) <= LONGEST_LIST and len(whole(value)) <= LONGEST_LIST):
        return whole(value)
    if isinstance(value[0], str | list):
        return f"a list of {len(value)}, from {show(value[0])} to {show(value[-1])}, in full under --json"
    return f"{counted(len(value), 'number')}, {'all ' * (len(set(value)) == 1)}{span(value)}, in full under --json"


def _against_file(run: Run, name: str, value: Any, expectation: Expectation) -> str:
    if name == "hard":
        return f"{counted(len(run.system.hard), 'hard row')} in all"
    if expectation.users is None or name == "degree":
        return ""
    users = expectation.users.instance
    own: Any
    match name:
        case "budgets":
            own = [row.get("max") for row in users["rows"]]
        case "capacity":
            own = [edge.get("capacity", "auto") for edge in users["edges"]]
            value = [value] * len(own)
        case "max_length" if "max_lengths" in users:
            return f"your file has one for each pair, {span(users['max_lengths'])}"
        case _:
            own = users.get(name)
    if own == value:
        return "your file has the same"
    if own is None or (isinstance(own, list) and all(item in (None, "auto") for item in own)):
        return "your file has none"
    if not isinstance(own, list) or len(own) != len(value):
        return f"your file has {_value(own)}"
    places = [i for i, item in enumerate(own) if item != value[i]]
    gaps = [
        abs(own[i] - value[i]) for i in places if not any(isinstance(v, str | list | None) for v in (own[i], value[i]))
    ]
    by = f", by at most {show(max(gaps))}" if len(gaps) == len(places) else ""
    return f"it differs from your file in {len(places)} of {len(own)} places{by}: {named(places)}"


def _own_lambdas(instance: Record) -> str:
    own = [row["lambda"] for row in instance["rows"] if "lambda" in row]
    return f"the instance sets its own for {counted(len(own), 'row')}: {span(own)}" if own else ""


def _inward(run: Run) -> str:
    def interval(i: int) -> str:
        low, high = run.system.box[i]
        return f"variable {i} to [{'-inf' if low is None else whole(low)}, {'inf' if high is None else whole(high)}]"

    inward = run.system.inward
    more = f", and {len(inward) - 3} more, in full under --json" if len(inward) > 3 else ""
    return f"integer bounds rounded inward: {', '.join(map(interval, inward[:3]))}{more}"
