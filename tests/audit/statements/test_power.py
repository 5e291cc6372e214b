"""Each fault, planted alone, fails the entries that it concerns, and every entry is failed by some fault.

One failed check fails an entry, so only the trials that are to find the fault are run. They run as in the whole audit.
"""

import re
from dataclasses import replace

import pytest

from exactround import audit
from exactround.audit.statements import STATEMENTS
from tests.audit import faults

PLANTED = [
    (faults.no_alpha_cap, "at_the_cap", "theorem-4 theorem-5"),
    (faults.infinite_lambdas_in_theorem_7, "_binding_walls", "theorem-7 theorem-8 corollary-1"),
    (faults.infinite_lambdas_in_theorem_7, "sums_at_scale _group_walls", "theorem-7 remark-groups"),
    (faults.infinite_lambdas_in_theorem_9, "_from_inside", "theorem-9"),
    (faults.infinite_lambdas_in_routing, "_binding_walls", "corollary-2 theorem-10"),
    (faults.leaps_with_half_the_variance, "_sums", "variant-leaping observation-1 claim-5"),
    (faults.a_leap_margin_of_a_half, "_in_a_scene", "variant-leaping"),
    (faults.rounding_that_ignores_its_rows, "_round_a_system _group_errors", "theorem-7 remark-groups"),
    (faults.rounding_that_ignores_its_rows, "_excesses", "theorem-8 corollary-1"),
    (faults.rounding_that_ignores_its_rows, "_overloads", "corollary-2 theorem-10"),
    (faults.signs_that_are_75_percent_plus, "_signs rounds_independently", "observation-1 theorem-2"),
    (faults.no_class_sums, "at_the_cap", "theorem-4 theorem-5"),
    (faults.no_scaling, "moments _at_the_paper_gamma", "observation-1 claim-4 claim-5"),
    (faults.leaps_that_drift, "_sums", "variant-leaping observation-1 claim-5"),
    (faults.a_walk_that_stops_at_its_first_integral_variable, "walk", "lemma-1 lemma-3 variant-fair"),
    (
        faults.a_walk_that_stops_at_its_first_integral_variable,
        "theorem_1 theorem_3 at_the_cap budget_run rescaling",
        "theorem-1 theorem-3 theorem-4 theorem-5 remark-budget remark-rescaling",
    ),
    (faults.a_fair_step_with_an_even_coin, "exact_mean", "variant-fair"),
    (faults.a_step_that_ignores_its_first_sign, "freedman", "theorem-6"),
    (faults.walls_that_ignore_the_accuracy_asked_for, "error_run", "remark-error"),
    (faults.walls_that_are_eight_times_too_near, "walk", "lemma-2"),
    (faults.a_chain_without_its_last_set, "tight_ranks", "claim-2"),
    (faults.a_search_that_stops_short, "_in_a_scene", "claim-1"),
    (faults.a_snap_off_the_face, "_in_a_scene", "claim-3 fact-1"),
    (faults.a_basis_that_is_not_orthonormal, "_in_a_scene", "fact-2"),
]


FIRST_TRIALS = {
    faults.a_search_that_stops_short: 1,
    faults.a_snap_off_the_face: 3,
    faults.a_basis_that_is_not_orthonormal: 1,
    faults.infinite_lambdas_in_routing: 1,
    faults.infinite_lambdas_in_theorem_9: 1,
}
"""These faults break what must hold of every trial, so the later trials could not undo the failure."""


FEWER_TRIALS = {faults.no_scaling: 80}
"""This fault makes each walk slow, and is so gross that the wider interval of fewer walks still refutes the claim."""


def cut(check, plant):
    most = (FIRST_TRIALS | FEWER_TRIALS).get(plant, check.study.count)
    return replace(check, study=replace(check.study, count=min(most, check.study.count)))


def trial_name(check):
    trial = check.study.trial
    return getattr(trial, "find", getattr(trial, "func", trial)).__name__


@pytest.mark.parametrize(
    ("plant", "trials", "ids"), PLANTED, ids=[f"{f.__name__}-{ids.split()[0]}" for f, _, ids in PLANTED]
)
def test_a_fault_fails_its_entries(plant, trials, ids, with_checks, monkeypatch):
    assert_found(plant, trials, ids, with_checks, monkeypatch)


def assert_found(plant, trials, ids, with_checks, monkeypatch):
    for name in ids.split():
        with_checks(name, lambda checks: [cut(check, plant) for check in checks if trial_name(check) in trials.split()])
    plant(monkeypatch)
    for entry in audit.run(ids.split(), jobs=1):
        failed = [item for item in entry.evidence if not item.passed]
        assert entry.verdict == "fails", entry
        # The check has seen the fault, and has not merely tripped over it.
        assert not any(item.illustration or re.search("could not finish|far enough", item.text) for item in failed), (
            failed
        )


def test_every_entry_has_a_fault():
    assert {name for _, _, ids in PLANTED for name in ids.split()} == {statement.id for statement in STATEMENTS}
