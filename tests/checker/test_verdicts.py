"""What a verdict says was proved, and what it says was taken on trust."""

import dataclasses

import pytest

from exactround.checker import Unreadable, check
from tests.checker.builder import Builder, system
from tests.checker.honest import honest
from tests.checker.scenes import THIRDS, asked, closed, pair

# Each phrase, with certificates whose verdict must hold it, and others whose verdict must not.
PROVED = [
    ("optimum is 7.", ["relax", "round from the LP"], []),
    ("solves the linear program", ["basis"], ["round", "budget of zero", "relax with no variable"]),
    ("x costs 6, and y costs 7.", ["round from the LP"], []),
    ("target is 1/2. These rows are outside their min or max: 0", ["round from the LP"], []),
    ("to Theorem 7's bound is 1/2. This is a measurement", ["round from the LP"], []),
    ("Theorem 8's bound", ["basis"], ["round"]),
    ("Theorem 7", ["round"], ["basis", "budget", "partial"]),
    ("No walk was taken", ["round with no walk"], ["round"]),
    ("The finish set 1 of the 2 fractional variables", ["round"], []),
    ("x is a base", ["basis", "budget", "given tree"], ["round", "given forest", "given over budget"]),
    ("integral as required", ["round", "given"], ["basis", "partial", "relax", "given out of bounds"]),
    ("No point of the polytope", ["farkas"], ["one guess"]),
    ("No base meets the budgets; the proof covers both sides of 3 guesses", ["nested guesses"], []),
    ("within 1 + epsilon", ["budget", "given at its budget"], ["given over budget", "basis"]),
    ("meets Theorem 4's inequality", ["partial", "given at Theorem 4"], ["given past Theorem 4"]),
    ("Of the 2 fractional variables of y, 2 are integers", ["partial trace"], ["partial"]),
    ("No variable can move", ["partial stalls", "partial of integers"], ["partial", "given partial"]),
    ("The run took 2, and kept 1.", ["round"], ["round with no walk"]),
    ("both single steps. The signs follow from the seed", ["seeded signs"], ["literal snap"]),
    ("single step", ["a loose basis"], ["round", "short leap"]),
    ("l1-nearest", ["literal snap"], ["a far snap"]),
    ("both single steps", ["leaps and steps"], []),
    ("2 leaps, in place of 6 steps", ["leaps and steps"], []),
    ("No routing", ["prices"], ["route"]),
    ("have no short path", ["no short path"], ["prices"]),
    ("congestion is 1/2, so each edge has capacity 1.", ["route automatic"], ["route"]),
    ("The paths that are used are simple, have at most 2 edges", ["route"], ["given no path"]),
    ("The largest load is 1. These edges are overloaded, by at most 1/2: 1, 2.", ["route"], []),
    ("Corollary 2's bound", ["route"], ["given no path"]),
    ("INVALID. Its faults: matroid, base.", ["given cycle"], []),
    ("The given solution is valid", ["given", "given paths"], ["given cycle", "round"]),
]
TRUSTED = [
    ("inside the certificate", ["relax", "route"], []),
    ("took 2 steps, by its seed and its method. No trace", ["round"], ["literal snap"]),
    ("They were given, and not drawn", ["literal snap"], ["seeded signs"]),
    ("best of 1 tries", ["round"], ["regrid"]),
    ("distance from the instance's y was checked, which is 1/100", ["round a repaired y"], ["round"]),
    ("lambdas follow the paper's schedule", ["paper"], ["round", "partial, paper"]),
    (": n > K0; the condition on the lambdas; the paper's constants.", ["round"], ["too many rows", "paper constants"]),
    ("at most 2^n rows", ["too many rows"], ["paper"]),
    ("without regard to the signs", ["seeded signs", "short leap"], ["round"]),
    ("net signs of each leap", ["short leap"], ["seeded signs"]),
    ("rank rows", ["leaps in a forest"], ["short leap"]),
    ("4 recorded answers, and describes a matroid", ["oracle"], ["round"]),
    ("flags of the run", ["basis"], ["round"]),
    ("Give --solution", ["given"], ["round"]),
    ("moved before they were judged", ["given"], ["given tree"]),
]


