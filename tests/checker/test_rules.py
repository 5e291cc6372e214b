"""Honest certificates pass, and every rule has a forgery that it alone rejects."""

import ast
import gzip
import json
import re
from pathlib import Path

import pytest

from exactround import checker
from exactround.checker.kernel import rules
from tests.checker.builder import encoded
from tests.checker.forgeries import FORGERIES, HONEST_2
from tests.checker.honest import honest

HONEST = honest() | HONEST_2
NODES = [node for file in Path(checker.__file__).parent.rglob("*.py") for node in ast.walk(ast.parse(file.read_text()))]


def rule_ids(calls):
    strings = [arg.value for call in calls for arg in call.args if isinstance(arg, ast.Constant)]
    return {text for text in strings if isinstance(text, str) and re.fullmatch(r"[a-z]{2,}\.[a-z0-9-]{2,}", text)}


CALLS = [node for node in NODES if isinstance(node, ast.Call)]
RULES = rule_ids(CALLS)
# Later code depends on these, so they are raised directly and cannot be switched off.
OF_SHAPE = rule_ids(call for call in CALLS if getattr(call.func, "id", "") == "Rejected")


def switch_off(monkeypatch, names):
    fail = rules.fail
    monkeypatch.setattr(rules, "fail", lambda rule, message: None if rule in names else fail(rule, message))


@pytest.mark.parametrize("name", HONEST)
def test_an_honest_certificate_passes(judge, name):
    records = HONEST[name]
    verdict = judge(records)
    assert verdict, verdict.text()
    assert (verdict.problem, verdict.status) == (records[0]["problem"], records[-1]["status"])
    assert verdict.proved
    assert verdict.text().isascii()
    assert judge(gzip.compress(encoded(records))) == verdict


@pytest.mark.parametrize("forgery", FORGERIES, ids=[forgery.rule for forgery in FORGERIES])
def test_a_forgery_is_rejected_by_its_rule_alone(judge, monkeypatch, forgery):
    switch_off(monkeypatch, forgery.also)
    verdict = judge(forgery.content, forgery.instance, forgery.oracle, **forgery.stated)
    assert (bool(verdict), verdict.rule, verdict.proved) == (False, forgery.rule, ()), verdict.text()
    assert "verified" not in (verdict.text() + json.dumps(verdict.to_json())).lower()
    if forgery.rule not in OF_SHAPE:
        switch_off(monkeypatch, [forgery.rule])
        verdict = judge(forgery.content, forgery.instance, forgery.oracle, **forgery.stated)
        assert verdict, verdict.text()


def test_every_rule_has_a_forgery():
    assert {forgery.rule for forgery in FORGERIES} == RULES
    assert RULES - {forgery.rule for forgery in FORGERIES if not forgery.also} == {"result.theorem-4", "finish.promise"}


def test_every_rule_is_in_the_manual():
    manual = (Path(__file__).parents[2] / "docs" / "spec" / "rules.md").read_text(encoding="utf-8")
    assert set(re.findall(r"^\| `([a-z]+\.[a-z0-9-]+)`", manual, re.MULTILINE)) == RULES


def test_no_check_is_an_assert_and_no_float_is_used():
    assert not [node for node in NODES if isinstance(node, ast.Assert)]
    assert not [node for node in NODES if isinstance(node, ast.Constant) and isinstance(node.value, float)]
    assert not [call for call in CALLS if getattr(call.func, "id", "") == "float"]


@pytest.mark.parametrize("name", HONEST)
def test_a_certificate_that_is_cut_short_or_reordered_is_rejected(judge, name):
    lines = encoded(HONEST[name]).splitlines(keepends=True)
    for k, line in enumerate(lines):
        before = b"".join(lines[:k])
        for rest in (b"", line[: len(line) // 2], line[: len(line) // 2] + b"\n", line[:-1]):
            verdict = judge(before + rest)
            assert (bool(verdict), verdict.record) == (False, k + 1)
        if k:
            assert not judge(b"".join([line, *lines[:k], *lines[k + 1 :]]))
            assert not judge(b"".join([*lines[: k - 1], *lines[k:], lines[k - 1]]))
    assert not judge(lines[0] + lines[-1])
