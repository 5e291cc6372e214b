import random
import sys
from dataclasses import replace

import pytest
from gmpy2 import mpq

from exactround.errors import InputError
from exactround.lp import Basis, Constraint, Infeasible, LinearProgram, Optimal, Unbounded, canonical, hint, solve
from exactround.lp.simplex import CycleGuard, weight
from tests.lp.proofs import assert_proved, crossings, feasible, planes_of, random_program, times


def random_start(rng, program):
    def statuses(size):
        return rng.choices(["basic", "lower", "upper"], k=max(0, size + rng.randint(-1, 1)))

    return Basis(statuses(len(program.cost)), statuses(len(program.constraints)))


def dense_program(cost, rows, lower=0, upper=None):
    constraints = [Constraint({i: mpq(v) for i, v in enumerate(a) if v}, low, high) for a, low, high in rows]
    return LinearProgram([mpq(c) for c in cost], constraints, [lower] * len(cost), [upper] * len(cost))


def covering(rng, n, m):
    rows = [Constraint(dict.fromkeys(rng.sample(range(n), 4), mpq(1)), mpq(1), None) for _ in range(m)]
    return LinearProgram([mpq(1)] * n, rows, [mpq(0)] * n, [mpq(1)] * n)


@pytest.mark.parametrize("generic", [True, False])
def test_every_answer_is_proved_and_ignores_the_start(generic, monkeypatch):
    if not generic:
        monkeypatch.setattr(canonical, "weight", lambda k: mpq(1))
    rng, kinds = random.Random(1), set()
    for _ in range(1500):
        program = random_program(rng, rng.randint(0, 7), rng.randint(0, 6))
        answer = solve(program)
        assert_proved(program, answer)
        kinds.add(type(answer))
        for _ in range(3):
            assert solve(program, random_start(rng, program)) == answer
        if isinstance(answer, Unbounded):
            assert isinstance(solve(replace(program, cost=[mpq(0)] * len(program.cost))), Optimal)
    assert kinds == {Optimal, Infeasible, Unbounded}


@pytest.mark.parametrize("weigh", [weight, lambda k: mpq(1)])
def test_x_is_the_vertex_that_the_rule_names(weigh, monkeypatch):
    monkeypatch.setattr(canonical, "weight", weigh)
    rng = random.Random(2)
    for _ in range(100):
        program = replace(random_program(rng, 3, 2), lower=[mpq(0)] * 3, upper=[mpq(1)] * 3)
        planes = planes_of(program.constraints) + [({i: 1}, b) for i in range(3) for b in (0, 1)]
        vertices = [x for x in crossings(planes, 3) if feasible(program, x)]
        cost, generic = dict(enumerate(program.cost)), {i: weigh(i) for i in range(3)}
        best = min(vertices, key=lambda x: (times(cost, x), times(generic, x), x), default=None)
        assert getattr(solve(program), "x", None) == best


def test_a_repeated_row_leaves_its_dual_to_the_lighter_copy():
    duals = solve(dense_program([1, 1], [([1, 1], 1, None)] * 3)).duals
    assert duals == [weight(j) == min(map(weight, range(3))) for j in range(3)]


def test_a_line_of_optima_is_cut_where_the_first_free_variable_is_zero():
    assert solve(dense_program([1, 1], [([1, 1], 3, None)], lower=None)).x == [0, 3]


def test_beales_cycling_example_ends():
    rows = [(["1/4", -8, -1, 9], None, 0), (["1/2", -12, "-1/2", 3], None, 0), ([0, 0, 1, 0], None, 1)]
    assert solve(dense_program(["-3/4", 20, "-1/2", 6], rows)).value == mpq(-5, 4)


def test_hall_and_mckinnons_cycling_example_ends():
    rows = [(["0.4", "0.2", "-1.4", "-0.2"], None, 0), (["-7.8", "-1.4", "7.8", "0.4"], None, 0)]
    program = dense_program(["-2.3", "-2.15", "13.55", "0.4"], rows, upper=1)
    assert_proved(program, solve(program))


def test_blands_rule_reaches_the_same_answers(monkeypatch):
    rng = random.Random(7)
    programs = [random_program(rng, 7, 5) for _ in range(300)] + [covering(rng, 12, 18)]
    expected = [solve(program) for program in programs]
    monkeypatch.setattr(CycleGuard, "bland", property(lambda self: True, lambda self, value: None), raising=False)
    assert [solve(program) for program in programs] == expected


def test_blands_rule_holds_from_a_repeated_basis_to_the_next_progress():
    guard, states = CycleGuard(), []
    for basic, progress in ({0}, False), ({1}, False), ({0}, False), ({2}, False), ({3}, True), ({0}, False):
        guard.note(basic, progress)
        states.append(guard.bland)
    assert states == [False, False, True, True, False, False]


def test_a_warm_start_survives_new_rows_columns_and_bounds():
    rng = random.Random(3)
    small, large = covering(rng, 12, 15), covering(rng, 16, 6)
    large = replace(large, constraints=[*small.constraints, *large.constraints], upper=[mpq(1, 2)] * 16)
    assert solve(large, solve(small).basis) == solve(large)


def test_highs_changes_no_answer(monkeypatch):
    monkeypatch.setattr(hint, "LARGE", 1)
    rng = random.Random(4)
    programs = [random_program(rng, 7, 4) for _ in range(200)] + [covering(rng, 30, 45) for _ in range(5)]
    for program in programs:
        assert solve(program) == solve(program, hint=False)


def test_highs_suggests_an_optimal_basis_in_silence(capfd):
    simplex = canonical.Simplex(covering(random.Random(5), 30, 45))
    basis = hint.suggest(simplex, warm=False).basis
    simplex.load(basis)
    assert simplex.optimise() == "optimal"
    assert list(simplex.basis().columns) == basis.columns
    assert capfd.readouterr() == ("", "")


def test_an_absent_or_mistaken_highs_changes_no_answer(monkeypatch):
    rng = random.Random(6)
    program = covering(rng, 40, 75)
    expected = solve(program)
    monkeypatch.setitem(sys.modules, "highspy", None)
    assert solve(program) == expected
    monkeypatch.setattr(canonical, "suggest", lambda simplex, warm: hint.Hint(random_start(rng, program), True))
    assert solve(program) == expected


def test_entries_beyond_floats(monkeypatch):
    monkeypatch.setattr(hint, "LARGE", 1)
    huge = mpq(10) ** 5000
    program = dense_program([1, 1 / huge], [([huge, 1], huge + 1, None), ([1, -huge], None, 1 / huge)])
    answer = solve(program)
    assert_proved(program, answer)
    assert answer == solve(program, hint=False)


@pytest.mark.parametrize(
    ("program", "message"),
    [
        (dense_program([1], [], lower=2, upper=1), "variable 0"),
        (dense_program([1], [([1], 2, 1)]), "constraint 0: its lower"),
        (dense_program([1], [([1, 1], 0, 1)]), "constraint 0: it has an index"),
        (LinearProgram([mpq(1)], [], [], []), "1 costs"),
    ],
)
def test_a_malformed_program_is_refused(program, message):
    with pytest.raises(InputError, match=message):
        solve(program)
