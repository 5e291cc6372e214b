"""The results of budget and route in plain words, with the user's own names."""

from collections import Counter

from ..arithmetic.numbers import decimal_text, text
from ..arithmetic.vectors import ceil
from ..model.instance import Instance
from ..model.network import Network
from ..problems.routing.flow import is_automatic, requirements
from ..runs.result import Result
from .promise_summary import print_promises
from .summary import (
    ITEMS_SHOWN,
    ROWS_SHOWN,
    count,
    listing,
    number,
    print_conflict,
    print_course,
    print_point,
    print_ratio,
)
from .terminal import print_table, printable


def print_budget(result: Result) -> None:
    instance = result.instance
    assert isinstance(instance, Instance)
    if result.status == "infeasible":
        print("Infeasible: no base meets the budgets. The certificate holds a proof.")
        print_conflict(result, instance)
        return
    print(f"Found a base that costs at most 1 + {text(result.options['epsilon'])} times each budget.")
    print_course(result)
    print_point(result, instance)
    if result.cost is not None:
        print(f"Cost: {number(result.cost)}")
    names = [row.name or f"row {j}" for j, row in enumerate(instance.rows)]
    columns = {"value": result.values or [], "budget": [row.max for row in instance.rows]}
    columns["allowed"] = [row.max + bound for row, bound in zip(instance.rows, result.bounds or [])]
    if result.promise is not None:
        columns |= {"excess": result.deviations or [], "promise": result.promise}
    rows = zip(names, *columns.values())
    print_table(["cost", *columns], ([name, *(decimal_text(cell, 12) for cell in cells)] for name, *cells in rows))
    print_promises(result, "cost")
    if result.violated:
        over = listing([names[j] for j in result.violated])
        print(f"These costs are over their budgets, but within what is allowed: {over}")
    else:
        print("The base meets every budget.")


def print_route(result: Result) -> None:
    network = result.instance
    assert isinstance(network, Network)
    if result.status == "infeasible":
        print_unroutable(result, network)
        return
    total = sum(path.count for path in result.paths or [])
    print(f"Routed {count(total, 'path')}. None has more than {count(network.max_length or 0, 'edge')}.")
    print_course(result)
    print_paths(result, network)
    print_loads(result, network)


def print_unroutable(result: Result, network: Network) -> None:
    missing = set(result.unreachable or [])
    if any(each.min and each.pairs <= missing for each in requirements(network)):
        print("Infeasible: some paths that are required do not exist. The certificate holds a proof.")
    else:
        print("Infeasible: not even a fractional routing fits the capacities. The certificate holds a proof.")
    if missing:
        pairs = [f"{network.pairs[i][0]} to {network.pairs[i][1]} (pair {i})" for i in sorted(missing)]
        print(f"These pairs have no path of at most {count(network.max_length or 0, 'edge')}: {listing(pairs)}")


def print_paths(result: Result, network: Network) -> None:
    paths = result.paths or []
    for path in paths[:ITEMS_SHOWN]:
        times = f"  ({path.count:,} times)" if path.count > 1 else ""
        print(f"  pair {path.pair}: {' -> '.join(map(printable, path.nodes))}{times}")
    if len(paths) > ITEMS_SHOWN:
        print(f"  and {len(paths) - ITEMS_SHOWN:,} more (--json prints all)")


def print_loads(result: Result, network: Network) -> None:
    """The congestion, the fullest edges beside their capacities, and the constant of the bound."""
    values, deviations, bounds = result.values or [], result.deviations or [], result.promise or result.bounds or []
    limits = [edge.capacity for edge in network.edges]
    if is_automatic(network):
        limits = [capacity := ceil(result.lp_value)] * len(limits)
        print(f"The best fractional routing has a largest load of {number(result.lp_value)}.")
        print(f"So every edge was given the capacity {capacity}.")
    names = _edge_names(network)
    shown = list(range(len(names)))
    if len(shown) > ROWS_SHOWN:
        shown = sorted(shown, key=lambda e: (-deviations[e], -values[e] / (limits[e] or 1) * (limits[e] is not None)))
        print(f"The fullest {ROWS_SHOWN} of {len(names):,} edges:")
    print_table(
        ["edge", "load", "capacity", "excess", "promise" if result.promise else "bound"],
        (
            [names[e], *("none" if column[e] is None else decimal_text(column[e], 9) for column in (values, limits))]
            + [decimal_text(column[e]) for column in (deviations, bounds)]
            for e in shown[:ROWS_SHOWN]
        ),
    )
    print(f"Largest load: {number(max(values))}")
    if result.promise:
        print_promises(result, "edge")
    else:
        print_ratio(result.constant, "excess", "Corollary 2" if network.requirements is None else "Theorem 10")
    if result.violated:
        overloaded = [names[e] for e in result.violated]
        print(f"The routing EXCEEDS the capacity of {count(len(overloaded), 'edge')}: {listing(overloaded)}")
    else:
        print("The routing fits every capacity.")


def _edge_names(network: Network) -> list[str]:
    """Each edge's name, or else its ends; with its index where that would not tell it from another."""
    link = "->" if network.directed else "-"
    names = [edge.name or f"{edge.tail}{link}{edge.head}" for edge in network.edges]
    uses = Counter(names)
    return [name if uses[name] == 1 else f"{name} (edge {e})" for e, name in enumerate(names)]
