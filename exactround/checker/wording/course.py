"""What is proved, and what is trusted, of the way from y to x: the walks, the finish and the draw."""

from collections.abc import Iterator

from ..kernel.rules import show
from ..kernel.run import Run
from .promise import proved_of_levels
from .words import all_of, counted, whole

HYPOTHESES = {
    "n_above_k0": "n > K0",
    "few_rows": "at most 2^n rows",
    "lambda_sum": "the condition on the lambdas",
    "paper_constants": "the paper's constants",
}


def proved_of_course(run: Run) -> Iterator[str]:
    if run.drawn:
        if run.replayed:
            seed = whole(run.options["seed"])
            yield f"x is the draw of the seed {seed}: the checker drew again, and no other x can come from it."
        yield f"The fingerprint of the instance, y and the tolerance is {run.result['fingerprint']}."
    elif run.options.get("source") == "walk":
        if "flight" in run.options:
            yield f"The flight sets {counted(run.flown, 'variable')}, and ends in the polytope at the cost of y."
        yield _division_of_labour(run)
        yield from proved_of_levels(run)
        yield from _proved_steps(run)
        if run.promise:
            yield _promise(run)


def _division_of_labour(run: Run) -> str:
    walks = "No walk was taken."
    if run.walks:
        walks = f"Each walk starts and ends in its polytope Q. The run took {run.walks}, and kept {run.kept}."
    if not run.active:
        walks += " y has no fractional variable."
    elif run.problem != "partial":
        walks += f" The finish set {run.finished} of the {counted(run.active, 'fractional variable')} of y."
    return walks + (f" The polish then changed {counted(run.polished, 'variable')}." if run.options["polish"] else "")


def _proved_steps(run: Run) -> Iterator[str]:
    options, single = run.options, run.moves - run.leaps
    if single and options["profile"] == "fair":
        yield (
            f"The trace was checked, in {all_of(single, 'fair step')}. The signs and coins follow from the seed. Each"
            " basis meets Fact 2, and each truncation is maximal both ways. Each snap meets Fact 1, and its mirror"
            " image is in Q."
        )
    elif single:
        signs = " The signs follow from the seed." if options["signs"] == "seed" else ""
        snaps = " and is an l1-nearest point" if options["method"] == "literal" else ""
        yield (
            f"The trace was checked, in {all_of(single, 'single step')}.{signs} Each basis meets Fact 2, each"
            f" truncation is maximal, and each snap meets Fact 1{snaps}."
        )
    if run.leaps:
        yield (
            f"The trace has {counted(run.leaps, 'leap')}, in place of {show(run.steps - single)} steps. Each leap moves"
            " by a possible sum of signs, along a basis that meets Fact 2. It starts far enough from every bound, row"
            " and listed row of the matroid, and reaches none of them."
        )


def _promise(run: Run) -> str:
    share, chance = run.promise["share"], run.promise["chance"]
    if not share:
        return "With these lambdas the fair theorem promises nothing about how many variables end integral."
    return (
        f"The fair theorem applies to this instance and these constants. On average over random bits, a share of at"
        f" least {show(share)} of the {run.active} fractional variables ends integral. The chance of reaching half"
        f" that share is at least {show(chance)}. The theorem promises nothing about this one x."
    )


def trusted_of_draw(run: Run, committed: bool) -> Iterator[str]:
    """`committed` says that the user has stated both the fingerprint and the seed."""
    if not (run.replayed or run.rerun) and run.active:
        yield (
            f"That x is the draw of the seed {whole(run.options['seed'])}, in {show(run.result['steps'])} steps. The"
            " checker draws again only in a free, uniform, partition or laminar matroid. Here any rounding would pass"
            " that is in the matroid and meets the hard rows. State --seed to have the solver draw again."
        )
    if committed:
        yield "That your fingerprint was published before your seed was known, and that nobody controlled the seed."
    else:
        yield (
            "That the seed was not picked for its outcome. Whoever chose it could have tried others, unless the"
            " fingerprint was published first and the seed came later, from something that nobody controls."
        )
    if "table" in run.header["overrides"]:
        yield "That the table's flags and its unused cells were fixed before the seed. No fingerprint covers them."
    if "y" not in run.header["instance"]:
        yield "That y holds the chances that you meant. The instance gives none, and other points may do as well."


def trusted_of_walks(run: Run) -> Iterator[str]:
    options = run.options
    if "tries" in options:
        seed, count = whole(options["seed"]), show(options["tries"][1])
        yield f"That seed {seed} was the best of {count} tries. A chosen seed is not a random one."
    if "flight" in options and not run.rerun:
        yield "That the flight followed the seed. No trace shows its steps."
    if run.finished:
        yield (
            "That the finish chose well. Any rounding in the polytope would pass, if it meets the hard rows and does"
            " not raise the cost."
        )
    if run.walks:
        yield from _trusted_steps(run)
    elif run.active:
        yield "That the paper's algorithm had a part in x. No walk was taken, so the walk's options had no effect."
    if run.promise:
        yield (
            "That E[x] = y, which no single outcome can show. It holds if the seed was random, and if the solver"
            " made its free choices without looking at the bits to come."
        )
    if run.failed_hypotheses:
        names = "; ".join(sorted(HYPOTHESES[name] for name in run.failed_hypotheses))
        yield (
            f"The figures above hold, but the paper does not promise them. With K0 = {show(options['k0'])},"
            f" some walk does not meet these hypotheses: {names}."
        )


def _trusted_steps(run: Run) -> Iterator[str]:
    options = run.options
    if not options["trace"]:
        yield f"That the run took {counted(run.steps, 'step')}, by its seed and its method. No trace shows them."
    if run.moves:
        yield "That the choices left to the solver, such as the bases, were made without regard to the signs."
    if options["signs"] == "given":
        yield "That the signs are random. They were given, and not drawn from a seed."
    if run.leaps:
        yield (
            "That the net signs of each leap were drawn from the seed. If so, the leaps change the walk's distribution"
            " by at most 2^-64, by Hoeffding's inequality."
        )
        if run.problem != "route" and run.system.matroid.listed is None:
            yield "That each leap kept its margin from the matroid's rank rows, and stayed within them."
    if options["profile"] == "paper" and run.problem != "partial":
        yield "That each walk's lambdas follow the paper's schedule. The bounds were checked with the recorded ones."
