"""One wrong constant, comparison or dropped constraint in the solver's source fails the entries that it concerns."""

import inspect
import pkgutil
import textwrap

import pytest

from exactround.arithmetic.vectors import ONE, ZERO
from exactround.audit.machinery.scenes import HALF, Lost, rounded
from exactround.matroids import Uniform
from exactround.model.instance import Instance, Row
from exactround.problems.rounding.settings import Settings
from exactround.problems.system import linear_system
from tests.audit.statements.test_power import assert_found

ROUTING = "corollary-2 theorem-10"
IN_MATROIDS = f"theorem-8 corollary-1 theorem-9 {ROUTING}"
SLIPS = [
    ("walk.fair.plan.fair_polytope", "if cost else", "if False else", "with_a_cost", "variant-fair"),
    ("walk.fair.plan.fair_polytope", "if cost else", "if False else", "_by_levels", "theorem-8 corollary-1"),
    ("problems.rounding.loop._regrid", "cost=local.cost, ", "", "cost_between_phases", "theorem-8"),
    ("problems.routing.paths.ShortPaths.lightest", "_bound(i)", "_bound(i) + 1", "route", ROUTING),
    ("problems.routing.flow.corollary_2_terms", "sqrt_below(b)", "b", "two_terms", ROUTING),
    (
        "problems.budget.Theorem9.is_heavy",
        "len(rows) * row.a.get(e, ZERO) ** 2 >",
        "row.a.get(e, ZERO) ** 2 > len(rows) *",
        "at_the_borders",
        "theorem-9",
    ),
    ("problems.budget.Theorem9.lambdas", "f > 16", "f >= 16", "at_the_borders", "theorem-9"),
    ("problems.budget.search.Search._relax", "max=row.max -", "max=row.max - 2 *", "_meet_budgets", "theorem-9"),
    ("problems.judging.PathJudge._flaw", "len(nodes) - 1 >", "len(nodes) - 2 >", "on_a_line", ROUTING),
    ("problems.promise.Schedule._beta", "budget >= m", "budget + 1 >= m", "_schedules", "theorem-7"),
    ("problems.promise.Schedule._third_term", "4 * self._m", "2 * self._m", "_schedules", "theorem-8"),
    ("problems.rounding.levels._walk_until", "<= goal", "<= goal + 1", "_with_lazy_bits", "theorem-7"),
    ("problems.rounding.levels._walk_until", "<= goal", "<= goal + 1", "_lazy_in_a_matroid", IN_MATROIDS),
    ("problems.rounding.fair.level_phase", "walls[r]", "walls[0]", "_at_a_later_level", IN_MATROIDS),
    ("problems.promise.Schedule.levels.func", " - bool(self.start.cost)", "", "_by_levels", "theorem-8"),
    ("problems.rounding.levels._keeps_promises", "abs(", "(", "_with_strict_promises", "theorem-7"),
    ("problems.rounding.loop._polished", '== "fair"', '== ""', "_with_strict_promises", "theorem-7"),
    ("problems.rounding.fair.level_phase", "local.z, wall)", "local.z, wall + 1)", "_with_steered_bits", "theorem-7"),
    ("problems.rounding.completion.best_completion", "<= ceiling", "<= ceiling + 1", "_find_a_base", "theorem-8"),
    ("problems.rounding.phase.Phase.succeeded", "ALPHA *", "2 * ALPHA *", "at_the_theorem_s_borders", "lemma-1"),
    ("problems.system.distance", "low - value", "ZERO", "measuring", "theorem-7"),
    ("walk.side_bounds.meets_theorem_4", "n**4", "n**3", "at_the_theorem_s_borders", "theorem-4"),
    ("walk.scaling.levels", "3 *", "2 *", "as_in_section_2", "theorem-4 lemma-3"),
    ("walk.truncation.truncate", "largest**2, w))", "largest**2, w)) - 1", "close_crossings", "claim-1"),
    ("walk.snapping.snap_on_face", "row.name not in tight", "False", "snaps_near_walls", "fact-1"),
    ("walk.basis.near_orthonormal_basis", "largest_entry(rows)", "1", "bases_of_large_rows", "fact-2"),
    ("walk.fair.constants.fair_k0", "9 if", "8 if", "plans", "variant-fair"),
    ("walk.fair_step.seeded_coin", "coin(chance)", "coin(chance * 9 / 10)", "coins", "variant-fair"),
    ("walk.leap.margin.exponent", "65 +", "64 +", "counts", "variant-leaping"),
    ("matroids.Uniform._minor", " - len(independent)", "", "in_every_kind", "theorem-5 theorem-8"),
    ("matroids.Laminar.inequalities", "self.sets", "self.sets[1:]", "in_every_kind", "theorem-5 claim-2"),
]


def slip(name, right, wrong):
    function = pkgutil.resolve_name(f"exactround.{name}")
    source, scope = textwrap.dedent(inspect.getsource(function)), dict(function.__globals__)
    assert source.count(right) == 1
    exec(source.replace(right, wrong).removeprefix("@cached_property\n"), scope)
    return lambda patch: patch.setattr(function, "__code__", scope[function.__name__].__code__)


@pytest.mark.parametrize(("name", "right", "wrong", "trials", "ids"), SLIPS, ids=[f"{s[0]}-{s[3]}" for s in SLIPS])
def test_a_slip_fails_its_entries(name, right, wrong, trials, ids, with_checks, monkeypatch):
    assert_found(slip(name, right, wrong), trials, ids, with_checks, monkeypatch)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (("problems.promise.Schedule.levels.func", " - bool(self.start.cost)", ""), "walks in a row failed"),
        (("problems.rounding.levels._keeps_promises", "<= promise", "< 0"), "started again"),
    ],
)
def test_a_run_that_a_slip_makes_endless_is_stopped(edit, cause, monkeypatch):
    """The cost and the rank row pin both variables, so no walk can round them."""
    instance = Instance(2, [Row({0: ONE})], Uniform(2, 1), base=True, cost=[ZERO, ONE])
    assert rounded(linear_system(instance, [HALF] * 2), Settings(profile="fair")) == [1, 0]
    slip(*edit)(monkeypatch)
    with pytest.raises(Lost, match=cause):
        rounded(linear_system(instance, [HALF] * 2), Settings(profile="fair"))
