"""The `solution` record: someone else's answer, settled and judged."""

from fractions import Fraction

from .exact import Vector
from .goals import Goals, theorem_4_failures
from .network import Network
from .reader import has_key, indexing
from .routing import sums
from .rules import require, require_equal
from .run import Run
from .shapes import Record
from .system import Range, System


def check_solution(run: Run, system: System, goals: Goals, y: Vector) -> Vector:
    """The point that is judged. Each fault is shown to be there, or shown not to be."""
    record, within = run.records.take("solution"), run.options["within"]
    has_key(record, "x", True)
    run.solution = record
    given, x = system.point(record["given"], "given"), system.point(record["x"], "x")
    faults = _faults(run, system, goals, y, x) | {"matroid": "violated" in record}
    if faults["bounds"] or faults["matroid"]:
        has_key(record, "witness", False)
    else:
        system.require_independent(x, system.witness(record))
    if has_key(record, "violated", faults["matroid"] and not faults["bounds"] and not system.plain):
        members = indexing(record["violated"], system.n, "violated")
        total, rank = Fraction(sum(x.tops[e] for e in members), x.bottom), len(system.matroid.greedy(members))
        require(total > rank, "solution.violated", "the set has the sum {} and the rank {}", total, rank)

    in_polytope = not (faults["bounds"] or faults["matroid"] or faults["base"])
    near = all(abs(a - b) <= within for a, b in zip(record["x"], record["given"]))
    if not (run.problem == "partial" and in_polytope and near):
        homes = [(value, value) for value in y.fractions()] if run.problem == "draw" else system.box
        settled = [
            _settle(value, _clamp(value, homes[i]) if i in system.continuous else round(value), within)
            for i, value in enumerate(record["given"])
        ]
        require_equal(record["x"], settled, "solution.settled", "x")
    moved = x.distance(given)
    if run.problem == "partial" and moved and any(faults.values()):
        _require_own_fault(system, record, faults, _faults(run, system, goals, y, given))
    _conclude(run, faults, moved)
    return x


def _faults(run: Run, system: System, goals: Goals, y: Vector, x: Vector) -> dict[str, bool]:
    """In the order of the result. Whether x is outside the matroid polytope takes a proof, and is left open here."""
    return {
        "bounds": bool(system.out_of_bounds(x)),
        "fractional": run.problem != "partial" and bool(system.fractional(x)),
        "rounding": run.problem == "draw" and _strays(system, x.plus(y, -1)),
        "matroid": False,
        "base": system.base and sum(x.tops) != system.matroid.rank * x.bottom,
        "hard": bool(goals.broken(x)),
        "budget": run.problem == "budget" and any(gap > most for gap, most in zip(goals.deviations(x), goals.bounds)),
        "theorem-4": run.problem == "partial" and bool(theorem_4_failures(run.options, system, y, x)),
    }


def _strays(system: System, move: Vector) -> bool:
    """Whether an integer variable has moved by 1 or more, or a continuous one at all."""
    return any(top if i in system.continuous else abs(top) >= move.bottom for i, top in enumerate(move.tops))


def _require_own_fault(system: System, record: Record, faults: dict[str, bool], own: dict[str, bool]) -> None:
    """The numbers as they were given have one of the faults too, so the move is not to blame.

    Only `partial` needs this. In the other problems a number that moves was fractional or out of bounds already.
    """
    members = record.get("violated", [])
    own = own | {"matroid": sum(record["given"][e] for e in members) > len(system.matroid.greedy(members))}
    shared = any(faults[name] and own[name] for name in faults)
    require(shared, "solution.blamed", "the given numbers have none of these faults: they come from moving them")


def check_given_paths(run: Run, network: Network) -> list[Record]:
    """The given paths, each with its settled count."""
    record = run.records.take("solution")
    has_key(record, "paths", True)
    run.solution = record
    paths, counts = record["paths"], [path["count"] for path in record["paths"]]
    for i, path in enumerate(paths):
        indexing(path["edges"] or [], len(network.capacities), "a path")
        require_equal(path["edges"] is not None, network.is_short(path), "solution.path", f"that path {i} is short")
        settled = _settle(path["given"], round(path["given"]), run.options["within"])
        require_equal(path["count"], settled, "solution.settled", f"the count of path {i}")
    faults = {
        "path": any(path["edges"] is None for path in paths),
        "fractional": any(count < 0 or count.denominator > 1 for count in counts),
        "requirement": any(total < need for total, need in zip(sums(network.serving(paths), counts), network.needs)),
    }
    _conclude(run, faults, Vector.of(counts).distance(Vector.of([path["given"] for path in paths])))
    return paths


def _clamp(value: Fraction, interval: Range) -> Fraction:
    low, high = interval
    return low if low is not None and value < low else high if high is not None and value > high else value


def _settle(value: Fraction, goal: Fraction | int, within: Fraction) -> Fraction:
    return Fraction(goal) if abs(goal - value) <= within else value


def _conclude(run: Run, faults: dict[str, bool], moved: Fraction) -> None:
    found = [name for name, present in faults.items() if present]
    run.result |= {"status": "invalid" if found else "ok", "faults": found, "moved": moved}
