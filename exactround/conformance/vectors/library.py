"""The test vectors: making them, their files, and judging an answer."""

import json
from collections.abc import Iterator, Mapping, Sequence
from importlib import resources
from pathlib import Path
from typing import Any

from gmpy2 import mpq

from ...atomic import atomic_file
from ...certificate import plain
from ...errors import ExactRoundError, InputError
from ...formats.text.values import shown, suggestion
from ...runs.options import whole
from .case import Case, Choices, Kind, Mismatch
from .kinds import basis, coin, draw, fair, fingerprint, matroid, promise, run, setup, soft_rows, step
from .schemas import FORMAT, schema

_MODULES = setup, basis, step, matroid, run, coin, soft_rows, fingerprint, draw, fair, promise
KINDS = {kind.name: kind for module in _MODULES for kind in module.KINDS}

FOLDERS = {1: "data", 2: "data-2", 3: "data-3"}
"""For each version, the package's link to its folder in certificates/."""

LATEST = max(FOLDERS)

DEFAULT_COUNT = 2
TRACE_PLACES = 9
ROUNDED = "trace", "chances"
"""These outputs are given in decimals only: exact, they would be fifty times the size."""


def load_cases(
    *kinds: str, exact: bool = True, seed: int | None = None, count: int | None = None, version: int | None = None
) -> list[Case]:
    """The published cases of these kinds. With none named, of all that `version` has, which by default is 1.

    `exact=False` leaves out the cases that need exact arithmetic. With `seed` or `count`, the random cases are drawn
    afresh: `count` of each family, and half as many whole runs.
    """
    seed, count = whole(seed, "seed", 0), whole(count, "count", 1)
    cases: list[Case] = []
    for kind in _selected(kinds, whole(version, "version", 1)):
        file = resources.files("exactround.conformance") / FOLDERS[kind.version] / f"{kind.name}.json"
        # Where a checkout has no links, seed 0 makes the same cases.
        if seed is None and count is None and file.is_file():
            cases += [Case(**case) for case in json.loads(file.read_bytes())["cases"]]
        else:
            cases += _generate(kind, seed or 0, count or DEFAULT_COUNT)
    return [case for case in cases if exact or not case.exact]


def pick_cases(
    ids: Sequence[str], kinds: Sequence[str], seed: int | None, count: int | None, version: int | None
) -> list[Case]:
    """The cases with these ids, which must be among those that `load_cases` gives for the other arguments."""
    named = {name.partition("/")[0] for name in ids}
    kinds = kinds or list(named if named <= KINDS.keys() else ())
    loaded = load_cases(*kinds, seed=seed, count=count, version=LATEST if version is None else version)
    cases = {case.id: case for case in loaded}
    for name in ids:
        if name not in cases:
            drawn = " A case that was drawn afresh needs the same --seed and --count." * ("." in name)
            raise InputError(f"unknown case {shown(name)}; {suggestion(name, cases)}{drawn}")
    return [cases[name] for name in dict.fromkeys(ids)]


def judge(case: Case, output: object) -> str | None:
    """What is wrong with `output` as the answer to the case, or None if it is right."""
    if not isinstance(output, Mapping):
        required = (repr(key) for key in KINDS[case.kind].outputs if not key.endswith("?"))
        return f"the output should be an object, with {' and '.join(required)}"
    try:
        KINDS[case.kind].judge(case, output)
    except (Mismatch, ExactRoundError) as error:
        return str(error)
    return None


def export(cases: Sequence[Case], seed: int, folder: Path) -> None:
    """Write KIND.json, with one case on each line, and KIND.schema.json, for each kind that has a case."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror or error}") from None
    for name in dict.fromkeys(case.kind for case in cases):
        head = json.dumps({"format": FORMAT, "version": KINDS[name].version, "kind": name, "seed": str(seed)})[:-1]
        lines = ",\n".join(json.dumps(vars(case), separators=(",", ":")) for case in cases if case.kind == name)
        texts = {"json": f'{head}, "cases": [\n{lines}\n]}}', "schema.json": json.dumps(schema(KINDS[name]), indent=1)}
        for suffix, text in texts.items():
            with atomic_file(folder / f"{name}.{suffix}") as file:
                file.write(text.encode("ascii") + b"\n")


def _selected(names: Sequence[str], version: int | None) -> list[Kind]:
    """A later version's kinds come only when they are asked for, so that no program meets a kind it has not seen."""
    if version is not None and version > LATEST:
        raise InputError(f"version: this release has the vectors up to version {LATEST}, and not {shown(version)}")
    for name in names:
        if not isinstance(name, str) or name not in KINDS:
            raise InputError(f"unknown kind {shown(name)}; {suggestion(name, tuple(KINDS))}")
        if version is not None and KINDS[name].version > version:
            raise InputError(f"the kind {name!r} is not in version {version}; it came with {KINDS[name].version}")
    return [kind for kind in KINDS.values() if (kind.name in names if names else kind.version <= (version or 1))]


def _generate(kind: Kind, seed: int, count: int) -> Iterator[Case]:
    for name, mistake, drafted, exact in kind.drafts(Choices(seed, kind.name, count)):
        given = plain(drafted)
        output = kind.solve(given)
        rounded = {key: _rounded(_in_floats(output.pop(key))) for key in ROUNDED if key in output}
        decimal = _in_floats(output) | rounded
        tolerance = "0" if exact else str(kind.tolerance)
        yield Case(f"{kind.name}/{name}", kind.name, mistake, exact, tolerance, given, plain(output), decimal)


def _rounded(value: Any) -> Any:
    return list(map(_rounded, value)) if isinstance(value, list) else round(value, TRACE_PLACES)


def _in_floats(value: Any) -> Any:
    if isinstance(value, mpq):
        return int(value) if value.denominator == 1 else int(value.numerator) / int(value.denominator)
    if isinstance(value, dict):
        return {key: _in_floats(item) for key, item in value.items()}
    return list(map(_in_floats, value)) if isinstance(value, list) else plain(value)
