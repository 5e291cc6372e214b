"""Which problem a given solution is for."""

from collections.abc import Mapping
from typing import Any

from ..errors import InputError
from ..formats.loading import READING, problem_of

OPTIONS = {
    "route": ("max_length", "capacity", "pairs"),
    "budget": ("budgets", "epsilon"),
    "partial": ("lam", "y", "repair"),
    "basis": ("degree", "y", "repair", "hard"),
    "round": ("y", "repair", "hard"),
    "draw": ("y", "repair", "hard"),
}
"""The options that each problem takes. Those that only one takes name it."""

_SHARED = frozenset(OPTIONS["round"])


def choose_problem(problem: str | None, source: object, stated: list[str], options: Mapping[str, Any]) -> str:
    """`problem`, else the one that the `stated` options name, else the source's. Options of another are refused."""
    if problem is None:
        named = (name for name, own in OPTIONS.items() if set(own).intersection(stated) - _SHARED)
        problem = next(named, None) or problem_of(source, **{key: options.get(key) for key in READING})
    if not isinstance(problem, str) or problem not in OPTIONS:
        raise InputError(f"problem: expected one of {', '.join(sorted(OPTIONS))}, found {problem!r}")
    for name in stated:
        if name not in OPTIONS[problem]:
            flag = "lambda" if name == "lam" else name.replace("_", "-")
            raise InputError(f"--{flag} does not apply to a solution of `{problem}`; --problem names the problem")
    return problem
