"""What the user says that the run was told, held against what the certificate shows."""

from fractions import Fraction
from typing import Any
from unicodedata import normalize

from ..kernel.exact import exponentials_below
from ..kernel.limits import DEFAULTS
from ..kernel.rules import require_no, show
from ..kernel.run import Run
from ..kernel.shapes import Misshapen, Record
from .flags import TABLE_FLAGS, flags_of_table, option
from .overrides import named_rows
from .userfile import number

K0, PRACTICAL_K0 = 192000, 4
USUAL = {"epsilon": Fraction(1, 10), "within": Fraction(1, 10**6), "multiple": 1, "tries": 1}


def check_stated(run: Run, stated: Record, strict: bool) -> None:
    """Each stated flag agrees with the certificate. If `strict`, no other was needed to make it."""
    for name, value in stated.items():
        require_no(None if _agrees(run, name, value) else _difference(run, name, value), "stated.same")
    table = flags_of_table(run.header)
    unknown = table.keys() - TABLE_FLAGS.keys()  # These cannot be stated, though one may be named like a run's flag.
    if strict and (unstated := [name for name in chosen(run) if name not in stated or name in unknown]):
        listed = ", ".join(_as_flag(name, table[name] if name in table else told(run, name)) for name in unstated)
        reason = f"the certificate rests on what you have not stated, and --strict forbids that: {listed}"
        require_no(reason, "stated.all")


def told(run: Run, name: str) -> Any:
    """The value of a flag that the certificate shows, in an override or else in its instance; None if there is none."""
    instance, overrides, options = run.header["instance"], run.header["overrides"], run.options
    match name:
        case "problem":
            return run.problem
        case "y" if run.problem in ("partial", "round", "basis", "draw"):
            return instance.get("y", run.y and run.y.fractions())
        case "repair":
            return run.origin == "repaired"
        case "budgets" if run.problem == "budget":
            return [row["max"] for row in instance["rows"]]
        case "max_length" if "max_lengths" in instance:
            return instance["max_lengths"][0] if len(set(instance["max_lengths"])) == 1 else None
        case "max_length" | "pairs":
            return instance.get(name)
        case "capacity" if run.problem == "route":
            capacities = {edge.get("capacity", "auto") for edge in instance["edges"]}
            return overrides.get(name, capacities.pop() if len(capacities) == 1 else None)
        case "lam":
            return options.get("lambda")
        case "seed" if options.get("signs") == "given":
            return None
        case "tries" if options.get("source") == "walk":
            return options.get("tries", [0, 1])[1]
        case "fingerprint":
            return run.result.get(name)
    return flags_of_table(run.header).get(name) if name in TABLE_FLAGS else (overrides | options).get(name)


def chosen(run: Run) -> list[str]:
    """The flags of every override, and of every parameter of a claim that is not at its default."""
    overrides, options = run.header["overrides"], run.options
    table = flags_of_table(run.header)
    names = [name for name in overrides if name != "table"]
    names += [name for name, value in table.items() if value != USUAL.get(name) or name not in USUAL]
    seeded_trace = options.get("trace") and options["signs"] == "seed"
    unusual = {
        "repair": run.origin == "repaired",
        "epsilon": options.get("epsilon", USUAL["epsilon"]) != USUAL["epsilon"],
        "within": options.get("within", USUAL["within"]) != USUAL["within"],
        "lam": "lambda" in options and not _is_default_lambda(run),
        "k0": options.get("k0", K0) != K0 and options["profile"] != "fair",
        "seed": run.drawn or (seeded_trace and options.get("tries", [options["seed"]])[0] != 0),
        "tries": seeded_trace and told(run, "tries") != 1,
        "tolerance": run.drawn and options["tolerance"] != "largest",
    }
    return names + [name for name, is_unusual in unusual.items() if is_unusual]


