"""The literal method beside that of the first release, which must write the same bytes."""

import json
import os
import subprocess
import sys
import tarfile
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from .generated import dense_system
from .running import Absent, Failure, data
from .tables import mark, table

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "68c4468"

PROGRAM = """
import hashlib, json, os, sys, time
import exactround

assert os.path.samefile(exactround.__path__[0], "exactround")
source, options = json.load(sys.stdin)
exactround.round([[1, 1]])  # So that imports are not timed.
began = time.process_time()
result = exactround.round(source, method="literal", **options)
print(time.process_time() - began, hashlib.sha256(result.certificate.read_bytes()).hexdigest())
"""


def literal(bench):
    """The literal method."""
    n, repeats = bench.pick(48, 20), bench.pick(3, 1)
    cases = {f"generated, {n} × {n}": (dense_system(n), {"tolerance": "uniform"})}
    if not bench.quick:
        cases["ash219"] = str(data("mtx/ash219.mtx")), {}
    rows = []
    with tempfile.TemporaryDirectory(prefix="exactround-benchmark-") as folder, ThreadPoolExecutor(bench.jobs) as pool:
        trees = [_unpack_release(Path(folder)), ROOT] * repeats
        for name, case in cases.items():
            seconds, digests = zip(*pool.map(_measure, trees, [case] * len(trees)))
            before, after = median(seconds[::2]), median(seconds[1::2])
            if len(set(digests)) > 1:
                raise Failure(f"the certificate for {name} differs from that of {RELEASE}")
            rows.append(
                [name, before, after, before / after, None if bench.quick else mark(before >= 2 * after, "≥ 2")]
            )
    yield (
        f"`round --method literal` at seed 0, from the input to the certificate, beside commit {RELEASE} as "
        f"`git archive` gives it. Each time is the median of {repeats} runs, taken in turn. The certificates are the "
        "same, byte for byte."
    )
    yield table(["System", RELEASE, "This tree", "Ratio", "Target"], rows)


def _unpack_release(folder):
    archive = folder / "release.tar"
    try:
        subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=ROOT, check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        raise Absent(f"git cannot give commit {RELEASE} here") from None
    with tarfile.open(archive) as files:
        files.extractall(folder / "release", filter="data")
    return folder / "release"


def _measure(tree, case):
    """The CPU time of a run by the package in this tree, and the hash of its certificate."""
    environment = os.environ | {"PYTHONPATH": str(tree)}
    command = [sys.executable, "-c", PROGRAM]
    done = subprocess.run(command, cwd=tree, env=environment, input=json.dumps(case), capture_output=True, text=True)
    if done.returncode:
        raise Failure(f"the run in {tree} failed: {done.stderr.strip().rpartition(chr(10))[2]}")
    seconds, digest = done.stdout.split()
    return float(seconds), digest
