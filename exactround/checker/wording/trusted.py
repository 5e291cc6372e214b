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
        yield f"That you meant these overrides or parameters, which you have not stated: {listed}."
    if run.oracle_asked:
        yield "That the oracle which was handed in, and asked, is a matroid."
    elif "answers" in run.header:
        yield f"The oracle's {len(run.header['answers'])} recorded answers, and that the oracle is a matroid."
    if run.result["status"] == "infeasible":
        return
    if run.origin == "repaired":
        yield (
            f"y is not the instance's own but a repair of it, at l1 distance {show(run.moved)}. That no feasible point"
            f" is nearer is not shown{'' if run.repair_needed else ', nor that a repair was needed'}."
        )
    if run.given:
        yield from _given(run, expectation)
    elif run.problem == "draw":
        yield from trusted_of_draw(run, committed={"fingerprint", "seed"} <= expectation.stated.keys())
    elif run.problem != "relax":
        yield from trusted_of_walks(run)


def _files(run: Run, expectation: Expectation) -> Iterator[str]:
    users = expectation.users
    if users is None:
        yield "All this is about the instance inside the certificate; --instance compares that with your file."
    if "table" in run.header["overrides"] and not expectation.read_as_table:
        yield "That the instance is what its flags make of the right table. Only its form was checked."
    if expectation.solution is not None:
        yield "That your solution shows what it stores. Comments, other keys and the way of display were not compared."
        if "table" in run.header["overrides"] and not expectation.read_as_table:
            yield "That your solution's other cells, such as names, are right. Only the certificate vouches for them."
    if users and users.unlabelled:
        yield "That your DataFrame is in the right order. The certificate has no names, so its labels are unused."
    handed_in = {"instance": users, "solution": expectation.solution}
    handed_in |= {name: expectation.stated.get(name) for name in ("y", "pairs")}
    if (read := [name for name, source in handed_in.items() if source is not None]) and not expectation.files.own:
        verb = "was" if len(read) == 1 else "were"
        yield f"Your {' and '.join(read)} {verb} read by exactround's own reader, which is not part of the checker."


def _given(run: Run, expectation: Expectation) -> Iterator[str]:
    if expectation.solution is None:
        yield "The given numbers are those in the certificate; --solution compares them with a file of solutions."
    if moved := run.result["moved"]:
        yield (
            f"What is judged is not quite what was given: the l1 distance between them is {show(moved)},"
            f" with within = {show(run.options['within'])} for each number."
        )