def _is_default_lambda(run: Run) -> bool:
    """Whether λ is the least integer with m·exp(−λ²/K) < n/16. The fair profile has f for n."""
    options, lam, profile = run.options, run.options["lambda"], run.options.get("profile", "practical")
    k0 = options.get("k0", K0)
    k = PRACTICAL_K0 if profile == "practical" and k0 == K0 else k0
    n = len(run.system.fractional(run.y)) if profile == "fair" and run.y else run.system.n

    def suffices(value: Fraction) -> bool:
        return exponentials_below([Fraction(value * value, k)] * len(run.system.rows), Fraction(max(1, n), 16))

    return lam.denominator == 1 and suffices(lam) and (lam == 0 or not suffices(lam - 1))


def _agrees(run: Run, name: str, value: Any) -> bool:
    found = told(run, name)
    match name:
        case "repair":
            return told(run, "y") is not None  # The flag allows a repair, and a feasible y needs none.
        case "hard" if run.problem in ("round", "basis", "draw"):
            return _same_hard_rows(run.header["instance"]["rows"], value, found)
        case "seed" if isinstance(found, int):
            return stated_integer(value) in (found, run.options.get("tries", [found])[0])
        case "max_length" if found is not None and value > DEFAULTS["variables"]:
            return found >= run.network.vertices - 1  # Either allows every simple path.
        case _ if _names_columns(name) and isinstance(found, str | list) and not isinstance(value, int):
            meant = _columns(value), _columns(value.split(",") if isinstance(value, str) else value)
            as_printed = [name.encode("ascii", "backslashreplace").decode() for name in _columns(found)]
            return _columns(found) in meant or as_printed in meant
    return value == found


def _names_columns(name: str) -> bool:
    return name in TABLE_FLAGS and "COLUMN" in (TABLE_FLAGS[name].metavar or "")


def _columns(names: str | list[str]) -> list[str]:
    """Headings as a table's reader compares them."""
    return [normalize("NFC", name.strip()) for name in ([names] if isinstance(names, str) else names)]


def stated_integer(text: str) -> Fraction | None:
    try:
        return number(text)
    except Misshapen:
        return None


def _same_hard_rows(rows: list[Record], value: str | list[str], override: str | list[str] | None) -> bool:
    """With no override, it is enough that the file itself makes the stated rows hard."""
    if isinstance(value, str) and value != "all":
        known = {row[key] for row in rows for key in ("name", "group") if key in row}
        value = [value] if value in known else [part if part in known else part.strip() for part in value.split(",")]
    meant = named_rows(rows, value)
    if meant is None or not all(rows[j].get("hard") for j in meant):
        return False
    own = {j for j, row in enumerate(rows) if row.get("hard")}
    return override is None or (named_rows(rows, override) or own) <= meant


def _difference(run: Run, name: str, value: Any) -> str:
    found = told(run, name)
    if found is None or name == "repair":
        return f"you stated {_as_flag(name, value)}, and this certificate of `{run.problem}` was made without it"
    if isinstance(value, list) and isinstance(found, list) and name in ("y", "budgets", "pairs"):
        if len(value) != len(found):
            return f"your {option(name)} has {len(value)} items and the certificate's {len(found)}"
        i = next(i for i, item in enumerate(value) if item != found[i])
        return f"you stated {_text(value[i])} for item {i} of {option(name)}, and the certificate has {_text(found[i])}"
    return f"you stated {_as_flag(name, value)}, and the certificate has {_text(found)}"


def _as_flag(name: str, value: Any) -> str:
    if _names_columns(name) and isinstance(value, list):
        return f"{option(name)} {','.join(map(_text, value))}"
    return option(name) if value is True or name in ("y", "pairs") else f"{option(name)} {_text(value)}"


def _text(value: Any) -> str:
    """As `show`, but whole up to the length of the longest seed, so that two values that differ look different."""
    if type(value) in (int, Fraction) and value.numerator.bit_length() + value.denominator.bit_length() < 256:
        return str(value)
    return ascii(value) if isinstance(value, str) and len(value) <= 10_000 else show(value)
