"""What was solved, and how."""

from collections.abc import Iterator

from ..problems.local import fractional
from .subject import Subject
from .words import TABLE_ROWS, PageTable, count, first_of, names, number


def facts(subject: Subject) -> Iterator[tuple[str, str]]:
    """The size of the instance and the length of the run, each with its label."""
    source, result = subject.source, subject.result
    if subject.problem == "route":
        yield "Network", f"{count(len(source['edges']), 'edge')}, {count(len(source['pairs']), 'pair')}"
        lengths = source.get("max_lengths")
        longest = f"{number(min(lengths))} to {count(max(lengths), 'edge')}, by pair" if lengths else ""
        yield "Longest path allowed", longest or count(source["max_length"], "edge")
    else:
        yield "Instance", f"{count(source['n'], 'variable')}, {count(len(source['rows']), 'row')}"
        if source["matroid"]["kind"] != "free":
            yield "Matroid", source["matroid"]["kind"]
    if subject.problem == "draw" and "steps" in result:
        yield "Fair steps", number(result["steps"])
    elif subject.walks:
        traced = "" if subject.options["trace"] else " (taken on trust)"
        yield "Steps", f"{number(result['steps'])} in {count(len(subject.walks), 'walk')}{traced}"


def no_walk(subject: Subject) -> str:
    """Why there is no walk to draw; empty if there is one."""
    if any(walk.steps and walk.kept for walk in subject.walks):
        return ""
    if subject.result["status"] == "infeasible":
        return "No walk was taken: there is no point to start from."
    if subject.given:
        return "No walk was taken: the solution was given, and the certificate does not say how it was found."
    if subject.problem == "relax":
        return "No walk was taken: nothing was rounded."
    if subject.problem == "draw":
        return "A draw's steps are not recorded, since the instance and the seed fix them all."
    if subject.y is None or not fractional(subject.instance, subject.y):
        return "No walk was taken: the start had nothing to round."
    if subject.problem == "partial":
        return "The walk took no step: no variable can move."
    stages = " and ".join(f"the {kind}" for kind in ("flight", "finish", "polish") if subject.types[kind])
    rounded = count(len(fractional(subject.instance, subject.y)), "fractional variable")
    opening = "Every walk that took a step failed." if subject.result["steps"] else "No walk took a step."
    return f"{opening} The start had {rounded}, left to {stages}."


def in_verifier(subject: Subject) -> bool:
    """Whether the verifier for a browser can judge the certificate."""
    explicit = ("free", "uniform", "partition", "laminar")
    return subject.problem in ("draw", "round") and subject.source["matroid"]["kind"] in explicit


def level_table(subject: Subject) -> PageTable:
    """The levels of a rounding under the fair profile. Any other run has none."""
    rows = [
        [
            *(number(level[key]) for key in ("level", "fractional", "tries")),
            names([subject.row_name(j) for j in level["held"]], most=8) or "none",
        ]
        for level in subject.result.get("levels", ())
    ]
    note = "A level's walk is tried until it leaves few enough variables fractional. A held row does not move in it."
    if restarts := subject.result.get("restarts"):
        note += f" The run started again from y {count(restarts, 'time')}, and these are the levels of its last start."
    return PageTable(("Level", "Fractional variables", "Tries", "Rows held"), rows, (3,), note)


def walk_table(subject: Subject) -> PageTable:
    rows = [
        [
            number(k),
            number(walk.active),
            number(walk.gamma),
            "" if walk.width is None else number(walk.width),
            number(walk.steps),
            "kept" if walk.kept else "failed",
        ]
        for k, walk in enumerate(subject.walks[:TABLE_ROWS], start=1)
    ]
    headings = "Walk", "Variables", "γ", "Width", "Steps", "End point"
    return PageTable(headings, rows, (5,), first_of(len(subject.walks), "walk"))
