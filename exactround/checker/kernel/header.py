"""What a header's version, problem and options ask of each other."""

from .reader import has_key
from .rules import require, require_equal
from .run import Run
from .schema import TABLE_2
from .shapes import Record


def check_header(run: Run, header: Record) -> None:
    options = run.options
    require_equal(header["version"], _lowest_version(header), "header.version", "the lowest version that holds this")
    require(run.problem != "partial" or not options.get("polish"), "header.polish", "partial has no polish")
    if options.get("source") == "walk":
        has_key(options, "k0", not _rounds_by_levels(header))
    if "flight" in options:
        allowed = (run.problem, options["profile"], options["signs"]) == ("round", "practical", "seed")
        require(allowed, "header.flight", "a flight needs round, the practical profile and signs from the seed")
    if options.get("profile") == "fair":
        _check_fair(run, header["instance"])
    if "tries" in options:
        seed, (first, count) = options["seed"], options["tries"]
        require(first <= seed < first + count, "header.tries", "the seed {} is not among the tries", seed)


def _rounds_by_levels(header: Record) -> bool:
    return bool(header["options"].get("profile") == "fair" and header["problem"] != "partial")


def _lowest_version(header: Record) -> int:
    instance, options = header["instance"], header["options"]
    table = header["overrides"].get("table", {})
    given_draw = (header["problem"], options.get("source")) == ("draw", "given")
    newer_table = not table.keys() <= TABLE_2 or ("cells" in table and ("id" in table or "quota" in table))
    needs_3 = newer_table or given_draw or _rounds_by_levels(header)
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
    require(run.options["signs"] == "seed", "header.fair", "the fair profile takes its signs from the seed")
    partial = run.problem == "partial"
    chosen = [key for key in ("gamma", "steps", *["tries"] * partial) if key in run.options]
    require(not chosen, "header.fair", "the fair profile has no option {}", chosen)
    if partial:
        require_equal(run.options["k0"], 9 if instance["matroid"]["kind"] == "free" else 128, "header.fair", "k0")
    else:
        hard = [j for j, row in enumerate(instance.get("rows", [])) if "hard" in row]
        require(not hard, "header.fair", "the fair profile allows no hard row, and the rows {} are hard", hard)
