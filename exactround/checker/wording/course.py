"""What is proved, and what is trusted, of the way from y to x: the walks, the finish and the draw."""

from collections.abc import Iterator

from ..kernel.rules import show
from ..kernel.run import Run
from .words import counted

HYPOTHESES = {
    "n_above_k0": "n > K0",
    "few_rows": "at most 2^n rows",
    "lambda_sum": "the condition on the lambdas",
    "paper_constants": "the paper's constants",
}


def proved_of_course(run: Run) -> Iterator[str]:
    if run.problem == "draw":
        if run.replayed:
            seed = show(run.options["seed"])
            yield f"x is the draw of the seed {seed}: the checker drew again, and no other x can come from it."
        yield f"The fingerprint of the instance, y and the tolerance is {run.result['fingerprint']}."
    elif run.options.get("source") == "walk":
        if "flight" in run.options:
            yield f"The flight sets {counted(run.flown, 'variable')}, and ends in the polytope at the cost of y."
        yield _division_of_labour(run)
        yield from _proved_steps(run)
        if run.promise:
            yield _promise(run)


def _division_of_labour(run: Run) -> str:
    walks = "No walk was taken."
    if run.walks:
        walks = f"Every walk ({run.walks} in all, {run.kept} kept) starts and ends in its polytope Q."
    if not run.active:
        walks += " y has no fractional variable."
    elif run.problem != "partial":
        walks += f" The finish set {run.finished} of the {counted(run.active, 'fractional variable')} of y."
    return walks + (f" The polish then changed {counted(run.polished, 'variable')}." if run.options["polish"] else "")


def _proved_steps(run: Run) -> Iterator[str]:
    options, single = run.options, run.moves - run.leaps
    if single and options["profile"] == "fair":
        yield (
            f"All {single} fair steps have signs and coins that follow from the seed, bases that meet Fact 2,"
            " truncations that are maximal both ways, and snaps that meet Fact 1 and have their mirror images in Q."
        )
    elif single:
        signs = "signs that follow from the seed, " if options["signs"] == "seed" else ""
        snaps = " and are l1-nearest points" if options["method"] == "literal" else ""
        yield (
            f"All {single} single steps have {signs}bases that meet Fact 2, truncations that are maximal,"
            f" and snaps that meet Fact 1{snaps}."
        )
    if run.leaps:
        yield (
            f"All {run.leaps} leaps ({show(run.steps - single)} steps) move by possible sums of signs along bases that"
            " meet Fact 2, and start with the required margin from every variable, side and listed matroid row,"
            " reaching none."
        )


def _promise(run: Run) -> str:
    share, chance = run.promise["share"], run.promise["chance"]
    if not share:
        return "With these lambdas the fair theorem promises nothing about how many variables end integral."
    return (
        f"The fair theorem applies to this instance and these constants. Of a walk on random bits, it promises that on"
        f" average a share of at least {show(share)} of the {run.active} fractional variables ends integral, and at"
        f" least half that share with a chance of at least {show(chance)}. It promises nothing of this one x."
    )


def trusted_of_draw(run: Run, committed: bool) -> Iterator[str]:
    """`committed` says that the user has stated both the fingerprint and the seed."""
    if not run.replayed:
        yield (
            f"That x is the draw of the seed {show(run.options['seed'])}, in {show(run.result['steps'])} steps. The"
            " checker draws again only in a free, uniform, partition or laminar matroid; here any rounding that meets"
            " the matroid and the hard rows would pass."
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
        seed, count = show(options["seed"]), show(options["tries"][1])
        yield f"That seed {seed} was the best of {count} tries. A chosen seed is not a random one."
    if "flight" in options:
        yield "That the flight followed the seed. No trace shows its steps."
    if run.finished:
        yield "How the finish chose. Any rounding in the polytope passes that keeps the hard rows and raises no cost."
    if run.walks:
        yield from _trusted_steps(run)
    elif run.active:
        yield "That x owes anything to the paper. With no walk, the seed, the profile and the trace describe nothing."
    if run.promise:
        yield (
            "That E[x] = y, which no single outcome can show. It needs a random seed, not one picked for its outcome,"
            " and a solver that made its free choices with no look at the bits to come."
        )
    if run.failed_hypotheses:
        names = "; ".join(sorted(HYPOTHESES[name] for name in run.failed_hypotheses))
        yield (
            f"The figures hold, but the paper does not promise them: some walk lacks its hypotheses ({names}),"
            f" with K0 = {show(options['k0'])}."
        )


def _trusted_steps(run: Run) -> Iterator[str]:
    options = run.options
    if not options["trace"]:
        yield f"With no trace, the count of {show(run.steps)} steps, and that they followed the seed and the method."
    if run.moves:
        yield "That the choices left to the solver, such as the bases, were made without regard to the signs."
    if options["signs"] == "given":
        yield "The signs were given, not drawn: nothing shows that they are random."
    if run.leaps:
        yield (
            "That the net signs of each leap were drawn from the seed. That leaps then change the walk's distribution"
            " by at most 2^-64 rests on the argument from Hoeffding's inequality."
        )
        if run.problem != "route" and run.system.matroid.listed is None:
            yield "That each leap kept its margin from the matroid's rank rows, and stayed within them."
    if options["profile"] == "paper" and run.problem != "partial":
        yield "Each walk's lambdas are as recorded; they are not compared with the paper's schedule."
