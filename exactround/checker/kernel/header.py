"""What a header's version, problem and options ask of each other."""

from .rules import require, require_equal
from .run import Run
from .shapes import Record


def check_header(run: Run, header: Record) -> None:
    options = run.options
    require_equal(header["version"], _lowest_version(header), "header.version", "the lowest version that holds this")
    require(run.problem != "partial" or not options.get("polish"), "header.polish", "partial has no polish")
    if "flight" in options:
        allowed = (run.problem, options["profile"], options["signs"]) == ("round", "practical", "seed")
        require(allowed, "header.flight", "a flight needs round, the practical profile and signs from the seed")
    if options.get("profile") == "fair":
        _check_fair(run, header["instance"])
    if "tries" in options:
        seed, (first, count) = options["seed"], options["tries"]
        require(first <= seed < first + count, "header.tries", "the seed {} is not among the tries", seed)


def _lowest_version(header: Record) -> int:
    instance, options = header["instance"], header["options"]
    table = header["overrides"].get("table", {})
    given_draw = (header["problem"], options.get("source")) == ("draw", "given")
    needs_3 = "all_lines" in table or isinstance(table.get("id"), list) or given_draw
    needs_2 = (
        header["problem"] == "draw"
        or options.get("profile") == "fair"
        or "flight" in options
        or "hard" in header["overrides"]
        or "table" in header["overrides"]
        or "max_lengths" in instance
        or any("hard" in row for row in instance.get("rows", []))
    )
    return 3 if needs_3 else 2 if needs_2 else 1


def _check_fair(run: Run, instance: Record) -> None:
    require(run.problem == "partial", "header.fair", "the fair profile is for partial alone")
    require(run.options["signs"] == "seed", "header.fair", "the fair profile takes its signs from the seed")
    chosen = [key for key in ("gamma", "steps", "tries") if key in run.options]
    require(not chosen, "header.fair", "the fair profile has no option {}", chosen)
    if "matroid" in instance:
        require_equal(run.options["k0"], 9 if instance["matroid"]["kind"] == "free" else 128, "header.fair", "k0")
