"""The result of draw in plain words."""

import shlex

from gmpy2 import mpq

from ..arithmetic.enclosures import sqrt_below
from ..arithmetic.numbers import decimal_text
from ..arithmetic.vectors import floor
from ..model.instance import Instance
from ..problems.local import fractional
from ..runs.draws import Draws
from ..runs.result import Result
from .summary import ITEMS_SHOWN, count, print_measures, print_point, print_summary
from .table_summary import print_seed
from .terminal import print_table, printable

_HEADINGS = {"variable": ("y", "frequency"), "unit": ("chance", "frequency"), "cell": ("value", "mean")}


def print_draw(result: Result) -> None:
    instance = result.instance
    assert isinstance(instance, Instance)
    if result.status == "infeasible":
        print_summary(result)
        return
    variables = count(instance.n, "variable")
    if not fractional(instance, result.y or []):
        start = "y" if result.lp_value is None else "y, which is the LP's optimum,"
        print(f"Nothing was left to chance: {start} is integral already. Every seed gives this answer.")
    elif result.chosen is not None:
        print(f"Drew {len(result.chosen):,} of {variables} at random, each with exactly the chance that y gives it.")
    else:
        rounded = len(fractional(instance, result.y or []))
        print(f"Rounded {rounded:,} of {variables} at random. On average over all seeds, each keeps its value in y.")
    print_seed(result)
    print_point(result, instance)
    print_measures(result, instance)


def print_draws(draws: Draws) -> None:
    names, total = draws.instance.labels(), len(draws)
    first, last = (shlex.quote(printable(draws.seeds[k])) for k in (0, -1))
    print(f"Made {count(total, 'draw')}, with the seeds {first} to {last}.")
    print(f"Fingerprint: {draws.fingerprint}")
    table = draws._origin.table
    noun = "variable" if table is None else "cell" if table.flags.cells else "unit"
    unit = (table and table.flags.multiple) or 1
    if len(names) > ITEMS_SHOWN:
        print(f"Here are the first {ITEMS_SHOWN} of {len(names):,} {noun}s; --solution and --json have them all.")

    def error(i: int, y: mpq) -> mpq:
        part = 0 if i in draws.instance.continuous else y - floor(y)
        return sqrt_below(mpq(part * (1 - part), total), 40)

    rows = zip(range(ITEMS_SHOWN), names, draws.y, draws.frequencies)
    print_table(
        [noun, *_HEADINGS[noun], "standard error"],
        (
            [name, decimal_text(unit * y), decimal_text(unit * mean), decimal_text(unit * error(i, y), 2)]
            for i, name, y, mean in rows
        ),
    )
    print(f"These draws have no certificates. For one, leave out --repeat and give its seed, such as --seed {first}.")
