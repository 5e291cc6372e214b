"""What `help()` says of the keywords that the runs share. Each is described here once."""

import inspect
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar, Unpack, get_args, get_origin

from ..model.table_flags import TABLE_FLAGS

_Function = TypeVar("_Function", bound=Callable[..., object])


class Keyword(NamedTuple):
    """`default` is what leaving the keyword out amounts to."""

    help: str
    default: object = None


_INSTANCE = {
    "source": Keyword(
        "The instance: a path, a dict in the JSON form, a matrix (nested lists, NumPy, sympy or SciPy),\n"
        "a networkx graph or a pandas DataFrame. A float means the decimal that it prints as."
    ),
    "y": Keyword(
        "The fractional point: a list, one number for all variables, or a file. By default it is the\n"
        "instance's own, else ½ for a bare matrix, else the LP's optimum."
    ),
    "repair": Keyword("Move an infeasible y to the nearest feasible point, instead of refusing it.", False),
    "hard": Keyword('The rows that may not be violated: "all", or the names of rows or of groups of rows.'),
    "degree": Keyword("A bound on the degree of every vertex of a graph."),
    "lam": Keyword("The λ of the rows that have none. By default, the least integer with m·exp(−λ²/K₀) < n/16."),
    "budgets": Keyword('One number for each row, as a list or as "B1,B2". By default, each row\'s max.'),
    "epsilon": Keyword("The share ε by which a budget may be exceeded; 1/10 by default."),
    "max_length": Keyword("The most edges on a path. It replaces the source's bound."),
    "capacity": Keyword('One capacity for all edges, or "auto" for the least fractional congestion, rounded up.'),
    "pairs": Keyword("The pairs of vertices to connect, as a list or a file. They replace the source's."),
}
_FILES = {
    "output": Keyword("The certificate's path. By default, a temporary file that is removed when Python exits."),
    "solution": Keyword("A path for the answer, in the input's own terms: .csv, .tsv, .xlsx, .sol or .json."),
    "format": Keyword("The input's format, one of `exactround.formats.FORMATS`. It is detected by default."),
    "encoding": Keyword('The file\'s code page, such as "cp1252", if it is not Unicode.'),
    "decimal": Keyword('The decimal mark, "point" or "comma", where the file leaves it in doubt.'),
    "header": Keyword("Whether a table's first row holds names."),
    "index": Keyword("Whether a table's first column holds names."),
    "progress": Keyword("A function that is called now and then with a line of text."),
}
_WALK = {
    "seed": Keyword("An integer of at least 0. The same input, keywords and seed give the same certificate.", 0),
    "signs": Keyword("The signs to use instead of the seed's: a string of + and - for each step, or a file of them."),
    "profile": Keyword(
        'The constants: "practical" takes large steps, "paper" has the paper\'s γ and T, and "fair" is\n'
        "a variant whose theorems hold for every n, and promise each row a bound before the run.",
        "practical",
    ),
    "method": Keyword(
        '"literal" computes each step as the appendix does, and "fast" by cheaper means. "auto" is\n'
        "literal for up to 40 fractional variables.",
        "auto",
    ),
    "trace": Keyword("Record every basis, step and snap, for `check` to verify and `Result.events` to give.", False),
    "gamma": Keyword("The step size γ, above 0 and at most 1. By default 1/8, or n⁻⁶ under the paper profile."),
    "steps": Keyword("The most steps T in one walk. By default there is no bound, or the profile's T."),
    "k0": Keyword("The constant K₀ of Theorem 4; 192000 in the paper."),
    "leap": Keyword("Whether many tiny steps may be taken at once, as the paper's γ needs.", True),
}
_ROUNDING = {
    "tolerance": Keyword('"theorem" holds each row in proportion to its bound, and "uniform" all alike.', "theorem"),
    "polish": Keyword("Improve the result by local search, which is not in the paper.", False),
    "polish_work": Keyword("The number of operations that the polish may spend."),
    "tries": Keyword("Keep the best result of this many seeds, from `seed` on.", 1),
    "jobs": Keyword("The number of worker processes. By default, one for each core."),
    "scheduler": Keyword("The address of a Dask cluster to use instead of worker processes."),
}
_TABLE = {name: Keyword(f"{flag.help[0].upper()}{flag.help[1:]}.") for name, flag in TABLE_FLAGS.items()}
KEYWORDS = _INSTANCE | _FILES | _WALK | _ROUNDING | _TABLE


def with_keywords(kind: type | None = None, /, **own: Keyword) -> Callable[[_Function], _Function]:
    """Spell out a function's `**options` in its signature, and describe each parameter that its docstring does not.

    The options are the keys of the TypedDict in `**options: Unpack[...]`, or of `kind`, or else those of `own`.
    `own` comes before KEYWORDS. The function is not wrapped, so calls are as they were.
    """

    def decorate(function: _Function) -> _Function:
        signature, known = inspect.signature(function), KEYWORDS | own
        *parameters, rest = signature.parameters.values()
        is_closed = get_origin(rest.annotation) is Unpack
        options = get_args(rest.annotation)[0] if is_closed else kind
        for name in dict.fromkeys(options.__annotations__ if options else own):
            default = known[name].default if name in known else None
            parameters.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default))
        vars(function)["__signature__"] = signature.replace(parameters=parameters + [rest] * (not is_closed))
        helps = {each.name: known[each.name].help for each in parameters if each.name in known}
        function.__doc__ = _with_parameters(inspect.getdoc(function) or "", [each.name for each in parameters], helps)
        return function

    return decorate


def _with_parameters(doc: str, names: list[str], helps: Mapping[str, str]) -> str:
    """The docstring with a section Parameters, in the order of `names`, before its section Returns."""
    heading = "Parameters\n----------\n"
    opening, returns, ending = doc.partition("Returns\n-------\n")
    opening, _, section = opening.partition(heading)
    entries = {name: text.replace("\n", "\n    ") for name, text in helps.items()}
    written = dict(re.findall(r"^(\S+)\n    (.*(?:\n    .*)*)", section, re.MULTILINE))
    entries |= written
    listed = "".join(f"{name}\n    {entries[name]}\n" for name in dict.fromkeys([*names, *written]) if name in entries)
    return f"{opening}{heading}{listed}\n{returns}{ending}"
