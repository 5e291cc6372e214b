import hashlib
import json
import os
import sys
from pathlib import Path

import pytest

import exactround
from exactround.cli import main
from tests.report.pages import parse

INSTANCE = {"y": ["1/2"] * 4, "rows": [{"set": [0, 1, 2]}]}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.json").write_text(json.dumps(INSTANCE))
    exactround.round("mine.json", output="v1.2.cert.jsonl.gz")


def test_the_page_is_named_after_the_certificate(capsys):
    assert main(["report", "v1.2.cert.jsonl.gz", "--instance", "mine.json"]) == 0
    headline = exactround.check("v1.2.cert.jsonl.gz", "mine.json").message
    assert parse(Path("v1.2.html")).all("h1")[0].text == "Verified: " + headline.replace("`", "")
    assert "v1.2.html" in capsys.readouterr().out


def test_a_certificate_may_come_through_a_pipe():
    data = Path("v1.2.cert.jsonl.gz").read_bytes()
    reading, writing = os.pipe()
    os.write(writing, data)
    os.close(writing)
    assert main(["report", f"/dev/fd/{reading}", "--instance", "mine.json", "-o", "p.html"]) == 0
    os.close(reading)
    page = parse(Path("p.html"))
    assert page.get("answer") and hashlib.sha256(data).hexdigest() in page.text


@pytest.mark.parametrize(("flags", "code"), [(["--seed", "0"], 0), (["--seed", "1"], 1), (["--y", "1/3"], 1)])
def test_what_is_expected_is_held_against_the_certificate(flags, code):
    assert main(["report", "v1.2.cert.jsonl.gz", *flags]) == code
    assert bool(parse(Path("v1.2.html")).get("answer")) == (code == 0)


def test_another_instance_is_rejected_and_the_page_says_so(capsys):
    Path("other.json").write_text(json.dumps(INSTANCE | {"rows": []}))
    assert main(["report", "v1.2.cert.jsonl.gz", "--instance", "other.json", "-o", "p.html"]) == 1
    assert parse(Path("p.html")).all("h1")[0].text.startswith("Rejected")
    assert capsys.readouterr().out.startswith("rejected")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["v1.2.cert.jsonl.gz", "-o", "./v1.2.cert.jsonl.gz"], "is the input"),
        (["v1.2.cert.jsonl.gz", "--instance", "mine.json", "-o", "mine.json"], "is the input"),
        (["v1.2.cert.jsonl.gz", "-o", "nowhere/p.html"], "cannot write"),
        (["v1.2.cert.jsonl.gz", "--instance", "missing.json"], "missing.json"),
        (["v1.2.cert.jsonl.gz", "--solution", "mine.json", "-o", "mine.json"], "is the input"),
        (["v1.2.cert.jsonl.gz", "--y", "mine.json", "-o", "mine.json"], "is the input"),
        (["missing.jsonl"], "cannot read"),
        (["."], "cannot read"),
    ],
)
def test_a_refusal_touches_no_file(arguments, cause, capsys):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert main(["report", *arguments]) == 2
    assert cause in capsys.readouterr().err
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_missing_extra_is_named(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "jinja2", None)
    assert main(["report", "v1.2.cert.jsonl.gz"]) == 2
    assert 'pip install ".[report]"' in capsys.readouterr().err
