"""The `exactround` command and the outside programs, each run as a process, as an outside author would run them."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
VECTORS = HERE.parents[1] / "certificates" / "vectors"
ENVIRONMENT = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
START = """
import json, sys
_, folder, only, package = sys.argv
sys.path.insert(0, folder)
sys.modules["exactround"] = None  # Importing it now fails.
if only:
    requests = map(json.loads, sys.stdin)
    sys.stdin = (json.dumps(request if request["id"] == only else {**request, "kind": None}) for request in requests)
__import__(package + ".__main__")
"""


def exactround(*arguments, code=0):
    """Return what the command prints with --json, which must end with this exit code."""
    command = [sys.executable, "-m", "exactround", *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, env=ENVIRONMENT, timeout=120)
    assert done.returncode == code, done.stdout + done.stderr
    return json.loads(done.stdout)


def program(folder=HERE, only="", package="floats"):
    """Return the command that starts the package in this folder; with `only`, for that one case."""
    return [sys.executable, "-B", "-c", START, str(folder), only, package]


def plant(folder, package, right, wrong):
    """Put a copy of the package into the folder, unless one is there, and replace its one `right` by `wrong`."""
    if not (folder / package).exists():
        shutil.copytree(HERE / package, folder / package, ignore=shutil.ignore_patterns("__pycache__"))
    (path,) = [path for path in (folder / package).iterdir() if right in path.read_text("utf-8")]
    before, after = path.read_text("utf-8").split(right)
    path.write_text(before + wrong + after, "utf-8")


def vectors(command, *options, code=0):
    """Return the verdict on each case, by its id. Those that need exact arithmetic are skipped."""
    report = exactround("vectors", "--skip-exact", "--run", shlex.join(command), *options, code=code)
    return {case["id"]: case for case in report["cases"]}


def solve(command, given):
    """Return the program's output for the input of a `run`."""
    request = json.dumps({"id": "run/own", "kind": "run", "exact": False, "input": given})
    done = subprocess.run(command, input=request, capture_output=True, text=True, env=ENVIRONMENT, timeout=120)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["output"]


def write(path, value):
    path.write_text(json.dumps(value))
    return path


def cases(folder=VECTORS):
    files = sorted(path for path in folder.glob("*.json") if not path.name.endswith(".schema.json"))
    return [case for path in files for case in json.loads(path.read_text())["cases"]]


def traced_run(folder, given):
    """Return the certificate of the exact, literal run on the input of a `run`."""
    certificate, options = folder / "exact.cert.jsonl", []
    for name, value in given["options"].items():
        if name == "signs":
            value = folder / "signs.txt"
            value.write_text("".join(line + "\n" for line in given["options"]["signs"]))
        options += [f"--{name}", value]
    instance = write(folder / "instance.json", given["instance"])
    exactround(given["problem"], instance, *options, "--trace", "--method", "literal", "-o", certificate)
    return certificate
