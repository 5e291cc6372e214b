import json
import shlex
import sys
from xml.etree import ElementTree

import pytest

from exactround.cli import main
from exactround.conformance import load_cases
from exactround.conformance.vectors.driver import drive, split_command

CASES = load_cases("bits")[:3]
PROGRAM = """
import json, os, sys, time
outputs = {outputs!r}
for line in sys.stdin:
    name = json.loads(line)["id"]
    if name == "bits/one":
        {mischief}
    print(json.dumps({{"id": name, "output": outputs[name]}}), flush=True)
    {after}
"""


def command(mischief="pass", after="pass", cases=CASES):
    source = PROGRAM.format(outputs={case.id: case.decimal for case in cases}, mischief=mischief, after=after)
    return shlex.join([sys.executable, "-S", "-c", source])


@pytest.mark.parametrize(
    ("mischief", "status", "words"),
    [
        ("print()", "passed", ""),
        ("sys.stderr.write('log' * 10**6)", "passed", ""),
        ("raise ValueError('no luck')", "failed", "exited with 1: ValueError: no luck"),
        ("os.kill(os.getpid(), 9)", "failed", "signal 9"),
        ("os.close(1); time.sleep(60)", "failed", "closed its output"),
        ("print('hello')", "failed", "not valid JSON"),
        ("os.write(1, b'\\xff\\x00\\x1b[2J\\n')", "failed", "not valid JSON"),
        ("print('[' * 10**6)", "failed", "not valid JSON"),
        ("print('{}')", "failed", '"id"'),
        ("while True: os.write(1, b'x' * 2**16)", "failed", "longer than"),
        ("while True: print('y')", "failed", "not valid JSON"),
        ("outputs[name] = {'signs': '?'}", "failed", "sign 0"),
        ("print(json.dumps({'id': name, 'error': '\\0' * 999}), flush=True); continue", "failed", "reports"),
        ("print(json.dumps({'id': name, 'unsupported': True}), flush=True); continue", "skipped", "not support"),
    ],
)
def test_one_bad_answer_costs_one_case(mischief, status, words):
    first, second, third = drive(command(mischief), CASES, 60, False)
    assert (first.status, second.status, third.status) == ("passed", status, "passed")
    assert words in second.message and second.message.isprintable()


@pytest.mark.parametrize("source", ["import time; time.sleep(60)", "while True: print()"])
def test_a_silent_program_is_given_up_on(source):
    outcomes = list(drive(shlex.join([sys.executable, "-S", "-c", source]), load_cases("bits", "scales"), 0.05, False))
    assert {outcome.status for outcome in outcomes} == {"failed"}
    assert [outcome.message.split()[:2] for outcome in outcomes[2:4]] == [["no", "answer"], ["not", "asked,"]]
    assert "not asked" in outcomes[-1].message


def test_a_program_may_end_after_each_answer():
    assert [outcome.status for outcome in drive(command(after="break"), CASES, 60, False)] == ["passed"] * 3


def test_the_command(tmp_path, capsys):
    report = tmp_path / "report.xml"
    arguments = ["vectors", "--kind", "scales", "--run", command(cases=load_cases("scales")), "--junit", str(report)]
    assert main(arguments) == 1
    assert "FAILED scales/near-one" in capsys.readouterr().out
    assert [case.get("name") for case in ElementTree.parse(report).findall(".//testcase[failure]")] == [
        "scales/near-one"
    ]
    assert main([*arguments, "--skip-exact", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (printed["passed"], printed["failed"], printed["skipped"]) == (9, 0, 2)
    assert ElementTree.parse(report).getroot().get("skipped") == "2"


def test_one_case_is_run_alone_and_a_failure_shows_its_input(capsys):
    longest = max(load_cases("basis"), key=lambda case: len(json.dumps(case.input)))
    line, program = json.dumps(longest.request()), shlex.join([sys.executable, "-S", "-c", "exit(3)"])
    assert main(["vectors", "--kind", "basis", "--run", program]) == 1
    assert f"Sent: {line[:300]}... (add --case {longest.id} " in capsys.readouterr().out
    assert main(["vectors", "--case", longest.id, "--run", program]) == 1
    printed = capsys.readouterr().out
    assert printed.count("FAILED") == 1 and f"Sent: {line}\n" in printed
    assert main(["vectors", "--case", longest.id, "--run", program, "--json"]) == 1
    assert [case["input"] for case in json.loads(capsys.readouterr().out)["cases"]] == [longest.input]
    assert main(["vectors", "--case", "bits/one", "--run", command()]) == 0


def test_a_case_is_shown(capsys):
    (case,) = (case for case in CASES if case.id == "bits/one")
    assert main(["vectors", "--case", case.id]) == 0
    assert f"Expected: {json.dumps(case.output)}" in capsys.readouterr().out
    assert main(["vectors", "--case", f"scales/half,{case.id}", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["cases"][1] == vars(case)
    assert main(["vectors", "--case", "bits/on"]) == 2
    assert "did you mean 'bits/one'" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "windows", "words"),
    [
        (r"C:\bin\walk.exe .\in #1", True, [r"C:\bin\walk.exe", r".\in", "#1"]),
        (r'"C:\Program Files\py.exe" --in="\\host\a b"', True, [r"C:\Program Files\py.exe", r"--in=\\host\a b"]),
        (r"py C:\Users\O'Neil\walk.py", True, ["py", r"C:\Users\O'Neil\walk.py"]),
        (r"./my\ walk 'a \b' #1", False, ["./my walk", r"a \b", "#1"]),
    ],
)
def test_a_command_is_split_as_its_system_would(text, windows, words):
    assert split_command(text, windows) == words


def test_supporting_nothing_is_no_success():
    program = shlex.join([sys.executable, "-S", "docs/examples/bits.py"])
    assert main(["vectors", "--kind", "bits,snap", "--run", program]) == 0
    assert main(["vectors", "--kind", "snap", "--run", program]) == 1


@pytest.mark.parametrize(
    "arguments",
    [
        ["--run", ""],
        ["--run", "'open"],
        ["--run", "./no-such-program"],
        ["--timeout", "nan"],
        ["--junit", "report.xml"],
        ["--kind", "none"],
        ["--case", "none"],
        ["--case", "bits/one", "--kind", "snap"],
        ["--seed", "-1"],
        ["--count", "0"],
        ["-o", __file__],
    ],
)
def test_bad_usage(arguments, capsys):
    assert main(["vectors", *arguments]) == 2
    assert capsys.readouterr().err.startswith("exactround: ")
