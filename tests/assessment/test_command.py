"""The command, `--run`, the page, and the recipes of the manual."""

import json
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from exactround.cli import main
from tests.assessment.samplers import many, successive, systematic, write_eight
from tests.report.pages import parse

DOCS = Path(__file__).parents[2] / "docs"


@pytest.fixture
def command(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_eight(tmp_path)
    np.savetxt("honest.txt", many(systematic, 500), "%d")

    def call(*words):
        flags = "--id", "id", "--probability", "p", "--ours", "2"
        return main(["assess", "eight.csv", *flags, *words]), *capsys.readouterr()

    return call


def program(source):
    Path("sampler.py").write_text(source)
    return "--run", shlex.join([sys.executable, "-S", "sampler.py"])


def test_the_exit_code_the_table_and_the_json(command):
    code, out, _ = command("honest.txt", "--balance", "size")
    assert code == 0 and out.startswith("No fault found in 500 samples") and re.search(r"\n  size .* 36.8\n", out)
    np.savetxt("biased.txt", many(successive, 2000))
    code, out, _ = command("biased.txt", "--json")
    assert code == 1 and json.loads(out)["worst"]["name"] == "variable 7 (h)"


def test_the_page_draws_a_failing_variable_outside_the_band(command):
    np.savetxt("biased.txt", many(successive, 2000))
    failing = [test["name"] for test in json.loads(command("biased.txt", "--json")[1])["variables"] if test["fails"]]
    assert command("biased.txt", "--report", "page.html")[0] == 1
    page = parse(Path("page.html"))
    plot = page.styled("div", "plot")[0]
    assert page.tone == "bad" and len(plot.all("circle")) == 8
    assert sorted(dot.text.split(":")[0] for dot in plot.styled("circle", "fault")) == failing
    edges = plot.styled("path", "dashed")[0].attributes["d"].split("M")[1:]
    lower, upper = (np.array(edge.split(), float).reshape(-1, 2).T / 20 for edge in edges)
    for dot in plot.all("circle"):
        x, y = (float(dot.attributes[key].rstrip("%")) for key in ("cx", "cy"))
        assert (np.interp(x, *upper) <= y <= np.interp(x, *lower)) != ("fault" in dot.attributes["class"])


def test_a_program_may_print_samples_without_reading(command):
    code, out, _ = command(*program("print(open('honest.txt').read())"), "--count", "450")
    assert code == 0 and out.startswith("No fault found in 450 samples")


def test_a_program_may_answer_requests_as_for_vectors(command):
    source = """
import json, sys
from fractions import Fraction
from itertools import accumulate, pairwise
from random import Random
for line in sys.stdin:
    given = json.loads(line)["input"]
    y = list(map(Fraction, given["y"])) if "y" in given else y
    ends = accumulate(y, initial=Fraction(Random(given["seed"]).random()))
    print(json.dumps({"output": {"x": [int(b) - int(a) for a, b in pairwise(ends)]}}), flush=True)
"""
    code, out, _ = command(*program(source), "--count", "450")
    assert code == 0 and out.startswith("No fault found in 450 samples")


def test_a_program_that_ends_is_started_again_and_its_fixed_seed_shows(command):
    out = command(*program("print(open('honest.txt').read(), end='')"), "--count", "1000")[1]
    assert out.startswith("INCONCLUSIVE: the 1,000 samples repeat")


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("print('a b c'); raise SystemExit('no memory')", "no sample 2, and so no verdict: .* 1: no memory"),
        ("""print('{"error": "singular"}')""", "line 1: the program reports: singular"),
        ("""print('{"output": 3}')""", "line 1: expected a sample"),
    ],
)
def test_a_program_that_fails_gets_no_verdict(command, source, said):
    code, out, err = command(*program(source))
    assert (code, out) == (2, "") and re.search(said, err)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("", "give either the samples, or --run"),
        ("honest.txt --run true", "give either"),
        ("honest.txt --count 5", "--count is for --run"),
        ("honest.txt --timeout 5", "--timeout needs --run"),
        ("honest.txt --level 1", "level"),
        ("honest.txt --level 0", "level"),
        ("honest.txt --layout lines,columns", "layout"),
        ("honest.txt --lambda 1", "--lambda is for --problem partial"),
        ("honest.txt --report honest.txt", "honest.txt"),
        ("absent.txt", "absent.txt"),
    ],
)
def test_mistakes(command, line, said):
    code, out, err = command(*line.split())
    assert (code, out) == (2, "") and said in err


def recipe(language):
    return re.search(rf"^```{language}\n(.*?)^```$", (DOCS / "assess.md").read_text(), re.MULTILINE | re.DOTALL)[1]


def test_the_recipe_for_pytest_passes_and_fails_for_numpys_choice():
    source = recipe("python")
    assert len(source.splitlines()) <= 10
    exec(source, names := {})
    names["test_my_sampler"]()
    names["my_sampler"] = successive
    with pytest.raises(AssertionError, match="are biased"):
        names["test_my_sampler"]()


def test_the_recipe_for_r_passes_samplecube(tmp_path, monkeypatch, capsys):
    if not shutil.which("Rscript") or subprocess.run(["Rscript", "-e", "library(sampling)"]).returncode:
        pytest.skip("R's package sampling is not installed")
    monkeypatch.chdir(tmp_path)
    shutil.copytree(DOCS / "examples", "docs/examples")
    Path("sampler.R").write_text(recipe("r"))
    first, second = map(shlex.split, recipe("sh").splitlines())
    subprocess.run(first, check=True)
    assert main(second[1:]) == 0 and capsys.readouterr().out.startswith("No fault found")