@pytest.mark.parametrize(
    ("part", "phrase", "present", "absent"),
    [("proved", *case) for case in PROVED] + [("trusted", *case) for case in TRUSTED],
)
def test_the_verdict_says_what_applies_and_no_more(judge, part, phrase, present, absent):
    for name in present + absent:
        assert (phrase in " ".join(getattr(judge(honest()[name]), part))) == (name in present), name


def test_the_forms_of_a_verdict(judge):
    verdict = judge(honest()["farkas"])
    assert verdict.text().splitlines() == [
        "verified: the instance of `round` is infeasible",
        "Proved:",
        f"  - {verdict.proved[0]}",
        f"  - {verdict.proved[1]}",
        "Parameters:",
        *(f"  - {line}" for line in verdict.settings),
        "Taken on trust:",
        f"  - {verdict.trusted[0]}",
    ]
    assert verdict.to_json()["verdict"] == "verified"
    assert judge(honest()["given cycle"]).message == (
        "the solution given for `basis` is invalid: it is outside the matroid polytope; its size is not that of a base"
    )
    with pytest.raises(dataclasses.FrozenInstanceError):
        verdict.verified = False

    rejection = judge(pair().finish("1 1").result(max_deviation="0"))
    message = "max_deviation: claimed 0, derived 1, difference -1"
    assert rejection.text() == f"rejected: record 4, rule result.value: {message}"
    assert rejection.to_json() == {"verdict": "rejected", "proved": [], "trusted": [], "record": 4} | {
        "rule": "result.value",
        "message": message,
        "problem": "round",
        "status": None,
    }


def test_a_rejection_names_the_place(judge):
    assert judge(pair().phase(bounds=[["0", 2]]).records).message.startswith("bounds[0]: expected a rational")
    assert judge(closed(pair().phase(width="1/4"), "1 1/2")).record == 5
    assert "row ['side', 0] by 1/12" in judge(pair().phase(width="1/4").end("1 1/3").records).message
    over = Builder("budget", honest()["budget"][0]["instance"]).start().finish("1 0").result()
    assert judge(over).text().endswith("record 4, rule result.budget: the excess over budget 0 is 10, above 5 by 5")


def test_a_missing_file_gives_no_verdict(tmp_path, saved):
    for arguments in ([tmp_path / "absent"], [tmp_path], [saved(honest()["relax"]), tmp_path / "absent"]):
        with pytest.raises(Unreadable, match="cannot read"):
            check(*arguments)


def test_the_answers_that_a_recording_oracle_gives_are_enough(judge):
    def recorded(records):
        answers = []

        def oracle(chosen):
            answers.append([sorted(chosen), len(chosen) <= 2])
            return answers[-1][1]

        assert "handed in" in judge(records, oracle=oracle).text()
        return answers

    inner = {"kind": "minor", "of": {"kind": "oracle"}, "contract": [1], "delete": []}
    builder = Builder("basis", system(3, matroid={"kind": "dual", "of": inner}, y="2/3 2/3 2/3"), {"answers": []})
    records = builder.start(witness=THIRDS).finish("1 1 0").result()
    answers = recorded(records)
    assert answers == recorded(records)
    assert len(answers) == len({tuple(members) for members, _ in answers}) <= 7
    assert judge([records[0] | {"answers": answers}, *records[1:]])
    assert judge(records).rule == "oracle.answered"
    assert judge(asked().finish("1 0").result(), oracle=lambda chosen: len(chosen) < 2)


def test_an_error_in_the_oracle_is_the_callers(judge):
    with pytest.raises(ZeroDivisionError):
        judge(asked([]).finish("1 0").result(), oracle=lambda chosen: 1 / 0)
