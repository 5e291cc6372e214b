"""What the verdict does not prove."""

from collections.abc import Iterator

from ..binding.expectation import Expectation
from ..binding.flags import option
from ..binding.stated import chosen
from ..kernel.rules import show
from ..kernel.run import Run
from .course import trusted_of_draw, trusted_of_walks


def trusted(run: Run, expectation: Expectation) -> Iterator[str]:
    yield from _files(run, expectation)
    if unstated := [name for name in chosen(run) if name not in expectation.stated]:
        listed = ", ".join(map(option, unstated))
        yield f"That you meant these flags of the run, which you have not stated: {listed}."
    if run.oracle_asked:
        yield "That the oracle which you handed in describes a matroid."
    elif "answers" in run.header:
        yield f"That the oracle gave the {len(run.header['answers'])} recorded answers, and describes a matroid."
    if run.result["status"] == "infeasible":
        return
    if run.origin == "repaired":
        yield (
            f"That the repair of y {'' if run.repair_needed else 'was needed, and that it '}is the nearest feasible"
            f" point. Only its l1 distance from the instance's y was checked, which is {show(run.moved)}."
        )
    if run.rerun:
        yield "That exactround's solver follows its seed. It was run again and gave this answer, but it is not checked."
    if run.given:
        yield from _given(run, expectation)
    elif run.problem == "draw":
        yield from trusted_of_draw(run, committed={"fingerprint", "seed"} <= expectation.stated.keys())
    elif run.problem != "relax":
        yield from trusted_of_walks(run)


def _files(run: Run, expectation: Expectation) -> Iterator[str]:
    users = expectation.users
    if users is None:
        yield "That the instance inside the certificate is yours. Give --instance to compare it with your file."
    if "table" in run.header["overrides"] and not expectation.read_as_table:
        yield "That the instance was made from the right table. It has the form that the table's flags would give."
        if other := run.header["overrides"]["table"].get("other"):
            listed = ", ".join(map(option, other))
            yield f"That the run followed {listed}, which this checker does not interpret. Only --instance confirms it."
    if expectation.solution is not None:
        yield "That your programs show your solution as it is stored. The first line names what is known to prevent it."
        if "table" in run.header["overrides"] and not expectation.read_as_table:
            yield "That your solution's other cells, such as names, are right. Only the certificate vouches for them."
    if users and users.unlabelled:
        yield "That your DataFrame is in the right order. The certificate has no names, so its labels are unused."
    handed_in = {"instance": users, "solution": expectation.solution}
    handed_in |= {name: expectation.stated.get(name) for name in ("y", "pairs")}
    if (read := [name for name, source in handed_in.items() if source is not None]) and not expectation.files.own:
        verb = "was" if len(read) == 1 else "were"
        yield f"That your {' and '.join(read)} {verb} read correctly. exactround's reader is not part of the checker."


def _given(run: Run, expectation: Expectation) -> Iterator[str]:
    if expectation.solution is None:
        yield "That the given numbers in the certificate are yours. Give --solution to compare them with your file."
    if run.problem == "draw":
        yield "That the sample was drawn with the chances y. One sample can be shown to be possible, but not fair."
        if "y" not in run.header["instance"]:
            yield "That y holds the chances that you meant. The instance gives none, so the solver chose them."
    if moved := run.result["moved"]:
        yield (
            f"That a small move does not matter. The given numbers were moved before they were judged, each by at most"
            f" {show(run.options['within'])}, and by {show(moved)} in all."
        )
