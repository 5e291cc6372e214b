"""The command line: output, exit codes, and files that are whole or absent."""

import gzip
import json
import os
import pty
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from exactround.cli import main

SYSTEM = {"y": ["1/2"] * 3, "cost": [1, 1, 1], "rows": [{"set": pair, "min": 1} for pair in ([0, 1], [1, 2], [0, 2])]}
ENDLESS = ["partial", "system.json", "--y", "1/2", "--gamma", "1/100000", "--no-leap", "--trace", "-o", "old.jsonl"]
ENDLESS += ["--limit", f"steps={10**20}"]
COMMAND = [sys.executable, "-m", "exactround"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "system.json").write_text(json.dumps(SYSTEM))
    (tmp_path / "old.jsonl").write_text("an earlier certificate")
    return tmp_path


@pytest.fixture
def run(capsys):
    def call(*arguments):
        code = main(arguments)
        return code, *capsys.readouterr()

    return call


def test_round_says_what_it_violates_and_check_verifies_it(run):
    code, out, _ = run("round", "system.json")
    assert code == 0 and "VIOLATES 1 row" in out and "times its bound. Theorem 7" in out and "system.cert.jsonl" in out
    code, out, _ = run("check", "system.cert.jsonl", "--instance", "system.json")
    assert code == 0 and out.startswith("verified") and "reader is not part of the checker" in " ".join(out.split())


def test_json_is_the_last_record(run, folder):
    _, out, _ = run("round", "system.json", "--json", "-o", "c.jsonl.gz")
    printed, last = json.loads(out), json.loads(gzip.decompress((folder / "c.jsonl.gz").read_bytes()).splitlines()[-1])
    assert printed.pop("violated_names") == [f"row {j}" for j in last["violated"]]
    assert printed.pop("certificate") == "c.jsonl.gz" and {"type": "result"} | printed == last
    assert {"status", "x", "max_deviation", "cost", "steps"} <= printed.keys()


def test_exit_codes(run, folder):
    (folder / "none.json").write_text('{"n": 1, "rows": [{"set": [0], "min": 2}]}')
    assert run("relax", "none.json", "--seed", "1", "--trace")[0] == 3 and run("check", "none.cert.jsonl")[0] == 0
    assert run("check", "none.cert.jsonl", "--instance", "system.json")[0] == 1
    assert run("check", "old.jsonl")[0] == run("check", "old.jsonl", "--instance", "system.json")[0] == 1
    assert run("check", "absent.jsonl")[0] == run("round", "absent.json")[0] == 2
    assert run("round", "system.json", "--limit", "bogus=1")[0] == 2
    code, _, err = run("round", "system.json", "--limit", "variables=2")
    assert code == 4 and "--limit variables=" in err
    assert run("round", "system.json")[0] == 0
    assert run("round", "system.json", "--limit", "fractional=2")[0] == 4
    assert run("check", "system.cert.jsonl", "--limit", "fractional=2")[0] == 4


def test_a_stall_is_said_plainly(run, folder):
    (folder / "stall.json").write_text('{"y": ["1/3", "2/3"]}')
    code, out, _ = run("partial", "stall.json")
    assert code == 0 and out.startswith("No variable can move")


def test_numbers_beyond_floats_and_odd_names_are_printed(run, folder):
    (folder / "big.json").write_text(json.dumps({"n": 1, "rows": [{"a": ["9" * 5000], "name": "[red]\x1b[2Jé"}]}))
    code, out, _ = run("round", "big.json")
    assert code == 0 and "5e4999" in out and "[red]\\x1b[2Jé" in out


@pytest.mark.parametrize("name", ["system.json", "./system.json", "link.json", "hard.json", "y.txt"])
def test_output_never_replaces_an_input(run, folder, name):
    (folder / "link.json").symlink_to("system.json")
    os.link("system.json", "hard.json")
    (folder / "y.txt").write_text("1\n1\n1\n")
    before = (folder / name).read_bytes()
    code, _, err = run("round", "system.json", "--y", "y.txt", "-o", name)
    assert code == 2 and "is the input" in err and (folder / name).read_bytes() == before


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_run_leaves_the_earlier_certificate(folder, number):
    def default_interrupt():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        [*COMMAND, *ENDLESS], stderr=subprocess.PIPE, text=True, preexec_fn=default_interrupt
    ) as child:
        while child.poll() is None and not any(path.stat().st_size for path in folder.glob(".*.tmp")):
            time.sleep(0.02)
        child.send_signal(number)
        err = child.communicate()[1]
    assert (folder / "old.jsonl").read_text() == "an earlier certificate"
    if number != signal.SIGKILL:
        assert (child.returncode, err) == (130, "exactround: interrupted\n") and not list(folder.glob(".*.tmp"))


def test_a_full_disk_leaves_the_earlier_certificate(folder):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    done = subprocess.run(
        [sys.executable, "-B", *COMMAND[1:], *ENDLESS], capture_output=True, text=True, preexec_fn=small_files
    )
    assert done.returncode == 2 and done.stderr.startswith("exactround: cannot write old.jsonl")
    assert (folder / "old.jsonl").read_text() == "an earlier certificate" and not list(folder.glob(".*.tmp"))


def test_progress_is_shown_on_a_terminal_only(run):
    assert run("partial", "system.json")[2] == ""
    ours, theirs = pty.openpty()
    with subprocess.Popen([*COMMAND, *ENDLESS], stderr=theirs, env=os.environ | {"TERM": "xterm"}) as child:
        os.close(theirs)
        shown = b""
        try:
            while b"dimension" not in shown and len(shown) < 10**5:
                shown += os.read(ours, 4096)
        finally:
            child.kill()
            os.close(ours)
    assert b"walk 1, 3 variables fractional: dimension 2" in shown


@pytest.mark.parametrize("seed", ["0", "1", "3", "7"])
def test_the_demo_shows_the_walk_of_its_certificate(run, seed):
    code, out, _ = run("demo", "--seed", seed)
    records = [json.loads(line) for line in Path("demo.cert.jsonl").read_text().splitlines()]
    kinds, text = [record["type"] for record in records], " ".join(out.split())
    assert code == 0 and "\nverified" in out and records[0]["options"]["method"] == "literal" and "finish" not in kinds
    assert f"{kinds.count('basis')} bases, {kinds.count('step')} steps and {kinds.count('snap')} snaps" in text
    cut, snap = records[kinds.index("snap") - 1 :][:2]
    assert {cut["mu"], *cut["x"], *snap["x"]} <= set(out.split())
    whole = sum(value in "01" for value in records[-1]["x"])
    assert f"made {whole} of the 6" in text and ("need not round them all" in text) == (whole < 6)
    assert whole == 6 or seed != "0"


def test_the_demo_as_json_is_a_whole_rounding(run):
    assert sum(map(int, json.loads(run("demo", "--json", "--seed", "1")[1])["x"])) == 10
