"""The paper's statements in our words, as the product reads them, with the code that implements each."""

import difflib
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..errors import InputError
from .model import Entry, Evidence, Verdict


class Statement(NamedTuple):
    """`code` is relative to the package. `departures` are the numbers in docs/paper.md of the repairs that it needs."""

    id: str
    title: str
    text: str
    code: str
    departures: tuple[int, ...] = ()

    def entry(self, findings: Iterable[Evidence]) -> Entry:
        """One failed finding fails the entry, and an entry without findings never holds."""
        evidence = tuple(findings)
        verdict: Verdict = "holds-as-repaired" if self.departures else "holds"
        if not evidence:
            verdict = "not-applicable"
        elif not all(item.passed for item in evidence):
            verdict = "fails"
        code = tuple(f"exactround.{name}" for name in self.code.split())
        return Entry(self.id, self.title, self.text, code, verdict, evidence)


STATEMENTS = (
    Statement(
        "theorem-1",
        "Theorem 1: Lovett–Meka rounding",
        "If Σ exp(−λⱼ²/4) ≤ n/16, half the variables can be made integral while row j moves by at most λⱼ‖aⱼ‖.",
        "audit.background.lovett_meka walk.loop.walk",
    ),
    Statement(
        "theorem-2",
        "Theorem 2: randomized rounding",
        "If λⱼ ≤ √bⱼ and Σ exp(−λⱼ²/4) < ½, rounding the variables independently has a positive chance of moving "
        "every 0/1 row j, of value bⱼ, by at most λⱼ√bⱼ.",
        "audit.background.rounds_independently arithmetic.bits.Signs",
    ),
    Statement(
        "theorem-3",
        "Theorem 3: iterated rounding",
        "With m < n rows, some point of the cube gives each row the same value and has n − m integral variables.",
        "lp.solve walk.loop.walk",
    ),
    Statement(
        "theorem-4",
        "Theorem 4: partial rounding",
        "Let n > K₀, m ≤ 2ⁿ and Σ exp(−λⱼ²/K₀) < n/16. From y the walk finds a point of the cube with Ω(n) integral "
        "variables, at which row j has moved by at most λⱼ√Wⱼ(y) + ‖aⱼ‖/n². Here Wⱼ(y) = Σ aⱼᵢ²·min(yᵢ, 1 − yᵢ)².",
        "partial walk.q.theorem_4_sides walk.side_bounds.walk_lambda walk.scaling.classes",
        (1, 6, 7),
    ),
    Statement(
        "theorem-5",
        "Theorem 5: partial rounding in a matroid",
        "If y lies in a matroid polytope, Theorem 4's point can be found in that polytope too. The walk never leaves "
        "Q, which also bounds each variable by α times its scale and fixes the sum of each class.",
        "partial walk.q.polytope walk.loop.walk",
        (1, 6, 8, 10),
    ),
    Statement(
        "theorem-6",
        "Theorem 6: Freedman's inequality",
        "Martingale differences of size at most M, with conditional variances that add up to at most σ², have a sum "
        "of size ℓ or more with chance at most 2·exp(−ℓ²/(2σ² + 2Mℓ/3)).",
        "audit.expectations.freedman_bound walk.literal.direction",
    ),
    Statement(
        "theorem-7",
        "Theorem 7: rounding a linear system",
        "A fractional solution of m equations with 0/1 rows can be rounded so that row j is off by at most a constant "
        "times the least of √j, √(n·log(2 + m/n)), √(L·bⱼ) + L and √Δ·log n. Here L = log m·log n, and each variable "
        "is in at most Δ rows.",
        "round problems.theorem7.Theorem7 problems.rounding.round_system",
        (13, 14, 15),
    ),
    Statement(
        "theorem-8",
        "Theorem 8: a base with bounded degrees",
        "One can find a base that costs no more than the cheapest base within the degree bounds, and that exceeds "
        "each bound bⱼ by at most Theorem 7's amount.",
        "basis problems.relaxation.solve_relaxation problems.rounding.completion.best_completion",
        (15, 16),
    ),
    Statement(
        "theorem-9",
        "Theorem 9: a base within several budgets",
        "If some base meets k budgets, one within 1 + ε of each can be found in time n^O(k^1.5/ε).",
        "budget problems.budget.Theorem9 problems.budget.search.Search",
        (17,),
    ),
    Statement(
        "theorem-10",
        "Theorem 10: routing with laminar requirements",
        "If the sets of a laminar family of pairs each require a number of short paths, the requirements can be met "
        "exactly, with no more overload than in Corollary 2.",
        "route problems.routing.routing_system",
        (18,),
    ),
    Statement(
        "lemma-1",
        "Lemma 1: the walk often succeeds",
        "With chance at least 1/19, the walk ends with at least n/20 variables at one of their bounds in Q.",
        "walk.loop.walk problems.rounding.phase.run_with_retries",
    ),
    Statement(
        "lemma-2",
        "Lemma 2: few side constraints end tight",
        "The expected number of tight side constraints at the end of the walk is below n/4.",
        "walk.loop.walk walk.side_bounds.side_bound",
        (12,),
    ),
    Statement(
        "lemma-3",
        "Lemma 3: many variables end tight",
        "The expected number of variables that end at one of their bounds in Q is at least n/10.",
        "walk.loop.walk walk.constants.paper_steps",
        (11,),
    ),
    Statement(
        "claim-1",
        "Claim 1: the binary search is short",
        "Polynomially many bisections find exactly the last point of Q on a step that leaves it.",
        "walk.truncation.truncate",
        (5,),
    ),
    Statement(
        "claim-2",
        "Claim 2: few rank rows are tight",
        "At a point of the matroid polytope with no integral coordinate, the tight rank rows have rank at most n/2. "
        "At any point, they add at most n/2 to the rank of the tight variable bounds.",
        "matroids.tight_chain walk.q.Polytope.face",
        (9,),
    ),
    Statement(
        "claim-3",
        "Claim 3: few steps are truncated",
        "Tight rows stay tight and each truncation lowers the dimension, so at most n steps are truncated.",
        "walk.loop.walk walk.q.Polytope.dimension",
        (2,),
    ),
    Statement(
        "claim-4",
        "Claim 4: the tail of a row",
        "The T = K/γ² steps, before truncation, move a row by λ√W(s) or more with chance at most 2·exp(−λ²/3K).",
        "walk.loop.walk walk.constants.paper_gamma",
        (12,),
    ),
    Statement(
        "claim-5",
        "Claim 5: the potential grows",
        "Let Φ be the sum of the variables' squared distances from their own ends of [0, 1], each in units of its "
        "scale. A step raises Φ by γ² times the dimension in expectation, and all truncations cost at most 1.",
        "walk.literal.direction walk.scaling.scales",
        (11,),
    ),
    Statement(
        "observation-1",
        "Observation 1: each row is a martingale",
        "Given the past, a row's change Z under D⁻¹G has mean 0, size at most n‖a‖ and variance at most W(s).",
        "walk.literal.direction walk.fast.FastWalker.step arithmetic.bits.Signs arithmetic.binomial.sums_of_signs",
        (12,),
    ),
    Statement(
        "corollary-1",
        "Corollary 1: two bicriteria ratios",
        "Theorem 8's base has at most the optimal cost, with degrees at most b + O(√(n·log(2 + m/n))) and at most "
        "b + O(√Δ·log n).",
        "basis problems.theorem7.Terms",
        (15,),
    ),
    Statement(
        "corollary-2",
        "Corollary 2: routing on short paths",
        "If the pairs can be joined by paths of at most Δ edges within the capacities, one can find such paths that "
        "overload an edge of capacity b by at most a constant times the lesser of √Δ·log n and √b·log n + log² n.",
        "route problems.routing.lp.solve_routing problems.routing.corollary_2_terms",
        (18,),
    ),
    Statement(
        "fact-1",
        "Fact 1: a nearby point with few bits",
        "Every point of a polyhedron with integer entries up to B is within ℓ₁ distance 1/(n⁷B) of a point of the "
        "same face whose entries have O(n² log B) bits.",
        "walk.snapping.snap walk.snapping.snap_on_face lp.nearest_point",
        (2, 3),
    ),
    Statement(
        "fact-2",
        "Fact 2: a nearly orthonormal basis",
        "The null space of a matrix with integer entries up to B has a rational basis with entries of O(n² log B) "
        "bits that is orthonormal to within 1/(n⁴B).",
        "walk.basis.near_orthonormal_basis walk.fast.subspace.FaceSubspace",
        (4,),
    ),
    Statement(
        "remark-budget",
        "Remark: a budget of (1 − ε)n",
        "In Theorems 1 and 4, n/16 can be raised to (1 − ε)n if the other constants may depend on ε.",
        "partial walk.side_bounds.meets_lambda_condition",
    ),
    Statement(
        "remark-error",
        "Remark: an error of n⁻ᶜ",
        "In Theorem 4, ‖a‖/n² can be lowered to ‖a‖/nᶜ, with a running time of n^O(c).",
        "walk.q.theorem_4_sides walk.constants.paper_gamma",
    ),
    Statement(
        "remark-groups",
        "Remark: group sparsity",
        "If the rows fall into g groups, and each variable is in at most Δₖ rows of group k, then Theorem 7 holds "
        "with √(g·Δₖ)·log n as a term for the rows of that group.",
        "problems.theorem7.Theorem7",
    ),
    Statement(
        "remark-rescaling",
        "Remark: Theorem 4 from Theorem 1",
        "With no matroid, Theorem 4 follows from Lovett–Meka rounding in the largest box centred at y, since a point "
        "of that box or its mirror image has many integral variables.",
        "audit.remarks.by_rescaling audit.background.lovett_meka",
    ),
)


def select(ids: Sequence[str] | None) -> list[Statement]:
    """The statements with these ids, or all, in the order above. `Claim 3` and `claim3` stand for `claim-3`."""
    if ids is None:
        return list(STATEMENTS)
    known = {_bare(statement.id): statement.id for statement in STATEMENTS}
    wanted = set()
    for name in [ids] if isinstance(ids, str) else ids:
        if (bare := _bare(str(name))) not in known:
            close = difflib.get_close_matches(bare, known, 1, 0.7)
            hint = f"did you mean {known[close[0]]}? " if close else ""
            raise InputError(f"there is no statement {name!r}; {hint}`exactround audit --list` names them all")
        wanted.add(known[bare])
    return [statement for statement in STATEMENTS if statement.id in wanted]


def _bare(name: str) -> str:
    return re.sub(r"[-_ ]", "", name.lower())
