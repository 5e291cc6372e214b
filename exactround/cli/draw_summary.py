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
from .terminal import print_table, printable


def print_draw(result: Result) -> None:
    instance = result.instance
    assert isinstance(instance, Instance)
    if result.status == "infeasible":
        print_summary(result)
        return
    variables = count(instance.n, "variable")
    if result.chosen is not None:
        print(f"Drew {len(result.chosen):,} of {variables} at random, each with exactly its chance y.")
    else:
        rounded = len(fractional(instance, result.y or []))
        print(f"Rounded {rounded:,} of {variables} at random. Over the seeds, the mean of each is its y.")
    print(f"Seed: {printable(result.seed)}")
    print(f"Fingerprint: {result.fingerprint}")
    print_point(result, instance)
    print_measures(result, instance)


def print_draws(draws: Draws) -> None:
    names, total = draws.instance.labels(), len(draws)
    first, last = (shlex.quote(printable(draws.seeds[k])) for k in (0, -1))
    print(f"Made {count(total, 'draw')}, with the seeds {first} to {last}.")
    print(f"Fingerprint: {draws.fingerprint}")
    if len(names) > ITEMS_SHOWN:
        print(f"The first {ITEMS_SHOWN} of {len(names):,} variables (--solution and --json give all, with every draw):")

    def error(i: int, y: mpq) -> mpq:
        part = 0 if i in draws.instance.continuous else y - floor(y)
        return sqrt_below(mpq(part * (1 - part), total), 40)

    rows = zip(range(ITEMS_SHOWN), names, draws.y, draws.frequencies)
    print_table(
        ["variable", "y", "frequency", "standard error"],
        ([name, decimal_text(y), decimal_text(mean), decimal_text(error(i, y), 2)] for i, name, y, mean in rows),
    )
    print(f"To certify one of them, draw again without --repeat and with its own seed, as in --seed {first}.")
